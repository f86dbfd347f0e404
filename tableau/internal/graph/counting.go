package graph

import (
	"slices"

	"tornado/bdd"
	"tornado/tableau/internal/normal"
)

// functionalRule merges the last of the edges with each one before it, if the restriction is a plain ≤1.
// That needs no choice, so it does not wait for a survey.
func (t *Tableau) functionalRule(x *node, limit held, edges []edge) {
	last := edges[len(edges)-1]
	if m := &t.p.Concepts[limit.concept]; m.N > 1 || m.Filler != normal.Thing || stray(x, last.to) {
		return
	}
	t.Spend(len(edges))
	for _, e := range edges[:len(edges)-1] {
		if !stray(x, e.to) {
			t.equate(normal.NoAxiom, last.to, e.to, limit.atom, last.atom, e.atom)
		}
	}
}

// atMostRule finds a world in which x has too many neighbours, and demands a merge among them.
//
//	≤n r.C (x) : ψ   r(x,yᵢ) ∧ C(yᵢ) : φᵢ  for i from 0 to n
//	────────────────────────────────────────────────────────
//	         ⋁ yᵢ ≈ yⱼ : ψ ∧ φ₀ ∧ … ∧ φₙ
func (t *Tableau) atMostRule(x *node, limit held) {
	within := t.M.And(x.open, t.Worlds(limit.atom))
	if within == bdd.False {
		return
	}
	m := &t.p.Concepts[limit.concept]
	found := slices.DeleteFunc(t.neighbours(x, m), func(y neighbour) bool {
		if stray(x, y.node) && t.M.Meets(within, t.M.And(y.worlds, y.open)) {
			t.nominalRule(x, limit, y)
		}
		return stray(x, y.node)
	})
	exceeded := t.M.And(within, t.atLeast(m.N+1, found))
	if exceeded == bdd.False {
		return
	}
	t.Pick(exceeded)
	found = slices.DeleteFunc(found, func(y neighbour) bool { return !t.In(y.worlds) })
	slices.SortFunc(found, func(a, b neighbour) int { return compareNodes(a.node, b.node) })
	if len(found) <= m.N {
		t.lighten(x, limit, found)
		return
	}
	for _, extra := range found[m.N:] {
		premises, nodes := []atom{limit.atom}, []*node(nil)
		for _, y := range append(found[:m.N:m.N], extra) {
			premises, nodes = append(premises, y.why[:]...), append(nodes, y.node)
		}
		if t.requireMerge(premises, nodes); m.N > fewNodes {
			return
		}
	}
}

// An enumeration names the neighbours that an at-most restriction at a root counts.
type enumeration struct {
	roots []*node
	seen  map[*node]bool
}

// nominalRule is the NI rule of Motik, Shearer and Horrocks: what a root counts must be a root, or a model could
// have too many copies of it. The k-th node to get here needs only k names to choose from.
func (t *Tableau) nominalRule(x *node, limit held, y neighbour) {
	if t.counted == nil {
		t.counted = map[atom]*enumeration{}
	}
	e := t.counted[limit.atom]
	if e == nil {
		e = &enumeration{seen: map[*node]bool{}}
		t.counted[limit.atom] = e
	}
	if e.seen[y.node] {
		t.stuck()
		return
	}
	e.seen[y.node], t.progress = true, true
	if len(e.roots) < t.p.Concepts[limit.concept].N {
		e.roots = append(e.roots, t.newNode(max(x.level, freshLevel)+1, false))
	}
	var cases []atom
	for _, root := range e.roots {
		cases = append(cases, t.same(y.node, root))
	}
	t.Add(normal.NoAxiom, []atom{limit.atom, y.why[0], y.why[1]}, cases)
}
