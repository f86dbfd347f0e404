package datatype

import (
	"math/big"
	"slices"
)

// anyWord lets the language of all words be walked like any other.
var anyWord = language{dfa: &automaton{partition{[]rune{0}, []int32{0}, 1}, []int32{0}, []bool{true}}}

// A tally says how many words lead to each of some states.
type tally []weight

type weight struct {
	state int32
	words int
}

// A counter counts paths through an automaton, with arithmetic that saturates.
type counter struct {
	limit int
	sums  []int // by state; zero between calls of advance
	work  effort
}

// countWords returns the number of words over the alphabet in s, or limit if that is less.
func countWords(s span, alphabet chars, limit int) int {
	if s.language == everything {
		if s.to == nil {
			return limit
		}
		s.language = anyWord
	}
	moves := s.moves(alphabet)
	if s.to == nil && cyclic(moves) {
		return limit
	}
	c := counter{limit: limit, sums: make([]int, len(moves)+1)}
	reached := c.repeat(tally{{0, 1}}, moves, s.from.at.rat().Num())

	// One more state gathers the words as they end, and keeps them.
	done := int32(len(moves))
	for state := range done {
		if s.final(state) {
			moves[state] = append(moves[state], weight{done, 1})
		}
	}
	moves = append(moves, tally{{done, 1}})
	lengths := big.NewInt(int64(done)) // no path is longer without a cycle
	if s.to != nil {
		lengths.Sub(s.to.at.rat().Num(), s.from.at.rat().Num())
	}
	return c.gathered(c.repeat(reached, moves, lengths))
}

// moves returns, for each state, how many characters lead to each state that can still
// be completed to a word.
func (l language) moves(alphabet chars) []tally {
	sizes := make([]int, l.dfa.classes)
	l.dfa.ranges(alphabet, func(class int32, r charRange) { sizes[class] += int(r.hi-r.lo) + 1 })
	live := l.liveBy(func(class int) bool { return sizes[class] > 0 })
	moves := make([]tally, len(live))
	for state := range moves {
		for class, to := range l.dfa.row(int32(state)) {
			if live[to] && sizes[class] > 0 {
				moves[state] = append(moves[state], weight{to, sizes[class]})
			}
		}
	}
	return moves
}

// cyclic reports whether a cycle can be reached from state 0.
func cyclic(moves []tally) bool {
	entered, left := make([]bool, len(moves)), make([]bool, len(moves))
	var visit func(state int32) bool
	visit = func(state int32) bool {
		if entered[state] {
			return !left[state]
		}
		entered[state] = true
		left[state] = !slices.ContainsFunc(moves[state], func(w weight) bool { return visit(w.state) })
		return !left[state]
	}
	return visit(0)
}

// gathered returns the words in the last state.
func (c *counter) gathered(t tally) int {
	for _, w := range t {
		if int(w.state) == len(c.sums)-1 {
			return w.words
		}
	}
	return 0
}

// repeat advances t the given number of times, or until enough words are gathered.
// Single moves settle most questions. Squaring the moves reaches any length after that.
func (c *counter) repeat(t tally, moves []tally, times *big.Int) tally {
	for left := new(big.Int).Set(times); ; left.Rsh(left, 1) {
		steps := int64(2*len(moves)) + int64(left.Bit(0))
		if left.IsInt64() {
			steps = min(steps, left.Int64())
		}
		for range steps {
			if t = c.advance(t, moves); len(t) == 0 || c.gathered(t) == c.limit {
				return t
			}
		}
		if left.Sub(left, big.NewInt(steps)).Sign() == 0 {
			return t
		}
		doubled := make([]tally, len(moves))
		for state := range moves {
			doubled[state] = c.advance(moves[state], moves)
		}
		moves = doubled
	}
}

func (c *counter) advance(t tally, moves []tally) tally {
	next := make(tally, 0, len(t))
	for _, from := range t {
		c.work.spend(1 + len(moves[from.state]))
		for _, to := range moves[from.state] {
			if c.sums[to.state] == 0 {
				next = append(next, weight{state: to.state})
			}
			c.sums[to.state] = sum(c.sums[to.state], product(from.words, to.words, c.limit), c.limit)
		}
	}
	for i, w := range next {
		next[i].words, c.sums[w.state] = c.sums[w.state], 0
	}
	return next
}

// A speller lists words, by a search that never meets a dead end.
type speller struct {
	language
	letters []letters
	ends    [][]bool // ends[k][state]: k more characters can complete a word
	words   [][]rune
	wanted  int
}

type letters struct {
	charRange
	class int32
}

// listWords returns the n shortest words over the alphabet in s, which has that many.
func listWords(s span, alphabet chars, n int) [][]rune {
	if s.language == everything {
		s.language = anyWord
	}
	sp := speller{language: s.language, wanted: n}
	readable := chars{{'a', 'z'}}
	for _, set := range []chars{alphabet.minus(readable.not()), alphabet.minus(readable)} {
		s.dfa.ranges(set, func(class int32, r charRange) { sp.letters = append(sp.letters, letters{r, class}) })
	}
	moves := s.moves(alphabet)
	var work effort
	for length := 0; len(sp.words) < n; length++ {
		work.spend(stateEffort + len(s.dfa.next)/4)
		ends := make([]bool, len(moves))
		for state, t := range moves {
			if length == 0 {
				ends[state] = s.final(int32(state))
			} else {
				ends[state] = slices.ContainsFunc(t, func(w weight) bool { return sp.ends[length-1][w.state] })
			}
		}
		if sp.ends = append(sp.ends, ends); ends[0] && s.from.at.compare(number{small: int64(length)}) <= 0 {
			sp.complete(make([]rune, 0, length), 0, length)
		}
	}
	return sp.words
}

// complete lists the words that have left more characters after prefix.
func (sp *speller) complete(prefix []rune, state int32, left int) {
	if left == 0 {
		sp.words = append(sp.words, slices.Clone(prefix))
		return
	}
	for _, l := range sp.letters {
		to := sp.dfa.row(state)[l.class]
		for r := l.lo; r <= l.hi && sp.ends[left-1][to]; r++ {
			if sp.complete(append(prefix, r), to, left-1); len(sp.words) == sp.wanted {
				return
			}
		}
	}
}
