package lang

import (
	"math/big"
	"sync/atomic"
)

// A Term is an Atom, Int, *BigInt, Float, String, *Var or *Compound.
// Its String method writes it as writeq/1 does.
type Term interface {
	String() string
	isTerm()
}

type (
	// An Atom is a name.
	Atom string
	// An Int is an integer that fits in 64 bits.
	Int int64
	// A BigInt is an integer that does not fit in an Int. Integer makes them.
	BigInt struct{ value *big.Int }
	// A Float is a floating-point number.
	Float float64
	// A String is text that was written in double quotes.
	String string
)

// A Var is a logical variable. NewVar makes them.
type Var struct {
	Name   string // as in the source, or ""
	Ref    Term   // the value, or nil while unbound
	serial uint64
}

// A Compound is a functor applied to one or more arguments. It is never changed once in use.
type Compound struct {
	Functor Atom
	Args    []Term
}

// A list is Nil, or Cons applied to an item and a list.
const (
	Nil  Atom = "[]"
	Cons Atom = "[|]"
)

func (Atom) isTerm()      {}
func (Int) isTerm()       {}
func (*BigInt) isTerm()   {}
func (Float) isTerm()     {}
func (String) isTerm()    {}
func (*Var) isTerm()      {}
func (*Compound) isTerm() {}

func (a Atom) String() string      { return Quote(string(a)) }
func (i Int) String() string       { return Style{}.Format(i) }
func (b *BigInt) String() string   { return b.value.String() }
func (f Float) String() string     { return formatFloat(float64(f), 0) }
func (s String) String() string    { return quoteWith('"', string(s)) }
func (v *Var) String() string      { return Style{Quoted: true}.Format(v) }
func (c *Compound) String() string { return Style{Quoted: true}.Format(c) }

// Integer returns n as an Int if it fits, and otherwise as a *BigInt that keeps n.
func Integer(n *big.Int) Term {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return &BigInt{n}
}

// Value returns the number, which must not be changed.
func (b *BigInt) Value() *big.Int { return b.value }

var lastSerial atomic.Uint64

// NewVar returns an unbound variable. The name is only for messages, and may be "".
func NewVar(name string) *Var { return &Var{Name: name, serial: lastSerial.Add(1)} }

// Serial orders variables by age: a later one has a higher number.
func (v *Var) Serial() uint64 { return v.serial }

// LastSerial returns the Serial of the newest variable.
func LastSerial() uint64 { return lastSerial.Load() }

// NewCompound applies functor to args.
func NewCompound(functor Atom, args ...Term) *Compound { return &Compound{functor, args} }

// Deref follows bound variables to their value.
func Deref(t Term) Term {
	for {
		v, ok := t.(*Var)
		if !ok || v.Ref == nil {
			return t
		}
		t = v.Ref
	}
}

// Callable takes an atom or a compound apart.
func Callable(t Term) (name Atom, args []Term, ok bool) {
	switch t := Deref(t).(type) {
	case Atom:
		return t, nil, true
	case *Compound:
		return t.Functor, t.Args, true
	}
	return "", nil, false
}

// Match returns the arguments of t if it has the given name and arity.
func Match(t Term, name Atom, arity int) (args []Term, ok bool) {
	functor, args, ok := Callable(t)
	if !ok || len(args) != arity || functor != name {
		return nil, false
	}
	return args, true
}

// Text returns the characters of an atom or a string.
func Text(t Term) (string, bool) {
	switch t := Deref(t).(type) {
	case Atom:
		return string(t), true
	case String:
		return string(t), true
	}
	return "", false
}

// List returns the list of items.
func List(items ...Term) Term { return ListWithTail(items, Nil) }

// ListWithTail returns [Items...|Tail].
func ListWithTail(items []Term, tail Term) Term {
	type cell struct {
		Compound
		args [2]Term
	}
	cells := make([]cell, len(items))
	for i := len(items) - 1; i >= 0; i-- {
		c := &cells[i]
		c.args = [2]Term{items[i], tail}
		c.Compound = Compound{Cons, c.args[:]}
		tail = &c.Compound
	}
	return tail
}

// Slice returns the items of a proper list.
func Slice(t Term) (items []Term, ok bool) {
	items, tail := SliceWithTail(t)
	if tail != Nil {
		return nil, false
	}
	return items, true
}

// SliceWithTail returns the items at the front of a list, dereferenced, and what follows them:
// Nil for a proper list, a variable for a partial one, and one of its own cells for a cyclic one.
func SliceWithTail(t Term) (items []Term, tail Term) {
	var loop loopFinder
	for {
		t = Deref(t)
		c, ok := t.(*Compound)
		if !ok || !c.isCons() || loop.revisits(c) {
			return items, t
		}
		items = append(items, Deref(c.Args[0]))
		t = c.Args[1]
	}
}

func (c *Compound) isCons() bool { return len(c.Args) == 2 && c.Functor == Cons }

// A loopFinder notices that a chain of compounds has come round, in constant space (Brent's method).
type loopFinder struct {
	steps uint
	mark  *Compound
}

func (l *loopFinder) revisits(c *Compound) bool {
	if c == l.mark {
		return true
	}
	if l.steps++; l.steps&(l.steps-1) == 0 {
		l.mark = c
	}
	return false
}

// Variables returns the unbound variables of t, which must not be cyclic, in order of first appearance.
func Variables(t Term) []*Var {
	var found []*Var
	seen := map[*Var]bool{}
	everyVariable(t, func(v *Var) bool {
		if !seen[v] {
			seen[v] = true
			found = append(found, v)
		}
		return true
	})
	return found
}

// Ground reports whether t, which must not be cyclic, has no unbound variable.
func Ground(t Term) bool { return everyVariable(t, func(*Var) bool { return false }) }

func everyVariable(t Term, holds func(*Var) bool) bool {
	for {
		switch u := Deref(t).(type) {
		case *Var:
			return holds(u)
		case *Compound:
			last := len(u.Args) - 1
			for _, arg := range u.Args[:last] {
				if !everyVariable(arg, holds) {
					return false
				}
			}
			t = u.Args[last]
		default:
			return true
		}
	}
}
