package normal

import (
	"slices"

	"tornado/kb"
)

// A Denial supposes that a part of a query is false: At has Start and lacks Goal, and the Facts hold.
// The part follows in the worlds where that has no model.
type Denial struct {
	At          Individual
	Start, Goal Concept
	Facts       []Fact
}

// Deny returns the denials of the parts of a logical axiom, all of which must be refuted.
func (p *Program) Deny(e *kb.Expr) []Denial {
	var parts []Denial
	subsumed := func(sub, super term) { parts = append(parts, p.denySubsumption(sub, super)) }
	pairs := func(es []kb.Expr, each func(a, b *kb.Expr)) {
		for i := range es {
			for j := range i {
				each(&es[j], &es[i])
			}
		}
	}
	suppose := func(facts ...Fact) {
		parts = append(parts, Denial{At: facts[0].Subject, Start: Thing, Facts: facts})
	}
	switch args := e.Args; e.Op {
	case kb.ClassAssertion:
		return []Denial{p.denyInstance(p.class(&args[0]), p.Individual(&args[1]))}
	case kb.PropertyAssertion:
		return []Denial{p.denyEdge(&args[0], p.Individual(&args[1]), &args[2])}
	case kb.NegativePropertyAssertion:
		if isTop(&args[0]) {
			subsumed(truth, falsity)
		} else {
			suppose(supposedEdge(p.Individual(&args[1]), p.Role(&args[0]), p.Individual(&args[2])))
		}
	case kb.SameIndividual:
		for i := 1; i < len(args); i++ {
			parts = append(parts, p.denyInstance(p.value(&args[0]), p.Individual(&args[i])))
		}
	case kb.DifferentIndividuals:
		pairs(args, func(a, b *kb.Expr) { suppose(supposedEdge(p.Individual(a), Same, p.Individual(b))) })
	case kb.DisjointClasses, kb.DisjointUnion:
		if e.Op == kb.DisjointUnion {
			args = args[1:]
		}
		pairs(args, func(a, b *kb.Expr) { subsumed(p.and(p.class(a), p.class(b)), falsity) })
	case kb.DisjointProperties:
		pairs(args, func(a, b *kb.Expr) {
			x, y := p.fresh(0, false), p.fresh(1, p.kb.IsDataProperty(a.IRI()))
			suppose(supposedEdge(x, p.Role(a), y), supposedEdge(x, p.Role(b), y))
		})
	case kb.AsymmetricProperty:
		x, y, r := p.fresh(0, false), p.fresh(1, false), p.Role(&args[0])
		suppose(supposedEdge(x, r, y), supposedEdge(y, r, x))
	case kb.ReflexiveProperty:
		subsumed(p.probe(), p.atLeast(1, p.Role(&args[0]), p.probe()))
	case kb.IrreflexiveProperty:
		return []Denial{p.denySubsumption(p.self(p.Role(&args[0])), falsity)}
	case kb.FunctionalProperty:
		if !isTop(&args[0]) {
			return []Denial{p.denySubsumption(p.atLeast(2, p.Role(&args[0]), truth), falsity)}
		}
	case kb.InverseFunctionalProperty:
		x, y, z := p.fresh(0, false), p.fresh(1, false), p.fresh(2, p.kb.IsDataProperty(args[0].IRI()))
		return []Denial{{x, probe, Nothing, append(p.apart(y), supposedEdge(x, p.Role(&args[0]), z), supposedEdge(y, p.Role(&args[0]), z))}}
	case kb.DatatypeDefinition:
		name, values := p.dataRange(&args[0]), p.dataRange(&args[1])
		for _, t := range [...]term{p.and(name, values.not()), p.and(values, name.not())} {
			suppose(supposed(p.fresh(0, true), p.head(t)))
		}
	case kb.HasKey:
		return []Denial{p.denyKey(e)}
	}
	p.subsumptions(e, subsumed)
	for _, in := range inclusions(e) {
		t := p.probe()
		for i := range slices.Backward(in.path) {
			t = p.count(1, &in.path[i], t)
		}
		if !isTop(&in.super) {
			subsumed(p.and(t, p.all(p.Role(&in.super), p.probe().not())), falsity)
		}
	}
	return parts
}

func supposed(a Individual, c Concept) Fact {
	return Fact{Subject: a, Object: Nobody, Concept: c, Axiom: NoAxiom}
}

func supposedEdge(a Individual, r Role, b Individual) Fact {
	return Fact{Subject: a, Object: b, Role: r, Axiom: NoAxiom}
}

func (p *Program) probe() term {
	if p.Concepts[probe].term == noTerm {
		p.Concepts[probe].term = p.atom(probe)
	}
	return p.Concepts[probe].term
}

// apart supposes that a is not the individual that has the probe.
func (p *Program) apart(a Individual) []Fact { return []Fact{supposed(a, p.head(p.probe().not()))} }

// Anyone returns the denial of the knowledge base's having no member of c.
func (p *Program) Anyone(c Concept) Denial { return Denial{At: p.fresh(0, false), Start: c} }

func (p *Program) denySubsumption(sub, super term) Denial {
	if !p.horn(super) {
		sub, super = p.and(sub, super.not()), falsity
	}
	d := p.Anyone(p.head(sub))
	d.Goal = p.body(super)
	return d
}

func (p *Program) denyInstance(t term, a Individual) Denial {
	if p.horn(t) {
		return Denial{At: a, Start: Thing, Goal: p.body(t)}
	}
	return Denial{At: a, Start: p.head(t.not())}
}

func (p *Program) denyEdge(property *kb.Expr, a Individual, value *kb.Expr) Denial {
	if isTop(property) {
		return p.denyInstance(truth, a)
	}
	r, b := p.Role(property), p.Individual(value)
	if value.Op == kb.Literal {
		return Denial{At: a, Start: Thing, Goal: p.valueTest(a, r, b)}
	}
	// One walk from either end serves all the queries that share that end.
	if backward := p.atLeast(1, r, p.nominal(b)); p.node(backward).body[0] != Nothing {
		return p.denyInstance(backward, a)
	}
	return Denial{At: b, Start: Thing, Goal: p.Reached(a, r)}
}

// Reached returns a concept that holds of exactly the individuals that are values of r for a.
func (p *Program) Reached(a Individual, r Role) Concept {
	return p.body(p.atLeast(1, r.Inverse(), p.nominal(a)))
}

// valueTest returns a concept that holds of a if it has the literal b as a value of r. Only the values of a are
// compared with it.
func (p *Program) valueTest(a Individual, r Role, b Individual) Concept {
	if p.Individuals[b].Value == nil {
		return p.body(p.atLeast(1, r, p.nominal(b)))
	}
	value := p.singleton(b)
	key := valueTest{a, r, b}
	if _, ok := p.names.valueTests[key]; !ok {
		name := p.qualifier(p.Mark(a), r, value)
		anyone := valueTest{Nobody, r, b}
		if _, ok := p.names.valueTests[anyone]; !ok {
			p.names.valueTests[anyone] = p.newConcept(Meaning{term: p.atLeast(1, r, value)})
			p.step(name, r.Inverse(), p.names.valueTests[anyone], NoAxiom)
			p.fact(b, name, NoAxiom)
		}
		p.names.valueTests[key] = p.names.valueTests[anyone]
	}
	return p.names.valueTests[key]
}

type valueTest struct {
	subject Individual
	role    Role
	value   Individual
}

// denyKey supposes two different named members of the class that share a value of each property.
func (p *Program) denyKey(e *kb.Expr) Denial {
	x, y, class := p.fresh(0, false), p.fresh(1, false), p.head(p.class(&e.Args[0]))
	facts := append(p.apart(y), supposed(x, class), supposed(y, class), supposed(x, Named), supposed(y, Named))
	for i := 1; i < len(e.Args); i++ {
		r := p.Role(&e.Args[i])
		z := p.fresh(1+i, p.Roles[r].IsData)
		facts = append(facts, supposedEdge(x, r, z), supposedEdge(y, r, z))
		if !p.Roles[r].IsData {
			facts = append(facts, supposed(z, Named))
		}
	}
	return Denial{At: x, Start: probe, Facts: facts}
}

// Start returns a concept that implies a class expression.
func (p *Program) Start(class *kb.Expr) Concept { return p.head(p.class(class)) }

// Goal returns a concept that follows from a class expression at every node.
func (p *Program) Goal(class *kb.Expr) Concept {
	t := p.class(class)
	if p.horn(t) {
		return p.body(t)
	}
	c := p.newConcept(Meaning{term: t})
	p.clause(nil, NoAxiom, t.not(), p.atom(c))
	p.Burdened = true
	return c
}
