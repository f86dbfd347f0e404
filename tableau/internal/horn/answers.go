package horn

import (
	"iter"

	"tornado/tableau/internal/normal"
)

// Guessed reports whether any derivation is a guess. If none is, every fact follows from all the axioms.
func (s *Saturation) Guessed() bool { return s.guesses > 0 }

// Of returns the context of an individual that is not fresh.
func (s *Saturation) Of(a normal.Individual) Context { return s.individuals[a] }

// Clashes returns the clashes at individuals.
func (s *Saturation) Clashes() []Fact { return s.clashes }

// ClashesNear returns those of Clashes that may bear on an individual.
func (s *Saturation) ClashesNear(a normal.Individual) []Fact {
	var near []Fact
	for _, f := range s.clashes {
		if n := &s.nodes[s.facts[f].owner]; n.isData || s.p.Component(n.individual) == s.p.Component(a) {
			near = append(near, f)
		}
	}
	return near
}

// Concepts yields the concepts of a context, with their facts.
func (s *Saturation) Concepts(x Context) iter.Seq2[normal.Concept, Fact] {
	return func(yield func(normal.Concept, Fact) bool) {
		for _, e := range s.nodes[x].facts {
			if c := (claim{key: e.key}); c.sort() == hasConcept && !yield(c.concept(), e.fact) {
				return
			}
		}
	}
}

// Holders yields the individuals that have a concept, with their facts.
func (s *Saturation) Holders(c normal.Concept) iter.Seq2[normal.Individual, Fact] {
	return func(yield func(normal.Individual, Fact) bool) {
		for f := s.byConcept[c]; f != none; f = s.facts[f].next {
			if n := &s.nodes[s.facts[f].owner]; n.named() && !yield(n.individual, f) {
				return
			}
		}
	}
}

// Literals returns the literals to which an individual has an edge. It reports false if the individual also has
// data values that no literal names.
func (s *Saturation) Literals(a normal.Individual) (literals []normal.Individual, all bool) {
	for _, id := range s.nodes[s.Of(a)].links {
		if l := &s.links[id]; s.nodes[l.to].isData && !l.isDirect() {
			return nil, false
		} else if s.nodes[l.to].isData {
			literals = append(literals, s.nodes[l.to].individual)
		}
	}
	return literals, true
}
