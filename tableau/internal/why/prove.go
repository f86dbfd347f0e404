package why

import (
	"context"
	"errors"
	"slices"

	"tornado/kb"
	"tornado/tableau/internal/engine"
)

const absurd = -1 // in place of a fact: a contradiction

// An inference establishes a fact, or a contradiction.
type inference struct {
	kind     StepKind
	fact     int
	axioms   []kb.ID
	premises []*inference
	cases    []branch
	within   []*inference // the cases that it rests on, outermost first
	depth    int          // of a Case
}

// A branch leads from the assumption of a case to the conclusion of its split.
type branch struct{ assumed, end *inference }

// Prove returns the proof that a refutation holds.
func Prove(ctx context.Context, refutation engine.Refutation) (Proof, error) {
	p := newProver(ctx, refutation)
	end := p.start()
	if end == nil {
		end = p.refute()
	}
	switch {
	case ctx.Err() != nil:
		return Proof{}, context.Cause(ctx)
	case end == nil:
		return Proof{}, errors.New("internal error: the clauses of a proof do not refute anything")
	}
	return write(ctx, p.facts, end)
}

type prover struct {
	ctx     context.Context
	facts   []engine.Fact
	clauses []engine.Step
	users   [][]int // for each fact, the clauses with it as a premise

	known []*inference // by fact
	trail []int        // the known facts, in order
	done  int          // how many of those have had their consequences drawn
	open  []int        // disjunctive clauses whose premises are known
	depth int
}

func newProver(ctx context.Context, r engine.Refutation) *prover {
	p := &prover{ctx: ctx, facts: make([]engine.Fact, len(r.Facts))}
	for i, f := range r.Facts {
		p.facts[i] = reword(f)
	}
	for _, c := range r.Steps {
		if c.Assumed && len(c.If) == 1 && len(c.Then) == 0 { // give the denial a fact of its own, to refer to
			if denial, ok := negate(p.facts[c.If[0]].Expr); ok {
				p.clauses = append(p.clauses, engine.Step{Then: []int{len(p.facts)}, Assumed: true})
				c = engine.Step{If: []int{c.If[0], len(p.facts)}, Axioms: c.Axioms}
				p.facts = append(p.facts, engine.Fact{Expr: denial})
			}
		}
		c.Then = slices.Compact(slices.Sorted(slices.Values(c.Then)))
		p.clauses = append(p.clauses, c)
	}
	p.users, p.known = make([][]int, len(p.facts)), make([]*inference, len(p.facts))
	for i, c := range p.clauses {
		for _, f := range c.If {
			p.users[f] = append(p.users[f], i)
		}
	}
	return p
}

// start applies the clauses without premises. Denials wait until all else is drawn, so that a direct proof
// is found if there is one.
func (p *prover) start() *inference {
	for _, denials := range []bool{false, true} {
		for i, c := range p.clauses {
			if len(c.If) == 0 && denials == (c.Assumed && len(c.Then) == 1 && isNegative(p.facts[c.Then[0]].Expr)) {
				if clash := p.apply(i); clash != nil {
					return clash
				}
			}
		}
		if clash := p.propagate(); clash != nil {
			return clash
		}
	}
	return nil
}

// infer returns an inference by a clause whose premises are known.
func (p *prover) infer(kind StepKind, fact int, c engine.Step) *inference {
	n := &inference{kind: kind, fact: fact, axioms: c.Axioms}
	for _, f := range c.If {
		n.premises, n.within = append(n.premises, p.known[f]), merge(n.within, p.known[f].within)
	}
	return n
}

func merge(a, b []*inference) []*inference {
	if len(a) == 0 {
		return b
	}
	both := slices.Concat(a, b)
	slices.SortFunc(both, func(x, y *inference) int { return x.depth - y.depth })
	return slices.Compact(both)
}

func (p *prover) isKnown(fact int) bool { return p.known[fact] != nil }

func (p *prover) learn(n *inference) { p.known[n.fact], p.trail = n, append(p.trail, n.fact) }

// apply uses a clause if its premises are known, and returns the contradiction if it gives one.
func (p *prover) apply(i int) *inference {
	switch c := p.clauses[i]; {
	case slices.ContainsFunc(c.If, func(f int) bool { return !p.isKnown(f) }) || slices.ContainsFunc(c.Then, p.isKnown):
	case len(c.Then) == 0:
		return p.infer(Contradiction, absurd, c)
	case len(c.Then) > 1:
		p.open = append(p.open, i)
	case c.Assumed && len(c.If) == 0:
		p.learn(p.infer(Supposed, c.Then[0], c))
	default:
		p.learn(p.infer(Derived, c.Then[0], c))
	}
	return nil
}

// propagate draws all that follows without cases, breadth first for short proofs, or finds a contradiction.
func (p *prover) propagate() *inference {
	for ; p.done < len(p.trail); p.done++ {
		for _, i := range p.users[p.trail[p.done]] {
			if clash := p.apply(i); clash != nil {
				return clash
			}
		}
	}
	return nil
}

// An outcome is what came of one case.
type outcome struct {
	branch              // its end is a contradiction, or nil
	facts  []*inference // those that it added
}

// try assumes a fact for as long as it takes to look for a contradiction by the given means.
func (p *prover) try(fact int, search func() *inference) (o outcome) {
	trail, open := len(p.trail), len(p.open)
	p.depth++
	o.assumed = &inference{kind: Case, fact: fact, depth: p.depth}
	o.assumed.within = []*inference{o.assumed}
	p.learn(o.assumed)
	o.end = search()
	for _, f := range p.trail[trail:] {
		o.facts, p.known[f] = append(o.facts, p.known[f]), nil
	}
	p.trail, p.done, p.open = p.trail[:trail], trail, p.open[:open]
	p.depth--
	return o
}

// split returns the inference of a fact, or of a contradiction, from the cases of a clause.
func (p *prover) split(c engine.Step, fact int, cases []branch) *inference {
	n := p.infer(Split, fact, c)
	n.cases = cases
	for _, b := range cases {
		n.within = merge(n.within, b.end.within[:len(b.end.within)-1]) // all but the case itself
	}
	return n
}

// dilemma returns what every case of a clause leads to without further cases, if there is anything.
func (p *prover) dilemma(c engine.Step) *inference {
	cases := make([]branch, len(c.Then))
	reached := map[int][]*inference{} // for each fact, how the cases that stand lead to it
	var first []*inference
	standing := 0
	for i, f := range c.Then {
		o := p.try(f, p.propagate)
		if cases[i] = o.branch; o.end != nil {
			continue
		}
		if standing++; standing == 1 {
			first = o.facts
		}
		for _, n := range o.facts {
			reached[n.fact] = append(reached[n.fact], n)
		}
	}
	if standing == 0 {
		return p.split(c, absurd, cases)
	}
	common := slices.DeleteFunc(first, func(n *inference) bool { return len(reached[n.fact]) < standing })
	if len(common) == 0 {
		return nil
	}
	fact := common[max(0, slices.IndexFunc(common, func(n *inference) bool { return !p.facts[n.fact].Hidden }))].fact
	ends := reached[fact]
	for i := range cases {
		if cases[i].end == nil {
			cases[i].end, ends = ends[0], ends[1:]
		}
	}
	return p.split(c, fact, cases)
}

// refute derives a contradiction from what is known. It returns nil if there is none, or the context ends.
func (p *prover) refute() *inference {
	for p.ctx.Err() == nil {
		if clash := p.propagate(); clash != nil {
			return clash
		}
		var latest *engine.Step
		var gain *inference
		for _, i := range slices.Backward(p.open) {
			if c := &p.clauses[i]; gain == nil && p.ctx.Err() == nil && !slices.ContainsFunc(c.Then, p.isKnown) {
				if gain = p.dilemma(*c); latest == nil {
					latest = c
				}
			}
		}
		switch {
		case latest == nil:
			return nil
		case gain == nil:
			return p.refuteEach(*latest)
		case gain.fact == absurd:
			return gain
		}
		p.learn(gain)
	}
	return nil
}

// refuteEach refutes the cases of a clause one by one.
func (p *prover) refuteEach(c engine.Step) *inference {
	var cases []branch
	for _, f := range c.Then {
		o := p.try(f, p.refute)
		if o.end == nil || !slices.Contains(o.end.within, o.assumed) {
			return o.end // the clause was not needed
		}
		cases = append(cases, o.branch)
	}
	return p.split(c, absurd, cases)
}
