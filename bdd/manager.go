package bdd

import (
	"context"
	"fmt"
)

// A Ref is a Boolean function held by a [Manager].
type Ref uint32 // the index of a node, and below it one bit that negates it

// The constant functions are the same in every manager.
const (
	False Ref = 0
	True  Ref = 1
)

// Not returns the negation of f.
func (f Ref) Not() Ref { return f ^ 1 }

func (f Ref) index() uint32  { return uint32(f >> 1) }
func (f Ref) sign() Ref      { return f & 1 }
func (f Ref) constant() bool { return f <= True }

// A Var is a variable, numbered from 0.
type Var int32

// A node is a decision on the variable at one level. Its lo edge is never
// negated, so the sign of a Ref is its value in the empty world. Children always
// have lower indices than their parents.
type node struct {
	level  int32
	lo, hi Ref
}

const (
	leafLevel = -1
	minTable  = 32 // slots of the unique table in a fresh manager
)

// A Manager owns a set of functions over the same ordered variables. It is not
// safe for concurrent use, except as the source of [Manager.Import].
type Manager struct {
	nodes []node // nodes[0] is the leaf

	// unique finds a node by its content, with linear probing. The bits of a slot
	// that the node's index does not need hold bits of its hash, so that most
	// mismatches are seen without fetching the node.
	unique []uint32
	full   int // at this many nodes unique must be rebuilt; 0 if it is stale

	cache   []entry
	steps   uint64 // work done, in cache misses and nodes visited
	resized uint64 // steps when the cache was last resized

	vars    int
	levelOf []int32 // nil while every variable's level is its number
	varAt   []Var   // the inverse of levelOf

	ctx      context.Context // nil if there is no limit
	maxNodes int
	lastStep uint64 // 0 if work is not limited

	walker walker
}

// New returns a manager for the variables 0 to vars-1. A variable with a higher
// number is nearer the root.
func New(vars int) *Manager {
	// One allocation serves a manager that stays small.
	small := new(struct {
		Manager
		nodes  [minTable / 2]node
		unique [minTable]uint32
		cache  [minTable / 2]entry
	})
	m := &small.Manager
	m.nodes, m.unique, m.cache = small.nodes[:], small.unique[:], small.cache[:]
	m.maxNodes = mostNodes
	m.Reset(vars)
	return m
}

// Reset forgets every function and the variable order, and keeps the limit and
// the memory. It takes constant time.
func (m *Manager) Reset(vars int) {
	m.vars, m.levelOf, m.varAt = vars, nil, nil
	m.nodes = append(m.nodes[:0], node{level: leafLevel})
	m.unique, m.full = zeroed(m.unique, minTable), minTable/2
	m.resizeCache(minTable / 2)
}

// zeroed returns n zero elements, in the memory of s if that is large enough.
func zeroed[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	s = s[:n]
	clear(s)
	return s
}

// Vars returns the number of variables.
func (m *Manager) Vars() int { return m.vars }

// Nodes returns the number of decision nodes held, unused ones included.
func (m *Manager) Nodes() int { return len(m.nodes) - 1 }

// Level returns the place of v in the order, which is v until [Manager.Reorder].
func (m *Manager) Level(v Var) int {
	if uint(v) >= uint(m.vars) {
		panic(fmt.Sprintf("bdd: variable %d in a manager of %d", v, m.vars))
	}
	if m.levelOf == nil {
		return int(v)
	}
	return int(m.levelOf[v])
}

func (m *Manager) variable(level int32) Var {
	if m.varAt == nil || level == leafLevel {
		return Var(level)
	}
	return m.varAt[level]
}

// Var returns the function that is true when v is.
func (m *Manager) Var(v Var) Ref { return m.intern(node{int32(m.Level(v)), False, True}) }

// Top returns the variable at the root of f, and f with it false and true. For a
// constant it returns -1, f and f.
func (m *Manager) Top(f Ref) (v Var, lo, hi Ref) {
	n := m.open(f)
	return m.variable(n.level), n.lo, n.hi
}

func (m *Manager) level(f Ref) int32 { return m.nodes[f.index()].level }

// open returns the root of f with the sign of f pushed into its edges.
func (m *Manager) open(f Ref) node {
	n := m.nodes[f.index()]
	return node{n.level, n.lo ^ f.sign(), n.hi ^ f.sign()}
}

// split returns the cofactors of f on a level at or above its root.
func (m *Manager) split(f Ref, level int32) (lo, hi Ref) {
	if n := m.open(f); n.level == level {
		return n.lo, n.hi
	}
	return f, f
}

// decide returns the function that is hi or lo as the variable at level is true
// or false. Both must lie below that level.
func (m *Manager) decide(level int32, lo, hi Ref) Ref {
	if lo == hi {
		return lo
	}
	sign := lo.sign()
	return m.intern(node{level, lo ^ sign, hi ^ sign}) ^ sign
}

func hash(a, b, c uint32) uint32 {
	h := (uint64(a)<<32 | uint64(b)) * 0x9E3779B97F4A7C15
	return uint32((h ^ h>>32 + uint64(c)) * 0xD6E8FEB86659FD93 >> 32)
}

func (n node) hash() uint32 { return hash(uint32(n.lo), uint32(n.hi), uint32(n.level)) }

// intern returns the one node with the content of n, which it adds if need be.
func (m *Manager) intern(n node) Ref {
	if len(m.nodes) >= m.full {
		m.rebuild()
	}
	h, mask := n.hash(), uint32(len(m.unique)-1)
	i := h & mask
	for ; m.unique[i] != 0; i = (i + 1) & mask {
		if slot := m.unique[i]; (slot^h)&^mask == 0 && m.nodes[slot&mask] == n {
			return Ref(slot&mask) << 1
		}
	}
	index := len(m.nodes)
	if index > m.maxNodes {
		panic(abort{ErrBudget})
	}
	m.nodes = append(m.nodes, n)
	m.unique[i] = h&^mask | uint32(index)
	return Ref(index) << 1
}

// rebuild makes a unique table with room to spare. If it is interrupted the table
// stays marked as stale, and the next intern starts again.
func (m *Manager) rebuild() {
	m.full = 0
	size := minTable
	for size <= 2*len(m.nodes) {
		size *= 2
	}
	if size < 1<<16 {
		size *= 2 // small tables are cheap, and rehashing them often is not
	}
	m.reserve(min(size/2, m.maxNodes+1))
	m.unique = zeroed(m.unique, size)
	unique, mask := m.unique, uint32(size-1)
	for index := 1; index < len(m.nodes); index++ {
		m.pollAt(index)
		h := m.nodes[index].hash()
		i := h & mask
		for unique[i] != 0 {
			i = (i + 1) & mask
		}
		unique[i] = h&^mask | uint32(index)
	}
	m.full = size / 2
	if want := min(size/4, maxCache); len(m.cache) < want {
		m.resizeCache(want)
	}
}

// reserve makes room for n nodes. It copies in pieces because one append of a
// gigabyte could not be interrupted.
func (m *Manager) reserve(n int) {
	if cap(m.nodes) >= n {
		return
	}
	const piece = 1 << 16
	nodes := make([]node, len(m.nodes), n)
	for done := 0; done < len(nodes); done += piece {
		m.pollAt(done)
		copy(nodes[done:min(done+piece, len(nodes))], m.nodes[done:])
	}
	m.nodes = nodes
}
