package prolog

import (
	"cmp"
	"context"
	"io"
	"maps"
	"math/rand"
	"slices"
	"strconv"

	"tornado/lang"
)

// A Machine holds a program and runs goals against it. It is not safe for concurrent use.
type Machine struct {
	Ops      *lang.Ops
	Out, Err io.Writer // user_output and user_error
	Store    Store     // may be nil
	// Unknown may word the error for a call to an undefined predicate. If it returns nil the machine does.
	Unknown func(name lang.Atom, arity int) error

	user       map[Indicator]*procedure // what programs define or mention
	system     map[Indicator]*procedure // the host's predicates, and the built-in ones used so far
	generation uint64                   // counts the clauses ever erased
	globals    map[lang.Atom]lang.Term
	flags      map[lang.Atom]lang.Term
	column     int // of Out
	nesting    int // queries running within one another
	inferences int64
	random     *rand.Rand          // nil until needed
	readings   map[lang.Atom]int64 // the latest of each clock of statistics/2
}

// A Store keeps some facts outside the machine. The predicates that change the database go to it for those.
type Store interface {
	// Owns reports whether a fact, which may have variables, is of a kind that the store keeps.
	Owns(fact lang.Term) bool
	// Assert adds a fact.
	Assert(c *Call, fact lang.Term) error
	// Retract has a solution for each fact that unifies with the pattern, and removes it.
	Retract(c *Call, pattern lang.Term) (Next, error)
	// Together runs changes that are one change to the user, as those of retractall/1 are.
	Together(changes func())
}

// An Indicator names a predicate.
type Indicator struct {
	Name  lang.Atom
	Arity int
}

func (i Indicator) String() string { return i.Name.String() + "/" + strconv.Itoa(i.Arity) }

func (i Indicator) term() lang.Term { return lang.NewCompound("/", i.Name, lang.Int(i.Arity)) }

func sorted(indicators []Indicator) []Indicator {
	slices.SortFunc(indicators, func(a, b Indicator) int {
		return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.Arity, b.Arity))
	})
	return slices.Compact(indicators)
}

// New returns a machine with no program, which discards its output.
func New() *Machine {
	return &Machine{
		Ops: lang.NewOps(), Out: io.Discard, Err: io.Discard,
		user: map[Indicator]*procedure{}, system: map[Indicator]*procedure{},
		globals: map[lang.Atom]lang.Term{}, flags: map[lang.Atom]lang.Term{}, readings: map[lang.Atom]int64{},
	}
}

// Once runs a goal up to its first solution, and keeps the bindings.
func (m *Machine) Once(ctx context.Context, goal lang.Term) (bool, error) {
	q := m.Solve(ctx, goal)
	defer q.Close()
	return q.Next()
}

// Predicates returns all that can be called, in order.
func (m *Machine) Predicates() []Indicator {
	all := slices.AppendSeq(libraryPredicates(), maps.Keys(builtins()))
	for id, p := range m.system {
		if p.hosted {
			all = append(all, id)
		}
	}
	return sorted(append(slices.DeleteFunc(all, isHelper), m.Program()...))
}

// Program returns the predicates that have been given clauses or declared dynamic, in order.
func (m *Machine) Program() []Indicator {
	var defined []Indicator
	for id, p := range m.user {
		if p.defined() {
			defined = append(defined, id)
		}
	}
	return sorted(defined)
}
