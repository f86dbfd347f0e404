package stdlib

import (
	"cmp"
	"fmt"
	"slices"

	"tornado/kb"
	"tornado/lang"
	"tornado/lang/prolog"
	"tornado/tableau"
)

// event reads a Query, consistent or axiom(A), or these under ',', ';' and \+.
func (s *Session) event(t lang.Term) (tableau.Event, error) {
	name, args, _ := lang.Callable(t)
	switch {
	case name == "true" && len(args) == 0:
		return tableau.Event{}, nil
	case name == "consistent" && len(args) == 0:
		return tableau.Consistent(), nil
	case name == "axiom" && len(args) == 1:
		return s.presence(args[0])
	case (name == `\+` || name == "not") && len(args) == 1:
		inner, err := s.event(args[0])
		return tableau.Not(inner), err
	case (name == "," || name == ";") && len(args) == 2:
		// A conjunction of thousands is one wide event, not a deep one.
		var terms []lang.Term
		for ok := true; ok; args, ok = lang.Match(t, name, 2) {
			terms, t = append(terms, args[0]), args[1]
		}
		parts, err := s.events(append(terms, t))
		if name == "," {
			return tableau.AllOf(parts...), err
		}
		return tableau.AnyOf(parts...), err
	}
	q, err := s.groundQuery(t)
	return tableau.Holds(q), err
}

func (s *Session) events(terms []lang.Term) (events []tableau.Event, err error) {
	events = make([]tableau.Event, len(terms))
	for i, t := range terms {
		if events[i], err = s.event(t); err != nil {
			return nil, err
		}
	}
	return events, nil
}

// presence is the event that an axiom is in the world. One that the knowledge base lacks is in none.
func (s *Session) presence(axiom lang.Term) (tableau.Event, error) {
	if id, _, ok := s.kb.Lookup(axiom); ok {
		return tableau.Present(id), nil
	}
	if !kb.IsAxiomTerm(axiom) || !lang.Ground(axiom) {
		return tableau.Event{}, s.notAnAxiom(axiom)
	}
	if _, err := s.kb.Query(axiom); err != nil {
		return tableau.Event{}, err
	}
	if text := s.show(axiom); s.firstTime(text) {
		s.warn("%s is not in the knowledge base, so it is in no world", text)
	}
	return tableau.AnyOf(), nil
}

// storedAxiom finds an axiom that has to be in the knowledge base.
func (s *Session) storedAxiom(axiom lang.Term) (kb.ID, error) {
	if !kb.IsAxiomTerm(axiom) || !lang.Ground(axiom) {
		return 0, s.notAnAxiom(axiom)
	}
	id, _, ok := s.kb.Lookup(axiom)
	if ok {
		return id, nil
	}
	if _, err := s.kb.Query(axiom); err != nil {
		return 0, err
	}
	return 0, isoError(fmt.Errorf("%s is not in the knowledge base", s.show(axiom)), "existence_error", lang.Atom("axiom"), axiom)
}

// prob unifies p with the probability of an event given another. An event that is just an open query
// has a solution for each candidate, the likeliest under the evidence first.
func (s *Session) prob(c *prolog.Call, event, evidence, p lang.Term) (prolog.Next, error) {
	given, err := s.event(evidence)
	if err != nil {
		return nil, err
	}
	chance := func(event lang.Term) (tableau.Chance, error) {
		e, err := s.event(event)
		if err != nil {
			return tableau.Chance{}, err
		}
		defer s.warnOfCaveats()
		return s.reasoner.Conditional(c.Context(), e, given)
	}
	if _, err := s.asAxiom(event); err != nil || lang.Ground(event) {
		result, err := chance(event)
		if err == nil && !mentionsConsistency(event) && !mentionsConsistency(evidence) {
			s.warnOfShare(result)
		}
		return single(func() (bool, error) { return c.Unify(p, lang.Float(result.P)), nil }), err
	}
	candidates, err := s.candidates(c.Context(), event)
	if err != nil {
		return nil, err
	}
	for i, a := range candidates {
		if candidates[i].chance, err = chance(a.fill(event)); err != nil {
			return nil, err
		}
	}
	candidates = slices.DeleteFunc(candidates, func(a candidate) bool { return a.chance.P == 0 })
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.chance.P, a.chance.P) })
	return s.weighed(c, candidates, p), nil
}

// mentionsConsistency reports whether the user asks about inconsistent worlds, and so needs no warning of them.
func mentionsConsistency(event lang.Term) bool {
	name, args, _ := lang.Callable(event)
	switch name {
	case ",", ";", `\+`, "not":
		return slices.ContainsFunc(args, mentionsConsistency)
	}
	return name == "consistent" || name == "inconsistent_theory"
}
