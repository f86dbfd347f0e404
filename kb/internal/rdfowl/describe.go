package rdfowl

import (
	"slices"
	"strconv"

	"tornado/kb"
	"tornado/kb/internal/rdf"
	"tornado/lang"
)

// term returns the term for a part of an axiom, and describes it if it is a blank node.
// Boolean operators make a data range if data is set, and otherwise a class.
func (w *writer) term(e kb.Expr, data bool) rdf.Term {
	switch {
	case e.Op == kb.Name && e.IRI().IsAnonymous():
		return w.g.Blank(e.Text[len("_:"):])
	case e.Op == kb.Name:
		return w.g.IRI(e.Text)
	case e.Op != kb.Literal:
		node := w.g.NewBlank()
		w.describe(node, e, data)
		return node
	case len(e.Args) == 0:
		return w.g.Literal(e.Text, 0)
	case e.Args[0].Op == kb.Language:
		return w.g.Tagged(e.Text, e.Args[0].Text)
	}
	return w.g.Literal(e.Text, w.g.IRI(e.Args[0].Text))
}

func (w *writer) list(items []kb.Expr, data bool) rdf.Term {
	terms := make([]rdf.Term, len(items))
	for i, item := range items {
		terms[i] = w.term(item, data)
	}
	return w.g.AddList(terms, lang.Place{})
}

func (w *writer) describe(node rdf.Term, e kb.Expr, data bool) {
	kind, complement := rdf.Class, rdf.ComplementOf
	if data {
		kind, complement = rdf.Datatype, rdf.DatatypeComplementOf
	}
	switch e.Op {
	case kb.InverseOf:
		w.add(node, rdf.InverseOf, w.term(e.Args[0], false))
	case kb.FacetRestriction:
		w.add(node, w.ordinary(e.Args[0]), w.term(e.Args[1], false))
	case kb.IntersectionOf, kb.UnionOf, kb.OneOf:
		w.add(node, rdf.Type, kind)
		w.add(node, constructorOf(e.Op), w.list(e.Args, data))
	case kb.ComplementOf:
		w.add(node, rdf.Type, kind)
		w.add(node, complement, w.term(e.Args[0], data))
	case kb.DatatypeRestriction:
		w.add(node, rdf.Type, rdf.Datatype)
		w.add(node, rdf.OnDatatype, w.term(e.Args[0], true))
		w.add(node, rdf.WithRestrictions, w.list(e.Args[1:], true))
	default:
		w.add(node, rdf.Type, rdf.Restriction)
		w.add(node, rdf.OnProperty, w.term(e.Args[0], false))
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
	data := len(e.Args) == 2 && w.takesData(e.Args[0], e.Args[1])
	switch {
	case e.Op == kb.HasSelf:
		w.add(node, rdf.HasSelf, w.g.Literal("true", rdf.Boolean))
	case qualified[e.Op] == 0:
		w.add(node, constructorOf(e.Op), w.term(e.Args[1], data))
	case len(e.Args) == 1:
		w.add(node, constructorOf(e.Op), w.number(e.N))
	default:
		on := rdf.OnClass
		if data {
			on = rdf.OnDataRange
		}
		w.add(node, qualified[e.Op], w.number(e.N))
		w.add(node, on, w.term(e.Args[1], data))
	}
}

func (w *writer) number(n uint32) rdf.Term {
	return w.g.Literal(strconv.FormatUint(uint64(n), 10), rdf.NonNegativeInteger)
}

// takesData reports whether the filler or range of a property is a data range.
func (w *writer) takesData(property, filler kb.Expr) bool {
	return w.kinds[property.IRI()]&kb.Property == kb.DataProperty || isDataRange(filler, func(iri kb.IRI) bool {
		return w.kinds[iri]&(kb.Class|kb.Datatype) == kb.Datatype || kb.IsBuiltinDatatype(iri)
	})
}
