package search

import (
	"slices"

	"tornado/bdd"
	"tornado/tableau/internal/normal"
)

// A proof is what a lemma rests on: clauses, and literals as they are at level 0.
type proof struct {
	steps []*Clause
	facts []lit
}

type learner struct {
	clashes int32
	seen    []bool  // by event
	marked  []int32 // the events that are seen
	values  map[lit]bdd.Ref
}

// cause returns the event that made l true in s.world.
func (s *Solver) cause(l lit) int32 {
	e := s.literals[l].last
	for s.M.Eval(s.trail[e].before, s.world) {
		e = s.trail[e].prev
	}
	return e
}

// longJump is a number of choicepoints that is too many to give up for one lemma. In a large graph nearly all
// are unrelated to it, and would only be made again (Nadel and Ryvchin, SAT 2018).
const longJump = 64

// learn turns the clash into a lemma, and jumps back to the level at which that first applies. Afterwards the
// lemma makes a literal true in s.world that was not so at that level, which is why the search ends.
func (s *Solver) learn() {
	clash, level := s.clash, int32(0)
	s.clash = nil
	s.clashes++
	for _, l := range clash.lits {
		level = max(level, s.trail[s.cause(l.not())].level)
	}
	if level == 0 {
		s.backjump(0)
		s.revisit(clash)
		return
	}
	if s.failures == nil {
		s.failures = map[int32]int32{}
	}
	s.failures[s.atoms[s.trail[s.points[level-1]].lit.atom()].kind]++

	lemma := &Clause{Axiom: normal.NoAxiom, guard: bdd.True, learnt: true, stamp: s.clashes}
	target := int32(0)
	for i, e := range s.cut(clash, level) {
		l := s.trail[e].lit
		lemma.lits, s.atoms[l.atom()].open = append(lemma.lits, l.not()), true
		if i > 0 {
			target = max(target, s.trail[e].level)
		}
	}
	if s.mode != Decide {
		s.replay(lemma, clash, level)
	}
	if level-target > longJump {
		target = level - 1
	}
	s.backjump(target)
	s.lemmas, s.pending = append(s.lemmas, lemma), append(s.pending, lemma)
}

// cut returns events from which the clash follows in s.world, of which only the first is at its level:
// the first unique implication point.
func (s *Solver) cut(clash *Clause, level int32) []int32 {
	s.seen = append(s.seen, make([]bool, max(0, len(s.trail)-len(s.seen)))...)
	cut, open := []int32{0}, 0
	at, reason := int32(len(s.trail)), clash
	for resolved := lit(-1); ; {
		s.steps += len(reason.lits)
		if reason.learnt {
			reason.stamp = s.clashes
		}
		for _, l := range reason.lits {
			if l == resolved {
				continue
			}
			if e := s.cause(l.not()); !s.seen[e] && s.trail[e].level > 0 {
				s.seen[e], s.marked = true, append(s.marked, e)
				if s.bump(l.atom()); s.trail[e].level == level {
					open++
				} else {
					cut = append(cut, e)
				}
			}
		}
		for at--; !s.seen[at] || s.trail[at].level != level; at-- {
		}
		if open--; open == 0 {
			break
		}
		resolved, reason = s.trail[at].lit, s.trail[at].reason
	}
	if cut[0] = at; s.mode == Decide {
		cut = cut[:1+len(slices.DeleteFunc(cut[1:], func(e int32) bool { return s.follows(e, 0) }))]
	}
	for _, e := range s.marked {
		s.seen[e] = false
	}
	s.marked = s.marked[:0]
	return cut
}

// follows reports whether an event follows from earlier ones that are seen.
func (s *Solver) follows(e int32, depth int) bool {
	reason := s.trail[e].reason
	if reason == nil || depth > 4 {
		return false
	}
	for _, l := range reason.lits {
		if l == s.trail[e].lit {
			continue
		}
		if d := s.cause(l.not()); !s.seen[d] && s.trail[d].level > 0 {
			if !s.follows(d, depth+1) {
				return false
			}
			s.seen[d], s.marked = true, append(s.marked, d)
		}
	}
	return true
}

func (s *Solver) bump(a Atom) {
	if choices := s.atoms[a].choices; choices != nil {
		for _, c := range choices.asConclusion {
			c.stamp = s.clashes
		}
	}
}

// replay finds the guard of a lemma. It runs the steps that led to the clash again, from the labels of level 0
// and with the lemma false in every world. So one lemma covers all the ways in which those steps can combine.
func (s *Solver) replay(lemma, clash *Clause, level int32) {
	if s.values == nil {
		s.values = map[lit]bdd.Ref{}
	}
	values, p := s.values, new(proof)
	clear(values)
	for _, l := range lemma.lits {
		values[l.not()] = bdd.True
	}
	var events []int32
	reach := func(c *Clause, except lit) {
		for _, l := range c.lits {
			if _, ok := values[l.not()]; ok || l == except {
				continue
			}
			at := &s.literals[l.not()]
			if values[l.not()] = at.base; at.base != bdd.False {
				p.facts, lemma.tainted = append(p.facts, l.not()), lemma.tainted || at.tainted
			}
			for e := at.last; s.trail[e].level >= level; e = s.trail[e].prev {
				if s.trail[e].reason != nil && s.trail[e].level == level {
					events = append(events, e)
				}
			}
		}
	}
	reach(clash, -1)
	for i := 0; i < len(events); i++ {
		reach(s.trail[events[i]].reason, s.trail[events[i]].lit)
	}
	slices.Sort(events)
	s.steps += len(events)
	value := func(l lit) bdd.Ref { return values[l] }
	for _, i := range events {
		e := &s.trail[i]
		worlds := s.othersFalse(e.reason, slices.Index(e.reason.lits, e.lit), value)
		if worlds == bdd.False {
			continue
		}
		p.steps = append(p.steps, e.reason)
		if wider := s.M.Or(values[e.lit], worlds); wider != values[e.lit] {
			values[e.lit], lemma.tainted = wider, lemma.tainted || e.reason.tainted
		}
	}
	p.steps = append(p.steps, clash)
	lemma.guard, lemma.proof = s.othersFalse(clash, -1, value), p
	lemma.tainted = lemma.tainted || clash.tainted
}
