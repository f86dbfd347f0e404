package tableau

import (
	"slices"

	"tornado/bdd"
)

// A ranked item has a score that cannot underflow.
type ranked[T any] struct {
	item  T
	score bdd.Scaled
}

// sortRanked puts the highest scores first, and breaks ties by compare. Scores that differ only by rounding
// are ties, and are made equal.
func sortRanked[T any](items []ranked[T], compare func(a, b T) int) {
	const rounding = 1e-13
	slices.SortFunc(items, func(a, b ranked[T]) int { return b.score.Cmp(a.score) })
	for len(items) > 0 {
		top, n := items[0].score, 1
		for floor := top.Mul(bdd.Scale(1 - rounding)); n < len(items) && items[n].score.Cmp(floor) >= 0; n++ {
			items[n].score = top
		}
		slices.SortFunc(items[:n], func(a, b ranked[T]) int { return compare(a.item, b.item) })
		items = items[n:]
	}
}
