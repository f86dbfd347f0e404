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

	// For Tarjan's algorithm.
	index, low []int32
	visited    int32
	finished   []Gate

	uses     []int32 // by gate
	leafUses map[kb.ID]int32
}

const done = 1 << 30

// Plan orders the gates and the uncertain axioms on which the roots depend. An axiom comes after all that its
// derivation starts from, so that each step of a proof puts a node on top of a BDD and copies nothing.
func (c *Circuit) Plan(view normal.View, roots ...Gate) {
	for _, id := range c.axioms {
		c.varOf[id] = 0
	}
	c.roots, c.view = append(c.roots[:0], roots...), view
	c.order, c.blocks, c.axioms = c.order[:0], c.blocks[:0], c.axioms[:0]
	c.index, c.low = zeroed(c.index, len(c.gates)), zeroed(c.low, len(c.gates))
	c.visited, c.leafUses = 0, nil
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

func (c *Circuit) visit(g Gate) {
	c.visited++
	c.index[g], c.low[g] = c.visited, c.visited
	start, terms := len(c.finished), c.termsOf(g)
	if len(terms) > wide && c.view != nil {
		c.gather(terms)
	}
	for i := range terms {
		for _, in := range c.inputsOf(&terms[i]) {
			if c.index[in] == 0 {
				c.visit(in)
			}
			c.low[g] = min(c.low[g], c.low[in])
		}
		c.number(terms[i].leaf)
	}
	c.finished = append(c.finished, g)
	if c.low[g] == c.index[g] {
		for _, member := range c.finished[start:] {
			c.low[member] = done
		}
		c.order = append(c.order, c.finished[start:]...)
		c.blocks = append(c.blocks, int32(len(c.order)))
		c.finished = c.finished[:start]
	}
}

func (c *Circuit) number(leaf kb.ID) {
	if c.view.Of(leaf) != normal.Uncertain {
		return
	}
	if grow := int(leaf) + 1 - len(c.varOf); grow > 0 {
		c.varOf = append(c.varOf, make([]int32, grow)...)
	}
	if c.varOf[leaf] == 0 {
		c.axioms = append(c.axioms, leaf)
		c.varOf[leaf] = int32(len(c.axioms))
	}
}

const (
	wide      = 12 // terms, beyond which a gate's are gathered
	lookahead = 32 // gates to look at below each
)

// A shared is a gate or an uncertain axiom that several terms use.
type shared struct{ uses, id int32 }

func (a shared) compare(b shared) int {
	return cmp.Or(cmp.Compare(b.uses, a.uses), cmp.Compare(a.id, b.id))
}

// gather moves terms that share parts next to each other, as factoring would. With many animals of k
// species, each of which may be a kind of pet, that makes the difference between a width of 2 and of 2^k.
func (c *Circuit) gather(terms []term) {
	if c.leafUses == nil {
		c.countUses()
	}
	type entry struct {
		term
		parts []shared
	}
	entries := make([]entry, len(terms))
	for i := range terms {
		budget := lookahead
		parts := c.sharedParts(&terms[i], nil, &budget)
		slices.SortFunc(parts, shared.compare)
		entries[i] = entry{terms[i], parts}
	}
	slices.SortStableFunc(entries[1:], func(a, b entry) int { return slices.CompareFunc(a.parts, b.parts, shared.compare) })
	for i, e := range entries {
		terms[i] = e.term
	}
}

func (c *Circuit) countUses() {
	c.uses, c.leafUses = zeroed(c.uses, len(c.gates)), map[kb.ID]int32{}
	for _, in := range c.inputs {
		c.uses[in]++
	}
	for _, t := range c.terms {
		if c.view.Of(t.leaf) == normal.Uncertain {
			c.leafUses[t.leaf]++
		}
	}
}

func (c *Circuit) sharedParts(t *term, parts []shared, budget *int) []shared {
	if uses := c.leafUses[t.leaf]; uses > 2 {
		parts = append(parts, shared{uses, int32(t.leaf)})
	}
	for _, in := range c.inputsOf(t) {
		if c.uses[in] > 2 {
			parts = append(parts, shared{c.uses[in], ^int32(in)})
			continue
		}
		terms := c.termsOf(in)
		for i := 0; i < len(terms) && *budget > 0; i++ {
			*budget--
			parts = c.sharedParts(&terms[i], parts, budget)
		}
	}
	return parts
}
