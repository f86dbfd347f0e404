package horn

import (
	"tornado/kb"
	"tornado/tableau/internal/normal"
)

// ByCases returns a saturation that takes every case of a disjunction instead of guessing one. A case holds
// under choice variables, which take the IDs from firstChoice on, as in circuit.Circuit. A goal then follows in
// the worlds where it holds for all choices.
//
// That has no search, and so labels thousands of proofs by cases in one pass. It is not the rule, because it
// also derives all that follows from the cases that a search would never try.
func ByCases(p *normal.Program, firstChoice kb.ID) *Saturation {
	s := New(p)
	s.firstChoice, s.nextChoice = firstChoice, firstChoice
	return s
}

// casesRule derives the i-th conclusion where the i-th choice variable is the first that is true.
func (s *Saturation) casesRule(x Context, rule *normal.Rule, heads []normal.Concept) {
	s.guesses++
	rest, _ := s.derive(says(x, isCase, s.nextChoice-s.firstChoice), rule.Axiom, s.scratch.premises...)
	for _, head := range heads[:len(heads)-1] {
		s.add(x, head, s.nextChoice, rest)
		rest, _ = s.derive(says(x, isCase, s.nextChoice-s.firstChoice+1), s.nextChoice+1, rest)
		s.nextChoice += 2
	}
	s.add(x, heads[len(heads)-1], normal.NoAxiom, rest)
}
