package circuit

import (
	"context"

	"tornado/bdd"
	"tornado/kb"
)

// Bound returns a bound on the probability of a root that rests on no guess, using labels of at most size
// nodes. Gates are monotone, so weakening or strengthening each label does the same to the result.
func Bound(ctx context.Context, c *Circuit, root Gate, p func(kb.ID) float64, size int, upper bool) (bound float64, err error) {
	defer bdd.Recover(&err)
	var e Evaluation
	e.start(ctx, c, len(c.axioms))
	chances := make([]float64, e.M.Vars())
	for v := range chances {
		if chances[v] = 0.5; v < len(c.axioms) {
			chances[v] = p(c.axioms[v])
		}
	}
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
