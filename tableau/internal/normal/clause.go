package normal

import (
	"cmp"
	"slices"

	"tornado/kb"
)

// clause adds rules which say that a node with all of given is in one of the terms. It absorbs as much as it
// can into premises, because a rule with several conclusions and no premise is a choice at every node.
func (p *Program) clause(given []Concept, axiom kb.ID, ts ...term) {
	var store [2][4]term
	premises, heads := store[0][:0], store[1][:0]
	for i := 0; i < len(ts); i++ {
		switch t := ts[i]; {
		case t == truth:
			return
		case t == falsity:
		case t.negated() && p.node(t).op == opAnd:
			ts = append(slices.Clip(ts), negate(p.node(t).args)...)
		case p.horn(t.not()):
			premises = append(premises, t.not())
		default:
			heads = append(heads, t)
		}
	}
	if len(heads) == 0 {
		if i := p.forbidden(premises, len(given)); i >= 0 {
			heads = append(heads, premises[i].not())
			premises = slices.Delete(premises, i, i+1)
		}
	}
	body := append(make([]Concept, 0, 4), given...)
	for _, t := range premises {
		body = append(body, p.body(t))
	}
	if i := p.soleConjunction(heads); i >= 0 && (len(heads) == 1 || len(body) == 0) {
		for _, arg := range p.node(heads[i]).args {
			heads[i] = arg
			p.clause(body, axiom, heads...)
		}
		return
	}
	if len(heads) == 1 && p.isUniversal(heads[0]) && len(body) <= 1 {
		n := *p.node(heads[0])
		p.pass(append(body, Thing)[0], n.role, p.head(n.filler.not()), axiom)
		return
	}
	if len(body) == 0 {
		// Where the cover of its negation fails, a conclusion is true already.
		for _, t := range heads {
			body = append(body, p.body(p.hornCover(t.not())))
		}
	}
	p.rule(body, p.choices(heads), axiom)
}

// forbidden returns the premise ∃r.C of a rule without conclusion that is better read as the conclusion
// ∀r.¬C, or -1. That way it concerns only the neighbours of nodes that have the other premises.
func (p *Program) forbidden(premises []term, given int) int {
	best := -1
	for i, t := range premises {
		if p.isUniversal(t.not()) && (p.Roles[p.node(t).role].IsData && p.node(t).filler != truth || best < 0 && given+len(premises) > 1) {
			best = i
		}
	}
	return best
}

func (p *Program) isUniversal(t term) bool {
	n := p.node(t)
	return t.negated() && n.op == opAtLeast && n.n == 1
}

// soleConjunction returns the index of the conjunction among ts if there is exactly one, or -1.
func (p *Program) soleConjunction(ts []term) int {
	isAnd := func(t term) bool { return p.node(t).op == opAnd }
	i := slices.IndexFunc(ts, isAnd)
	if i >= 0 && slices.ContainsFunc(ts[i+1:], isAnd) {
		return -1
	}
	return i
}

// choices returns the head names of ts, with those that are cheapest to try first.
func (p *Program) choices(ts []term) []Concept {
	cost := func(t term) int {
		switch op := p.node(t).op; {
		case op == opAtLeast && t.negated():
			return 0
		case op == opAtLeast:
			return 3
		case op == opNominal:
			return 2
		}
		return 1
	}
	if len(ts) > 1 {
		slices.SortFunc(ts, func(t, u term) int { return cmp.Or(cmp.Compare(cost(t), cost(u)), cmp.Compare(t, u)) })
		ts = slices.Compact(ts)
	}
	heads := make([]Concept, len(ts))
	for i, t := range ts {
		heads[i] = p.head(t)
	}
	return heads
}

// body returns a concept that follows from t, which must be Horn.
func (p *Program) body(t term) Concept {
	n := *p.node(t)
	switch {
	case t == truth:
		return Thing
	case t == falsity || n.body[t&1] != Nothing:
		return n.body[t&1]
	case n.op == opNominal:
		return p.Mark(n.individual)
	}
	c := p.newConcept(Meaning{term: t})
	p.node(t).body[t&1] = c
	switch {
	case n.op == opSelf:
		p.Roles[n.role].Loop, p.Roles[n.role.Inverse()].Loop = c, c
		p.strict(n.role)
		p.strict(n.role.Inverse())
	case n.op == opAtLeast && n.filler == truth:
		p.startsPath(n.role, c)
	case n.op == opAtLeast:
		p.pass(p.qualifier(Thing, n.role, n.filler), n.role.Inverse(), c, NoAxiom)
	case t.negated():
		for _, arg := range n.args {
			p.implies(p.body(arg.not()), c, NoAxiom)
		}
	default:
		parts := make([]Concept, len(n.args))
		for i, arg := range n.args {
			parts[i] = p.body(arg)
		}
		p.rule(parts, []Concept{c}, NoAxiom)
	}
	return c
}

// A chooser is the textbook choose rule for one term: a node with ask has name, or is outside the term.
type chooser struct{ ask, name Concept }

// qualifier returns a concept that follows from t at the neighbours over r of the nodes that have from.
func (p *Program) qualifier(from Concept, r Role, t term) Concept {
	if p.horn(t) {
		return p.body(t)
	}
	c, ok := p.terms.choosers[t]
	if !ok {
		c = chooser{p.hidden(), p.newConcept(Meaning{term: t})}
		p.terms.choosers[t] = c
		p.clause([]Concept{c.ask}, NoAxiom, t.not(), p.atom(c.name))
	}
	p.step(from, r, c.ask, NoAxiom)
	return c.name
}

// head returns a concept that implies t.
func (p *Program) head(t term) Concept {
	n := *p.node(t)
	switch {
	case t == truth:
		return Thing
	case t == falsity || n.head[t&1] != Nothing:
		return n.head[t&1]
	}
	c := p.newConcept(Meaning{term: t})
	p.node(t).head[t&1] = c
	m := Meaning{Role: n.role, Individual: n.individual}
	switch {
	case n.op == opRange:
		set, _ := p.valuesOf(t)
		m.Kind, m.Set = InRange, &set
	case n.op == opAtLeast && !t.negated():
		m.Kind, m.N = AtLeast, int(n.n)
		filler := *p.node(n.filler)
		if n.n == 1 && !n.filler.negated() && (filler.op == opNominal || filler.op == opRange && filler.individual != Nobody) {
			m.Kind, m.Individual = HasValue, filler.individual
			p.share(m.Individual)
		}
		if m.Filler = p.head(n.filler); n.n > 1 {
			p.strict(Same)
		}
	case n.op == opAtLeast && n.n > 1:
		m.Kind, m.N, m.Filler = AtMost, int(n.n-1), p.qualifier(c, n.role, n.filler)
		p.strict(n.role)
	case n.op == opNominal && !t.negated():
		m.Kind = Equals
		p.share(n.individual)
	case n.op == opSelf && !t.negated():
		m.Kind = HasSelf
	default:
		p.clause([]Concept{c}, NoAxiom, t)
	}
	to := &p.Concepts[c]
	to.Kind, to.Role, to.Filler, to.Individual, to.N, to.Set = m.Kind, m.Role, m.Filler, m.Individual, m.N, m.Set
	if m.Kind != Plain {
		p.matter(c)
	}
	if m.Kind == AtMost {
		p.matter(m.Filler)
	}
	return c
}

func (p *Program) share(a Individual) {
	if info := &p.Individuals[a]; !info.IsData {
		info.Shared, p.Nominal = true, true
	}
}
