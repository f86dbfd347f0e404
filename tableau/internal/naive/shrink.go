package naive

import (
	"iter"
	"slices"

	"tornado/kb"
)

// Shrink returns a case that still fails, from which nothing more can be taken.
func (c Case) Shrink(fails func(Case) bool) Case {
	for smaller := range c.smaller() {
		if _, err := smaller.KB(); err == nil && smaller.Query.Validate() == nil && fails(smaller) {
			return smaller.Shrink(fails)
		}
	}
	return c
}

func (c Case) smaller() iter.Seq[Case] {
	var cases []Case
	for i := range c.Axioms {
		cases = append(cases, Case{slices.Delete(slices.Clone(c.Axioms), i, i+1), slices.Delete(slices.Clone(c.Weights), i, i+1), c.Query})
	}
	for _, q := range simpler(c.Query) {
		cases = append(cases, Case{c.Axioms, c.Weights, q})
	}
	for i, a := range c.Axioms {
		for _, b := range simpler(a) {
			cases = append(cases, Case{replaced(c.Axioms, i, b), c.Weights, c.Query})
		}
		if c.Weights[i] != 1 {
			cases = append(cases, Case{c.Axioms, replaced(c.Weights, i, 1), c.Query})
		}
	}
	return slices.Values(cases)
}

// simpler returns the expressions that differ from e by one step towards a name.
func simpler(e kb.Expr) (results []kb.Expr) {
	switch e.Op {
	case kb.IntersectionOf, kb.UnionOf, kb.ComplementOf, kb.InverseOf:
		results = slices.Clone(e.Args)
	case kb.SomeValuesFrom, kb.AllValuesFrom, kb.MinCardinality, kb.MaxCardinality, kb.ExactCardinality:
		if !isData(e.Args[0]) {
			results = slices.Clone(e.Args[1:])
		}
	}
	for i, arg := range e.Args {
		for _, s := range simpler(arg) {
			results = append(results, kb.Expr{Op: e.Op, N: e.N, Args: replaced(e.Args, i, s)})
		}
	}
	return results
}

func replaced[T any](items []T, i int, item T) []T {
	items = slices.Clone(items)
	items[i] = item
	return items
}
