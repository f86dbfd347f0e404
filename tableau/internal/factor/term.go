package factor

import (
	"context"
	"slices"

	"tornado/bdd"
)

type op uint8

const (
	and op = iota
	or
	leaf
	choice // first ∧ rest ∨ otherwise, where otherwise implies rest
)

// A Term is a monotone formula. Equal terms are the same pointer.
//
// A conjunction or disjunction is a linked list, with the highest variables first. A parent in a diagram
// mostly changes the front of its child's list, and so can share the rest.
type Term struct {
	shape
	size int // mentions of variables, up to huge
}

type shape struct {
	op                     op
	top                    bdd.Var // the highest variable, or -1
	first, rest, otherwise *Term
}

const huge = 1 << 29

// Variable returns the variable that t is, if it is one.
func (t *Term) Variable() (bdd.Var, bool) { return t.top, t.op == leaf }

// IsConjunction reports whether t needs all its parts, as opposed to one.
func (t *Term) IsConjunction() bool { return t.op == and }

// Parts returns the operands of a conjunction or a disjunction. The constants have none.
func (t *Term) Parts() (parts []*Term) {
	for o := t.op; t != nil; {
		var head *Term
		if head, t = t.pop(o); head != nil {
			parts = append(parts, head)
		}
	}
	return parts
}

// pop reads t as a list under o, and returns its head and its tail. Nil is the empty list.
func (t *Term) pop(o op) (head, tail *Term) {
	if t.op == o {
		return t.first, t.rest
	}
	return t, nil
}

// A table makes terms.
type table struct {
	ctx   context.Context
	terms map[shape]*Term
	most  int      // terms
	units [2]*Term // the empty conjunction and the empty disjunction
	steps int
}

// stop is the panic with which a table gives up.
type stop struct{ err error }

func (b *table) intern(s shape) *Term {
	b.poll()
	if t := b.terms[s]; t != nil {
		return t
	}
	if len(b.terms) >= b.most {
		panic(stop{ErrTooLarge})
	}
	t := &Term{shape: s}
	if s.op == leaf {
		t.size = 1
	}
	for _, part := range [...]*Term{s.first, s.rest, s.otherwise} {
		if part != nil {
			t.size = min(t.size+part.size, huge)
		}
	}
	b.terms[s] = t
	return t
}

func (b *table) poll() {
	if b.steps++; b.steps%4096 == 0 && b.ctx.Err() != nil {
		panic(stop{context.Cause(b.ctx)})
	}
}

func (b *table) variable(v bdd.Var) *Term { return b.intern(shape{op: leaf, top: v}) }

// list returns the operands in front of a tail, which may be nil. They must already be in order.
func (b *table) list(o op, operands []*Term, tail *Term) *Term {
	for _, head := range slices.Backward(operands) {
		if tail == nil {
			tail = head
		} else {
			tail = b.intern(shape{op: o, top: head.top, first: head, rest: tail})
		}
	}
	if tail == nil {
		return b.units[o]
	}
	return tail
}

// join returns the conjunction or disjunction of s and t. Either may be the unit of o, but not its zero.
func (b *table) join(o op, s, t *Term) *Term {
	if s == b.units[o] {
		return t
	}
	if t == b.units[o] {
		return s
	}
	var front []*Term
	for s != nil {
		if s.top < t.top {
			s, t = t, s
		}
		var head *Term
		head, s = s.pop(o)
		front = append(front, head)
	}
	return b.list(o, front, t)
}

// split finds the operands under o that s and t share, and what is left of each. Neither is a constant.
func (b *table) split(o op, s, t *Term) (shared, restOfS, restOfT *Term) {
	var both, onlyS, onlyT []*Term
	wholeS, wholeT := s, t
	for s != nil && t != nil && s != t {
		b.poll()
		headS, tailS := s.pop(o)
		headT, tailT := t.pop(o)
		switch {
		case headS == headT:
			both, s, t = append(both, headS), tailS, tailT
		case headS.top > headT.top:
			onlyS, s = append(onlyS, headS), tailS
		default:
			onlyT, t = append(onlyT, headT), tailT
		}
	}
	var tail *Term
	if s == t {
		tail, s, t = s, nil, nil
	}
	if len(both) == 0 && tail == nil {
		return nil, wholeS, wholeT
	}
	return b.list(o, both, tail), b.list(o, onlyS, s), b.list(o, onlyT, t)
}
