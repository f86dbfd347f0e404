package tableau

import (
	"context"
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"tornado/bdd"
	"tornado/kb"
)

// An example is an event that was seen some number of times.
type example struct {
	diagram *bdd.Diagram
	count   float64

	// Under the trainer's current probabilities:
	chance   bdd.Scaled
	gradient []bdd.Scaled
}

// A trainer runs expectation-maximisation (Bellodi and Riguzzi's EMBLEM, as EDGE applies it to axioms).
type trainer struct {
	examples []example
	tuned    []kb.ID   // ascending
	p        []float64 // by ID
	nodes    int       // in all the examples

	// By ID: how many examples depend on the axiom, and in how many of those it is expected to be true.
	trials, successes []float64
}

func newTrainer(examples []example, p []float64, tunable func(kb.ID) bool) *trainer {
	t := &trainer{examples: examples, p: slices.Clone(p), trials: make([]float64, len(p)), successes: make([]float64, len(p))}
	for i, e := range examples {
		examples[i].gradient = make([]bdd.Scaled, len(e.diagram.Vars()))
		t.nodes += e.diagram.Len()
		for _, v := range e.diagram.Vars() {
			t.trials[v] += e.count
		}
	}
	for id, n := range t.trials {
		if n > 0 && tunable(kb.ID(id)) {
			t.tuned = append(t.tuned, kb.ID(id))
		}
	}
	return t
}

func (t *trainer) estimates() []Estimate {
	estimates := make([]Estimate, len(t.tuned))
	for i, id := range t.tuned {
		estimates[i] = Estimate{id, t.p[id]}
	}
	return estimates
}

// climb iterates from one start. A start that rules out an example has a log-likelihood of −∞.
func (t *trainer) climb(ctx context.Context, start []Estimate, tolerance float64, iterations int) (Fit, error) {
	for _, e := range start {
		t.p[e.Axiom] = e.P
	}
	fit := Fit{LogLikelihood: math.Inf(-1)}
	for {
		likelihood := t.evaluate(ctx)
		if ctx.Err() != nil {
			return Fit{}, context.Cause(ctx)
		}
		gain := likelihood - fit.LogLikelihood
		if gain >= 0 { // only rounding can make it fall, and then the step is not taken
			fit = Fit{Probabilities: t.estimates(), LogLikelihood: likelihood, History: append(fit.History, likelihood)}
		}
		if fit.Converged = !(gain >= tolerance) || gain == 0; fit.Converged || len(fit.History) > iterations {
			return fit, nil
		}
		t.maximise()
	}
}

// evaluate returns the log-likelihood, and leaves each example's gradient. The examples are shared among the
// cores but summed in order, so that the result does not depend on how many there are.
func (t *trainer) evaluate(ctx context.Context) (likelihood float64) {
	const batch, nodesWorthACore = 16, 4096
	var taken atomic.Int64
	work := func() {
		for ctx.Err() == nil {
			first := int(taken.Add(batch)) - batch
			if first >= len(t.examples) {
				return
			}
			for i := first; i < min(first+batch, len(t.examples)); i++ {
				e := &t.examples[i]
				e.chance = e.diagram.Gradient(t.p, e.gradient)
			}
		}
	}
	var others sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0)-1, t.nodes/nodesWorthACore) {
		others.Go(work)
	}
	work()
	others.Wait()
	for _, e := range t.examples {
		likelihood += e.count * min(0, e.chance.Log())
	}
	return likelihood
}

// maximise sets each probability to the share of its examples in which the axiom is expected to be true.
// Counting the other examples too would reach the same optimum, but more slowly.
func (t *trainer) maximise() {
	for _, id := range t.tuned {
		t.successes[id] = 0
	}
	for _, e := range t.examples {
		for i, v := range e.diagram.Vars() {
			t.successes[v] += e.count * posterior(t.p[v], e.gradient[i].Div(e.chance))
		}
	}
	for _, id := range t.tuned {
		t.p[id] = min(1, t.successes[id]/t.trials[id])
	}
}

// posterior returns the probability of an axiom given an example, from its prior and the derivative by it of
// the example's log-probability.
func posterior(p float64, slope bdd.Scaled) float64 {
	// An example that settles the axiom gives a difference that should be zero exactly.
	const rounding = 1e-14
	up, down := slope.Mul(bdd.Scale(p)).Float(), slope.Mul(bdd.Scale(1-p)).Float()
	switch {
	case 1-up < rounding:
		return 1
	case 1+down < rounding:
		return 0
	}
	return p + (1-p)*up
}
