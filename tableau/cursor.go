package tableau

import (
	"context"
	"errors"
	"iter"
	"math/big"
	"slices"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/engine"
)

// ErrStale reports that a cursor cannot go on, because axioms were removed or are now read differently.
var ErrStale = errors.New("the knowledge base changed while its explanations were being listed; collect them before editing")

// An AxiomSet is an explanation, with the probability that all of it is true, or a repair, with the
// probability that all of it is false.
type AxiomSet struct {
	Axioms []kb.ID // ascending
	P      float64
}

// A Cursor finds sets of axioms one at a time. They are those of the knowledge base as it was when the
// cursor was made. It needs no closing.
type Cursor struct {
	next   func(context.Context) (ids []kb.ID, found bool, err error)
	weight func(kb.ID) float64
	ranked bool    // the sets come likeliest first
	last   float64 // the probability of the one before
}

// Next finds one more set, if there is one. After an error it may be called again, and loses nothing.
func (c *Cursor) Next(ctx context.Context) (set AxiomSet, found bool, err error) {
	ids, found, err := c.next(ctx)
	if !found || err != nil {
		return AxiomSet{}, false, err
	}
	set = AxiomSet{Axioms: ids, P: 1}
	for _, id := range ids {
		set.P *= c.weight(id)
	}
	if c.ranked {
		set.P = min(set.P, c.last) // rounding must not make a tie look like a rise
		c.last = set.P
	}
	return set, true, nil
}

// BestExplanations gives the explanations of q, the likeliest first, and of equally likely ones the shortest.
// Unlike [Reasoner.Explanations] it has to build the whole formula before it can give one.
func (r *Reasoner) BestExplanations(q kb.Expr) *Cursor {
	p := r.follow().p
	return r.rank(q, r.pinpointing(), (*bdd.Manager).MinimalSets, func(id kb.ID) float64 { return p[id] })
}

// Repairs gives the minimal sets of uncertain axioms without which q does not follow, the likeliest to be
// false first. There are none if the certain axioms entail q, and the empty set is the only one if q does
// not follow at all.
func (r *Reasoner) Repairs(q kb.Expr) *Cursor {
	p := r.follow().p
	in := r.scopeOf(func(_ kb.ID, a *kb.Axiom) engine.Status { return variableIf(a.Probability() < 1) })
	return r.rank(q, in, (*bdd.Manager).MinimalRemovals, func(id kb.ID) float64 { return 1 - p[id] })
}

func variableIf(condition bool) engine.Status {
	if condition {
		return engine.Uncertain
	}
	return engine.Certain
}

// CountExplanations returns the number of explanations of q, without listing them.
func (r *Reasoner) CountExplanations(ctx context.Context, q kb.Expr) (*big.Int, error) {
	family, _, err := r.family(ctx, q, r.pinpointing(), (*bdd.Manager).MinimalSets)
	if err != nil {
		return nil, err
	}
	return family.Count(ctx)
}

// A reading takes a family of sets from a formula.
type reading func(*bdd.Manager, bdd.Ref) *bdd.Family

// family reads sets off the formula of q. Variable v in them stands for axioms[v].
func (r *Reasoner) family(ctx context.Context, q kb.Expr, in scope, read reading) (family *bdd.Family, axioms []kb.ID, err error) {
	frozen, err := r.worlds(ctx, q, in)
	if err != nil {
		return nil, nil, err
	}
	defer bdd.Recover(&err)
	w := frozen.thaw(ctx, r.MaxNodes)
	return read(w.M, w.F), w.Axioms, nil
}

// rank lists a family by falling product of weights.
func (r *Reasoner) rank(q kb.Expr, in scope, read reading, weight func(kb.ID) float64) *Cursor {
	// Each member costs a little more than rounding does, so that the shorter of two equal sets wins.
	const toll = 1 - 1e-14
	then := r.follow()
	var sets *pager
	return &Cursor{weight: weight, ranked: true, last: 1, next: func(ctx context.Context) ([]kb.ID, bool, error) {
		if sets == nil {
			in, err := r.asOf(then, in)
			if err != nil {
				return nil, false, err
			}
			family, axioms, err := r.family(ctx, q, in, read)
			if err != nil {
				return nil, false, err
			}
			weights := make([]float64, len(axioms))
			for v, id := range axioms {
				weights[v] = weight(id) * toll
			}
			sets = &pager{sets: family.Best(weights), axioms: axioms}
		}
		return sets.next(ctx)
	}}
}

// asOf makes a scope of an earlier state fit for use now, by hiding the axioms added since.
func (r *Reasoner) asOf(then *state, in scope) (scope, error) {
	switch now := r.follow(); {
	case now == then:
		return in, nil
	case now.epoch != then.epoch:
		return scope{}, ErrStale
	}
	return scope{func(id kb.ID) engine.Status {
		if int(id) >= len(then.p) {
			return engine.Absent
		}
		return in.view(id)
	}, new(cache)}, nil
}

// A pager hands out a sequence of sets on demand. It runs the sequence again for each page, and doubles the
// page, which at most doubles the work. A coroutine would have to be stopped, and cursors are just dropped.
type pager struct {
	sets   iter.Seq[[]bdd.Var]
	axioms []kb.ID
	page   [][]bdd.Var
	read   int // the sets in all pages so far
	done   bool
}

func (p *pager) next(ctx context.Context) ([]kb.ID, bool, error) {
	if len(p.page) == 0 && !p.done {
		if err := p.turn(ctx); err != nil {
			return nil, false, err
		}
	}
	if len(p.page) == 0 {
		return nil, false, nil
	}
	ids := make([]kb.ID, len(p.page[0]))
	for i, v := range p.page[0] {
		ids[i] = p.axioms[v]
	}
	slices.Sort(ids)
	p.page[0], p.page = nil, p.page[1:]
	return ids, true, nil
}

func (p *pager) turn(ctx context.Context) error {
	const firstPage = 4
	skip := p.read
	for set := range p.sets {
		if ctx.Err() != nil {
			p.page = nil
			return context.Cause(ctx)
		}
		if skip--; skip < 0 {
			p.page = append(p.page, set)
		}
		if len(p.page) == max(firstPage, p.read) {
			p.read += len(p.page)
			return nil
		}
	}
	p.done = true
	return nil
}
