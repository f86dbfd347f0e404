package tableau

import (
	"context"
	"errors"
	"slices"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/engine"
)

// Explanations gives the minimal sets of axioms from which q follows, each once, in an order that is the
// same on every run. The first costs little more than [Reasoner.Entails].
func (r *Reasoner) Explanations(q kb.Expr) *Cursor {
	const firstSteps, mostFirstNodes = 3, 1 << 22
	x := &explainer{r: r, q: q, then: r.follow(), steps: firstSteps, nodes: min(1<<15+32*r.kb.Len(), mostFirstNodes)}
	return &Cursor{next: x.next, weight: func(id kb.ID) float64 { return x.then.p[id] }}
}

// An explainer takes turns between two methods. Hitting sets give the first few explanations at once, but
// need exponential time to show that there are no more. The formula gives all of them, but may be too large.
// The turns are measured in steps and nodes, not in time, so that the order does not depend on the machine.
type explainer struct {
	r    *Reasoner
	q    kb.Expr
	then *state

	tree  hittingTree
	steps int    // the tree's turn lasts until it has taken this many
	nodes int    // the budget of the formula's next turn
	rest  *pager // once the formula is built
}

func (x *explainer) next(ctx context.Context) ([]kb.ID, bool, error) {
	for x.rest == nil {
		if x.tree.finished() {
			return nil, false, nil
		}
		in, err := x.r.asOf(x.then, x.r.pinpointing())
		if err != nil {
			return nil, false, err
		}
		if x.tree.steps >= x.steps {
			if err := x.tryFormula(ctx, in); err != nil {
				return nil, false, err
			}
			continue
		}
		ids, found, err := x.tree.step(ctx, func(removed []kb.ID) ([]kb.ID, bool, error) {
			return x.r.explain(ctx, x.q, without(in.view, removed))
		})
		if found || err != nil {
			return slices.Clone(ids), found, err
		}
	}
	for {
		ids, found, err := x.rest.next(ctx)
		if !found || !slices.ContainsFunc(x.tree.found, func(given []kb.ID) bool { return slices.Equal(given, ids) }) {
			return ids, found, err
		}
	}
}

func (x *explainer) tryFormula(ctx context.Context, in scope) error {
	const mostNodes = 1 << 26
	defer x.r.tighten(x.nodes)()
	family, axioms, err := x.r.family(ctx, x.q, in, (*bdd.Manager).MinimalSets)
	if errors.Is(err, ErrBudget) {
		x.steps, x.nodes = 16*x.steps, min(4*x.nodes, mostNodes)
		return nil
	}
	if err == nil {
		x.rest = &pager{sets: family.All(), axioms: axioms}
	}
	return err
}

// without returns the world of the axioms in a view, less some that are given in ascending order.
func without(view engine.View, removed []kb.ID) engine.View {
	return func(id kb.ID) engine.Status {
		if view(id) == engine.Absent || holds(removed, id) {
			return engine.Absent
		}
		return engine.Certain
	}
}

// only returns the view in which some axioms, given in ascending order, have a status, and the rest are absent.
func only(ids []kb.ID, status engine.Status) engine.View {
	return func(id kb.ID) engine.Status {
		if holds(ids, id) {
			return status
		}
		return engine.Absent
	}
}

func holds(ascending []kb.ID, id kb.ID) bool {
	_, ok := slices.BinarySearch(ascending, id)
	return ok
}

// explain finds one explanation of q in a world, by shrinking a proof.
func (r *Reasoner) explain(ctx context.Context, q kb.Expr, world engine.View) ([]kb.ID, bool, error) {
	core, entailed, err := r.engine.Core(ctx, q, world)
	if !entailed || err != nil {
		return nil, false, err
	}
	core = slices.Compact(slices.Sorted(slices.Values(core)))
	ids, err := r.shrinkByFormula(ctx, q, core)
	if errors.Is(err, ErrBudget) {
		ids, err = r.shrinkByTrial(ctx, q, core)
	}
	return ids, err == nil, err
}

// shrinkByFormula needs one run of the tableau where trials need one for each axiom. The axioms of a single
// proof have few explanations among them, so their formula is nearly always small.
func (r *Reasoner) shrinkByFormula(ctx context.Context, q kb.Expr, core []kb.ID) ([]kb.ID, error) {
	defer r.tighten(1<<18 + 256*len(core))()
	w, err := r.engine.Worlds(ctx, q, only(core, engine.Uncertain))
	if err != nil {
		return nil, err
	}
	if w.F == bdd.False {
		return nil, errors.New("internal error: the axioms of a proof do not entail its conclusion")
	}
	ids := []kb.ID{}
	for f := w.F; f != bdd.True; { // the path that takes an axiom only when it must
		v, lo, hi := w.M.Top(f)
		if f = lo; lo == bdd.False {
			f, ids = hi, append(ids, w.Axioms[v])
		}
	}
	slices.Sort(ids)
	return ids, nil
}

func (r *Reasoner) shrinkByTrial(ctx context.Context, q kb.Expr, core []kb.ID) ([]kb.ID, error) {
	for i := len(core) - 1; i >= 0; i-- {
		rest := slices.Delete(slices.Clone(core), i, i+1)
		entailed, err := r.engine.Entails(ctx, q, only(rest, engine.Certain))
		if err != nil {
			return nil, err
		}
		if entailed {
			core = rest
		}
	}
	return core, nil
}
