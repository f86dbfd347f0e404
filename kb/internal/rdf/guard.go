package rdf

import (
	"context"

	"tornado/kb/internal/lines"
	"tornado/lang"
)

// A Guard stops a reader when its context ends or the names outgrow the text that they come from.
type Guard struct {
	ctx    context.Context
	graph  *Graph
	budget lines.Budget // of the whole text; the graph keeps count of what is used
	calls  int
}

// Guard returns a guard for reading a text into g.
func (g *Graph) Guard(ctx context.Context, text string) Guard {
	return Guard{ctx: ctx, graph: g, budget: lines.NewBudget(text)}
}

func (g *Graph) expanded() int { return g.bytes + g.spent }

// lookUp charges for each use of a very long name: it takes no more memory than the first, but as much time.
func (g *Graph) lookUp(length int) {
	const free = 1 << 10
	g.spent += max(0, length-free)
}

// For returns a guard with the same limits for a fork's graph.
func (g *Guard) For(part *Graph) Guard { return Guard{ctx: g.ctx, graph: part, budget: g.budget} }

// Admits reports whether a fork's graph is sure to fit within the limit.
func (g *Guard) Admits(part *Graph) bool {
	return lines.Budget(g.graph.expanded()+part.expanded()) <= g.budget
}

// Spend counts text that a reader has put together from a base or a namespace and that is no term, and then checks.
func (g *Guard) Spend(bytes int, at lang.Place) error {
	g.graph.spent += bytes
	return g.Check(at)
}

// Check is cheap enough to be called for every triple.
func (g *Guard) Check(at lang.Place) error {
	if g.calls++; g.calls%256 == 1 && g.ctx.Err() != nil {
		return context.Cause(g.ctx)
	}
	left := g.budget
	return left.Spend(g.graph.expanded(), at)
}
