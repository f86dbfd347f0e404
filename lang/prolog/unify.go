package prolog

import (
	"cmp"
	"math"

	"tornado/lang"
)

func (q *Query) bind(v *lang.Var, t lang.Term) {
	v.Ref = t
	q.rut.leave()
	if v.Serial() <= q.boundary {
		q.trail = append(q.trail, v)
	}
}

// undo unbinds all but the first n variables of the trail.
func (q *Query) undo(n int) {
	for i := n; i < len(q.trail); i++ {
		q.trail[i].Ref, q.trail[i] = nil, nil
	}
	q.trail = q.trail[:n]
}

// tidyTrail drops the entries whose choices have been cut, which would otherwise make a loop with
// an if-then-else in it grow without end.
func (q *Query) tidyTrail() {
	kept := q.trail[:0]
	for i := range q.choices {
		c, end := &q.choices[i], len(q.trail)
		if i+1 < len(q.choices) {
			end = q.choices[i+1].trail
		}
		entries := q.trail[c.trail:end]
		c.trail = len(kept)
		for _, v := range entries {
			if v.Serial() <= c.serial {
				kept = append(kept, v)
			}
		}
	}
	clear(q.trail[len(kept):])
	q.trail, q.tidyAt = kept, 2*len(kept)+len(q.choices)+pollPeriod
}

// unifiable reports whether two terms unify, and binds nothing.
func (q *Query) unifiable(a, b lang.Term) bool {
	mark, boundary := len(q.trail), q.boundary
	q.boundary = math.MaxUint64
	ok := q.unify(a, b)
	q.undo(mark)
	q.boundary = boundary
	return ok
}

func (q *Query) unify(a, b lang.Term) bool { return q.unifyAt(a, b, 0) }

func (q *Query) unifyAt(a, b lang.Term, depth int) bool {
	var chain lastArguments
	for {
		a, b = lang.Deref(a), lang.Deref(b)
		v, aIsVar := a.(*lang.Var)
		// The younger variable points to the older, which keeps chains short and needs less trail.
		if w, ok := b.(*lang.Var); ok && (!aIsVar || w.Serial() > v.Serial()) {
			q.bind(w, a)
			return true
		}
		if aIsVar {
			if a != b {
				q.bind(v, b)
			}
			return true
		}
		x, ok := a.(*lang.Compound)
		y, both := b.(*lang.Compound)
		if !ok || !both {
			return !ok && !both && sameConstant(a, b)
		}
		if x == y {
			return true
		}
		if len(x.Args) != len(y.Args) || x.Functor != y.Functor {
			return false
		}
		q.descend(&chain, x, y, depth)
		last := len(x.Args) - 1
		for i := range last {
			if !q.unifyAt(x.Args[i], y.Args[i], depth+1) {
				return false
			}
		}
		a, b = x.Args[last], y.Args[last]
	}
}

func sameConstant(a, b lang.Term) bool {
	switch a.(type) {
	case lang.Float, *lang.BigInt:
		return lang.Compare(a, b) == 0
	}
	return a == b
}

// compare is [lang.Compare] for terms that may be cyclic or huge. It stops at the first difference, which
// checking them beforehand would not.
func (g *guard) compare(a, b lang.Term) int { return g.compareAt(a, b, 0) }

func (g *guard) compareAt(a, b lang.Term, depth int) int {
	var chain lastArguments
	for {
		x, ok := lang.Deref(a).(*lang.Compound)
		y, both := lang.Deref(b).(*lang.Compound)
		if !ok || !both || x == y || len(x.Args) != len(y.Args) || x.Functor != y.Functor {
			g.tick()
			return cmp.Compare(lang.Compare(a, b), 0)
		}
		g.descend(&chain, x, y, depth)
		last := len(x.Args) - 1
		for i := range last {
			if order := g.compareAt(x.Args[i], y.Args[i], depth+1); order != 0 {
				return order
			}
		}
		a, b = x.Args[last], y.Args[last]
	}
}
