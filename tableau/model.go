package tableau

import (
	"context"
	"slices"

	"tornado/kb"
	"tornado/tableau/internal/engine"
	"tornado/tableau/internal/why"
)

// A Model is a completion graph, of Nodes and Edges.
type Model = engine.Model

// A Node is an individual with a Name and the Classes that hold of it. If it is BlockedBy another, it goes on
// as that one does. Clash marks where a contradiction arose.
type Node = engine.Node

// An Edge is a Property that leads From one node To another, which are indexes into the model's nodes.
type Edge = engine.Edge

// Model returns the final tableau for all the axioms and the denial of q: a counter-model, or, if q is
// entailed, a graph with a clash.
func (r *Reasoner) Model(ctx context.Context, q kb.Expr) (m Model, entailed bool, err error) {
	r.follow()
	return r.engine.Model(ctx, q, nil)
}

// CounterModel sketches a model of all the axioms in which q is false, if there is one. It keeps the
// individuals that q is about and the few nearest to them, each with its named classes, and counts the rest.
func (r *Reasoner) CounterModel(ctx context.Context, q kb.Expr) (sketch Model, omitted int, found bool, err error) {
	const most = 12
	for _, part := range why.Restate(q, r.kb.IsDataProperty) {
		m, entailed, err := r.Model(ctx, part)
		if err != nil {
			return Model{}, 0, false, err
		}
		if !entailed {
			near := nearest(m, part, most)
			return r.excerpt(m, near), len(m.Nodes) - len(near), true, nil
		}
	}
	return Model{}, 0, false, nil
}

// excerpt returns some nodes of m, with only the classes of the knowledge base, and the edges among them.
func (r *Reasoner) excerpt(m Model, near []int) (sketch Model) {
	for _, x := range near {
		n := m.Nodes[x]
		n.Classes = slices.DeleteFunc(slices.Clone(n.Classes), func(c kb.Expr) bool { return c.IRI() == kb.Thing || r.kb.Kind(c.IRI())&kb.Class == 0 })
		slices.SortFunc(n.Classes, compareValues)
		sketch.Nodes = append(sketch.Nodes, n)
	}
	for _, e := range m.Edges {
		if e.From, e.To = slices.Index(near, e.From), slices.Index(near, e.To); e.From >= 0 && e.To >= 0 {
			sketch.Edges = append(sketch.Edges, e)
		}
	}
	slices.SortStableFunc(sketch.Edges, func(a, b Edge) int { return a.From - b.From })
	return sketch
}

// nearest returns up to n nodes, breadth first from those that q is about, or else from the first.
func nearest(m Model, q kb.Expr, n int) (near []int) {
	add := func(x int) {
		if len(near) < n && !slices.Contains(near, x) {
			near = append(near, x)
		}
	}
	asked := map[kb.IRI]bool{}
	q.Walk(func(e kb.Expr) { asked[e.IRI()] = true })
	for x, node := range m.Nodes {
		if asked[node.Name] || node.Name == "_:x" {
			add(x)
		}
	}
	if len(near) == 0 && len(m.Nodes) > 0 {
		add(0)
	}
	for i := 0; i < len(near); i++ {
		for _, e := range m.Edges {
			switch near[i] {
			case e.From:
				add(e.To)
			case e.To:
				add(e.From)
			}
		}
	}
	return near
}
