// Package horn is the part of the tableau that needs no choices. It applies the deterministic rules once for a
// knowledge base, with all axioms present, and records every derivation. A query then only has to label
// the derivations that lead to its goal.
//
// A context is a node: an individual, or an unnamed successor. Successors that start with the same filler and
// are handed the same concepts share one context, as in consequence-based reasoners (Kazakov, IJCAI 2009).
// What a context is handed are its inputs, and its facts are conditional on them. A link joins a context to
// a neighbour. Its facts are the roles of the edge, the inputs going down, and the outputs coming up.
//
// Where the tableau would have to choose, the saturation guesses: it derives one disjunct, or a clash, and
// marks the derivation. That amounts to a stronger knowledge base. If a goal has the same worlds with the
// guesses as without, they are exact, and otherwise the search must decide.
//
//	facts.go       facts and their derivations
//	saturation.go  contexts, and the loop
//	concepts.go    the rules within a context
//	links.go       the rules across a link
//	counting.go    at-most restrictions
//	cases.go       taking every case instead of guessing
//	groups.go      which clashes share a choice with a goal
//	keys.go        keys
//	roles.go       the role hierarchy
//	cone.go        from derivations to a circuit
//	answers.go     what can be read off without labels
package horn
