package bdd

import (
	"container/heap"
	"context"
	"iter"
	"math"
	"math/big"
	"slices"
)

// A Family is a set of sets of variables, held as a zero-suppressed diagram. It is
// immutable, does not depend on its manager, and is safe for concurrent use.
type Family struct {
	list []decision // labelled with variables; no hi is 0
	root uint32
}

// Count returns the number of sets, or the cause of ctx if that ends first.
func (s *Family) Count(ctx context.Context) (*big.Int, error) {
	// A count can take kilobytes, so each is dropped after its last use.
	lastUse := make([]uint32, len(s.list))
	for i, n := range s.list {
		lastUse[n.lo], lastUse[n.hi] = uint32(i), uint32(i)
	}
	counts := make([]*big.Int, len(s.list))
	counts[False], counts[True] = big.NewInt(0), big.NewInt(1)
	for i := 2; i < len(s.list); i++ {
		if i%pollEvery == 0 && ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		n := s.list[i]
		if counts[i] = counts[n.hi]; n.lo != 0 {
			counts[i] = new(big.Int).Add(counts[n.lo], counts[n.hi])
		}
		for _, child := range [2]uint32{n.lo, n.hi} {
			if lastUse[child] == uint32(i) {
				counts[child] = nil
			}
		}
	}
	return counts[s.root], nil
}

// All yields the sets in an order that depends only on them and on the order of
// the variables. Each is a new slice, in ascending order.
func (s *Family) All() iter.Seq[[]Var] {
	return func(yield func([]Var) bool) {
		var path []decision // those whose hi edge was taken
		for at := s.root; at != 0 || len(path) > 0; {
			switch at {
			case 0:
				at, path = path[len(path)-1].lo, path[:len(path)-1]
			case 1:
				set := make([]Var, len(path))
				for i, n := range path {
					set[len(path)-1-i] = Var(n.label)
				}
				if slices.Sort(set); !yield(set) {
					return
				}
				at = 0
			default:
				path = append(path, s.list[at])
				at = s.list[at].hi
			}
		}
	}
}

// Best yields the sets by falling product of weight[v] over their members, up to
// rounding, with ties in a fixed order. Weights lie between 0 and 1. Each set is a
// new slice, in ascending order.
//
// A set is a path, and its cost is −Σ log weight. Every node knows the cheapest way
// on, so the search never strays: it completes the most promising branch, and
// queues the edges that it passes by.
func (s *Family) Best(weight []float64) iter.Seq[[]Var] {
	return func(yield func([]Var) bool) {
		if s.root == 0 {
			return
		}
		cost := func(n decision) float64 { return -math.Log(weight[n.label]) }
		rest := make([]float64, len(s.list))
		for i := 2; i < len(s.list); i++ {
			n := s.list[i]
			if rest[i] = cost(n) + rest[n.hi]; n.lo != 0 {
				rest[i] = min(rest[i], rest[n.lo])
			}
		}
		queue, serial := &branches{{at: s.root}}, 0
		for queue.Len() > 0 {
			b := heap.Pop(queue).(branch)
			for b.at != 1 {
				n := s.list[b.at]
				other := branch{at: n.lo, spent: b.spent, taken: b.taken}
				c := cost(n)
				b = branch{at: n.hi, spent: b.spent + c, taken: &member{Var(n.label), b.taken}}
				if n.lo == 0 {
					continue
				}
				if rest[n.lo] < c+rest[n.hi] {
					b, other = other, b
				}
				serial++
				other.total, other.serial = other.spent+rest[other.at], serial
				heap.Push(queue, other)
			}
			if !yield(b.taken.set()) {
				return
			}
		}
	}
}

// A member is a link in a list of variables. Branches share their beginnings.
type member struct {
	v      Var
	before *member
}

func (l *member) set() []Var {
	set := []Var{}
	for ; l != nil; l = l.before {
		set = append(set, l.v)
	}
	slices.Sort(set)
	return set
}

// A branch is a path from the root that has yet to be completed.
type branch struct {
	at     uint32
	taken  *member
	spent  float64 // the cost so far
	total  float64 // the cost of the cheapest completion
	serial int     // among equals the latest goes first, which keeps the queue short
}

// branches is a heap with the cheapest on top.
type branches []branch

func (q branches) Len() int      { return len(q) }
func (q branches) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *branches) Push(b any)   { *q = append(*q, b.(branch)) }

func (q branches) Less(i, j int) bool {
	return q[i].total < q[j].total || q[i].total == q[j].total && q[i].serial > q[j].serial
}

func (q *branches) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
