package why

import (
	"context"
	"slices"

	"tornado/kb"
	"tornado/tableau/internal/engine"
)

// A Proof is a list of steps, the last of which is its conclusion.
type Proof struct{ Steps []Step }

// A Step is one line of a proof.
type Step struct {
	Number int // from 1, in reading order
	Kind   StepKind
	Fact   kb.Expr // an assertion; zero for a contradiction, and for a split whose cases all end in one
	From   []int   // the numbers of its premises, ascending
	Axioms []kb.ID // those that it uses, ascending
	Cases  []Proof // of a Split
}

// A StepKind says how a step is justified.
type StepKind uint8

// The kinds of step.
const (
	Derived StepKind = iota
	Supposed
	Contradiction
	Split
	Case
)

// A block is a proof or a case that is being written.
type block struct {
	steps []Step
	ids   map[*inference]int // the provisional numbers of the steps
}

type writer struct {
	ctx    context.Context
	facts  []engine.Fact
	top    *block
	blocks map[*inference]*block // of the open cases, by their assumptions
	said   []kb.Expr             // by provisional number
	denial *inference            // that is left unsaid, since the proof reaches its opposite directly
}

func write(ctx context.Context, facts []engine.Fact, end *inference) (Proof, error) {
	w := &writer{ctx: ctx, facts: facts, top: &block{ids: map[*inference]int{}}, blocks: map[*inference]*block{}}
	w.denial = w.needlessDenial(end)
	w.step(w.direct(end))
	if ctx.Err() != nil {
		return Proof{}, context.Cause(ctx)
	}
	// What is supposed comes first, as in "let x be a cat".
	var supposed, rest []Step
	for _, s := range w.top.steps {
		if s.Kind == Supposed {
			supposed = append(supposed, s)
		} else {
			rest = append(rest, s)
		}
	}
	proof := Proof{append(supposed, rest...)}
	renumber(proof, map[int]int{})
	return proof, nil
}

// renumber puts the numbers in reading order.
func renumber(proof Proof, final map[int]int) {
	for i := range proof.Steps {
		s := &proof.Steps[i]
		final[s.Number] = len(final) + 1
		s.Number = final[s.Number]
		for j, premise := range s.From {
			s.From[j] = final[premise]
		}
		slices.Sort(s.From)
		for _, c := range s.Cases {
			renumber(c, final)
		}
	}
}

// opposed returns the two sides of a contradiction that only sets a fact against its supposed denial.
func (w *writer) opposed(n *inference) (fact, denial *inference) {
	if n.kind != Contradiction || len(n.axioms) > 0 || len(n.premises) != 2 {
		return nil, nil
	}
	for i, p := range n.premises {
		fact := n.premises[1-i]
		if opposite, ok := negate(w.facts[fact.fact].Expr); ok && p.kind == Supposed && isNegative(opposite) && opposite.Equal(w.facts[p.fact].Expr) {
			return fact, p
		}
	}
	return nil, nil
}

// needlessDenial returns the supposition, if there is one, that serves only to end a proof or its last cases.
func (w *writer) needlessDenial(end *inference) (denial *inference) {
	used := map[*inference]bool{}
	var use, finish func(*inference)
	use = func(n *inference) {
		if !used[n] {
			used[n] = true
			for _, p := range n.premises {
				use(p)
			}
			for _, b := range n.cases {
				use(b.end)
			}
		}
	}
	finish = func(n *inference) {
		fact, d := w.opposed(n)
		if d != nil && (denial == nil || denial == d) {
			denial = d
			use(fact)
			return
		}
		for _, p := range n.premises {
			use(p)
		}
		for _, b := range n.cases {
			finish(b.end)
		}
	}
	if finish(end); used[denial] {
		return nil
	}
	return denial
}

// direct restates a contradiction that rests on the needless denial as a proof of what was denied.
func (w *writer) direct(n *inference) *inference {
	if fact, d := w.opposed(n); d != nil && d == w.denial {
		return fact
	}
	restated := *n
	restated.cases = slices.Clone(n.cases)
	for i, b := range n.cases {
		end := w.direct(b.end)
		if restated.cases[i].end = end; end.fact != absurd {
			restated.fact = end.fact
		}
	}
	return &restated
}

// step writes n, unless it is in sight already, after its premises. Each goes into the outermost block where
// it holds. It returns the provisional number.
func (w *writer) step(n *inference) int {
	home := w.top
	if len(n.within) > 0 {
		home = w.blocks[n.within[len(n.within)-1]]
	}
	if id, ok := home.ids[n]; ok || w.ctx.Err() != nil {
		return id
	}
	s := Step{Kind: n.kind}
	if n.fact != absurd {
		s.Fact = w.facts[n.fact].Expr
	}
	w.justify(&s, n, map[*inference]bool{})
	s.From, s.Axioms = slices.Compact(slices.Sorted(slices.Values(s.From))), slices.Compact(slices.Sorted(slices.Values(s.Axioms)))
	if id, ok := w.repeats(s); ok {
		home.ids[n] = id
		return id
	}
	for _, b := range n.cases {
		inner := &block{ids: map[*inference]int{}}
		w.blocks[b.assumed] = inner
		w.step(b.assumed)
		w.step(b.end)
		s.Cases = append(s.Cases, Proof{inner.steps})
	}
	s.Number, home.ids[n] = len(w.said), len(w.said)
	w.said = append(w.said, s.Fact)
	home.steps = append(home.steps, s)
	return s.Number
}

// repeats returns the only premise of s, if s says the same again.
func (w *writer) repeats(s Step) (int, bool) {
	if s.Kind == Derived && len(s.Axioms) == 0 && len(s.From) == 1 && w.ctx.Err() == nil && w.said[s.From[0]].Equal(s.Fact) {
		return s.From[0], true
	}
	return 0, false
}

// justify adds to s the premises and axioms of n, looking through the hidden facts.
func (w *writer) justify(s *Step, n *inference, folded map[*inference]bool) {
	s.Axioms = append(s.Axioms, n.axioms...)
	for _, p := range n.premises {
		switch {
		case w.isWorthAStep(p):
			s.From = append(s.From, w.step(p))
		case !folded[p]:
			folded[p] = true
			w.justify(s, p, folded)
		}
	}
}

func (w *writer) isWorthAStep(n *inference) bool {
	fact := w.facts[n.fact]
	switch n.kind {
	case Supposed:
		return !fact.Hidden
	case Derived:
		return !fact.Hidden && (len(n.axioms) > 0 || !isIdle(fact.Expr))
	}
	return true
}
