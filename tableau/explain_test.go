package tableau

import (
	"context"
	"errors"
	"math/big"
	"reflect"
	"slices"
	"testing"

	"tornado/kb"
	"tornado/tableau/internal/naive"
)

func (f Formula) trueOf(w naive.World) bool {
	if f.Op == Leaf {
		return w.Has(int(f.Axiom))
	}
	return slices.ContainsFunc(f.Parts, func(part Formula) bool { return part.trueOf(w) == (f.Op == Or) }) == (f.Op == Or)
}

func (f Formula) mentions() (n int) {
	for _, part := range f.Parts {
		n += part.mentions()
	}
	if f.Op == Leaf {
		return 1
	}
	return n
}

// expectRanked checks that each set has the product of its weights, and that these never rise.
func expectRanked(what string, sets []AxiomSet, weight func(kb.ID) float64) {
	for i, set := range sets {
		p := 1.0
		for _, id := range set.Axioms {
			p *= weight(id)
		}
		if expectNear("the probability of one of "+what, set.P, p); i > 0 && set.P > sets[i-1].P {
			failf("%s are out of order: %v", what, sets)
		}
	}
}

func TestFormulaExplanationsAndProbabilityAgree(t *testing.T) {
	forRandomCases(t, 15, func(x *trial) {
		truth := x.table(x.Query)
		want := truth.Minimal()
		sets := drain(x.ctx, x.r.Explanations(x.Query), -1)
		expectSets("the explanations", sets, want)
		if again := drain(x.ctx, New(x.k).Explanations(x.Query), -1); !reflect.DeepEqual(sets, again) {
			failf("the order was %v, and then %v", sets, again)
		}
		best := drain(x.ctx, x.r.BestExplanations(x.Query), -1)
		expectSets("the best explanations", best, want)
		expectRanked("the best explanations", best, func(id kb.ID) float64 { return x.Weights[id] })
		if n := must(x.r.CountExplanations(x.ctx, x.Query)); n.Int64() != int64(len(want)) {
			failf("the count is %v, want %d", n, len(want))
		}
		for _, some := range [][]AxiomSet{sets, sets[:len(sets)/2]} {
			expectNear("the probability of a list", must(x.r.ProbabilityOfAny(x.ctx, some)), x.Sum(func(w naive.World) bool {
				return slices.ContainsFunc(some, func(set AxiomSet) bool { return worldOf(set.Axioms)&^w == 0 })
			}))
		}
		formula := must(x.r.Formula(x.ctx, x.Query))
		for w := range x.Whole() + 1 {
			if formula.trueOf(w) != truth[w] {
				failf("the formula %v is wrong on %v", formula, axiomsOf(w))
			}
		}
	})
}

// With no room for a formula, hitting sets and trials have to do all the work.
func TestExplanationsWithoutTheFormula(t *testing.T) {
	forRandomCases(t, 6, func(x *trial) {
		want := x.table(x.Query).Minimal()
		x.r.MaxNodes = 1
		expectSets("the explanations", drain(x.ctx, x.r.Explanations(x.Query), -1), want)
	})
}

func TestCursorsLoseNothingWhenInterrupted(t *testing.T) {
	forRandomCases(t, 4, func(x *trial) {
		want := x.table(x.Query).Minimal()
		for _, c := range []*Cursor{x.r.Explanations(x.Query), New(x.k).BestExplanations(x.Query)} {
			var sets []AxiomSet
			for looks := 0; ; {
				set, found, err := c.Next(newFuse(x.ctx, looks))
				if errors.Is(err, context.Canceled) {
					looks += 1 + looks
					continue
				}
				if !must(found, err) {
					break
				}
				sets, looks = append(sets, set), 0
			}
			expectSets("the explanations", sets, want)
		}
	})
}

func TestCursorsAndEdits(t *testing.T) {
	run(t, func() {
		k := load(pets)
		r, q := New(k), ask(k, "classAssertion(natureLover, kevin)")
		first, second, third := r.Explanations(q), r.BestExplanations(q), r.Explanations(q)
		id := must(k.Add(kb.Axiom{Expr: q}))
		if a, b := drain(t.Context(), first, -1), drain(t.Context(), second, -1); len(a) != 2 || len(b) != 2 {
			failf("an axiom added later is seen: %v and %v", a, b)
		}
		k.Remove(id)
		if _, _, err := third.Next(t.Context()); !errors.Is(err, ErrStale) {
			failf("after a removal: %v", err)
		}
	})
}

func TestRepairs(t *testing.T) {
	forRandomCases(t, 10, func(x *trial) {
		truth, ends := x.table(x.Query), make(naive.Table, x.Whole()+1)
		var certain naive.World
		for i, p := range x.Weights {
			if p == 1 {
				certain |= 1 << i
			}
		}
		for removed := range x.Whole() + 1 {
			ends[removed] = !truth[x.Whole()&^removed|certain]
		}
		repairs := drain(x.ctx, x.r.Repairs(x.Query), -1)
		expectSets("the repairs", repairs, ends.Minimal())
		expectRanked("the repairs", repairs, func(id kb.ID) float64 { return 1 - x.Weights[id] })
	})
}

func TestDiamonds(t *testing.T) {
	run(t, func() {
		const n = 250
		k := diamonds(n)
		r, q := New(k), ask(k, "subClassOf(b0, b250)")
		if count := must(r.CountExplanations(t.Context(), q)); count.Cmp(new(big.Int).Lsh(big.NewInt(1), n)) != 0 {
			failf("the count is %v", count)
		}
		if got := must(r.Formula(t.Context(), q)).mentions(); got != 3*n {
			failf("the formula has %d mentions", got)
		}
		sets := drain(t.Context(), r.Explanations(q), 100)
		for i, set := range sets {
			if len(set.Axioms) != 2*n || slices.ContainsFunc(sets[:i], func(s AxiomSet) bool { return slices.Equal(s.Axioms, set.Axioms) }) {
				failf("explanation %d is repeated, or has %d axioms", i, len(set.Axioms))
			}
		}
		if p := must(r.ProbabilityOfAny(t.Context(), sets)); len(sets) != 100 || p < sets[0].P {
			failf("%d explanations have probability %v", len(sets), p)
		}
		if best := drain(t.Context(), r.BestExplanations(q), 2); !near(best[1].P/best[0].P, 0.8/0.9) {
			failf("the best two have %v and %v", best[0].P, best[1].P)
		}
	})
}

func TestFormulaIsRefusedWhereNoneIsSmall(t *testing.T) {
	run(t, func() {
		// Every path through 40 fully connected layers of three classes: a small diagram that does not factor.
		var layer string
		for _, from := range "abc" {
			for _, to := range "abc" {
				layer += "subClassOf(" + string(from) + "#, " + string(to) + "@).\n"
			}
		}
		k := load(repeat(40, layer))
		if _, err := New(k).Formula(t.Context(), ask(k, "subClassOf(a0, a40)")); !errors.Is(err, ErrTooLarge) {
			failf("got %v", err)
		}
	})
}
