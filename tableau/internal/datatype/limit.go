package datatype

import "errors"

// ErrTooLarge reports that patterns or lengths are too complex to be decided.
var ErrTooLarge = errors.New("the string patterns and lengths need too large an automaton")

type tooLarge struct{}

// Error serves a caller that recovers the panic without knowing this package.
func (tooLarge) Error() string { return ErrTooLarge.Error() }

// Recover, when deferred, stores [ErrTooLarge] in *err if a method of [Set] gave up.
// Other panics pass through.
func Recover(err *error) {
	switch r := recover(); r.(type) {
	case nil:
	case tooLarge:
		*err = ErrTooLarge
	default:
		panic(r)
	}
}

// An effort counts the steps of one operation on automata. The bound keeps each to
// about a tenth of a second, so they need no cancellation.
type effort int

const maxEffort = 1 << 24

// The steps charged for what costs more than visiting a state.
const (
	lookupEffort = 8
	stateEffort  = 64
)

func (e *effort) spend(steps int) {
	if *e += effort(steps); *e > maxEffort {
		panic(tooLarge{})
	}
}
