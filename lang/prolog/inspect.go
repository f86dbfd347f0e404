package prolog

import (
	"slices"

	"tornado/lang"
)

func defineTypeTests(t table) {
	test := func(name lang.Atom, holds func(lang.Term) bool) {
		t.add(name, 1, func(_ *Query, a []lang.Term) bool { return holds(a[0]) })
	}
	test("var", isVar)
	test("nonvar", func(t lang.Term) bool { return !isVar(t) })
	test("atom", is[lang.Atom])
	test("string", is[lang.String])
	test("number", isNumber)
	test("integer", isInteger)
	test("float", is[lang.Float])
	test("atomic", isAtomic)
	test("compound", is[*lang.Compound])
	test("callable", func(t lang.Term) bool { return is[lang.Atom](t) || is[*lang.Compound](t) })
	t.add("is_list", 1, func(q *Query, a []lang.Term) bool {
		_, tail := q.skipList(a[0])
		return tail == lang.Nil
	})
	t.add("ground", 1, func(q *Query, a []lang.Term) bool { return !q.check(a[0]) || lang.Ground(a[0]) })
	t.add("cyclic_term", 1, func(q *Query, a []lang.Term) bool { return q.cyclic(a[0]) })
	t.add("acyclic_term", 1, func(q *Query, a []lang.Term) bool { return !q.cyclic(a[0]) })
}

// orders gives each comparison by standard order, with its arithmetic twin and the results that satisfy both.
var orders = [...]struct {
	standard, arithmetic lang.Atom
	less, equal, greater bool
}{
	{"==", "=:=", false, true, false},
	{`\==`, `=\=`, true, false, true},
	{"@<", "<", true, false, false},
	{"@>", ">", false, false, true},
	{"@=<", "=<", true, true, false},
	{"@>=", ">=", false, true, true},
}

func defineInspection(t table) {
	t.add("=", 2, func(q *Query, a []lang.Term) bool { return q.unify(a[0], a[1]) })
	t.add(`\=`, 2, func(q *Query, a []lang.Term) bool { return !q.unifiable(a[0], a[1]) })
	t.add("unify_with_occurs_check", 2, func(q *Query, a []lang.Term) bool { return q.unify(a[0], a[1]) && !q.cyclic(a[0]) })
	for _, o := range orders {
		holds := [...]bool{o.less, o.equal, o.greater}
		t.add(o.standard, 2, func(q *Query, a []lang.Term) bool { return holds[q.compare(a[0], a[1])+1] })
	}
	t.add("compare", 3, func(q *Query, a []lang.Term) bool {
		return q.unify(a[0], [...]lang.Term{lang.Atom("<"), lang.Atom("="), lang.Atom(">")}[q.compare(a[1], a[2])+1])
	})
	t.add("=@=", 2, func(q *Query, a []lang.Term) bool { return q.variantKey(a[0]) == q.variantKey(a[1]) })
	t.add(`\=@=`, 2, func(q *Query, a []lang.Term) bool { return q.variantKey(a[0]) != q.variantKey(a[1]) })
	t.add("functor", 3, (*Query).functor)
	t.add("arg", 3, (*Query).arg)
	t.add("=..", 2, (*Query).univ)
	t.add("copy_term", 2, func(q *Query, a []lang.Term) bool { return q.unify(a[1], q.copyTerm(a[0])) })
	t.add("term_variables", 2, func(q *Query, a []lang.Term) bool {
		return q.unify(a[1], lang.List(terms(q.variables(a[0]))...))
	})
	t.add("numbervars", 3, func(q *Query, a []lang.Term) bool {
		n := lang.Int(integerOf(a[1]))
		for _, v := range q.variables(a[0]) {
			q.bind(v, lang.NewCompound("$VAR", n))
			n++
		}
		return q.unify(a[2], n)
	})
}

// cyclic searches depth first with a stack of its own, so that it can tell a cycle from mere depth.
func (g *guard) cyclic(t lang.Term) bool {
	type visit struct {
		*lang.Compound
		next int
	}
	onPath := map[*lang.Compound]bool{} // false once finished
	path := []visit{{lang.NewCompound("", t), 0}}
	for len(path) > 0 {
		g.tick()
		top := &path[len(path)-1]
		if top.next == len(top.Args) {
			onPath[top.Compound], path = false, path[:len(path)-1]
			continue
		}
		c, ok := lang.Deref(top.Args[top.next]).(*lang.Compound)
		top.next++
		if open, seen := onPath[c]; open {
			return true
		} else if ok && !seen {
			onPath[c], path = true, append(path, visit{c, 0})
		}
	}
	return false
}

// construct applies a name to arguments. Without arguments, any atomic term will do for a name.
func construct(name lang.Term, args []lang.Term) lang.Term {
	if !isAtomic(name) {
		throw(typeError("atomic", name))
	}
	if len(args) == 0 {
		return name
	}
	return lang.NewCompound(atomOf(name), args...)
}

func (q *Query) functor(a []lang.Term) bool {
	switch t := a[0].(type) {
	case *lang.Var:
		return q.unify(t, construct(a[1], q.freshVariables(naturalOf(a[2]))))
	case *lang.Compound:
		return q.unify(a[1], t.Functor) && q.unify(a[2], lang.Int(len(t.Args)))
	}
	return q.unify(a[1], a[0]) && q.unify(a[2], lang.Int(0))
}

func (q *Query) arg(a []lang.Term) bool {
	c, ok := a[1].(*lang.Compound)
	if !ok {
		throw(typeError("compound", a[1]))
	}
	if !isVar(a[0]) {
		n := integerOf(a[0])
		return 1 <= n && n <= len(c.Args) && q.unify(a[2], c.Args[n-1])
	}
	var n lang.Int
	return among(q, c.Args, func(arg lang.Term) bool {
		n++
		return q.unify(a[0], n) && q.unify(a[2], arg)
	})
}

func (q *Query) univ(a []lang.Term) bool {
	switch t := a[0].(type) {
	case *lang.Var:
		items := q.listOf(a[1])
		if len(items) == 0 {
			throw(domainError("non_empty_list", a[1]))
		}
		return q.unify(t, construct(items[0], items[1:]))
	case *lang.Compound:
		return q.unify(a[1], lang.List(slices.Concat([]lang.Term{t.Functor}, t.Args)...))
	}
	return q.unify(a[1], lang.List(a[0]))
}
