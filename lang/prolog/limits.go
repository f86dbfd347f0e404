package prolog

import (
	"context"
	"runtime/metrics"
	"slices"

	"tornado/lang"
)

const (
	maxDepth   = 3_000_000 // frames, and also choices
	maxNesting = 200       // queries within queries, which use Go's stack
	maxHeap    = 1 << 30   // bytes that a program may add to the heap
	maxObject  = 1 << 28   // bytes in one text or list that a single step makes
	maxBits    = 1 << 21   // in an integer; arithmetic on one cannot be interrupted
	maxCells   = 1 << 25   // compounds in a term that is copied or written, counting shared ones each time
	cellSize   = 80        // bytes in a cell of a list, with its item
	pollPeriod = 1 << 12   // steps between looks at the context and the heap
)

// A guard stops work that has been cancelled or takes too much memory. Every loop ticks it.
type guard struct {
	ctx      context.Context
	steps    int
	polls    int
	heapBase uint64 // the size of the heap when the program took over, or 0 if not yet measured
}

func (g *guard) tick() {
	if g.steps++; g.steps > pollPeriod {
		g.poll()
	}
}

func (g *guard) poll() {
	g.steps = 0
	g.polls++
	g.stopIfCancelled()
	samples := [...]metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/gc/heap/live:bytes"}}
	metrics.Read(samples[:])
	allocated, live := samples[0].Value.Uint64(), samples[1].Value.Uint64()
	if g.heapBase == 0 {
		g.heapBase = allocated
	}
	if live > g.heapBase+maxHeap {
		g.heapBase = 0 // the measure lags, and must not stop the handler too
		throw(resourceError("memory", "the program holds more than %d MiB of terms; does it ever end?", maxHeap>>20))
	}
}

func (g *guard) stopIfCancelled() {
	if g.ctx.Err() != nil {
		throw(context.Cause(g.ctx))
	}
}

// reserve is called before making count things of a size in one step.
func (g *guard) reserve(count, size int) {
	if count > maxObject/size {
		throw(resourceError("memory", "the result would take more than %d MiB", maxObject>>20))
	}
	g.steps += count * size / cellSize
	g.tick()
}

// A rut is a call remembered from time to time. If the same call comes round with the same continuation,
// and nothing was bound, undone or done between, it will do so for ever. No other limit would end
// that, since a last call takes no memory.
type rut struct {
	procedure *procedure
	args      []lang.Term
	goal      *goal
	frame     *frame
	poll      int // when it was remembered
}

func (r *rut) leave() {
	if r.procedure != nil {
		r.procedure = nil
	}
}

func (q *Query) watchForRut(p *procedure, args []lang.Term) {
	r := &q.rut
	if r.procedure == p && r.goal == q.goal && r.frame == q.frame && slices.Equal(r.args, args) {
		r.leave()
		throw(resourceError("depth", "endless recursion: %v calls itself with the same arguments", p.Indicator))
	}
	if r.poll != q.polls {
		*r = rut{p, append(r.args[:0], args...), q.goal, q.frame, q.polls}
	}
}
