// Package bdd holds Boolean functions as reduced ordered binary decision
// diagrams, and reads probabilities, gradients and minimal sets off them.
//
// A [Manager] owns the nodes. A [Ref] names a function within one manager, and
// two Refs are equal exactly when their functions are. Nothing is freed until
// [Manager.Collect], [Manager.Reorder] or [Manager.Reset] is called.
//
// Under [Manager.Limit], any method of a manager may give up by a panic, which
// [Recover] turns into an error. That keeps error checks out of the inner loops
// of both this package and its callers. The manager stays valid afterwards.
//
// # Vocabulary
//
// A world gives each variable a value, and is identified with its set of true
// variables. A function is monotone if every superset of a true world is true.
// The level of a variable is its place in the order: 0 is next to the leaves,
// and a higher level is nearer the root.
//
// Throughout, f, g and h are functions, v is a variable, lo and hi are a
// function with its top variable false and true, and p[v] is the probability of
// v. Variables are independent.
//
// # Map
//
//	manager.go      nodes, the unique table, variables
//	limit.go        the node budget and cancellation
//	cache.go        the lossy cache of operations
//	apply.go        the connectives, and tests that make no nodes
//	world.go        single worlds, and maximal ones
//	walk.go         listing the nodes of a function; Support, Import
//	collect.go      garbage collection
//	sift.go         variable reordering
//	diagram.go      immutable copies
//	probability.go  probability and its gradient
//	scaled.go       numbers that do not underflow
//	minimal.go      minimal sets, as zero-suppressed diagrams
//	family.go       counting and enumerating them
//	trim.go         monotone approximation
package bdd
