package stdlib

import (
	"slices"

	"tornado/kb"
	"tornado/lang"
	"tornado/lang/prolog"
	"tornado/tableau"
)

func (s *Session) defineAnalysis() {
	s.generator("prob", 2, func(c *prolog.Call, args []lang.Term) (prolog.Next, error) {
		return s.prob(c, args[0], lang.Atom("true"), args[1])
	})
	s.generator("prob", 3, func(c *prolog.Call, args []lang.Term) (prolog.Next, error) {
		return s.prob(c, args[0], args[1], args[2])
	})
	s.predicate("learn", 3, s.learn)
	s.analysis("prob_bounds", 4, s.bounds)
	s.analysis("influence", 3, s.influence)
	s.analysis("pinpointing_formula", 2, func(c *prolog.Call, q kb.Expr, args []lang.Term) (prolog.Next, error) {
		formula, _, err := s.formula(c.Context(), q)
		return single(func() (bool, error) { return c.Unify(args[0], formula), nil }), err
	})
	s.analysis("count_explanations", 2, func(c *prolog.Call, q kb.Expr, args []lang.Term) (prolog.Next, error) {
		n, err := s.reasoner.CountExplanations(c.Context(), q)
		s.warnOfCaveats()
		return single(func() (bool, error) { return c.Unify(args[0], lang.Integer(n)), nil }), err
	})
	s.analysis("best_explanation", 3, func(c *prolog.Call, q kb.Expr, args []lang.Term) (prolog.Next, error) {
		return s.stream(c, "best_explanation", s.newSearch(s.reasoner.BestExplanations(q)), args[0], searchOptions{ofEach: args[1:]}), nil
	})
	s.analysis("best_repair", 3, s.repairs)
}

// analysis defines a predicate whose first argument is a Query, which may be open. start gets the others.
func (s *Session) analysis(name lang.Atom, arity int, start func(c *prolog.Call, q kb.Expr, args []lang.Term) (prolog.Next, error)) {
	s.generator(name, arity, func(c *prolog.Call, args []lang.Term) (prolog.Next, error) {
		return s.forEachQuery(c, args[0], func(q kb.Expr) (prolog.Next, error) { return start(c, q, args[1:]) })
	})
}

func (s *Session) bounds(c *prolog.Call, q kb.Expr, args []lang.Term) (prolog.Next, error) {
	within, err := s.seconds(args[0])
	if err != nil {
		return nil, err
	}
	bounds, err := s.reasoner.Bounds(c.Context(), q, within)
	s.warnOfCaveats()
	return single(func() (bool, error) {
		return c.Unify(args[1], lang.Float(bounds.Low)) && c.Unify(args[2], lang.Float(bounds.High)), nil
	}), err
}

func (s *Session) repairs(c *prolog.Call, q kb.Expr, args []lang.Term) (prolog.Next, error) {
	x := s.newSearch(s.reasoner.Repairs(q))
	if err := x.advance(c.Context()); err != nil {
		return nil, err
	}
	if x.done && s.firstTime("no repair") {
		s.note("the certain axioms alone entail this, so no removal of uncertain ones ends it")
	}
	return s.stream(c, "best_repair", x, args[0], searchOptions{ofEach: args[1:]}), nil
}

func (s *Session) influence(c *prolog.Call, q kb.Expr, args []lang.Term) (prolog.Next, error) {
	axiom, effect := args[0], args[1]
	var asked []kb.ID
	if lang.Ground(axiom) {
		id, err := s.storedAxiom(axiom)
		if err != nil {
			return nil, err
		}
		asked = append(asked, id)
	}
	influences, err := s.reasoner.Influences(c.Context(), q, asked...)
	s.warnOfCaveats()
	if err != nil {
		return nil, err
	}
	if asked != nil {
		i := slices.IndexFunc(influences, func(i tableau.Influence) bool { return i.Axiom == asked[0] })
		return single(func() (bool, error) { return c.Unify(effect, lang.Float(influences[i].Effect)), nil }), nil
	}
	answers := make([]lang.Term, len(influences))
	for i, influence := range influences {
		answers[i] = lang.List(s.kb.Axiom(influence.Axiom).Expr.Term(), lang.Float(influence.Effect))
	}
	return c.Each(lang.List(s.kb.Pattern(axiom), effect), answers), nil
}
