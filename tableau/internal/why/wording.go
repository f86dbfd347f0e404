package why

import (
	"slices"

	"tornado/kb"
	"tornado/tableau/internal/engine"
)

// Restate returns queries that together say what q does. Inclusions between properties become ones between
// classes, about links to an arbitrary individual "_:y", so that the proof can follow one link.
func Restate(q kb.Expr, isData func(kb.IRI) bool) (parts []kb.Expr) {
	special := false
	q.Walk(func(e kb.Expr) { special = special || isData(e.IRI()) || e.IRI() == kb.TopObjectProperty })
	include := func(super kb.Expr, path ...kb.Expr) {
		y := kb.Named("_:y")
		start := kb.Make(kb.HasValue, path[len(path)-1], y)
		for _, p := range slices.Backward(path[:len(path)-1]) {
			start = kb.Make(kb.SomeValuesFrom, p, start)
		}
		parts = append(parts, kb.Make(kb.SubClassOf, start, kb.Make(kb.HasValue, super, y)))
	}
	switch p := q.Args; {
	case special:
	case q.Op == kb.SubPropertyOf && p[0].Op == kb.PropertyChain:
		include(p[1], p[0].Args...)
	case q.Op == kb.SubPropertyOf:
		include(p[1], p[0])
	case q.Op == kb.TransitiveProperty:
		include(p[0], p[0], p[0])
	case q.Op == kb.SymmetricProperty:
		include(inverse(p[0]), p[0])
	case q.Op == kb.InverseProperties:
		include(inverse(p[1]), p[0])
		include(inverse(p[0]), p[1])
	case q.Op == kb.EquivalentProperties:
		for i := range p {
			include(p[(i+1)%len(p)], p[i])
		}
	}
	if parts == nil {
		return []kb.Expr{q}
	}
	return parts
}

func inverse(p kb.Expr) kb.Expr {
	if p.Op == kb.InverseOf {
		return p.Args[0]
	}
	return kb.Make(kb.InverseOf, p)
}

// reword says that a link is a link, in the direction of its property.
func reword(f engine.Fact) engine.Fact {
	e := f.Expr
	if e.Op == kb.ClassAssertion {
		switch class := e.Args[0]; {
		case class.Op == kb.HasValue:
			e = kb.Make(kb.PropertyAssertion, class.Args[0], e.Args[1], class.Args[1])
		case class.Op == kb.ComplementOf && class.Args[0].Op == kb.HasValue:
			e, _ = negate(reword(engine.Fact{Expr: kb.Make(e.Op, class.Args[0], e.Args[1])}).Expr)
		}
	}
	if e.Op == kb.PropertyAssertion && e.Args[0].Op == kb.InverseOf {
		e = kb.Make(e.Op, e.Args[0].Args[0], e.Args[2], e.Args[1])
	}
	return engine.Fact{Expr: e, Hidden: f.Hidden}
}

// isIdle reports whether a fact only says that there is a link, or that an individual is itself.
func isIdle(a kb.Expr) bool {
	if a.Op != kb.ClassAssertion {
		return false
	}
	class := a.Args[0]
	return class.Op == kb.SomeValuesFrom && class.Args[1].IRI() == kb.Thing || class.Equal(kb.Make(kb.OneOf, a.Args[1]))
}

// negate returns the assertion that says the opposite.
func negate(a kb.Expr) (kb.Expr, bool) {
	switch a.Op {
	case kb.ClassAssertion:
		if a.Args[0].Op == kb.ComplementOf {
			return kb.Make(a.Op, a.Args[0].Args[0], a.Args[1]), true
		}
		return kb.Make(a.Op, kb.Make(kb.ComplementOf, a.Args[0]), a.Args[1]), true
	case kb.PropertyAssertion:
		return kb.Make(kb.NegativePropertyAssertion, a.Args...), true
	case kb.SameIndividual:
		return kb.Make(kb.DifferentIndividuals, a.Args...), true
	case kb.DifferentIndividuals:
		return kb.Make(kb.SameIndividual, a.Args...), true
	}
	return kb.Expr{}, false
}

func isNegative(a kb.Expr) bool {
	return a.Op == kb.NegativePropertyAssertion || a.Op == kb.DifferentIndividuals || a.Op == kb.ClassAssertion && a.Args[0].Op == kb.ComplementOf
}
