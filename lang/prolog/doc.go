// Package prolog runs Prolog programs: enough of ISO and SWI-Prolog to script with, without modules,
// constraints or access to the operating system. It knows nothing of OWL; its host adds predicates in Go.
//
// A procedure is a predicate's definition, in Go or as clauses. A clause is compiled into patterns, from
// which terms are built, and a graph of goals. A frame holds the variables of one running clause, and a
// goal with its frame is a continuation: what is left to do. A choice is a continuation to go back to.
// Frames live on the heap and nothing recurses in Go, so a deep recursion meets a limit and never a crash.
//
//	machine.go, call.go                    what the host sees
//	solve.go, catch.go, limits.go          the engine
//	compile.go, pattern.go                 clauses
//	unify.go, walk.go                      terms, which may be cyclic or huge
//	database.go, chain.go, listing.go      the program
//	errors.go, describe.go, arguments.go   ISO error terms, and their words
//
// The built-in predicates are gathered in library.go. Those in Go are in control.go, dynamic.go,
// inspect.go, lists.go, text.go, arithmetic.go, output.go, format.go and system.go; the rest are in library/.
package prolog
