package bdd

import (
	"cmp"
	"slices"
)

// Reorder looks for a variable order in which roots have fewer nodes, by Rudell's
// sifting, with an effort proportional to their size. The pinned highest levels
// keep their variables. Like [Manager.Collect] it rewrites roots in place and
// invalidates other Refs, and if it gives up nothing has changed.
func (m *Manager) Reorder(roots []Ref, pinned int) {
	nodes, moved := m.live(roots)
	s := newSifter(m, nodes)
	for _, f := range roots {
		s.cells[moved.ref(f).index()].refs++
	}
	movable, _ := slices.BinarySearch(s.levels, int32(m.vars-pinned))
	s.run(movable)
	nodes, sifted := s.export()

	for i, f := range roots {
		roots[i] = sifted.ref(moved.ref(f))
	}
	m.replace(nodes)
	if m.varAt == nil {
		m.varAt, m.levelOf = make([]Var, m.vars), make([]int32, m.vars)
		for v := range m.vars {
			m.varAt[v], m.levelOf[v] = Var(v), int32(v)
		}
	}
	for rank, r := range s.order {
		v, level := s.rows[r].v, s.levels[rank]
		m.varAt[level], m.levelOf[v] = v, level
	}
}

const (
	siftEffort = 150     // nodes visited for each node held at the start
	siftFloor  = 1 << 22 // nodes that may be visited however few are held
	siftSlack  = 5       // a variable turns back once the size is 1/siftSlack over the best
)

// A sifter holds a copy of the nodes in the form that swapping levels needs:
// counted references, and a table for each variable in use. Keeping those out of
// the manager makes its nodes small and its operations fast.
type sifter struct {
	m      *Manager
	cells  []cell
	free   uint32  // the first unused cell, or 0
	size   int     // cells in use
	rows   []row   // one for each variable in use
	order  []int32 // the row at each rank, from the leaves up
	levels []int32 // the manager's level for each rank
	effort int     // visits left
	moving []uint32
}

// A cell is a node whose level field holds the number of its row.
type cell struct {
	node
	refs uint32
	next uint32 // in its bucket, or among the unused cells
}

// A row is a chained hash table of the cells of one variable.
type row struct {
	v       Var
	rank    int
	count   int
	buckets []uint32
}

func newSifter(m *Manager, nodes []node) *sifter {
	s := &sifter{m: m, cells: make([]cell, len(nodes)), size: len(nodes) - 1}
	s.effort = siftFloor + siftEffort*s.size
	rowAt := make([]int32, m.vars) // at first, the number of nodes
	for _, n := range nodes[1:] {
		rowAt[n.level]++
	}
	for level, count := range rowAt {
		if count > 0 {
			r := len(s.rows)
			rowAt[level] = int32(r)
			s.rows = append(s.rows, row{v: m.variable(int32(level)), rank: r, buckets: make([]uint32, 2)})
			s.order, s.levels = append(s.order, int32(r)), append(s.levels, int32(level))
		}
	}
	s.cells[0].level = leafLevel
	for i := 1; i < len(nodes); i++ {
		m.pollAt(i)
		n := nodes[i]
		s.cells[i].node = node{rowAt[n.level], s.hold(n.lo), s.hold(n.hi)}
		s.link(uint32(i))
	}
	return s
}

// run sifts the variables of the lowest ranks, the widest first, and again while
// that pays.
func (s *sifter) run(ranks int) {
	rows := slices.Clone(s.order[:ranks])
	for {
		before := s.size
		slices.SortStableFunc(rows, func(a, b int32) int { return cmp.Compare(s.rows[b].count, s.rows[a].count) })
		for _, r := range rows {
			if s.effort <= 0 {
				return
			}
			s.sift(&s.rows[r], ranks)
		}
		if s.size >= before-before/10 {
			return
		}
	}
}

// sift tries r at each rank in reach, nearer end first, and leaves it at the best.
func (s *sifter) sift(r *row, ranks int) {
	start, best, bestSize := r.rank, r.rank, s.size
	ends := [2]int{0, ranks - 1}
	if start > ranks/2 {
		ends = [2]int{ranks - 1, 0}
	}
	for _, end := range ends {
		for r.rank != start {
			s.move(r, start)
		}
		for r.rank != end && s.effort > 0 && s.size <= bestSize+bestSize/siftSlack+2 {
			if s.move(r, end); s.size < bestSize {
				best, bestSize = r.rank, s.size
			}
		}
	}
	for r.rank != best {
		s.move(r, best)
	}
}

// move takes r one rank towards the given one.
func (s *sifter) move(r *row, towards int) {
	if towards > r.rank {
		s.swap(r.rank)
	} else {
		s.swap(r.rank - 1)
	}
}

// swap exchanges the variable y at rank with the variable x above it. A cell of x
// that has a child in y is rewritten in place, so its parents need no change.
func (s *sifter) swap(rank int) {
	x, y := s.order[rank+1], s.order[rank]
	s.order[rank], s.order[rank+1] = x, y
	s.rows[x].rank, s.rows[y].rank = rank, rank+1

	upper := &s.rows[x]
	if len(upper.buckets) > 8*(upper.count+1) {
		s.rehash(upper, len(upper.buckets)/4)
	}
	s.moving = s.moving[:0]
	for b := range upper.buckets {
		s.visit()
		for link := &upper.buckets[b]; *link != 0; {
			c := &s.cells[*link]
			if s.cells[c.lo.index()].level == y || s.cells[c.hi.index()].level == y {
				s.moving = append(s.moving, *link)
				*link = c.next
			} else {
				link = &c.next
			}
		}
	}
	upper.count -= len(s.moving)
	for _, i := range s.moving {
		s.visit()
		old := s.cells[i].node
		f00, f01 := s.split(old.lo, y)
		f10, f11 := s.split(old.hi, y)
		lo, hi := s.decide(x, f00, f10), s.decide(x, f01, f11)
		s.cells[i].node = node{y, lo, hi}
		s.link(i)
		s.release(old.lo)
		s.release(old.hi)
	}
}

func (s *sifter) visit() {
	if s.effort--; s.effort%pollEvery == 0 {
		s.m.poll()
	}
}

func (s *sifter) split(f Ref, r int32) (lo, hi Ref) {
	if c := &s.cells[f.index()]; c.level == r {
		return c.lo ^ f.sign(), c.hi ^ f.sign()
	}
	return f, f
}

// decide is Manager.decide for cells. The caller owns one reference to the result.
func (s *sifter) decide(r int32, lo, hi Ref) Ref {
	if lo == hi {
		return s.hold(lo)
	}
	sign := lo.sign()
	n := node{r, lo ^ sign, hi ^ sign}
	i := *s.bucket(n)
	for i != 0 && s.cells[i].node != n {
		i = s.cells[i].next
	}
	if i == 0 {
		if i = s.free; i != 0 {
			s.free = s.cells[i].next
		} else {
			i = uint32(len(s.cells))
			s.cells = append(s.cells, cell{})
		}
		s.cells[i] = cell{node: node{r, s.hold(n.lo), s.hold(n.hi)}}
		s.link(i)
		s.size++
	}
	return s.hold(Ref(i)<<1 | sign)
}

func (s *sifter) hold(f Ref) Ref {
	s.cells[f.index()].refs++
	return f
}

// release drops one reference to f, and frees its cell if that was the last.
func (s *sifter) release(f Ref) {
	i := f.index()
	c := &s.cells[i]
	if c.refs--; c.refs > 0 || f.constant() {
		return
	}
	link := s.bucket(c.node)
	for *link != i {
		link = &s.cells[*link].next
	}
	*link, c.next, s.free = c.next, s.free, i
	s.rows[c.level].count--
	s.size--
	s.release(c.lo)
	s.release(c.hi)
}

func (s *sifter) bucket(n node) *uint32 {
	buckets := s.rows[n.level].buckets
	return &buckets[n.hash()&uint32(len(buckets)-1)]
}

// link enters a cell in its row.
func (s *sifter) link(i uint32) {
	r := &s.rows[s.cells[i].level]
	if r.count++; r.count > len(r.buckets) {
		s.rehash(r, 2*len(r.buckets))
	}
	s.push(i)
}

func (s *sifter) push(i uint32) {
	head := s.bucket(s.cells[i].node)
	s.cells[i].next, *head = *head, i
}

func (s *sifter) rehash(r *row, buckets int) {
	old := r.buckets
	r.buckets = make([]uint32, buckets)
	for b, i := range old {
		s.m.pollAt(b)
		for i != 0 {
			next := s.cells[i].next
			s.push(i)
			i = next
		}
	}
}

// export returns the cells as a manager's nodes.
func (s *sifter) export() ([]node, renumbering) {
	moved := make(renumbering, len(s.cells))
	nodes := append(make([]node, 0, s.size+1), node{level: leafLevel})
	for rank, r := range s.order {
		for _, i := range s.rows[r].buckets {
			for ; i != 0; i = s.cells[i].next {
				s.m.pollAt(len(nodes))
				moved[i] = uint32(len(nodes))
				nodes = append(nodes, node{s.levels[rank], moved.ref(s.cells[i].lo), moved.ref(s.cells[i].hi)})
			}
		}
	}
	return nodes, moved
}
