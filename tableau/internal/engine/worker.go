package engine

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/circuit"
	"tornado/tableau/internal/graph"
	"tornado/tableau/internal/horn"
	"tornado/tableau/internal/normal"
	"tornado/tableau/internal/search"
)

// A worker refutes denials. It only reads the engine, and keeps its own memory between them.
type worker struct {
	e      *Engine
	cone   horn.Cone
	labels circuit.Evaluation
}

func (e *Engine) worker(i int) *worker {
	for len(e.workers) <= i {
		e.workers = append(e.workers, &worker{e: e})
	}
	return e.workers[i]
}

// inParallel calls do for each number below n, on all cores, and returns the error of the first that fails.
func (e *Engine) inParallel(n int, do func(w *worker, i int) error) error {
	cores := min(runtime.GOMAXPROCS(0), n)
	errs, panics := make([]error, n), make([]any, cores)
	var next atomic.Int64
	var group sync.WaitGroup
	for core := range cores {
		w := e.worker(core)
		group.Go(func() {
			defer func() { panics[core] = recover() }()
			for i := int(next.Add(1) - 1); i < n; i = int(next.Add(1) - 1) {
				if errs[i] = do(w, i); errs[i] != nil {
					next.Store(int64(n))
				}
			}
		})
	}
	group.Wait()
	for _, r := range panics {
		if r != nil {
			panic(r) // where the caller can recover it
		}
	}
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return nil
}

// A verdict is what the saturation can say of the world of all axioms.
type verdict uint8

const (
	unsettled verdict = iota
	refuted
	stands
)

// clashes returns the facts that refute a job whatever its goal.
func (w *worker) clashes(j *job) []horn.Fact {
	s := j.saturation
	var facts []horn.Fact
	if f := s.Find(j.at, normal.Nothing); f != 0 {
		facts = append(facts, f)
	}
	switch {
	case j.whole:
		return append(facts, s.Clashes()...)
	case s.Grouped():
		return s.ClashesWith(s.Find(j.at, j.Goal))
	case s.Guessed() && !w.e.program.Individuals[j.At].Fresh:
		// A guess that ends in a clash leaves no model to show that the goal does not follow.
		return s.ClashesNear(j.At)
	}
	return facts
}

func (w *worker) refuters(j *job) []horn.Fact {
	if f := j.saturation.Find(j.at, j.Goal); f != 0 && j.Goal != normal.Nothing {
		return append(w.clashes(j), f)
	}
	return w.clashes(j)
}

// gather builds the circuit that has a root for any of each list of facts holding.
func (w *worker) gather(ctx context.Context, j *job, view View, lists ...[]horn.Fact) ([]circuit.Gate, error) {
	w.cone.Start(j.saturation, view)
	roots := make([]circuit.Gate, len(lists))
	for i, facts := range lists {
		roots[i] = w.cone.Any(facts...)
	}
	return roots, w.cone.Finish(ctx)
}

// judge says for each list of facts whether one of them holds in the world of all axioms that are not absent.
func (w *worker) judge(ctx context.Context, j *job, view View, lists ...[]horn.Fact) ([]verdict, error) {
	verdicts := make([]verdict, len(lists))
	if view == nil && !j.saturation.Guessed() {
		for i, facts := range lists {
			if verdicts[i] = stands; len(facts) > 0 {
				verdicts[i] = refuted
			}
		}
		return verdicts, nil
	}
	roots, err := w.gather(ctx, j, view, lists...)
	if err == nil {
		err = w.decideCone(ctx, roots...)
	}
	for i := 0; i < len(roots) && err == nil; i++ {
		verdicts[i] = w.verdict(roots[i])
	}
	return verdicts, err
}

func (w *worker) decideCone(ctx context.Context, roots ...circuit.Gate) error {
	w.cone.Plan(nil, roots...)
	return w.labels.Decide(ctx, &w.cone.Circuit)
}

func (w *worker) verdict(root circuit.Gate) verdict {
	switch sure, possible := w.labels.Label(root); {
	case sure == bdd.True:
		return refuted
	case possible == bdd.False:
		return stands
	}
	return unsettled
}

func (w *worker) tableau(ctx context.Context, j *job, view View, mode search.Mode) *graph.Tableau {
	t := graph.New(ctx, w.e.program, view, mode, w.e.MaxNodes)
	d, relevant := j.Denial, normal.Everything()
	if !j.thorough {
		relevant = w.e.program.RelevantTo(d.Goal)
	}
	if j.reading {
		d.Goal = normal.Nothing
	}
	if t.Suppose(d, relevant); j.whole {
		t.AddIndividuals()
	}
	return t
}

// decide reports whether a job is refuted in the world of all axioms that are not absent.
func (w *worker) decide(ctx context.Context, j *job, view View) (bool, error) {
	if j.saturation != nil {
		if v, err := w.judge(ctx, j, view, w.refuters(j)); err != nil || v[0] != unsettled {
			return v[0] == refuted, err
		}
	}
	if v, err := w.decideByCases(ctx, j, view); err != nil || v != unsettled {
		return v == refuted, err
	}
	f, err := w.tableau(ctx, j, view, search.Decide).Solve()
	return f == bdd.True, err
}

// prove is decide, with the axioms of a proof.
func (w *worker) prove(ctx context.Context, j *job, view View) (axioms []kb.ID, ok bool, err error) {
	if j.saturation != nil {
		roots, err := w.gather(ctx, j, view, w.refuters(j))
		if err == nil {
			err = w.decideCone(ctx, roots...)
		}
		if err != nil {
			return nil, false, err
		}
		if v := w.verdict(roots[0]); v != unsettled {
			return w.labels.Proof(roots[0]), v == refuted, nil
		}
	}
	_, proof, err := w.search(ctx, j, view)
	for _, c := range proof {
		if c.Axiom != normal.NoAxiom {
			axioms = append(axioms, c.Axiom)
		}
	}
	return axioms, proof != nil, err
}

// search runs the tableau on a job, and returns the clauses that refute it, or nil if it has a model.
func (w *worker) search(ctx context.Context, j *job, view View) (*graph.Tableau, []*search.Clause, error) {
	t := w.tableau(ctx, j, view, search.Prove)
	if f, err := t.Solve(); f != bdd.True || err != nil {
		return t, nil, err
	}
	proof, err := t.Proof()
	return t, proof, err
}
