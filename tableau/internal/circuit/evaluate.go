package circuit

import (
	"context"
	"errors"
	"slices"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/normal"
)

// Options adjust an evaluation.
type Options struct {
	MaxNodes int  // 0 for no limit
	Trial    bool // give up with bdd.ErrBudget rather than reorder
	Cautious bool // a substitution takes only what holds for all choices
	// Strained, if not nil, is called each time the labels have outgrown their room, with its size.
	Strained func(nodes int)
}

// An Evaluation holds the labels of a planned circuit. Its variables are the axioms, then the guess, then
// the slots. The zero value is ready, and keeps its memory between uses.
type Evaluation struct {
	M *bdd.Manager

	c         *Circuit
	ctx       context.Context
	axioms    int // how many are variables: all of the plan's, or none
	labels    []bdd.Ref
	changed   []int32 // by gate: the time when its label last grew
	computed  []int32
	clock     int32
	latest    Gate // whose label grew last
	operands  []bdd.Ref
	universal map[bdd.Ref]bdd.Ref // of ForAllChoices
	cautious  bool
	memo      map[bdd.Ref]bdd.Ref
	singly    bool                  // add the terms of a gate one at a time
	omitted   []bool                // by variable, if not nil: it is taken as false
	adjust    func(bdd.Ref) bdd.Ref // applied to each new label, if not nil
}

func (e *Evaluation) start(ctx context.Context, c *Circuit, axioms int) {
	e.c, e.ctx, e.axioms, e.clock, e.latest, e.singly, e.adjust = c, ctx, axioms, 0, 0, false, nil
	e.universal, e.cautious, e.omitted = nil, false, nil
	if e.M == nil {
		e.M = bdd.New(0)
	}
	e.M.Reset(axioms + 1 + c.slots)
	e.M.Limit(ctx, 0)
	n := len(c.gates)
	e.labels, e.changed, e.computed = zeroed(e.labels, n), zeroed(e.changed, n), zeroed(e.computed, n)
}

// Label returns the worlds of a root without the guesses, and with them.
func (e *Evaluation) Label(root Gate) (sure, possible bdd.Ref) {
	f := e.labels[root]
	if v, lo, hi := e.M.Top(f); int(v) == e.axioms {
		return lo, hi
	}
	return f, f
}

// Decide evaluates c in the world of all its axioms, so that each label is true or false.
func (e *Evaluation) Decide(ctx context.Context, c *Circuit) (err error) {
	defer bdd.Recover(&err)
	e.start(ctx, c, 0)
	e.singly = true
	return e.run(func(block []Gate, _ int) error { return e.settle(block) })
}

// Proof returns, after Decide, the axioms of a derivation of a root, in ascending order.
func (e *Evaluation) Proof(root Gate) []kb.ID {
	var axioms []kb.ID
	seen := make([]bool, len(e.labels))
	for todo := []Gate{root}; len(todo) > 0; {
		g := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; seen[g] {
			continue
		}
		seen[g] = true
		for _, t := range e.c.termsOf(g) {
			if t.used {
				todo = append(todo, e.c.inputsOf(&t)...)
			}
			if t.used && t.leaf >= 0 {
				axioms = append(axioms, t.leaf)
			}
		}
	}
	slices.Sort(axioms)
	return slices.Compact(axioms)
}

// Evaluate labels the roots of c. When the labels outgrow their room, it drops those that are no longer
// needed, looks for a better order if that did not help, and goes on with more room.
func (e *Evaluation) Evaluate(ctx context.Context, c *Circuit, options Options) (err error) {
	defer bdd.Recover(&err)
	e.start(ctx, c, len(c.axioms))
	e.cautious = options.Cautious
	room, sifted := 100_000+30*len(c.terms), 0
	return e.run(func(block []Gate, at int) error {
		for {
			if options.MaxNodes > 0 {
				room = min(room, options.MaxNodes)
			}
			e.M.Limit(ctx, room)
			e.M.LimitWork(16 * room)
			err := e.attempt(block)
			if e.singly = errors.Is(err, bdd.ErrBudget); !e.singly {
				return err
			}
			e.M.Limit(ctx, 0)
			e.release(at)
			// Many small labels are no sign of a bad order, and are only a matter of time.
			bloated := Bloated(e.M, e.labels[e.latest])
			if options.Strained != nil && (bloated || room > 1<<23) {
				options.Strained(room)
			}
			if bloated && options.Trial {
				return bdd.ErrBudget
			}
			if bloated && e.M.Nodes() > 2*sifted {
				e.M.Reorder(e.labels, 1+c.slots)
				sifted = e.M.Nodes()
			}
			if room == options.MaxNodes {
				if e.M.Nodes() > room/2 {
					return bdd.ErrBudget
				}
				e.M.Limit(ctx, room)
				return e.attempt(block)
			}
			room = max(room+room/2, 4*e.M.Nodes())
		}
	})
}

// Bloated reports whether f has far more nodes than variables, as it does when their order is bad.
func Bloated(m *bdd.Manager, f bdd.Ref) bool {
	d := m.Freeze(f, nil)
	return d.Len() > 32*len(d.Vars())+256
}

func (e *Evaluation) run(each func(block []Gate, at int) error) error {
	from := 0
	for i, to := range e.c.blocks {
		if i%4096 == 4095 && e.ctx.Err() != nil {
			return context.Cause(e.ctx)
		}
		if err := each(e.c.order[from:to], from); err != nil {
			return err
		}
		from = int(to)
	}
	return nil
}

func (e *Evaluation) attempt(block []Gate) (err error) {
	defer bdd.Recover(&err)
	return e.settle(block)
}

// release frees the labels that neither a root nor a gate from order[at] on needs.
func (e *Evaluation) release(at int) {
	needed := make([]bool, len(e.labels))
	needed[e.latest] = true
	for _, g := range e.c.roots {
		needed[g] = true
	}
	for _, g := range e.c.order[at:] {
		needed[g] = true
		for _, t := range e.c.termsOf(g) {
			for _, in := range e.c.inputsOf(&t) {
				needed[in] = true
			}
		}
	}
	for g, keep := range needed {
		if !keep {
			e.labels[g] = bdd.False
		}
	}
	e.universal = nil
	e.M.Collect(e.labels)
}

// update adds to the label of g what its changed terms give, and reports whether it grew.
func (e *Evaluation) update(g Gate) bool {
	before := e.changed[g]
	terms := e.c.termsOf(g)
	e.operands = e.operands[:0]
	for i := 0; i < len(terms) && e.labels[g] != bdd.True; i++ {
		t := &terms[i]
		inputs := e.c.inputsOf(t)
		if since := e.computed[g]; since > 0 && !slices.ContainsFunc(inputs, func(in Gate) bool { return e.changed[in] > since }) {
			continue
		}
		var f bdd.Ref
		if e.c.gates[g].substitutes {
			clear(e.memo)
			if f = e.labels[inputs[0]]; e.cautious {
				f = e.ForAllChoices(f)
			}
			f = e.substitute(f, inputs[1:])
		} else {
			f = e.product(t.leaf, inputs)
		}
		if e.singly || f == bdd.True {
			t.used = e.widen(g, f) || t.used
		} else if f != bdd.False {
			e.operands = append(e.operands, f)
		}
	}
	if len(e.operands) > 0 && e.labels[g] != bdd.True {
		e.widen(g, e.orAll(e.operands))
	}
	e.clock++
	e.computed[g] = e.clock
	return e.changed[g] != before
}

// orAll takes the guess and the slots off the top of many operands, which lets OrAll see their order.
func (e *Evaluation) orAll(fs []bdd.Ref) bdd.Ref {
	top := bdd.Var(-1)
	for i := 0; i < len(fs) && len(fs) > wide; i++ {
		v, _, _ := e.M.Top(fs[i])
		top = max(top, v)
	}
	if int(top) < e.axioms {
		return e.M.OrAll(fs)
	}
	var without, with []bdd.Ref
	for _, f := range fs {
		if v, lo, hi := e.M.Top(f); v == top {
			with, f = append(with, hi), lo
		}
		if f != bdd.False {
			without = append(without, f)
		}
	}
	return e.M.Or(e.orAll(without), e.M.And(e.M.Var(top), e.orAll(with)))
}

func (e *Evaluation) widen(g Gate, f bdd.Ref) bool {
	if f = e.M.Or(e.labels[g], f); f != e.labels[g] && e.adjust != nil {
		f = e.adjust(f)
	}
	if f == e.labels[g] {
		return false
	}
	e.clock++
	e.labels[g], e.changed[g], e.latest = f, e.clock, g
	return true
}

func (e *Evaluation) product(leaf kb.ID, inputs []Gate) bdd.Ref {
	f := bdd.True
	for _, in := range inputs {
		if e.labels[in] == bdd.False {
			return bdd.False
		}
	}
	for _, in := range inputs {
		f = e.M.And(f, e.labels[in])
	}
	switch leaf, negated := e.c.variable(leaf); {
	case negated:
		return e.M.AndNot(f, e.M.Var(bdd.Var(e.c.varOf[leaf]-1)))
	case leaf < normal.NoAxiom:
		return e.M.And(f, e.M.Var(bdd.Var(e.axioms+int(Guess-leaf))))
	case e.axioms > 0 && leaf >= 0 && int(leaf) < len(e.c.varOf) && e.c.varOf[leaf] > 0:
		if e.omitted != nil && e.omitted[e.c.varOf[leaf]-1] {
			return bdd.False
		}
		return e.M.And(f, e.M.Var(bdd.Var(e.c.varOf[leaf]-1)))
	}
	return f
}

// substitute fills the slots of f. They are its topmost variables, and f is monotone in them.
func (e *Evaluation) substitute(f bdd.Ref, fillers []Gate) bdd.Ref {
	v, lo, hi := e.M.Top(f)
	slot := int(v) - e.axioms - 1
	if slot < 0 {
		return f
	}
	switch filler := e.labels[fillers[slot]]; filler {
	case bdd.False:
		f = lo
	case bdd.True:
		f = hi
	default:
		result, ok := e.memo[f]
		if !ok {
			result = e.M.Or(e.substitute(lo, fillers), e.M.And(filler, e.substitute(hi, fillers)))
			if e.memo == nil {
				e.memo = map[bdd.Ref]bdd.Ref{}
			}
			e.memo[f] = result
		}
		return result
	}
	return e.substitute(f, fillers)
}
