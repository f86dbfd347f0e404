package horn

import (
	"slices"

	"tornado/tableau/internal/circuit"
	"tornado/tableau/internal/normal"
)

// conceptRules applies all that the fact f, that x has c, can trigger.
func (s *Saturation) conceptRules(x Context, c normal.Concept, f Fact) {
	m := &s.p.Concepts[c]
	for _, rule := range m.Rules {
		s.tryRule(x, rule)
	}
	for _, group := range m.Groups {
		s.disjointRule(membership{x, group}, f)
	}
	if len(m.Passes) > 0 {
		for _, l := range s.nodes[x].links {
			for r := s.links[l].roles; r != none; r = s.facts[r].next {
				if r < f {
					s.passRule(l, r, f, m.Passes)
				}
			}
		}
	}
	if len(m.Passes) > 0 || c == normal.Nothing {
		s.export(x, f)
	}
	for _, same := range s.nodes[x].aliases {
		s.aliasRule(same, f)
	}
	s.keys.due = s.keys.due || c == normal.Named
	switch named := s.nodes[x].named(); {
	case m.Kind == normal.Plain:
	case m.Kind == normal.AtLeast, m.Kind == normal.HasValue && !named && s.p.Individuals[m.Individual].IsData:
		s.existsRule(x, c, f)
	case m.Kind == normal.AtMost:
		s.limitRule(x, f)
	case m.Kind == normal.HasSelf:
		s.relate(s.between(x, x), m.Role, normal.NoAxiom, f)
	case m.Kind == normal.InRange:
		s.rangeRule(x, m, f)
	case m.Kind == normal.HasValue && named:
		s.relate(s.between(x, s.individuals[m.Individual]), m.Role, normal.NoAxiom, f)
	case m.Kind == normal.Equals && named:
		s.equate(x, s.individuals[m.Individual], f)
	case m.Kind == normal.Keyed:
		s.keys.keyed, s.keys.due = append(s.keys.keyed, f), true
	default: // a nominal at a shared context
		s.giveUp(x, f)
	}
}

// gather collects the premises of a rule at x, and reports whether all have had their turn.
func (s *Saturation) gather(x Context, rule *normal.Rule) bool {
	premises := s.scratch.premises[:0]
	for _, c := range rule.Body {
		f := s.turn
		if s.facts[f].claim != says(x, hasConcept, c) {
			if f = s.Find(x, c); f == none || f > s.turn {
				return false
			}
		}
		premises = append(premises, f)
	}
	s.scratch.premises = premises
	return true
}

// tryRule applies a rule if x has its premises.
//
//	A₁(x) : ψ₁  …  Aₙ(x) : ψₙ
//	─────────────────────────  A₁ ⊓ … ⊓ Aₙ ⊑ B : α
//	 B(x) : ψ₁ ∧ … ∧ ψₙ ∧ α
func (s *Saturation) tryRule(x Context, id int32) {
	rule := &s.p.Rules[id]
	if !s.gather(x, rule) {
		return
	}
	heads := rule.Head
	if len(heads) > 1 && s.nodes[x].isData {
		var satisfied bool
		if heads, satisfied = s.possibleRanges(x, heads); satisfied {
			return
		}
	}
	switch len(heads) {
	case 0:
		s.add(x, normal.Nothing, rule.Axiom, s.scratch.premises...)
	case 1:
		s.conclude(x, heads[0], rule.Axiom, s.scratch.premises...)
	default:
		if s.firstChoice > 0 {
			s.casesRule(x, rule, heads)
		} else {
			s.choices = append(s.choices, choice{x, rule, heads})
		}
	}
}

// A choice is a rule with several conclusions whose premises hold.
type choice struct {
	at    Context
	rule  *normal.Rule
	heads []normal.Concept
}

// guessDisjunct derives the conclusion that is least likely to lead anywhere.
func (s *Saturation) guessDisjunct(c choice) {
	risk := func(head normal.Concept) int {
		switch m := &s.p.Concepts[head]; {
		case s.Find(c.at, head) != none:
			return 0
		case m.Kind == normal.Plain && m.Class == "", m.Kind == normal.AtLeast:
			return 1
		case m.Kind == normal.Plain:
			return 2
		}
		return 3
	}
	head := slices.MinFunc(c.heads, func(a, b normal.Concept) int { return risk(a) - risk(b) })
	s.gather(c.at, c.rule)
	s.add(c.at, head, circuit.Guess, s.scratch.premises...)
}

// possibleRanges drops the ranges that a data node cannot be in, or reports that it is in one in any case.
func (s *Saturation) possibleRanges(x Context, heads []normal.Concept) (possible []normal.Concept, satisfied bool) {
	n := &s.nodes[x]
	own := s.p.Concepts[n.filler].Set
	for _, c := range heads {
		switch set := s.p.Concepts[c].Set; {
		case set != nil && n.named() && s.p.Individuals[n.individual].Value != nil:
			if set.Contains(*s.p.Individuals[n.individual].Value) {
				return nil, true
			}
		case set != nil && own != nil && own.And(set.Not()).Empty():
			return nil, true
		case set == nil || own == nil || !own.And(*set).Empty():
			possible = append(possible, c)
		}
	}
	return possible, false
}

func (s *Saturation) rangeRule(x Context, m *normal.Meaning, f Fact) {
	n := &s.nodes[x]
	if !n.isData {
		return
	}
	if n.named() && s.p.Individuals[n.individual].Value != nil {
		if !m.Set.Contains(*s.p.Individuals[n.individual].Value) {
			s.add(x, normal.Nothing, normal.NoAxiom, f)
		}
		return
	}
	values := *m.Set
	if n.values != nil {
		values = values.And(*n.values)
	}
	// Which of the ranges conflict is for the search to find.
	if n.values = &values; values.Empty() {
		s.giveUp(x, f)
	}
}

// A membership stands for the concepts of one disjoint group at one context.
type membership struct {
	at    Context
	group int32
}

func (s *Saturation) disjointRule(key membership, f Fact) {
	others := s.members[key]
	for _, g := range others {
		s.add(key.at, normal.Nothing, s.p.Groups[key.group], f, g)
	}
	s.members[key] = append(others, f)
}

// equate derives that two individuals are the same.
func (s *Saturation) equate(x, y Context, premises ...Fact) {
	a, b := &s.p.Individuals[s.nodes[x].individual], &s.p.Individuals[s.nodes[y].individual]
	switch {
	case x == y:
	case a.Value != nil && b.Value != nil:
		s.add(x, normal.Nothing, normal.NoAxiom, premises...)
	case a.IsData || b.IsData:
		s.giveUp(x, premises...)
	default:
		s.relate(s.between(x, y), normal.Same, normal.NoAxiom, premises...)
	}
}

// aliasRule lets a concept flow to an equal individual. Closing equality under transitivity would be quadratic.
//
//	C(x) : ψ   x ≈ y : φ
//	────────────────────
//	    C(y) : ψ ∧ φ
func (s *Saturation) aliasRule(same, f Fact) {
	if c := s.facts[f].concept(); s.travels[c] && c != normal.Thing && c != normal.Nothing && s.p.Concepts[c].Kind != normal.Equals {
		s.add(s.links[s.facts[same].owner].to, c, normal.NoAxiom, f, same)
	}
}

// letTravel begins to copy a concept to aliases. Until now they have all derived it from what was copied.
func (s *Saturation) letTravel(c normal.Concept) {
	s.travels[c] = true
	for f := s.byConcept[c]; f != none; f = s.facts[f].next {
		for _, same := range s.nodes[s.facts[f].owner].aliases {
			if f <= s.turn {
				s.aliasRule(same, f)
			}
		}
	}
}
