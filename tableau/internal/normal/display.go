package normal

import "tornado/kb"

// Expr returns the class expression or data range that a concept stands for. It reports false for one that is
// mere bookkeeping.
func (p *Program) Expr(c Concept) (kb.Expr, bool) {
	if t := p.Concepts[c].term; t != noTerm {
		return p.expr(t, false), true
	}
	return kb.Named(kb.Thing), false
}

func (p *Program) expr(t term, isData bool) kb.Expr {
	n := p.node(t)
	switch {
	case t == truth && isData:
		return kb.Named(kb.AnyLiteral)
	case t == truth:
		return kb.Named(kb.Thing)
	case t == falsity && !isData:
		return kb.Named(kb.Nothing)
	case n.op == opAnd:
		e := kb.Make(kb.IntersectionOf)
		if t.negated() {
			e.Op = kb.UnionOf
		}
		for _, arg := range n.args {
			e.Args = append(e.Args, p.expr(arg^t&1, isData))
		}
		return e
	case n.op == opAtLeast:
		return p.restrictionExpr(n, t.negated())
	case t.negated():
		return kb.Make(kb.ComplementOf, p.expr(t.not(), isData))
	case n.written != nil:
		return *n.written
	case n.op == opNominal:
		return kb.Make(kb.OneOf, p.IndividualExpr(n.individual))
	case n.op == opSelf:
		return kb.Make(kb.HasSelf, p.RoleExpr(n.role))
	case p.Concepts[n.body[0]].Class == "":
		return kb.Named("someClass")
	}
	return kb.Named(p.Concepts[n.body[0]].Class)
}

func (p *Program) restrictionExpr(n *node, negated bool) kb.Expr {
	role, isData := p.RoleExpr(n.role), p.Roles[n.role].IsData
	if n.n == 1 && negated {
		return kb.Make(kb.AllValuesFrom, role, p.expr(n.filler.not(), isData))
	}
	filler := p.expr(n.filler, isData)
	switch {
	case n.n == 1 && filler.Op == kb.OneOf && len(filler.Args) == 1:
		return kb.Make(kb.HasValue, role, filler.Args[0])
	case n.n == 1:
		return kb.Make(kb.SomeValuesFrom, role, filler)
	}
	e := kb.Expr{Op: kb.MinCardinality, N: n.n, Args: []kb.Expr{role, filler}}
	if negated {
		e.Op, e.N = kb.MaxCardinality, n.n-1
	}
	if n.filler == truth {
		e.Args = e.Args[:1]
	}
	return e
}

// RoleExpr returns the property expression for a role. The spokes of the universal role go by its name.
func (p *Program) RoleExpr(r Role) kb.Expr {
	e := kb.Named(p.Roles[r].name)
	if e.Text == "" {
		return kb.Named(kb.TopObjectProperty)
	}
	if r&1 != 0 {
		return kb.Make(kb.InverseOf, e)
	}
	return e
}

// IndividualExpr returns the name or the literal of an individual.
func (p *Program) IndividualExpr(a Individual) kb.Expr {
	switch info := &p.Individuals[a]; {
	case info.literal != nil:
		return *info.literal
	case info.Name != "":
		return kb.Named(info.Name)
	}
	return kb.Named("_:anything")
}
