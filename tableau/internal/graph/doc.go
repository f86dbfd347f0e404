// Package graph is the completion graph of the tableau, and its rules.
//
// A node is a Skolem term: an individual, "the r-successor of x", or "the k-th neighbour that x counts". So the
// application of a rule to some nodes is a clause that is true on every branch. The graph only grows, and it
// is the labels, which package search keeps on its trail, that say which nodes and assertions a branch has
// in which worlds. Lemmas therefore outlive the branch on which their nodes were made.
//
// A root is a node without a parent. A node is live in the worlds where it exists and neither it nor an ancestor
// has been merged away. It is open where, in addition, neither it nor an ancestor is blocked.
//
// Rules that need only a few atoms are applied as those wake. The others wait for a survey of a finished branch.
//
//	graph.go     nodes and atoms
//	rules.go     rules about concepts and edges
//	merge.go     equality
//	survey.go    which nodes are live, and the ∃ and ≥ rules
//	witnesses.go many successors as one node
//	blocking.go  which are open
//	counting.go  the ≤ rule, and nominals that count
//	values.go    whether data nodes can have values
//	keys.go      the key rule
//	read.go      models and proofs
package graph
