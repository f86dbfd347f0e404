package prolog

import (
	"slices"

	"tornado/lang"
)

// A clause is a compiled fact or rule. Its slots hold the variables of the head, then the other
// variables, then one number for each opTry.
type clause struct {
	head   []pattern
	body   *goal
	asTerm *pattern // the body, for clause/2; nil for a fact
	key    key      // of the first argument

	headVariables, variables, slots int

	source string
	erased uint64 // the generation that erased it, or 0
}

// A goal is one step of a body.
type goal struct {
	op        op
	next      *goal
	procedure *procedure        // opCall
	args      []pattern         // opCall
	otherwise *goal             // opTry
	slot      int               // opTry, and the goals that cut back to it
	native    func(*Query) bool // opNative, which sets the continuation itself
}

type op uint8

const (
	opCall         op = iota
	opExit            // the clause has succeeded
	opCut             // !
	opTry             // make a choice, and note how many there were
	opCommit          // a condition has succeeded: cut its choices, and that of the opTry
	opCutCondition    // a ! within a condition
	opSoftCommit      // the condition of *-> has succeeded: drop only the choice of the opTry
	opFail
	opNative
	opSolved
	opExhausted
)

var (
	exit      = &goal{op: opExit}
	failure   = &goal{op: opFail}
	solved    = &goal{op: opSolved}
	exhausted = &goal{op: opExhausted}
)

// A compiler compiles one clause, or one goal given to call/1.
type compiler struct {
	*guard
	find  func(Indicator) *procedure
	slot  map[*lang.Var]int // nil for call/1, whose variables are those of its caller
	slots int
	depth int
}

// compile takes a resolved head and body. The procedures that it calls are looked up with find.
func (g *guard) compile(head, body lang.Term, find func(Indicator) *procedure) *clause {
	k := compiler{guard: g, find: find, slot: map[*lang.Var]int{}}
	_, args, _ := lang.Callable(head)
	c := &clause{head: k.patterns(args), body: exit, key: keyOf(args)}
	c.headVariables = k.slots
	if body != lang.Atom("true") {
		c.asTerm = new(k.pattern(body))
	}
	c.variables = k.slots
	c.body = k.body(body, exit, goal{op: opCut})
	c.slots = k.slots
	return c
}

func (k *compiler) patterns(terms []lang.Term) []pattern {
	patterns := make([]pattern, len(terms))
	for i, t := range terms {
		if k.slot == nil || lang.Ground(t) {
			patterns[i].constant = t
		} else {
			patterns[i] = k.pattern(t)
		}
	}
	return patterns
}

func (k *compiler) pattern(t lang.Term) pattern {
	spine, end := spineOf(t, nil)
	p := pattern{constant: end}
	if v, ok := end.(*lang.Var); ok {
		if _, seen := k.slot[v]; !seen {
			k.slot[v] = k.newSlot()
		}
		p = pattern{slot: k.slot[v]}
	}
	for _, c := range slices.Backward(spine) {
		k.tick()
		last := len(c.Args) - 1
		args := make([]pattern, last+1)
		for i := range last {
			args[i] = k.pattern(c.Args[i])
		}
		args[last] = p
		if p = (pattern{constant: c}); slices.ContainsFunc(args, func(a pattern) bool { return a.constant == nil }) {
			p = pattern{functor: c.Functor, args: args}
		}
	}
	return p
}

func (k *compiler) newSlot() int {
	k.slots++
	return k.slots - 1
}

// body compiles t to go on to next. A ! becomes a copy of cut.
func (k *compiler) body(t lang.Term, next *goal, cut goal) *goal {
	k.tick()
	if k.depth++; k.depth > lang.MaxDepth/2 {
		throw(tooDeep())
	}
	defer func() { k.depth-- }()
	if t = lang.Deref(t); isVar(t) {
		t = lang.NewCompound("call", t)
	}
	name, args := callable(t)
	switch (Indicator{name, len(args)}) {
	case Indicator{"true", 0}:
		return next
	case Indicator{"!", 0}:
		return &goal{op: cut.op, slot: cut.slot, next: next}
	case Indicator{",", 2}:
		return k.body(args[0], k.body(args[1], next, cut), cut)
	case Indicator{`\+`, 1}:
		return k.conditional(args[0], opCommit, failure, next)
	case Indicator{"->", 2}, Indicator{"*->", 2}:
		return k.branch(t, failure, next, cut)
	case Indicator{";", 2}, Indicator{"|", 2}:
		return k.branch(args[0], k.body(args[1], next, cut), next, cut)
	}
	return &goal{op: opCall, procedure: k.find(Indicator{name, len(args)}), args: k.patterns(args), next: next}
}

// branch compiles what stands before a semicolon.
func (k *compiler) branch(t lang.Term, otherwise, next *goal, cut goal) *goal {
	if args, ok := lang.Match(t, "->", 2); ok {
		return k.conditional(args[0], opCommit, k.body(args[1], next, cut), otherwise)
	}
	if args, ok := lang.Match(t, "*->", 2); ok {
		return k.conditional(args[0], opSoftCommit, k.body(args[1], next, cut), otherwise)
	}
	return &goal{op: opTry, slot: k.newSlot(), next: k.body(t, next, cut), otherwise: otherwise}
}

func (k *compiler) conditional(condition lang.Term, commit op, then, otherwise *goal) *goal {
	slot := k.newSlot()
	test := k.body(condition, &goal{op: commit, slot: slot, next: then}, goal{op: opCutCondition, slot: slot})
	return &goal{op: opTry, slot: slot, next: test, otherwise: otherwise}
}
