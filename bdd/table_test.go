package bdd

import (
	"flag"
	"math/rand/v2"
	"os"
	"testing"

	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil { // the command line overrides it
		panic(err)
	}
	os.Exit(m.Run())
}

const (
	tableVars   = 7
	tableWorlds = 1 << tableVars
)

// A table is a function in full: its value in each world, written as a bit set.
type table [tableWorlds]bool

func tabulate(value func(w int) bool) (t table) {
	for w := range t {
		t[w] = value(w)
	}
	return t
}

func worldOf(w int) []bool {
	world := make([]bool, tableVars)
	for v := range world {
		world[v] = w>>v&1 == 1
	}
	return world
}

func tableOf(m *Manager, f Ref) table {
	return tabulate(func(w int) bool { return m.Eval(f, worldOf(w)) })
}

func (t table) probability(p []float64) (sum float64) {
	for w, is := range t {
		if is {
			chance := 1.0
			for v, set := range worldOf(w) {
				if set {
					chance *= p[v]
				} else {
					chance *= 1 - p[v]
				}
			}
			sum += chance
		}
	}
	return sum
}

// minimal reports whether w is true and no world with one variable less is.
func (t table) minimal(w int) bool {
	for v := range tableVars {
		if w>>v&1 == 1 && t[w&^(1<<v)] {
			return false
		}
	}
	return t[w]
}

// drawManager returns a manager with its variables in a random order.
func drawManager(t *rapid.T) *Manager {
	m := New(tableVars)
	m.varAt = rapid.Permutation([]Var{0, 1, 2, 3, 4, 5, 6}).Draw(t, "order")
	m.levelOf = make([]int32, tableVars)
	for level, v := range m.varAt {
		m.levelOf[v] = int32(level)
	}
	return m
}

// drawMonotone returns a random disjunction of conjunctions.
func drawMonotone(t *rapid.T, m *Manager) Ref {
	f := False
	for _, term := range rapid.SliceOfN(rapid.SliceOfN(rapid.Int32Range(0, tableVars-1), 1, 4), 0, 8).Draw(t, "terms") {
		all := True
		for _, v := range term {
			all = m.And(all, m.Var(Var(v)))
		}
		f = m.Or(f, all)
	}
	if rapid.IntRange(0, 30).Draw(t, "tautology") == 17 {
		return True
	}
	return f
}

func drawFunction(t *rapid.T, m *Manager) Ref {
	return iff(m, drawMonotone(t, m), drawMonotone(t, m))
}

func drawProbabilities(t *rapid.T) []float64 {
	return rapid.SliceOfN(rapid.SampledFrom([]float64{0.5, 0.1, 0.3, 0.75, 0.99, 0, 1}), tableVars, tableVars).Draw(t, "p")
}

func uniform(n int, p float64) []float64 {
	ps := make([]float64, n)
	for i := range ps {
		ps[i] = p
	}
	return ps
}

// pairs is the disjunction of x(i) ∧ x(n+i), which has 2^(n+1)−2 nodes in the
// order of its variables and 2n in the best.
func pairs(m *Manager, n int) Ref {
	f := False
	for i := range Var(n) {
		f = m.Or(f, m.And(m.Var(i), m.Var(i+Var(n))))
	}
	return f
}

// diamonds is the conjunction of n choices between two pairs, over 4n variables.
func diamonds(m *Manager, n int) Ref {
	choices := make([]Ref, n)
	for i := range choices {
		v := Var(4 * i)
		choices[i] = m.Or(m.And(m.Var(v), m.Var(v+1)), m.And(m.Var(v+2), m.Var(v+3)))
	}
	return m.AndAll(choices)
}

// triples is a disjunction of n random conjunctions of three variables.
func triples(m *Manager, n int) Ref {
	random := rand.New(rand.NewPCG(1, 2))
	terms := make([]Ref, n)
	for i := range terms {
		terms[i] = True
		for range 3 {
			terms[i] = m.And(terms[i], m.Var(Var(random.IntN(m.Vars()))))
		}
	}
	return m.OrAll(terms)
}

func iff(m *Manager, f, g Ref) Ref { return m.Ite(f, g, g.Not()) }
