package why

import (
	"slices"

	"tornado/kb"
	"tornado/tableau/internal/engine"
)

// NameProbe rids a refutation of q of the probe: the class of the engine's own by which it denies some property
// axioms and keys. No axiom mentions the probe, so the steps hold whatever it is. Read as the class of just one
// individual, it makes "a is not in the probe" into "a and _:x are different".
func NameProbe(r engine.Refutation, q kb.Expr, isKnown func(kb.IRI) bool) engine.Refutation {
	var member kb.Expr
	switch q.Op {
	case kb.ReflexiveProperty, kb.InverseFunctionalProperty, kb.HasKey:
		member = kb.Named("_:x") // which is supposed to be in the probe
	case kb.SubPropertyOf, kb.EquivalentProperties, kb.InverseProperties, kb.SymmetricProperty, kb.TransitiveProperty:
		member = kb.Named("_:y")
	default:
		return r
	}
	asked := map[kb.IRI]bool{}
	q.Walk(func(e kb.Expr) { asked[e.IRI()] = true })
	p := probe{member, func(class kb.IRI) bool { return !asked[class] && !isKnown(class) }}
	r.Facts = slices.Clone(r.Facts)
	for i, f := range r.Facts {
		if f.Expr.Op == kb.ClassAssertion {
			r.Facts[i] = p.fact(f)
		}
	}
	return r
}

type probe struct {
	member kb.Expr
	is     func(kb.IRI) bool
}

func (p probe) isClass(e kb.Expr) bool { return e.Op == kb.Name && p.is(e.IRI()) }

func (p probe) fact(f engine.Fact) engine.Fact {
	class, a := f.Expr.Args[0], f.Expr.Args[1]
	op := kb.SameIndividual
	switch {
	case class.Op == kb.ComplementOf && p.isClass(class.Args[0]):
		op = kb.DifferentIndividuals
	case !p.isClass(class):
		return engine.Fact{Expr: kb.Make(kb.ClassAssertion, p.class(class), a), Hidden: f.Hidden}
	}
	return engine.Fact{Expr: kb.Make(op, a, p.member), Hidden: f.Hidden || a.Equal(p.member)}
}

// class replaces the probe in the kinds of expression that a denial puts it in.
func (p probe) class(e kb.Expr) kb.Expr {
	switch e.Op {
	case kb.Name:
		if p.isClass(e) {
			return kb.Make(kb.OneOf, p.member)
		}
	case kb.SomeValuesFrom, kb.AllValuesFrom:
		if e.Op == kb.SomeValuesFrom && p.isClass(e.Args[1]) {
			return kb.Make(kb.HasValue, e.Args[0], p.member)
		}
		return kb.Make(e.Op, e.Args[0], p.class(e.Args[1]))
	case kb.IntersectionOf, kb.UnionOf, kb.ComplementOf:
		parts := make([]kb.Expr, len(e.Args))
		for i, part := range e.Args {
			parts[i] = p.class(part)
		}
		return kb.Make(e.Op, parts...)
	}
	return e
}
