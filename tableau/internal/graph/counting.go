package graph

import (
	"slices"

	"tornado/bdd"
	"tornado/tableau/internal/normal"
	"tornado/tableau/internal/search"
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

// fewNodes is a number of nodes that is not worth avoiding.
const fewNodes = 4

// lighten deals with neighbours that are too many only by their weights. Before it splits them, it looks for
// a model in which they stay whole, and for a clash that a single node can show.
func (t *Tableau) lighten(x *node, limit held, found []neighbour) {
	if t.p.Concepts[limit.concept].N >= fewNodes && (t.guessWhole(x, limit, found) || t.pigeonholeRule(x, limit, found)) {
		return
	}
	for _, y := range found {
		if y.weight > 1 {
			t.split(y.witnesses)
		}
	}
}

// guessWhole suggests that a heavy neighbour is not counted, or takes in a sibling. The clause has a way out
// that is always open, so it constrains nothing.
func (t *Tableau) guessWhole(x *node, limit held, found []neighbour) bool {
	premises := []atom{limit.atom}
	for _, y := range found {
		premises = append(premises, y.why[:]...)
	}
	if !t.first(toGuess, premises) {
		return false
	}
	var guesses []atom
	for i, y := range found {
		if y.weight == 1 {
			continue
		}
		uncounted := t.newAtom(assertion{}, 0)
		t.Add(normal.NoAxiom, []atom{uncounted, y.why[0], y.why[1]}, nil)
		guesses = append(guesses, uncounted)
		for _, z := range found[i+1:] {
			if same := t.same(y.node, z.node); z.origin == x && same != noAtom {
				guesses = append(guesses, same)
			}
		}
	}
	t.Add(normal.NoAxiom, premises, append(guesses, t.newAtom(assertion{}, search.LastResort)))
	return true
}

// pigeonholeRule says that if existentials ask for more than a restriction allows, then one of them has a
// witness that is not counted, or two share a witness.
func (t *Tableau) pigeonholeRule(x *node, limit held, found []neighbour) bool {
	m := &t.p.Concepts[limit.concept]
	premises, wanted := []atom{limit.atom}, 0
	var somes []held
	for _, y := range found {
		if w := y.witnesses; y.origin == x && w != nil && t.In(t.Worlds(w.some.atom)) && !slices.Contains(somes, w.some) {
			premises, somes, wanted = append(premises, w.some.atom), append(somes, w.some), wanted+w.wanted
		}
	}
	if wanted <= m.N || !t.first(toProbe, premises) {
		return false
	}
	var cases []atom
	for i, some := range somes {
		y := t.sample(x, some.concept)
		t.Add(normal.NoAxiom, []atom{t.edge(x, y, m.Role), t.has(y, m.Filler)}, nil)
		cases = append(cases, y.exists)
		for _, other := range somes[:i] {
			y := t.sample(x, some.concept)
			t.fill(y, other.concept, y.exists)
			cases = append(cases, y.exists)
		}
	}
	t.Add(normal.NoAxiom, premises, cases)
	return true
}

// sample returns a node that, if it exists, is a witness of an existential of x.
func (t *Tableau) sample(x *node, some normal.Concept) *node {
	y := t.newSuccessor(x, some)
	t.fill(y, some, y.exists)
	return y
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
