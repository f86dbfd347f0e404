package stdlib

import (
	"context"
	"fmt"
	"time"

	"tornado/kb"
	"tornado/lang"
	"tornado/lang/prolog"
	"tornado/stdlib/internal/picture"
	"tornado/stdlib/internal/report"
	"tornado/tableau"
)

func (s *Session) draw(c *prolog.Call, args []lang.Term) error {
	path, err := s.filePath(args[1])
	if err != nil {
		return err
	}
	canvas, err := picture.NewCanvas(path)
	if err != nil {
		return err
	}
	graph, err := s.graph(c.Context(), args[0])
	s.warnOfCaveats()
	if err != nil {
		return err
	}
	if err := canvas.Draw(c.Context(), graph); err != nil {
		return err
	}
	if omitted := graph.Omitted(); omitted != "" {
		s.warn("the picture is %s", omitted)
	}
	s.acknowledge("wrote %s", path)
	return nil
}

func (s *Session) graph(ctx context.Context, what lang.Term) (*picture.Graph, error) {
	if what == lang.Atom("hierarchy") {
		h, err := s.hierarchy(ctx)
		if err != nil {
			return nil, err
		}
		return picture.Hierarchy(s.kb, h), nil
	}
	name, args, _ := lang.Callable(what)
	draw := map[lang.Atom]func(context.Context, string, kb.Expr) (*picture.Graph, error){
		"bdd": s.drawBDD, "tableau": s.drawTableau, "why": s.drawProofs,
	}[name]
	if draw == nil || len(args) != 1 {
		return nil, s.badArgument("picture", what, "bdd(Query), tableau(Query), why(Query) or hierarchy")
	}
	q, err := s.groundQuery(args[0])
	if err != nil {
		return nil, err
	}
	return draw(ctx, s.show(args[0]), q)
}

func (s *Session) drawBDD(ctx context.Context, query string, q kb.Expr) (*picture.Graph, error) {
	decisions, root, err := s.reasoner.Diagram(ctx, q)
	if err != nil {
		return nil, err
	}
	return picture.BDD(s.kb, withProbability(query, decisions[root].P), decisions, root), nil
}

func withProbability(query string, p float64) string {
	return fmt.Sprintf("%s has probability %s", query, report.Number(p))
}

func (s *Session) drawTableau(ctx context.Context, query string, q kb.Expr) (*picture.Graph, error) {
	model, entailed, err := s.reasoner.Model(ctx, q)
	if err != nil {
		return nil, err
	}
	title := query + " does not follow: a counter-model"
	if entailed {
		title = query + " follows: denying it ends in a clash"
	}
	var focus []kb.IRI
	q.Walk(func(e kb.Expr) { focus = append(focus, e.IRI()) })
	// The probabilities are a query each, so those of the nodes drawn last give way to a time limit.
	const patience = 2 * time.Second
	brief, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	graph := picture.Tableau(s.kb, title, model, focus, func(assertion kb.Expr) float64 {
		if brief.Err() == nil {
			if chance, err := s.reasoner.Probability(brief, assertion); err == nil {
				return chance.P
			}
		}
		return 0
	})
	return graph, context.Cause(ctx)
}

// drawProofs draws the explanations that why/1 prints, or else a counter-model.
func (s *Session) drawProofs(ctx context.Context, query string, q kb.Expr) (*picture.Graph, error) {
	a, err := s.account(ctx, q)
	if err != nil {
		return nil, err
	}
	if len(a.explanations) == 0 {
		return s.drawTableau(ctx, query, q)
	}
	var all []tableau.Proof
	for _, set := range a.explanations {
		proofs, err := s.reasoner.Proofs(ctx, q, set.Axioms)
		if err != nil {
			return nil, err
		}
		all = append(all, proofs...)
	}
	title := withProbability(query, a.p)
	if a.more {
		title += fmt.Sprintf("\n%d of its explanations", len(a.explanations))
	}
	return picture.Proofs(s.kb, title, all), nil
}
