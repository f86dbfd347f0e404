package tableau

import (
	"cmp"
	"context"
	"slices"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/engine"
)

// An Influence is the probability of a query with an axiom, less its probability without.
type Influence struct {
	Axiom  kb.ID
	Effect float64
}

// Influences returns the effect on q of the axioms that matter to it and have a stated probability, be that
// 0 or 1. It adds the axioms given, whatever they are. The largest effect is first, and ties go by ID.
func (r *Reasoner) Influences(ctx context.Context, q kb.Expr, also ...kb.ID) ([]Influence, error) {
	also = slices.Compact(slices.Sorted(slices.Values(also)))
	w, err := r.worlds(ctx, q, r.scopeOf(func(id kb.ID, a *kb.Axiom) engine.Status {
		return variableIf(len(a.Probabilities) > 0 || holds(also, id))
	}))
	if err != nil {
		return nil, err
	}
	gradient := make([]bdd.Scaled, len(w.Vars()))
	w.Gradient(r.state.p, gradient)
	var effects []ranked[kb.ID]
	for i, v := range w.Vars() {
		if gradient[i].Cmp(bdd.Scaled{}) < 0 { // by rounding: the formula is monotone
			gradient[i] = bdd.Scaled{}
		}
		effects = append(effects, ranked[kb.ID]{kb.ID(v), gradient[i]})
	}
	for _, id := range also {
		if _, matters := slices.BinarySearch(w.Vars(), bdd.Var(id)); !matters {
			effects = append(effects, ranked[kb.ID]{item: id})
		}
	}
	sortRanked(effects, cmp.Compare)
	influences := make([]Influence, len(effects))
	for i, e := range effects {
		influences[i] = Influence{e.item, min(1, e.score.Float())}
	}
	return influences, nil
}
