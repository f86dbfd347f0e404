package prolog

import "tornado/lang"

// A pattern is a term in a clause: a constant, a compound with variables in it, or one of those variables.
type pattern struct {
	constant lang.Term // any term that is used as it stands, or nil
	functor  lang.Atom
	args     []pattern // nil unless a compound
	slot     int       // of a variable
}

// build makes the term, and a variable for each slot that is still empty.
func (p *pattern) build(slots []lang.Term) (result lang.Term) {
	for place := &result; ; {
		switch {
		case p.constant != nil:
			*place = p.constant
			return result
		case p.args == nil:
			if slots[p.slot] == nil {
				slots[p.slot] = lang.NewVar("")
			}
			*place = lang.Deref(slots[p.slot])
			return result
		}
		c, last := newCompound(p.functor, len(p.args)), len(p.args)-1
		for i := range last {
			c.Args[i] = p.args[i].build(slots)
		}
		*place = c
		place, p = &c.Args[last], &p.args[last]
	}
}

// match unifies a pattern with a term, and builds only the parts that meet a variable.
func (q *Query) match(p *pattern, t lang.Term, slots []lang.Term) bool {
	for {
		switch {
		case p.constant != nil:
			return q.unify(p.constant, t)
		case p.args == nil && slots[p.slot] == nil:
			slots[p.slot] = t
			return true
		case p.args == nil:
			return q.unify(slots[p.slot], t)
		}
		t = lang.Deref(t)
		if v, ok := t.(*lang.Var); ok {
			q.bind(v, p.build(slots))
			return true
		}
		c, ok := t.(*lang.Compound)
		if !ok || len(c.Args) != len(p.args) || c.Functor != p.functor {
			return false
		}
		last := len(p.args) - 1
		for i := range last {
			if !q.match(&p.args[i], c.Args[i], slots) {
				return false
			}
		}
		p, t = &p.args[last], c.Args[last]
	}
}

// newCompound returns a compound whose arguments are yet to be filled in. The commonest take one allocation.
func newCompound(functor lang.Atom, arity int) *lang.Compound {
	if arity > 2 {
		return &lang.Compound{Functor: functor, Args: make([]lang.Term, arity)}
	}
	cell := &struct {
		lang.Compound
		room [2]lang.Term
	}{}
	cell.Functor, cell.Args = functor, cell.room[:arity:arity]
	return &cell.Compound
}
