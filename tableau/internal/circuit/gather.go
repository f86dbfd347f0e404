package circuit

import (
	"cmp"
	"slices"

	"tornado/kb"
	"tornado/tableau/internal/normal"
)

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
