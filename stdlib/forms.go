package stdlib

import (
	"context"
	"slices"

	"tornado/kb"
	"tornado/lang"
	"tornado/lang/prolog"
	"tornado/tableau"
)

// defineForms defines the five forms of each of TRILL's five queries, and the modes.
func (s *Session) defineForms() {
	for _, f := range forms {
		n := f.arity
		s.generator(f.name, n, func(c *prolog.Call, args []lang.Term) (prolog.Next, error) {
			return s.holds(c, f.ask(args))
		})
		s.generator(f.name, n+1, func(c *prolog.Call, args []lang.Term) (prolog.Next, error) {
			return s.explain(c, f.name, f.ask(args), args[n], searchOptions{})
		})
		s.generator(f.name, n+2, func(c *prolog.Call, args []lang.Term) (prolog.Next, error) {
			options, err := s.searchOptions(args[n+1])
			if err != nil {
				return nil, err
			}
			return s.explain(c, f.name, f.ask(args), args[n], options)
		})
		s.generator("all_"+f.name, n+1, func(c *prolog.Call, args []lang.Term) (prolog.Next, error) {
			return s.explain(c, f.name, f.ask(args), args[n], searchOptions{list: true})
		})
		s.generator("prob_"+f.name, n+1, func(c *prolog.Call, args []lang.Term) (prolog.Next, error) {
			return s.weigh(c, f.ask(args), args[n])
		})
	}
	s.generator("entails", 1, func(c *prolog.Call, args []lang.Term) (prolog.Next, error) { return s.holds(c, args[0]) })

	for _, mode := range []lang.Atom{"trill", "tornado", "trillp"} {
		s.command(mode, 0, func(*prolog.Call, []lang.Term) error { return s.setMode(mode) })
	}
	s.command("set_algorithm", 1, func(_ *prolog.Call, args []lang.Term) error { return s.setMode(args[0]) })
	s.command("init_trill", 1, func(_ *prolog.Call, args []lang.Term) error {
		if err := s.setMode(args[0]); err != nil {
			return err
		}
		s.kb.Clear()
		return nil
	})
	s.command("set_tableau_expansion_rules", 2, func(*prolog.Call, []lang.Term) error {
		s.note("set_tableau_expansion_rules/2 changes nothing: every rule is always in force")
		return nil
	})
}

func (s *Session) setMode(mode lang.Term) error {
	switch mode {
	case lang.Atom("trill"), lang.Atom("tornado"), lang.Atom("trillp"):
		s.formulas = mode == lang.Atom("trillp")
		return nil
	}
	return s.badArgument("mode", mode, "trill, tornado or trillp")
}

// holds answers yes or no, or gives the candidates of an open query.
func (s *Session) holds(c *prolog.Call, query lang.Term) (prolog.Next, error) {
	ctx := c.Context()
	if !lang.Ground(query) {
		candidates, err := s.candidates(ctx, query)
		if len(candidates) > 0 {
			s.warnOfConflict(ctx)
		}
		return among(candidates, func(a candidate) (bool, error) {
			a.bind(c)
			return true, nil
		}), err
	}
	q, err := s.groundQuery(query)
	if err != nil {
		return nil, err
	}
	return single(func() (bool, error) {
		entailed, err := s.reasoner.Entails(ctx, q)
		if !entailed || err != nil {
			s.warnOfCaveats()
			return false, err
		}
		if s.warnOfNewCaveats(); !isInconsistency(q) { // a yes cannot be too low
			s.warnOfConflict(ctx)
		}
		return true, nil
	}), nil
}

// weigh unifies p with the probability of a query, or of each candidate of an open one.
func (s *Session) weigh(c *prolog.Call, query, p lang.Term) (prolog.Next, error) {
	if !lang.Ground(query) {
		candidates, err := s.candidates(c.Context(), query)
		return s.weighed(c, candidates, p), err
	}
	q, err := s.groundQuery(query)
	if err != nil {
		return nil, err
	}
	return single(func() (bool, error) {
		value, err := s.probability(c.Context(), q)
		return err == nil && c.Unify(p, lang.Float(value)), err
	}), nil
}

func (s *Session) weighed(c *prolog.Call, candidates []candidate, p lang.Term) prolog.Next {
	candidates = slices.DeleteFunc(candidates, func(a candidate) bool { return a.impossible })
	return among(candidates, func(a candidate) (bool, error) {
		s.warnOfShare(a.chance)
		a.bind(c)
		return c.Unify(p, lang.Float(a.chance.P)), nil
	})
}

// probability computes the probability of a query, and gives the warnings that go with it.
func (s *Session) probability(ctx context.Context, q kb.Expr) (float64, error) {
	chance, err := s.reasoner.Probability(ctx, q)
	s.warnOfCaveats()
	if err == nil && !isInconsistency(q) {
		s.warnOfShare(chance)
	}
	return chance.P, err
}

// formula returns the pinpointing formula as TRILL^P writes it, with a connective outermost.
func (s *Session) formula(ctx context.Context, q kb.Expr) (t lang.Term, entailed bool, err error) {
	f, err := s.reasoner.Formula(ctx, q)
	s.warnOfCaveats()
	if err != nil {
		return nil, false, err
	}
	if f.Op == tableau.Leaf {
		f = tableau.Formula{Op: tableau.And, Parts: []tableau.Formula{f}}
	}
	return s.formulaTerm(f), f.Op == tableau.And || len(f.Parts) > 0, nil
}

func (s *Session) formulaTerm(f tableau.Formula) lang.Term {
	if f.Op == tableau.Leaf {
		return s.termOf(s.kb.Axiom(f.Axiom))
	}
	parts := make([]lang.Term, len(f.Parts))
	for i, part := range f.Parts {
		parts[i] = s.formulaTerm(part)
	}
	if f.Op == tableau.And {
		return lang.NewCompound("*", lang.List(parts...))
	}
	return lang.NewCompound("+", lang.List(parts...))
}
