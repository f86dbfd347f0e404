package naive

import (
	"slices"
	"strconv"
	"strings"

	"tornado/kb"
)

// Data is rewritten away before the tableau sees it. A random case can tell apart only a few values, so
// "has this value for this property" becomes a class, and a restriction becomes a formula over such classes.

// dataProperties are the only ones that there are.
var dataProperties = []kb.IRI{"data1", "data2"}

func isData(property kb.Expr) bool { return slices.Contains(dataProperties, property.IRI()) }

const (
	integer kb.IRI = kb.XSD + "integer"
	boolean kb.IRI = kb.XSD + "boolean"
)

func number(n int) kb.Expr { return kb.Typed(strconv.Itoa(n), integer) }

var (
	// mentioned are the values that an axiom may name, or single out by a range.
	mentioned = []kb.Expr{number(0), number(1), number(2), kb.Typed("true", boolean), kb.Typed("false", boolean)}
	// Four values stand for all the rest, as no individual needs more than two of them for each property.
	// Each individual has four of its own, so keys ignore them.
	private = []kb.Expr{kb.Plain("w"), kb.Plain("x"), kb.Plain("y"), kb.Plain("z")}
	// shared are the values that keys compare. The last is for the denial of a key.
	shared   = append(slices.Clip(mentioned), kb.Plain("v"))
	universe = slices.Concat(shared, private)
)

func has(property, value kb.Expr) kb.Expr {
	return kb.Named(kb.IRI("has " + property.Text + " " + value.Text))
}

// within reports whether a value is in a data range.
func within(value, dataRange kb.Expr) bool {
	in := func(part kb.Expr) bool { return within(value, part) }
	switch parts := dataRange.Args; dataRange.Op {
	case kb.Name:
		return dataRange.IRI() == kb.AnyLiteral || dataRange.IRI() == value.Datatype()
	case kb.Literal:
		return value.Equal(dataRange)
	case kb.ComplementOf:
		return !in(parts[0])
	case kb.UnionOf, kb.OneOf:
		return slices.ContainsFunc(parts, in)
	case kb.FacetRestriction:
		order, facet := strings.Compare(value.Text, parts[1].Text), parts[0].IRI().Local() // one digit each
		return order == 0 && strings.HasSuffix(facet, "Inclusive") || order > 0 && facet[:3] == "min" || order < 0 && facet[:3] == "max"
	}
	return !slices.ContainsFunc(dataRange.Args, func(part kb.Expr) bool { return !in(part) })
}

// atLeastOf returns the class of those with n values of a property, among some values.
func atLeastOf(n int, property kb.Expr, values []kb.Expr) kb.Expr {
	if n == 0 {
		return thing
	}
	ways := kb.Make(kb.UnionOf)
	for i, v := range values[:max(0, len(values)-n+1)] {
		ways.Args = append(ways.Args, kb.Make(kb.IntersectionOf, has(property, v), atLeastOf(n-1, property, values[i+1:])))
	}
	return ways
}

// lowerClasses rewrites the restrictions on data properties within e.
func lowerClasses(e kb.Expr) kb.Expr {
	if e.Op < kb.SomeValuesFrom || e.Op > kb.ExactCardinality || !isData(e.Args[0]) {
		e.Args = each(e.Args, lowerClasses)
		return e
	}
	counted := slices.DeleteFunc(slices.Clone(universe), func(v kb.Expr) bool {
		return len(e.Args) > 1 && within(v, e.Args[1]) == (e.Op == kb.AllValuesFrom)
	})
	atLeast := func(n uint32) kb.Expr { return atLeastOf(int(n), e.Args[0], counted) }
	switch e.Op {
	case kb.AllValuesFrom:
		return not(atLeast(1))
	case kb.MinCardinality:
		return atLeast(e.N)
	case kb.MaxCardinality:
		return not(atLeast(e.N + 1))
	case kb.ExactCardinality:
		return kb.Make(kb.IntersectionOf, atLeast(e.N), not(atLeast(e.N+1)))
	}
	return atLeast(1)
}

// lower returns axioms without data that together say what a does. Keys keep their data properties.
func lower(a kb.Expr) (axioms []kb.Expr) {
	x := a.Args
	if !isData(x[0]) {
		return []kb.Expr{lowerClasses(a)}
	}
	like := func(op kb.Op, args ...kb.Expr) []kb.Expr { return lower(kb.Make(op, args...)) }
	forEachValue := func(op kb.Op) []kb.Expr {
		return each(universe, func(v kb.Expr) kb.Expr {
			return kb.Make(op, each(x, func(p kb.Expr) kb.Expr { return has(p, v) })...)
		})
	}
	switch a.Op {
	case kb.PropertyAssertion:
		return like(kb.ClassAssertion, has(x[0], x[2]), x[1])
	case kb.NegativePropertyAssertion:
		return like(kb.ClassAssertion, not(has(x[0], x[2])), x[1])
	case kb.PropertyDomain:
		return like(kb.SubClassOf, atLeastOf(1, x[0], universe), x[1])
	case kb.PropertyRange:
		return like(kb.SubClassOf, thing, kb.Make(kb.AllValuesFrom, x...))
	case kb.FunctionalProperty:
		return like(kb.DisjointClasses, each(universe, func(v kb.Expr) kb.Expr { return has(x[0], v) })...)
	case kb.SubPropertyOf:
		return forEachValue(kb.SubClassOf)
	case kb.EquivalentProperties:
		return forEachValue(kb.EquivalentClasses)
	case kb.DisjointProperties:
		return forEachValue(kb.DisjointClasses)
	}
	return []kb.Expr{a}
}
