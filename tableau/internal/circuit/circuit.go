// Package circuit turns a graph of derivations into a BDD, with the variables in the order of the proof.
//
// A gate is a fact, and is true if one of its terms is. A term is a derivation: it is true if its leaf and
// all its inputs are. Gates may form cycles, and then take their least value. A leaf is an axiom, a guess,
// a choice or a slot, which stands for something that is supposed and that a substitution gate fills in later.
//
//	circuit.go   building
//	plan.go      the order of gates
//	layout.go    the order of variables
//	gather.go    alternatives that share parts
//	evaluate.go  labels, with garbage collection and reordering
//	cycle.go     least fixed points
//	choices.go   variables that stand for the cases of a disjunction
//	bounds.go    labels of bounded size
package circuit

import (
	"tornado/kb"
	"tornado/tableau/internal/normal"
)

// A Gate is a fact in a Circuit.
type Gate int32

// Guess is the leaf of a derivation that may not be valid. Leaving such derivations out gives too few
// worlds, and taking them gives too many.
const Guess kb.ID = normal.NoAxiom - 1

// Slot returns the leaf for the i-th supposition.
func Slot(i int) kb.ID { return Guess - 1 - kb.ID(i) }

type span struct{ from, to int32 }

type gate struct {
	terms span
	// A substitution has one term. Its first input is a gate with slots, and the others fill them in order.
	substitutes bool
}

type term struct {
	inputs span
	leaf   kb.ID
	used   bool // it added something to its gate
}

// A Circuit is built, planned and then evaluated. The zero value is empty, and Reset keeps its memory.
type Circuit struct {
	// FirstChoice, unless it is 0, is where the leaves begin that are choices, each followed by its negation.
	FirstChoice kb.ID

	gates                []gate
	terms                []term
	inputs               []Gate
	slots                int
	guesses, substitutes bool
	plan
}

// Reset empties c.
func (c *Circuit) Reset() {
	c.gates, c.terms, c.inputs = c.gates[:0], c.terms[:0], c.inputs[:0]
	c.FirstChoice, c.slots, c.guesses, c.substitutes = 0, 0, false, false
}

// NewGate returns a gate with no terms.
func (c *Circuit) NewGate() Gate {
	c.gates = append(c.gates, gate{})
	return Gate(len(c.gates) - 1)
}

// Add gives g a term. All the terms of a gate must be added in a row. The best order for the variables
// results if a term that rests on no cycle comes first, and within a term the input with the longest proof.
func (c *Circuit) Add(g Gate, leaf kb.ID, inputs ...Gate) {
	terms := &c.gates[g].terms
	if terms.from == terms.to {
		terms.from = int32(len(c.terms))
	}
	from := int32(len(c.inputs))
	c.inputs = append(c.inputs, inputs...)
	c.terms = append(c.terms, term{inputs: span{from, int32(len(c.inputs))}, leaf: leaf})
	terms.to = int32(len(c.terms))
	c.guesses = c.guesses || leaf == Guess
	c.slots = max(c.slots, int(Guess-leaf))
}

// Substitute makes g the gate inputs[0] with each slot i replaced by inputs[i+1].
func (c *Circuit) Substitute(g Gate, inputs ...Gate) {
	c.Add(g, normal.NoAxiom, inputs...)
	c.gates[g].substitutes, c.substitutes = true, true
}

// Size returns the number of terms.
func (c *Circuit) Size() int { return len(c.terms) }

// Guesses reports whether any term rests on a guess.
func (c *Circuit) Guesses() bool { return c.guesses }

// Substitutes reports whether any gate is a substitution.
func (c *Circuit) Substitutes() bool { return c.substitutes }

func (c *Circuit) termsOf(g Gate) []term {
	s := c.gates[g].terms
	return c.terms[s.from:s.to]
}

func (c *Circuit) inputsOf(t *term) []Gate { return c.inputs[t.inputs.from:t.inputs.to] }
