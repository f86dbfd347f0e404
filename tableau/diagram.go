package tableau

import (
	"context"

	"tornado/bdd"
	"tornado/kb"
)

// A Decision is a node of a decision diagram. Node 0 is false, node 1 is true, and children precede parents.
type Decision struct {
	Axiom         kb.ID
	Without, With int     // the nodes that follow
	P             float64 // of the query, from here on
}

// Diagram returns the decision diagram from which the probability of q is read, and the index of its root.
func (r *Reasoner) Diagram(ctx context.Context, q kb.Expr) (decisions []Decision, root int, err error) {
	w, err := r.worlds(ctx, q, r.weighing())
	if err != nil {
		return nil, 0, err
	}
	decisions = make([]Decision, w.Len())
	decisions[bdd.True] = Decision{Without: 1, With: 1, P: 1}
	for n := 2; n < len(decisions); n++ {
		id, lo, hi := w.Node(n)
		p := r.state.p[id]
		decisions[n] = Decision{kb.ID(id), lo, hi, (1-p)*decisions[lo].P + p*decisions[hi].P}
	}
	return decisions, w.Root(), nil
}
