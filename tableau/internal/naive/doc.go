// Package naive is the yardstick that the reasoner is tested against. It shares no code with the engine.
//
// It decides one world at a time with the textbook SROIQ tableau (Horrocks, Kutz and Sattler, "The Even
// More Irresistible SROIQ", 2006), copying the graph at every choice. Its only refinements are plain
// absorption, backjumping and anywhere blocking, without which most random cases would run out of steps.
// Of data it knows only what its own random cases use.
//
//	concept.go   class expressions in negation normal form
//	theory.go    axioms as inclusions between them
//	roles.go     the role hierarchy and its automata
//	data.go      data properties as classes
//	denial.go    queries as tests of consistency
//	graph.go     the completion graph, merging and blocking
//	rules.go     the expansion rules
//	search.go    the search
//	worlds.go    the truth table of a query over all worlds, and what follows from it by definition
//	generate.go  seeded random knowledge bases
//	shrink.go    making a failing one small
package naive
