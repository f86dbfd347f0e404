package rdf

import (
	"context"

	"tornado/kb/internal/lines"
	"tornado/lang"
)

// A long prefix or base is copied into every name that uses it, so a small text could fill the memory.
const (
	maxNameBytes = 64 << 20
	nameRatio    = 50
)

// A Guard stops a reader when its context ends or the names outgrow the text that they come from.
type Guard struct {
	ctx   context.Context
	graph *Graph
	limit int
	calls int
}

// Guard returns a guard for reading a text into g.
func (g *Graph) Guard(ctx context.Context, text string) Guard {
	return Guard{ctx: ctx, graph: g, limit: maxNameBytes + nameRatio*len(text)}
}

func (g *Graph) expanded() int { return g.bytes + g.spent }

// For returns a guard with the same limits for a fork's graph.
func (g *Guard) For(part *Graph) Guard { return Guard{ctx: g.ctx, graph: part, limit: g.limit} }

// Admits reports whether a fork's graph is sure to fit within the limit.
func (g *Guard) Admits(part *Graph) bool { return g.graph.expanded()+part.expanded() <= g.limit }

// Spend counts text that a reader has put together from a base or a namespace and that is no term, and then checks.
func (g *Guard) Spend(bytes int, at lang.Place) error {
	g.graph.spent += bytes
	return g.Check(at)
}

// Check is cheap enough to be called for every triple.
func (g *Guard) Check(at lang.Place) error {
	if g.graph.expanded() > g.limit {
		return lines.Errorf(at, "the expanded names pass the limit of %d MiB plus %d times the size of the text", maxNameBytes>>20, nameRatio)
	}
	if g.calls++; g.calls%256 == 1 {
		return context.Cause(g.ctx)
	}
	return nil
}
