// Package rdfxml reads and writes RDF 1.1 XML Syntax.
//
// Elements alternate between nodes, which name a subject, and properties, which give it one value.
// The functions of the reader are the productions of the specification's section 7.2.
//
//	read.go        node and property elements
//	attributes.go  what the attributes of an element say
//	literal.go     rdf:parseType="Literal"
//	parts.go       reading on several cores
//	write.go       the writer
package rdfxml

import (
	"context"
	"strconv"
	"strings"

	"tornado/kb"
	"tornado/kb/internal/rdf"
	"tornado/kb/internal/xmlscan"
	"tornado/lang"
)

// Read parses a text whose first character lies at origin. Relative IRIs are resolved against xml:base,
// then base. With neither, as in a text that a Prolog file embeds, "name" and "#name" are bare names:
// like those of Thea they take the root's default namespace, if it has one.
func Read(ctx context.Context, text string, origin lang.Place, base string) (*rdf.Graph, error) {
	ctx, stopForks := context.WithCancel(ctx)
	defer stopForks()
	r := newReader(ctx, text, origin)
	if err := r.document(scope{base: base}, len(text)); err != nil {
		return nil, err
	}
	return r.g, nil
}

func newReader(ctx context.Context, text string, origin lang.Place) *reader {
	g := rdf.NewGraph()
	return &reader{s: xmlscan.New(text, origin), g: g, guard: g.Guard(ctx, text), ids: map[string]int32{}}
}

type reader struct {
	s     *xmlscan.Scanner
	g     *rdf.Graph
	guard rdf.Guard
	ids   map[string]int32 // the line of each rdf:ID

	root      scope  // of rdf:RDF
	namespace string // the root element's default
	ended     bool   // rdf:RDF is closed
}

// A scope holds what an element inherits.
type scope struct{ base, language string }

func (r *reader) document(outer scope, size int) error {
	if _, err := r.s.Next(); err != nil {
		return err
	}
	for _, b := range r.s.Bindings {
		if b.Prefix == "" && b.Space != "" && !rdf.IsReserved(b.Space) {
			r.namespace = b.Space
			r.g.AddPrefix("", b.Space)
		}
	}
	var err error
	if r.s.Name.Space == kb.RDF && r.s.Name.Local == "RDF" {
		r.root = r.enter(outer)
		err = rdf.ReadInParts(r, size)
	} else {
		_, err = r.nodeElement(outer)
	}
	if err == nil {
		_, err = r.s.Next()
	}
	return err
}

// child moves to the next child element, and reports false at the end of the parent.
func (r *reader) child() (bool, error) {
	for {
		kind, err := r.s.Next()
		if err != nil || kind != xmlscan.Text {
			return kind == xmlscan.Start && err == nil, err
		}
		if err := r.space(); err != nil {
			return false, err
		}
	}
}

// space checks the text between two elements.
func (r *reader) space() error {
	if !xmlscan.IsSpace(r.s.Text) {
		return r.s.Errorf("expected an element, found the text %.40q", strings.TrimSpace(r.s.Text))
	}
	return nil
}

func (r *reader) nodeElements(in scope) (nodes []rdf.Term, err error) {
	for {
		if more, err := r.child(); !more {
			return nodes, err
		}
		node, err := r.nodeElement(in)
		if err != nil {
			return nil, err
		}
		nodes = append(nodes, node)
	}
}

func (r *reader) nodeElement(outer scope) (rdf.Term, error) {
	e, err := r.element(outer, "li")
	if err != nil {
		return 0, err
	}
	if e.has(resource | datatype | parseType) {
		return 0, r.s.Errorf("<%s> describes a resource, so it cannot have rdf:resource, rdf:datatype or rdf:parseType", e.name)
	}
	if e.has(about) && e.has(id|nodeID) || e.has(id) && e.has(nodeID) {
		return 0, r.s.Errorf("<%s> may have only one of rdf:about, rdf:ID and rdf:nodeID", e.name)
	}
	subject := max(e.id, e.node)
	if subject == 0 {
		subject = r.g.NewBlank()
	}
	if !e.is("Description") {
		r.g.Add(subject, rdf.Type, r.g.Join(e.name.Space, e.name.Local), e.place)
	}
	r.addAttributes(subject, &e)
	return subject, r.propertyElements(subject, e.scope)
}

func (r *reader) propertyElements(subject rdf.Term, in scope) error {
	for members := 0; ; {
		if more, err := r.child(); !more {
			return err
		}
		e, err := r.element(in, "Description")
		if err != nil {
			return err
		}
		if e.is("li") {
			members++
			e.name.Local = "_" + strconv.Itoa(members)
		}
		if err := r.propertyElement(subject, &e); err != nil {
			return err
		}
	}
}

func (r *reader) propertyElement(subject rdf.Term, e *element) error {
	switch {
	case e.has(about):
		return r.s.Errorf("<%s> is a property here, so it cannot have rdf:about; rdf:resource names its value", e.name)
	case e.has(resource) && e.has(nodeID):
		return r.s.Errorf("<%s> may have only one of rdf:resource and rdf:nodeID", e.name)
	case e.has(parseType) && (e.has(datatype) || e.namesValue()):
		return r.s.Errorf("<%s> has rdf:parseType, so it may have no other attribute but rdf:ID", e.name)
	case e.has(datatype) && e.namesValue():
		return r.s.Errorf("<%s> has rdf:datatype, so it may have no other attribute but rdf:ID", e.name)
	}
	// The triple is added before its object is read, to keep the order of the text.
	predicate, position := r.g.Join(e.name.Space, e.name.Local), len(r.g.Triples)
	r.g.Add(subject, predicate, 0, e.place)
	object, err := r.object(e)
	if err != nil {
		return err
	}
	r.g.Triples[position].O = object
	if e.id != 0 {
		r.g.Add(e.id, rdf.Type, rdf.Statement, e.place)
		r.g.Add(e.id, rdf.Subject, subject, e.place)
		r.g.Add(e.id, rdf.Predicate, predicate, e.place)
		r.g.Add(e.id, rdf.Object, object, e.place)
	}
	return nil
}

// object reads the rest of a property element.
func (r *reader) object(e *element) (rdf.Term, error) {
	switch {
	case e.namesValue():
		return r.emptyProperty(e)
	case !e.has(parseType):
		return r.content(e)
	case e.parseType == "Resource":
		node := r.g.NewBlank()
		return node, r.propertyElements(node, e.scope)
	case e.parseType == "Collection":
		items, err := r.nodeElements(e.scope)
		return r.g.AddList(items, e.place), err
	}
	text, err := r.canonicalContent()
	return r.g.Literal(text, rdf.XMLLiteral), err
}

func (r *reader) emptyProperty(e *element) (rdf.Term, error) {
	node := e.node
	if node == 0 {
		node = r.g.NewBlank()
	}
	r.addAttributes(node, e)
	more, err := r.child()
	if more {
		err = r.s.Errorf("<%s> has its value in its attributes, so it must be empty", e.name)
	}
	return node, err
}

// content reads a value that is text or one node element.
func (r *reader) content(e *element) (rdf.Term, error) {
	text := ""
	kind, err := r.s.Next()
	if kind == xmlscan.Text {
		text = r.s.Text
		kind, err = r.s.Next()
	}
	switch {
	case err != nil:
		return 0, err
	case kind == xmlscan.End && e.has(datatype):
		return r.g.Literal(text, e.datatype), nil
	case kind == xmlscan.End:
		return r.g.Tagged(text, e.language), nil
	case e.has(datatype) || !xmlscan.IsSpace(text):
		return 0, r.s.Errorf(`<%s> holds both text and an element; write "<" as &lt;, or add rdf:parseType="Literal"`, e.name)
	}
	node, err := r.nodeElement(e.scope)
	if err != nil {
		return 0, err
	}
	more, err := r.child()
	if more {
		err = r.s.Errorf(`<%s> holds a second value; repeat the property, or add rdf:parseType="Collection" for a list`, e.name)
	}
	return node, err
}
