// Package stdlib is Tornado without a terminal: a knowledge base, a reasoner and a Prolog machine,
// joined by the predicates that users call. The shell drives a [Session], and so can any Go program:
//
//	s := stdlib.New(stdlib.Options{})
//	err := s.Load(ctx, "examples/pets.pl")
//	p, err := s.Probability(ctx, "instanceOf(natureLover, kevin)")
//
// A goal is anything that the machine can run. A query is a goal that asks the reasoner whether a
// logical axiom follows, and it is open if variables stand for some of its names. An edit is a change
// to the knowledge base that one undo takes back.
//
// The files, from the outside in:
//
//	session, query, api                       what callers see
//	watch, messages, caveats                  limits and progress; errors and warnings
//	complete, shorten                         names on their way in and out
//	files, consult, program, parse            finding and loading files
//	questions, forms, explanations, options   TRILL's queries, their options and their state
//	analysis, events, learn                   what TRILL cannot ask
//	editing, lookup, prefixes, unsaved        changing and looking up axioms
//	reading, why, draw, help, tutorial        what is shown to people
//
// Below it, internal/manual reads the help and the tutorial out of docs/, internal/report prints proofs
// and hierarchies, and internal/picture draws them.
package stdlib
