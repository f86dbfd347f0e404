package tableau

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"tornado/kb"
	"tornado/tableau/internal/naive"
)

// A known event comes with the truth about it.
type known struct {
	Event
	holds func(naive.World) bool
}

// events returns a source of random events about a case.
func (x *trial) events() func() known {
	random, other := rand.New(rand.NewPCG(uint64(len(x.String())), 0)), x.generator().Query()
	conflict := x.table(Inconsistency())
	leaves := []known{
		{Holds(x.Query), x.table(x.Query).Holds}, {Holds(other), x.table(other).Holds},
		{Consistent(), func(w naive.World) bool { return !conflict[w] }},
	}
	var event func(depth int) known
	event = func(depth int) known {
		switch choice := random.IntN(3 + 4*min(depth, 1)); {
		case choice == 0 && len(x.Axioms) > 0:
			i := random.IntN(len(x.Axioms))
			return known{Present(kb.ID(i)), func(w naive.World) bool { return w.Has(i) }}
		case choice < 3:
			return leaves[random.IntN(len(leaves))]
		case choice == 3:
			a := event(depth - 1)
			return known{Not(a.Event), func(w naive.World) bool { return !a.holds(w) }}
		case choice == 4:
			a, b := event(depth-1), event(depth-1)
			return known{AllOf(a.Event, b.Event), func(w naive.World) bool { return a.holds(w) && b.holds(w) }}
		}
		a, b := event(depth-1), event(depth-1)
		return known{AnyOf(a.Event, b.Event), func(w naive.World) bool { return a.holds(w) || b.holds(w) }}
	}
	return func() known { return event(2) }
}

func TestEvents(t *testing.T) {
	forRandomCases(t, 8, func(x *trial) {
		event := x.events()
		for range 12 {
			e, given := event(), event()
			got, err := x.r.Conditional(x.ctx, e.Event, given.Event)
			evidence := x.Sum(given.holds)
			if evidence == 0 {
				if !errors.Is(err, ErrImpossible) {
					failf("impossible evidence gives %v, %v", got, err)
				}
				continue
			}
			both := x.Sum(func(w naive.World) bool { return e.holds(w) && given.holds(w) })
			expectNear("the conditional probability", must(got, err).P, both/evidence)
		}
	})
}

func TestEventsByHand(t *testing.T) {
	run(t, func() {
		k := load(pets)
		is := func(text string) Event { return Holds(ask(k, "classAssertion("+text+")")) }
		chance := func(e, given Event) Chance { return must(New(k).Conditional(t.Context(), e, given)) }
		expectNear("tom being a cat", chance(is("cat, tom"), is("natureLover, kevin")).P, 0.18/0.348)
		expectNear("only tom being a pet", chance(AllOf(is("pet, tom"), Not(is("pet, fluffy"))), Event{}).P, 0.108)

		k = load(penguin)
		expectNear("flying, if consistent", chance(is("flier, pingu"), Consistent()).P, 0.18/0.28)
		expectNear("the inconsistent share", chance(AllOf(is("flier, pingu")), Event{}).Inconsistent, 0.72)

		k = load(repeat(400, "0.001 :: subClassOf(c#, c@).\n") + "0.25 :: subClassOf(c400, goal).")
		below := func(class string) Event { return Holds(ask(k, "subClassOf(c0, "+class+")")) }
		expectNear("one more step after 1e-1200", chance(below("goal"), below("c400")).P, 0.25)
	})
}

func TestInfluences(t *testing.T) {
	forRandomCases(t, 10, func(x *trial) {
		truth := x.table(x.Query)
		effect := func(id kb.ID) float64 {
			return x.Sum(func(w naive.World) bool { return truth[w|1<<id] && !truth[w.Without(int(id))] })
		}
		every := axiomsOf(x.Whole())
		for _, also := range [][]kb.ID{nil, every} {
			influences := must(x.r.Influences(x.ctx, x.Query, also...))
			for i, influence := range influences {
				if expectNear("an effect", influence.Effect, effect(influence.Axiom)); i > 0 && influence.Effect > influences[i-1].Effect {
					failf("out of order: %v", influences)
				}
			}
			for _, id := range every {
				listed := slices.ContainsFunc(influences, func(i Influence) bool { return i.Axiom == id })
				if !listed && (also != nil || x.Weights[id] < 1 && effect(id) > 0) {
					failf("axiom %d is missing from %v", id, influences)
				}
			}
		}
	})
}
