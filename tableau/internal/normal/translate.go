package normal

import (
	"fmt"

	"tornado/kb"
	"tornado/tableau/internal/datatype"
)

// class returns the term for a class expression.
func (p *Program) class(e *kb.Expr) term {
	switch e.Op {
	case kb.Name:
		switch e.IRI() {
		case kb.Thing:
			return truth
		case kb.Nothing:
			return falsity
		}
		if kb.IsBuiltinDatatype(e.IRI()) {
			break
		}
		return p.name(e.IRI(), false)
	case kb.IntersectionOf, kb.UnionOf, kb.ComplementOf:
		return p.boolean(e, p.class)
	case kb.OneOf:
		return p.or(mapTerms(e.Args, p.value)...)
	case kb.SomeValuesFrom, kb.PropertyDomain:
		return p.restriction(e, 1, false)
	case kb.AllValuesFrom, kb.PropertyRange:
		return p.restriction(e, 1, true).not()
	case kb.HasValue:
		return p.hasValue(&e.Args[0], &e.Args[1])
	case kb.HasSelf:
		return p.self(p.simpleRole(&e.Args[0], "hasSelf"))
	case kb.MinCardinality:
		return p.restriction(e, e.N, false)
	case kb.MaxCardinality:
		return p.restriction(e, e.N+1, false).not()
	case kb.ExactCardinality:
		return p.and(p.restriction(e, e.N, false), p.restriction(e, e.N+1, false).not())
	}
	p.caveat(fmt.Sprintf("%s stands where a class belongs, and is taken as a class of which nothing is known", e))
	return p.name(kb.IRI(e.String()), true)
}

// expectData makes a data property of one that only a query mentions, if that has data values for it.
func (p *Program) expectData(property, values *kb.Expr) {
	if p.current != NoAxiom || property.Op != kb.Name || p.kb.Kind(property.IRI())&kb.Property != 0 {
		return
	}
	isData := false
	values.Walk(func(e kb.Expr) { isData = isData || p.kb.IsDatatype(e.IRI()) || e.Op == kb.Literal })
	values.Walk(func(e kb.Expr) { isData = isData && (e.Op < kb.SomeValuesFrom || e.Op > kb.ExactCardinality) })
	if isData {
		r := p.Role(property)
		p.Roles[r].IsData, p.Burdened = true, true
	}
}

func mapTerms(es []kb.Expr, translate func(*kb.Expr) term) []term {
	ts := make([]term, len(es))
	for i := range es {
		ts[i] = translate(&es[i])
	}
	return ts
}

func (p *Program) boolean(e *kb.Expr, translate func(*kb.Expr) term) term {
	args := mapTerms(e.Args, translate)
	switch e.Op {
	case kb.IntersectionOf:
		return p.and(args...)
	case kb.UnionOf:
		return p.or(args...)
	}
	return args[0].not()
}

// restriction returns "at least n values of the property of e are in its filler", or outside its filler.
func (p *Program) restriction(e *kb.Expr, n uint32, outside bool) term {
	property, filler := &e.Args[0], truth
	if len(e.Args) > 1 && e.Op != kb.PropertyDomain {
		p.expectData(property, &e.Args[1])
		filler = p.filler(p.Role(property), &e.Args[1])
	}
	if outside {
		filler = filler.not()
	}
	return p.count(n, property, filler)
}

func (p *Program) count(n uint32, property *kb.Expr, filler term) term {
	if property.IRI() == kb.TopDataProperty {
		// Every individual has every value.
		if set, ok := p.valuesOf(filler); ok && set.Count(int(n)) < int(n) {
			return falsity
		} else if ok {
			return truth
		}
		p.caveat(misusedTopData)
	}
	if n > 1 {
		return p.atLeast(n, p.simpleRole(property, "counting"), filler)
	}
	return p.atLeast(n, p.Role(property), filler)
}

func (p *Program) filler(r Role, e *kb.Expr) term {
	if p.Roles[r].IsData {
		return p.dataRange(e)
	}
	return p.class(e)
}

func (p *Program) hasValue(property, value *kb.Expr) term {
	p.expectData(property, value)
	p.checkSort(p.Role(property), value)
	return p.count(1, property, p.value(value))
}

func (p *Program) checkSort(r Role, value *kb.Expr) {
	if p.Roles[r].IsData != (value.Op == kb.Literal) {
		p.caveat(fmt.Sprintf("%s has both individuals and literals as values, which OWL 2 DL forbids; its range is checked for one kind only", p.Roles[r].name.Local()))
	}
}

// value returns the term that holds of one individual or literal.
func (p *Program) value(e *kb.Expr) term {
	a := p.Individual(e)
	if p.Individuals[a].Value == nil {
		return p.nominal(a)
	}
	return p.singleton(a)
}

// singleton returns the range of the value of a literal. A mark would not do: a value that has no
// literal of its own may still be forced to equal it.
func (p *Program) singleton(a Individual) term {
	t := p.shaped(shape{op: opRange, individual: a}, false)
	if n := p.node(t); n.set == nil {
		set, written := datatype.Of(*p.Individuals[a].Value), kb.Make(kb.OneOf, *p.Individuals[a].literal)
		n.set, n.written = &set, &written
	}
	return t
}

// dataRange returns the term for a data range, which is a single set of values where that can be computed.
func (p *Program) dataRange(e *kb.Expr) term {
	switch e.Op {
	case kb.Name:
		if e.IRI() == kb.AnyLiteral || e.IRI() == kb.Thing {
			return truth
		}
		if e.IRI() == kb.Nothing {
			return falsity
		}
		if set, ok := datatype.Named(e.Text); ok {
			return p.rangeTerm(e, set)
		}
		p.unknownDatatype(e.IRI())
		return p.name(e.IRI(), true)
	case kb.DatatypeRestriction:
		set, err := restrict(e)
		if err == nil {
			return p.rangeTerm(e, set)
		}
		p.caveat(fmt.Sprintf("%s cannot be decided (%v), and is taken as some unknown part of its datatype", e, err))
		return p.and(p.dataRange(&e.Args[0]), p.name(kb.IRI(e.String()), true))
	case kb.OneOf:
		return p.collapse(e, p.or(mapTerms(e.Args, p.value)...))
	case kb.IntersectionOf, kb.UnionOf, kb.ComplementOf:
		return p.collapse(e, p.boolean(e, p.dataRange))
	}
	p.caveat(fmt.Sprintf("%s stands where a data range belongs, and is taken as an unknown set of values", e))
	return p.name(kb.IRI(e.String()), true)
}

func restrict(e *kb.Expr) (datatype.Set, error) {
	var facets []datatype.Facet
	for _, f := range e.Args[1:] {
		value, err := parse(&f.Args[1])
		if err != nil {
			return datatype.Set{}, err
		}
		facets = append(facets, datatype.Facet{IRI: f.Args[0].Text, Value: value})
	}
	return datatype.Restrict(e.Args[0].Text, facets)
}

func (p *Program) rangeTerm(e *kb.Expr, set datatype.Set) term {
	key := e.Text
	if e.Op != kb.Name {
		key = e.String()
	}
	t, ok := p.terms.byText[key]
	if !ok {
		t = p.newTerm(node{shape: shape{op: opRange, individual: Nobody}, set: &set, written: e})
		p.terms.byText[key] = t
	}
	return t
}

// collapse turns a Boolean combination of known ranges into one, which saves the search a choice.
func (p *Program) collapse(e *kb.Expr, t term) term {
	if p.node(t).op == opAnd {
		if set, ok := p.valuesOf(t); ok {
			return p.rangeTerm(e, set)
		}
	}
	return t
}

func (p *Program) valuesOf(t term) (set datatype.Set, known bool) {
	switch n := p.node(t); n.op {
	case opTruth:
		set = datatype.All()
	case opRange:
		set = *n.set
	case opAnd:
		set = datatype.All()
		for _, arg := range n.args {
			part, ok := p.valuesOf(arg)
			if !ok {
				return set, false
			}
			set = set.And(part)
		}
	default:
		return set, false
	}
	if t.negated() {
		set = set.Not()
	}
	return set, true
}
