package circuit

import (
	"context"
	"slices"

	"tornado/bdd"
	"tornado/kb"
)

// Bound returns a bound on the probability of a root that rests on no guess, using labels of at most size
// nodes. Gates are monotone, so weakening or strengthening each label does the same to the result.
func Bound(ctx context.Context, c *Circuit, root Gate, p func(kb.ID) float64, size int, upper bool) (bound float64, err error) {
	defer bdd.Recover(&err)
	var e Evaluation
	e.start(ctx, c, len(c.axioms))
	chances := e.chances(p)
	e.singly = true
	e.adjust = func(f bdd.Ref) bdd.Ref { return e.M.Trim(f, chances, size, upper) }
	room := 1 << 18
	err = e.run(func(block []Gate, at int) error {
		if e.M.Nodes() > room {
			e.release(at)
			room = max(room, 2*e.M.Nodes())
		}
		if upper {
			return e.settle(block)
		}
		// Any number of sweeps gives a lower bound, and trimmed ones need not come to rest.
		for range min(len(block), 3) {
			for _, g := range block {
				e.update(g)
			}
		}
		return nil
	})
	low, high := e.Label(root)
	if upper {
		low = high
	}
	return e.M.Probability(low, chances), err
}

func (e *Evaluation) chances(p func(kb.ID) float64) []float64 {
	chances := slices.Repeat([]float64{0.5}, e.M.Vars())
	for v, id := range e.c.axioms {
		chances[v] = p(id)
	}
	return chances
}

// Nearby returns a lower bound on the probability of a root: that which it has from the given number of axioms
// nearest to its first proof. In a network that does far better than Bound, whose losses add up along each path.
func Nearby(ctx context.Context, c *Circuit, root Gate, p func(kb.ID) float64, axioms, maxNodes int) (bound float64, err error) {
	defer bdd.Recover(&err)
	var e Evaluation
	e.start(ctx, c, len(c.axioms))
	last := slices.Sorted(slices.Values(c.born))[axioms-1]
	for _, born := range c.born {
		e.omitted = append(e.omitted, born > last)
	}
	e.M.Limit(ctx, maxNodes)
	e.M.LimitWork(8 * maxNodes)
	if err := e.run(func(block []Gate, _ int) error { return e.settle(block) }); err != nil {
		return 0, err
	}
	sure, _ := e.Label(root)
	return e.M.Probability(sure, e.chances(p)), nil
}
