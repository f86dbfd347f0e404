package search

import (
	"cmp"
	"slices"

	"tornado/bdd"
	"tornado/tableau/internal/circuit"
)

type memory struct {
	maxNodes int
	room     int // BDD nodes, beyond which the unused ones are collected
	sifted   int // how many were left after the last reordering
	keep     int // lemmas, beyond which some are forgotten
}

// forgetLemmas drops the half of the long lemmas that has gone unused for longest. The number kept grows
// without bound, so the search still ends.
func (s *Solver) forgetLemmas() {
	if len(s.lemmas) < 2000+s.keep {
		return
	}
	s.keep += 300
	slices.SortStableFunc(s.lemmas, func(a, b *Clause) int { return cmp.Compare(a.stamp, b.stamp) })
	for _, c := range s.lemmas[:len(s.lemmas)/2] {
		c.forgotten = len(c.lits) > 3 && c.clashed == bdd.False
	}
	s.lemmas = slices.DeleteFunc(s.lemmas, func(c *Clause) bool { return c.forgotten })
}

// tidy collects unused BDD nodes when there are many, and reorders the variables if the labels are large even
// so. No Ref may be held outside the solver's fields.
func (s *Solver) tidy() {
	least := 1<<16 + 8*len(s.clauses)
	if s.maxNodes > 0 {
		least = min(least, max(s.maxNodes/2, 1024))
	}
	if s.M.Nodes() < max(s.room, least) {
		return
	}
	places := []*bdd.Ref{&s.care, &s.refuted, &s.sure, &s.previous}
	for l := range s.literals {
		places = append(places, &s.literals[l].label, &s.literals[l].base)
	}
	for e := range s.trail {
		places = append(places, &s.trail[e].before)
	}
	for _, c := range slices.Concat(s.clauses, s.lemmas) {
		places = append(places, &c.guard, &c.clashed, &c.pure)
	}
	roots := make([]bdd.Ref, len(places))
	for i, at := range places {
		roots[i] = *at
	}
	bloated := slices.ContainsFunc(s.trail[max(1, len(s.trail)-16):], func(e event) bool { return circuit.Bloated(s.M, s.label(e.lit)) })
	if s.M.Collect(roots); bloated && s.M.Nodes() > max(2*s.sifted, least/8) {
		s.M.Reorder(roots, 0)
		s.sifted = s.M.Nodes()
	}
	for i, at := range places {
		*at = roots[i]
	}
	s.room = 3 * s.M.Nodes()
}
