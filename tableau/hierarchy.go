package tableau

import (
	"cmp"
	"context"
	"slices"

	"tornado/kb"
	"tornado/tableau/internal/engine"
)

// A Hierarchy arranges the named classes as all the axioms together do.
type Hierarchy struct {
	Inconsistent  bool            // the axioms have no model, and nothing else is set
	Groups        []Group         // that of owl:Thing, then the others by their first names
	Unsatisfiable []Unsatisfiable // the root causes, then the others, each by name
}

// A Group is a set of equivalent classes that can have members.
type Group struct {
	Classes  []kb.IRI // by name, but with owl:Thing first
	P        float64  // that all are equivalent
	Children []Link   // the groups directly below, in order
}

// A Link leads to a group, which may have several parents.
type Link struct {
	Group int     // an index into Hierarchy.Groups
	P     float64 // that its first class is below the parent's first
}

// An Unsatisfiable class can have no members.
type Unsatisfiable struct {
	Class  kb.IRI
	P      float64
	Causes []kb.IRI // the classes from which it only inherits that; none if it has a conflict of its own
}

// Hierarchy classifies the named classes, and gives the probability of each link.
func (r *Reasoner) Hierarchy(ctx context.Context) (Hierarchy, error) {
	if inconsistent, err := r.Entails(ctx, Inconsistency()); inconsistent || err != nil {
		return Hierarchy{Inconsistent: err == nil}, err
	}
	taxonomy, err := r.engine.Classify(ctx, nil)
	if err != nil {
		return Hierarchy{}, err
	}
	h := arrangeClasses(taxonomy)
	if err := r.weighHierarchy(ctx, &h); err != nil {
		return Hierarchy{}, err
	}
	return h, r.findCauses(ctx, h.Unsatisfiable)
}

// arrangeClasses groups the equivalent classes, and keeps only the links that no others imply.
func arrangeClasses(t engine.Taxonomy) Hierarchy {
	const unplaced = -1
	h := Hierarchy{Groups: []Group{{Classes: []kb.IRI{kb.Thing}}}}
	byName := make([]int32, len(t.Classes))
	for c := range byName {
		byName[c] = int32(c)
	}
	slices.SortFunc(byName, func(a, b int32) int { return cmp.Compare(t.Classes[a], t.Classes[b]) })
	groupOf := slices.Repeat([]int{unplaced}, len(t.Classes))
	for _, c := range t.Top {
		groupOf[c] = 0
	}
	supers := [][]int32{nil} // of each group's first class
	for _, c := range byName {
		if t.Unsatisfiable[c] {
			h.Unsatisfiable = append(h.Unsatisfiable, Unsatisfiable{Class: t.Classes[c]})
			continue
		}
		if groupOf[c] == unplaced {
			groupOf[c] = len(h.Groups)
			h.Groups, supers = append(h.Groups, Group{}), append(supers, t.Supers[c])
			for _, d := range t.Supers[c] {
				if len(t.Supers[d]) == len(t.Supers[c]) { // a class strictly above has fewer
					groupOf[d] = groupOf[c]
				}
			}
		}
		h.Groups[groupOf[c]].Classes = append(h.Groups[groupOf[c]].Classes, t.Classes[c])
	}

	covered := make([]int, len(h.Groups)) // the last group that was found to lie below each
	for g := 1; g < len(h.Groups); g++ {
		// The lowest superclasses come first, and cover those above them.
		above := slices.SortedFunc(slices.Values(supers[g]), func(a, b int32) int { return cmp.Compare(len(t.Supers[b]), len(t.Supers[a])) })
		covered[g], covered[0] = g, g
		orphan := true
		for _, d := range above {
			if parent := groupOf[d]; covered[parent] != g {
				h.Groups[parent].Children = append(h.Groups[parent].Children, Link{Group: g})
				covered[parent], orphan = g, false
				for _, e := range t.Supers[d] {
					covered[groupOf[e]] = g
				}
			}
		}
		if orphan {
			h.Groups[0].Children = append(h.Groups[0].Children, Link{Group: g})
		}
	}
	return h
}

// weighHierarchy fills in the probabilities.
func (r *Reasoner) weighHierarchy(ctx context.Context, h *Hierarchy) error {
	var queries []kb.Expr
	var results []*float64
	ask := func(result *float64, trivial bool, op kb.Op, classes ...kb.IRI) {
		if *result = 1; !trivial {
			queries, results = append(queries, kb.Make(op, named(classes)...)), append(results, result)
		}
	}
	for i, g := range h.Groups {
		ask(&h.Groups[i].P, len(g.Classes) == 1, kb.EquivalentClasses, g.Classes...)
		for j, link := range g.Children {
			ask(&g.Children[j].P, i == 0, kb.SubClassOf, h.Groups[link.Group].Classes[0], g.Classes[0])
		}
	}
	for i, u := range h.Unsatisfiable {
		ask(&h.Unsatisfiable[i].P, false, kb.SubClassOf, u.Class, kb.Nothing)
	}
	found, err := r.worldsOfEntailed(ctx, queries)
	if err != nil {
		return err
	}
	for i, w := range found {
		*results[i] = r.state.probability(w)
	}
	return nil
}
