package engine

import (
	"context"
	"slices"

	"tornado/kb"
	"tornado/tableau/internal/normal"
)

// inconsistency is what is known of the worlds without a model. They entail every query, so a job need not look
// for conflicts that have nothing to do with it.
type inconsistency struct {
	overall verdict // on all the axioms together; if they stand, so does every world
	recent  []viewed
}

type viewed struct {
	statuses []Status
	worlds   Worlds
}

const mostViews = 4

func (e *Engine) isInconsistency(j *job) bool {
	return e.program.Individuals[j.At].Fresh && j.Start == normal.Thing && j.Goal == normal.Nothing && len(j.Facts) == 0
}

// wholeJob returns the job that is refuted in the inconsistent worlds.
func (e *Engine) wholeJob(ctx context.Context) (*job, error) {
	jobs, err := e.prepare(ctx, e.program.Anyone(normal.Thing))
	if err != nil {
		return nil, err
	}
	jobs[0].whole = true
	return &jobs[0], nil
}

// conflict returns wholeJob, or nil if every world is consistent.
func (e *Engine) conflict(ctx context.Context) (*job, error) {
	if e.overall == stands {
		return nil, nil
	}
	j, err := e.wholeJob(ctx)
	if err != nil || e.overall == refuted {
		return j, err
	}
	ok, err := e.worker(0).decide(ctx, j, nil)
	switch {
	case err != nil:
		return nil, err
	case ok:
		e.overall = refuted
		return j, nil
	}
	e.overall = stands
	return nil, nil
}

func (e *Engine) isInconsistent(ctx context.Context, view View) (bool, error) {
	j, err := e.conflict(ctx)
	if j == nil || view == nil {
		return j != nil, err
	}
	return e.worker(0).decide(ctx, j, view)
}

func (e *Engine) inconsistentCore(ctx context.Context, view View) ([]kb.ID, bool, error) {
	j, err := e.conflict(ctx)
	if j == nil {
		return nil, false, err
	}
	return e.worker(0).prove(ctx, j, view)
}

// inconsistentWorlds returns worlds that the engine keeps, and that must only be read.
func (e *Engine) inconsistentWorlds(ctx context.Context, view View, b *bounds) (Worlds, error) {
	j, err := e.conflict(ctx)
	if j == nil || view == nil {
		if j != nil {
			return constant(true), nil
		}
		return Worlds{}, err
	}
	statuses := make([]Status, e.kb.Len())
	for id := range e.kb.All() {
		statuses[id] = view(id)
	}
	i := slices.IndexFunc(e.recent, func(v viewed) bool { return slices.Equal(v.statuses, statuses) })
	if i < 0 {
		worlds, err := e.worker(0).label(ctx, j, view, b)
		if err != nil {
			return Worlds{}, err
		}
		i = min(len(e.recent), mostViews-1)
		e.recent = append(e.recent[:i], viewed{statuses, worlds})
	}
	found := e.recent[i]
	copy(e.recent[1:i+1], e.recent)
	e.recent[0] = found
	return found.worlds, nil
}

// Inconsistent returns the worlds that have no model.
func (e *Engine) Inconsistent(ctx context.Context, view View) (_ Worlds, err error) {
	defer e.guard(&err)
	if e.outdated() {
		if err := e.follow(ctx); err != nil {
			return Worlds{}, err
		}
	}
	worlds, err := e.inconsistentWorlds(ctx, view, nil)
	return worlds.clone(ctx), err
}
