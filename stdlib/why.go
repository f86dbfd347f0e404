package stdlib

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"tornado/kb"
	"tornado/lang"
	"tornado/lang/prolog"
	"tornado/stdlib/internal/report"
	"tornado/tableau"
)

// An account is what why/1 and its picture say about a query that follows.
type account struct {
	p            float64
	explanations []tableau.AxiomSet // none if it does not follow
	more         bool               // there are others, or may be
	sure         bool               // there are
	ranked       bool               // they are the likeliest
}

// account finds the probability of a query and its first few explanations.
func (s *Session) account(ctx context.Context, q kb.Expr) (a account, err error) {
	// Ranking needs the formula over all the axioms, which can be far harder than the probability.
	const patience = 2 * time.Second
	if a.p, err = s.probability(ctx, q); err != nil {
		return a, err
	}
	if a.p == 0 {
		if entailed, err := s.reasoner.Entails(ctx, q); !entailed {
			return a, err
		}
	}
	ranking, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	err = a.gather(ranking, s.newSearch(s.reasoner.BestExplanations(q)))
	if a.ranked = err == nil; ctx.Err() == nil && (ranking.Err() != nil || errors.Is(err, tableau.ErrBudget)) && !a.ranked {
		a.explanations = nil
		err = a.gather(ctx, s.newSearch(s.reasoner.Explanations(q)))
	}
	return a, err
}

func (a *account) gather(ctx context.Context, x *search) error {
	const most = 3
	// After one that is certain, others would add nothing.
	for len(a.explanations) == 0 || len(a.explanations) < most && a.explanations[0].P < 1 {
		set, found, err := x.next(ctx, nil)
		if !found {
			return err
		}
		a.explanations = append(a.explanations, set)
	}
	x.peek(ctx)
	a.more, a.sure = !x.done, x.ahead != nil
	return nil
}

func (s *Session) why(c *prolog.Call, args []lang.Term) error {
	const screens = 100 // lines, after which no further explanation is begun
	ctx, p := c.Context(), s.printer()
	q, err := s.groundQuery(args[0])
	if err != nil {
		return err
	}
	a, err := s.account(ctx, q)
	if err != nil {
		return err
	}
	if len(a.explanations) == 0 {
		return s.whyNot(ctx, args[0], q)
	}
	var out strings.Builder
	fmt.Fprintf(&out, "%s has probability %s.\n", s.show(args[0]), report.Number(a.p))
	for i, set := range a.explanations {
		if strings.Count(out.String(), "\n") > screens {
			a.more, a.sure = true, true
			break
		}
		if len(set.Axioms) == 0 {
			out.WriteString("It is a tautology, and needs no axiom.\n")
			break
		}
		proofs, err := s.reasoner.Proofs(ctx, q, set.Axioms)
		if err != nil {
			return err
		}
		fmt.Fprintf(&out, "\nExplanation %d, with probability %s:\n", i+1, report.Number(set.P))
		for j, proof := range proofs {
			if len(proofs) > 1 {
				fmt.Fprintf(&out, " Part %d of %d:\n", j+1, len(proofs))
			}
			out.WriteString(p.Proof(proof))
		}
	}
	if a.more && !a.ranked && a.explanations[0].P < 1 {
		out.WriteString("\nThese are the first explanations found. Ranking them would take longer.")
	}
	if a.sure {
		out.WriteString("\nThere are more, which best_explanation/3 gives in order.\n")
	} else if a.more {
		out.WriteString("\nThere may be more, which best_explanation/3 gives in order.\n")
	}
	return s.print(out.String())
}

// whyNot sketches a situation in which all the axioms hold and the query does not.
func (s *Session) whyNot(ctx context.Context, query lang.Term, q kb.Expr) error {
	if isInconsistency(q) {
		return s.print("The axioms are consistent, so there is no conflict to show.\n")
	}
	model, omitted, found, err := s.reasoner.CounterModel(ctx, q)
	if err != nil {
		return err
	}
	text := s.show(query) + " does not follow.\n"
	if anyIncomplete(s.reasoner.Caveats()) {
		text = s.show(query) + " does not follow from the axioms that could be used in full.\n"
	}
	if found && len(model.Nodes) > 0 {
		p := s.printer()
		text += "\n" + report.Fill("The axioms allow this situation, in which "+p.Denial(q)+". "+
			"Each individual is in just the named classes given for it.", "", s.width()) + p.Model(model)
	}
	if omitted > 0 {
		text += fmt.Sprintf("  - and %s\n", report.Count(omitted, "more individual"))
	}
	return s.print(text)
}
