package tableau

import (
	"context"

	"tornado/kb"
	"tornado/tableau/internal/why"
)

// A Proof has Steps, the last of which is its conclusion: what was asked, where that can be reached
// directly, and otherwise a contradiction with what was supposed.
type Proof = why.Proof

// A Step of a proof has a Number, counted from 1 in reading order, and a Kind. It states a Fact, which is an
// assertion, on the strength of some Axioms and of the earlier steps whose numbers are in From. Unnamed
// individuals are called "_:x", "_:y", "_:1" and so on.
type Step = why.Step

// A StepKind says how a [Step] is justified.
type StepKind = why.StepKind

// The kinds of step.
const (
	Derived       = why.Derived       // the fact follows; with no premises, the axioms state it
	Supposed      = why.Supposed      // the fact is a hypothesis of the query, or denies its conclusion
	Contradiction = why.Contradiction // the premises cannot all hold; there is no fact
	Split         = why.Split         // one of the step's Cases holds; each ends in the fact, if any, or in a contradiction
	Case          = why.Case          // the fact is assumed for the length of the case that this step opens
)

// Proofs shows how q follows from one of its explanations, with a proof for each part of q: an equivalence
// of two classes has two.
func (r *Reasoner) Proofs(ctx context.Context, q kb.Expr, explanation []kb.ID) ([]Proof, error) {
	r.follow()
	isKnown := func(iri kb.IRI) bool { return r.kb.Kind(iri) != 0 }
	var proofs []Proof
	for _, part := range why.Restate(q, r.kb.IsDataProperty) {
		refutations, err := r.engine.Ground(ctx, part, explanation)
		if err != nil {
			return nil, err
		}
		for _, refutation := range refutations {
			proof, err := why.Prove(ctx, why.NameProbe(refutation, part, isKnown))
			if err != nil {
				return nil, err
			}
			proofs = append(proofs, proof)
		}
	}
	return proofs, nil
}
