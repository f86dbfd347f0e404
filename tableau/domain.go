package tableau

import (
	"slices"

	"tornado/kb"
)

// A domain is what may stand for a variable of an open query, judging by the places where it is used.
type domain struct {
	kinds    kb.Kind
	literals bool
	uses     int
	listed   []kb.Expr // the members, once asked for
}

// domains returns those of the variables of a pattern.
func (r *Reasoner) domains(pattern kb.Expr) (domains []domain) {
	var visit func(e kb.Expr, place domain)
	visit = func(e kb.Expr, place domain) {
		if v := variable(e); v >= 0 {
			for len(domains) <= v {
				domains = append(domains, domain{kinds: kb.AnyKind, literals: true})
			}
			d := domains[v]
			domains[v] = domain{kinds: d.kinds & place.kinds, literals: d.literals && place.literals, uses: d.uses + 1}
		}
		for i, arg := range e.Args {
			visit(arg, placeOf(r.kb, e, i, place))
		}
	}
	visit(pattern, domain{})
	return domains
}

// placeOf returns what may be argument i of e, which itself stands in the place outer.
func placeOf(k *kb.KB, e kb.Expr, i int, outer domain) domain {
	kinds := kb.Class
	switch e.Op {
	case kb.IntersectionOf, kb.UnionOf, kb.ComplementOf:
		return outer
	case kb.OneOf:
		if outer.kinds == kb.Datatype {
			return domain{literals: true}
		}
		kinds = kb.Individual
	case kb.FacetRestriction:
		return domain{literals: i == 1}
	case kb.Literal, kb.DatatypeRestriction, kb.DatatypeDefinition:
		kinds = kb.Datatype
	case kb.SameIndividual, kb.DifferentIndividuals:
		kinds = kb.Individual
	case kb.ClassAssertion:
		kinds = [...]kb.Kind{kb.Class, kb.Individual}[i]
	case kb.PropertyDomain:
		kinds = [...]kb.Kind{kb.Property, kb.Class}[i]
	case kb.HasKey:
		kinds = [...]kb.Kind{kb.Class, kb.Property}[min(i, 1)]
	case kb.HasValue, kb.PropertyAssertion, kb.NegativePropertyAssertion:
		return domain{kinds: [...]kb.Kind{kb.Property, kb.Individual}[min(i, 1)], literals: i == len(e.Args)-1}
	case kb.SomeValuesFrom, kb.AllValuesFrom, kb.MinCardinality, kb.MaxCardinality, kb.ExactCardinality, kb.PropertyRange:
		if i == 0 {
			kinds = kb.Property
		} else if k.IsDataProperty(e.Args[0].IRI()) {
			kinds = kb.Datatype
		}
	case kb.SubPropertyOf, kb.EquivalentProperties, kb.DisjointProperties, kb.FunctionalProperty:
		kinds = kb.Property
	case kb.InverseOf, kb.PropertyChain, kb.HasSelf, kb.InverseProperties, kb.InverseFunctionalProperty, kb.ReflexiveProperty,
		kb.IrreflexiveProperty, kb.SymmetricProperty, kb.AsymmetricProperty, kb.TransitiveProperty:
		kinds = kb.ObjectProperty
	}
	return domain{kinds: kinds}
}

// members returns the entities of d's kinds, and if it admits literals, those that the axioms mention.
func (d *domain) members(k *kb.KB) []kb.Expr {
	if d.listed != nil {
		return d.listed
	}
	d.listed = named(k.Entities(d.kinds))
	if d.literals {
		for _, a := range k.All() {
			if a.Expr.Op.IsLogical() {
				a.Expr.Walk(func(e kb.Expr) {
					if e.Op == kb.Literal {
						d.listed = append(d.listed, e)
					}
				})
			}
		}
		slices.SortFunc(d.listed, compareValues)
		d.listed = slices.CompactFunc(d.listed, kb.Expr.Equal)
	}
	return d.listed
}

// wellTyped reports whether the values with which q fills in a pattern keep data and individuals apart.
func wellTyped(k *kb.KB, pattern, q kb.Expr) bool {
	for i, arg := range pattern.Args {
		if variable(arg) >= 0 && !agrees(k, q) || !wellTyped(k, arg, q.Args[i]) {
			return false
		}
	}
	return true
}

// agrees reports whether the arguments of e are all about data, or all about individuals, where they have to be.
func agrees(k *kb.KB, e kb.Expr) bool {
	isData := func(property kb.Expr) bool { return k.IsDataProperty(property.IRI()) }
	last := e.Args[len(e.Args)-1]
	switch e.Op {
	case kb.HasValue, kb.PropertyAssertion, kb.NegativePropertyAssertion:
		return variable(last) >= 0 || isData(e.Args[0]) == (last.Op == kb.Literal)
	case kb.SomeValuesFrom, kb.AllValuesFrom, kb.MinCardinality, kb.MaxCardinality, kb.ExactCardinality, kb.PropertyRange:
		return len(e.Args) == 1 || isData(e.Args[0]) == isDataRange(k, last)
	case kb.SubPropertyOf, kb.EquivalentProperties, kb.DisjointProperties:
		return !slices.ContainsFunc(e.Args, func(p kb.Expr) bool { return isData(p) != isData(last) })
	}
	return true
}

func isDataRange(k *kb.KB, e kb.Expr) bool {
	switch e.Op {
	case kb.IntersectionOf, kb.UnionOf, kb.ComplementOf, kb.OneOf:
		return len(e.Args) > 0 && isDataRange(k, e.Args[0])
	}
	return e.Op == kb.Literal || e.Op == kb.DatatypeRestriction || k.IsDatatype(e.IRI())
}
