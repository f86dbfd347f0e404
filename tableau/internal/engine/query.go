package engine

import (
	"context"
	"slices"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/normal"
)

// Worlds returns the worlds in which a query follows, the inconsistent ones included.
func (e *Engine) Worlds(ctx context.Context, q kb.Expr, view View) (Worlds, error) {
	return e.worlds(ctx, q, view, nil)
}

// Bounds is Worlds, and meanwhile reports narrowing bounds on their probability.
func (e *Engine) Bounds(ctx context.Context, q kb.Expr, view View, p func(kb.ID) float64, report func(low, high float64)) (Worlds, error) {
	return e.worlds(ctx, q, view, &bounds{p: p, report: report, high: 1})
}

func (e *Engine) worlds(ctx context.Context, q kb.Expr, view View, b *bounds) (_ Worlds, err error) {
	defer e.guard(&err)
	jobs, err := e.deny(ctx, q)
	if err != nil {
		return Worlds{}, err
	}
	itself := len(jobs) == 1 && e.isInconsistency(&jobs[0])
	b.expect(true, itself, nil)
	inconsistent, err := e.inconsistentWorlds(ctx, view, b)
	if err != nil || itself {
		return inconsistent.clone(ctx), err
	}
	b.expect(len(jobs) == 1, true, &inconsistent)
	return e.worker(0).labelAll(ctx, jobs, view, inconsistent, b)
}

// labelAll returns the worlds in which all the jobs are refuted, and the inconsistent ones.
func (w *worker) labelAll(ctx context.Context, jobs []job, view View, inconsistent Worlds, b *bounds) (Worlds, error) {
	if inconsistent.F == bdd.True {
		return constant(true), nil
	}
	parts := make([]Worlds, len(jobs), len(jobs)+1)
	for i := range jobs {
		var err error
		if parts[i], err = w.label(ctx, &jobs[i], view, b); err != nil {
			return Worlds{}, err
		}
		if parts[i].F == bdd.False {
			return inconsistent.clone(ctx), nil
		}
	}
	if len(parts) == 1 && (inconsistent.F == bdd.False || parts[0].F == bdd.True) {
		return parts[0], nil
	}
	m, fs, axioms, err := Join(ctx, w.e.MaxNodes, append(parts, inconsistent)...)
	if err != nil {
		return Worlds{}, err
	}
	return Worlds{m, m.Or(fs[len(parts)], m.AndAll(fs[:len(parts)])), axioms}.compact(ctx), nil
}

// batch is how many results of WorldsOfEach are held at once.
const batch = 256

// WorldsOfEach calls each with the worlds of every query, in order. It uses all cores.
func (e *Engine) WorldsOfEach(ctx context.Context, qs []kb.Expr, view View, each func(i int, w Worlds) error) (err error) {
	defer e.guard(&err)
	for done := 0; done < len(qs); done += batch {
		parts, err := e.denyEach(ctx, qs[done:min(done+batch, len(qs))])
		if err != nil {
			return err
		}
		inconsistent, err := e.inconsistentWorlds(ctx, view, nil)
		if err != nil {
			return err
		}
		results := make([]Worlds, len(parts))
		err = e.inParallel(len(parts), func(w *worker, i int) (err error) {
			results[i], err = w.labelAll(ctx, parts[i], view, inconsistent, nil)
			return err
		})
		for i := 0; i < len(results) && err == nil; i++ {
			err = each(done+i, results[i])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// denyEach returns the jobs for each query.
func (e *Engine) denyEach(ctx context.Context, qs []kb.Expr) ([][]job, error) {
	if err := e.follow(ctx); err != nil {
		return nil, err
	}
	var denials []normal.Denial
	ends := make([]int, len(qs)+1)
	for i := range qs {
		denials = append(denials, e.program.Deny(&qs[i])...)
		ends[i+1] = len(denials)
	}
	jobs, err := e.prepare(ctx, denials...)
	parts := make([][]job, len(qs))
	for i := 0; i < len(qs) && err == nil; i++ {
		parts[i] = jobs[ends[i]:ends[i+1]]
	}
	return parts, err
}

// Entails reports whether a query follows from all the axioms that are not absent.
func (e *Engine) Entails(ctx context.Context, q kb.Expr, view View) (_ bool, err error) {
	defer e.guard(&err)
	jobs, err := e.deny(ctx, q)
	if err != nil {
		return false, err
	}
	if len(jobs) != 1 || !e.isInconsistency(&jobs[0]) {
		if ok, err := e.worker(0).decideAll(ctx, jobs, view); ok || err != nil {
			return ok, err
		}
	}
	return e.isInconsistent(ctx, view)
}

func (w *worker) decideAll(ctx context.Context, jobs []job, view View) (bool, error) {
	for i := range jobs {
		if ok, err := w.decide(ctx, &jobs[i], view); !ok || err != nil {
			return false, err
		}
	}
	return true, nil
}

// Core is Entails, with the axioms of one proof in ascending order. They need not be a minimal set.
func (e *Engine) Core(ctx context.Context, q kb.Expr, view View) (core []kb.ID, entailed bool, err error) {
	defer e.guard(&err)
	jobs, err := e.deny(ctx, q)
	entailed = err == nil
	for i := 0; i < len(jobs) && entailed; i++ {
		var axioms []kb.ID
		axioms, entailed, err = e.worker(0).prove(ctx, &jobs[i], view)
		core = append(core, axioms...)
	}
	if !entailed && err == nil {
		core, entailed, err = e.inconsistentCore(ctx, view)
	}
	if !entailed || err != nil {
		return nil, false, err
	}
	slices.Sort(core)
	return slices.Compact(core), true, nil
}
