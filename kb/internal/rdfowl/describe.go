package rdfowl

import (
	"slices"
	"strconv"
	"strings"

	"tornado/kb"
	"tornado/kb/internal/rdf"
	"tornado/kb/internal/xmlscan"
	"tornado/lang"
)

// A sort says what a part of an axiom stands for, where its form does not.
type sort uint8

const (
	entity sort = iota // a class, a property, or whatever is declared
	dataRange
	value // an individual, which may be anonymous, or a literal
)

// term returns the term for a part of an axiom, and describes it if it is a blank node.
func (w *writer) term(e kb.Expr, as sort) rdf.Term {
	switch {
	case as == value && e.IRI().IsAnonymous():
		return w.anonymous(e.Text[len("_:"):])
	case e.Op == kb.Name:
		return w.name(e.IRI())
	case e.Op != kb.Literal:
		node := w.g.NewBlank()
		w.describe(node, e, as)
		return node
	case len(e.Args) == 0:
		return w.g.Literal(e.Text, 0)
	case e.Args[0].Op == kb.Language:
		return w.g.Tagged(e.Text, e.Args[0].Text)
	}
	return w.g.Literal(e.Text, w.name(e.Args[0].IRI()))
}

// name gives an alias to what would not come back as it is.
func (w *writer) name(name kb.IRI) rdf.Term {
	t, ok := w.names[name]
	if !ok {
		iri := rdf.Portable(string(name))
		if t = w.g.IRI(iri); w.g.Text(t) != iri { // a synonym
			t = w.g.IRI(rdf.Alias(iri))
		}
		w.names[name] = t
		w.aliased = w.aliased || iri != string(name)
	}
	return t
}

// anonymous keeps a label if both syntaxes can. It means nothing outside its file.
func (w *writer) anonymous(label string) rdf.Term {
	if label != "" && xmlscan.IsName("_"+label) && xmlscan.IsName(strings.TrimLeft(label, "0123456789")+"_") && !strings.HasSuffix(label, ".") {
		return w.g.Blank(label)
	}
	if w.unlabelled[label] == 0 {
		w.unlabelled[label] = w.g.NewBlank()
	}
	return w.unlabelled[label]
}

func (w *writer) list(items []kb.Expr, as sort) rdf.Term {
	terms := make([]rdf.Term, len(items))
	for i, item := range items {
		terms[i] = w.term(item, as)
	}
	return w.g.AddList(terms, lang.Place{})
}

func (w *writer) describe(node rdf.Term, e kb.Expr, as sort) {
	kind, complement := rdf.Class, rdf.ComplementOf
	if as == dataRange {
		kind, complement = rdf.Datatype, rdf.DatatypeComplementOf
	}
	switch e.Op {
	case kb.InverseOf:
		w.add(node, rdf.InverseOf, w.term(e.Args[0], entity))
	case kb.FacetRestriction:
		w.add(node, w.ordinary(e.Args[0]), w.term(e.Args[1], entity))
	case kb.OneOf:
		w.add(node, rdf.Type, kind)
		w.add(node, rdf.OneOf, w.list(e.Args, value))
	case kb.IntersectionOf, kb.UnionOf:
		w.add(node, rdf.Type, kind)
		w.add(node, constructorOf(e.Op), w.list(e.Args, as))
	case kb.ComplementOf:
		w.add(node, rdf.Type, kind)
		w.add(node, complement, w.term(e.Args[0], as))
	case kb.DatatypeRestriction:
		w.add(node, rdf.Type, rdf.Datatype)
		w.add(node, rdf.OnDatatype, w.term(e.Args[0], dataRange))
		w.add(node, rdf.WithRestrictions, w.list(e.Args[1:], dataRange))
	default:
		w.add(node, rdf.Type, rdf.Restriction)
		w.add(node, rdf.OnProperty, w.term(e.Args[0], entity))
		w.restriction(node, e)
	}
}

// constructorOf returns the first predicate that makes op, which for a cardinality is the unqualified one.
func constructorOf(op kb.Op) rdf.Term { return rdf.Term(slices.Index(constructors[:], op)) }

var qualified = map[kb.Op]rdf.Term{
	kb.MinCardinality:   rdf.MinQualifiedCardinality,
	kb.MaxCardinality:   rdf.MaxQualifiedCardinality,
	kb.ExactCardinality: rdf.QualifiedCardinality,
}

func (w *writer) restriction(node rdf.Term, e kb.Expr) {
	switch {
	case e.Op == kb.HasSelf:
		w.add(node, rdf.HasSelf, w.g.Literal("true", rdf.Boolean))
	case e.Op == kb.HasValue:
		w.add(node, rdf.HasValue, w.term(e.Args[1], value))
	case qualified[e.Op] == 0:
		w.add(node, constructorOf(e.Op), w.term(e.Args[1], w.fillerSort(e)))
	case len(e.Args) == 1:
		w.add(node, constructorOf(e.Op), w.number(e.N))
	default:
		on, as := rdf.OnClass, w.fillerSort(e)
		if as == dataRange {
			on = rdf.OnDataRange
		}
		w.add(node, qualified[e.Op], w.number(e.N))
		w.add(node, on, w.term(e.Args[1], as))
	}
}

func (w *writer) number(n uint32) rdf.Term {
	return w.g.Literal(strconv.FormatUint(uint64(n), 10), rdf.NonNegativeInteger)
}

// fillerSort returns the sort of the filler of a restriction, or of the range of a property.
func (w *writer) fillerSort(e kb.Expr) sort {
	if w.kinds[e.Args[0].IRI()]&kb.Property == kb.DataProperty || isDataRange(e.Args[1], w.isDatatype) {
		return dataRange
	}
	return entity
}

func (w *writer) isDatatype(iri kb.IRI) bool {
	return w.kinds[iri]&(kb.Class|kb.Datatype) == kb.Datatype || kb.IsBuiltinDatatype(iri)
}
