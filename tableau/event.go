package tableau

import (
	"context"
	"errors"
	"slices"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/engine"
)

// ErrImpossible reports evidence of probability zero.
var ErrImpossible = errors.New("the evidence has probability zero, so nothing can be conditioned on it")

// An Event is a set of worlds. The zero value is all of them.
type Event struct {
	kind  eventKind
	query kb.Expr
	axiom kb.ID
	parts []Event
}

type eventKind uint8

const (
	conjunction eventKind = iota
	disjunction
	negation
	entailment
	presence
)

// Holds is the event that q follows.
func Holds(q kb.Expr) Event { return Event{kind: entailment, query: q} }

// Present is the event that an axiom of the knowledge base is in the world.
func Present(axiom kb.ID) Event { return Event{kind: presence, axiom: axiom} }

// Consistent is the event that the world has a model.
func Consistent() Event { return Not(Holds(Inconsistency())) }

// Not is the event that e does not happen. That a query does not follow does not mean that it is false.
func Not(e Event) Event { return Event{kind: negation, parts: []Event{e}} }

// AllOf is the event that every part happens.
func AllOf(parts ...Event) Event { return Event{kind: conjunction, parts: slices.Clone(parts)} }

// AnyOf is the event that some part happens.
func AnyOf(parts ...Event) Event { return Event{kind: disjunction, parts: slices.Clone(parts)} }

// Conditional returns the probability of an event among the worlds of another. The error is
// [ErrImpossible] only if those have probability zero exactly: however small it is, it does not underflow.
func (r *Reasoner) Conditional(ctx context.Context, event, given Event) (chance Chance, err error) {
	if event.kind == entailment && given.kind == conjunction && len(given.parts) == 0 {
		return r.Probability(ctx, event.query)
	}
	conflict := AnyOf()
	if len(event.queries(nil)) > 0 { // otherwise inconsistency adds nothing to the event
		conflict = Not(Consistent())
	}
	in, all := r.weighing(), AllOf(event, given, conflict)
	known, err := r.worldsOfEach(ctx, all.queries(nil), in)
	if err != nil {
		return Chance{}, err
	}
	defer bdd.Recover(&err)
	j, err := r.join(ctx, all, known, in)
	if err != nil {
		return Chance{}, err
	}
	e, g, c := j.evaluate(event), j.evaluate(given), j.evaluate(conflict)
	weigh := func(f bdd.Ref) bdd.Scaled { return freezeOver(j.m, f, j.axioms).Probability(r.state.p) }
	evidence := weigh(g)
	if evidence.IsZero() {
		return Chance{}, ErrImpossible
	}
	both := j.m.And(e, g)
	chance.P = min(1, weigh(both).Div(evidence).Float())
	chance.Inconsistent = min(chance.P, weigh(j.m.And(both, c)).Div(evidence).Float())
	return chance, nil
}

// eachLeaf visits the entailments and presences in e, from left to right.
func (e Event) eachLeaf(visit func(Event)) {
	if e.kind == entailment || e.kind == presence {
		visit(e)
	}
	for _, part := range e.parts {
		part.eachLeaf(visit)
	}
}

// queries appends those of e to a list, from left to right.
func (e Event) queries(list []kb.Expr) []kb.Expr {
	e.eachLeaf(func(leaf Event) {
		if leaf.kind == entailment {
			list = append(list, leaf.query)
		}
	})
	return list
}

// A joint holds the leaves of an event over shared variables, which makes their correlation exact.
type joint struct {
	m      *bdd.Manager
	axioms []kb.ID
	leaves []bdd.Ref // those that evaluate has yet to reach
}

// join brings together the leaves of e, given the worlds of its queries. See [bdd.Recover].
func (r *Reasoner) join(ctx context.Context, e Event, known []worlds, in scope) (j joint, err error) {
	var parts []engine.Worlds
	e.eachLeaf(func(leaf Event) {
		if leaf.kind == entailment {
			parts, known = append(parts, known[0].thaw(ctx, r.MaxNodes)), known[1:]
			return
		}
		w := engine.Worlds{M: bdd.New(1), Axioms: []kb.ID{leaf.axiom}}
		switch {
		case r.kb.Axiom(leaf.axiom) == nil || in.view(leaf.axiom) == engine.Absent:
			w.F = bdd.False
		case in.view(leaf.axiom) == engine.Certain:
			w.F = bdd.True
		default:
			w.F = w.M.Var(0)
		}
		parts = append(parts, w)
	})
	if j.m, j.leaves, j.axioms, err = engine.Join(ctx, r.MaxNodes, parts...); err == nil {
		j.m.Limit(ctx, r.MaxNodes)
	}
	return j, err
}

// evaluate returns the worlds of e, which must have the next leaves.
func (j *joint) evaluate(e Event) bdd.Ref {
	parts := make([]bdd.Ref, len(e.parts))
	for i, part := range e.parts {
		parts[i] = j.evaluate(part)
	}
	switch e.kind {
	case conjunction:
		return j.m.AndAll(parts)
	case disjunction:
		return j.m.OrAll(parts)
	case negation:
		return parts[0].Not()
	}
	leaf := j.leaves[0]
	j.leaves = j.leaves[1:]
	return leaf
}
