package engine

import (
	"context"
	"errors"
	"sync"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/circuit"
	"tornado/tableau/internal/horn"
	"tornado/tableau/internal/normal"
)

// sharedCases is a saturation by cases that serves all the jobs about individuals. The first worker to need it
// brings it up to date.
type sharedCases struct {
	mutex      sync.Mutex
	saturation *horn.Saturation
	tooLarge   bool
	size       int // of the program, when it was last brought up to date
}

// manyFacts is the size of an ABox at which a search for each individual becomes too slow.
const manyFacts = 5000

// prefersCases reports whether a job is better tried by cases before it is searched.
func (e *Engine) prefersCases(j *job) bool {
	return len(e.program.Facts) > manyFacts && j.saturation != nil && !e.program.Individuals[j.At].Fresh
}

func (e *Engine) firstChoice() kb.ID { return kb.ID(e.kb.Len() + 1) }

// moveToCases puts a job in a saturation by cases.
func (e *Engine) moveToCases(ctx context.Context, j *job) error {
	if e.program.Individuals[j.At].Fresh {
		j.saturation = horn.ByCases(e.program, e.firstChoice())
		contexts, err := j.saturation.Run(ctx, j.Start)
		if err == nil {
			j.at = contexts[0]
		}
		return err
	}
	c := e.cases
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.tooLarge {
		return horn.ErrTooLarge
	}
	if s := c.saturation; s == nil || c.size != e.program.Size() {
		if c.saturation = nil; s == nil {
			s = horn.ByCases(e.program, e.firstChoice())
		}
		if _, err := s.Run(ctx); err != nil {
			c.tooLarge = errors.Is(err, horn.ErrTooLarge)
			return err
		}
		s.Group()
		c.saturation, c.size = s, e.program.Size()
	}
	j.saturation, j.at = c.saturation, c.saturation.Of(j.At)
	return nil
}

// labelByCases tries to label a job from a saturation that takes every case. The copies of a shared successor
// may choose differently. Making them choose alike can give too many worlds, and passing up only what holds
// in every case too few, so it reports false unless the two agree.
func (w *worker) labelByCases(ctx context.Context, j job, view View) (worlds Worlds, ok bool, err error) {
	defer func() {
		if errors.Is(err, horn.ErrTooLarge) || errors.Is(err, bdd.ErrBudget) {
			err = nil
		}
		w.unburden()
	}()
	defer bdd.Recover(&err)
	if err := w.e.moveToCases(ctx, &j); err != nil {
		return worlds, false, err
	}
	firstChoice := w.e.firstChoice()
	withChoices := func(id kb.ID) Status {
		if id >= firstChoice {
			return Uncertain
		}
		return view.Of(id)
	}
	roots, err := w.gather(ctx, &j, withChoices, w.refuters(&j))
	if err != nil {
		return worlds, false, err
	}
	c := &w.cone.Circuit
	c.Plan(withChoices, roots[0])
	options := circuit.Options{MaxNodes: w.trialNodes(8 * c.Size()), Trial: true}
	var found [2]Worlds
	for i, cautious := range [...]bool{false, true} {
		if options.Cautious = cautious; !cautious || c.Substitutes() {
			if err := w.labels.Evaluate(ctx, c, options); err != nil {
				return worlds, false, err
			}
		}
		f, possible := w.labels.Label(roots[0])
		if !cautious {
			f = possible
		}
		found[i] = Worlds{w.labels.M, w.labels.ForAllChoices(f), c.Axioms()}.compact(ctx)
	}
	_, fs, _, err := Join(ctx, options.MaxNodes, found[:]...)
	return found[1], err == nil && fs[0] == fs[1], err
}

// decideByCases is labelByCases for the world of all axioms that are not absent, if the job prefers that.
func (w *worker) decideByCases(ctx context.Context, j *job, view View) (verdict, error) {
	if !w.e.prefersCases(j) {
		return unsettled, nil
	}
	worlds, ok, err := w.labelByCases(ctx, *j, func(id kb.ID) Status {
		if view.Of(id) == Absent {
			return Absent
		}
		return Certain
	})
	switch {
	case !ok:
		return unsettled, err
	case worlds.F == bdd.True:
		return refuted, nil
	}
	return stands, nil
}

// saturable reports whether a saturation can speak to a denial, which it must do without adding to an individual.
func saturable(p *normal.Program, d normal.Denial) bool {
	return len(d.Facts) == 0 && (p.Individuals[d.At].Fresh || d.Start == normal.Thing)
}
