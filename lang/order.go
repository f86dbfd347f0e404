package lang

import (
	"cmp"
	"math"
	"math/big"
)

// Compare orders terms, which must not be cyclic, in the standard way: variables by age, then numbers
// by value, strings, atoms, and compounds by arity, name and arguments.
func Compare(a, b Term) int {
	for {
		a, b = Deref(a), Deref(b)
		x, ok := a.(*Compound)
		y, both := b.(*Compound)
		if !ok || !both {
			return compareSimple(a, b)
		}
		if x == y {
			return 0
		}
		if c := cmp.Or(cmp.Compare(len(x.Args), len(y.Args)), cmp.Compare(x.Functor, y.Functor)); c != 0 {
			return c
		}
		last := len(x.Args) - 1
		for i := range last {
			if c := Compare(x.Args[i], y.Args[i]); c != 0 {
				return c
			}
		}
		a, b = x.Args[last], y.Args[last]
	}
}

func compareSimple(a, b Term) int {
	if c := cmp.Compare(rank(a), rank(b)); c != 0 {
		return c
	}
	switch x := a.(type) {
	case *Var:
		return cmp.Compare(x.serial, b.(*Var).serial)
	case Atom:
		return cmp.Compare(x, b.(Atom))
	case String:
		return cmp.Compare(x, b.(String))
	case Int:
		if y, ok := b.(Int); ok {
			return cmp.Compare(x, y)
		}
	case Float:
		if y, ok := b.(Float); ok {
			if x == 0 && y == 0 { // -0.0 comes first
				return cmp.Compare(math.Copysign(1, float64(x)), math.Copysign(1, float64(y)))
			}
			return cmp.Compare(x, y)
		}
		if math.IsNaN(float64(x)) {
			return -1
		}
		return cmp.Or(exactly(a).Cmp(exactly(b)), -1) // 1.0 comes before 1
	}
	if _, ok := b.(Float); ok {
		return -compareSimple(b, a)
	}
	return exactly(a).Cmp(exactly(b))
}

func rank(t Term) int {
	switch t.(type) {
	case *Var:
		return 0
	case String:
		return 2
	case Atom:
		return 3
	case *Compound:
		return 4
	}
	return 1
}

func exactly(number Term) *big.Float {
	switch n := number.(type) {
	case Int:
		return new(big.Float).SetInt64(int64(n))
	case *BigInt:
		return new(big.Float).SetInt(n.value)
	}
	return big.NewFloat(float64(number.(Float)))
}
