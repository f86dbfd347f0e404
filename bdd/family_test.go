package bdd

import (
	"iter"
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestFamiliesMatchEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawManager(t)
		f, weight := drawMonotone(t, m), drawProbabilities(t)
		a := tableOf(m, f)
		checkFamily(t, m.MinimalSets(f), a, weight)
		checkFamily(t, m.MinimalRemovals(f), tabulate(func(w int) bool { return !a[tableWorlds-1-w] }), weight)
	})
}

// checkFamily compares s with the minimal worlds of a.
func checkFamily(t *rapid.T, s *Family, a table, weight []float64) {
	var want []int
	for w := range a {
		if a.minimal(w) {
			want = append(want, w)
		}
	}
	if n, err := s.Count(t.Context()); err != nil || n.Int64() != int64(len(want)) {
		t.Fatalf("count %v (%v), want %d", n, err, len(want))
	}
	for _, sets := range []iter.Seq[[]Var]{s.All(), s.Best(weight)} {
		var got []int
		for set := range sets {
			if !slices.IsSorted(set) {
				t.Fatalf("%v is not sorted", set)
			}
			w := 0
			for _, v := range set {
				w |= 1 << v
			}
			got = append(got, w)
		}
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Fatalf("sets %b, want %b", got, want)
		}
	}
	last := 1.0
	for set := range s.Best(weight) {
		product := 1.0
		for _, v := range set {
			product *= weight[v]
		}
		if product > last*(1+1e-12) {
			t.Fatalf("%v follows %v", product, last)
		}
		last = product
	}
}

func TestThreeHundredThousandLevels(t *testing.T) {
	const n = 75_000
	m := New(4 * n)
	f := diamonds(m, n)
	p := uniform(4*n, 0.5)
	if got := m.Freeze(f, nil).Probability(p).Log(); !near(got, n*math.Log(7.0/16)) {
		t.Errorf("log probability %v", got)
	}
	if g := m.And(f, m.Var(0)); !m.Implies(g, f) || m.Implies(f, g) {
		t.Error("a conjunct at the bottom was lost")
	}
	if m.Meets(m.Maximal(f.Not()), f) {
		t.Error("a maximal false world is true")
	}
	sets := m.MinimalSets(f)
	if got, _ := sets.Count(t.Context()); got.Cmp(new(big.Int).Lsh(big.NewInt(1), n)) != 0 {
		t.Errorf("the count of minimal sets is not 2^%d", n)
	}
	if got, _ := m.MinimalRemovals(f).Count(t.Context()); got.Int64() != 4*n {
		t.Errorf("%v minimal removals", got)
	}
	for _, all := range []iter.Seq[[]Var]{sets.All(), sets.Best(p)} {
		next, stop := iter.Pull(all)
		if set, _ := next(); len(set) != 2*n {
			t.Errorf("the first set has %d members", len(set))
		}
		stop()
	}
}
