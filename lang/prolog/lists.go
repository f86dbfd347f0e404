package prolog

import (
	"slices"

	"tornado/lang"
)

func defineLists(t table) {
	t.add("length", 2, (*Query).length)
	t.add("sort", 2, func(q *Query, a []lang.Term) bool { return q.sort(a[0], a[1], q.compare, true) })
	t.add("msort", 2, func(q *Query, a []lang.Term) bool { return q.sort(a[0], a[1], q.compare, false) })
	t.add("sort", 4, (*Query).sortOnKey)
	t.add("keysort", 2, func(q *Query, a []lang.Term) bool {
		for _, item := range q.listOf(a[0]) {
			if _, ok := lang.Match(item, "-", 2); !ok {
				throw(typeError("pair", item))
			}
		}
		return q.sortOnKey([]lang.Term{lang.Int(1), lang.Atom("@=<"), a[0], a[1]})
	})
}

// skipList counts the cells at the front of a list, and returns what follows them.
func (g *guard) skipList(t lang.Term) (n int, tail lang.Term) {
	var chain lastArguments
	for ; ; n++ {
		t = lang.Deref(t)
		c, ok := t.(*lang.Compound)
		if !ok || len(c.Args) != 2 || c.Functor != lang.Cons || c == chain.x {
			return n, t
		}
		g.descend(&chain, c, nil, 0)
		t = c.Args[1]
	}
}

func (q *Query) length(a []lang.Term) bool {
	n, tail := q.skipList(a[0])
	switch {
	case !isVar(a[1]) && !isInteger(a[1]):
		throw(typeError("integer", a[1]))
	case tail == lang.Nil:
		return q.unify(a[1], lang.Int(n))
	case !isVar(tail):
		throw(typeError("list", a[0]))
	case !isVar(a[1]):
		wanted := naturalOf(a[1])
		return wanted >= n && q.unify(tail, lang.List(q.freshVariables(wanted-n)...))
	}
	extra := -1
	return tail != a[1] && q.retry(func() (bool, bool) {
		extra++
		return q.unify(tail, lang.List(q.freshVariables(extra)...)) && q.unify(a[1], lang.Int(n+extra)), true
	})
}

func (q *Query) sort(list, result lang.Term, compare func(a, b lang.Term) int, unique bool) bool {
	return q.unify(result, lang.List(sortTerms(q.listOf(list), compare, unique)...))
}

// sortTerms sorts stably. It breaks ties by position, which is quicker on long lists than merging in place.
func sortTerms(items []lang.Term, compare func(a, b lang.Term) int, unique bool) []lang.Term {
	type entry struct {
		item     lang.Term
		position int
	}
	entries := make([]entry, len(items))
	for i, item := range items {
		entries[i] = entry{item, i}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if order := compare(a.item, b.item); order != 0 {
			return order
		}
		return a.position - b.position
	})
	for i, e := range entries {
		items[i] = e.item
	}
	if unique {
		return slices.CompactFunc(items, func(a, b lang.Term) bool { return compare(a, b) == 0 })
	}
	return items
}

// sortOnKey is sort/4.
func (q *Query) sortOnKey(a []lang.Term) bool {
	position := naturalOf(a[0])
	key := func(t lang.Term) lang.Term {
		if position == 0 {
			return t
		}
		c, ok := t.(*lang.Compound)
		if !ok {
			throw(typeError("compound", t))
		} else if position > len(c.Args) {
			throw(isoError("existence_error", lang.Atom("argument"), a[0]))
		}
		return c.Args[position-1]
	}
	for _, o := range orders {
		if o.less != o.greater && (a[1] == o.standard || a[1] == o.arithmetic) {
			return q.sort(a[2], a[3], func(x, y lang.Term) int {
				if o.greater {
					x, y = y, x
				}
				return q.compare(key(x), key(y))
			}, !o.equal)
		}
	}
	panic(thrown{domainError("order", a[1])})
}
