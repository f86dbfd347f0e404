package tableau

import (
	"cmp"
	"context"
	"encoding/binary"
	"math/rand/v2"
	"slices"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/engine"
)

// LearnOptions steer [Reasoner.Learn]. Every field may be left zero.
type LearnOptions struct {
	Tolerance  float64 // stop when an iteration gains less log-likelihood than this; 1e-9 by default
	Iterations int     // the most for each start; 1000 by default
	Restarts   int     // random starts to try, besides the present probabilities
	Seed       uint64  // of those starts
	Tunable    []kb.ID // the axioms that may change; nil means all that have a stated probability
}

// An Estimate is a probability for an axiom.
type Estimate struct {
	Axiom kb.ID
	P     float64
}

// A Fit is the outcome of learning, from the start that did best.
type Fit struct {
	Probabilities []Estimate // for the tunable axioms on which some example depends, by ID
	LogLikelihood float64
	History       []float64 // the log-likelihood at the start and after each iteration; it never falls
	Converged     bool      // false if the iterations ran out first

	// The examples, by index, that no probabilities can satisfy. They are left out of the likelihood.
	ImpossiblePositives, ImpossibleNegatives []int
}

// Learn looks for the probabilities under which the positive events are likeliest to happen and the negative
// ones not to, each in a world drawn afresh. It uses expectation-maximisation, which finds a local optimum.
// It does not change the knowledge base.
func (r *Reasoner) Learn(ctx context.Context, positives, negatives []Event, o LearnOptions) (Fit, error) {
	chosen := slices.Sorted(slices.Values(o.Tunable))
	tunable := func(id kb.ID) bool {
		if o.Tunable == nil {
			return len(r.kb.Axiom(id).Probabilities) > 0
		}
		return holds(chosen, id)
	}
	events := slices.Clone(positives)
	for _, e := range negatives {
		events = append(events, Not(e))
	}
	examples, impossible, err := r.examples(ctx, events, r.scopeOf(func(id kb.ID, a *kb.Axiom) engine.Status {
		if tunable(id) {
			return engine.Uncertain
		}
		return statusOf(a.Probability())
	}))
	if err != nil {
		return Fit{}, err
	}
	fit, err := newTrainer(examples, r.state.p, tunable).best(ctx, o)
	for _, i := range impossible {
		if i < len(positives) {
			fit.ImpossiblePositives = append(fit.ImpossiblePositives, i)
		} else {
			fit.ImpossibleNegatives = append(fit.ImpossibleNegatives, i-len(positives))
		}
	}
	return fit, err
}

// examples builds the diagram of each event once. Events with the same diagram become one example, since
// data about many individuals tends to ask the same few things of the rules.
func (r *Reasoner) examples(ctx context.Context, events []Event, in scope) (examples []example, impossible []int, err error) {
	known, err := r.worldsOfEach(ctx, AllOf(events...).queries(nil), in)
	if err != nil {
		return nil, nil, err
	}
	defer bdd.Recover(&err)
	index := map[string]int{}
	for i, e := range events {
		j, err := r.join(ctx, e, known, in)
		if err = cmp.Or(err, context.Cause(ctx)); err != nil {
			return nil, nil, err
		}
		known = known[len(e.queries(nil)):]
		f := j.evaluate(e)
		if f == bdd.False {
			impossible = append(impossible, i)
			continue
		}
		d := freezeOver(j.m, f, j.axioms)
		key := spelling(d)
		if _, seen := index[key]; !seen {
			index[key], examples = len(examples), append(examples, example{diagram: d})
		}
		examples[index[key]].count++
	}
	return examples, impossible, nil
}

// spelling returns a text that only diagrams of the same function share.
func spelling(d *bdd.Diagram) string {
	text := binary.AppendVarint(nil, int64(d.Root()))
	for n := range d.Len() {
		v, lo, hi := d.Node(n)
		for _, field := range [...]int{int(v), lo, hi} {
			text = binary.AppendVarint(text, int64(field))
		}
	}
	return string(text)
}

// best climbs from each start, and keeps the highest summit.
func (t *trainer) best(ctx context.Context, o LearnOptions) (best Fit, err error) {
	tolerance, iterations := cmp.Or(o.Tolerance, 1e-9), cmp.Or(o.Iterations, 1000)
	present := t.estimates()
	starts := [][]Estimate{present}
	// The iteration never leaves 0 or 1, so such values are also tried from the middle.
	inside := slices.Clone(present)
	for i, e := range inside {
		if statusOf(e.P) != engine.Uncertain {
			inside[i].P = 0.5
		}
	}
	if !slices.Equal(inside, present) {
		starts = append(starts, inside)
	}
	random := rand.New(rand.NewPCG(o.Seed, 0))
	for n := range len(starts) + max(o.Restarts, 0) {
		start := inside
		if n < len(starts) {
			start = starts[n]
		} else {
			for i := range start {
				start[i].P = 0.05 + 0.9*random.Float64()
			}
		}
		fit, err := t.climb(ctx, start, tolerance, iterations)
		if err != nil {
			return Fit{}, err
		}
		if n == 0 || fit.LogLikelihood > best.LogLikelihood {
			best = fit
		}
	}
	return best, nil
}
