package bdd

// Collect frees the nodes that roots do not use. It rewrites roots in place, and
// every other Ref of m but the constants becomes invalid. If it gives up, nothing
// has changed.
func (m *Manager) Collect(roots []Ref) {
	nodes, moved := m.live(roots)
	for i, f := range roots {
		roots[i] = moved.ref(f)
	}
	m.replace(nodes)
}

// A renumbering gives the new index of each node.
type renumbering []uint32

func (r renumbering) ref(f Ref) Ref { return Ref(r[f.index()])<<1 | f.sign() }

// live returns a copy of the nodes that roots use. Children come before parents,
// so one sweep down marks them and one sweep up moves them.
func (m *Manager) live(roots []Ref) ([]node, renumbering) {
	const marked = 1
	moved := make(renumbering, len(m.nodes))
	for _, f := range roots {
		moved[f.index()] = marked
	}
	count := 1
	for i := len(m.nodes) - 1; i > 0; i-- {
		m.pollAt(i)
		if n := m.nodes[i]; moved[i] == marked {
			moved[n.lo.index()], moved[n.hi.index()] = marked, marked
			count++
		}
	}
	moved[0] = 0
	nodes := append(make([]node, 0, count), m.nodes[0])
	for i := 1; i < len(m.nodes); i++ {
		m.pollAt(i)
		if n := m.nodes[i]; moved[i] == marked {
			moved[i] = uint32(len(nodes))
			nodes = append(nodes, node{n.level, moved.ref(n.lo), moved.ref(n.hi)})
		}
	}
	return nodes, moved
}

// replace installs new nodes. The unique table is rebuilt when it is next needed.
func (m *Manager) replace(nodes []node) {
	m.nodes, m.full = nodes, 0
	m.resizeCache(minTable / 2)
}
