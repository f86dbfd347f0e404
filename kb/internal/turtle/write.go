package turtle

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"tornado/kb"
	"tornado/kb/internal/rdf"
)

// Write writes a graph, with those of its prefixes that Turtle allows. Each triple has a line of
// its own, so that files diff well. It fails on an IRI or a language tag that Turtle cannot hold.
func Write(out io.Writer, g *rdf.Graph) error {
	w := writer{Output: rdf.NewOutput(out), g: g, names: make([]string, g.Terms())}
	for _, p := range g.Prefixes {
		if iri := string(p.IRI); prefixLength(p.Name) == len(p.Name) && rdf.IsAbsolute(iri) && !strings.ContainsFunc(iri, rdf.IsOutsideIRI) {
			w.prefixes = append(w.prefixes, p)
			w.Print("@prefix ", p.Name, ": ", w.iriRef(iri), " .\n")
		}
	}
	slices.SortStableFunc(w.prefixes, func(a, b kb.Prefix) int { return len(b.IRI) - len(a.IRI) })
	for _, d := range g.Outline(true) {
		subject := "[]"
		if !d.Unlabelled {
			subject = w.name(d.Term)
		}
		w.Print("\n", subject, " ")
		w.properties(d.Properties, step)
		w.Print(" .\n")
	}
	return w.Finish()
}

const step = "    "

type writer struct {
	rdf.Output
	g        *rdf.Graph
	prefixes []kb.Prefix // the longest first
	names    []string    // by term, as they are needed
}

func (w *writer) properties(properties []rdf.Edge, indent string) {
	for i, p := range properties {
		if i > 0 {
			w.Print(" ;\n", indent)
		}
		if p.Predicate == rdf.Type {
			w.Print("a ")
		} else {
			w.Print(w.name(p.Predicate), " ")
		}
		w.object(p.Object, indent)
	}
}

func (w *writer) object(d rdf.Description, indent string) {
	switch {
	case d.Items != nil:
		w.Print("(")
		for _, item := range d.Items {
			w.Print("\n", indent, step)
			w.object(item, indent+step)
		}
		w.Print("\n", indent, ")")
	case d.Properties != nil:
		w.Print("[\n", indent, step)
		w.properties(d.Properties, indent+step)
		w.Print("\n", indent, "]")
	case d.Unlabelled:
		w.Print("[]")
	case w.g.Kind(d.Term) == rdf.Literal:
		w.literal(d.Term)
	default:
		w.Print(w.name(d.Term))
	}
}

func (w *writer) literal(t rdf.Term) {
	w.Print(`"`, w.escape(w.g.Text(t)), `"`)
	if datatype := w.g.Datatype(t); datatype != 0 {
		w.Print("^^", w.name(datatype))
	} else if language := w.g.Language(t); language != "" {
		if languageLength(language) != len(language) {
			w.Fail("Turtle cannot hold the language tag %q", language)
		}
		w.Print("@", language)
	}
}

func (w *writer) name(t rdf.Term) string {
	if w.names[t] == "" {
		if w.g.Kind(t) == rdf.Blank {
			w.names[t] = w.label(w.g.Label(t))
		} else {
			w.names[t] = w.iri(w.g.Text(t))
		}
	}
	return w.names[t]
}

func (w *writer) label(label string) string {
	if labelLength(label) != len(label) {
		w.Fail("Turtle cannot hold the blank node label %q", label)
	}
	return "_:" + label
}

func (w *writer) iri(iri string) string {
	for _, p := range w.prefixes {
		local, ok := strings.CutPrefix(iri, string(p.IRI))
		// Turtle allows colons and escapes too, but the OWL API does not.
		if ok && labelLength(local) == len(local) && w.escape(local) == local {
			return p.Name + ":" + local
		}
	}
	return w.iriRef(iri)
}

func (w *writer) iriRef(iri string) string {
	if strings.ContainsFunc(iri, rdf.IsOutsideIRI) {
		w.Fail("Turtle cannot hold the IRI %q", iri)
	}
	return "<" + w.escape(iri) + ">"
}

// escape also hides accents that are not composed, so that they survive whatever composes the text of the file.
func (w *writer) escape(text string) string {
	if !utf8.ValidString(text) {
		w.Fail("Turtle cannot hold %.60q, which is not UTF-8", text)
	}
	composed := norm.NFC.IsNormalString(text)
	var b strings.Builder
	for _, r := range text {
		switch i := strings.IndexRune(escapeMeanings, r); {
		case i >= 0 && r != '\'':
			b.WriteByte('\\')
			b.WriteByte(escapeLetters[i])
		case unicode.IsPrint(r) && (composed || r < utf8.RuneSelf):
			b.WriteRune(r)
		case r <= 0xFFFF:
			fmt.Fprintf(&b, `\u%04X`, r)
		default:
			fmt.Fprintf(&b, `\U%08X`, r)
		}
	}
	return b.String()
}
