package horn

import (
	"context"
	"encoding/binary"
	"errors"
	"slices"

	"tornado/kb"
	"tornado/tableau/internal/circuit"
	"tornado/tableau/internal/datatype"
	"tornado/tableau/internal/normal"
)

// A Context is a node of the saturation.
type Context int32

type entry struct {
	key  int32 // as in a claim
	fact Fact
}

type node struct {
	facts      []entry
	links      []linkID
	parents    []linkID // links that lead here, or once did
	limits     []Fact   // its at-most concepts
	aliases    []Fact   // its edges over Same
	values     *datatype.Set
	present    [4]uint64 // a Bloom filter of its concepts, which spares most look-ups
	individual normal.Individual
	filler     normal.Concept
	isData     bool
}

func (n *node) named() bool { return n.individual != normal.Nobody }

// A Saturation holds what follows from a program without choices. Between calls of Run it may be read
// concurrently.
type Saturation struct {
	store
	p    *normal.Program
	turn Fact // the latest fact whose rules have been, or are being, applied

	nodes       []node
	links       []link
	individuals []Context
	shared      map[string]Context // by filler and inputs
	direct      map[[2]Context]linkID
	byConcept   []Fact
	travels     []bool // by concept: it must be copied to aliases
	clashes     []Fact // at individuals
	roles       []*hierarchy
	members     map[membership][]Fact
	tallies     map[Fact]*tally
	offers      []offer
	offerIDs    map[offer]int32

	stale                   []linkID // their inputs have grown since they got a successor
	choices                 []choice
	keys                    keys
	firstChoice, nextChoice kb.ID // 0 unless it takes every case
	guesses                 int
	rigid                   bool // there are loops or aliases, to which new strict roles would matter

	groups groups

	seen    struct{ rules, passes, facts, groups, strict int }
	scratch struct {
		premises []Fact
		inputs   []normal.Concept
		key      []byte
	}
}

const pollEvery = 512 // steps between looks at the context

// ErrTooLarge reports that the contexts multiply out of proportion, as guesses can make them.
var ErrTooLarge = errors.New("the saturation is too large")

// New returns a saturation that has yet to run.
func New(p *normal.Program) *Saturation {
	s := &Saturation{p: p}
	s.reset()
	return s
}

func (s *Saturation) reset() {
	p := s.p
	*s = Saturation{
		p: p, turn: given, firstChoice: s.firstChoice, nextChoice: s.firstChoice,
		shared: map[string]Context{}, direct: make(map[[2]Context]linkID, len(p.Facts)/2),
		members: map[membership][]Fact{}, tallies: map[Fact]*tally{}, offerIDs: map[offer]int32{},
		nodes: make([]node, 0, len(p.Individuals)+16),
	}
	s.store.init(2 * len(p.Facts))
	s.seen.rules, s.seen.passes, s.seen.groups, s.seen.strict = len(p.Rules), len(p.Passes), len(p.Groups), s.strictness()
}

// strictness changes when roles become strict or get a test for loops.
func (s *Saturation) strictness() int {
	n := len(s.p.Strict)
	for _, r := range s.p.Strict {
		if s.p.Roles[r].Loop != normal.Nothing {
			n++
		}
	}
	return n
}

// Size returns the number of facts.
func (s *Saturation) Size() int { return len(s.facts) }

// Run catches up with the program, and returns for each of starts the context of a node that has only that
// concept. After an error the saturation is of no further use.
func (s *Saturation) Run(ctx context.Context, starts ...normal.Concept) ([]Context, error) {
	if err := s.catchUp(ctx); err != nil {
		return nil, err
	}
	contexts := make([]Context, len(starts))
	before := len(s.derivations)
	for i := 0; ; {
		if err := s.saturate(ctx, before); err != nil || i == len(starts) {
			return contexts, err
		}
		contexts[i] = s.successor(starts[i], nil, false)
		i++
	}
}

func (s *Saturation) saturate(ctx context.Context, before int) error {
	most := 100_000 + 100*s.p.Size()
	for steps := 1; ; steps++ {
		if steps%pollEvery == 0 {
			if ctx.Err() != nil {
				return context.Cause(ctx)
			}
			// Without guesses the search would do no better, unless it can leave most of the rules out.
			if n := len(s.derivations) - before; n > 10*most || n > most && s.guesses+len(s.choices) > 0 {
				return ErrTooLarge
			}
		}
		// Successors and guesses wait, so that they are made with as much known as possible.
		switch {
		case int(s.turn)+1 < len(s.facts):
			s.turn++
			s.apply(s.turn)
		case len(s.stale) > 0:
			l := s.stale[len(s.stale)-1]
			s.stale = s.stale[:len(s.stale)-1]
			s.attach(l)
		case s.keys.due:
			s.keyRule()
		case len(s.choices) > 0:
			c := s.choices[0]
			s.choices = s.choices[1:]
			s.guessDisjunct(c)
		default:
			return nil
		}
	}
}

func (s *Saturation) apply(f Fact) {
	switch c := s.facts[f].claim; c.sort() {
	case hasConcept:
		s.conceptRules(Context(c.owner), c.concept(), f)
	case hasOffer:
		s.export(Context(c.owner), f)
	case hasRole:
		s.roleRules(linkID(c.owner), c.role(), f)
	case hasOutput, showsOffer:
		for r := s.links[c.owner].roles; r != none; r = s.facts[r].next {
			if r < f {
				s.receive(linkID(c.owner), r, f)
			}
		}
	case isCounted:
		s.atMostRule(linkID(c.owner), c.concept(), f)
	case joins:
		s.joinRule(linkID(c.owner), linkID(c.value()), f)
	}
}

// catchUp applies the rules that the program has gained to the facts that have had their turn.
func (s *Saturation) catchUp(ctx context.Context) error {
	p := s.p
	interrupted := func(done int) bool { return done%pollEvery == 0 && ctx.Err() != nil }
	if strict := s.strictness(); s.seen.groups != len(p.Groups) || s.rigid && s.seen.strict != strict {
		s.reset()
	} else if s.seen.strict != strict {
		s.seen.strict = strict
		for _, h := range s.roles {
			if h != nil {
				h.strict = s.isStrict(h)
			}
		}
	}
	s.byConcept = append(s.byConcept, make([]Fact, len(p.Concepts)-len(s.byConcept))...)
	s.travels = append(s.travels, make([]bool, len(p.Concepts)-len(s.travels))...)
	for ; s.seen.rules < len(p.Rules); s.seen.rules++ {
		for f := s.byConcept[p.Rules[s.seen.rules].Body[0]]; f != none; f = s.facts[f].next {
			if f <= s.turn {
				s.tryRule(Context(s.facts[f].owner), int32(s.seen.rules))
			}
		}
	}
	for ; s.seen.passes < len(p.Passes); s.seen.passes++ {
		s.latePass(int32(s.seen.passes))
	}
	for a := len(s.individuals); a < len(p.Individuals); a++ {
		if interrupted(a) {
			return context.Cause(ctx)
		}
		x := Context(-1)
		if info := &p.Individuals[a]; !info.Fresh {
			x = s.newNode(normal.Individual(a), normal.Thing, info.IsData)
		}
		s.individuals = append(s.individuals, x)
	}
	for ; s.seen.facts < len(p.Facts); s.seen.facts++ {
		if interrupted(s.seen.facts) {
			return context.Cause(ctx)
		}
		if f := &p.Facts[s.seen.facts]; f.Object == normal.Nobody {
			s.add(s.individuals[f.Subject], f.Concept, f.Axiom)
		} else {
			s.relate(s.between(s.individuals[f.Subject], s.individuals[f.Object]), f.Role, f.Axiom)
		}
	}
	return nil
}

func (s *Saturation) newNode(a normal.Individual, filler normal.Concept, isData bool) Context {
	x := Context(len(s.nodes))
	s.nodes = append(s.nodes, node{individual: a, filler: filler, isData: isData})
	if !isData {
		s.add(x, normal.Thing, normal.NoAxiom)
	} else if len(s.p.Concepts[normal.Datum].Rules) > 0 {
		s.add(x, normal.Datum, normal.NoAxiom)
	}
	if filler != normal.Thing {
		s.add(x, filler, normal.NoAxiom)
	}
	return x
}

// successor returns the shared context for a filler and inputs, which it sorts.
func (s *Saturation) successor(filler normal.Concept, inputs []normal.Concept, isData bool) Context {
	slices.Sort(inputs)
	key := append(s.scratch.key[:0], 0)
	if isData {
		key[0] = 1
	}
	key = binary.LittleEndian.AppendUint32(key, uint32(filler))
	for _, c := range inputs {
		key = binary.LittleEndian.AppendUint32(key, uint32(c))
	}
	s.scratch.key = key
	x, ok := s.shared[string(key)]
	if !ok {
		x = s.newNode(normal.Nobody, filler, isData)
		s.shared[string(key)] = x
		for _, c := range inputs {
			s.add(x, c, supposed)
		}
	}
	return x
}

// add derives a concept at a context, in a way that its aliases cannot repeat by themselves.
func (s *Saturation) add(x Context, c normal.Concept, axiom kb.ID, premises ...Fact) {
	if !s.travels[c] && s.nodes[x].named() {
		s.letTravel(c)
	}
	s.conclude(x, c, axiom, premises...)
}

// conclude derives a concept at a context.
func (s *Saturation) conclude(x Context, c normal.Concept, axiom kb.ID, premises ...Fact) {
	if axiom == circuit.Guess {
		s.guesses++
	}
	f, isNew := s.derive(says(x, hasConcept, c), axiom, premises...)
	if !isNew {
		return
	}
	n := &s.nodes[x]
	n.facts = append(n.facts, entry{s.facts[f].key, f})
	n.present[c>>6&3] |= 1 << (c & 63)
	s.push(&s.byConcept[c], f)
	if c == normal.Nothing && n.named() {
		s.clashes = append(s.clashes, f)
	}
}

// Find returns the fact that a context has a concept, or 0.
func (s *Saturation) Find(x Context, c normal.Concept) Fact {
	if s.nodes[x].present[c>>6&3]&(1<<(c&63)) == 0 {
		return none
	}
	return s.find(says(x, hasConcept, c))
}

// giveUp guesses a clash, which leaves whatever rests on the premises to the search.
func (s *Saturation) giveUp(x Context, premises ...Fact) {
	s.add(x, normal.Nothing, circuit.Guess, premises...)
}
