package prolog

import (
	"context"

	"tornado/lang"
)

// A Call is the running query, as a predicate written in Go sees it.
type Call struct{ q *Query }

// Next tries for the next solution of a predicate. The bindings of the one before are undone first.
// It reports whether it found one, and whether it is worth calling again.
type Next func() (ok, more bool, err error)

// Context returns the context of the query.
func (c *Call) Context() context.Context { return c.q.ctx }

// Unify unifies two terms. If it fails, so must the predicate or the solution that it is trying.
func (c *Call) Unify(a, b lang.Term) (ok bool) {
	// An error waits until the host's code has returned, so that nothing unwinds through it.
	if err := protect(func() { ok = c.q.unify(a, b) }); err != nil {
		c.q.postponed = err
	}
	return ok
}

// Each has a solution for each of the terms that unifies with the pattern.
func (c *Call) Each(pattern lang.Term, terms []lang.Term) Next {
	if len(terms) == 0 {
		return nil
	}
	return func() (bool, bool, error) {
		t := terms[0]
		terms = terms[1:]
		return c.Unify(pattern, t), len(terms) > 0, nil
	}
}

// Define adds a predicate with at most one solution, which programs cannot redefine. Its arguments are
// its to keep. They hold no bound variable at any depth, and are neither cyclic nor deeper than
// [lang.MaxDepth].
//
// An [*Error] is thrown. Any other error is seen by catch/3 as error(system_error(Text), _), and if it
// is not caught it ends the query unchanged.
func (m *Machine) Define(name lang.Atom, arity int, test func(c *Call, args []lang.Term) (bool, error)) {
	m.host(Indicator{name, arity}, func(q *Query, args []lang.Term) bool {
		ok, err := test(&q.handle, q.resolveAll(args))
		q.returned(err)
		return ok
	})
}

// DefineGenerator is [Machine.Define] for a predicate with any number of solutions. A nil Next has none.
func (m *Machine) DefineGenerator(name lang.Atom, arity int, start func(c *Call, args []lang.Term) (Next, error)) {
	m.host(Indicator{name, arity}, func(q *Query, args []lang.Term) bool {
		return q.generate(start(&q.handle, q.resolveAll(args)))
	})
}

func (m *Machine) host(id Indicator, run builtin) {
	p := m.systemProcedure(id)
	p.builtin, p.hosted, p.looked = run, true, true
}

func (q *Query) resolveAll(args []lang.Term) []lang.Term {
	resolved := make([]lang.Term, len(args))
	for i, arg := range args {
		resolved[i] = q.resolve(arg)
	}
	return resolved
}

// generate gives the solutions of one of the host's generators.
func (q *Query) generate(next Next, err error) bool {
	q.returned(err)
	return next != nil && q.retry(func() (bool, bool) {
		ok, more, err := next()
		q.returned(err)
		return ok, more
	})
}

// returned takes over from the host's code.
func (q *Query) returned(err error) {
	q.heapBase = 0 // what the host allocated is not the program's
	if postponed := q.postponed; postponed != nil {
		q.postponed, err = nil, postponed
	}
	if err != nil {
		throw(err)
	}
	if q.ctx.Err() != nil {
		q.steps = pollPeriod // the host finished its work regardless; no further goal may start
	}
}
