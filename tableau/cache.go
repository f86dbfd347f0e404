package tableau

import "tornado/kb"

// A cache keeps the formulas of recent queries, which outlive changes of probability. It has two
// generations: when the young one is full, the old one is dropped with whatever has not been used since.
type cache struct {
	young, old map[uint64]*entry
	load       int // of the young generation, in nodes
}

const (
	generation = 1 << 18 // nodes, of 12 bytes each
	overhead   = 40      // what a formula costs besides its nodes, in nodes
)

// An entry holds the worlds of a query, or the values and worlds of each answer to an open query.
type entry struct {
	query  kb.Expr
	worlds []worlds
	values [][]kb.Expr
}

func (c *cache) find(q kb.Expr) *entry {
	hash := q.Hash()
	if e := c.young[hash]; e != nil && e.query.Equal(q) {
		return e
	}
	if e := c.old[hash]; e != nil && e.query.Equal(q) {
		c.keep(e)
		return e
	}
	return nil
}

func (c *cache) keep(e *entry) {
	if c.young == nil || c.load > generation {
		c.young, c.old, c.load = map[uint64]*entry{}, c.young, 0
	}
	c.young[e.query.Hash()] = e
	c.load += overhead
	for _, w := range e.worlds {
		c.load += w.Len() + len(w.levels)
	}
	c.load += overhead * len(e.values)
}
