package horn

import (
	"tornado/kb"
	"tornado/tableau/internal/circuit"
	"tornado/tableau/internal/normal"
)

// A Fact is something derived. Facts are numbered as they are found, and their rules are applied in the same
// order. A rule fires when its highest premise has its turn, so no derivation is recorded twice.
type Fact int32

const (
	none  Fact = iota
	given      // holds without proof, and is left out of derivations
)

// A claim is what a fact says: of its owner, which is a context, a link or a role.
type claim struct {
	owner int32
	key   int32 // a sort, and above it the concept, role, link or offer
}

type sort int32

const (
	hasConcept sort = iota // of a context
	hasOffer               // of a context
	isCase                 // of a context: a disjunction has come to this case or a later one
	hasRole                // of a link
	hasInput               // of a link
	hasOutput              // of a link: its successor has the concept
	showsOffer             // of a link: its successor has the offer
	isCounted              // of a link, by an at-most concept
	joins                  // of a link: the other link leads to the same node
	isBelow                // of a role

	sortBits = 4
)

func says[O, V ~int32](owner O, s sort, value V) claim {
	return claim{int32(owner), int32(value)<<sortBits | int32(s)}
}

func (c claim) sort() sort              { return sort(c.key & (1<<sortBits - 1)) }
func (c claim) value() int32            { return c.key >> sortBits }
func (c claim) concept() normal.Concept { return normal.Concept(c.value()) }
func (c claim) role() normal.Role       { return normal.Role(c.value()) }

type fact struct {
	claim
	last  int32 // its latest derivation; none for an output, which rests on the successor of the moment
	next  Fact  // the one before it with the same concept, or in the same list of a link
	depth int32 // of its first derivation
}

// supposed is the axiom of an input, as seen from within its context.
const supposed = circuit.Guess - 1

// A derivation's premises end where those of the next begin.
type derivation struct {
	before   int32 // the one before it of the same fact
	premises int32
	axiom    kb.ID
}

type store struct {
	facts       []fact
	derivations []derivation
	premises    []Fact
	table       []slot // open addressing
}

type slot struct {
	claim
	fact Fact
}

func (s *store) init(size int) {
	n := 256
	for n < 4*size {
		n *= 2
	}
	s.facts, s.derivations, s.table = make([]fact, given+1, n/2), make([]derivation, 1, n/2), make([]slot, n)
}

func (s *store) slot(c claim) *slot {
	mask := uint64(len(s.table) - 1)
	// The facts of one owner are used together, so they are kept near each other.
	i := uint64(uint32(c.owner))*0x9E3779B97F4A7C15>>32 + uint64(uint32(c.key)*0x9E3779B1>>22)
	for step := uint64(1); ; step++ {
		if at := &s.table[i&mask]; at.fact == none || at.claim == c {
			return at
		}
		i += step * (uint64(uint32(c.key))*0xD6E8FEB86659FD93>>40 | 1)
	}
}

func (s *store) find(c claim) Fact { return s.slot(c).fact }

// intern returns the fact for a claim, and whether it is new.
func (s *store) intern(c claim) (Fact, bool) {
	at := s.slot(c)
	if at.fact != none {
		return at.fact, false
	}
	f := Fact(len(s.facts))
	*at = slot{c, f}
	s.facts = append(s.facts, fact{claim: c})
	if 2*len(s.facts) > len(s.table) {
		s.table = make([]slot, 2*len(s.table))
		for g := given + 1; g <= f; g++ {
			*s.slot(s.facts[g].claim) = slot{s.facts[g].claim, g}
		}
	}
	return f, true
}

// derive records a derivation of a claim, and returns its fact and whether that is new.
func (s *store) derive(c claim, axiom kb.ID, premises ...Fact) (Fact, bool) {
	f, isNew := s.intern(c)
	start, depth := len(s.premises), int32(0)
	for _, p := range premises {
		if p == f {
			s.premises = s.premises[:start]
			return f, false
		}
		if p != given {
			s.premises = append(s.premises, p)
			depth = max(depth, s.facts[p].depth)
		}
	}
	at := &s.facts[f]
	s.derivations = append(s.derivations, derivation{at.last, int32(start), axiom})
	if at.last = int32(len(s.derivations) - 1); isNew {
		at.depth = depth + 1
	}
	return f, isNew
}

func (s *store) premisesOf(d int32) []Fact {
	if int(d)+1 == len(s.derivations) {
		return s.premises[s.derivations[d].premises:]
	}
	return s.premises[s.derivations[d].premises:s.derivations[d+1].premises]
}

// push puts f at the head of a list.
func (s *store) push(list *Fact, f Fact) { s.facts[f].next, *list = *list, f }
