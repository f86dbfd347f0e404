package engine

import (
	"context"
	"slices"

	"tornado/bdd"
	"tornado/kb"
)

// Worlds is a monotone set of worlds, in a manager of its own whose variable v is the axiom Axioms[v].
type Worlds struct {
	M      *bdd.Manager
	F      bdd.Ref
	Axioms []kb.ID
}

func constant(all bool) Worlds {
	if all {
		return Worlds{M: bdd.New(0), F: bdd.True}
	}
	return Worlds{M: bdd.New(0)}
}

// compact returns a copy with only the nodes and the variables that w uses, numbered by level.
func (w Worlds) compact(ctx context.Context) Worlds {
	if w.F <= bdd.True {
		return constant(w.F == bdd.True)
	}
	support := w.M.Support(w.F)
	slices.SortFunc(support, func(a, b bdd.Var) int { return w.M.Level(a) - w.M.Level(b) })
	axioms, renamed := make([]kb.ID, len(support)), make([]bdd.Var, len(w.Axioms))
	for i, v := range support {
		axioms[i], renamed[v] = w.Axioms[v], bdd.Var(i)
	}
	return w.copy(ctx, axioms, func(v bdd.Var) bdd.Var { return renamed[v] })
}

// clone only reads w, which must be compact or have no manager.
func (w Worlds) clone(ctx context.Context) Worlds {
	if w.F <= bdd.True {
		return constant(w.F == bdd.True)
	}
	return w.copy(ctx, slices.Clone(w.Axioms), nil)
}

func (w Worlds) copy(ctx context.Context, axioms []kb.ID, rename func(bdd.Var) bdd.Var) Worlds {
	m := bdd.New(len(axioms))
	m.Limit(ctx, 0)
	f := m.Import(w.M, w.F, rename)
	m.Limit(context.Background(), 0)
	return Worlds{m, f, axioms}
}

// Join returns several sets of worlds in one manager, whose variable v is axioms[v]. It only reads them.
func Join(ctx context.Context, maxNodes int, parts ...Worlds) (m *bdd.Manager, fs []bdd.Ref, axioms []kb.ID, err error) {
	defer bdd.Recover(&err)
	axioms = interleave(parts)
	varOf := make(map[kb.ID]bdd.Var, len(axioms))
	for v, id := range axioms {
		varOf[id] = bdd.Var(v)
	}
	m, fs = bdd.New(len(axioms)), make([]bdd.Ref, len(parts))
	m.Limit(ctx, maxNodes)
	for i, w := range parts {
		if fs[i] = w.F; w.F > bdd.True {
			fs[i] = m.Import(w.M, w.F, func(v bdd.Var) bdd.Var { return varOf[w.Axioms[v]] })
		}
	}
	return m, fs, axioms, nil
}

// interleave merges the variable orders of the parts. An axiom that is new goes right above the last known one
// below it, so that what belongs together stays together (Fujii, Ootomo and Hori, ICCAD 1993).
func interleave(parts []Worlds) []kb.ID {
	const end kb.ID = -1 // closes the ring
	above, below := map[kb.ID]kb.ID{end: end}, map[kb.ID]kb.ID{end: end}
	known := func(id kb.ID) bool { _, ok := above[id]; return ok }
	for _, w := range parts {
		last := below[end]
		if i := slices.IndexFunc(w.Axioms, known); i >= 0 {
			last = below[w.Axioms[i]]
		}
		for _, id := range w.Axioms {
			if !known(id) {
				next := above[last]
				above[last], below[id], above[id], below[next] = id, last, next, id
			}
			last = id
		}
	}
	axioms := make([]kb.ID, 0, len(above)-1)
	for id := above[end]; id != end; id = above[id] {
		axioms = append(axioms, id)
	}
	return axioms
}
