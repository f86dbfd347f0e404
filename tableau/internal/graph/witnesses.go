package graph

import (
	"slices"

	"tornado/tableau/internal/normal"
	"tornado/tableau/internal/search"
)

// witnesses are distinct successors that an existential asks for. At first one node stands for them all, and it
// is split only when something tells them apart.
type witnesses struct {
	of      *node
	some    held // the existential, and the atom that says that these witnesses exist
	wanted  int
	outside []region // none of them is in any of these
	nodes   []*node
}

// A region returns the atoms that together put a node in some set.
type region func(*node) []atom

func (w *witnesses) count() int {
	if w == nil {
		return 1
	}
	return w.wanted
}

func (t *Tableau) addWitness(w *witnesses, weight int) {
	y := t.newSuccessor(w)
	y.witnesses, y.weight, w.nodes = w, weight, append(w.nodes, y)
	t.Add(normal.NoAxiom, []atom{w.some.atom}, []atom{y.exists})
	if t.fill(y, w, w.some.atom); w.wanted > 1 {
		t.conclude(normal.NoAxiom, y, y.marker(), w.some.atom)
	}
}

func (t *Tableau) newSuccessor(w *witnesses) *node {
	t.progress = true
	x := w.of
	y := t.newNode(max(x.level, treeLevel)+1, t.p.Roles[t.p.Concepts[w.some.concept].Role].IsData)
	if y.origin, y.some = x, w.some.concept; y.isData && x.parent == nil {
		y.level = freshLevel + 1 // a key may merge it with the value of another root
	} else {
		y.parent = x
	}
	return y
}

// fill makes y like one of the witnesses, given a premise.
func (t *Tableau) fill(y *node, w *witnesses, premise atom) {
	m := &t.p.Concepts[w.some.concept]
	t.Add(normal.NoAxiom, []atom{premise}, []atom{t.edge(w.of, y, m.Role)})
	if m.Filler != normal.Thing {
		t.conclude(normal.NoAxiom, y, m.Filler, premise)
	}
	for _, region := range w.outside {
		t.exclude(y, region, premise)
	}
}

func (t *Tableau) exclude(y *node, from region, premise atom) {
	t.Add(normal.NoAxiom, append(from(y), premise), nil)
}

// split halves every node that stands for several witnesses.
func (t *Tableau) split(w *witnesses) {
	if len(w.nodes) == w.wanted {
		t.stuck()
	}
	for _, y := range w.nodes {
		if half := y.weight / 2; half > 0 {
			y.weight -= half
			t.addWitness(w, half)
		}
	}
}

// fewNodes is a number of nodes that is not worth avoiding.
const fewNodes = 4

// lighten deals with neighbours that are too many only by their weights.
func (t *Tableau) lighten(x *node, limit held, found []neighbour) {
	m := &t.p.Concepts[limit.concept]
	counted := func(y *node) []atom { return []atom{t.edge(x, y, m.Role), t.has(y, m.Filler)} }
	var crowds []crowd
	for _, y := range found {
		if y.origin == x {
			crowds = t.addCrowd(crowds, y.node, counted)
		}
	}
	premises := []atom{limit.atom}
	if m.N < fewNodes || !t.overflowRule(premises, m.N, crowds) && !t.guessWhole(x, limit, found, counted) {
		t.thinOut(premises, m.N, crowds)
	}
}

// guessWhole suggests that a heavy neighbour is not counted, or takes in a sibling. The clause has a way out
// that is always open, so it constrains nothing.
func (t *Tableau) guessWhole(x *node, limit held, found []neighbour, counted region) bool {
	key := []atom{limit.atom}
	for _, y := range found {
		key = append(key, y.exists)
	}
	if !t.first(toGuess, key) {
		return false
	}
	var merges, escapes []atom
	for i, y := range found {
		if y.weight == 1 {
			continue
		}
		escapes = append(escapes, t.newAtom(assertion{}, 0))
		t.exclude(y.node, counted, escapes[len(escapes)-1])
		for _, z := range found[i+1:] {
			if same := t.same(y.node, z.node); z.origin == x && same != noAtom {
				merges = append(merges, same)
			}
		}
	}
	t.Urge(t.Add(normal.NoAxiom, key[:1], slices.Concat(merges, escapes, []atom{t.newAtom(assertion{}, search.LastResort)})))
	return true
}

// A crowd is some witnesses, and a region that one of them is in.
type crowd struct {
	*witnesses
	inside region
}

func (t *Tableau) addCrowd(crowds []crowd, y *node, inside region) []crowd {
	if y.witnesses == nil || slices.ContainsFunc(crowds, func(c crowd) bool { return c.witnesses == y.witnesses }) {
		return crowds
	}
	return append(crowds, crowd{y.witnesses, inside})
}

// thinOut deals with crowds whose regions, given the premises, have room for only so many. It splits them
// once counting has nothing more to say.
func (t *Tableau) thinOut(premises []atom, room int, crowds []crowd) {
	if room >= fewNodes && (t.overflowRule(premises, room, crowds) || t.pigeonholeRule(premises, room, crowds)) {
		return
	}
	for _, c := range crowds {
		if len(c.nodes) < c.wanted {
			t.split(c.witnesses)
		}
	}
}

// firstCount reports whether the crowds have yet to be counted against their regions.
func (t *Tableau) firstCount(premises []atom, room int, crowds ...crowd) bool {
	key := append(slices.Clone(premises), atom(room))
	for _, c := range crowds {
		key = append(append(key, c.some.atom), c.inside(c.nodes[0])...)
	}
	return t.first(toCount, key)
}

// overflowRule says that of n witnesses, at least n - room are outside a region.
func (t *Tableau) overflowRule(premises []atom, room int, crowds []crowd) (applied bool) {
	for _, c := range crowds {
		if c.wanted > room && len(c.outside) < fewNodes && t.firstCount(premises, room, c) {
			exist := t.newAtom(assertion{}, 0)
			t.Add(normal.NoAxiom, append(slices.Clip(premises), c.some.atom), []atom{exist})
			rest := &witnesses{of: c.of, some: held{c.some.concept, exist}, wanted: c.wanted - room, outside: append(slices.Clip(c.outside), c.inside)}
			t.addWitness(rest, rest.wanted)
			applied = true
		}
	}
	return applied
}

// pigeonholeRule says that if several crowds do not fit together, one has a witness outside its region, or two
// share a witness.
func (t *Tableau) pigeonholeRule(premises []atom, room int, crowds []crowd) bool {
	wanted := 0
	crowds = slices.DeleteFunc(slices.Clone(crowds), func(c crowd) bool { return c.of != crowds[0].of || c.outside != nil })
	for _, c := range crowds {
		wanted += c.wanted
	}
	if wanted <= room || len(crowds) < 2 || !t.firstCount(premises, room, crowds...) {
		return false
	}
	var cases []atom
	witness := func(of ...crowd) *node {
		y := t.newSuccessor(of[0].witnesses)
		for _, c := range of {
			t.fill(y, c.witnesses, y.exists)
		}
		cases = append(cases, y.exists)
		return y
	}
	for i, c := range crowds {
		premises = append(slices.Clip(premises), c.some.atom)
		y := witness(c)
		t.exclude(y, c.inside, y.exists)
		for _, other := range crowds[:i] {
			witness(c, other)
		}
	}
	t.Add(normal.NoAxiom, premises, cases)
	return true
}
