package horn

import (
	"cmp"
	"context"
	"slices"

	"tornado/tableau/internal/circuit"
	"tornado/tableau/internal/normal"
)

// A Cone gathers the derivations on which some facts rest into a circuit. The zero value is ready, and keeps its
// memory between uses.
type Cone struct {
	circuit.Circuit

	s       *Saturation
	view    normal.View
	gateOf  []circuit.Gate // by fact: its gate plus one
	reached []Fact
	outputs []Fact
	shared  map[Context]*boundary
	order   []int32
	sorted  []Fact
	inputs  []circuit.Gate
}

// A boundary lists what the cone has reached of a shared context: the inputs, by slot, and the links to it.
type boundary struct {
	inputs []normal.Concept
	links  []linkID
	linked map[linkID]bool
}

// Start empties the cone. Derivations from absent axioms will be left out.
func (c *Cone) Start(s *Saturation, view normal.View) {
	for _, f := range c.reached {
		c.gateOf[f] = 0
	}
	c.Reset()
	c.FirstChoice = s.firstChoice
	c.s, c.view, c.reached, c.outputs, c.shared = s, view, c.reached[:0], c.outputs[:0], nil
	c.gateOf = append(c.gateOf, make([]circuit.Gate, max(0, len(s.facts)-len(c.gateOf)))...)
}

// Any returns a gate for one or more of the facts holding. A fact may be 0, which never holds.
func (c *Cone) Any(facts ...Fact) circuit.Gate {
	root := c.NewGate()
	for _, f := range facts {
		if f != none {
			c.Add(root, normal.NoAxiom, c.gate(f))
		}
	}
	return root
}

// Finish adds all that the gates from Any rest on.
func (c *Cone) Finish(ctx context.Context) error {
	for i := 0; i < len(c.reached); i++ {
		if i%4096 == 4095 && ctx.Err() != nil {
			return context.Cause(ctx)
		}
		if f := c.reached[i]; c.s.facts[f].last != 0 {
			c.expand(f)
		} else if source := c.s.source(f); source != none {
			c.gate(source)
			if clash := c.caseClash(f); clash != none {
				c.gate(clash)
			}
			c.outputs = append(c.outputs, f)
			c.cross(linkID(c.s.facts[f].owner))
		}
	}
	for _, f := range c.outputs {
		l := linkID(c.s.facts[f].owner)
		inputs := append(c.inputs[:0], c.gate(c.s.source(f)))
		if clash := c.caseClash(f); clash != none {
			inputs[0] = c.Any(c.s.source(f), clash)
		}
		for _, concept := range c.boundary(c.s.links[l].to).inputs {
			inputs = append(inputs, c.input(l, concept))
		}
		c.inputs = inputs
		c.Substitute(c.gate(f), inputs...)
	}
	return nil
}

func (c *Cone) gate(f Fact) circuit.Gate {
	if c.gateOf[f] == 0 {
		c.gateOf[f], c.reached = c.NewGate()+1, append(c.reached, f)
	}
	return c.gateOf[f] - 1
}

// caseClash returns the clash in the successor of an output, if that may close the cases that lack the output.
func (c *Cone) caseClash(output Fact) Fact {
	if c.FirstChoice == 0 {
		return none
	}
	return c.s.Find(c.s.links[c.s.facts[output].owner].to, normal.Nothing)
}

func (c *Cone) expand(f Fact) {
	s, g := c.s, c.gate(f)
	c.order = c.order[:0]
	for d := s.facts[f].last; d != 0; d = s.derivations[d].before {
		switch axiom := s.derivations[d].axiom; {
		case c.view.Of(axiom) == normal.Absent:
		case axiom >= normal.NoAxiom && len(s.premisesOf(d)) == 0 && c.view.Of(axiom) == normal.Certain:
			c.Add(g, axiom)
			return
		default:
			c.order = append(c.order, d)
		}
	}
	for _, d := range slices.Backward(c.order) {
		axiom := s.derivations[d].axiom
		if axiom == supposed {
			axiom = circuit.Slot(c.suppose(Context(s.facts[f].owner), s.facts[f].concept()))
		}
		c.sorted = append(c.sorted[:0], s.premisesOf(d)...)
		slices.SortStableFunc(c.sorted, func(a, b Fact) int { return cmp.Compare(s.facts[b].depth, s.facts[a].depth) })
		c.inputs = c.inputs[:0]
		for _, premise := range c.sorted {
			c.inputs = append(c.inputs, c.gate(premise))
		}
		c.Add(g, axiom, c.inputs...)
	}
}

func (c *Cone) boundary(x Context) *boundary {
	b := c.shared[x]
	if b == nil {
		if c.shared == nil {
			c.shared = map[Context]*boundary{}
		}
		b = &boundary{linked: map[linkID]bool{}}
		c.shared[x] = b
	}
	return b
}

func (c *Cone) input(l linkID, concept normal.Concept) circuit.Gate {
	return c.gate(c.s.find(says(l, hasInput, concept)))
}

// suppose returns the slot of an input of x, which now matters on every link to x in the cone.
func (c *Cone) suppose(x Context, concept normal.Concept) int {
	b := c.boundary(x)
	b.inputs = append(b.inputs, concept)
	for _, l := range b.links {
		c.input(l, concept)
	}
	return len(b.inputs) - 1
}

func (c *Cone) cross(l linkID) {
	if b := c.boundary(c.s.links[l].to); !b.linked[l] {
		b.linked[l], b.links = true, append(b.links, l)
		for _, concept := range b.inputs {
			c.input(l, concept)
		}
	}
}
