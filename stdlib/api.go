package stdlib

import (
	"context"
	"iter"

	"tornado/kb"
	"tornado/lang"
	"tornado/tableau"
)

// Load reads a file in any syntax, replacing what it gave before. A file with errors changes nothing, and
// the error is then a [lang.Diagnostics] that lists them all, or a single [lang.Diagnostic].
func (s *Session) Load(ctx context.Context, path string) error {
	ctx = s.startWatch(ctx, &watch{}) // the limits are for queries and directives
	defer s.endWatch()
	return guarded(func() error { return s.consult(ctx, lang.Atom(path), true) })
}

// Add adds an axiom, such as "subClassOf(cat, pet)" or "0.6 :: subClassOf(cat, pet)".
func (s *Session) Add(ctx context.Context, axiom string) error {
	clause, err := lang.Parse("", axiom, s.machine.Ops)
	if err != nil {
		return err
	}
	return s.limited(ctx, func(context.Context) error { return s.addAxioms(clause.Term) })
}

// Probability returns the probability of a query without variables, such as "instanceOf(pet, tom)" or
// any logical axiom. If a limit stops it, the error is a [*tableau.LimitError] with the bounds reached.
func (s *Session) Probability(ctx context.Context, query string) (p float64, err error) {
	q, err := s.parseQuery(query)
	if err != nil {
		return 0, err
	}
	err = s.limited(ctx, func(ctx context.Context) (err error) {
		p, err = s.probability(ctx, q)
		return err
	})
	return p, err
}

// Explanations gives the minimal sets of axioms from which a query follows, finding each when the loop
// asks for it. The axioms are written as the shell shows them. An error is the last item.
func (s *Session) Explanations(ctx context.Context, query string) iter.Seq2[[]string, error] {
	return func(yield func([]string, error) bool) {
		q, err := s.parseQuery(query)
		if err != nil {
			yield(nil, err)
			return
		}
		cursor := s.reasoner.Explanations(q)
		for {
			var set tableau.AxiomSet
			var found bool
			var axioms []lang.Term
			err := s.limited(ctx, func(ctx context.Context) (err error) {
				defer s.warnOfCaveats()
				if set, found, err = cursor.Next(ctx); err == nil {
					axioms, err = s.axiomTerms(set.Axioms)
				}
				return err
			})
			if err != nil {
				yield(nil, err)
				return
			}
			texts := make([]string, len(axioms))
			for i, axiom := range axioms {
				texts[i] = lang.Style{Quoted: true}.Format(s.Shorten(axiom))
			}
			if !found || !yield(texts, nil) {
				return
			}
		}
	}
}

func (s *Session) parseQuery(text string) (kb.Expr, error) {
	clause, err := lang.Parse("", text, s.machine.Ops)
	if err != nil {
		return kb.Expr{}, err
	}
	return s.groundQuery(clause.Term)
}
