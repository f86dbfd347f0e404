package engine

import (
	"context"
	"errors"
	"slices"

	"tornado/kb"
	"tornado/tableau/internal/graph"
	"tornado/tableau/internal/search"
)

type (
	// A Refutation is a set of steps that cannot all be true.
	Refutation = graph.Refutation
	// A Fact is an assertion in a Refutation.
	Fact = graph.Fact
	// A Step is the application of a rule in a Refutation.
	Step = graph.Step
	// A Model is a completion graph.
	Model = graph.Model
	// A Node is an element of a Model.
	Node = graph.Node
	// An Edge joins two nodes of a Model.
	Edge = graph.Edge
)

// Ground returns, for each part of a query, the steps by which some axioms refute its denial.
func (e *Engine) Ground(ctx context.Context, q kb.Expr, axioms []kb.ID) (refutations []Refutation, err error) {
	defer e.guard(&err)
	axioms = slices.Sorted(slices.Values(axioms))
	view := func(id kb.ID) Status {
		if _, ok := slices.BinarySearch(axioms, id); ok {
			return Certain
		}
		return Absent
	}
	jobs, err := e.deny(ctx, q)
	for i := 0; i < len(jobs) && err == nil; i++ {
		t, proof, err := e.searchEverywhere(ctx, &jobs[i], view)
		if err != nil {
			return nil, err
		} else if proof == nil {
			return nil, errors.New("the query does not follow from these axioms")
		}
		refutations = append(refutations, t.Refutation(proof))
	}
	return refutations, err
}

// searchEverywhere searches for a refutation near the job, and then in an inconsistency elsewhere.
func (e *Engine) searchEverywhere(ctx context.Context, j *job, view View) (*graph.Tableau, []*search.Clause, error) {
	j.whole = e.isInconsistency(j)
	t, proof, err := e.worker(0).search(ctx, j, view)
	if proof != nil || err != nil || j.whole {
		return t, proof, err
	}
	if j.whole, err = e.isInconsistent(ctx, view); !j.whole {
		return t, nil, err
	}
	return e.worker(0).search(ctx, j, view)
}

// Model returns the graph in which the search for a counter-model ended: the model, or one with a clash.
func (e *Engine) Model(ctx context.Context, q kb.Expr, view View) (m Model, entailed bool, err error) {
	defer e.guard(&err)
	jobs, err := e.deny(ctx, q)
	for i := 0; i < len(jobs) && err == nil; i++ {
		jobs[i].thorough = true
		t, proof, err := e.searchEverywhere(ctx, &jobs[i], view)
		if err != nil {
			return m, false, err
		} else if proof == nil {
			return t.Model(nil), false, nil
		} else if i == 0 {
			m = t.Model(proof)
		}
	}
	return m, err == nil, err
}
