// Package search is the backtracking half of the tableau: one trail, one stack of choicepoints, and a BDD label
// on every assertion. It knows nothing of OWL. A Theory gives it atoms, which are assertions about nodes, and
// clauses, which are applications of rules.
//
// The label of a literal is the set of worlds in which it is true on the current branch. Labels only widen
// within a branch, and those of a literal and its negation never meet. The level of an event is the number of
// choicepoints before it. A clash at level 0 refutes its worlds. Any other clash is traced back in one of its
// worlds, and leaves a lemma whose guard is every world in which the same steps lead to it.
//
// The search cares only about the maximal worlds that are not yet refuted, since a model of a world is a model
// of its subsets. A phase searches one such set. A round has variables only for the uncertain axioms that earlier
// refutations used; the others are taken as present, and what rests on them is tainted.
//
//	solver.go     the state, atoms and clauses
//	trail.go      events, choicepoints and undoing
//	propagate.go  the deterministic steps
//	choose.go     choices
//	learn.go      lemmas
//	phase.go      the loop, and which worlds it cares about
//	round.go      which axioms have variables, and in what order
//	memory.go     forgetting lemmas and BDD nodes
package search
