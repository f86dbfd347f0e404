// Package owlxml reads the XML serialisation of OWL 2. Its elements are the constructors of functional
// syntax, so the reader is a loop over tags that feeds a structure.Builder.
package owlxml

import (
	"context"
	"strings"

	"tornado/kb"
	"tornado/kb/internal/rdf"
	"tornado/kb/internal/structure"
	"tornado/kb/internal/xmlscan"
	"tornado/lang"
)

// Read parses a text whose first character lies at origin. Relative IRIs are resolved against xml:base,
// then the ontology's IRI, then base.
func Read(ctx context.Context, text string, origin lang.Place, base string) (*kb.Document, error) {
	r := reader{
		Builder: structure.NewBuilder(structure.NewDraft(ctx, text)),
		xml:     xmlscan.New(text, origin),
		bases:   []*scope{newScope(base, 0)},
	}
	if r.next() == xmlscan.Start {
		r.root()
		r.children()
		r.next() // refuses whatever follows the root
	}
	return r.Finish()
}

type reader struct {
	*structure.Builder
	xml   *xmlscan.Scanner
	bases []*scope // the innermost last
}

// A scope is the part of the text that has one base.
type scope struct {
	base     string
	depth    int // of the builder, inside the element that set it
	resolved map[string]string
}

func newScope(base string, depth int) *scope { return &scope{base, depth, map[string]string{}} }

func (r *reader) scope() *scope { return r.bases[len(r.bases)-1] }

func (r *reader) next() xmlscan.Kind {
	if r.Stopped() {
		return xmlscan.EOF
	}
	kind, err := r.xml.Next()
	if err != nil {
		r.Stop(err)
		return xmlscan.EOF
	}
	return kind
}

func (r *reader) root() {
	if r.xml.Name.Local != "Ontology" {
		r.Stop(r.xml.Errorf("expected <Ontology>, found <%s>", r.xml.Name))
	}
	for _, b := range r.xml.Bindings {
		if b.Prefix != "" { // files written by hand use these in abbreviatedIRI
			r.AddPrefix(b.Prefix, b.Space)
		}
	}
	r.Prefixes = nil
	based := r.enterBase()
	if iri, ok := r.xml.Attr("", "ontologyIRI"); ok {
		if r.IRI = r.resolve(iri).IRI(); !based {
			r.bases = append(r.bases, newScope(string(r.IRI), 0))
		}
	}
	if iri, ok := r.xml.Attr("", "versionIRI"); ok {
		r.Version = r.resolve(iri).IRI()
	}
}

func (r *reader) enterBase() bool {
	base, ok := r.xml.Attr(xmlscan.XMLSpace, "base")
	if ok {
		base = rdf.Resolve(r.scope().base, base)
		r.Spend(base, r.xml.Place())
		r.bases = append(r.bases, newScope(base, r.Depth()))
	}
	return ok
}

// children reads up to the end of the root.
func (r *reader) children() {
	for {
		switch kind := r.next(); {
		case kind == xmlscan.Start:
			r.element()
		case kind == xmlscan.Text && !xmlscan.IsSpace(r.xml.Text):
			r.Reject(r.xml.Place(), "expected an element, found the text %.40q", strings.TrimSpace(r.xml.Text))
		case kind == xmlscan.End && r.Depth() > 0:
			if r.scope().depth == r.Depth() {
				r.bases = r.bases[:len(r.bases)-1]
			}
			r.Close()
		case kind != xmlscan.Text:
			return
		}
	}
}

// element reads the whole of an element that holds no others, and the start of any other.
func (r *reader) element() {
	switch word, at := r.xml.Name.Local, r.xml.Place(); {
	case r.Depth() == 0 && word == "Prefix":
		name, _ := r.xml.Attr("", "name")
		r.AddPrefix(strings.TrimSuffix(name, ":"), r.required("IRI"))
		r.content()
	case r.Depth() == 0 && word == "Import":
		r.Imports = append(r.Imports, kb.Import{IRI: r.resolve(r.content()).IRI(), Place: at})
	case r.Depth() == 0 || !r.leaf(word, at):
		r.Open(word, at)
		r.enterBase()
		if r.WantsNumber() {
			r.SetNumber(r.required("cardinality"), at)
		} else if word == "FacetRestriction" {
			r.Push(r.resolve(r.required("facet")))
		}
	}
}

// leaf reads a name or a literal, and reports false if the element is neither.
func (r *reader) leaf(word string, at lang.Place) bool {
	switch word {
	case "Class", "Datatype", "ObjectProperty", "DataProperty", "AnnotationProperty", "NamedIndividual":
		if name, ok := r.xml.Attr("", "abbreviatedIRI"); ok {
			r.PushEntity(word, r.Expand(strings.TrimSpace(name), at), at)
		} else {
			r.PushEntity(word, r.resolve(r.required("IRI")), at)
		}
		r.content()
	case "AnonymousIndividual":
		r.Push(kb.Named(kb.IRI("_:" + strings.TrimPrefix(r.required("nodeID"), "_:"))))
		r.content()
	case "IRI":
		r.Push(r.resolve(r.content()))
	case "AbbreviatedIRI":
		r.Push(r.Expand(strings.TrimSpace(r.content()), at))
	case "Literal":
		r.Push(r.literal())
	default:
		return false
	}
	return true
}

func (r *reader) literal() kb.Expr {
	language, _ := r.xml.Attr(xmlscan.XMLSpace, "lang")
	datatype, _ := r.xml.Attr("", "datatypeIRI")
	if language != "" || datatype == "" || datatype == kb.RDF+"PlainLiteral" {
		return kb.Tagged(r.content(), language)
	}
	iri := r.resolve(datatype).IRI()
	return kb.Typed(r.content(), iri)
}

func (r *reader) required(attribute string) string {
	value, ok := r.xml.Attr("", attribute)
	if !ok {
		r.Stop(r.xml.Errorf("<%s> needs the attribute %s", r.xml.Name, attribute))
	}
	return value
}

// content returns the text of the current element, and moves past its end.
func (r *reader) content() (text string) {
	for parent := r.xml.Name; ; text += r.xml.Text {
		switch r.next() {
		case xmlscan.Start:
			r.Stop(r.xml.Errorf("<%s> cannot stand inside <%s>", r.xml.Name, parent))
		case xmlscan.End, xmlscan.EOF:
			return text
		}
	}
}

func (r *reader) resolve(ref string) kb.Expr {
	if ref = strings.TrimSpace(ref); rdf.IsAbsolute(ref) {
		return kb.Named(kb.IRI(ref))
	}
	s := r.scope()
	iri, ok := s.resolved[ref]
	if !ok {
		iri = join(s.base, ref)
		s.resolved[ref] = iri
		r.Spend(iri, r.xml.Place())
	}
	return kb.Named(kb.IRI(iri))
}

// join resolves a reference. Protégé shortens an IRI by cutting the base off its front, so where that differs
// from RFC 3986, for "/name" and after a base that ends in "#", it is what files mean.
func join(base, ref string) string {
	if strings.HasSuffix(base, "#") && !strings.HasPrefix(ref, "#") || strings.HasPrefix(ref, "/") && !strings.HasPrefix(ref, "//") {
		return base + ref
	}
	return rdf.Resolve(base, ref)
}
