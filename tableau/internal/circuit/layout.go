package circuit

import (
	"slices"

	"tornado/kb"
	"tornado/tableau/internal/normal"
)

// A layout puts the gates and the axioms in a line, from which the variables take their order.
type layout struct {
	line    []item  // a list, linked from its end, which is line[0]
	placeOf []int32 // by gate: its item, or -1 while its first derivation is being placed
	siteOf  []int32 // by gate: the item before which its other derivations go
	born    []int32 // by variable: its item, which is low if the axiom is near the first proof
	queue   []Gate  // placed, with derivations that are not yet
	next    int     // in queue
	thin    []Gate  // put off to the end

	uses     []int32 // by gate
	leafUses map[kb.ID]int32
}

// An item is an axiom or, with NoAxiom, a gate.
type item struct {
	before int32
	axiom  kb.ID
}

// lineUp orders the variables. It lays out one proof, with each axiom after all that its step starts from, so
// that a step puts a node on top of a BDD and copies nothing. Each other derivation of a gate then goes right
// before that gate. Those are taken breadth first: a walk in depth would follow a cycle far from where it began.
// Meanwhile varOf holds the items of the axioms.
func (c *Circuit) lineUp() {
	c.line, c.queue, c.next, c.thin = append(c.line[:0], item{}), c.queue[:0], 0, c.thin[:0]
	c.born = c.born[:0]
	c.placeOf, c.siteOf = zeroed(c.placeOf, len(c.gates)), zeroed(c.siteOf, len(c.gates))
	for _, g := range c.roots {
		c.place(g, site{})
		c.drain()
	}
	for i := 0; i < len(c.thin); i++ {
		c.placeOthers(c.thin[i])
		c.drain()
	}
	for at := c.line[0].before; at != 0; at = c.line[at].before {
		if id := c.line[at].axiom; id != normal.NoAxiom {
			c.axioms, c.born = append(c.axioms, id), append(c.born, at)
		}
	}
	slices.Reverse(c.axioms)
	slices.Reverse(c.born)
	for v, id := range c.axioms {
		c.varOf[id] = int32(v + 1)
	}
}

func (c *Circuit) drain() {
	for c.next < len(c.queue) {
		g := c.queue[c.next]
		if c.next++; len(c.termsOf(g)) > wide && c.gather(c.termsOf(g)) {
			c.thin = append(c.thin, g)
		} else {
			c.placeOthers(g)
		}
	}
}

// A site is where to place something: before an item.
type site struct {
	before int32
	// The gates of this block share the site. A cycle that is explored outwards then lies in layers, where
	// putting each gate's derivations next to it would nest them.
	block int32
}

// placeOthers places the derivations of a gate after the first.
func (c *Circuit) placeOthers(g Gate) {
	terms := c.termsOf(g)
	for k := 1; k < len(terms); k++ {
		at := site{c.siteOf[g], c.low[g]}
		if len(terms) > wide {
			at.before = c.anchor(&terms[k], at.before)
		}
		c.placeTerm(&terms[k], at, true)
	}
}

// place puts a gate at a site, after its first derivation.
func (c *Circuit) place(g Gate, at site) {
	if c.placeOf[g] != 0 {
		return
	}
	c.placeOf[g] = -1
	terms := c.termsOf(g)
	if len(terms) > 0 {
		c.placeTerm(&terms[0], at, false)
	}
	if c.placeOf[g] = c.insert(normal.NoAxiom, at.before); len(terms) > 1 {
		c.queue = append(c.queue, g)
	}
	if c.siteOf[g] = c.placeOf[g]; c.low[g] == at.block {
		c.siteOf[g] = at.before
	}
}

func (c *Circuit) placeTerm(t *term, at site, branching bool) {
	for i, in := range c.inputsOf(t) {
		// A second long proof may run beside the first, and must not take that one's alternatives away with it.
		if (branching || i > 0) && c.isLong(in) {
			c.drain()
			c.place(in, site{before: at.before})
		}
		c.place(in, at)
	}
	leaf, _ := c.variable(t.leaf)
	if c.view.Of(leaf) != normal.Uncertain {
		return
	}
	if grow := int(leaf) + 1 - len(c.varOf); grow > 0 {
		c.varOf = append(c.varOf, make([]int32, grow)...)
	}
	if c.varOf[leaf] == 0 {
		c.varOf[leaf] = c.insert(leaf, at.before)
	}
}

// isLong reports whether many steps of the first proof of g have yet to be placed.
func (c *Circuit) isLong(g Gate) bool {
	const many = 12
	for range many {
		terms := c.termsOf(g)
		if c.placeOf[g] != 0 || len(terms) == 0 || len(c.inputsOf(&terms[0])) == 0 {
			return false
		}
		g = c.inputsOf(&terms[0])[0]
	}
	return true
}

func (c *Circuit) insert(axiom kb.ID, before int32) int32 {
	c.line = append(c.line, item{c.line[before].before, axiom})
	c.line[before].before = int32(len(c.line) - 1)
	return c.line[before].before
}
