package factor

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"

	"tornado/bdd"
)

// meaning returns the function of a formula, and how many mentions it has.
func meaning(m *bdd.Manager, t *Term) (f bdd.Ref, mentions int) {
	if v, ok := t.Variable(); ok {
		return m.Var(v), 1
	}
	var parts []bdd.Ref
	for _, part := range t.Parts() {
		g, n := meaning(m, part)
		parts, mentions = append(parts, g), mentions+n
	}
	if t.IsConjunction() {
		return m.AndAll(parts), mentions
	}
	return m.OrAll(parts), mentions
}

func expectAtMost(t *testing.T, m *bdd.Manager, f bdd.Ref, most int) {
	t.Helper()
	term, err := Factor(t.Context(), m, f, 1<<20)
	if err != nil {
		t.Fatal(err)
	}
	if g, mentions := meaning(m, term); g != f || mentions > most {
		t.Fatalf("the formula is right: %v; it has %d mentions, want at most %d", g == f, mentions, most)
	}
}

// tree returns a random formula over the variables, each once.
func tree(m *bdd.Manager, random *rand.Rand, vars []int) bdd.Ref {
	if len(vars) == 1 {
		return m.Var(bdd.Var(vars[0]))
	}
	cut := 1 + random.IntN(len(vars)-1)
	f, g := tree(m, random, vars[:cut]), tree(m, random, vars[cut:])
	if random.IntN(2) == 0 {
		return m.And(f, g)
	}
	return m.Or(f, g)
}

func TestReadOnceInAnyOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 500 {
		n := 1 + i%18
		m := bdd.New(n)
		expectAtMost(t, m, tree(m, random, random.Perm(n)), n)
	}
}

func TestNoLongerThanTheMinimalSets(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for i := range 500 {
		const n = 14
		m, f, mentions := bdd.New(n), bdd.False, 0
		for range i % 12 {
			set := bdd.True
			for _, v := range random.Perm(n)[:random.IntN(5)+min(1, i%50)] {
				set, mentions = m.And(set, m.Var(bdd.Var(v))), mentions+1
			}
			f = m.Or(f, set)
		}
		expectAtMost(t, m, f, mentions)
	}
}

// ladder returns the conjunction of n pairs of alternatives, from a variable on.
func ladder(m *bdd.Manager, from, n int) bdd.Ref {
	f := bdd.True
	for v := bdd.Var(from); v < bdd.Var(from+2*n); v += 2 {
		f = m.And(f, m.Or(m.Var(v), m.Var(v+1)))
	}
	return f
}

func TestChoicesKeepTheirPartsWhole(t *testing.T) {
	m := bdd.New(300)
	a, b, c := ladder(m, 0, 50), ladder(m, 100, 50), ladder(m, 200, 50)
	expectAtMost(t, m, m.Ite(c, m.Or(a, b), m.And(a, b)), 500)
}

func TestVariablesUsedAllOver(t *testing.T) {
	const n = 200
	m, f := bdd.New(2*n+2), bdd.True
	for v := bdd.Var(2); v < 2*n+2; v += 2 {
		f = m.And(f, m.Or(m.And(m.Var(0), m.Var(v)), m.And(m.Var(1), m.Var(v+1))))
	}
	expectAtMost(t, m, f, 4*n+3)
}

func TestLimits(t *testing.T) {
	m := bdd.New(100_000)
	f := ladder(m, 0, 50_000)
	expectAtMost(t, m, f, 100_000)
	if _, err := Factor(t.Context(), m, f, 99_999); !errors.Is(err, ErrTooLarge) {
		t.Errorf("over the limit: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Factor(ctx, m, f, 1<<20); !errors.Is(err, context.Canceled) {
		t.Errorf("once cancelled: %v", err)
	}
}
