package naive

import (
	"cmp"
	"fmt"
	"slices"
)

// saturate applies the rules that neither choose nor generate, until none applies or there is a clash.
func (g *graph) saturate() {
	for g.changed && !g.clashed {
		g.changed = false
		for x := range g.nodes {
			for i := 0; i < len(g.nodes[x].label) && !g.clashed; i++ {
				g.expand(x, g.nodes[x].label[i])
			}
			g.disjointRolesRule(x)
		}
	}
}

func (g *graph) expand(x int, f fact) {
	switch c := f.concept; c.kind {
	case atom:
		g.addAll(x, g.implied[c], f.cause)
	case nominal:
		g.addAll(x, g.implied[c], f.cause)
		g.nominalRule(x, f)
	case and:
		g.addAll(x, c.parts, f.cause)
	case or:
		if open, why, satisfied := g.disjuncts(x, f); !satisfied && len(open) == 0 {
			g.clash(why)
		} else if len(open) == 1 {
			g.add(x, open[0], why)
		}
	case self:
		g.addEdge(x, c.role, x, f.cause)
	case notSelf:
		if why, ok := g.linked(x, c.role, x); ok {
			g.clash(both(why, f.cause))
		}
	case all:
		g.add(x, g.along(g.automata[c.role], c.parts[0]), f.cause)
	case along:
		g.alongRule(x, f)
	case atMost: // the choose rule; a filler that is a disjunction must stay whole, to be counted
		if d := c.parts[0]; d != g.and() {
			g.spread(x, c.role, g.intern(concept{kind: or, parts: []*concept{g.not(d), d}}), f.cause)
		}
	}
}

func (g *graph) addAll(x int, concepts []*concept, why cause) {
	for _, c := range concepts {
		g.add(x, c, why)
	}
}

// spread adds c to the r-neighbours of x.
func (g *graph) spread(x int, r role, c *concept, why cause) {
	if r == universal {
		for y, n := range g.nodes {
			if !n.gone {
				g.add(y, c, why)
			}
		}
	}
	for _, e := range g.nodes[x].edges {
		if g.below[e.role][r] {
			g.add(e.to, c, both(why, e.cause))
		}
	}
}

func (g *graph) alongRule(x int, f fact) {
	s, goal := f.concept.state, f.concept.parts[0]
	if s.final {
		g.add(x, goal, f.cause)
	}
	for _, next := range s.free {
		g.add(x, g.along(next, goal), f.cause)
	}
	if s.next != nil {
		g.spread(x, s.role, g.along(s.next, goal), f.cause)
	}
}

func (g *graph) nominalRule(x int, f fact) {
	for y := range g.nodes {
		if why, ok := g.has(y, f.concept); ok && y != x {
			g.merge(x, y, both(why, f.cause))
			return
		}
	}
}

func (g *graph) disjointRolesRule(x int) {
	for _, roles := range g.disjoint {
		for _, e := range g.nodes[x].edges {
			if why, ok := g.linked(x, roles[1], e.to); ok && g.below[e.role][roles[0]] {
				g.clash(both(why, e.cause))
			}
		}
	}
}

// disjuncts returns the parts of a disjunction that are not refuted at x, and why one of them must hold.
func (g *graph) disjuncts(x int, f fact) (open []*concept, why cause, satisfied bool) {
	why = f.cause
	for _, d := range f.concept.parts {
		if _, ok := g.has(x, d); ok {
			return nil, nil, true
		}
		if against, ok := g.has(x, g.not(d)); ok {
			why = both(why, against)
		} else {
			open = append(open, d)
		}
	}
	return open, why, false
}

// An option is one outcome of a rule. It changes the graph, for the given cause.
type option func(*graph, cause)

// A rule returns its outcomes for a fact at x and why one of them must hold, or none if it does not apply.
type rule func(g *graph, x int, f fact, blocked []bool) ([]option, cause)

func orRule(g *graph, x int, f fact, _ []bool) ([]option, cause) {
	if f.concept.kind != or {
		return nil, nil
	}
	open, why, _ := g.disjuncts(x, f)
	if len(open) == 0 {
		return nil, nil
	}
	return []option{
		func(g *graph, why cause) { g.add(x, open[0], why) },
		func(g *graph, why cause) {
			g.add(x, g.not(open[0]), why)
			g.add(x, g.intern(concept{kind: or, parts: open[1:]}), why)
		},
	}, why
}

// nnRule guesses how many neighbours a root has, when it counts one that a model might copy, and names them.
func nnRule(g *graph, x int, f fact, _ []bool) (options []option, why cause) {
	c := f.concept
	if c.kind != atMost || g.nodes[x].parent != root {
		return nil, nil
	}
	r, d := c.role, c.parts[0]
	counted := g.neighbours(x, r, d)
	i := slices.IndexFunc(counted, func(l link) bool { p := g.nodes[l.to].parent; return p != root && p != x })
	if i < 0 {
		return nil, nil
	}
	roots := slices.DeleteFunc(slices.Clone(counted), func(l link) bool { return g.nodes[l.to].parent != root })
	for m := 1; m <= c.n; m++ {
		if _, ok := g.has(x, g.atMost(m, r, d)); ok && g.distinct(roots, m) {
			return nil, nil
		}
		options = append(options, func(g *graph, why cause) {
			g.add(x, g.atMost(m, r, d), why)
			g.generate(x, m, r, d, root, why)
		})
	}
	return options, both(f.cause, counted[i].cause)
}

// atMostRule merges two of any n+1 counted neighbours. Roots are taken first, and the tightest bound, so
// that nodes of different trees are never merged with each other.
func atMostRule(g *graph, x int, f fact, _ []bool) (options []option, why cause) {
	c := f.concept
	if c.kind != atMost {
		return nil, nil
	}
	for m := 1; m < c.n; m++ {
		if _, ok := g.has(x, g.atMost(m, c.role, c.parts[0])); ok {
			return nil, nil
		}
	}
	counted := g.neighbours(x, c.role, c.parts[0])
	if len(counted) <= c.n {
		return nil, nil
	}
	slices.SortStableFunc(counted, func(a, b link) int { return cmp.Compare(g.nodes[a.to].parent, g.nodes[b.to].parent) })
	why = f.cause
	pairs(counted[:c.n+1], func(a, b link) {
		why = both(why, both(a.cause, b.cause))
		options = append(options, func(g *graph, why cause) { g.merge(a.to, b.to, why) })
	})
	return options, why
}

func atLeastRule(g *graph, x int, f fact, blocked []bool) ([]option, cause) {
	c := f.concept
	if c.kind != atLeast || blocked[x] {
		return nil, nil
	}
	// A blocked node is no part of the model, but its parent gets a copy of the blocker instead.
	safe := slices.DeleteFunc(g.neighbours(x, c.role, c.parts[0]), func(l link) bool {
		return blocked[l.to] && g.nodes[l.to].parent != x
	})
	if g.distinct(safe, c.n) {
		return nil, nil
	}
	parent := x
	if c.role == universal {
		parent = root
	}
	return []option{func(g *graph, why cause) { g.generate(x, c.n, c.role, c.parts[0], parent, why) }}, f.cause
}

// generate gives x n new, distinct r-neighbours in c.
func (g *graph) generate(x, n int, r role, c *concept, parent int, why cause) {
	made := make([]int, n)
	for i := range made {
		made[i] = g.newNode(parent, why, c)
		if parent == root {
			g.add(made[i], g.nominal(fmt.Sprint("_:root", made[i])), why)
		}
		g.addEdge(x, r, made[i], why)
	}
	pairs(made, func(y, z int) { g.setApart(y, z, why) })
}

// distinct reports whether n of the nodes are known to be pairwise different.
func (g *graph) distinct(nodes []link, n int) bool {
	for i, a := range nodes {
		rest := slices.DeleteFunc(slices.Clone(nodes[i+1:]), func(b link) bool { return !g.areApart(a.to, b.to) })
		if g.distinct(rest, n-1) {
			return true
		}
	}
	return n <= 0
}
