package prolog

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"tornado/lang"
)

func defineControl(t table) {
	succeed := func(*Query, []lang.Term) bool { return true }
	fail := func(*Query, []lang.Term) bool { return false }
	t.add("true", 0, succeed)
	t.add("otherwise", 0, succeed)
	t.add("!", 0, succeed) // a cut that is called has nothing to cut
	t.add("fail", 0, fail)
	t.add("false", 0, fail)
	for _, id := range []Indicator{{",", 2}, {";", 2}, {"|", 2}, {"->", 2}, {"*->", 2}, {`\+`, 1}} {
		t[id] = func(q *Query, a []lang.Term) bool { return q.callBody(lang.NewCompound(id.Name, a...)) }
	}
	for arity := 1; arity <= 8; arity++ {
		t.add("call", arity, func(q *Query, a []lang.Term) bool { return q.call(a[0], a[1:]...) })
	}
	t.add("apply", 2, func(q *Query, a []lang.Term) bool { return q.call(a[0], q.listOf(a[1])...) })
	t.add(":", 2, func(q *Query, a []lang.Term) bool { return q.call(a[1]) })
	t.add("^", 2, func(q *Query, a []lang.Term) bool { return q.call(a[1]) })
	t.add("not", 1, func(q *Query, a []lang.Term) bool { return q.call(lang.Atom(`\+`), a[0]) })
	t.add("once", 1, func(q *Query, a []lang.Term) bool { return q.limit(1, a[0]) })
	t.add("ignore", 1, func(q *Query, a []lang.Term) bool {
		return q.callBody(lang.NewCompound(";", lang.NewCompound("->", a[0], lang.Atom("true")), lang.Atom("true")))
	})
	t.add("repeat", 0, func(q *Query, _ []lang.Term) bool { return q.retry(func() (bool, bool) { return true, true }) })
	t.add("between", 3, (*Query).between)
	t.add("catch", 3, (*Query).catch)
	t.add("throw", 1, func(_ *Query, a []lang.Term) bool {
		if isVar(a[0]) {
			throw(instantiationError())
		}
		panic(thrown{&Error{Term: a[0]}})
	})
	t.add("halt", 0, func(*Query, []lang.Term) bool { panic(thrown{&Halt{Plain: true}}) })
	t.add("halt", 1, func(_ *Query, a []lang.Term) bool { panic(thrown{&Halt{Code: integerOf(a[0])}}) })
	t.add("call_with_time_limit", 2, (*Query).callWithTimeLimit)
}

// call makes a goal, with further arguments, the next thing to run. The running predicate must return its result.
func (q *Query) call(goal lang.Term, extra ...lang.Term) bool {
	name, own := callable(unqualified(goal))
	args := slices.Concat(own, extra)
	for i, arg := range args {
		args[i] = lang.Deref(arg)
	}
	q.tail, q.tailArgs = q.m.userProcedure(Indicator{name, len(args)}), args
	return true
}

// callBody is call for a control construct.
func (q *Query) callBody(body lang.Term) bool {
	q.running = nil
	k := compiler{guard: &q.guard, find: q.m.userProcedure}
	first := k.body(body, exit, goal{op: opCut})
	q.enter(first, make([]lang.Term, k.slots), len(q.choices))
	return true
}

// callThen is call with a step that follows each solution, and may reject it.
func (q *Query) callThen(t lang.Term, accept func() bool) bool {
	q.args = nil
	q.enter(&goal{op: opNative, native: func(q *Query) bool {
		q.leave()
		return accept()
	}}, nil, 0)
	return q.call(t)
}

// forEach visits the solutions of a goal and undoes them. The result of finish is that of the running predicate.
func (q *Query) forEach(goal lang.Term, visit func(), finish func() bool) bool {
	q.retry(func() (bool, bool) { return finish(), false })
	return q.callThen(goal, func() bool {
		visit()
		return false
	})
}

// limit gives the first n solutions of a goal.
func (q *Query) limit(n int, goal lang.Term) bool {
	height := len(q.choices)
	return n > 0 && q.callThen(goal, func() bool {
		if n--; n == 0 {
			q.cut(height)
		}
		return true
	})
}

// nested runs a goal once under another context, and returns to Go.
func (q *Query) nested(ctx context.Context, goal lang.Term) (bool, error) {
	inner := q.m.Solve(ctx, goal)
	defer inner.Close()
	found, err := inner.Next()
	q.trail = append(q.trail, inner.trail...)
	return found, err
}

// once is nested for a goal whose errors are simply passed on.
func (q *Query) once(goal lang.Term) bool {
	found, err := q.nested(q.ctx, goal)
	if err != nil {
		throw(err)
	}
	return found
}

func (q *Query) duration(seconds lang.Term) time.Duration {
	const century = 100 * 365 * 24 * 3600 // longer would overflow
	return time.Duration(min(toFloat(q.evaluate(seconds)), century) * float64(time.Second))
}

func (q *Query) callWithTimeLimit(a []lang.Term) bool {
	ctx, cancel := context.WithTimeout(q.ctx, q.duration(a[0]))
	defer cancel()
	found, err := q.nested(ctx, a[1])
	if _, halted := errors.AsType[*Halt](err); err != nil && !halted && ctx.Err() != nil && q.ctx.Err() == nil {
		err = &Error{Term: lang.Atom("time_limit_exceeded")}
	}
	if err != nil {
		throw(err)
	}
	return found
}

// boundOf reads an upper bound, which may be infinite.
func boundOf(t lang.Term) int {
	if t == lang.Atom("inf") || t == lang.Atom("infinite") {
		return math.MaxInt
	}
	return integerOf(t)
}

func (q *Query) between(a []lang.Term) bool {
	low, high, x := a[0], a[1], a[2]
	integerOf(low)
	boundOf(high)
	// An atom is above every number in the standard order, so inf needs no case of its own.
	if !isVar(x) {
		integerOf(x)
		return lang.Compare(low, x) <= 0 && lang.Compare(x, high) <= 0
	}
	return lang.Compare(low, high) <= 0 && q.retry(func() (bool, bool) {
		n := low
		low = add(n, lang.Int(1))
		return q.unify(x, n), lang.Compare(n, high) < 0
	})
}
