package tableau

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/engine"
)

// worlds are those in which a query follows, frozen for keeping. The diagram's variables are IDs.
type worlds struct {
	*bdd.Diagram
	levels []int32 // the place of each of Vars in the order that the engine found
}

// constants are no world and every world, by their Refs.
var constants = sync.OnceValue(func() [2]worlds {
	m := bdd.New(0)
	return [2]worlds{{Diagram: m.Freeze(bdd.False, nil)}, {Diagram: m.Freeze(bdd.True, nil)}}
})

// freezeOver copies f, in which variable v stands for axioms[v], as a function of IDs.
func freezeOver(m *bdd.Manager, f bdd.Ref, axioms []kb.ID) *bdd.Diagram {
	return m.Freeze(f, func(v bdd.Var) bdd.Var { return bdd.Var(axioms[v]) })
}

func freeze(ctx context.Context, w engine.Worlds) (frozen worlds, err error) {
	if w.F == bdd.False || w.F == bdd.True {
		return constants()[w.F], nil
	}
	defer bdd.Recover(&err)
	w.M.Limit(ctx, 0)
	frozen.Diagram = freezeOver(w.M, w.F, w.Axioms)
	frozen.levels = make([]int32, len(frozen.Vars()))
	for v, id := range w.Axioms {
		if i, used := slices.BinarySearch(frozen.Vars(), bdd.Var(id)); used {
			frozen.levels[i] = int32(w.M.Level(bdd.Var(v)))
		}
	}
	return frozen, nil
}

// thaw rebuilds w in a manager of its own, which is under the given limits; see [bdd.Recover].
func (w worlds) thaw(ctx context.Context, maxNodes int) engine.Worlds {
	ids := w.Vars()
	byLevel := make([]int, len(ids))
	for i := range byLevel {
		byLevel[i] = i
	}
	slices.SortFunc(byLevel, func(i, j int) int { return cmp.Compare(w.levels[i], w.levels[j]) })
	axioms, variables := make([]kb.ID, len(ids)), make([]bdd.Var, len(ids))
	for v, i := range byLevel {
		axioms[v], variables[i] = kb.ID(ids[i]), bdd.Var(v)
	}
	m := bdd.New(len(ids))
	m.Limit(ctx, maxNodes)
	refs := make([]bdd.Ref, w.Len())
	refs[bdd.True] = bdd.True
	for n := 2; n < len(refs); n++ {
		id, lo, hi := w.Node(n)
		i, _ := slices.BinarySearch(ids, id)
		refs[n] = m.Ite(m.Var(variables[i]), refs[hi], refs[lo])
	}
	return engine.Worlds{M: m, F: refs[w.Root()], Axioms: axioms}
}

// include reports whether w has the world of the axioms that are present.
func (w worlds) include(present func(kb.ID) bool) bool {
	n := w.Root()
	for n > int(bdd.True) {
		id, lo, hi := w.Node(n)
		if n = lo; present(kb.ID(id)) {
			n = hi
		}
	}
	return n == int(bdd.True)
}

// worlds returns those in which q follows.
func (r *Reasoner) worlds(ctx context.Context, q kb.Expr, in scope) (worlds, error) {
	return r.recall(ctx, q, in, func() (engine.Worlds, error) { return r.engine.Worlds(ctx, q, in.view) })
}

// inconsistentWorlds returns those that have no model.
func (r *Reasoner) inconsistentWorlds(ctx context.Context, in scope) (worlds, error) {
	return r.recall(ctx, inconsistency(), in, func() (engine.Worlds, error) { return r.engine.Inconsistent(ctx, in.view) })
}

var inconsistency = sync.OnceValue(Inconsistency)

// recall returns the worlds of q, and searches for them only if they are not in the cache.
func (r *Reasoner) recall(ctx context.Context, q kb.Expr, in scope, search func() (engine.Worlds, error)) (worlds, error) {
	if e := r.find(in, q); e != nil {
		return e.worlds[0], nil
	}
	found, err := search()
	if err != nil {
		return worlds{}, err
	}
	return r.remember(ctx, q, in, found)
}

func (r *Reasoner) remember(ctx context.Context, q kb.Expr, in scope, found engine.Worlds) (worlds, error) {
	w, err := freeze(ctx, found)
	if err == nil {
		r.keep(in, &entry{query: q, worlds: []worlds{w}})
	}
	return w, err
}

// find looks in the cache. What is there has no caveats of its own, so those of the query before must go.
// Inconsistency is the exception: it is looked up in the course of other queries.
func (r *Reasoner) find(in scope, q kb.Expr) *entry {
	e := in.cache.find(q)
	if e != nil && !q.Equal(inconsistency()) {
		r.engine.ForgetQuery()
	}
	return e
}

// keep caches what the engine has just found, unless the query has a caveat, which only the engine can repeat.
func (r *Reasoner) keep(in scope, e *entry) {
	if !slices.ContainsFunc(r.Caveats(), func(c Caveat) bool { return len(c.Axioms) == 0 }) {
		in.cache.keep(e)
	}
}

// worldsOfEach is like worlds for many queries, which may repeat. It uses all cores.
func (r *Reasoner) worldsOfEach(ctx context.Context, queries []kb.Expr, in scope) ([]worlds, error) {
	result := make([]worlds, len(queries))
	var missing []kb.Expr
	var places [][]int // where each of the missing stands among the queries
	byHash := map[uint64]int{}
	for i, q := range queries {
		if e := r.find(in, q); e != nil {
			result[i] = e.worlds[0]
		} else if j, ok := byHash[q.Hash()]; ok && missing[j].Equal(q) {
			places[j] = append(places[j], i)
		} else {
			byHash[q.Hash()] = len(missing)
			missing, places = append(missing, q), append(places, []int{i})
		}
	}
	if len(missing) == 0 {
		return result, nil
	}
	return result, r.engine.WorldsOfEach(ctx, missing, in.view, func(j int, found engine.Worlds) error {
		w, err := r.remember(ctx, missing[j], in, found)
		for _, i := range places[j] {
			result[i] = w
		}
		return err
	})
}

// worldsOfEntailed is like worldsOfEach, in the scope of probabilities, for queries that are known to follow
// from all the axioms.
func (r *Reasoner) worldsOfEntailed(ctx context.Context, queries []kb.Expr) ([]worlds, error) {
	if r.follow().certain {
		return slices.Repeat([]worlds{constants()[bdd.True]}, len(queries)), nil
	}
	return r.worldsOfEach(ctx, queries, r.weighing())
}
