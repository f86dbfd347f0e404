package bdd

import "slices"

// A zdd uses the tables of a manager for zero-suppressed diagrams, in which a Ref
// is a family of sets and a skipped level is absent from all of them. False is the
// empty family, True holds only the empty set, and no other Ref is negated.
type zdd struct{ *Manager }

// MinimalSets returns the minimal true worlds of f, which must be monotone.
func (m *Manager) MinimalSets(f Ref) *Family { return m.minimal(f, false) }

// MinimalRemovals returns the minimal sets of variables that make f false when
// they are false and all others true. The function must be monotone.
func (m *Manager) MinimalRemovals(f Ref) *Family { return m.minimal(f, true) }

// minimal is Rauzy's algorithm, for f or its dual ¬f(¬x). A minimal set of hi
// needs the top variable unless it satisfies lo; and as lo implies hi, it is then
// a minimal set of lo. So a plain difference does, with no test for subsets.
func (m *Manager) minimal(f Ref, dual bool) *Family {
	list, root := m.walk(m, f)
	z := zdd{m.scratch(m.vars)}
	sets := make([]Ref, len(list))
	if dual {
		sets[False] = True
	} else {
		sets[True] = True
	}
	for i := 2; i < len(list); i++ {
		m.pollAt(i)
		lo, hi := sets[list[i].lo], sets[list[i].hi]
		if dual {
			lo, hi = hi, lo
		}
		if hi != True { // lo is never true of the empty set
			hi = z.without(hi, lo)
		}
		sets[i] = z.join(list[i].label, lo, hi)
	}

	list, root = m.walk(z.Manager, sets[root])
	s := &Family{list: slices.Clone(list), root: root}
	for i := 2; i < len(list); i++ {
		s.list[i].label = int32(m.variable(list[i].label))
	}
	return s
}

// join returns the sets of lo, and those of hi with the variable at level added.
func (z zdd) join(level int32, lo, hi Ref) Ref {
	if hi == False {
		return lo
	}
	return z.intern(node{level, lo, hi})
}

// without returns the sets of f that are not in g.
func (z zdd) without(f, g Ref) Ref {
	switch {
	case f == False || f == g:
		return False
	case g == False:
		return f
	}
	k := key{f, g, opWithout}
	if e := z.slot(k); e.key == k {
		return e.result
	}
	z.step()
	switch a, b := z.open(f), z.open(g); {
	case a.level < b.level:
		return z.remember(k, z.without(f, b.lo))
	case a.level > b.level:
		return z.remember(k, z.join(a.level, z.without(a.lo, g), a.hi))
	default:
		return z.remember(k, z.join(a.level, z.without(a.lo, b.lo), z.without(a.hi, b.hi)))
	}
}
