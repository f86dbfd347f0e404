package graph

import (
	"slices"

	"tornado/bdd"
	"tornado/tableau/internal/normal"
)

// blocking holds the open nodes of a survey so far, as candidates to stand in for later ones.
type blocking struct {
	alike    map[uint64][]*node         // by the hash of their labels
	cousins  map[normal.Concept][]*node // by the existential that made them
	demanded []held
}

// mostCandidates bounds each list that is searched for a blocker. In one world a node with the same labels is
// always tried, and in several all ancestors are. Either ensures that the graph is finite.
const mostCandidates = 48

func (t *Tableau) startBlocking() {
	clear(t.alike)
	clear(t.cousins)
}

// blockable reports whether x may block or be blocked. The edge from a root to its child may double as an edge
// to a nominal, which a stand-in would not have.
func (t *Tableau) blockable(x *node) bool {
	return x != nil && x.parent != nil && !x.isData && !(x.parent.parent == nil && t.p.Nominal && t.whole)
}

// unblocked returns those of the given worlds in which no earlier open node can stand in for x.
func (t *Tableau) unblocked(x *node, worlds bdd.Ref) bdd.Ref {
	if worlds == bdd.False || !t.blockable(x) {
		x.blocker = nil
		return worlds
	}
	hash, generates := t.fingerprint(x)
	previous := x.blocker
	if x.blocker = nil; generates {
		t.gatherDemands(x)
		try := func(candidates ...*node) {
			for i := 0; i < len(candidates) && worlds != bdd.False; i++ {
				if y := candidates[i]; t.blockable(y) {
					if worlds = t.M.AndNot(worlds, t.standsIn(y, x, t.M.And(worlds, y.open))); worlds == bdd.False {
						x.blocker = y
					}
				}
			}
		}
		try(previous)
		try(t.alike[hash]...)
		try(t.cousins[x.some]...)
		for y := x.parent; y != nil && worlds != bdd.False && !t.OneWorld(); y = y.parent {
			if y.some == x.some {
				try(y)
			}
		}
	}
	if worlds != bdd.False {
		if t.alike == nil {
			t.alike, t.cousins = map[uint64][]*node{}, map[normal.Concept][]*node{}
		}
		enlist(t.alike, hash, x)
		enlist(t.cousins, x.some, x)
	}
	return worlds
}

func enlist[K comparable](lists map[K][]*node, key K, x *node) {
	if list := lists[key]; len(list) < mostCandidates {
		lists[key] = append(list, x)
	}
}

// label returns the worlds in which x has a concept.
func (t *Tableau) label(x *node, c normal.Concept) bdd.Ref {
	if a := t.woken(x, c); a != noAtom {
		return t.Worlds(a)
	}
	return bdd.False
}

// upward returns the worlds in which x has an edge to its parent over a role.
func (t *Tableau) upward(x *node, r normal.Role) bdd.Ref {
	for _, e := range x.over(r) {
		if e.to == x.parent {
			return t.Worlds(e.atom)
		}
	}
	return bdd.False
}

// countsParent returns the worlds in which a restriction at x would count its parent.
func (t *Tableau) countsParent(x *node, m *normal.Meaning) bdd.Ref {
	if up := t.upward(x, m.Role); up != bdd.False {
		return t.M.And(up, t.label(x.parent, m.Filler))
	}
	return bdd.False
}

// fingerprint hashes all that decides what x can stand in for, and reports whether x has an existential.
func (t *Tableau) fingerprint(x *node) (hash uint64, generates bool) {
	for _, h := range x.concepts {
		worlds := t.Worlds(h.atom)
		if h.concept < 0 || worlds == bdd.False {
			continue
		}
		sum := uint64(h.concept)<<32 | uint64(worlds)
		if m := &t.p.Concepts[h.concept]; m.Kind == normal.AtLeast || m.Kind == normal.AtMost {
			generates = generates || m.Kind == normal.AtLeast
			sum += uint64(t.countsParent(x, m)) * 0xD6E8FEB86659FD93
		}
		sum *= 0x9E3779B97F4A7C15
		hash += (sum ^ sum>>32) * 0x9E3779B97F4A7C15
	}
	return hash, generates
}

// gatherDemands lists the concepts that the parent of x relies on it to have.
func (t *Tableau) gatherDemands(x *node) {
	t.demanded = append(t.demanded[:0], x.handed...)
	for _, h := range x.parent.concepts {
		if m := t.meaning(h.concept); m.Kind == normal.AtLeast && m.Filler != normal.Thing && t.Worlds(h.atom) != bdd.False {
			if a := t.woken(x, m.Filler); a != noAtom && t.upward(x, m.Role.Inverse()) != bdd.False {
				t.demanded = append(t.demanded, held{m.Filler, a})
			}
		}
	}
	t.demanded = slices.DeleteFunc(t.demanded, func(h held) bool { return t.Worlds(h.atom) == bdd.False })
}

// standsIn returns those of the given worlds in which a model may have a copy of y in the place of x. It checks
// just what the rules across the edge to the parent require. Equal labels, or pairwise equal ones where there
// is counting, are enough for that, but nodes that differ only in their own choices pass too.
func (t *Tableau) standsIn(y, x *node, worlds bdd.Ref) bdd.Ref {
	m := t.M
	t.Spend(1)
	require := func(given, needed bdd.Ref) { worlds = m.AndNot(worlds, m.AndNot(given, needed)) }
	for i := 0; i < len(t.demanded) && worlds != bdd.False; i++ {
		require(t.Worlds(t.demanded[i].atom), t.label(y, t.demanded[i].concept))
	}
	for i := 0; i < len(x.parent.limits) && worlds != bdd.False; i++ {
		limit := x.parent.limits[i]
		most := &t.p.Concepts[limit.concept]
		if counts := m.And(t.Worlds(limit.atom), t.upward(x, most.Role.Inverse())); counts != bdd.False {
			require(m.And(counts, t.label(y, most.Filler)), t.label(x, most.Filler))
		}
	}
	for i := 0; i < len(y.concepts) && worlds != bdd.False; i++ {
		h := y.concepts[i]
		has, meaning := t.Worlds(h.atom), t.meaning(h.concept)
		if has == bdd.False {
			continue
		}
		switch meaning.Kind {
		case normal.AtLeast:
			require(m.And(has, t.countsParent(y, meaning)), t.countsParent(x, meaning))
		case normal.AtMost:
			require(m.And(has, t.countsParent(x, meaning)), t.countsParent(y, meaning))
		}
		for _, id := range meaning.Passes {
			pass := &t.p.Passes[id]
			if up := t.upward(x, pass.Role); up != bdd.False && t.relevant.Matters(pass.To) {
				require(m.And(has, up), m.Or(t.label(x, h.concept), t.label(x.parent, pass.To)))
			}
		}
	}
	return worlds
}
