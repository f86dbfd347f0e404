package datatype

import (
	"slices"
	"unicode"
)

// A language is a regular set of words.
type language struct {
	dfa     *automaton // nil for no words
	negated bool
}

var (
	nothing    = language{}
	everything = language{negated: true}
)

// An automaton is deterministic and complete, and starts in state 0. It reads classes
// of characters, because a set such as \w is one class but hundreds of ranges.
type automaton struct {
	partition
	next   []int32 // by state, then by class
	accept []bool
}

// A partition divides all characters into classes.
type partition struct {
	starts  []rune  // of consecutive ranges, from 0
	class   []int32 // of each range
	classes int
}

func (p *partition) classOf(r rune) int32 {
	i, found := slices.BinarySearch(p.starts, r)
	if !found {
		i--
	}
	return p.class[i]
}

// ranges calls visit for each part of set that lies in one range of p.
func (p *partition) ranges(set chars, visit func(class int32, r charRange)) {
	for _, r := range set {
		i, found := slices.BinarySearch(p.starts, r.lo)
		if !found {
			i--
		}
		for ; i < len(p.starts) && p.starts[i] <= r.hi; i++ {
			end := rune(unicode.MaxRune)
			if i+1 < len(p.starts) {
				end = p.starts[i+1] - 1
			}
			visit(p.class[i], charRange{max(r.lo, p.starts[i]), min(r.hi, end)})
		}
	}
}

// refine returns the coarsest partition that is finer than both p and q, and the
// classes of p and q in which each of its own lies.
func (p *partition) refine(q *partition) (finer partition, within [][2]int32) {
	finer.starts = slices.Concat(p.starts, q.starts)
	slices.Sort(finer.starts)
	finer.starts = slices.Compact(finer.starts)
	var pairs numbering[[2]int32]
	for _, r := range finer.starts {
		finer.class = append(finer.class, pairs.number([2]int32{p.classOf(r), q.classOf(r)}))
	}
	finer.classes = len(pairs.keys)
	return finer, pairs.keys
}

// A numbering gives keys consecutive numbers as they appear.
type numbering[K comparable] struct {
	keys    []K
	numbers map[K]int32
}

func (n *numbering[K]) number(key K) int32 {
	i, ok := n.numbers[key]
	if !ok {
		if n.numbers == nil {
			n.numbers = map[K]int32{}
		}
		i = int32(len(n.keys))
		n.keys, n.numbers[key] = append(n.keys, key), i
	}
	return i
}

func (a *automaton) row(state int32) []int32 {
	return a.next[int(state)*a.classes:][:a.classes]
}

func (l language) accepts(word string) bool {
	if l.dfa == nil {
		return l.negated
	}
	state := int32(0)
	for _, r := range word {
		state = l.dfa.row(state)[l.dfa.classOf(r)]
	}
	return l.final(state)
}

func (l language) final(state int32) bool { return l.dfa.accept[state] != l.negated }

func (l language) not() language { return language{l.dfa, !l.negated} }

// and builds the reachable part of the product. It is not minimised: meeting the same
// pattern again adds no states, so the size is bounded by the distinct patterns.
func (l language) and(m language) language {
	switch {
	case l == nothing || m == everything || l == m:
		return l
	case m == nothing || l == everything:
		return m
	case l == m.not():
		return nothing
	}
	var work effort
	work.spend(lookupEffort * (len(l.dfa.starts) + len(m.dfa.starts)))
	finer, within := l.dfa.refine(&m.dfa.partition)
	a := &automaton{partition: finer}
	lLive, mLive := l.live(), m.live()
	dead := [2]int32{-1, -1}
	var pairs numbering[[2]int32]
	pairs.number([2]int32{})
	for i := 0; i < len(pairs.keys); i++ {
		work.spend(stateEffort + lookupEffort*len(within))
		at := pairs.keys[i]
		a.accept = append(a.accept, at != dead && l.final(at[0]) && m.final(at[1]))
		for _, class := range within {
			to := dead
			if at != dead {
				if x, y := l.dfa.row(at[0])[class[0]], m.dfa.row(at[1])[class[1]]; lLive[x] && mLive[y] {
					to = [2]int32{x, y}
				}
			}
			a.next = append(a.next, pairs.number(to))
		}
	}
	return a.language()
}

// language returns the words that a accepts. All its states must be reachable.
func (a *automaton) language() language {
	switch {
	case !slices.Contains(a.accept, true):
		return nothing
	case !slices.Contains(a.accept, false):
		return everything
	}
	return language{dfa: a}
}

// live marks the states from which a final one can be reached.
func (l language) live() []bool {
	return l.liveBy(func(int) bool { return true })
}

// liveBy is like live, but reads only the usable classes.
func (l language) liveBy(usable func(class int) bool) []bool {
	live := make([]bool, len(l.dfa.accept))
	sources := make([][]int32, len(live))
	var queue []int32
	for state := range int32(len(live)) {
		for class, to := range l.dfa.row(state) {
			if from := sources[to]; usable(class) && (len(from) == 0 || from[len(from)-1] != state) {
				sources[to] = append(from, state)
			}
		}
		if live[state] = l.final(state); live[state] {
			queue = append(queue, state)
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, from := range sources[queue[i]] {
			if !live[from] {
				live[from], queue = true, append(queue, from)
			}
		}
	}
	return live
}
