package engine

import (
	"context"
	"errors"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/circuit"
	"tornado/tableau/internal/horn"
	"tornado/tableau/internal/normal"
)

// labelByCases tries to label a job from a saturation that takes every case. The copies of a shared successor
// may choose differently. Making them choose alike can give too many worlds, and passing up only what holds
// in every case too few, so it reports false unless the two agree.
func (w *worker) labelByCases(ctx context.Context, j job, view View) (worlds Worlds, ok bool, err error) {
	defer func() {
		if errors.Is(err, horn.ErrTooLarge) || errors.Is(err, bdd.ErrBudget) {
			err = nil
		}
		w.cone, w.labels = horn.Cone{}, circuit.Evaluation{}
	}()
	defer bdd.Recover(&err)
	firstChoice := kb.ID(w.e.kb.Len() + 1)
	withChoices := func(id kb.ID) Status {
		if id >= firstChoice {
			return Uncertain
		}
		return view(id)
	}
	j.saturation = horn.ByCases(w.e.program, firstChoice)
	contexts, err := j.saturation.Run(ctx, j.Start)
	if err != nil {
		return worlds, false, err
	}
	if j.at = contexts[0]; !w.e.program.Individuals[j.At].Fresh {
		j.at = j.saturation.Of(j.At)
	}
	roots, err := w.gather(ctx, &j, withChoices, w.refuters(&j))
	if err != nil {
		return worlds, false, err
	}
	c := &w.cone.Circuit
	c.Plan(withChoices, roots[0])
	var found [2]Worlds
	for i, cautious := range [...]bool{false, true} {
		if i == 0 || c.Substitutes() {
			if err := w.labels.Evaluate(ctx, c, circuit.Options{MaxNodes: w.trialNodes(8 * c.Size()), Trial: true, Cautious: cautious}); err != nil {
				return worlds, false, err
			}
		}
		f, possible := w.labels.Label(roots[0])
		if !cautious {
			f = possible
		}
		found[i] = Worlds{w.labels.M, w.labels.ForAllChoices(f), c.Axioms()}.compact(ctx)
	}
	_, fs, _, err := Join(ctx, w.trialNodes(8*c.Size()), found[:]...)
	return found[1], err == nil && fs[0] == fs[1], err
}

// saturable reports whether a saturation can speak to a denial, which it must do without adding to an individual.
func saturable(p *normal.Program, d normal.Denial) bool {
	return len(d.Facts) == 0 && (p.Individuals[d.At].Fresh || d.Start == normal.Thing)
}
