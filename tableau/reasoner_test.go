package tableau

import (
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"tornado/kb"
	"tornado/tableau/internal/naive"
)

func TestEditsEqualFreshStarts(t *testing.T) {
	forRandomCases(t, 6, func(x *trial) {
		random, g := rand.New(rand.NewPCG(uint64(len(x.String())), 1)), x.generator()
		queries := []kb.Expr{x.Query, g.Query()}
		var story []string
		for range 25 {
			// Most additions bring back an axiom of the case, so that the query keeps mattering.
			id, p := kb.ID(random.IntN(x.k.Len()+1)), []float64{0, 1, g.Weight(), g.Weight()}[random.IntN(4)]
			switch a, choice := x.k.Axiom(id), random.IntN(6); {
			case choice == 0 || a == nil || !a.Expr.Op.IsLogical():
				e := append(slices.Clip(x.Axioms), g.Axiom(), g.Axiom(), g.Axiom())[random.IntN(len(x.Axioms)+3)]
				must(x.k.Add(kb.Axiom{Expr: e, Probabilities: []float64{p}}))
				story = append(story, fmt.Sprint("add ", p, " :: ", e))
			case choice == 1:
				x.k.Remove(id)
				story = append(story, fmt.Sprint("remove ", a.Expr))
			case choice == 2 && len(story) > 8:
				x.k.Undo()
				story = append(story, "undo")
			default:
				must(0, x.k.SetProbability(id, p))
				story = append(story, fmt.Sprint("set ", p, " :: ", a.Expr))
			}
			q, kind := queries[random.IntN(len(queries))], random.IntN(5)
			if got, want := observe(x.ctx, x.r, q, kind), observe(x.ctx, New(x.k), q, kind); !slices.EqualFunc(got, want, near) {
				failf("after %q, question %d about %v gives %v, but afresh %v", story, kind, q, got, want)
			}
		}
	})
}

// observe asks one of several kinds of question, and gives the answer as numbers.
func observe(ctx context.Context, r *Reasoner, q kb.Expr, kind int) (numbers []float64) {
	switch kind {
	case 0:
		chance := must(r.Probability(ctx, q))
		return []float64{chance.P, chance.Inconsistent}
	case 1:
		for _, set := range drain(ctx, r.Explanations(q), -1) {
			numbers = append(numbers, set.P+float64(len(set.Axioms)))
		}
	case 2:
		for _, answer := range must(r.Answers(ctx, kb.Make(kb.ClassAssertion, Variable(0), Variable(1)))) {
			numbers = append(numbers, answer.Chance.P)
		}
	case 3:
		for _, influence := range must(r.Influences(ctx, q)) {
			numbers = append(numbers, influence.Effect+float64(influence.Axiom))
		}
	default:
		if must(r.Entails(ctx, q)) {
			return []float64{1}
		}
	}
	slices.Sort(numbers)
	return numbers
}

func TestChangingAProbabilityRunsNoTableau(t *testing.T) {
	run(t, func() {
		k := load(pets)
		r, q, open := New(k), ask(k, "classAssertion(natureLover, kevin)"), ask(k, "classAssertion(pet, X)")
		must(r.Probability(t.Context(), q))
		must(r.Answers(t.Context(), open))
		r.engine = New(kb.New()).engine // which knows nothing
		for _, p := range []float64{0.5, 0, 1, 0.25} {
			must(0, k.SetProbability(find(k, "subClassOf(cat, pet)"), p))
			expectNear("the probability", must(r.Probability(t.Context(), q)).P, 0.58*p)
			expectNear("the first answer", must(r.Answers(t.Context(), open))[0].Chance.P, 0.4*p)
		}
	})
}

func TestCaveatsBelongToTheLastQuery(t *testing.T) {
	run(t, func() {
		k := load(pets + "transitiveProperty(hasAnimal).")
		r, plain, counting := New(k), ask(k, "classAssertion(pet, tom)"), ask(k, "classAssertion(minCardinality(2, hasAnimal), kevin)")
		for i, q := range []kb.Expr{plain, counting, plain, counting, counting} {
			if must(r.Probability(t.Context(), q)); (len(r.Caveats()) > 0) != q.Equal(counting) {
				failf("query %d has the caveats %v", i, r.Caveats())
			}
		}
	})
}

func TestMemoryStaysLevel(t *testing.T) {
	if testing.Short() {
		t.Skip("it asks 100,000 queries")
	}
	run(t, func() {
		const n = 320
		k := load(repeat(n, "0.5 :: classAssertion(a#, i#).\n0.5 :: subClassOf(a#, b#).\n"))
		r, classes, individuals := New(k), named(k.Classes()), named(k.Individuals())
		var heap []uint64
		for i := range 100_000 {
			class := kb.Make(kb.UnionOf, classes[i%n], classes[n+i/n])
			must(r.Probability(t.Context(), kb.Make(kb.ClassAssertion, class, individuals[i%n])))
			if i%10_000 == 9_999 {
				var stats runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&stats)
				heap = append(heap, stats.HeapAlloc>>20)
			}
		}
		if slices.Max(heap[5:]) > slices.Max(heap[:5])+4 {
			failf("the heap grows: %v MiB", heap)
		}
	})
}

func TestEntailsAll(t *testing.T) {
	forRandomCases(t, 6, func(x *trial) {
		list := append([]kb.Expr{kb.Make(kb.DeclareClass, kb.Named("unheard")), x.Query}, x.Axioms...)
		if got, want := must(x.r.EntailsAll(x.ctx, list)), must(x.Entails(x.Whole(), x.Query)); got != want {
			failf("the query and the axioms follow: %v", got)
		}
		other := naive.NewGenerator(naive.OWL, uint64(len(x.String()))).Query()
		if got, want := must(x.r.EntailsAll(x.ctx, append(list[2:], other))), must(x.Entails(x.Whole(), other)); got != want {
			failf("the axioms and %v follow: %v", other, got)
		}
	})
}

func BenchmarkProbability(b *testing.B) {
	k := load(pets)
	r, q := New(k), ask(k, "classAssertion(natureLover, kevin)")
	for b.Loop() {
		r.weighed = cache{}
		must(r.Probability(b.Context(), q))
	}
}
