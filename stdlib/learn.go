package stdlib

import (
	"math"

	"tornado/kb"
	"tornado/lang"
	"tornado/lang/prolog"
	"tornado/stdlib/internal/report"
	"tornado/tableau"
)

// learnOptions are the options of learn/3.
type learnOptions struct {
	tableau.LearnOptions
	likelihood, history []lang.Term // to unify with the results
}

func (s *Session) learn(c *prolog.Call, args []lang.Term) (bool, error) {
	var examples [2][]lang.Term
	var events [2][]tableau.Event
	for i := range examples {
		var err error
		if examples[i], err = s.list(args[i], "a list of queries"); err != nil {
			return false, err
		}
		if events[i], err = s.events(examples[i]); err != nil {
			return false, err
		}
	}
	options, err := s.learnOptions(args[2])
	if err != nil {
		return false, err
	}
	fit, err := s.reasoner.Learn(c.Context(), events[0], events[1], options.LearnOptions)
	s.warnOfCaveats()
	if err != nil {
		return false, err
	}
	history := make([]lang.Term, len(fit.History))
	for i, likelihood := range fit.History {
		history[i] = lang.Float(likelihood)
	}
	if !unifyAll(c, options.likelihood, lang.Float(fit.LogLikelihood)) || !unifyAll(c, options.history, lang.List(history...)) {
		return false, nil
	}
	err = s.kb.Edit(func() error {
		for _, estimate := range fit.Probabilities {
			if err := s.setProbability(estimate.Axiom, estimate.P); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return false, err
	}
	s.warnOfImpossible(examples[0], fit.ImpossiblePositives, "hold")
	s.warnOfImpossible(examples[1], fit.ImpossibleNegatives, "fail")
	rounds := report.Count(max(len(fit.History)-1, 0), "iteration")
	if !fit.Converged {
		s.warn("the fit was still improving after %s; iterations(N) allows more", rounds)
	}
	s.note("learnt %s in %s; log-likelihood %.6g", report.Count(len(fit.Probabilities), "probability"), rounds, fit.LogLikelihood)
	return true, nil
}

func (s *Session) warnOfImpossible(examples []lang.Term, impossible []int, outcome string) {
	const shown = 10
	for i, index := range impossible {
		if i == shown {
			s.warn("%d more examples that cannot %s are left out", len(impossible)-shown, outcome)
			return
		}
		s.warn("no probabilities can make the example %s %s; it is left out", s.show(examples[index]), outcome)
	}
}

var learnOptionNames = []string{"history/1", "iterations/1", "log_likelihood/1", "restarts/1", "seed/1", "tolerance/1", "tunable/1"}

func (s *Session) learnOptions(list lang.Term) (o learnOptions, err error) {
	err = s.eachOption(list, learnOptionNames, func(name lang.Atom, args []lang.Term) (err error) {
		switch value := args[0]; name {
		case "tolerance":
			o.Tolerance, err = s.number(value, math.Inf(1), "a tolerance of 0 or more")
			o.Tolerance = max(o.Tolerance, math.SmallestNonzeroFloat64) // zero would mean the default
		case "iterations":
			o.Iterations, err = s.integer(value, 1, "a positive number of iterations")
		case "restarts":
			o.Restarts, err = s.integer(value, 0, "a number of restarts")
		case "seed":
			var seed int
			seed, err = s.integer(value, 0, "a seed of 0 or more")
			o.Seed = uint64(seed)
		case "tunable":
			o.Tunable, err = s.tunable(value)
		case "log_likelihood":
			o.likelihood = append(o.likelihood, value)
		case "history":
			o.history = append(o.history, value)
		}
		return err
	})
	return o, err
}

// tunable finds the axioms of a list. One with variables stands for all the uncertain axioms that it matches.
func (s *Session) tunable(list lang.Term) ([]kb.ID, error) {
	axioms, err := s.list(list, "a list of axioms")
	if err != nil {
		return nil, err
	}
	ids := []kb.ID{} // nil would mean all
	for _, axiom := range axioms {
		if lang.Ground(axiom) {
			id, err := s.storedAxiom(axiom)
			if err != nil {
				return nil, err
			}
			ids = append(ids, id)
			continue
		}
		next := s.matcher(s.kb.Pattern(axiom))
		for m, more := next(); more; m, more = next() {
			if len(s.kb.Axiom(m.id).Probabilities) > 0 {
				ids = append(ids, m.id)
			}
		}
	}
	return ids, nil
}
