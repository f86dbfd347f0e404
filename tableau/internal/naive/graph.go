package naive

import (
	"math/big"
	"slices"
)

// A cause is the set of choices that something rests on, as bits numbered by depth. Nil is the empty set.
type cause = *big.Int

func both(a, b cause) cause {
	if a == nil || a == b {
		return b
	}
	if b == nil {
		return a
	}
	return new(big.Int).Or(a, b)
}

type fact struct {
	concept *concept
	cause   cause
}

// A link is an edge or an inequality, seen from one end. The other end holds it too.
type link struct {
	to    int
	role  role
	cause cause
}

const root = -1

type node struct {
	parent int // root for a node that is never blocked
	gone   bool
	label  []fact
	edges  []link
	apart  []link
}

// A graph is a completion graph. Its nodes are numbered by age.
type graph struct {
	*theory
	nodes   []node
	changed bool
	clashed bool
	culprit cause // of the clash
}

// clone relies on the slices of a node being appended to or replaced, never written in place.
func (g *graph) clone() *graph {
	h := *g
	h.nodes = each(g.nodes, func(n node) node {
		n.label, n.edges, n.apart = slices.Clip(n.label), slices.Clip(n.edges), slices.Clip(n.apart)
		return n
	})
	return &h
}

func (g *graph) clash(why cause) {
	if !g.clashed {
		g.clashed, g.culprit = true, why
	}
}

func (g *graph) newNode(parent int, why cause, concepts ...*concept) int {
	g.nodes = append(g.nodes, node{parent: parent})
	x := len(g.nodes) - 1
	for _, c := range slices.Concat(concepts, g.everywhere) {
		g.add(x, c, why)
	}
	return x
}

func (g *graph) has(x int, c *concept) (cause, bool) {
	for _, f := range g.nodes[x].label {
		if f.concept == c {
			return f.cause, true
		}
	}
	return nil, c.kind == and && len(c.parts) == 0
}

func (g *graph) add(x int, c *concept, why cause) {
	if _, ok := g.has(x, c); ok {
		return
	}
	g.nodes[x].label = append(g.nodes[x].label, fact{c, why})
	g.changed = true
	if c.kind != along {
		if other, ok := g.has(x, g.not(c)); ok {
			g.clash(both(why, other))
		}
	}
}

func (g *graph) addEdge(x int, r role, y int, why cause) {
	if _, ok := g.linked(x, r, y); ok {
		return
	}
	g.nodes[x].edges = append(g.nodes[x].edges, link{y, r, why})
	g.nodes[y].edges = append(g.nodes[y].edges, link{x, r.inverse(), why})
	g.changed = true
}

func (g *graph) linked(x int, r role, y int) (cause, bool) {
	for _, e := range g.nodes[x].edges {
		if e.to == y && g.below[e.role][r] {
			return e.cause, true
		}
	}
	return nil, r == universal
}

// neighbours returns a link to each r-neighbour of x that is in c; its cause covers both conditions.
func (g *graph) neighbours(x int, r role, c *concept) (found []link) {
	for y := range g.nodes {
		if edge, ok := g.linked(x, r, y); ok && !g.nodes[y].gone {
			if member, ok := g.has(y, c); ok {
				found = append(found, link{y, r, both(edge, member)})
			}
		}
	}
	return found
}

func (g *graph) setApart(x, y int, why cause) {
	if x == y {
		g.clash(why)
	}
	g.nodes[x].apart = append(g.nodes[x].apart, link{to: y, cause: why})
	g.nodes[y].apart = append(g.nodes[y].apart, link{to: x, cause: why})
}

func (g *graph) areApart(x, y int) bool {
	return slices.ContainsFunc(g.nodes[x].apart, func(l link) bool { return l.to == y })
}

// merge makes two nodes one. A root outlives a blockable node; otherwise the older one stays.
func (g *graph) merge(x, y int, why cause) {
	x, y = min(x, y), max(x, y)
	if g.nodes[x].parent != root && g.nodes[y].parent == root {
		x, y = y, x
	}
	old := g.nodes[y]
	g.prune(y)
	target := func(l link) int {
		if l.to == y {
			return x
		}
		return l.to
	}
	for _, f := range old.label {
		g.add(x, f.concept, both(why, f.cause))
	}
	for _, e := range old.edges {
		if z := target(e); !g.nodes[z].gone {
			g.addEdge(x, e.role, z, both(why, e.cause))
		}
	}
	for _, l := range old.apart {
		if z := target(l); !g.nodes[z].gone {
			g.setApart(x, z, both(why, l.cause))
		}
	}
	g.changed = true
}

// prune removes x and the tree below it.
func (g *graph) prune(x int) {
	g.nodes[x] = node{parent: root, gone: true}
	toX := func(l link) bool { return l.to == x }
	for y := range g.nodes {
		if n := &g.nodes[y]; n.parent == x {
			g.prune(y)
		} else {
			n.edges = slices.DeleteFunc(slices.Clone(n.edges), toX)
			n.apart = slices.DeleteFunc(slices.Clone(n.apart), toX)
		}
	}
}

// blocked tells for each node whether it, or an ancestor, repeats an older node pairwise.
func (g *graph) blocked() []bool {
	blocked := make([]bool, len(g.nodes))
	seen := map[[3]string]bool{}
	for x, n := range g.nodes {
		if n.parent == root || g.nodes[n.parent].parent == root {
			continue
		}
		pair := [3]string{g.labelKey(x), g.labelKey(n.parent), g.edgeKey(x, n.parent)}
		if blocked[x] = blocked[n.parent] || seen[pair]; !blocked[x] {
			seen[pair] = true
		}
	}
	return blocked
}

func (g *graph) labelKey(x int) string {
	var set big.Int
	for _, f := range g.nodes[x].label {
		set.SetBit(&set, f.concept.id, 1)
	}
	return string(set.Bytes())
}

func (g *graph) edgeKey(x, y int) string {
	var set big.Int
	for r := range g.below {
		if _, ok := g.linked(x, role(r), y); ok {
			set.SetBit(&set, r, 1)
		}
	}
	return string(set.Bytes())
}
