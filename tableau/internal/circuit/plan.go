package circuit

import (
	"cmp"
	"slices"

	"tornado/kb"
	"tornado/tableau/internal/normal"
)

// A plan orders what the roots depend on.
type plan struct {
	roots  []Gate
	view   normal.View
	order  []Gate  // inputs first; the gates of a cycle stand together
	blocks []int32 // where in order each cycle, or each gate that is on none, ends
	axioms []kb.ID // the uncertain ones, by variable
	varOf  []int32 // by axiom: its variable plus one

	line    []item  // a list, linked from its end, which is line[0]
	placeOf []int32 // by gate: its item, and later its rank
	placed  []Gate

	// For Tarjan's algorithm.
	index, low []int32
	visited    int32
	finished   []Gate

	uses     []int32 // by gate
	leafUses map[kb.ID]int32
}

// An item is an axiom or, with NoAxiom, a gate.
type item struct {
	before int32
	axiom  kb.ID
	gate   Gate
}

// Plan orders the gates and the uncertain axioms on which the roots depend.
func (c *Circuit) Plan(view normal.View, roots ...Gate) {
	for _, id := range c.axioms {
		c.varOf[id] = 0
	}
	c.roots, c.view, c.leafUses = append(c.roots[:0], roots...), view, nil
	c.order, c.blocks, c.axioms = c.order[:0], c.blocks[:0], c.axioms[:0]
	if view != nil {
		c.lineUp()
	}
	c.index, c.low, c.visited = zeroed(c.index, len(c.gates)), zeroed(c.low, len(c.gates)), 0
	for _, g := range roots {
		if c.index[g] == 0 {
			c.visit(g)
		}
	}
}

func zeroed[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

// Axioms returns the uncertain axioms of the plan, by variable. The next plan overwrites them.
func (c *Circuit) Axioms() []kb.ID { return c.axioms }

// Order returns the gates of the plan, inputs first.
func (c *Circuit) Order() []Gate { return c.order }

// lineUp orders the variables. It lays out one proof, with each axiom after all that its step starts from, so
// that a step puts a node on top of a BDD and copies nothing. Each other derivation of a gate then goes right
// before that gate. Those are taken breadth first: a walk in depth would follow a cycle far from where it began.
func (c *Circuit) lineUp() {
	c.line, c.placed = append(c.line[:0], item{}), c.placed[:0]
	c.placeOf = zeroed(c.placeOf, len(c.gates))
	for _, g := range c.roots {
		c.place(g, 0)
	}
	for i := 0; i < len(c.placed); i++ {
		g := c.placed[i]
		terms := c.termsOf(g)
		if len(terms) > wide {
			c.gather(terms)
		}
		for k := 1; k < len(terms); k++ {
			c.placeTerm(&terms[k], c.placeOf[g])
		}
	}
	rank := int32(len(c.line))
	for at := c.line[0].before; at != 0; at, rank = c.line[at].before, rank-1 {
		if it := c.line[at]; it.axiom == normal.NoAxiom {
			c.placeOf[it.gate] = rank
		} else {
			c.axioms = append(c.axioms, it.axiom)
		}
	}
	slices.Reverse(c.axioms)
	for v, id := range c.axioms {
		c.varOf[id] = int32(v + 1)
	}
}

// place puts a gate, after its first derivation, right before an item.
func (c *Circuit) place(g Gate, before int32) {
	if c.placeOf[g] != 0 {
		return
	}
	c.placeOf[g] = -1
	if terms := c.termsOf(g); len(terms) > 0 {
		c.placeTerm(&terms[0], before)
	}
	c.placeOf[g], c.placed = c.insert(item{axiom: normal.NoAxiom, gate: g}, before), append(c.placed, g)
}

func (c *Circuit) placeTerm(t *term, before int32) {
	for _, in := range c.inputsOf(t) {
		c.place(in, before)
	}
	if c.view.Of(t.leaf) != normal.Uncertain {
		return
	}
	if grow := int(t.leaf) + 1 - len(c.varOf); grow > 0 {
		c.varOf = append(c.varOf, make([]int32, grow)...)
	}
	if c.varOf[t.leaf] == 0 {
		c.varOf[t.leaf] = c.insert(item{axiom: t.leaf}, before)
	}
}

func (c *Circuit) insert(it item, before int32) int32 {
	at := int32(len(c.line))
	it.before, c.line[before].before = c.line[before].before, at
	c.line = append(c.line, it)
	return at
}

// visit finds the cycles below g.
func (c *Circuit) visit(g Gate) {
	const done = 1 << 30
	c.visited++
	c.index[g], c.low[g] = c.visited, c.visited
	start := len(c.finished)
	for _, t := range c.termsOf(g) {
		for _, in := range c.inputsOf(&t) {
			if c.index[in] == 0 {
				c.visit(in)
			}
			c.low[g] = min(c.low[g], c.low[in])
		}
	}
	if c.finished = append(c.finished, g); c.low[g] != c.index[g] {
		return
	}
	block := c.finished[start:]
	for _, member := range block {
		c.low[member] = done
	}
	if len(block) > 1 && c.view != nil {
		slices.SortFunc(block, func(a, b Gate) int { return cmp.Compare(c.placeOf[a], c.placeOf[b]) })
	}
	c.order = append(c.order, block...)
	c.blocks, c.finished = append(c.blocks, int32(len(c.order))), c.finished[:start]
}
