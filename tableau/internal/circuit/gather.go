package circuit

import (
	"cmp"
	"slices"

	"tornado/kb"
	"tornado/tableau/internal/normal"
)

const (
	wide      = 12 // terms, beyond which a gate's need arranging
	lookahead = 32 // terms to look at below each
	few       = 8  // uses, up to which a part counts as a term's own
)

// A shared is a gate or an uncertain axiom that many terms use.
type shared struct{ uses, id int32 }

func (a shared) compare(b shared) int {
	return cmp.Or(cmp.Compare(b.uses, a.uses), cmp.Compare(a.id, b.id))
}

// A sketch is what lies a little way below a term.
type sketch struct {
	shared []shared
	own    []kb.ID // uncertain axioms
	budget int
}

func (c *Circuit) sketch(t *term, s *sketch) {
	if uses := c.leafUses[t.leaf]; uses > few {
		s.shared = append(s.shared, shared{uses, int32(t.leaf)})
	} else if uses > 0 {
		s.own = append(s.own, t.leaf)
	}
	for _, in := range c.inputsOf(t) {
		if c.uses[in] > few {
			s.shared = append(s.shared, shared{c.uses[in], ^int32(in)})
			continue
		}
		terms := c.termsOf(in)
		for i := 0; i < len(terms) && s.budget > 0; i++ {
			s.budget--
			c.sketch(&terms[i], s)
		}
	}
}

// gather moves terms that share parts next to each other, as factoring would. With many animals of k
// species, each of which may be a kind of pet, that makes the difference between a width of 2 and of 2^k.
// It reports whether the terms are thin: with one axiom each, any order suits them.
func (c *Circuit) gather(terms []term) (thin bool) {
	if c.leafUses == nil {
		c.countUses()
	}
	type entry struct {
		term
		shared []shared
	}
	entries := make([]entry, len(terms))
	thin = true
	for i := range terms {
		s := sketch{budget: lookahead}
		c.sketch(&terms[i], &s)
		slices.SortFunc(s.shared, shared.compare)
		entries[i], thin = entry{terms[i], s.shared}, thin && len(s.own) <= 1 && s.budget > 0
	}
	slices.SortStableFunc(entries[1:], func(a, b entry) int { return slices.CompareFunc(a.shared, b.shared, shared.compare) })
	for i, e := range entries {
		terms[i] = e.term
	}
	return thin
}

// anchor returns the item of an axiom of a term's own that another gate has placed, or otherwise the given one.
// So two restrictions over the same neighbours are ordered neighbour by neighbour.
func (c *Circuit) anchor(t *term, otherwise int32) int32 {
	s := sketch{budget: lookahead}
	c.sketch(t, &s)
	for _, id := range s.own {
		if int(id) < len(c.varOf) && c.varOf[id] != 0 {
			return c.varOf[id]
		}
	}
	return otherwise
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
