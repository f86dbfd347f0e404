package bdd

import (
	"cmp"
	"slices"
)

// A Diagram is a compact, immutable copy of one function, without negated edges.
// It does not depend on its manager, and is safe for concurrent use.
//
// Its nodes are numbered: 0 is false, 1 is true, and the decisions follow, children
// before parents.
type Diagram struct {
	list []decision // labelled with indices into vars
	root uint32
	vars []Var
}

// Freeze copies f, with each variable v called rename(v), or v if rename is nil.
// Different variables must get different names.
func (m *Manager) Freeze(f Ref, rename func(Var) Var) *Diagram {
	list, root := m.walk(m, f)
	type named struct {
		v    Var
		rank int
	}
	used := levels[int32](list, m.vars)
	names := make([]named, len(used))
	for rank, level := range used {
		names[rank] = named{m.variable(level), rank}
		if rename != nil {
			names[rank].v = rename(names[rank].v)
		}
	}
	slices.SortFunc(names, func(a, b named) int { return cmp.Compare(a.v, b.v) })

	d := &Diagram{list: slices.Clone(list), root: root, vars: make([]Var, len(used))}
	labels := make([]int32, len(used))
	for i, name := range names {
		d.vars[i], labels[name.rank] = name.v, int32(i)
	}
	for i := 2; i < len(list); i++ {
		m.pollAt(i)
		rank := int(list[i].label)
		if len(used) < m.vars {
			rank, _ = slices.BinarySearch(used, list[i].label)
		}
		d.list[i].label = labels[rank]
	}
	return d
}

// Vars returns the variables on which d depends, in ascending order. The caller
// must not change the slice.
func (d *Diagram) Vars() []Var { return d.vars }

// Len returns the number of nodes, with the two leaves.
func (d *Diagram) Len() int { return len(d.list) }

// Root returns the node that stands for the whole function.
func (d *Diagram) Root() int { return int(d.root) }

// Node returns the variable that node i tests, and the nodes that follow when it
// is false and true. For a leaf it returns -1, i and i.
func (d *Diagram) Node(i int) (v Var, lo, hi int) {
	if i < 2 {
		return -1, i, i
	}
	n := d.list[i]
	return d.vars[n.label], int(n.lo), int(n.hi)
}
