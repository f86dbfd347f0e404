package rdf

import (
	"math"
	"runtime"
)

// minPart is the least number of bytes that repays a graph of its own.
const minPart = 256 << 10

// A PartReader reads a text that is a run of statements, and can lend a copy of itself to a later stretch of it.
type PartReader[R any] interface {
	// ReadTo reads the statements that begin before an offset.
	ReadTo(offset int) error
	// Fork guesses where the first statement after an offset begins. It returns that offset, and a reader
	// that starts there with this one's declarations and a new graph. The offset is -1 if it has no guess.
	Fork(after int) (part R, start int)
	// Join takes over what a fork has read and goes on from its end, but only if this reader now stands
	// where the fork began, with the same declarations. Otherwise it does nothing.
	Join(part R)
}

// ReadInParts reads a text of the given size on all cores. Only reading from the start tells where a statement
// truly begins, so each later part is a guess that is checked when r gets there. If it was wrong or met an
// error, r reads that part itself: the graph and the error are always those of reading alone.
func ReadInParts[R PartReader[R]](r R, size int) error {
	count := min(runtime.GOMAXPROCS(0), size/minPart)
	if count < 2 {
		return r.ReadTo(math.MaxInt)
	}
	const header = 16 << 10 // within which declarations are expected
	if err := r.ReadTo(header); err != nil {
		return err
	}
	type part struct {
		reader R
		start  int
		done   chan error
	}
	var parts []part
	for i := 1; i < count; i++ {
		if reader, start := r.Fork(size / count * i); start >= 0 && (parts == nil || start > parts[len(parts)-1].start) {
			parts = append(parts, part{reader, start, make(chan error, 1)})
		}
	}
	for i, p := range parts {
		end := math.MaxInt
		if i+1 < len(parts) {
			end = parts[i+1].start
		}
		go func() { p.done <- p.reader.ReadTo(end) }()
	}
	for _, p := range parts {
		if err := r.ReadTo(p.start); err != nil {
			return err // the caller ends the context of the forks
		}
		if <-p.done == nil {
			r.Join(p.reader)
		}
	}
	return r.ReadTo(math.MaxInt)
}

// Append adds the triples and prefixes of a graph that was read from the text that follows g's.
// Terms get the numbers that they would have got in g.
func (g *Graph) Append(h *Graph) {
	terms := make([]Term, len(h.nodes))
	for t, n := range h.nodes {
		n.qualifier = terms[n.qualifier]
		switch {
		case t < len(vocabulary):
			terms[t] = Term(t)
		case n.kind == Blank && n.text == "":
			terms[t] = g.NewBlank()
		default:
			s := g.find(n)
			if terms[t] = s.term; s.term == 0 {
				terms[t] = g.adopt(s, n)
			}
		}
	}
	g.spent += h.spent
	first := len(g.Triples)
	g.Triples = append(g.Triples, h.Triples...)
	for i := first; i < len(g.Triples); i++ {
		t := &g.Triples[i]
		t.S, t.P, t.O = terms[t.S], terms[t.P], terms[t.O]
	}
	if len(h.Triples) > 0 {
		g.file = h.file
	}
	for _, p := range h.Prefixes {
		g.AddPrefix(p.Name, string(p.IRI))
	}
}
