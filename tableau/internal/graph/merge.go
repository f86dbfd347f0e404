package graph

import (
	"cmp"

	"tornado/kb"
	"tornado/tableau/internal/normal"
	"tornado/tableau/internal/search"
)

// compareNodes puts first the node that survives a merge. Of two siblings that is the one that stands for more.
func compareNodes(x, y *node) int {
	return cmp.Or(cmp.Compare(x.level, y.level), cmp.Compare(y.witnesses.count(), x.witnesses.count()), cmp.Compare(x.id, y.id))
}

// same returns the atom for two nodes being equal, or noAtom if they are distinct by construction.
func (t *Tableau) same(x, y *node) atom {
	if x.isData != y.isData || x.value != nil && y.value != nil || x.witnesses != nil && x.witnesses == y.witnesses {
		return noAtom
	}
	if compareNodes(x, y) < 0 {
		x, y = y, x
	}
	return t.edge(x, y, normal.Same)
}

// equate adds the clause that the premises make two nodes equal. It returns nil if they are one node.
func (t *Tableau) equate(axiom kb.ID, x, y *node, premises ...atom) *search.Clause {
	if x == y {
		return nil
	}
	if same := t.same(x, y); same != noAtom {
		return t.Add(axiom, premises, []atom{same})
	}
	return t.Add(axiom, premises, nil)
}

// equalities returns the atoms for some two of the nodes being equal.
func (t *Tableau) equalities(nodes []*node) []atom {
	var atoms []atom
	for i, x := range nodes {
		t.Spend(i)
		for _, y := range nodes[:i] {
			if same := t.same(x, y); same != noAtom {
				atoms = append(atoms, same)
			}
		}
	}
	return atoms
}

// mergeRule gives y all that x has but its children, which die with it.
//
//	x ≈ y : φ   C(x) : ψ      x ≈ y : φ   r(x,z) : ψ
//	────────────────────      ──────────────────────
//	    C(y) : ψ ∧ φ               r(y,z) : ψ ∧ φ
func (t *Tableau) mergeRule(x, y *node, same atom) {
	merge := edge{y, same}
	t.flow(x, merge)
	if len(t.p.Strict) == 0 && x.parent == nil && !x.isData {
		// Nothing counts edges, so both may stay. That spares the equalities between all pairs.
		t.flow(y, edge{x, same})
		return
	}
	for _, b := range x.edges {
		for _, e := range b.edges {
			t.copyEdge(x, b.role, e, merge)
		}
	}
	for _, other := range x.merges {
		t.equate(normal.NoAxiom, y, other.to, same, other.atom)
	}
	x.merges = append(x.merges, merge)
}

func (t *Tableau) flow(x *node, to edge) {
	x.flows = append(x.flows, to)
	for _, h := range x.concepts {
		t.copyConcept(h, to)
	}
}

func (t *Tableau) copyConcept(h held, to edge) {
	if t.meaning(h.concept).Kind != normal.Equals {
		t.conclude(normal.NoAxiom, to.to, h.concept, h.atom, to.atom)
	}
}

func (t *Tableau) copyEdge(x *node, r normal.Role, e, merge edge) {
	if e.to == x {
		e.to = merge.to
	} else if e.to.parent == x {
		return
	}
	t.Add(normal.NoAxiom, []atom{e.atom, merge.atom}, []atom{t.edge(merge.to, e.to, r)})
}

// distinctRule keeps two witnesses of one existential from ending up in the same node.
func (t *Tableau) distinctRule(x *node, c normal.Concept, a atom) {
	owner := func(c normal.Concept) *witnesses { return t.nodes[denied-1-c].witnesses }
	for _, h := range x.concepts {
		if c < denied && h.concept < denied && h.concept != c && owner(h.concept) == owner(c) {
			t.Add(normal.NoAxiom, []atom{a, h.atom}, nil)
		}
	}
}
