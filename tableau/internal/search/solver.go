package search

import (
	"context"
	"math"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/normal"
)

// An Atom is an assertion.
type Atom int32

// A lit is an atom, and below it a bit that negates it.
type lit int32

func (a Atom) lit() lit      { return lit(a) << 1 }
func (l lit) atom() Atom     { return Atom(l >> 1) }
func (l lit) not() lit       { return l ^ 1 }
func (l lit) positive() bool { return l&1 == 0 }

// A Theory supplies clauses as they are needed. Each must hold in every world that has its axiom.
type Theory interface {
	// Wake is told of each atom once, after it is first true in some world.
	Wake(Atom)
	// Complete is called when every clause is satisfied in the worlds of Solver.Care. It adds clauses that
	// one of them needs, or reports that there are none.
	Complete() bool
	// Burden estimates how many nodes choosing an atom of some kind would add to the graph.
	Burden(kind int32) int32
}

// A Mode says what is wanted from a search.
type Mode uint8

// The modes.
const (
	Decide Mode = iota // whether the world of all axioms is refuted
	Prove              // and by which clauses
	Label              // which worlds are refuted
)

// A Clause says that if all its premises hold, so does one of its conclusions.
type Clause struct {
	Axiom kb.ID

	lits    []lit    // the negated premises, then the conclusions
	watch   [2]int32 // places in lits
	guard   bdd.Ref  // the worlds in which it applies
	clashed bdd.Ref  // those in which it fails at level 0
	pure    bdd.Ref  // those in which it failed before anything involved was tainted
	stamp   int32    // the latest clash that involved it
	proof   *proof   // of a lemma

	branches, due, attached, hot, waiting, tainted, learnt, forgotten bool
}

// Atoms returns the premises and the conclusions of c.
func (c *Clause) Atoms() (premises, conclusions []Atom) {
	for _, l := range c.lits {
		if l.positive() {
			conclusions = append(conclusions, l.atom())
		} else {
			premises = append(premises, l.atom())
		}
	}
	return premises, conclusions
}

type literal struct {
	label   bdd.Ref
	base    bdd.Ref // its label at level 0
	last    int32   // its latest event
	rank    int32   // its place in the last round's proofs, from 1
	depth   int32   // of its first derivation at level 0
	queued  bool
	tainted bool      // base rests on an uncertain axiom that has no variable
	watches []*Clause // to look at when this literal becomes false
}

type atom struct {
	kind     int32 // atoms of one kind tend to fail alike
	awake    bool
	open     bool // it can depend on a choice, so it pays to derive its negation
	favoured bool // it was true when last undone
	choices  *choices
}

// choices lists the disjunctions in which an atom is.
type choices struct{ asPremise, asConclusion []*Clause }

// A Solver finds the worlds in which the clauses of a theory have no model.
type Solver struct {
	M *bdd.Manager

	ctx    context.Context
	theory Theory
	view   normal.View
	mode   Mode

	atoms    []atom
	literals []literal
	clauses  []*Clause
	lemmas   []*Clause
	slab     []Clause
	litSlab  []lit

	trail   []event
	points  []int32 // the choicepoint stack: the length of the trail at each
	queue   agenda
	pending []*Clause // to be attached, or looked at again
	late    []placed  // attached above level 0, where they may have been due earlier
	waking  []Atom
	clash   *Clause // found above level 0, in the world s.world

	chooser
	learner
	phase
	round
	memory

	products []bdd.Ref
	steps    int
}

// placed is a clause with a level.
type placed struct {
	*Clause
	level int32
}

// New returns a solver with no atoms. It keeps to maxNodes BDD nodes, unless that is 0.
func New(ctx context.Context, theory Theory, view normal.View, mode Mode, maxNodes int) *Solver {
	s := &Solver{M: bdd.New(0), ctx: ctx, theory: theory, view: view, mode: mode, trail: make([]event, 1, 64)}
	s.atoms, s.literals = make([]atom, 0, 32), make([]literal, 0, 64)
	s.maxNodes, s.nextPoll = maxNodes, math.MaxInt // only Solve can give up
	return s
}

// LastResort is the kind of an atom that is never chosen, though it may be all that is left.
const LastResort = -1

// NewAtom returns an atom that is false until something derives it.
func (s *Solver) NewAtom(kind int32) Atom {
	s.atoms = append(s.atoms, atom{kind: kind})
	s.literals = append(s.literals, literal{}, literal{})
	return Atom(len(s.atoms) - 1)
}

// Awake reports whether the theory has been told of a.
func (s *Solver) Awake(a Atom) bool { return s.atoms[a].awake }

// Add adds a clause, whose conclusions come in order of preference.
func (s *Solver) Add(axiom kb.ID, premises, conclusions []Atom) *Clause {
	if len(s.slab) == 0 {
		s.slab = make([]Clause, min(32+len(s.clauses), 1024))
	}
	if n := len(premises) + len(conclusions); cap(s.litSlab) < n {
		s.litSlab = make([]lit, 0, max(n, min(128+4*len(s.clauses), 4096)))
	}
	lits := s.litSlab
	for _, a := range premises {
		lits = appendNew(lits, a.lit().not())
	}
	body := len(lits)
	for _, a := range conclusions {
		lits = appendNew(lits, a.lit())
	}
	c := &s.slab[0]
	*c = Clause{Axiom: axiom, lits: lits[:len(lits):len(lits)]}
	s.slab, s.litSlab = s.slab[1:], lits[len(lits):]
	s.setGuard(c)
	s.clauses, s.pending = append(s.clauses, c), append(s.pending, c)
	if len(lits)-body > 1 {
		s.addDisjunction(c)
	}
	return c
}

// appendNew keeps short clauses free of repeats, which would hide that they are unit. Those who make long
// clauses see to it themselves.
func appendNew(lits []lit, l lit) []lit {
	for _, m := range lits[max(0, len(lits)-16):] {
		if m == l {
			return lits
		}
	}
	return append(lits, l)
}

// Spend accounts for work, and gives up by a panic, which Solve recovers, if the context has ended.
func (s *Solver) Spend(steps int) {
	if s.steps += steps; s.steps >= s.nextPoll {
		s.poll()
	}
}

type interrupt struct{ err error }

func (s *Solver) poll() {
	s.nextPoll = s.steps + 2048
	if s.ctx.Err() != nil {
		s.GiveUp(context.Cause(s.ctx))
	}
}

// GiveUp makes Solve return an error.
func (s *Solver) GiveUp(err error) { panic(interrupt{err}) }

func recoverInterrupt(err *error) {
	switch r := recover().(type) {
	case nil:
	case interrupt:
		*err = r.err
	default:
		panic(r)
	}
}
