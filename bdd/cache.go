package bdd

// An entry remembers the result of one operation. No key starts with False, so
// the zero entry is empty.
type entry struct {
	key
	result Ref
}

// A key holds the three operands of Ite, or two operands and an operation code.
type key struct{ f, g, op Ref }

const (
	opAnd Ref = 1<<31 + iota
	opMeets
	opMaximal
	opWithout
)

const maxCache = 1 << 24 // entries: 256 MB

func (m *Manager) slot(k key) *entry {
	return &m.cache[hash(uint32(k.f), uint32(k.g), uint32(k.op))&uint32(len(m.cache)-1)]
}

// remember looks for the slot afresh: the cache may have grown since the miss.
func (m *Manager) remember(k key, result Ref) Ref {
	*m.slot(k) = entry{k, result}
	return result
}

func (m *Manager) resizeCache(entries int) {
	m.cache, m.resized = zeroed(m.cache, entries), m.steps
}

// adaptCache enlarges a cache that has been overwritten several times. The cache
// also grows with the nodes, but an operation can visit far more pairs of nodes
// than it makes, and would take exponential time if it kept forgetting them.
func (m *Manager) adaptCache() {
	n := len(m.cache)
	if m.steps-m.resized > 4*uint64(n) && n < min(maxCache, 64*len(m.nodes), 1<<18+2*len(m.nodes)) {
		m.resizeCache(2 * n)
	}
}
