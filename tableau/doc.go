// Package tableau answers questions about a probabilistic OWL 2 knowledge base.
//
// The engine below it finds the worlds in which a query follows, as a decision diagram. This package keeps
// those diagrams, and reads everything else off them. It knows nothing of Prolog or of terminals.
//
// # Vocabulary
//
// A query is a logical axiom, and asks whether that follows. A world is a set of axioms, each of which is in
// it with its own probability. An inconsistent world entails every query. An explanation is a minimal set of
// axioms that entails a query, and the pinpointing formula is true of every set that does. A repair is a
// minimal set of uncertain axioms whose removal ends an entailment.
//
// Yes or no, explanations, proofs and the shape of the hierarchy are about all the axioms, even those of
// probability 0. Work that a context or the node budget stops gives an error, never "no" or 0.
//
// # Map
//
//	reasoner                   following edits; which axioms are variables
//	worlds, cache              the diagrams of queries, and keeping them
//	probability, event         probabilities, bounds and evidence
//	explain, hitting, cursor   explanations and repairs, one at a time
//	formula, union             the pinpointing formula; the probability of some explanations
//	proof, model, diagram      proofs, counter-models and diagrams, for people to read
//	open, domain, rank         open queries
//	hierarchy, causes          classification, and the roots of unsatisfiability
//	influence, learn, em       which probabilities matter, and where they come from
//
//	internal/engine            the labelled tableau
//	internal/datatype          data values and ranges
//	internal/factor            short formulas
//	internal/why               from clauses to proofs
//	internal/naive             a second reasoner, which the tests compare with the first
package tableau
