package bdd

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-10*math.Abs(want) }

func TestProbabilityAndGradientMatchEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawManager(t)
		f, p := drawFunction(t, m), drawProbabilities(t)
		a := tableOf(m, f)
		mirror := func(v Var) Var { return tableVars - 1 - v }
		d, q := m.Freeze(f, mirror), slices.Clone(p)
		slices.Reverse(q)
		grad := make([]Scaled, len(d.Vars()))
		for _, got := range []float64{m.Probability(f, p), d.Probability(q).Float(), d.Gradient(q, grad).Float()} {
			if want := a.probability(p); !near(got, want) {
				t.Fatalf("probability %v, want %v", got, want)
			}
		}
		for i, v := range d.Vars() {
			with, without := slices.Clone(p), slices.Clone(p)
			with[mirror(v)], without[mirror(v)] = 1, 0
			if want := a.probability(with) - a.probability(without); math.Abs(grad[i].Float()-want) > 1e-14 {
				t.Fatalf("derivative by %d is %v, want %v", v, grad[i].Float(), want)
			}
		}
	})
}

func TestDiagramNodes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawManager(t)
		f := drawFunction(t, m)
		d := m.Freeze(f, nil)
		refs := []Ref{False, True}
		for i := 2; i < d.Len(); i++ {
			v, lo, hi := d.Node(i)
			refs = append(refs, m.Ite(m.Var(v), refs[hi], refs[lo]))
		}
		if refs[d.Root()] != f || d.Len()-2 != m.size(f) || !slices.Equal(d.Vars(), m.Support(f)) {
			t.Fatal("the frozen copy differs")
		}
	})
}

func TestTinyProbabilitiesKeepTheirDigits(t *testing.T) {
	const n = 5000
	m := New(n)
	some := False
	for v := range Var(n) {
		if some = m.Or(some, m.Var(v)); v == 99 {
			if got := m.Probability(some.Not(), uniform(n, 0.5)); got != 0x1p-100 {
				t.Errorf("none of 100: %v", got)
			}
		}
	}
	p := uniform(n, 0.75)
	if got := m.Freeze(some.Not(), nil).Probability(p).Log(); !near(got, n*math.Log(0.25)) {
		t.Errorf("none of %d: log %v", n, got)
	}
	grad := make([]Scaled, n)
	m.Freeze(some, nil).Gradient(p, grad)
	for v, g := range grad {
		if !near(g.Log(), (n-1)*math.Log(0.25)) {
			t.Fatalf("derivative by %d: log %v", v, g.Log())
		}
	}
}

func TestScaledMatchesBigFloat(t *testing.T) {
	exact := func(s Scaled) *big.Float {
		return new(big.Float).SetMantExp(big.NewFloat(s.frac), scaleBits*s.exp)
	}
	number := rapid.Custom(func(t *rapid.T) Scaled {
		s := Scale(float64(rapid.IntRange(-9, 9).Draw(t, "digit")) / 7)
		for _, e := range rapid.SliceOfN(rapid.SampledFrom([]int{-1074, -512, -257, -256, -255, -30, 256, 1000}), 0, 3).Draw(t, "exponents") {
			s = s.Mul(Scale(math.Ldexp(1, e)))
		}
		return s
	})
	rapid.Check(t, func(t *rapid.T) {
		for range 20 {
			s, u := number.Draw(t, "s"), number.Draw(t, "u")
			x, y := exact(s), exact(u)
			rounded, _ := x.Float64()
			if exact(s.add(u)).Cmp(new(big.Float).Add(x, y)) != 0 ||
				exact(s.sub(u)).Cmp(new(big.Float).Sub(x, y)) != 0 ||
				exact(s.Mul(u)).Cmp(new(big.Float).Mul(x, y)) != 0 ||
				!u.IsZero() && exact(s.Div(u)).Cmp(new(big.Float).Quo(x, y)) != 0 ||
				s.Cmp(u) != x.Cmp(y) || s.Float() != rounded {
				t.Fatalf("arithmetic on %v and %v is off", x, y)
			}
		}
	})
}

func TestTrimIsMonotoneAndOneSided(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawManager(t)
		f, up := drawMonotone(t, m), rapid.Bool().Draw(t, "up")
		limit := rapid.IntRange(0, 12).Draw(t, "limit")
		g := m.Trim(f, drawProbabilities(t), limit, up)
		if m.size(g) > limit || m.size(f) <= limit && g != f {
			t.Fatalf("%d nodes became %d", m.size(f), m.size(g))
		}
		if up && !m.Implies(f, g) || !up && !m.Implies(g, f) {
			t.Fatal("the approximation is on the wrong side")
		}
		a := tableOf(m, g)
		for w := range a {
			for v := range tableVars {
				if a[w] && !a[w|1<<v] {
					t.Fatal("the approximation is not monotone")
				}
			}
		}
	})
}

func TestTrimKeepsTheLikelyPart(t *testing.T) {
	const n = 12
	m, p := New(2*n), uniform(2*n, 0.001)
	for _, v := range []int{2, 5, 9} {
		p[v], p[n+v] = 0.6, 0.6
	}
	f := pairs(m, n)
	if got, want := m.Probability(m.Trim(f, p, 20, false), p), m.Probability(f, p); got < want-1e-5 {
		t.Errorf("from below: %v of %v", got, want)
	}
	// Each unlikely pair shrinks to one variable, which is tested at up to 2³ nodes.
	if got, want := m.Probability(m.Trim(f, p, 9*8+14, true), p), m.Probability(f, p); got > want+0.01 {
		t.Errorf("from above: %v for %v", got, want)
	}
}
