package naive

import (
	"fmt"
	"slices"

	"tornado/kb"
)

var (
	thing   = kb.Named(kb.Thing)
	nothing = kb.Named(kb.Nothing)
)

func not(c kb.Expr) kb.Expr     { return kb.Make(kb.ComplementOf, c) }
func inverse(p kb.Expr) kb.Expr { return kb.Make(kb.InverseOf, p) }
func fresh(i int) kb.Expr       { return kb.Named(kb.IRI(fmt.Sprint("_:fresh", i))) }

// denials returns the ways in which q could be false, each as assertions. The query follows from a set of
// axioms when every one of them is inconsistent with it. There are none for a query that is not supported.
func denials(q kb.Expr) (ways [][]kb.Expr) {
	x, y, z, a := fresh(0), fresh(1), fresh(2), q.Args
	deny := func(assertions ...kb.Expr) { ways = append(ways, assertions) }
	like := func(op kb.Op, args ...kb.Expr) { ways = append(ways, denials(kb.Make(op, args...))...) }
	is := func(c, i kb.Expr) kb.Expr { return kb.Make(kb.ClassAssertion, c, i) }
	link := func(p, i, j kb.Expr) kb.Expr { return kb.Make(kb.PropertyAssertion, p, i, j) }
	noLink := func(p, i, j kb.Expr) kb.Expr { return kb.Make(kb.NegativePropertyAssertion, p, i, j) }
	switch q.Op {
	case kb.SubClassOf:
		deny(is(a[0], x), is(not(a[1]), x))
	case kb.EquivalentClasses:
		pairs(a, func(c, d kb.Expr) { like(kb.SubClassOf, c, d); like(kb.SubClassOf, d, c) })
	case kb.DisjointClasses:
		pairs(a, func(c, d kb.Expr) { deny(is(c, x), is(d, x)) })
	case kb.DisjointUnion:
		like(kb.EquivalentClasses, a[0], kb.Make(kb.UnionOf, a[1:]...))
		like(kb.DisjointClasses, a[1:]...)
	case kb.SubPropertyOf:
		var path []kb.Expr
		for i, p := range chain(a[0]) {
			path = append(path, link(p, fresh(i), fresh(i+1)))
		}
		deny(append(path, noLink(a[1], x, fresh(len(path))))...)
	case kb.EquivalentProperties:
		pairs(a, func(p, r kb.Expr) { like(kb.SubPropertyOf, p, r); like(kb.SubPropertyOf, r, p) })
	case kb.DisjointProperties:
		pairs(a, func(p, r kb.Expr) { deny(link(p, x, y), link(r, x, y)) })
	case kb.InverseProperties:
		like(kb.EquivalentProperties, a[0], inverse(a[1]))
	case kb.PropertyDomain:
		deny(link(a[0], x, y), is(not(a[1]), x))
	case kb.PropertyRange:
		deny(link(a[0], x, y), is(not(a[1]), y))
	case kb.FunctionalProperty:
		deny(link(a[0], x, y), link(a[0], x, z), kb.Make(kb.DifferentIndividuals, y, z))
	case kb.InverseFunctionalProperty:
		like(kb.FunctionalProperty, inverse(a[0]))
	case kb.ReflexiveProperty:
		deny(noLink(a[0], x, x))
	case kb.IrreflexiveProperty:
		deny(link(a[0], x, x))
	case kb.SymmetricProperty:
		like(kb.SubPropertyOf, a[0], inverse(a[0]))
	case kb.AsymmetricProperty:
		like(kb.DisjointProperties, a[0], inverse(a[0]))
	case kb.TransitiveProperty:
		like(kb.SubPropertyOf, kb.Make(kb.PropertyChain, a[0], a[0]), a[0])
	case kb.HasKey:
		ways = [][]kb.Expr{{is(a[0], x), is(a[0], y), kb.Make(kb.DifferentIndividuals, x, y)}}
		for i, p := range a[1:] {
			soFar := ways
			ways = nil
			for _, member := range sharers(p, []kb.Expr{fresh(2 + i)}) {
				for _, way := range soFar {
					deny(append(slices.Clip(way), is(member, x), is(member, y))...)
				}
			}
		}
	case kb.SameIndividual:
		pairs(a, func(i, j kb.Expr) { deny(kb.Make(kb.DifferentIndividuals, i, j)) })
	case kb.DifferentIndividuals:
		pairs(a, func(i, j kb.Expr) { deny(kb.Make(kb.SameIndividual, i, j)) })
	case kb.ClassAssertion:
		deny(is(not(a[0]), a[1]))
	case kb.PropertyAssertion:
		deny(noLink(a[0], a[1], a[2]))
	case kb.NegativePropertyAssertion:
		deny(link(a[0], a[1], a[2]))
	}
	return ways
}
