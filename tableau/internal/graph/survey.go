package graph

import (
	"encoding/binary"
	"slices"

	"tornado/bdd"
	"tornado/tableau/internal/normal"
	"tornado/tableau/internal/search"
)

type survey struct {
	progress bool
	made     map[atom]*witnesses // by the atom of their existential
	counted  map[atom]*enumeration
	added    map[string]bool
	blocking
}

// manyNodes is how many unnamed nodes a modest search will label.
const manyNodes = 2000

// Complete applies the rules that depend on the whole graph, and reports whether any was needed.
func (t *Tableau) Complete() bool {
	t.progress = false
	nodes := t.nodes
	if t.Modest && !t.OneWorld() && len(nodes) > manyNodes+len(t.roots) {
		t.GiveUp(search.ErrBulky)
	}
	t.startBlocking()
	for _, x := range nodes {
		t.Spend(1 + len(x.concepts)/4)
		x.live = t.Worlds(x.exists)
		for _, merge := range x.merges {
			x.live = t.M.AndNot(x.live, t.Worlds(merge.atom))
		}
		if x.parent == nil {
			x.open = t.M.And(x.live, t.Care())
		} else {
			x.live = t.M.And(x.live, x.parent.live)
			x.open = t.unblocked(x, t.M.And(x.live, x.parent.open))
		}
	}
	for _, x := range nodes {
		for i := 0; i < len(x.limits) && x.open != bdd.False; i++ {
			t.atMostRule(x, x.limits[i])
		}
	}
	t.keyRules(nodes)
	if !t.progress {
		t.valueRules(nodes)
	}
	if t.progress {
		return true
	}
	for _, x := range nodes {
		for i := 0; i < len(x.concepts) && x.open != bdd.False; i++ {
			if t.meaning(x.concepts[i].concept).Kind == normal.AtLeast {
				t.existsRule(x, x.concepts[i])
			}
		}
	}
	return t.progress
}

// A neighbour is a node that a restriction counts in some worlds.
type neighbour struct {
	*node
	worlds bdd.Ref
	weight int
	why    [2]atom // the edge, and the filler or the edge again
}

// neighbours returns the live neighbours of x over the role and in the filler of a restriction.
func (t *Tableau) neighbours(x *node, m *normal.Meaning) []neighbour {
	var found []neighbour
	t.Spend(len(x.over(m.Role)))
	for _, e := range x.over(m.Role) {
		n := neighbour{e.to, t.M.And(t.Worlds(e.atom), e.to.live), 1, [2]atom{e.atom, e.atom}}
		if m.Filler != normal.Thing && n.worlds != bdd.False {
			if n.why[1] = t.woken(e.to, m.Filler); n.why[1] == noAtom {
				continue
			}
			n.worlds = t.M.And(n.worlds, t.Worlds(n.why[1]))
		}
		if e.to.origin == x {
			n.weight = e.to.weight
		}
		if n.worlds != bdd.False {
			found = append(found, n)
		}
	}
	return found
}

// stray reports whether y, a neighbour of x, hangs in a tree elsewhere. A model may have any number of copies of it.
func stray(x, y *node) bool { return x.parent == nil && y.parent != nil && y.parent != x }

// atLeast returns the worlds in which the neighbours weigh n or more.
func (t *Tableau) atLeast(n int, neighbours []neighbour) bdd.Ref {
	var worlds []bdd.Ref
	var weights []int
	total := 0
	for _, y := range neighbours {
		if y.worlds == bdd.True {
			n -= y.weight
		} else {
			worlds, weights, total = append(worlds, y.worlds), append(weights, y.weight), total+y.weight
		}
	}
	switch {
	case n <= 0:
		return bdd.True
	case n > total:
		return bdd.False
	case n == 1:
		return t.M.OrAll(worlds)
	}
	memo := map[[2]int]bdd.Ref{}
	var among func(k, n, total int) bdd.Ref
	among = func(k, n, total int) bdd.Ref {
		if n <= 0 {
			return bdd.True
		} else if n > total {
			return bdd.False
		}
		f, ok := memo[[2]int{k, n}]
		if !ok {
			t.Spend(1)
			w := weights[k-1]
			f = t.M.Ite(worlds[k-1], among(k-1, n-w, total-w), among(k-1, n, total-w))
			memo[[2]int{k, n}] = f
		}
		return f
	}
	return among(len(worlds), n, total)
}

// existsRule makes a successor if some world needs one. It then exists wherever its existential holds.
//
//	      ≥n r.C (x) : ψ
//	──────────────────────────
//	r(x,y) : ψ      C(y) : ψ
func (t *Tableau) existsRule(x *node, some held) {
	need := t.M.And(x.open, t.Worlds(some.atom))
	if need == bdd.False {
		return
	}
	m := &t.p.Concepts[some.concept]
	// Its own witnesses mostly suffice, which spares a node with many existentials a look at every edge for each.
	if w := t.made[some.atom]; w != nil && !slices.ContainsFunc(w.nodes, func(y *node) bool { return !t.M.Implies(need, y.live) }) {
		return
	}
	found := slices.DeleteFunc(t.neighbours(x, m), func(y neighbour) bool { return stray(x, y.node) })
	if t.M.Implies(need, t.atLeast(m.N, found)) {
		return
	}
	if w := t.made[some.atom]; w != nil {
		t.split(w)
		return
	}
	if t.made == nil {
		t.made = map[atom]*witnesses{}
	}
	t.made[some.atom] = &witnesses{of: x, some: some, wanted: m.N}
	t.addWitness(t.made[some.atom], m.N)
}

func (t *Tableau) stuck() { t.progress = t.Stuck() || t.progress }

// A purpose tells apart the uses of one list of atoms.
type purpose byte

const (
	toRequire purpose = iota
	toGuess
	toCount
)

// first reports whether this is the first time that some atoms are used for a purpose, which counts as progress.
func (t *Tableau) first(why purpose, atoms []atom) bool {
	key := []byte{byte(why)}
	for _, a := range atoms {
		key = binary.LittleEndian.AppendUint32(key, uint32(a))
	}
	if t.added[string(key)] {
		return false
	}
	if t.added == nil {
		t.added = map[string]bool{}
	}
	t.added[string(key)], t.progress = true, true
	return true
}

// requireMerge adds the clause that, given the premises, some two of the nodes are equal.
func (t *Tableau) requireMerge(premises []atom, nodes []*node) {
	slices.Sort(premises)
	if premises = slices.Compact(premises); t.first(toRequire, premises) {
		t.Add(normal.NoAxiom, premises, t.equalities(nodes))
	} else {
		t.stuck()
	}
}
