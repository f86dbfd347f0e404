package search

import (
	"tornado/bdd"
)

// An event widens the label of a literal, or notes one more way to derive it.
type event struct {
	lit    lit
	before bdd.Ref
	prev   int32   // the literal's event before this, or 0
	level  int32   // the latest choice on which it, or an earlier event of the literal, can rest
	reason *Clause // nil for a choice
}

func (s *Solver) level() int32 { return int32(len(s.points)) }

func (s *Solver) label(l lit) bdd.Ref { return s.literals[l].label }

// falsity returns the worlds in which l is false.
func (s *Solver) falsity(l lit) bdd.Ref { return s.literals[l.not()].label }

// imply makes l true in those of the worlds in which it is not false.
func (s *Solver) imply(l lit, worlds bdd.Ref, reason *Clause) {
	if s.frugal() {
		if s.level() > 0 {
			worlds = s.M.And(worlds, s.care)
		} else if reason.branches && l.positive() && worlds != bdd.True {
			return // it will be a choice, in the worlds that matter
		}
	}
	if worlds = s.M.AndNot(worlds, s.falsity(l)); worlds == bdd.False {
		return
	}
	at := &s.literals[l]
	before, after := at.label, s.M.Or(at.label, worlds)
	// A derivation that adds nothing here may matter once its axioms have variables.
	if after == before && (s.mode != Label || s.trail[at.last].reason == reason) {
		return
	}
	s.trail = append(s.trail, event{l, before, at.last, s.levelOf(l, reason), reason})
	if at.last = int32(len(s.trail) - 1); after == before {
		return
	}
	at.label = after
	if s.level() == 0 {
		s.establish(l, reason)
	}
	if !at.queued {
		at.queued = true
		s.queue.push(l, at.rank)
	}
	if a := &s.atoms[l.atom()]; l.positive() && before == bdd.False {
		a.open = a.open || s.level() > 0 || s.restsOnOpen(reason)
		if !a.awake {
			s.waking = append(s.waking, l.atom())
		}
	}
}

// levelOf returns the level for an event. It is below the current one if the reason was due earlier.
func (s *Solver) levelOf(l lit, reason *Clause) int32 {
	if reason == nil || s.level() <= 1 {
		return s.level()
	}
	level := max(1, s.trail[s.literals[l].last].level)
	for _, m := range reason.lits {
		if m != l {
			level = max(level, s.trail[s.literals[m.not()].last].level)
		}
	}
	return level
}

func (s *Solver) restsOnOpen(c *Clause) bool {
	for _, l := range c.lits {
		if s.atoms[l.atom()].open {
			return true
		}
	}
	return false
}

// establish records that the label of l rests on no choice.
func (s *Solver) establish(l lit, reason *Clause) {
	at := &s.literals[l]
	first := at.base == bdd.False
	if at.base = at.label; s.mode != Label {
		return
	}
	at.tainted = at.tainted || reason.tainted
	for _, m := range reason.lits {
		if premise := &s.literals[m.not()]; m != l {
			if at.tainted = at.tainted || premise.tainted; first {
				at.depth = max(at.depth, premise.depth+1)
			}
		}
	}
}

// backjump pops choicepoints until level are left, and restores every label to what it then was.
func (s *Solver) backjump(level int32) {
	if level >= s.level() {
		return
	}
	keep := int(s.points[level])
	for i := len(s.trail) - 1; i >= keep; i-- {
		e := &s.trail[i]
		s.literals[e.lit].label, s.literals[e.lit].last = e.before, e.prev
		s.atoms[e.lit.atom()].favoured = e.lit.positive()
	}
	for _, e := range s.trail[keep:] {
		if e.level <= level { // it still follows, and a lemma may count on that
			s.revisit(e.reason)
		}
	}
	s.trail, s.points = s.trail[:keep], s.points[:level]
	for l, ok := s.queue.pop(); ok; l, ok = s.queue.pop() {
		s.literals[l].queued = false
	}
	i := above(s.late, level)
	for _, c := range s.late[i:] {
		s.revisit(c.Clause)
	}
	s.late = s.late[:i]
	s.reopen(level)
}

func (s *Solver) revisit(c *Clause) {
	if !c.due {
		c.due, s.pending = true, append(s.pending, c)
	}
}

// above returns where, in a list that rises by level, the entries above a level begin.
func above(list []placed, level int32) int {
	i := len(list)
	for i > 0 && list[i-1].level > level {
		i--
	}
	return i
}

// An agenda holds the literals whose labels have grown. Those with a rank go first and in its order, so that a
// label is mostly complete before it is passed on.
type agenda struct {
	ranked minHeap[lit]
	others []lit
	next   int
}

func (a *agenda) push(l lit, rank int32) {
	if rank > 0 {
		a.ranked.push(int64(rank), l)
	} else {
		a.others = append(a.others, l)
	}
}

func (a *agenda) pop() (lit, bool) {
	if len(a.ranked) > 0 {
		return a.ranked.pop(), true
	}
	if a.next == len(a.others) {
		a.others, a.next = a.others[:0], 0
		return 0, false
	}
	a.next++
	return a.others[a.next-1], true
}

// A minHeap is a priority queue that, unlike heap.Push and heap.Pop, boxes nothing.
type minHeap[T any] []keyed[T]

type keyed[T any] struct {
	key   int64
	value T
}

func (h *minHeap[T]) push(key int64, value T) {
	s := append(*h, keyed[T]{key, value})
	for i := len(s) - 1; i > 0 && s[(i-1)/2].key > key; i = (i - 1) / 2 {
		s[i], s[(i-1)/2] = s[(i-1)/2], s[i]
	}
	*h = s
}

func (h *minHeap[T]) pop() T {
	s := *h
	top, n := s[0].value, len(s)-1
	s[0], s = s[n], s[:n]
	for i, child := 0, 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && s[child+1].key < s[child].key {
			child++
		}
		if s[i].key <= s[child].key {
			break
		}
		s[i], s[child] = s[child], s[i]
	}
	*h = s
	return top
}
