package bdd

import "slices"

// A decision is a node in a list that has children before parents and no negated
// edges. Places 0 and 1 of such a list stand for false and true.
type decision struct {
	label  int32  // a level, unless the list's owner says otherwise
	lo, hi uint32 // places in the list
}

// A walker lists the subfunctions of a function. It leaves no marks in the source,
// so that several managers can read one, and its cost follows the size of the
// function, not of the source.
type walker struct {
	list   []decision
	sparse []placed // open addressing; used while few subfunctions have been seen
	dense  []uint32 // the place of each Ref; used instead unless it is empty
	stack  []Ref
}

const minSparse = 32

type placed struct {
	f     Ref
	place uint32
}

// walk lists the subfunctions of f, which belongs to from, and returns the place
// of f. The list is valid until the next walk of m.
func (m *Manager) walk(from *Manager, f Ref) (list []decision, root uint32) {
	w := &m.walker
	if w.list == nil {
		// One allocation serves the walks of small functions.
		small := new(struct {
			list   [minSparse / 2]decision
			sparse [minSparse]placed
			stack  [minSparse / 2]Ref
		})
		w.list, w.sparse, w.stack = small.list[:], small.sparse[:], small.stack[:]
	}
	w.list = append(w.list[:0], decision{leafLevel, 0, 0}, decision{leafLevel, 1, 1})
	if f.constant() {
		return w.list, uint32(f)
	}
	refs := 2 * len(from.nodes)
	w.sparse, w.dense = zeroed(w.sparse, minSparse), w.dense[:0]
	w.stack = append(w.stack[:0], f)
	for len(w.stack) > 0 {
		g := w.stack[len(w.stack)-1]
		n := from.open(g)
		lo, ok := w.place(n.lo)
		if !ok {
			w.stack = append(w.stack, n.lo)
			continue
		}
		hi, ok := w.place(n.hi)
		if !ok {
			w.stack = append(w.stack, n.hi)
			continue
		}
		m.pollAt(len(w.list))
		if len(w.dense) == 0 && 2*len(w.list) > len(w.sparse) {
			w.grow(refs)
		}
		w.put(placed{g, uint32(len(w.list))})
		if len(w.list) == cap(w.list) {
			w.list = slices.Grow(w.list, len(w.list))
		}
		w.list = append(w.list, decision{n.level, lo, hi})
		w.stack = w.stack[:len(w.stack)-1]
	}
	return w.list, uint32(len(w.list) - 1)
}

func (w *walker) place(f Ref) (place uint32, seen bool) {
	switch {
	case f.constant():
		return uint32(f), true
	case len(w.dense) > 0:
		place = w.dense[f]
	default:
		place = w.probe(f).place
	}
	return place, place != 0
}

func (w *walker) probe(f Ref) *placed {
	mask := uint32(len(w.sparse) - 1)
	i := hash(0, uint32(f), 0) & mask
	for w.sparse[i].f != f && w.sparse[i].f != False {
		i = (i + 1) & mask
	}
	return &w.sparse[i]
}

func (w *walker) put(p placed) {
	if len(w.dense) > 0 {
		w.dense[p.f] = p.place
	} else {
		*w.probe(p.f) = p
	}
}

// grow enlarges the sparse table, or gives it up once clearing a place for each of
// the source's refs costs no more than the walk so far.
func (w *walker) grow(refs int) {
	old := slices.Clone(w.sparse)
	if refs <= 64*len(old) {
		w.dense = zeroed(w.dense, refs)
	} else {
		w.sparse = zeroed(w.sparse, 4*len(old))
	}
	for _, p := range old {
		if p.f != False {
			w.put(p)
		}
	}
}

// size returns the number of decisions in f, drawn without negated edges.
func (m *Manager) size(f Ref) int {
	list, _ := m.walk(m, f)
	return len(list) - 2
}

// Support returns the variables on which f depends, in ascending order.
func (m *Manager) Support(f Ref) []Var {
	list, _ := m.walk(m, f)
	vars := levels[Var](list, m.vars)
	if m.varAt != nil {
		for i, level := range vars {
			vars[i] = m.varAt[level]
		}
		slices.Sort(vars)
	}
	return vars
}

// levels returns the distinct labels of list, which are below n, in ascending order.
func levels[T ~int32](list []decision, n int) []T {
	list = list[2:]
	found := make([]T, 0, min(n, len(list)))
	if 16*len(list) < n {
		for _, d := range list {
			found = append(found, T(d.label))
		}
		slices.Sort(found)
		return slices.Compact(found)
	}
	used := make([]bool, n)
	for _, d := range list {
		used[d.label] = true
	}
	for level, is := range used {
		if is {
			found = append(found, T(level))
		}
	}
	return found
}

// Import returns the function f of another manager, with each variable v replaced
// by rename(v), or kept if rename is nil. It takes linear time if the two orders
// agree. It only reads from, so several managers may import from one at once.
func (m *Manager) Import(from *Manager, f Ref, rename func(Var) Var) Ref {
	if f.constant() {
		return f
	}
	list, root := m.walk(from, f)
	// The copy of each decision overwrites its lo, which the leaves hold already.
	for i := 2; i < len(list); i++ {
		m.pollAt(i)
		d := &list[i]
		v := from.variable(d.label)
		if rename != nil {
			v = rename(v)
		}
		level, lo, hi := int32(m.Level(v)), Ref(list[d.lo].lo), Ref(list[d.hi].lo)
		if level > m.level(lo) && level > m.level(hi) {
			d.lo = uint32(m.decide(level, lo, hi))
		} else {
			d.lo = uint32(m.Ite(m.Var(v), hi, lo))
		}
	}
	return Ref(list[root].lo)
}
