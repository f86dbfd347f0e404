// Package why turns the ground clauses that refute a denied query into a proof for a person to read.
//
// The engine's own search makes a poor story: it guesses, jumps back and keeps lemmas. So the proof is
// found afresh from the clauses, forwards from the facts. Where a disjunction is needed, a fact that follows
// in every case is drawn out at once and the cases end there, which keeps them short and seldom nested.
//
//	wording.go queries and facts in the terms that a reader would use
//	probe.go   the same for the engine's private class
//	prove.go   the search, which gives a graph of inferences
//	write.go   the inferences that were needed, as numbered steps without the bookkeeping
package why
