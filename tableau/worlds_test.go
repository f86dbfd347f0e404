package tableau

import (
	"context"
	"errors"
	"strings"
	"sync"
	"testing"
	"time"

	"tornado/kb"
	"tornado/tableau/internal/engine"
	"tornado/tableau/internal/naive"
)

// The engine's formula is true in just the worlds where the naive tableau finds that the query follows.
func TestWorlds(t *testing.T) {
	forRandomCases(t, 30, func(x *trial) {
		truth := x.table(x.Query)
		expect := func(what string, w naive.World, got bool) {
			if got != truth[w] {
				failf("%s says %v in the world of axioms %v (from 0)", what, got, axiomsOf(w))
			}
		}
		expect("Entails", x.Whole(), must(x.r.Entails(x.ctx, x.Query)))
		pinpointed, weighed := must(x.r.worlds(x.ctx, x.Query, x.r.pinpointing())), must(x.r.worlds(x.ctx, x.Query, x.r.weighing()))
		for w := range x.Whole() + 1 {
			present := func(id kb.ID) bool { return w.Has(int(id)) }
			if expect("Worlds, with every axiom uncertain,", w, pinpointed.include(present)); x.Weight(w) > 0 {
				expect("Worlds", w, weighed.include(present))
			}
		}
		for w := x.Whole(); w > 0; w = w * 5 / 7 {
			core, entailed, err := x.r.engine.Core(x.ctx, x.Query, only(axiomsOf(w), engine.Certain))
			if expect("Core", w, must(entailed, err)); entailed && (worldOf(core)&^w != 0 || !truth[worldOf(core)]) {
				failf("Core gives %v in the world of axioms %v (from 0)", core, axiomsOf(w))
			}
		}
	})
}

func TestProbability(t *testing.T) {
	forRandomCases(t, 15, func(x *trial) {
		p, inconsistent := x.chance(x.Query), x.chance(Inconsistency())
		got := must(x.r.Probability(x.ctx, x.Query))
		expectNear("the probability", got.P, p)
		expectNear("the inconsistent share", got.Inconsistent, inconsistent)
		decisions, root, err := x.r.Diagram(x.ctx, x.Query)
		expectNear("the diagram's probability", must(decisions, err)[root].P, p)
	})
}

// A fuse is a context that ends after it has been looked at some number of times.
type fuse struct {
	context.Context
	cancel context.CancelFunc
	mu     sync.Mutex
	left   int
}

func newFuse(ctx context.Context, looks int) *fuse {
	f := &fuse{left: looks}
	f.Context, f.cancel = context.WithCancel(ctx)
	return f
}

func (f *fuse) burn() {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.left--; f.left < 0 {
		f.cancel()
	}
}

func (f *fuse) Err() error            { f.burn(); return f.Context.Err() }
func (f *fuse) Done() <-chan struct{} { f.burn(); return f.Context.Done() }

func TestBoundsHoldWhereverTheSearchIsCut(t *testing.T) {
	forRandomCases(t, 10, func(x *trial) {
		p := x.chance(x.Query)
		holds := func(b Interval) {
			if b.Low < 0 || b.High > 1 || b.Low > p && !near(b.Low, p) || b.High < p && !near(b.High, p) {
				failf("%v does not hold %v", b, p)
			}
		}
		// cut reports whether a limit stopped the search. The reasoner must be none the worse for it.
		cut := func(ctx context.Context, maxNodes int) bool {
			r, last := New(x.k), Interval{0, 1}
			r.MaxNodes = maxNodes
			r.Progress = func(b Interval) {
				if holds(b); b.Low < last.Low && !near(b.Low, last.Low) || b.High > last.High && !near(b.High, last.High) {
					failf("the bounds widen from %v to %v", last, b)
				}
				last = b
			}
			chance, err := r.Probability(ctx, x.Query)
			limit, stopped := errors.AsType[*LimitError](err)
			if stopped {
				holds(limit.Bounds)
				r.MaxNodes, r.Progress = 0, nil
				chance, err = r.Probability(x.ctx, x.Query)
			}
			expectNear("the probability", must(chance, err).P, p)
			return stopped
		}
		for looks := 0; cut(newFuse(x.ctx, looks), 0); {
			looks += 1 + looks/4
		}
		for nodes := 1; cut(x.ctx, nodes); {
			nodes *= 2
		}
		holds(must(New(x.k).Bounds(x.ctx, x.Query, 0)))
		if b := must(x.r.Bounds(x.ctx, x.Query, time.Hour)); b.Low != b.High || !near(b.Low, p) {
			failf("with time to spare the bounds are %v, want %v", b, p)
		}
	})
}

func TestLimits(t *testing.T) {
	run(t, func() {
		k := diamonds(50)
		r, q := New(k), ask(k, "subClassOf(b0, b50)")
		r.MaxNodes = 20
		if _, err := r.Probability(t.Context(), q); !errors.Is(err, ErrBudget) || !strings.Contains(err.Error(), "between") {
			failf("with 20 nodes: %v", err)
		}
		if b := must(r.Bounds(t.Context(), q, time.Hour)); b.Low == b.High {
			failf("with 20 nodes the bounds are %v", b)
		}
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if _, err := New(k).Bounds(ctx, q, time.Hour); !errors.Is(err, context.Canceled) {
			failf("once cancelled: %v", err)
		}
	})
}

func TestLimitErrorRoundsOutwards(t *testing.T) {
	for bounds, want := range map[Interval]string{
		{0, 1}:                   "0 and 1",
		{0.25, 0.348}:            "0.25 and 0.348",
		{0.12345699, 0.12345701}: "0.123456 and 0.123458",
		{0.99999999, 0.99999999}: "0.999995 and 1",
	} {
		if got := (&LimitError{ErrBudget, bounds}).Error(); !strings.HasSuffix(got, "between "+want) {
			t.Errorf("%v reads %q, want %s", bounds, got, want)
		}
	}
}
