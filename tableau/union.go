package tableau

import (
	"cmp"
	"context"
	"slices"

	"tornado/bdd"
	"tornado/kb"
)

// ProbabilityOfAny returns the probability that all the axioms of at least one of the sets are true. For
// all the explanations of a query, that is the query's probability.
func (r *Reasoner) ProbabilityOfAny(ctx context.Context, sets []AxiomSet) (p float64, err error) {
	s := r.follow()
	var terms [][]kb.ID
	for _, set := range sets {
		if slices.ContainsFunc(set.Axioms, func(id kb.ID) bool { return r.kb.Axiom(id) == nil }) {
			return 0, ErrStale
		}
		terms = append(terms, slices.DeleteFunc(slices.Clone(set.Axioms), func(id kb.ID) bool { return s.p[id] == 1 }))
	}
	variables, weights := map[kb.ID]bdd.Var{}, []float64{}
	for v, id := range arrange(terms) {
		variables[id], weights = bdd.Var(v), append(weights, s.p[id])
	}

	defer bdd.Recover(&err)
	m := bdd.New(len(weights))
	m.Limit(ctx, r.MaxNodes)
	// The sum is a binary counter of partial disjunctions, so that those joined are of like size.
	var sum []bdd.Ref
	tidyAt := 1 << 16
	for i, term := range terms {
		factors := make([]bdd.Ref, len(term))
		for j, id := range term {
			factors[j] = m.Var(variables[id])
		}
		f := m.AndAll(factors)
		for carry := i; carry&1 == 1; carry >>= 1 {
			f, sum = m.Or(f, sum[len(sum)-1]), sum[:len(sum)-1]
		}
		if sum = append(sum, f); m.Nodes() > tidyAt {
			if m.Collect(sum); m.Nodes() > tidyAt/2 && m.Nodes() > len(weights)*len(sum) {
				m.Reorder(sum, 0)
			}
			tidyAt = max(tidyAt, 4*m.Nodes())
		}
	}
	return min(1, m.Probability(m.OrAll(sum), weights)), nil
}

// arrange orders the axioms of some sets for a decision diagram, from the leaves up. Those that all share
// go first, where they are needed only once. The others go by the first set that has them and then the last,
// which keeps together the axioms that come and go together.
func arrange(sets [][]kb.ID) (order []kb.ID) {
	type span struct{ first, last, count int }
	spans := map[kb.ID]span{}
	for i, set := range sets {
		for _, id := range set {
			s := spans[id]
			if s.count == 0 {
				s.first, order = i, append(order, id)
			}
			if s.last, s.count = i, s.count+1; s.count == len(sets) {
				s.first = -1
			}
			spans[id] = s
		}
	}
	slices.SortStableFunc(order, func(a, b kb.ID) int {
		return cmp.Or(cmp.Compare(spans[a].first, spans[b].first), cmp.Compare(spans[a].last, spans[b].last))
	})
	return order
}
