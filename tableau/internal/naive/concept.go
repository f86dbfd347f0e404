package naive

import (
	"encoding/binary"

	"tornado/kb"
)

type kind uint8

const (
	atom kind = iota
	notAtom
	nominal
	notNominal
	self
	notSelf
	and // of no parts: Thing
	or  // of no parts: Nothing
	atLeast
	atMost
	all
	along // holds where every path that the automaton accepts from state ends in parts[0]
)

// A concept is in negation normal form. Equal concepts of one theory are the same pointer.
type concept struct {
	kind  kind
	name  string
	role  role
	n     int
	state *state
	parts []*concept

	id       int
	negation *concept
}

// A spelling is what tells concepts apart.
type spelling struct {
	kind  kind
	name  string
	role  role
	n     int
	state *state
	parts string
}

// intern returns the theory's one copy of c.
func (t *theory) intern(c concept) *concept {
	var parts []byte
	for _, p := range c.parts {
		parts = binary.AppendUvarint(parts, uint64(p.id))
	}
	key := spelling{c.kind, c.name, c.role, c.n, c.state, string(parts)}
	if old := t.concepts[key]; old != nil {
		return old
	}
	c.id = len(t.concepts)
	made := c
	t.concepts[key] = &made
	return &made
}

func (t *theory) and(parts ...*concept) *concept { return t.junction(and, parts) }
func (t *theory) or(parts ...*concept) *concept  { return t.junction(or, parts) }

func (t *theory) junction(k kind, parts []*concept) *concept {
	var flat []*concept
	for _, p := range parts {
		if p.kind == k {
			flat = append(flat, p.parts...)
		} else {
			flat = append(flat, p)
		}
	}
	if len(flat) == 1 {
		return flat[0]
	}
	return t.intern(concept{kind: k, parts: flat})
}

func (t *theory) nominal(name string) *concept { return t.intern(concept{kind: nominal, name: name}) }

func (t *theory) all(r role, c *concept) *concept {
	return t.intern(concept{kind: all, role: r, parts: []*concept{c}})
}

func (t *theory) atLeast(n int, r role, c *concept) *concept {
	if n == 0 {
		return t.and()
	}
	return t.intern(concept{kind: atLeast, n: n, role: r, parts: []*concept{c}})
}

func (t *theory) atMost(n int, r role, c *concept) *concept {
	if n == 0 {
		return t.all(r, t.not(c))
	}
	return t.intern(concept{kind: atMost, n: n, role: r, parts: []*concept{c}})
}

// not returns the complement of c, which is not an along concept.
func (t *theory) not(c *concept) *concept {
	if c.negation != nil {
		return c.negation
	}
	switch c.kind {
	case atLeast:
		c.negation = t.atMost(c.n-1, c.role, c.parts[0])
	case atMost:
		c.negation = t.atLeast(c.n+1, c.role, c.parts[0])
	case all:
		c.negation = t.atLeast(1, c.role, t.not(c.parts[0]))
	default: // the other kinds come in dual pairs
		c.negation = t.intern(concept{kind: c.kind ^ 1, name: c.name, role: c.role, parts: each(c.parts, t.not)})
	}
	return c.negation
}

func (t *theory) concept(e kb.Expr) *concept {
	switch e.Op {
	case kb.Name:
		switch e.IRI() {
		case kb.Thing:
			return t.and()
		case kb.Nothing:
			return t.or()
		}
		return t.intern(concept{kind: atom, name: e.Text})
	case kb.IntersectionOf:
		return t.and(each(e.Args, t.concept)...)
	case kb.UnionOf:
		return t.or(each(e.Args, t.concept)...)
	case kb.ComplementOf:
		return t.not(t.concept(e.Args[0]))
	case kb.OneOf:
		return t.or(each(e.Args, t.individual)...)
	case kb.SomeValuesFrom:
		return t.atLeast(1, t.role(e.Args[0]), t.concept(e.Args[1]))
	case kb.AllValuesFrom:
		return t.all(t.role(e.Args[0]), t.concept(e.Args[1]))
	case kb.HasValue:
		return t.atLeast(1, t.role(e.Args[0]), t.individual(e.Args[1]))
	case kb.HasSelf:
		return t.intern(concept{kind: self, role: t.role(e.Args[0])})
	case kb.MinCardinality, kb.MaxCardinality, kb.ExactCardinality:
		n, r, c := int(e.N), t.role(e.Args[0]), t.and(each(e.Args[1:], t.concept)...)
		switch e.Op {
		case kb.MinCardinality:
			return t.atLeast(n, r, c)
		case kb.MaxCardinality:
			return t.atMost(n, r, c)
		}
		return t.and(t.atLeast(n, r, c), t.atMost(n, r, c))
	}
	t.err = ErrUnsupported
	return t.and()
}

func each[A, B any](as []A, f func(A) B) []B {
	bs := make([]B, len(as))
	for i, a := range as {
		bs[i] = f(a)
	}
	return bs
}

// pairs calls f on each pair of items at different places, once.
func pairs[T any](items []T, f func(a, b T)) {
	for i, a := range items {
		for _, b := range items[i+1:] {
			f(a, b)
		}
	}
}
