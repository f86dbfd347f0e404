package search

import (
	"cmp"
	"errors"
	"slices"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/circuit"
	"tornado/tableau/internal/normal"
)

// ErrBulky reports that a modest search has met a very large proof.
var ErrBulky = errors.New("the proof is very large")

type round struct {
	Axioms []kb.ID // by variable

	// Report, if not nil, is told of worlds that are all refuted, or that include all the refuted ones.
	Report func(worlds bdd.Ref, upper bool)

	// Modest makes Solve fail with ErrBulky rather than label a very large proof.
	Modest bool

	varOf    map[kb.ID]bdd.Var
	refuted  bdd.Ref // so far, if the axioms without variables are present
	sure     bdd.Ref // so far, in any case
	previous bdd.Ref // refuted, when the phase began
}

// Solve returns the refuted worlds. Outside the mode Label, that is true or false. If none is refuted, the
// labels are left as a model of the world of all axioms.
func (s *Solver) Solve() (refuted bdd.Ref, err error) {
	defer bdd.Recover(&err)
	defer recoverInterrupt(&err)
	s.M.Limit(s.ctx, s.maxNodes)
	s.poll()
	// Only a finished round gives an upper bound, but finishing delays the next. So it is done now and then.
	nextBound := 1 << 18
	for {
		finish := s.Report != nil && s.steps > nextBound
		finished := s.runRound(finish)
		if finished && s.sure == s.refuted {
			return s.sure, nil
		}
		if finished && s.Report != nil {
			nextBound = 2 * s.steps
			s.Report(s.refuted, true)
		}
		s.backjump(0)
		axioms := s.widen()
		if s.Modest && len(axioms) > manyVariables {
			return bdd.False, ErrBulky
		}
		s.restart(axioms)
	}
}

// runRound reports whether it found all the refuted worlds. Unless told to finish, it stops as soon as one rests
// on an axiom without a variable.
func (s *Solver) runRound(finish bool) bool {
	for {
		s.previous = s.refuted
		complete := s.runPhase()
		if s.certain {
			s.refuted, s.sure = bdd.True, bdd.True
			return true
		}
		if s.tally(); s.Report != nil && s.sure != bdd.False {
			s.Report(s.sure, false)
		}
		switch {
		case s.refuted == bdd.True || s.refuted == s.previous && complete:
			return true
		case s.sure != s.refuted && !finish:
			return false
		}
		s.backjump(0)
		if s.focus = onAll; len(s.Axioms) <= manyVariables || s.refuted == s.previous {
			s.narrow()
		}
	}
}

func (s *Solver) setGuard(c *Clause) {
	c.guard, c.tainted = bdd.True, false
	if s.mode == Label && s.view.Of(c.Axiom) == normal.Uncertain {
		if v, ok := s.varOf[c.Axiom]; ok {
			c.guard = s.M.Var(v)
		} else {
			c.tainted = true
		}
	}
}

// widen returns the axioms for the next round, in the order of the refutations, and ranks the literals likewise.
func (s *Solver) widen() []kb.ID {
	w := s.newWalk()
	root := w.NewGate()
	for _, c := range s.refutations {
		if c.pure != bdd.False || !s.M.Implies(c.clashed, s.sure) {
			w.term(root, c, -1)
		}
	}
	w.finish()
	w.Plan(s.view, root)
	rank := make([]int32, len(w.sources)+1)
	for i, g := range w.Order() {
		rank[g] = int32(i + 1)
	}
	for l := range s.literals {
		s.literals[l].rank = 0
	}
	for _, source := range w.sources {
		if source.lemma == nil {
			s.literals[source.lit].rank = rank[source.gate]
		}
	}
	used := make(map[kb.ID]bool, len(w.Axioms()))
	for _, id := range w.Axioms() {
		used[id] = true
	}
	return append(slices.DeleteFunc(s.Axioms, func(id kb.ID) bool { return used[id] }), w.Axioms()...)
}

// restart begins a round. The clauses stay, and so do the lemmas that hold in every world.
func (s *Solver) restart(axioms []kb.ID) {
	s.Axioms, s.varOf = axioms, make(map[kb.ID]bdd.Var, len(axioms))
	for v, id := range axioms {
		s.varOf[id] = bdd.Var(v)
	}
	s.M.Reset(len(axioms))
	s.top, s.world = slices.Repeat([]bool{true}, len(axioms)), make([]bool, len(axioms))
	s.focus, s.care, s.refutations, s.refuted, s.sure = onTop, bdd.False, nil, bdd.False, bdd.False
	if s.frugal() {
		s.care = s.M.Maximal(bdd.True)
	}
	s.trail, s.queue, s.room, s.sifted = s.trail[:1], agenda{}, 0, 0
	for l := range s.literals {
		at := &s.literals[l]
		*at = literal{rank: at.rank, watches: at.watches[:0]}
	}
	s.lemmas = slices.DeleteFunc(s.lemmas, func(c *Clause) bool { return c.tainted || c.guard != bdd.True })
	s.pending = slices.Concat(s.clauses, s.lemmas)
	for _, c := range s.pending {
		c.clashed, c.pure, c.attached, c.hot, c.proof = bdd.False, bdd.False, false, false, nil
		s.setGuard(c)
	}
}

// A walk goes back from refutations through the events of level 0 and the proofs of lemmas.
type walk struct {
	circuit.Circuit
	s       *Solver
	sources []source
	ofLit   map[lit]circuit.Gate
	ofLemma map[*Clause]circuit.Gate
	clauses []*Clause // those reached that are not lemmas, perhaps repeated
}

// A source is the literal or lemma that a gate stands for.
type source struct {
	gate  circuit.Gate
	lit   lit
	lemma *Clause
}

func (s *Solver) newWalk() *walk {
	return &walk{s: s, ofLit: map[lit]circuit.Gate{}, ofLemma: map[*Clause]circuit.Gate{}}
}

func gateFor[K comparable](w *walk, gates map[K]circuit.Gate, key K, of source) circuit.Gate {
	g, ok := gates[key]
	if !ok {
		g = w.NewGate()
		of.gate, gates[key] = g, g
		w.sources = append(w.sources, of)
	}
	return g
}

func (w *walk) literal(l lit) circuit.Gate { return gateFor(w, w.ofLit, l, source{lit: l}) }

// term adds to g that c derives a literal, or with -1 a clash, from the negations of the others.
func (w *walk) term(g circuit.Gate, c *Clause, derived lit) {
	premises := slices.DeleteFunc(slices.Clone(c.lits), func(l lit) bool { return l == derived })
	slices.SortStableFunc(premises, func(a, b lit) int {
		return cmp.Compare(w.s.literals[b.not()].depth, w.s.literals[a.not()].depth)
	})
	inputs := make([]circuit.Gate, len(premises), len(premises)+1)
	for i, l := range premises {
		inputs[i] = w.literal(l.not())
	}
	w.step(g, c, inputs)
}

func (w *walk) step(g circuit.Gate, c *Clause, inputs []circuit.Gate) {
	if c.learnt {
		inputs = append(inputs, gateFor(w, w.ofLemma, c, source{lemma: c}))
	} else {
		w.clauses = append(w.clauses, c)
	}
	w.Add(g, c.Axiom, inputs...)
}

func (w *walk) finish() {
	var events []int32
	for i := 0; i < len(w.sources); i++ {
		w.s.Spend(1)
		switch at := w.sources[i]; {
		case at.lemma == nil:
			events = events[:0]
			for e := w.s.literals[at.lit].last; e != 0; e = w.s.trail[e].prev {
				events = append(events, e)
			}
			for _, e := range slices.Backward(events) {
				w.term(at.gate, w.s.trail[e].reason, at.lit)
			}
		case at.lemma.proof != nil:
			for _, l := range at.lemma.proof.facts {
				w.Add(at.gate, normal.NoAxiom, w.literal(l))
			}
			for _, c := range at.lemma.proof.steps {
				w.step(at.gate, c, nil)
			}
		}
	}
}

// Proof returns, after a search in the mode Prove has refuted the world, clauses that together have no model.
// Those nearest the clash come last.
func (s *Solver) Proof() (clauses []*Clause, err error) {
	defer recoverInterrupt(&err)
	w := s.newWalk()
	w.term(w.NewGate(), s.refutations[0], -1)
	w.finish()
	seen := map[*Clause]bool{}
	for _, c := range slices.Backward(w.clauses) {
		if !seen[c] {
			seen[c], clauses = true, append(clauses, c)
		}
	}
	return clauses, nil
}
