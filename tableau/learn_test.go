package tableau

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"tornado/kb"
	"tornado/tableau/internal/naive"
)

func expectRising(fit Fit) {
	if !slices.IsSorted(fit.History) || fit.History[len(fit.History)-1] != fit.LogLikelihood {
		failf("the log-likelihood goes %v and ends at %v", fit.History, fit.LogLikelihood)
	}
}

// The likelihood is that of the enumerated worlds, and at the end no small step raises it.
func TestLearnAgainstWorlds(t *testing.T) {
	forRandomCases(t, 6, func(x *trial) {
		var tunable []kb.ID
		for i, p := range x.Weights {
			if 0 < p && p < 1 && i%4 != 0 {
				tunable = append(tunable, kb.ID(i))
			}
		}
		var positives, negatives []Event
		var seen []func(naive.World) bool
		impossible, event := 0, x.events()
		for i := range 12 {
			e := event()
			holds := e.holds
			if i%3 == 0 {
				negatives, holds = append(negatives, e.Event), func(w naive.World) bool { return !e.holds(w) }
			} else {
				positives = append(positives, e.Event)
			}
			if x.Sum(holds) == 0 {
				impossible++
			} else {
				seen = append(seen, holds)
			}
		}
		likelihood := func(estimates []Estimate) (sum float64) {
			c := naive.Case{Axioms: x.Axioms, Weights: slices.Clone(x.Weights)}
			for _, e := range estimates {
				if c.Weights[e.Axiom] = e.P; !slices.Contains(tunable, e.Axiom) {
					failf("axiom %d is not tunable", e.Axiom)
				}
			}
			for _, holds := range seen {
				sum += math.Log(c.Sum(holds))
			}
			return sum
		}
		fit := must(x.r.Learn(x.ctx, positives, negatives, LearnOptions{Tunable: append([]kb.ID{}, tunable...), Iterations: 5000}))
		expectRising(fit)
		expectNear("the first likelihood", math.Exp(fit.History[0]), math.Exp(likelihood(nil)))
		expectNear("the last likelihood", math.Exp(fit.LogLikelihood), math.Exp(likelihood(fit.Probabilities)))
		if n := len(fit.ImpossiblePositives) + len(fit.ImpossibleNegatives); n != impossible {
			failf("%d examples are impossible, want %d", n, impossible)
		}
		for i, e := range fit.Probabilities {
			for _, step := range []float64{-0.01, 0.01} {
				moved := slices.Clone(fit.Probabilities)
				if moved[i].P = min(1, max(0, e.P+step)); likelihood(moved) > fit.LogLikelihood+2e-3 {
					failf("%v is likelier than the fit %v", moved, fit.Probabilities)
				}
			}
		}
	})
}

func TestLearnRecoversProbabilities(t *testing.T) {
	run(t, func() {
		// A smoker, a miner or one who is both may cough, and only a cough may send them to the doctor.
		const examples = 5000
		truth := []float64{0.7, 0.2, 0.45}
		text := "0.5 :: subClassOf(smoker, coughs).\n0.5 :: subClassOf(miner, coughs).\n0.5 :: subClassOf(coughs, patient).\n"
		for i := range examples {
			text += fmt.Sprintf("classAssertion(%s, x%d).\n", [...]string{"smoker", "miner", "intersectionOf([smoker, miner])"}[i%3], i)
		}
		k, random := load(text), rand.New(rand.NewPCG(1, 1))
		var events [2][]Event
		for i := range examples {
			draw := func(axiom int) bool { return random.Float64() < truth[axiom] }
			class, holds := "coughs", i%3 != 1 && draw(0) || i%3 != 0 && draw(1)
			if i%2 == 0 {
				class, holds = "patient", holds && draw(2)
			}
			side := &events[map[bool]int{true: 0, false: 1}[holds]]
			*side = append(*side, Holds(ask(k, fmt.Sprintf("classAssertion(%s, x%d)", class, i))))
		}
		fit := must(New(k).Learn(t.Context(), events[0], events[1], LearnOptions{}))
		if expectRising(fit); !fit.Converged || len(fit.Probabilities) != len(truth) {
			failf("got %+v", fit)
		}
		for _, e := range fit.Probabilities {
			if math.Abs(e.P-truth[e.Axiom]) > 0.04 { // about three standard errors
				failf("axiom %d gets %v, want %v", e.Axiom, e.P, truth[e.Axiom])
			}
		}
	})
}

func TestLearnLeavesZeroAndOne(t *testing.T) {
	run(t, func() {
		k := load("0.0 :: classAssertion(a, i).\n1.0 :: classAssertion(b, i).\nclassAssertion(c, i).\nclassAssertion(d, j).")
		is := func(class string) Event { return Holds(ask(k, "classAssertion("+class+", i)")) }
		positives, negatives := []Event{is("a"), is("b"), is("b"), is("b"), is("c"), is("d")}, []Event{is("c"), is("b")}
		for _, c := range []struct {
			tunable            []kb.ID
			want               []Estimate
			positive, negative []int
		}{
			{nil, []Estimate{{0, 1}, {1, 0.75}}, []int{5}, []int{0}},
			{[]kb.ID{2, 3}, []Estimate{{2, 0.5}}, []int{0, 5}, []int{1}},
			{[]kb.ID{}, nil, []int{0, 5}, []int{0, 1}},
		} {
			fit := must(New(k).Learn(t.Context(), positives, negatives, LearnOptions{Tunable: c.tunable}))
			if !slices.Equal(fit.Probabilities, c.want) || !slices.Equal(fit.ImpossiblePositives, c.positive) || !slices.Equal(fit.ImpossibleNegatives, c.negative) {
				failf("tuning %v gives %+v", c.tunable, fit)
			}
		}
	})
}

func TestRestartsEscapeASaddle(t *testing.T) {
	run(t, func() {
		k := load("0.5 :: classAssertion(a, i).\n0.5 :: classAssertion(b, i).")
		justOne := []Event{AnyOf(AllOf(Present(0), Not(Present(1))), AllOf(Present(1), Not(Present(0))))}
		learn := func(o LearnOptions) Fit { return must(New(k).Learn(t.Context(), justOne, nil, o)) }
		expectNear("the likelihood at the saddle", math.Exp(learn(LearnOptions{}).LogLikelihood), 0.5)
		if fit := learn(LearnOptions{Restarts: 2, Seed: 7}); fit.LogLikelihood < -1e-6 || !reflect.DeepEqual(fit, learn(LearnOptions{Restarts: 2, Seed: 7})) {
			failf("with restarts: %+v", fit)
		}
		if fit := learn(LearnOptions{Restarts: 1, Iterations: 1}); fit.Converged || len(fit.History) != 2 {
			failf("with one iteration: %+v", fit)
		}
	})
}

func TestResultsDoNotDependOnTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	run(t, func() {
		k := diamonds(50)
		var events [2][]Event
		for from := range 50 {
			for to := from + 1; to <= 50; to += 5 {
				side := &events[min(1, (from*to)%4)]
				*side = append(*side, Holds(ask(k, fmt.Sprintf("subClassOf(b%d, b%d)", from, to))))
			}
		}
		results := func(cores int) (Fit, []Answer, Hierarchy) {
			runtime.GOMAXPROCS(cores)
			return must(New(k).Learn(t.Context(), events[1], events[0], LearnOptions{Iterations: 5})),
				must(New(k).Answers(t.Context(), ask(k, "subClassOf(b0, C)"))), must(New(k).Hierarchy(t.Context()))
		}
		fit, answers, hierarchy := results(1)
		if f, a, h := results(4); !reflect.DeepEqual(f, fit) || !reflect.DeepEqual(a, answers) || !reflect.DeepEqual(h, hierarchy) {
			failf("one core and four disagree")
		}
	})
}
