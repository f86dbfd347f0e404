package normal

import (
	"encoding/binary"
	"slices"

	"tornado/kb"
	"tornado/tableau/internal/datatype"
)

// A term is a class expression or a data range: the index of a node, and below it a bit that negates it.
// Unions and universal and at-most restrictions are negations, so equal expressions are equal terms.
type term int32

const (
	truth term = iota
	falsity
	noTerm term = -2
)

func (t term) not() term     { return t ^ 1 }
func (t term) negated() bool { return t&1 != 0 }

type termOp uint8

const (
	opTruth termOp = iota
	opName
	opAnd
	opAtLeast
	opNominal
	opSelf
	opRange
)

// A shape identifies a node that has at most one operand.
type shape struct {
	op         termOp
	n          uint32
	role       Role
	filler     term
	individual Individual // for a range, the literal that is its one value, or Nobody
}

type node struct {
	shape
	args       []term
	set        *datatype.Set
	written    *kb.Expr   // of a range or a name
	horn       [2]bool    // by sign: whether rules with one conclusion can recognise it
	body, head [2]Concept // by sign; Nothing until they are needed
}

type terms struct {
	nodes    []node
	byName   map[kb.IRI]term
	byShape  map[shape]term
	byText   map[string]term // conjunctions by their operands, and ranges by their text
	choosers map[term]chooser
	scratch  []byte
}

func (ts *terms) init(axioms int) {
	ts.nodes = append(make([]node, 0, axioms/2+8), node{horn: [2]bool{true, true}})
	ts.byName, ts.byShape, ts.byText = map[kb.IRI]term{}, map[shape]term{}, map[string]term{}
	ts.choosers = map[term]chooser{}
}

// node returns the node of t. The pointer is good until the next term is made.
func (p *Program) node(t term) *node { return &p.terms.nodes[t>>1] }

func (p *Program) horn(t term) bool { return p.node(t).horn[t&1] }

func (p *Program) newTerm(n node) term {
	p.terms.nodes = append(p.terms.nodes, n)
	return term(len(p.terms.nodes)-1) << 1
}

func (p *Program) shaped(s shape, horn bool) term {
	t, ok := p.terms.byShape[s]
	if !ok {
		t = p.newTerm(node{shape: s, horn: [2]bool{horn, false}})
		p.terms.byShape[s] = t
	}
	return t
}

// name returns the term for a class, or for a datatype that is known only by the axioms about it.
func (p *Program) name(iri kb.IRI, isData bool) term {
	t, ok := p.terms.byName[iri]
	if !ok {
		m := Meaning{Class: iri}
		if isData {
			m.Class = ""
		}
		t = p.atom(p.newConcept(m))
		p.Concepts[len(p.Concepts)-1].term = t
		if isData {
			written := kb.Named(iri)
			p.node(t).written = &written
		}
		p.terms.byName[iri] = t
	}
	return t
}

// atom returns a new term for a concept.
func (p *Program) atom(c Concept) term {
	return p.newTerm(node{shape: shape{op: opName}, horn: [2]bool{true, false}, body: [2]Concept{c}, head: [2]Concept{c}})
}

func (p *Program) nominal(a Individual) term {
	return p.shaped(shape{op: opNominal, individual: a}, true)
}

func (p *Program) self(r Role) term { return p.shaped(shape{op: opSelf, role: r &^ 1}, true) }

func (p *Program) atLeast(n uint32, r Role, filler term) term {
	switch {
	case n == 0:
		return truth
	case filler == falsity:
		return falsity
	}
	// A data range in a premise is decided at each value, which leaves the rule at the individual Horn.
	horn := n == 1 && (p.Roles[r].IsData || p.horn(filler))
	return p.shaped(shape{op: opAtLeast, n: n, role: r, filler: filler}, horn)
}

func (p *Program) all(r Role, filler term) term { return p.atLeast(1, r, filler.not()).not() }

func (p *Program) and(ts ...term) term {
	var args []term
	for _, t := range ts {
		if n := p.node(t); n.op == opAnd && !t.negated() {
			args = append(args, n.args...)
		} else if t != truth {
			args = append(args, t)
		}
	}
	slices.Sort(args)
	args = slices.Compact(args)
	key, horn := append(p.terms.scratch[:0], 0), [2]bool{true, true}
	for i, t := range args {
		if t == falsity || i > 0 && t == args[i-1].not() {
			return falsity
		}
		key = binary.LittleEndian.AppendUint32(key, uint32(t))
		horn = [2]bool{horn[0] && p.horn(t), horn[1] && p.horn(t.not())}
	}
	p.terms.scratch = key
	switch len(args) {
	case 0:
		return truth
	case 1:
		return args[0]
	}
	t, ok := p.terms.byText[string(key)]
	if !ok {
		t = p.newTerm(node{shape: shape{op: opAnd}, args: args, horn: horn})
		p.terms.byText[string(key)] = t
	}
	return t
}

func (p *Program) or(ts ...term) term { return p.and(negate(ts)...).not() }

func negate(ts []term) []term {
	negated := make([]term, len(ts))
	for i, t := range ts {
		negated[i] = t.not()
	}
	return negated
}

// hornCover returns a term that t implies and that rules with one conclusion can recognise.
func (p *Program) hornCover(t term) term {
	n := *p.node(t)
	switch {
	case p.horn(t):
		return t
	case n.op == opAtLeast && !t.negated() && p.Roles[n.role].IsData:
		return p.atLeast(1, n.role, truth)
	case n.op == opAtLeast && !t.negated():
		return p.atLeast(1, n.role, p.hornCover(n.filler))
	case n.op != opAnd:
		return truth
	}
	covers := make([]term, len(n.args))
	for i, arg := range n.args {
		covers[i] = p.hornCover(arg ^ t&1)
	}
	if t.negated() {
		return p.or(covers...)
	}
	return p.and(covers...)
}
