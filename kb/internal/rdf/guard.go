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

// Check is cheap enough to be called for every triple.
func (g *Guard) Check(at lang.Place) error {
	if g.graph.bytes > g.limit {
		return lines.Errorf(at, "the expanded names pass the limit of %d MiB plus %d times the size of the text", maxNameBytes>>20, nameRatio)
	}
	if g.calls++; g.calls%256 == 1 {
		return context.Cause(g.ctx)
	}
	return nil
}
