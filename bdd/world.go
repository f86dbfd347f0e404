package bdd

// Eval returns the value of f where each variable v is world[v].
func (m *Manager) Eval(f Ref, world []bool) bool {
	for !f.constant() {
		v, lo, hi := m.Top(f)
		if f = lo; world[v] {
			f = hi
		}
	}
	return f == True
}

// Pick makes f, which must not be False, true in world. It overwrites only the
// variables on one path, and sets each to true if it can.
func (m *Manager) Pick(f Ref, world []bool) {
	for !f.constant() {
		v, lo, hi := m.Top(f)
		world[v] = hi != False
		if f = lo; world[v] {
			f = hi
		}
	}
}

// Maximal returns the true worlds of f to which no variable of the manager can be
// added. Every subset of a true world of f must be true.
func (m *Manager) Maximal(f Ref) Ref { return m.maximal(f, int32(m.vars)-1) }

// maximal is Maximal over the variables from level down.
func (m *Manager) maximal(f Ref, level int32) Ref {
	if f == False || level == leafLevel {
		return f
	}
	k := key{f, Ref(level), opMaximal}
	if e := m.slot(k); e.key == k {
		return e.result
	}
	m.step()
	lo, hi := m.split(f, level)
	with, without := m.maximal(hi, level-1), False
	if lo != hi {
		without = m.AndNot(m.maximal(lo, level-1), hi)
	}
	return m.remember(k, m.decide(level, without, with))
}
