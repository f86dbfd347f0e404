// Package normal compiles OWL 2 axioms into the few kinds of rule that the tableau applies.
//
// A concept is a positive atom that may hold of a node: a class name, a restriction, or a name made up for
// a part of an axiom. Negation is gone: ¬A in a conclusion has become A among the premises. Each rule keeps
// the one axiom that it stands for, and a rule that only defines a made-up name has none, since it holds in
// every world. The form is that of hypertableau reasoners (Motik, Shearer and Horrocks, JAIR 36, 2009).
//
// A body name follows from the expression that it stands for; a head name implies it.
//
//	program.go   the compiled form
//	entities.go  roles and individuals
//	term.go      class expressions, shared and with negation as a sign
//	translate.go from OWL to terms, data ranges included
//	axiom.go     from axioms to clauses and facts
//	clause.go    absorption: from clauses to rules
//	definition.go defined classes
//	relevance.go the rules that a goal can do without
//	automaton.go transitivity and property chains
//	denial.go    queries
//	caveat.go    what lies outside OWL 2 DL
//	display.go   back to OWL, for proofs and pictures
package normal
