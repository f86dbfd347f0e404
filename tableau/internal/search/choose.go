package search

import (
	"math"

	"tornado/bdd"
)

// A chooser keeps the disjunctions that may need a choice. Those in recent clashes go first. The others take
// turns, so that on a large ABox a backjump does not redo all the unrelated choices before it.
type chooser struct {
	disjunctions []*Clause
	waiting      minHeap[*Clause]
	settled      []placed // needed no choice at their level
	restarting   bool
	tickets      int64
	failures     map[int32]int32 // by kind of atom: how often choosing one led to a clash
}

// recent is for how many clashes one counts as recent.
const recent = 256

func (s *Solver) addDisjunction(c *Clause) {
	c.branches, s.disjunctions = true, append(s.disjunctions, c)
	for _, l := range c.lits {
		a := &s.atoms[l.atom()]
		if a.choices == nil {
			a.choices = new(choices)
		}
		if l.positive() {
			a.open, a.choices.asConclusion = true, append(a.choices.asConclusion, c)
		} else {
			a.choices.asPremise = append(a.choices.asPremise, c)
		}
	}
	s.await(c)
}

func (s *Solver) await(c *Clause) {
	if c.waiting {
		return
	}
	s.tickets++
	key := s.tickets
	if c.stamp > 0 && s.clashes-c.stamp < recent {
		key = -int64(c.stamp)<<24 + key&(1<<24-1)
	}
	c.waiting = true
	s.waiting.push(key, c)
}

// Urge makes a disjunction that has just been added the first choice of a new branch.
func (s *Solver) Urge(c *Clause) {
	s.restarting = true
	s.clashes++
	c.stamp = s.clashes
	s.waiting.push(-int64(c.stamp)<<24, c)
}

// prompt wakes the disjunctions that have l as a premise.
func (s *Solver) prompt(l lit) {
	if choices := s.atoms[l.atom()].choices; choices != nil && l.positive() {
		for _, c := range choices.asPremise {
			s.await(c)
		}
	}
}

// reopen wakes the disjunctions that were settled above a level.
func (s *Solver) reopen(level int32) {
	i := above(s.settled, level)
	for _, c := range s.settled[i:] {
		s.await(c.Clause)
	}
	s.settled = s.settled[:i]
}

// orRule pushes a choicepoint for a disjunction that some world needs, and reports whether there was one.
// With many variables the choice is made wherever it is not refuted, since its label then says nothing of
// the past and stays small.
func (s *Solver) orRule() bool {
	for len(s.waiting) > 0 {
		s.Spend(1)
		c := s.waiting[0].value
		if l, ok := s.disjunct(c); ok {
			s.points = append(s.points, int32(len(s.trail)))
			worlds := bdd.True
			if s.frugal() {
				worlds = s.unsatisfied(c, s.label)
			}
			s.imply(l, worlds, nil)
			return true
		}
		s.waiting.pop()
		if c.waiting = false; s.level() > 0 && !s.settledForGood(c) {
			s.settled = append(s.settled, placed{c, s.level()})
		}
	}
	return false
}

// settledForGood reports that c will need no choice until one of its premises grows.
func (s *Solver) settledForGood(c *Clause) bool {
	for _, l := range c.lits {
		if l.positive() && s.literals[l].base == bdd.True || !l.positive() && s.falsity(l) == bdd.False {
			return true
		}
	}
	return false
}

// unsatisfied returns the worlds in which, by the given labels, c has its premises and none of its conclusions.
func (s *Solver) unsatisfied(c *Clause, label func(lit) bdd.Ref) bdd.Ref {
	worlds := c.guard
	for _, l := range c.lits {
		if l.positive() {
			worlds = s.M.AndNot(worlds, label(l))
		} else {
			worlds = s.M.And(worlds, label(l.not()))
		}
	}
	return worlds
}

// disjunct returns the best conclusion of c among those that would satisfy it in a world that needs it.
func (s *Solver) disjunct(c *Clause) (best lit, found bool) {
	for _, l := range c.lits {
		if l.positive() && s.label(l) == bdd.True || !l.positive() && s.falsity(l) == bdd.False {
			return 0, false
		}
	}
	need := s.project(s.unsatisfied(c, func(l lit) bdd.Ref { return s.project(s.label(l)) }))
	if !s.cares(need) {
		return 0, false
	}
	var least int32
	for _, l := range c.lits {
		if !l.positive() {
			continue
		}
		if cost := s.cost(l); (!found || cost < least) && s.cares(s.M.AndNot(need, s.project(s.falsity(l)))) {
			best, least, found = l, cost, true
		}
	}
	return best, found
}

// cost ranks the conclusions of a disjunction. A small graph matters most, and then what has worked before.
func (s *Solver) cost(l lit) int32 {
	const mostFailures = 1 << 16
	a := &s.atoms[l.atom()]
	if a.kind == LastResort {
		return math.MaxInt32
	}
	cost := s.theory.Burden(a.kind) * mostFailures
	if !a.favoured {
		cost += min(1+s.failures[a.kind], mostFailures-1)
	}
	return cost
}
