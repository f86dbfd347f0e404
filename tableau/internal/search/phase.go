package search

import (
	"math/bits"
	"slices"

	"tornado/bdd"
)

// A focus says how a phase tells which worlds matter.
type focus uint8

const (
	onTop     focus = iota // only the world of all axioms
	onMaximal              // the maximal unrefuted worlds
	// With many variables, testing against the maximal worlds costs more than it saves, so a phase first
	// tries to satisfy every world.
	onAll
)

const manyVariables = 400

// frugal reports whether what rests on a disjunction is kept to the worlds that need a model. The labels that
// merges and cases give it in all the others can be far larger than the answer.
func (s *Solver) frugal() bool { return len(s.Axioms) > 0 && len(s.Axioms) <= manyVariables }

type phase struct {
	focus focus
	care  bdd.Ref
	top   []bool // the world of all axioms
	world []bool // the one last picked

	refutations []*Clause
	certain     bool // every world is refuted, beyond doubt

	// In steps: when the phase began, and when it first and last refuted a world that it cares about.
	began, firstHit, lastHit int
	nextPoll                 int
}

// project reduces a label to what the phase needs to know of it.
func (s *Solver) project(f bdd.Ref) bdd.Ref {
	switch {
	case s.focus != onTop || f <= bdd.True:
		return f
	case s.M.Eval(f, s.top):
		return bdd.True
	}
	return bdd.False
}

func (s *Solver) cares(f bdd.Ref) bool {
	if s.focus == onMaximal {
		return s.M.Meets(f, s.care)
	}
	return s.project(f) != bdd.False
}

// Worlds returns the worlds in which a is true. It is right only within Care.
func (s *Solver) Worlds(a Atom) bdd.Ref { return s.project(s.label(a.lit())) }

// Care returns the worlds that need a model.
func (s *Solver) Care() bdd.Ref {
	if s.focus == onMaximal {
		return s.care
	}
	return bdd.True
}

// OneWorld reports whether a single world needs a model, so that Worlds returns only true or false.
func (s *Solver) OneWorld() bool { return s.focus == onTop }

// Pick selects one of some worlds within Care, for In to look at.
func (s *Solver) Pick(worlds bdd.Ref) {
	if copy(s.world, s.top); s.focus != onTop {
		s.M.Pick(worlds, s.world)
	}
}

// In reports whether the picked world is among some worlds.
func (s *Solver) In(worlds bdd.Ref) bool { return s.M.Eval(worlds, s.world) }

// Certain reports whether a is true in every world and rests on no choice.
func (s *Solver) Certain(a Atom) bool { return s.literals[a.lit()].base == bdd.True }

// Stuck tells the solver that a clause which the picked world needs is there already, so that world is refuted.
// It reports whether the solver will now look at other worlds.
func (s *Solver) Stuck() bool {
	if s.focus != onAll {
		return false
	}
	s.narrow()
	return true
}

// narrow turns to the maximal worlds that no finished phase has refuted.
func (s *Solver) narrow() { s.focus, s.care = onMaximal, s.M.Maximal(s.refuted.Not()) }

// refute records worlds in which c fails without any choice.
func (s *Solver) refute(c *Clause, worlds bdd.Ref) {
	if worlds == c.clashed {
		return
	}
	if c.clashed == bdd.False {
		s.refutations = append(s.refutations, c)
	}
	c.clashed = worlds
	if !c.tainted && !slices.ContainsFunc(c.lits, func(l lit) bool { return s.literals[l.not()].tainted }) {
		c.pure, s.certain = worlds, s.certain || worlds == bdd.True
	}
	if s.cares(worlds) {
		if s.lastHit = s.steps; s.firstHit == 0 {
			s.firstHit = s.steps
		}
	}
}

// runPhase searches until each world that it cares about has a model or is refuted, and reports true. Once one
// is refuted it gathers further refutations only while they come cheaply, and reports false if it stops early.
func (s *Solver) runPhase() bool {
	s.began, s.firstHit = s.steps, 0
	for _, c := range s.disjunctions {
		s.await(c)
	}
	restarts, nextRestart := 1, s.clashes+restartUnit
	for {
		s.propagate()
		if s.focus == onAll && s.steps-s.began > 100*len(s.clauses) {
			s.narrow()
		}
		switch {
		case s.clash != nil:
			s.learn()
		case s.certain || s.harvested():
			return false
		case s.restarting:
			s.restarting = false
			s.backjump(0)
		case s.clashes >= nextRestart:
			restarts++
			nextRestart = s.clashes + restartUnit*luby(restarts)
			s.backjump(0)
			s.forgetLemmas()
		case s.orRule():
		case s.firstHit > 0: // a refuted world would grow a graph that no model needs
			return false
		case !s.theory.Complete():
			return true
		}
	}
}

func (s *Solver) harvested() bool {
	effort := s.firstHit - s.began + 1000
	return s.firstHit > 0 && (s.steps-s.lastHit > 2*effort+2*len(s.clauses) || s.steps-s.began > 30*(effort+len(s.clauses)))
}

const restartUnit = 100 // clashes

// luby returns the i-th of 1, 1, 2, 1, 1, 2, 4, …
func luby(i int) int32 {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(uint(i))-1) - 1
	}
	return int32(i+1) / 2
}

// closeUpward adds to some worlds all their supersets.
func (s *Solver) closeUpward(f bdd.Ref, memo map[bdd.Ref]bdd.Ref) bdd.Ref {
	v, lo, hi := s.M.Top(f)
	if v < 0 {
		return f
	}
	closed, ok := memo[f]
	if !ok {
		lo = s.closeUpward(lo, memo)
		closed = s.M.Ite(s.M.Var(v), s.M.Or(lo, s.closeUpward(hi, memo)), lo)
		memo[f] = closed
	}
	return closed
}

// tally brings the refuted worlds up to date.
func (s *Solver) tally() {
	var all, pure []bdd.Ref
	memo, doubts := map[bdd.Ref]bdd.Ref{}, false
	for _, c := range s.refutations {
		all, pure = append(all, s.closeUpward(c.clashed, memo)), append(pure, s.closeUpward(c.pure, memo))
		doubts = doubts || c.pure != c.clashed
	}
	if s.refuted = s.M.OrAll(all); doubts {
		s.sure = s.M.OrAll(pure)
	} else {
		s.sure = s.refuted
	}
}
