package prolog

import (
	"slices"

	"tornado/lang"
)

func defineSolutions(t table) {
	t.add("findall", 3, func(q *Query, a []lang.Term) bool { return q.findall(a[0], a[1], a[2], lang.Nil) })
	t.add("findall", 4, func(q *Query, a []lang.Term) bool { return q.findall(a[0], a[1], a[2], a[3]) })
	t.add("forall", 2, func(q *Query, a []lang.Term) bool {
		return q.callBody(lang.NewCompound(`\+`, lang.NewCompound(",", lang.NewCompound("call", a[0]), lang.NewCompound(`\+`, a[1]))))
	})
	t.add("bagof", 3, func(q *Query, a []lang.Term) bool { return q.bagof(a[0], a[1], a[2], false) })
	t.add("setof", 3, func(q *Query, a []lang.Term) bool { return q.bagof(a[0], a[1], a[2], true) })
	t.add("limit", 2, func(q *Query, a []lang.Term) bool { return q.limit(boundOf(a[0]), a[1]) })
	t.add("offset", 2, func(q *Query, a []lang.Term) bool {
		skip := naturalOf(a[0])
		return q.callThen(a[1], func() bool {
			skip--
			return skip < 0
		})
	})
	t.add("call_nth", 2, func(q *Query, a []lang.Term) bool {
		n, height, wanted := 0, len(q.choices), a[1]
		return (isVar(wanted) || naturalOf(wanted) > 0) && q.callThen(a[0], func() bool {
			if n++; wanted == lang.Int(n) {
				q.cut(height)
			}
			return q.unify(wanted, lang.Int(n))
		})
	})
	t.add("distinct", 2, func(q *Query, a []lang.Term) bool {
		seen := map[string]bool{}
		return q.callThen(a[1], func() bool {
			key := q.variantKey(a[0])
			fresh := !seen[key]
			seen[key] = true
			return fresh
		})
	})
	t.add("sum_", 3, func(q *Query, a []lang.Term) bool {
		var sum lang.Term = lang.Int(0)
		return q.forEach(a[1], func() { sum = add(sum, q.evaluate(a[0])) }, func() bool { return q.unify(a[2], sum) })
	})
}

func (q *Query) findall(template, goal, result, tail lang.Term) bool {
	var found []lang.Term
	return q.forEach(goal,
		func() { found = append(found, q.copyTerm(template)) },
		func() bool { return q.unify(result, lang.ListWithTail(found, tail)) })
}

// variantKey returns text that two terms share just when they differ only in their variables.
func (g *guard) variantKey(t lang.Term) string {
	return lang.Style{Quoted: true, IgnoreOps: true, Names: letterNames(g.variables(t))}.Format(t)
}

// bagof has a solution for each way of binding the free variables of the goal, in their standard order.
func (q *Query) bagof(template, goal, result lang.Term, asSet bool) bool {
	q.check(goal)
	bound := []lang.Term{template}
	for args, ok := lang.Match(goal, "^", 2); ok; args, ok = lang.Match(goal, "^", 2) {
		bound, goal = append(bound, args[0]), args[1]
	}
	all := q.variables(lang.List(append(bound, goal)...))
	witness := lang.List(terms(all[len(lang.Variables(lang.List(bound...))):])...)

	type bag struct{ witnesses, items []lang.Term }
	var bags []*bag
	byWitness := map[string]*bag{}
	collect := func() {
		pair := q.copyTerm(lang.NewCompound("-", witness, template)).(*lang.Compound).Args
		key := q.variantKey(pair[0])
		if byWitness[key] == nil {
			byWitness[key] = &bag{}
			bags = append(bags, byWitness[key])
		}
		b := byWitness[key]
		b.witnesses, b.items = append(b.witnesses, pair[0]), append(b.items, pair[1])
	}
	ordered := false
	q.retry(func() (ok, more bool) {
		if !ordered {
			slices.SortStableFunc(bags, func(a, b *bag) int { return q.compare(a.witnesses[0], b.witnesses[0]) })
			ordered = true
		}
		if len(bags) == 0 {
			return false, false
		}
		b := bags[0]
		bags = bags[1:]
		for _, w := range b.witnesses {
			q.unify(witness, w) // they are variants, so this only joins their variables
		}
		if asSet {
			b.items = sortTerms(b.items, q.compare, true)
		}
		return q.unify(result, lang.List(b.items...)), len(bags) > 0
	})
	return q.callThen(goal, func() bool {
		collect()
		return false
	})
}
