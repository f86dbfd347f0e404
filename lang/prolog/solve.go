package prolog

import (
	"context"

	"tornado/lang"
)

// A Query is a goal being solved.
type Query struct {
	guard
	m      *Machine
	handle Call

	goal     *goal // with frame, the continuation
	frame    *frame
	choices  []choice    // the first stands for having no more solutions
	trail    []*lang.Var // the bindings to undo
	boundary uint64      // the serial of the newest variable whose binding must be trailed
	tidyAt   int         // the length at which the trail is next tidied

	first     lang.Term   // the goal, until it is started
	running   *procedure  // the built-in predicate that an error would be blamed on
	tail      *procedure  // what a built-in predicate has asked to be called in its place,
	tailArgs  []lang.Term // and with what
	args      []lang.Term // room for the arguments of a call
	slots     []lang.Term // room for the variables of a clause being tried
	postponed error
	rut       rut
}

// A frame is a running clause.
type frame struct {
	slots  []lang.Term
	resume *goal // with parent, the continuation once the clause has succeeded
	parent *frame
	cut    int32 // how many choices a cut leaves
	depth  int32
}

// A choice is a place to go back to. From there it tries further clauses, or a generator, or just goes on.
type choice struct {
	goal   *goal
	frame  *frame
	trail  int
	serial uint64 // of the newest variable

	cursor cursor
	args   []lang.Term

	generator generator
	owner     *procedure
}

// A generator is [Next] for the machine's own predicates, which throw their errors.
type generator func() (ok, more bool)

// Solve prepares to run a goal. It may be called from a predicate, on a goal that shares no
// variable with the query that is running.
func (m *Machine) Solve(ctx context.Context, goal lang.Term) *Query {
	q := &Query{m: m, guard: guard{ctx: ctx}, first: goal, goal: solved, frame: &frame{}}
	q.handle.q = q
	q.push(exhausted)
	return q
}

// Next finds the next solution, and binds the variables of the goal to it.
func (q *Query) Next() (found bool, err error) {
	if q.choices == nil {
		return false, nil
	}
	if q.m.nesting == 0 {
		q.m.column = 0 // a host that shows answers starts a line after each
	}
	q.m.nesting++
	defer func() { q.m.nesting-- }()
	start := q.start
	for start != nil {
		if err = protect(func() { found = q.run(start()) }); err == nil {
			break
		}
		start, err = q.handler(err)
	}
	if !found {
		q.undo(0)
		q.Close()
	}
	return found, err
}

func (q *Query) start() bool {
	goal := q.first
	if q.first = nil; goal == nil {
		return false
	}
	if q.m.nesting > maxNesting {
		throw(resourceError("nesting", "goals are running within one another %d deep", maxNesting))
	}
	q.stopIfCancelled()
	return q.call(goal)
}

// More reports whether Next might find another solution.
func (q *Query) More() bool { return q.first != nil || len(q.choices) > 1 }

// Close gives up the solutions not yet found. The bindings of the latest one stay.
func (q *Query) Close() { q.choices, q.trail, q.first, q.frame = nil, nil, nil, nil }

// run goes on, forwards if ok and otherwise by backtracking, until a solution is found or none is left.
func (q *Query) run(ok bool) bool {
	for {
		q.tick()
		if !ok {
			q.tail = nil
			ok = q.backtrack()
			continue
		}
		if p := q.tail; p != nil {
			q.tail = nil
			ok = q.invoke(p, q.tailArgs)
			continue
		}
		g, f := q.goal, q.frame
		q.goal = g.next
		switch g.op {
		case opCall:
			if g.next == exit { // the last call needs nothing more of its frame
				q.leave()
			}
			ok = q.invoke(g.procedure, q.arguments(g.args, f.slots))
		case opExit:
			q.leave()
		case opCut:
			q.cut(int(f.cut))
		case opTry:
			f.slots[g.slot] = lang.Int(len(q.choices))
			q.push(g.otherwise)
		case opCommit:
			q.cut(f.height(g))
		case opCutCondition:
			q.cut(f.height(g) + 1)
		case opSoftCommit:
			if at := f.height(g); at == len(q.choices)-1 {
				q.cut(at)
			} else {
				q.choices[at].goal = failure
			}
		case opFail:
			ok = false
		case opNative:
			q.rut.leave()
			q.goal = g
			ok = g.native(q)
		case opSolved:
			return true
		case opExhausted:
			return false
		}
	}
}

// height returns how many choices there were at the opTry that g belongs to.
func (f *frame) height(g *goal) int { return int(f.slots[g.slot].(lang.Int)) }

func (q *Query) leave() { q.goal, q.frame = q.frame.resume, q.frame.parent }

// enter starts a body, which goes on to the present continuation when it is done.
func (q *Query) enter(body *goal, slots []lang.Term, cut int) {
	if q.frame.depth >= maxDepth {
		throw(resourceError("depth", "recursion is more than %d calls deep; does it ever end?", maxDepth))
	}
	q.goal, q.frame = body, &frame{slots, q.goal, q.frame, int32(cut), q.frame.depth + 1}
}

// arguments builds the arguments of a call in room that the next call uses again, unless it is claimed.
func (q *Query) arguments(patterns []pattern, slots []lang.Term) []lang.Term {
	if cap(q.args) < len(patterns) {
		q.args = make([]lang.Term, len(patterns))
	}
	args := q.args[:len(patterns)]
	for i := range patterns {
		args[i] = lang.Deref(patterns[i].build(slots))
	}
	return args
}

// invoke calls a procedure with dereferenced arguments.
func (q *Query) invoke(p *procedure, args []lang.Term) bool {
	q.m.inferences++
	if len(q.trail) > q.tidyAt {
		q.tidyTrail()
	}
	if !p.defined() {
		if p = q.m.builtIn(p); !p.defined() {
			return q.m.unknown(p.Indicator)
		}
	}
	if p.builtin != nil {
		q.rut.leave()
		q.running = p
		ok := p.builtin(q, args)
		q.running = nil
		return ok
	}
	q.watchForRut(p, args)
	return q.tryClauses(p.lookup(args, q.m.generation), args)
}

// tryClauses runs the clause at the cursor, and leaves a choice only if a later one could match.
func (q *Query) tryClauses(at cursor, args []lang.Term) bool {
	c := at.take()
	if c == nil {
		return false
	}
	cut := len(q.choices)
	if !at.empty() {
		choice := q.push(q.goal)
		choice.cursor, choice.args, q.args = at, args, nil
	}
	slots, ok := q.matchHead(c, args)
	if ok && c.body != exit {
		own := make([]lang.Term, c.slots)
		copy(own, slots)
		// Made now, these are older than any choice in the body, so backtracking unbinds them.
		for i := c.headVariables; i < c.variables; i++ {
			own[i] = lang.NewVar("")
		}
		q.enter(c.body, own, cut)
	}
	return ok
}

// matchHead unifies a clause's head with arguments. The slots last until it is next called.
func (q *Query) matchHead(c *clause, args []lang.Term) (slots []lang.Term, ok bool) {
	if len(q.slots) < c.variables {
		q.slots = make([]lang.Term, c.variables)
	}
	slots = q.slots[:c.variables]
	clear(slots)
	for i := range c.head {
		if !q.match(&c.head[i], args[i], slots) {
			return nil, false
		}
	}
	return slots, true
}

// push makes a choice that goes on with a goal of the present frame.
func (q *Query) push(g *goal) *choice {
	if len(q.choices) > maxDepth {
		throw(resourceError("depth", "more than %d choices are open; does the recursion ever end?", maxDepth))
	}
	q.boundary = lang.LastSerial()
	q.choices = append(q.choices, choice{goal: g, frame: q.frame, trail: len(q.trail), serial: q.boundary})
	return &q.choices[len(q.choices)-1]
}

// cut keeps the first n choices.
func (q *Query) cut(n int) {
	if n < len(q.choices) {
		clear(q.choices[n:])
		q.choices = q.choices[:n]
		q.boundary = q.choices[n-1].serial
	}
}

func (q *Query) backtrack() bool {
	q.rut.leave()
	top := len(q.choices) - 1
	c := &q.choices[top]
	q.undo(c.trail)
	q.goal, q.frame = c.goal, c.frame
	if c.generator != nil {
		q.running = c.owner
		ok, more := c.generator()
		if q.running = nil; !more {
			q.cut(top)
		}
		return ok
	}
	if top == 0 {
		return true
	}
	at, args := c.cursor, c.args
	q.cut(top)
	return at.empty() || q.tryClauses(at, args)
}

// retry makes the solutions of a generator those of the running predicate, which must return its result.
func (q *Query) retry(next generator) bool {
	c := q.push(q.goal)
	c.generator, c.owner, q.args = next, q.running, nil
	return false // backtracking finds the first solution as it does the others
}

// among has a solution for each of the items that try accepts.
func among[T any](q *Query, items []T, try func(T) bool) bool {
	return len(items) > 0 && q.retry(func() (bool, bool) {
		item := items[0]
		items = items[1:]
		return try(item), len(items) > 0
	})
}
