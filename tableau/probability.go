package tableau

import (
	"context"
	"errors"
	"fmt"
	"time"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/engine"
)

// ErrBudget reports that a decision diagram needed more nodes than [Reasoner.MaxNodes] allows.
var ErrBudget = bdd.ErrBudget

// A Chance is a probability, with the part of it that comes from inconsistent worlds.
type Chance struct{ P, Inconsistent float64 }

// An Interval holds a probability.
type Interval struct{ Low, High float64 }

// A LimitError reports that a limit stopped the search for a probability.
type LimitError struct {
	Cause  error    // that of the context, or ErrBudget
	Bounds Interval // what was known by then
}

func (e *LimitError) Error() string {
	low, high := e.Bounds.Low, e.Bounds.High
	// Six digits are enough to read, once rounded outwards; the margin is at least half a unit in the last.
	const margin = 5e-6
	if fmt.Sprintf("%.6g", low) != fmt.Sprintf("%.12g", low) {
		low *= 1 - margin
	}
	if fmt.Sprintf("%.6g", high) != fmt.Sprintf("%.12g", high) {
		high = min(1, high*(1+margin))
	}
	return fmt.Sprintf("%v; the probability is between %.6g and %.6g", e.Cause, low, high)
}

func (e *LimitError) Unwrap() error { return e.Cause }

// Probability returns the total probability of the worlds in which q follows. If ctx or the node budget
// stops it, the error is a [*LimitError].
func (r *Reasoner) Probability(ctx context.Context, q kb.Expr) (Chance, error) {
	bounds, err := r.narrow(ctx, q)
	chance := Chance{P: bounds.Low}
	if err == nil && chance.P > 0 {
		chance.Inconsistent, err = r.inconsistentShare(ctx)
		chance.Inconsistent = min(chance.Inconsistent, chance.P) // which only rounding could exceed
	}
	if err == nil {
		return chance, nil
	}
	if ctx.Err() != nil || errors.Is(err, ErrBudget) {
		err = &LimitError{err, bounds}
	}
	return Chance{}, err
}

// Bounds returns an interval that holds the probability of q. Its ends are equal unless the time or the
// node budget ran out, neither of which is an error.
func (r *Reasoner) Bounds(ctx context.Context, q kb.Expr, within time.Duration) (Interval, error) {
	timed, cancel := context.WithTimeout(ctx, within)
	defer cancel()
	bounds, err := r.narrow(timed, q)
	if ctx.Err() == nil && (timed.Err() != nil || errors.Is(err, ErrBudget)) {
		err = nil
	}
	return bounds, err
}

// narrow closes in on the probability of q. The bounds hold even if there is an error.
func (r *Reasoner) narrow(ctx context.Context, q kb.Expr) (Interval, error) {
	s, in, bounds := r.follow(), r.weighing(), Interval{0, 1}
	w, err := r.recall(ctx, q, in, func() (engine.Worlds, error) {
		return r.engine.Bounds(ctx, q, in.view, func(id kb.ID) float64 { return s.p[id] }, func(low, high float64) {
			if bounds = (Interval{low, high}); r.Progress != nil {
				r.Progress(bounds)
			}
		})
	})
	if err != nil {
		return bounds, err
	}
	p := s.probability(w)
	return Interval{p, p}, nil
}

func (r *Reasoner) inconsistentShare(ctx context.Context) (float64, error) {
	w, err := r.inconsistentWorlds(ctx, r.weighing())
	if err != nil {
		return 0, err
	}
	return r.state.probability(w), nil
}

func (s *state) probability(w worlds) float64 { return min(1, w.Probability(s.p).Float()) }
