package prolog

import "tornado/lang"

func defineDatabase(t table) {
	t.add("assert", 1, func(q *Query, a []lang.Term) bool { return q.assert(a[0], false) })
	t.add("assertz", 1, func(q *Query, a []lang.Term) bool { return q.assert(a[0], false) })
	t.add("asserta", 1, func(q *Query, a []lang.Term) bool { return q.assert(a[0], true) })
	t.add("retract", 1, (*Query).retract)
	t.add("retractall", 1, (*Query).retractAll)
	t.add("clause", 2, (*Query).clause)
	t.add("abolish", 1, func(q *Query, a []lang.Term) bool {
		return q.declare(a[0], func(p *procedure) {
			for _, c := range p.clauses.alive(q.m.generation) {
				q.m.erase(p, c)
			}
		})
	})
	makeDynamic := func(q *Query, a []lang.Term) bool { return q.declare(a[0], func(p *procedure) { p.dynamic = true }) }
	// Clauses may always be scattered, so all that these add is that a predicate without any fails.
	t.add("dynamic", 1, makeDynamic)
	t.add("discontiguous", 1, makeDynamic)
	t.add("multifile", 1, makeDynamic)
	t.add("current_predicate", 1, func(q *Query, a []lang.Term) bool {
		return among(q, q.m.Program(), func(id Indicator) bool { return q.unify(unqualified(a[0]), id.term()) })
	})
	t.add("predicate_property", 2, (*Query).predicateProperty)
}

// stored reports whether a clause is a fact of a kind that the host keeps.
func (q *Query) stored(head, body lang.Term) bool {
	return q.m.Store != nil && !isVar(head) && (body == lang.Atom("true") || isVar(body)) && q.m.Store.Owns(q.resolve(head))
}

func (q *Query) assert(t lang.Term, atFront bool) bool {
	if head, body := splitClause(t); !isVar(body) && q.stored(head, body) {
		q.returned(q.m.Store.Assert(&q.handle, q.resolve(head)))
	} else {
		q.m.addClause(&q.guard, t, "", atFront)
	}
	return true
}

// matching has a solution for each clause of p that unifies with a head and a body, and that accept accepts.
func (q *Query) matching(p *procedure, head, body lang.Term, accept func(*clause) bool) bool {
	_, args := callable(head)
	at := p.lookup(args, q.m.generation)
	return !at.empty() && q.retry(func() (bool, bool) {
		c := at.take()
		slots, ok := q.matchHead(c, args)
		return ok && q.unify(body, c.bodyTerm(slots)) && accept(c), !at.empty()
	})
}

func (c *clause) bodyTerm(slots []lang.Term) lang.Term {
	if c.asTerm == nil {
		return lang.Atom("true")
	}
	return c.asTerm.build(slots)
}

func (q *Query) clause(a []lang.Term) bool {
	head, body := unqualified(a[0]), a[1]
	if q.stored(head, body) {
		return q.unify(body, lang.Atom("true")) && q.call(head)
	}
	p := q.m.userProcedure(indicatorOf(head))
	if !p.defined() && q.m.builtIn(p).builtin != nil {
		throw(permissionError("access", "private_procedure", p.term()))
	}
	return q.matching(p, head, body, func(*clause) bool { return true })
}

func (q *Query) retract(a []lang.Term) bool {
	head, body := splitClause(a[0])
	if q.stored(head, body) {
		return q.unify(body, lang.Atom("true")) && q.generate(q.m.Store.Retract(&q.handle, q.resolve(head)))
	}
	p := q.m.changeable(indicatorOf(head))
	return q.matching(p, head, body, func(c *clause) bool {
		if c.erased != 0 {
			return false
		}
		p.dynamic = true
		q.m.erase(p, c)
		return true
	})
}

func (q *Query) retractAll(a []lang.Term) bool {
	head, body := unqualified(a[0]), lang.NewVar("")
	retract := lang.NewCompound("retract", lang.NewCompound(":-", head, body))
	if !q.stored(head, body) {
		q.m.changeable(indicatorOf(head)).dynamic = true
		return q.forEach(retract, func() {}, func() bool { return true })
	}
	var err error
	q.m.Store.Together(func() {
		all := q.m.Solve(q.ctx, retract)
		defer all.Close()
		for found := true; found; {
			found, err = all.Next()
		}
	})
	q.returned(err)
	return true
}

// declare visits the predicates in Name/Arity, Name//Arity, or a list or conjunction of these.
// It passes over those that the host keeps, which are dynamic and scattered already.
func (q *Query) declare(specification lang.Term, visit func(*procedure)) bool {
	q.check(specification)
	for pending := []lang.Term{specification}; len(pending) > 0; pending = pending[1:] {
		t := unqualified(pending[0])
		switch name, args, _ := lang.Callable(t); {
		case t == lang.Nil:
		case len(args) == 2 && (name == "," || name == lang.Cons):
			pending = append(pending, args...)
		case len(args) == 2 && (name == "/" || name == "//"):
			id := Indicator{atomOf(unqualified(args[0])), naturalOf(args[1])}
			if name == "//" {
				id.Arity += 2
			}
			if !q.stored(apply(id.Name, q.freshVariables(id.Arity)), lang.Atom("true")) {
				visit(q.m.changeable(id))
			}
		default:
			throw(typeError("predicate_indicator", t))
		}
	}
	return true
}

func (q *Query) predicateProperty(a []lang.Term) bool {
	var properties []lang.Term
	switch p := q.m.userProcedure(indicatorOf(unqualified(a[0]))); {
	case p.defined():
		kind := lang.Atom("static")
		if p.dynamic {
			kind = "dynamic"
		}
		properties = []lang.Term{lang.Atom("defined"), kind, lang.NewCompound("number_of_clauses", lang.Int(p.live))}
	case q.m.builtIn(p).defined():
		properties = []lang.Term{lang.Atom("defined"), lang.Atom("static"), lang.Atom("built_in")}
	}
	return among(q, properties, func(property lang.Term) bool { return q.unify(a[1], property) })
}
