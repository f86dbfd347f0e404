package tableau

import (
	"fmt"
	"slices"
	"testing"

	"tornado/kb"
)

func TestHierarchy(t *testing.T) {
	forRandomCases(t, 10, func(x *trial) {
		inclusion := func(c, d kb.IRI) kb.Expr { return kb.Make(kb.SubClassOf, kb.Named(c), kb.Named(d)) }
		below := func(c, d kb.IRI) bool { return must(x.Entails(x.Whole(), inclusion(c, d))) }
		h := must(x.r.Hierarchy(x.ctx))
		if h.Inconsistent != below(kb.Thing, kb.Nothing) {
			failf("Inconsistent is %v", h.Inconsistent)
		}
		if h.Inconsistent {
			return
		}
		var listed []kb.IRI
		for _, u := range h.Unsatisfiable {
			if listed = append(listed, u.Class); !below(u.Class, kb.Nothing) {
				failf("%s can have members", u.Class)
			}
			expectNear("the probability of an unsatisfiable class", u.P, x.chance(inclusion(u.Class, kb.Nothing)))
			x.expectCauses(u, h.Unsatisfiable)
		}
		for i, g := range h.Groups {
			listed = append(listed, g.Classes...)
			if len(g.Classes) > 1 {
				expectNear("the probability of a group", g.P, x.chance(kb.Make(kb.EquivalentClasses, named(g.Classes)...)))
			}
			top := g.Classes[0]
			if below(top, kb.Nothing) || slices.ContainsFunc(g.Classes, func(c kb.IRI) bool { return !below(c, top) || !below(top, c) }) {
				failf("%v is no group", g.Classes)
			}
			for j, lower := range h.Groups {
				c := lower.Classes[0]
				direct := i != j && below(c, top) && !slices.ContainsFunc(h.Groups, func(between Group) bool {
					b := between.Classes[0]
					return b != c && b != top && below(c, b) && below(b, top)
				})
				link := slices.IndexFunc(g.Children, func(l Link) bool { return l.Group == j })
				if direct != (link >= 0) || direct && below(top, c) {
					failf("%s is directly below %s: %v; but the hierarchy is %+v", c, top, direct, h)
				}
				if direct {
					expectNear("the probability of a link", g.Children[link].P, x.chance(inclusion(c, top)))
				}
			}
		}
		if !slices.Equal(slices.Sorted(slices.Values(listed)), slices.Sorted(slices.Values(append(x.k.Classes(), kb.Thing)))) {
			failf("the classes are %v", listed)
		}
	})
}

// expectCauses checks that u is a root just if one of its explanations has no smaller one of any class in it.
func (x *trial) expectCauses(u Unsatisfiable, all []Unsatisfiable) {
	empty := func(c kb.IRI) kb.Expr { return kb.Make(kb.SubClassOf, kb.Named(c), kb.Named(kb.Nothing)) }
	root := false
	for _, w := range x.table(empty(u.Class)).Minimal() {
		root = root || !slices.ContainsFunc(all, func(other Unsatisfiable) bool {
			return slices.ContainsFunc(axiomsOf(w), func(id kb.ID) bool { return must(x.Entails(w.Without(int(id)), empty(other.Class))) })
		})
	}
	if root != (len(u.Causes) == 0) {
		failf("%s is a root: %v; but got %v", u.Class, root, all)
	}
}

func TestHierarchyByHand(t *testing.T) {
	run(t, func() {
		k := load(`
0.5 :: equivalentClasses([cat, feline]).
0.6 :: subClassOf(feline, pet).
subClassOf(cat, animal).
subClassOf(pet, animal).
0.5 :: disjointClasses([animal, plant]).
subClassOf(triffid, intersectionOf([animal, plant])).
0.5 :: subClassOf(bud, triffid).
subClassOf(farmer, someValuesFrom(grows, bud)).
subClassOf(weed, intersectionOf([triffid, complementOf(weed)])).`)
		const want = "{false [{[" + string(kb.Thing) + "] 1 [{1 1} {4 1}]} {[animal] 1 [{3 1}]} {[cat feline] 0.5 []} {[pet] 1 [{2 0.3}]} {[plant] 1 []}]" +
			" [{triffid 0.5 []} {weed 1 []} {bud 0.25 [triffid]} {farmer 0.25 [triffid]}]}"
		if got := fmt.Sprint(must(New(k).Hierarchy(t.Context()))); got != want {
			failf("got  %s\nwant %s", got, want)
		}
	})
}
