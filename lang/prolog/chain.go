package prolog

import (
	"math"

	"tornado/lang"
)

// A key is the outermost symbol of a first argument. The zero key, of a variable, matches any.
type key struct {
	kind   keyKind
	text   string
	number int64
}

type keyKind uint8

const (
	anyKey keyKind = iota
	functorKey
	stringKey
	integerKey
	floatKey
)

func keyOf(args []lang.Term) key {
	if len(args) == 0 {
		return key{}
	}
	switch t := lang.Deref(args[0]).(type) {
	case lang.Atom:
		return key{functorKey, string(t), 0}
	case *lang.Compound:
		return key{functorKey, string(t.Functor), int64(len(t.Args))}
	case lang.String:
		return key{stringKey, string(t), 0}
	case lang.Int:
		return key{integerKey, "", int64(t)}
	case lang.Float:
		return key{floatKey, "", int64(math.Float64bits(float64(t)))}
	}
	return key{}
}

// A chain is a sequence of clauses. Adding at either end, or dropping the first, takes constant time
// and leaves earlier copies as they were, so a running call keeps the clauses that it started with.
type chain struct {
	front *link
	back  []*clause
}

type link struct {
	clause *clause
	rest   *link
}

func (c *chain) empty() bool { return c.front == nil && len(c.back) == 0 }

func (c *chain) first() *clause {
	if c.front != nil {
		return c.front.clause
	}
	return c.back[0]
}

func (c *chain) drop() {
	if c.front != nil {
		c.front = c.front.rest
	} else {
		c.back = c.back[1:]
	}
}

func (c *chain) add(x *clause, atFront bool) {
	if atFront {
		c.front = &link{x, c.front}
	} else {
		c.back = append(c.back, x)
	}
}

// trim drops the erased clauses at the start, where a queue or a stack leaves them.
func (c *chain) trim() {
	for !c.empty() && c.first().erased != 0 {
		c.drop()
	}
}

// A cursor is a chain that starts at the next clause that a call could match.
type cursor struct {
	chain
	key        key
	generation uint64 // in which the call started; clauses erased since are still seen
}

func (c chain) cursor(k key, generation uint64) cursor {
	at := cursor{c, k, generation}
	at.seek()
	return at
}

func (at *cursor) seek() {
	for ; !at.empty(); at.drop() {
		c := at.first()
		if (c.erased == 0 || c.erased > at.generation) && (at.key.kind == anyKey || c.key.kind == anyKey || c.key == at.key) {
			return
		}
	}
}

// take returns the next clause, or nil.
func (at *cursor) take() *clause {
	if at.empty() {
		return nil
	}
	c := at.first()
	at.drop()
	at.seek()
	return c
}

// alive returns the clauses that were there in a generation.
func (c chain) alive(generation uint64) (clauses []*clause) {
	for at := c.cursor(key{}, generation); !at.empty(); {
		clauses = append(clauses, at.take())
	}
	return clauses
}
