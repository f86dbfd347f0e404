package rdfxml

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"tornado/kb"
	"tornado/kb/internal/rdf"
	"tornado/kb/internal/xmlscan"
)

// Write writes a graph, with those of its prefixes that XML allows. A predicate that cannot
// name an element is replaced by its rdf.Alias throughout. It fails on what rdf.Portable would have replaced.
func Write(out io.Writer, g *rdf.Graph) error {
	w := writer{Output: rdf.NewOutput(out), g: g, prefixes: map[string]string{}, predicates: map[rdf.Term]string{}}
	for _, t := range g.Triples {
		if _, seen := w.predicates[t.P]; !seen {
			w.predicates[t.P] = elementIRI(g.Text(t.P))
		}
	}
	declarations, space := w.choosePrefixes()
	w.Print(`<?xml version="1.0" encoding="UTF-8"?>`, "\n<", w.rdf, "RDF", strings.Join(declarations, "\n   "), ">\n")
	for _, d := range g.Outline(false) {
		w.Print("\n")
		w.node(d, "  ", space)
	}
	w.Print("\n</", w.rdf, "RDF>\n")
	return w.Finish()
}

type writer struct {
	rdf.Output
	g          *rdf.Graph
	prefixes   map[string]string   // by namespace, with the colon
	predicates map[rdf.Term]string // the IRI that is written for each
	rdf        string              // the prefix of RDF's own names
}

// choosePrefixes returns the attributes of the root element, and its default namespace.
func (w *writer) choosePrefixes() (declarations []string, space string) {
	taken := map[string]bool{}
	declare := func(name, iri string) {
		taken[name] = true
		declarations = append(declarations, w.attribute(xmlns(name), iri))
		if name == "" {
			space = iri
		} else if w.prefixes[iri] == "" {
			w.prefixes[iri] = name + ":"
		}
	}
	for _, p := range w.g.Prefixes {
		if (p.Name == "" || xmlscan.IsName(p.Name) && !isXMLName(p.Name)) && isNamespace(string(p.IRI)) {
			declare(p.Name, string(p.IRI))
		}
	}
	for name := "rdf"; w.prefixes[kb.RDF] == ""; name += "_" {
		if !taken[name] {
			declare(name, kb.RDF)
		}
	}
	w.rdf = w.prefixes[kb.RDF]
	return declarations, space
}

// isNamespace reports whether XML lets a prefix of ours stand for iri.
func isNamespace(iri string) bool {
	return rdf.IsAbsolute(iri) && !strings.ContainsFunc(iri, rdf.IsOutsideIRI) && iri != xmlscan.XMLSpace && iri != "http://www.w3.org/2000/xmlns/"
}

func elementIRI(iri string) string {
	if _, _, ok := split(iri); !ok {
		return rdf.Alias(iri)
	}
	return iri
}

func (w *writer) iri(t rdf.Term) string {
	iri := cmp.Or(w.predicates[t], w.g.Text(t))
	if !rdf.IsAbsolute(iri) {
		w.Fail("RDF/XML cannot hold the relative IRI %q", iri)
	}
	return iri
}

// split divides an IRI into a namespace and the longest XML name that ends it, if an element can be so named.
func split(iri string) (space, local string, ok bool) {
	start := len(strings.TrimRightFunc(iri, xmlscan.IsNameChar))
	if strings.HasSuffix(iri[:start], "%") { // half an escape would spoil the namespace
		start = min(start+2, len(iri))
	}
	local = strings.TrimLeftFunc(iri[start:], func(r rune) bool { return !xmlscan.IsNameStart(r) })
	space = iri[:len(iri)-len(local)]
	reserved := space == kb.RDF && (syntaxOf(local) != 0 || local == "li" || local == "Description")
	return space, local, local != "" && isNamespace(space) && !reserved
}

// node writes a node element. The default namespace in force is space.
func (w *writer) node(d rdf.Description, indent, space string) {
	name, properties := w.rdf+"Description", d.Properties
	for i, p := range properties {
		if p.Predicate != rdf.Type || w.g.Kind(p.Object.Term) != rdf.IRI {
			continue
		}
		if typeSpace, local, ok := split(w.iri(p.Object.Term)); ok && w.prefixes[typeSpace] != "" {
			name, properties = w.prefixes[typeSpace]+local, slices.Concat(properties[:i], properties[i+1:])
			break
		}
	}
	w.Print(indent, "<", name, w.reference("about", d))
	if len(properties) == 0 {
		w.Print("/>\n")
		return
	}
	w.Print(">\n")
	for _, p := range properties {
		w.property(p, indent+"  ", space)
	}
	w.Print(indent, "</", name, ">\n")
}

func (w *writer) property(p rdf.Edge, indent, space string) {
	own, name, _ := split(w.iri(p.Predicate))
	declaration := ""
	switch {
	case w.prefixes[own] != "":
		name = w.prefixes[own] + name
	case own != space: // a prefix made up here would come back as one of the user's
		declaration, space = w.attribute("xmlns", own), own
	}
	w.Print(indent, "<", name, declaration)
	switch o := p.Object; {
	case w.g.Kind(o.Term) == rdf.Literal:
		w.literal(o.Term)
	case o.Items != nil:
		w.Print(w.attribute(w.rdf+"parseType", "Collection"), ">\n")
		for _, item := range o.Items {
			w.node(item, indent+"  ", space)
		}
		w.Print(indent)
	case o.Unlabelled:
		w.Print(">\n")
		w.node(o, indent+"  ", space)
		w.Print(indent)
	default:
		w.Print(w.reference("resource", o), "/>\n")
		return
	}
	w.Print("</", name, ">\n")
}

func (w *writer) literal(t rdf.Term) {
	if datatype := w.g.Datatype(t); datatype != 0 {
		w.Print(w.attribute(w.rdf+"datatype", w.iri(datatype)))
	} else if language := w.g.Language(t); language != "" {
		w.Print(w.attribute("xml:lang", language))
	}
	w.Print(">")
	for text := w.g.Text(t); ; {
		i := strings.IndexFunc(text, outsideXML)
		if i < 0 {
			w.Print(w.escape(textEscaper, text))
			return
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		w.Print(w.escape(textEscaper, text[:i]), fmt.Sprintf("%s%X?>", xmlscan.CharacterMark, r))
		text = text[i+size:]
	}
}

// reference returns the attribute that names a node: rdf:nodeID, or for an IRI the one given.
func (w *writer) reference(attribute string, d rdf.Description) string {
	switch {
	case d.Unlabelled:
		return ""
	case w.g.Kind(d.Term) == rdf.IRI:
		return w.attribute(w.rdf+attribute, w.iri(d.Term))
	}
	label := w.g.Label(d.Term)
	if isPadded(label) {
		label = "_" + label
	}
	if !xmlscan.IsName(label) {
		w.Fail("RDF/XML cannot hold the blank node label %q", label)
	}
	return w.attribute(w.rdf+"nodeID", label)
}

func (w *writer) attribute(name, value string) string {
	return " " + name + `="` + w.escape(valueEscaper, value) + `"`
}

func (w *writer) escape(escaper *strings.Replacer, text string) string {
	if !utf8.ValidString(text) || strings.ContainsFunc(text, outsideXML) {
		w.Fail("XML cannot hold a character of %.60q; save as Turtle instead", text)
	}
	text = escaper.Replace(text)
	if norm.NFC.IsNormalString(text) {
		return text
	}
	// As references, the accents survive whatever composes the text of the file.
	var b strings.Builder
	for _, r := range text {
		if r < utf8.RuneSelf {
			b.WriteRune(r)
		} else {
			fmt.Fprintf(&b, "&#x%X;", r)
		}
	}
	return b.String()
}

func outsideXML(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF
}
