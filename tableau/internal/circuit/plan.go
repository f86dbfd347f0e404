package circuit

import (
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

	layout

	// For Tarjan's algorithm. Afterwards, low is the same for the gates of one block.
	index, low []int32
	visited    int32
	finished   []Gate
}

// Plan orders the gates and the uncertain axioms on which the roots depend.
func (c *Circuit) Plan(view normal.View, roots ...Gate) {
	for _, id := range c.axioms {
		c.varOf[id] = 0
	}
	c.roots, c.view, c.leafUses = append(c.roots[:0], roots...), view, nil
	c.order, c.blocks, c.axioms = c.order[:0], c.blocks[:0], c.axioms[:0]
	c.index, c.low, c.visited = zeroed(c.index, len(c.gates)), zeroed(c.low, len(c.gates)), 0
	for _, g := range roots {
		if c.index[g] == 0 {
			c.visit(g)
		}
	}
	if view != nil {
		c.lineUp()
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
		c.low[member] = done + int32(len(c.blocks))
	}
	c.order = append(c.order, block...)
	c.blocks, c.finished = append(c.blocks, int32(len(c.order))), c.finished[:start]
}
