package prolog

import (
	"errors"

	"tornado/lang"
)

// Within the machine an error travels as a panic, from throw to protect. Nearly every step of every
// built-in predicate can have one, and none has anything to clean up.
type thrown struct{ err error }

func throw(err error) { panic(thrown{err}) }

func protect(work func()) (err error) {
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case thrown:
			err = fault.err
		default:
			panic(fault)
		}
	}()
	work()
	return nil
}

// endCatch follows the goal of a catch/3. A catcher is in force just while this is in the continuation.
var endCatch = &goal{op: opNative, native: func(q *Query) bool {
	if at := int(q.frame.cut); at == len(q.choices)-1 {
		q.cut(at)
	}
	q.leave()
	return true
}}

func (q *Query) catch(args []lang.Term) bool {
	q.enter(endCatch, []lang.Term{args[1], args[2]}, len(q.choices))
	q.push(failure) // remembers what to undo
	return q.call(args[0])
}

// handler returns the way to go on after an error, or else the error that ends the query.
func (q *Query) handler(err error) (start func() bool, final error) {
	blamed := q.running
	q.running, q.tail = nil, nil
	if _, halted := errors.AsType[*Halt](err); halted || q.frame == nil {
		return nil, err
	}
	ball := ballOf(err, blamed)
	if e, ok := err.(*Error); ok {
		err = &Error{Term: ball, Cause: e.Cause}
	}
	if q.ctx.Err() != nil {
		return nil, err
	}
	return func() bool {
		for q.frame != nil {
			g, f := q.goal, q.frame
			if q.leave(); g != endCatch {
				continue
			}
			at := int(f.cut)
			q.undo(q.choices[at].trail)
			q.cut(at)
			if q.unifiable(f.slots[0], ball) {
				return q.unify(f.slots[0], ball) && q.call(f.slots[1])
			}
		}
		panic(thrown{err})
	}, nil
}

// ballOf returns the term that catch/3 sees, copied so that it outlives the bindings in it. Its context
// keeps the words of the error, for a program that prints it or throws it again.
func ballOf(err error, blamed *procedure) lang.Term {
	e, ok := err.(*Error)
	if !ok {
		e = isoError("system_error", lang.String(err.Error()))
	}
	t := e.Term
	if args, ok := lang.Match(t, "error", 2); ok && blamed != nil && blamed.Name != "throw" && isVar(lang.Deref(args[1])) {
		var culprit, message lang.Term = blamed.term(), lang.NewVar("")
		if isHelper(blamed.Indicator) || blamed.Name == "call" {
			culprit = lang.NewVar("")
		}
		if e.Cause != nil {
			message = lang.String(e.Cause.Error())
		}
		t = lang.NewCompound("error", args[0], lang.NewCompound("context", culprit, message))
	}
	ball, err := Copy(t)
	if err != nil {
		return ballOf(err, blamed)
	}
	return ball
}
