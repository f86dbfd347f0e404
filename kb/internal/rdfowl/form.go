package rdfowl

import (
	"strings"

	"tornado/kb"
	"tornado/kb/internal/rdf"
)

// The standard mapping does not give every axiom back. It splits an equivalence of three into two axioms,
// and so one probability into two independent ones. Such an axiom is written in the standard way, with one
// more annotation that names its form. Other programs ignore that, and Read undoes the change.
const (
	formProperty = "urn:tornado:rdf#form"

	formList       = "list "      // and a number: these triples of one subject are one axiom
	formInverse    = "inverse"    // the assertion was made of the inverse property
	formAnnotation = "annotation" // it is an annotation, though its property is also used in logic
)

// annotationTwins gives the annotation axiom that has the same triple as a logical one.
var annotationTwins = map[kb.Op]kb.Op{
	kb.PropertyAssertion: kb.AnnotationAssertion,
	kb.SubPropertyOf:     kb.SubAnnotationPropertyOf,
	kb.PropertyDomain:    kb.AnnotationPropertyDomain,
	kb.PropertyRange:     kb.AnnotationPropertyRange,
}

// A listKey names an axiom that is spread over several triples.
type listKey struct {
	subject, predicate rdf.Term
	form               string
}

func (m *mapper) formOf(node rdf.Term) string {
	for _, i := range m.about(node) {
		if t := m.g.Triples[i]; m.g.Text(t.P) == formProperty {
			return m.g.Text(t.O)
		}
	}
	return ""
}

// restore adds the axiom of a triple in the form that a block names, and reports false if that does not apply.
func (m *mapper) restore(form string, s statement, a kb.Axiom) bool {
	switch e := a.Expr; {
	case form == formAnnotation && annotationTwins[e.Op] != 0:
		a.Expr.Op = annotationTwins[e.Op]
	case form == formInverse && e.Op == kb.PropertyAssertion:
		a.Expr = kb.Make(e.Op, kb.Make(kb.InverseOf, e.Args[0]), e.Args[2], e.Args[1])
	case strings.HasPrefix(form, formList) && isEquivalence(e.Op):
		key := listKey{s.s, s.p, form}
		if i, ok := m.lists[key]; ok {
			whole := &m.doc.Axioms[i].Expr
			whole.Args = append(whole.Args, e.Args[1])
			return true
		}
		m.lists[key] = len(m.doc.Axioms)
	default:
		return false
	}
	if a.Expr.Validate() != nil {
		return false
	}
	m.doc.Axioms = append(m.doc.Axioms, a)
	return true
}

func isEquivalence(op kb.Op) bool {
	return op == kb.EquivalentClasses || op == kb.EquivalentProperties || op == kb.SameIndividual
}
