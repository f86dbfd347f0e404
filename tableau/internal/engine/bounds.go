package engine

import (
	"context"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/circuit"
)

// bounds turns what is learnt about one job into bounds on the probability of the whole query.
type bounds struct {
	p         func(kb.ID) float64
	report    func(low, high float64)
	low, high float64

	lower, upper bool    // which kinds of bound on the present job say something about the query
	nearby       int     // how many axioms the best lower bound on a circuit has used
	inconsistent float64 // the probability of the worlds that the job need not refute
}

// expect says what bounds on the next jobs are good for. It does nothing on a nil receiver.
func (b *bounds) expect(lower, upper bool, inconsistent *Worlds) {
	if b == nil {
		return
	}
	b.lower, b.upper = true, false
	if inconsistent != nil && inconsistent.F != bdd.False {
		b.inconsistent = b.probability(*inconsistent)
		b.note(b.inconsistent, false)
	}
	b.lower, b.upper = lower, upper
}

func (b *bounds) probability(w Worlds) float64 {
	chances := make([]float64, len(w.Axioms))
	for v, id := range w.Axioms {
		chances[v] = b.p(id)
	}
	return w.M.Probability(w.F, chances)
}

func (b *bounds) note(bound float64, upper bool) {
	// Monotone events are never negatively correlated (Harris), so independence is the worst case for their union.
	switch either := bound + b.inconsistent*(1-bound); {
	case upper && b.upper && either < b.high:
		b.high = max(either, b.low)
	case !upper && b.lower && bound > b.low:
		b.low = min(bound, b.high)
	default:
		return
	}
	b.report(b.low, b.high)
}

// estimate bounds a circuit whose labels have reached some number of nodes, with about as much effort again.
func (b *bounds) estimate(ctx context.Context, c *circuit.Circuit, root circuit.Gate, nodes int) {
	for next := max(8, b.nearby+b.nearby/4); next < len(c.Axioms()); next += next / 4 {
		bound, err := circuit.Nearby(ctx, c, root, b.p, next, nodes)
		if err != nil {
			break
		}
		b.nearby = next
		b.note(bound, false)
	}
	for _, upper := range [...]bool{false, true} {
		if bound, err := circuit.Bound(ctx, c, root, b.p, max(16, nodes/(4*c.Size())), upper); err == nil {
			b.note(bound, upper)
		}
	}
}
