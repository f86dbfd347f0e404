package engine

import (
	"context"
	"errors"

	"tornado/bdd"
	"tornado/tableau/internal/circuit"
	"tornado/tableau/internal/search"
)

// label returns the worlds in which a job is refuted.
func (w *worker) label(ctx context.Context, j *job, view View, b *bounds) (Worlds, error) {
	if view == nil {
		ok, err := w.decide(ctx, j, nil)
		return constant(ok), err
	}
	if j.saturation != nil {
		if worlds, ok, err := w.labelCone(ctx, j, view, b); ok || err != nil {
			return worlds, err
		}
	}
	if !w.e.prefersCases(j) {
		worlds, err := w.labelBySearch(ctx, j, view, b, saturable(w.e.program, j.Denial))
		if !errors.Is(err, search.ErrBulky) {
			return worlds, err
		}
	}
	if worlds, ok, err := w.labelByCases(ctx, *j, view); ok || err != nil {
		return worlds, err
	}
	return w.labelBySearch(ctx, j, view, b, false)
}

func (w *worker) labelBySearch(ctx context.Context, j *job, view View, b *bounds, modest bool) (Worlds, error) {
	t := w.tableau(ctx, j, view, search.Label)
	if t.Modest = modest; b != nil {
		t.Report = func(f bdd.Ref, upper bool) { b.note(b.probability(Worlds{t.M, f, t.Axioms}), upper) }
	}
	f, err := t.Solve()
	if err != nil {
		return Worlds{}, err
	}
	return Worlds{t.M, f, t.Axioms}.compact(ctx), nil
}

// trialNodes returns the budget for labels that may well be of no use, given the size of their circuit.
func (w *worker) trialNodes(size int) int {
	if nodes := 50_000 + 30*size; w.e.MaxNodes == 0 || nodes < w.e.MaxNodes {
		return nodes
	}
	return w.e.MaxNodes
}

// labelCone reports false if the worlds depend on a guess of the saturation.
func (w *worker) labelCone(ctx context.Context, j *job, view View, b *bounds) (worlds Worlds, ok bool, err error) {
	facts := w.refuters(j)
	if len(facts) == 0 {
		return constant(false), true, nil
	}
	roots, err := w.gather(ctx, j, view, facts)
	if err != nil {
		return worlds, false, err
	}
	c, root, options := &w.cone.Circuit, roots[0], circuit.Options{MaxNodes: w.e.MaxNodes}
	if c.Guesses() {
		options.MaxNodes = w.trialNodes(c.Size())
		if err := w.decideCone(ctx, root); err != nil || w.verdict(root) == unsettled {
			return worlds, false, err
		}
	}
	if b != nil {
		options.Strained = func(nodes int) { b.estimate(ctx, c, root, nodes) }
	}
	c.Plan(view, root)
	if err := w.labels.Evaluate(ctx, c, options); err != nil {
		if w.labels = (circuit.Evaluation{}); c.Guesses() && errors.Is(err, bdd.ErrBudget) {
			err = nil
		}
		return worlds, false, err
	}
	sure, possible := w.labels.Label(root)
	if ok = sure == possible; ok {
		worlds = Worlds{w.labels.M, sure, c.Axioms()}.compact(ctx)
	}
	w.unburden()
	return worlds, ok, nil
}

// unburden lets go of labels that take too much memory to hold on to.
func (w *worker) unburden() {
	if w.labels.M != nil && w.labels.M.Nodes() > 1<<20 {
		w.labels = circuit.Evaluation{}
	}
}
