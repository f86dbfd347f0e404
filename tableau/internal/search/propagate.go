package search

import (
	"slices"

	"tornado/bdd"
)

// propagate takes all deterministic steps, or stops at a clash that rests on a choice.
func (s *Solver) propagate() {
	pending, waking := 0, 0
	for s.clash == nil && !s.certain {
		s.Spend(1)
		s.tidy()
		if pending < len(s.pending) {
			pending++
			s.attach(s.pending[pending-1])
		} else if l, ok := s.queue.pop(); ok {
			s.literals[l].queued = false
			s.visit(l.not())
			s.prompt(l)
		} else if waking < len(s.waking) {
			waking++
			if a := s.waking[waking-1]; !s.atoms[a].awake {
				s.atoms[a].awake = true
				s.theory.Wake(a)
			}
		} else {
			break
		}
	}
	s.pending, s.waking = slices.Delete(s.pending, 0, pending), slices.Delete(s.waking, 0, waking)
}

// attach gives a clause two watches, and applies it if they are not both free. A free literal is false in no
// world, and a clause with two of them can do nothing.
func (s *Solver) attach(c *Clause) {
	if c.due = false; c.forgotten {
		return
	}
	if len(c.lits) > 1 {
		if !c.attached {
			s.chooseWatches(c)
		}
		if s.falsity(c.lits[c.watch[0]]) == bdd.False && s.falsity(c.lits[c.watch[1]]) == bdd.False {
			return
		}
		s.heat(c)
	}
	if s.level() > 0 {
		s.late = append(s.late, placed{c, s.level()})
	}
	s.apply(c)
}

// chooseWatches prefers free literals, and then those that backjumping will free first.
func (s *Solver) chooseWatches(c *Clause) {
	age := func(i int32) uint32 { return uint32(s.literals[c.lits[i].not()].last - 1) }
	c.watch, c.attached = [2]int32{0, 1}, true
	for i := int32(1); int(i) < len(c.lits); i++ {
		if age(i) > age(c.watch[0]) {
			c.watch = [2]int32{i, c.watch[0]}
		} else if age(i) > age(c.watch[1]) {
			c.watch[1] = i
		}
	}
	for _, i := range c.watch {
		s.watchFor(c.lits[i], c)
	}
}

func (s *Solver) watchFor(l lit, c *Clause) {
	s.literals[l].watches = append(s.literals[l].watches, c)
}

// heat makes a clause watch all its literals if one that it does not watch could become false in more worlds.
func (s *Solver) heat(c *Clause) {
	unwatched := func(i int) bool { return i != int(c.watch[0]) && i != int(c.watch[1]) }
	for i := 0; i < len(c.lits) && !c.hot; i++ {
		if c.hot = unwatched(i) && s.falsity(c.lits[i]) != bdd.True; c.hot {
			for j, l := range c.lits {
				if unwatched(j) {
					s.watchFor(l, c)
				}
			}
		}
	}
}

// visit looks at the clauses that watch a literal which has become false in more worlds.
func (s *Solver) visit(l lit) {
	watches := s.literals[l].watches
	s.steps += len(watches)
	kept := 0
	for _, c := range watches {
		if c.forgotten || s.clash == nil && s.react(c, l) {
			continue
		}
		watches[kept] = c
		kept++
	}
	s.literals[l].watches = append(watches[:kept], s.literals[l].watches[len(watches):]...)
}

// react moves the watch of c from l to a free literal and reports so, or else applies c.
func (s *Solver) react(c *Clause, l lit) (moved bool) {
	if !c.hot {
		side := 0
		if c.lits[c.watch[0]] != l {
			side = 1
		}
		other := c.watch[1-side]
		if s.mode != Label && s.label(c.lits[other]) == bdd.True {
			return false
		}
		for i, n := c.watch[side], len(c.lits); n > 1; n-- {
			if i++; int(i) == len(c.lits) {
				i = 0
			}
			if i != other && s.falsity(c.lits[i]) == bdd.False {
				c.watch[side] = i
				s.watchFor(c.lits[i], c)
				return true
			}
		}
		s.heat(c)
	}
	s.apply(c)
	return false
}

// apply makes each literal of c true in the worlds where all the others are false.
//
//	¬l₁ : ψ₁  …  ¬lₙ : ψₙ   l₁ ∨ … ∨ lₙ ∨ l : α
//	───────────────────────────────────────────
//	           l : ψ₁ ∧ … ∧ ψₙ ∧ α
func (s *Solver) apply(c *Clause) {
	m, free := s.M, -1
	for i, l := range c.lits {
		if s.falsity(l) == bdd.False {
			if free >= 0 {
				return
			}
			free = i
		}
	}
	if free >= 0 {
		if s.wanted(c, c.lits[free]) {
			s.imply(c.lits[free], s.othersFalse(c, free, s.label), c)
		}
		return
	}
	// products[i] is where the literals before i are false.
	products := append(s.products[:0], bdd.True)
	for i, l := range c.lits {
		products = append(products, m.And(products[i], s.falsity(l)))
	}
	s.products = products
	if all := m.And(products[len(c.lits)], c.guard); all != bdd.False {
		if s.clashRule(c, all); s.clash != nil {
			return
		}
	}
	after := c.guard
	for i, l := range slices.Backward(c.lits) {
		falsity := s.falsity(l)
		if falsity != bdd.True && s.wanted(c, l) {
			s.imply(l, m.And(products[i], after), c)
		}
		if after = m.And(after, falsity); after == bdd.False {
			return
		}
	}
}

// othersFalse returns the worlds in which c applies and, by the given labels, all its literals but one are false.
func (s *Solver) othersFalse(c *Clause, except int, label func(lit) bdd.Ref) bdd.Ref {
	worlds := bdd.True
	for i, l := range c.lits {
		if i != except {
			worlds = s.M.And(worlds, label(l.not()))
		}
	}
	return s.M.And(worlds, c.guard)
}

// wanted reports whether it is worth deriving l. A negation only serves to rule out choices.
func (s *Solver) wanted(c *Clause, l lit) bool {
	return l.positive() || s.atoms[l.atom()].open || len(c.lits) == 1
}

// clashRule deals with the worlds in which every literal of c is false.
func (s *Solver) clashRule(c *Clause, worlds bdd.Ref) {
	if s.level() == 0 {
		s.refute(c, worlds)
	} else if worlds = s.M.AndNot(worlds, c.clashed); s.cares(worlds) {
		s.clash = c
		s.Pick(s.M.And(worlds, s.Care()))
	}
}
