package graph

import (
	"cmp"
	"slices"

	"tornado/bdd"
	"tornado/tableau/internal/normal"
)

// A trait is a part of what must be alike for one node to stand in for another: a concept, or the fact that a
// restriction counts the parent. That is all of pairwise blocking that the model needs.
type trait struct {
	key    int32
	worlds bdd.Ref
}

type candidate struct {
	*node
	traits []trait
}

type blocking struct {
	traits    []trait
	byTraits  map[uint64][]candidate
	byOrigin  map[normal.Concept][]candidate
	ancestors map[*node][]trait
	blockers  map[*node]*node // for pictures
}

// mostCandidates bounds the search for a blocker that is alike in only some worlds. Ancestors are always
// tried, and they alone ensure that the graph is finite.
const mostCandidates = 24

func (t *Tableau) startBlocking() {
	t.traits = t.traits[:0]
	clear(t.byTraits)
	clear(t.byOrigin)
	clear(t.ancestors)
	clear(t.blockers)
}

// unblocked returns those of the given worlds in which no earlier open node is like x.
func (t *Tableau) unblocked(x *node, worlds bdd.Ref) bdd.Ref {
	// The edge from a root to its child may double as an edge to a nominal, which a stand-in would not have.
	if worlds == bdd.False || x.isData || x.parent.parent == nil && t.p.Nominal && t.whole {
		return worlds
	}
	traits, hash, generates := t.traitsOf(x)
	if !generates {
		return worlds
	}
	if t.byTraits == nil {
		t.blocking = blocking{t.traits, map[uint64][]candidate{}, map[normal.Concept][]candidate{}, map[*node][]trait{}, map[*node]*node{}}
	}
	try := func(candidates ...candidate) {
		for i := 0; i < len(candidates) && worlds != bdd.False; i++ {
			y := candidates[i]
			if worlds = t.M.AndNot(worlds, t.alike(traits, y.traits, t.M.And(worlds, y.open))); worlds == bdd.False {
				t.blockers[x] = y.node
			}
		}
	}
	try(t.byTraits[hash]...)
	if !t.OneWorld() {
		try(t.byOrigin[x.some]...)
		for y := x.parent; y != nil && worlds != bdd.False; y = y.parent {
			if y.some == x.some && t.ancestors[y] != nil {
				try(candidate{y, t.ancestors[y]})
			}
		}
	}
	if worlds == bdd.False {
		return worlds
	}
	if list := t.byTraits[hash]; len(list) < mostCandidates {
		t.byTraits[hash] = append(list, candidate{x, traits})
	}
	if list := t.byOrigin[x.some]; !t.OneWorld() {
		if t.ancestors[x] = traits; len(list) < mostCandidates {
			t.byOrigin[x.some] = append(list, candidate{x, traits})
		}
	}
	return worlds
}

// traitsOf returns the sorted traits of x, their hash, and whether x has an existential at all.
func (t *Tableau) traitsOf(x *node) (traits []trait, hash uint64, generates bool) {
	start := len(t.traits)
	for _, h := range x.concepts {
		worlds := t.Worlds(h.atom)
		if h.concept < 0 || worlds == bdd.False {
			continue
		}
		t.traits = append(t.traits, trait{2 * int32(h.concept), worlds})
		m := &t.p.Concepts[h.concept]
		if generates = generates || m.Kind == normal.AtLeast; m.Kind != normal.AtLeast && m.Kind != normal.AtMost {
			continue
		}
		if up, ok := t.edges[keyOf(x, x.parent, m.Role)]; ok {
			if filler := t.woken(x.parent, m.Filler); filler != noAtom {
				if worlds = t.M.And(worlds, t.M.And(t.Worlds(up), t.Worlds(filler))); worlds != bdd.False {
					t.traits = append(t.traits, trait{2*int32(h.concept) + 1, worlds})
				}
			}
		}
	}
	traits = t.traits[start:]
	slices.SortFunc(traits, func(a, b trait) int { return cmp.Compare(a.key, b.key) })
	for _, tr := range traits {
		hash = (hash ^ hash>>29 + uint64(tr.key)<<32 + uint64(tr.worlds)) * 0x9E3779B97F4A7C15
	}
	return traits, hash, generates
}

// alike returns those of the given worlds in which two nodes have the same traits.
func (t *Tableau) alike(a, b []trait, worlds bdd.Ref) bdd.Ref {
	t.Spend(1)
	for worlds != bdd.False && len(a)+len(b) > 0 {
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].key < b[0].key:
			worlds, a = t.M.AndNot(worlds, a[0].worlds), a[1:]
		case len(a) == 0 || b[0].key < a[0].key:
			worlds, b = t.M.AndNot(worlds, b[0].worlds), b[1:]
		default:
			worlds, a, b = t.M.And(worlds, t.M.Iff(a[0].worlds, b[0].worlds)), a[1:], b[1:]
		}
	}
	return worlds
}
