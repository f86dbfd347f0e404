package tableau

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"tornado/bdd"
	"tornado/kb"
)

// findCauses tells the root causes among unsatisfiable classes, given by name, and moves them to the front.
//
// A class only inherits its trouble if each of its explanations strictly contains one of another class
// (Kalyanpur, Parsia, Sirin and Hendler, "Debugging unsatisfiable classes in OWL ontologies", 2005).
func (r *Reasoner) findCauses(ctx context.Context, classes []Unsatisfiable) error {
	if len(classes) < 2 {
		return nil
	}
	queries := make([]kb.Expr, len(classes))
	for i, u := range classes {
		queries[i] = kb.Make(kb.SubClassOf, kb.Named(u.Class), kb.Named(kb.Nothing))
	}
	formulas, err := r.worldsOfEach(ctx, queries, r.pinpointing())
	if err != nil {
		return err
	}
	suspects := map[kb.IRI]worlds{}
	for i, u := range classes {
		suspects[u.Class] = formulas[i]
	}
	causes := map[kb.IRI][]kb.IRI{}
	for _, u := range classes {
		if causes[u.Class], err = r.inherited(ctx, suspects[u.Class], suspects); err != nil {
			return err
		}
	}
	// The smallest explanation within another is a root's, so the roots alone account for everything.
	for i, u := range classes {
		classes[i].Causes = slices.DeleteFunc(slices.Clone(causes[u.Class]), func(c kb.IRI) bool { return len(causes[c]) > 0 })
	}
	slices.SortStableFunc(classes, func(a, b Unsatisfiable) int { return cmp.Compare(min(len(a.Causes), 1), min(len(b.Causes), 1)) })
	return nil
}

// inherited returns the suspects that are unsatisfiable with less than an explanation of a class, or none if
// the class has an explanation of its own. Where there are very many, it judges by the shortest.
func (r *Reasoner) inherited(ctx context.Context, class worlds, suspects map[kb.IRI]worlds) (causes []kb.IRI, err error) {
	const judged = 64
	defer bdd.Recover(&err)
	w := class.thaw(ctx, r.MaxNodes)
	explanations := pager{sets: w.M.MinimalSets(w.F).Best(slices.Repeat([]float64{0.5}, len(w.Axioms))), axioms: w.Axioms}
	found := map[kb.IRI]bool{}
	for range judged {
		ids, more, err := explanations.next(ctx)
		if !more {
			return slices.Sorted(maps.Keys(found)), err
		}
		own := true
		for _, id := range ids {
			// In a consistent world, a class can be unsatisfiable only if an axiom names it.
			r.kb.Axiom(id).Expr.Walk(func(e kb.Expr) {
				if suspect, ok := suspects[e.IRI()]; ok && suspect.includeLessThan(ids) {
					found[e.IRI()], own = true, false
				}
			})
		}
		if own {
			return nil, nil
		}
	}
	return slices.Sorted(maps.Keys(found)), nil
}

// includeLessThan reports whether w, which is monotone, has a proper subset of some ascending axioms.
func (w worlds) includeLessThan(ids []kb.ID) bool {
	// On the path of the whole set, an axiom can be spared if it is not tested, or if it does not matter.
	tested := 0
	if !w.include(func(id kb.ID) bool {
		present := holds(ids, id)
		if present {
			tested++
		}
		return present
	}) {
		return false
	}
	return tested < len(ids) || slices.ContainsFunc(ids, func(spared kb.ID) bool {
		return w.include(func(id kb.ID) bool { return id != spared && holds(ids, id) })
	})
}
