package engine

import (
	"context"
	"slices"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/graph"
	"tornado/tableau/internal/horn"
	"tornado/tableau/internal/normal"
	"tornado/tableau/internal/search"
)

// A candidate is an individual and a concept that may follow of it.
type candidate struct {
	at      normal.Individual
	goal    normal.Concept
	verdict verdict // refuted if it follows
}

// model returns a model of a job, or nil if there is none. It has the goal wherever that follows.
func (w *worker) model(ctx context.Context, j job, view View) (*graph.Tableau, error) {
	j.reading = true
	t := w.tableau(ctx, &j, view, search.Decide)
	if f, err := t.Solve(); f == bdd.True || err != nil {
		return nil, err
	}
	return t, nil
}

// settle decides the candidates that are unsettled, given the start of a job. Each model that turns up rules
// out all those that it lacks, so few need a search of their own.
func (w *worker) settle(ctx context.Context, j job, view View, model *graph.Tableau, candidates []candidate) error {
	for i := range candidates {
		if model != nil {
			for k := i; k < len(candidates); k++ {
				if c := &candidates[k]; c.verdict == unsettled {
					if inModel, always := model.Has(c.at, c.goal); !inModel {
						c.verdict = stands
					} else if always && i == 0 {
						c.verdict = refuted
					}
				}
			}
		}
		c := &candidates[i]
		if model = nil; c.verdict != unsettled {
			continue
		}
		j.At, j.Goal, j.whole = c.at, c.goal, false
		var err error
		if c.verdict, err = w.decideByCases(ctx, &j, view); err != nil {
			return err
		} else if c.verdict != unsettled {
			continue
		}
		t := w.tableau(ctx, &j, view, search.Decide)
		f, err := t.Solve()
		if err != nil {
			return err
		}
		if c.verdict = refuted; f == bdd.False {
			c.verdict, model = stands, t
		}
	}
	return nil
}

// screen gives candidates the verdicts of the saturation on their facts, and returns that on a job's clashes.
// Unless that one stands, no other that stands can be trusted.
func (w *worker) screen(ctx context.Context, j *job, view View, candidates []candidate, facts []horn.Fact) (verdict, error) {
	lists := make([][]horn.Fact, len(facts), len(facts)+1)
	for i := range facts {
		lists[i] = facts[i : i+1]
	}
	verdicts, err := w.judge(ctx, j, view, append(lists, w.clashes(j))...)
	for i := range candidates {
		if candidates[i].verdict = verdicts[i]; verdicts[i] == stands && verdicts[len(facts)] != stands {
			candidates[i].verdict = unsettled
		}
	}
	return verdicts[len(facts)], err
}

// classesOf returns the named classes that follow of the individual of a job, in a consistent world. It reports
// false if the job has no model, so that all do.
func (w *worker) classesOf(ctx context.Context, j job, view View) (classes []kb.IRI, satisfiable bool, err error) {
	concepts := w.e.program.Concepts
	j.thorough = true // so that each model rules out other classes too
	var candidates []candidate
	clash := unsettled
	if j.saturation != nil {
		var facts []horn.Fact
		for c, f := range j.saturation.Concepts(j.at) {
			if concepts[c].Class != "" {
				candidates, facts = append(candidates, candidate{at: j.At, goal: c}), append(facts, f)
			}
		}
		if clash, err = w.screen(ctx, &j, view, candidates, facts); clash == refuted || err != nil {
			return nil, false, err
		}
	}
	var model *graph.Tableau
	if clash == unsettled {
		if model, err = w.model(ctx, j, view); model == nil {
			return nil, false, err
		}
		for c := range model.Concepts(j.At) {
			if concepts[c].Class != "" && !slices.ContainsFunc(candidates, func(known candidate) bool { return known.goal == c }) {
				candidates = append(candidates, candidate{at: j.At, goal: c})
			}
		}
	}
	err = w.settle(ctx, j, view, model, candidates)
	for _, c := range candidates {
		if c.verdict == refuted {
			classes = append(classes, concepts[c.goal].Class)
		}
	}
	slices.Sort(classes)
	return classes, true, err
}

// holders returns the individuals of which a concept follows, in a consistent world.
func (e *Engine) holders(ctx context.Context, goal normal.Concept, view View) (holders []normal.Individual, err error) {
	j, err := e.wholeJob(ctx)
	if err != nil {
		return nil, err
	}
	w, clash := e.worker(0), unsettled
	var candidates []candidate
	if j.saturation != nil {
		var facts []horn.Fact
		for a, f := range e.saturation.Holders(goal) {
			candidates, facts = append(candidates, candidate{at: a, goal: goal}), append(facts, f)
		}
		if clash, err = w.screen(ctx, j, view, candidates, facts); err != nil {
			return nil, err
		}
	}
	if clash != stands {
		listed := make([]bool, len(e.program.Individuals))
		for _, c := range candidates {
			listed[c.at] = true
		}
		for a, info := range e.program.Individuals {
			if !listed[a] && info.Name != "" {
				candidates = append(candidates, candidate{at: normal.Individual(a), goal: goal})
			}
		}
	}
	var model *graph.Tableau
	if j.Goal = goal; slices.ContainsFunc(candidates, func(c candidate) bool { return c.verdict == unsettled }) {
		if model, err = w.model(ctx, *j, view); err != nil {
			return nil, err
		}
	}
	err = w.settle(ctx, *j, view, model, candidates)
	for _, c := range candidates {
		if c.verdict == refuted {
			holders = append(holders, c.at)
		}
	}
	return holders, err
}

// consistent follows the knowledge base, and reports whether the axioms that are not absent have a model.
func (e *Engine) consistent(ctx context.Context, view View) (bool, error) {
	if err := e.follow(ctx); err != nil {
		return false, err
	}
	inconsistent, err := e.isInconsistent(ctx, view)
	return !inconsistent && err == nil, err
}
