package bdd

import (
	"cmp"
	"slices"
)

// And, Or and AndNot test as many trivial cases as the compiler will inline: most
// calls from a tableau have a constant operand or two equal ones.

// And returns f ∧ g.
func (m *Manager) And(f, g Ref) Ref {
	if f == g || g == True {
		return f
	}
	if f == True {
		return g
	}
	return m.and(f, g)
}

// Or returns f ∨ g.
func (m *Manager) Or(f, g Ref) Ref {
	if f == g || g == False {
		return f
	}
	if f == False {
		return g
	}
	return m.or(f, g)
}

// AndNot returns f ∧ ¬g.
func (m *Manager) AndNot(f, g Ref) Ref {
	if g == False {
		return f
	}
	if f == g || g == True {
		return False
	}
	return m.and(f, g^1)
}

// or stays out of line so that Or fits the inliner's budget.
//
//go:noinline
func (m *Manager) or(f, g Ref) Ref { return m.and(f.Not(), g.Not()).Not() }

func (m *Manager) and(f, g Ref) Ref {
	f, g = min(f, g), max(f, g)
	switch {
	case f == True || f == g:
		return g
	case f == False || f == g.Not():
		return False
	}
	k := key{f, g, opAnd}
	if e := m.slot(k); e.key == k {
		return e.result
	}
	m.step()
	a, b := m.open(f), m.open(g)
	if a.level < b.level {
		a = node{b.level, f, f}
	} else if b.level < a.level {
		b.lo, b.hi = g, g
	}
	lo, hi := m.and(a.lo, b.lo), m.and(a.hi, b.hi)
	// Often one operand absorbs the other, which saves a look in the unique table.
	switch {
	case lo == a.lo && hi == a.hi:
		return m.remember(k, f)
	case lo == b.lo && hi == b.hi:
		return m.remember(k, g)
	}
	return m.remember(k, m.decide(a.level, lo, hi))
}

// Ite returns the function that is g where f is true and h elsewhere.
func (m *Manager) Ite(f, g, h Ref) Ref {
	switch {
	case f == True || g == h:
		return g
	case f == False:
		return h
	case g == True || g == f:
		return m.or(f, h)
	case g == False || g == f.Not():
		return m.and(f.Not(), h)
	case h == False || h == f:
		return m.and(f, g)
	case h == True || h == f.Not():
		return m.or(f.Not(), g)
	}
	// Of the four ways to write this call, cache the one with f and g plain.
	if f.sign() != 0 {
		f, g, h = f.Not(), h, g
	}
	sign := g.sign()
	g, h = g^sign, h^sign
	k := key{f, g, h}
	if e := m.slot(k); e.key == k {
		return e.result ^ sign
	}
	m.step()
	level := max(m.level(f), m.level(g), m.level(h))
	f0, f1 := m.split(f, level)
	g0, g1 := m.split(g, level)
	h0, h1 := m.split(h, level)
	return m.remember(k, m.decide(level, m.Ite(f0, g0, h0), m.Ite(f1, g1, h1))) ^ sign
}

// AndAll returns the conjunction of fs, which it may reorder.
func (m *Manager) AndAll(fs []Ref) Ref { return m.conjoin(fs, 0) }

// OrAll returns the disjunction of fs, which it may reorder.
func (m *Manager) OrAll(fs []Ref) Ref { return m.conjoin(fs, 1).Not() }

// conjoin returns the conjunction of fs, each negated if sign is 1.
//
// Adding operands from the leaves upwards is linear when each sits on top of
// those before, and quadratic when each reaches below them. So it goes on only
// while it proves cheap, and the rest are merged as a balanced tree.
func (m *Manager) conjoin(fs []Ref, sign Ref) Ref {
	if len(fs) > 2 {
		slices.SortFunc(fs, func(f, g Ref) int {
			return cmp.Or(cmp.Compare(m.level(f), m.level(g)), cmp.Compare(f, g))
		})
	}
	const stepsEach = 16
	all, allowed := True, m.steps+4*stepsEach
	for i, f := range fs {
		if allowed += stepsEach; m.steps > allowed {
			return m.and(all, m.conjoinHalves(fs[i:], sign))
		}
		all = m.And(all, f^sign)
	}
	return all
}

func (m *Manager) conjoinHalves(fs []Ref, sign Ref) Ref {
	if len(fs) == 1 {
		return fs[0] ^ sign
	}
	half := len(fs) / 2
	return m.and(m.conjoinHalves(fs[:half], sign), m.conjoinHalves(fs[half:], sign))
}

// Implies reports whether g is true wherever f is. It makes no nodes.
func (m *Manager) Implies(f, g Ref) bool { return f == g || !m.Meets(f, g^1) }

// Meets reports whether f and g are true in some world together. It makes no nodes.
func (m *Manager) Meets(f, g Ref) bool {
	f, g = min(f, g), max(f, g)
	switch {
	case f == False || f == g.Not():
		return false
	case f == True || f == g || (f&g).sign() != 0: // the last: in the empty world
		return true
	}
	k := key{f, g, opMeets}
	if e := m.slot(k); e.key == k {
		return e.result == True
	}
	m.step()
	level := max(m.level(f), m.level(g))
	f0, f1 := m.split(f, level)
	g0, g1 := m.split(g, level)
	result := False
	if m.Meets(f1, g1) || m.Meets(f0, g0) {
		result = True
	}
	return m.remember(k, result) == True
}
