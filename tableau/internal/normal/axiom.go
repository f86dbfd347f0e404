package normal

import (
	"fmt"
	"slices"

	"tornado/kb"
)

// shapesRoles reports whether an axiom changes how others are compiled.
func shapesRoles(op kb.Op) bool {
	switch op {
	case kb.SubPropertyOf, kb.EquivalentProperties, kb.InverseProperties, kb.SymmetricProperty, kb.TransitiveProperty,
		kb.DisjointProperties, kb.AsymmetricProperty, kb.HasKey, kb.DatatypeDefinition:
		return true
	}
	return false
}

// An inclusion says that a path of properties implies a property.
type inclusion struct {
	path  []kb.Expr
	super kb.Expr
}

// inclusions returns what an axiom says about the role hierarchy.
func inclusions(e *kb.Expr) []inclusion {
	inverse := func(i int) kb.Expr { return kb.Make(kb.InverseOf, e.Args[i]) }
	switch e.Op {
	case kb.SubPropertyOf:
		if e.Args[0].Op == kb.PropertyChain {
			return []inclusion{{e.Args[0].Args, e.Args[1]}}
		}
		return []inclusion{{e.Args[:1], e.Args[1]}}
	case kb.EquivalentProperties:
		ring := make([]inclusion, len(e.Args))
		for i := range e.Args {
			ring[i] = inclusion{e.Args[i : i+1], e.Args[(i+1)%len(e.Args)]}
		}
		return ring
	case kb.InverseProperties:
		return []inclusion{{e.Args[:1], inverse(1)}, {e.Args[1:], inverse(0)}}
	case kb.SymmetricProperty:
		return []inclusion{{e.Args, inverse(0)}}
	case kb.TransitiveProperty:
		return []inclusion{{[]kb.Expr{e.Args[0], e.Args[0]}, e.Args[0]}}
	}
	return nil
}

func isTop(property *kb.Expr) bool {
	if property.Op == kb.InverseOf {
		return isTop(&property.Args[0])
	}
	return property.IRI() == kb.TopObjectProperty || property.IRI() == kb.TopDataProperty
}

func (p *Program) roleAxiom(e *kb.Expr) {
	if e.Op == kb.DatatypeDefinition {
		p.caveats.defined = append(p.caveats.defined, e.Args[0].IRI())
	}
	for _, in := range inclusions(e) {
		if isTop(&in.super) {
			continue
		}
		super, path := p.Role(&in.super), p.roles(in.path)
		if in.path[0].IRI() == kb.TopDataProperty {
			p.caveat(misusedTopData)
		}
		if len(path) > 1 {
			p.addChain(path, super, p.current)
		} else {
			p.include(path[0], super)
			p.include(path[0].Inverse(), super.Inverse())
		}
	}
}

func (p *Program) roles(properties []kb.Expr) []Role {
	roles := make([]Role, len(properties))
	for i := range properties {
		roles[i] = p.Role(&properties[i])
	}
	return roles
}

func (p *Program) include(sub, super Role) {
	if up := (Relative{super, p.current}); sub != super && !slices.Contains(p.Roles[sub].Supers, up) {
		p.Roles[sub].Supers = append(p.Roles[sub].Supers, up)
		p.Roles[super].subs = append(p.Roles[super].subs, Relative{sub, p.current})
	}
}

// axiom compiles all but keys and what roleAxiom has seen to.
func (p *Program) axiom(e *kb.Expr) {
	switch args := e.Args; e.Op {
	case kb.EquivalentClasses:
		if p.defining[p.current] {
			p.define(e)
			return
		}
	case kb.DeclareIndividual:
		p.Individual(&args[0])
	case kb.ClassAssertion:
		p.assert(p.Individual(&args[1]), p.class(&args[0]))
	case kb.PropertyAssertion:
		r := p.Role(&args[0])
		p.checkSort(r, &args[2])
		p.edge(p.Individual(&args[1]), r, p.Individual(&args[2]), p.current)
	case kb.NegativePropertyAssertion:
		p.assert(p.Individual(&args[1]), p.hasValue(&args[0], &args[2]).not())
	case kb.SameIndividual:
		for i := range args {
			if a, b := p.Individual(&args[0]), p.Individual(&args[i]); a != b {
				p.edge(a, Same, b, p.current)
			}
		}
	case kb.DifferentIndividuals:
		p.disjoint(mapTerms(args, p.value))
	case kb.DisjointClasses:
		p.disjoint(mapTerms(args, p.class))
	case kb.DisjointUnion:
		p.disjoint(mapTerms(args[1:], p.class))
	case kb.DisjointProperties:
		for i := range args {
			for j := range i {
				p.separate(p.simpleRole(&args[i], "disjointness"), p.simpleRole(&args[j], "disjointness"))
			}
		}
	case kb.AsymmetricProperty:
		r := p.simpleRole(&args[0], "asymmetry")
		p.separate(r, r.Inverse())
	case kb.ReflexiveProperty:
		p.clause([]Concept{Thing}, p.current, p.self(p.Role(&args[0])))
	case kb.DatatypeDefinition:
		name, values := p.dataRange(&args[0]), p.dataRange(&args[1])
		p.clause([]Concept{Datum}, p.current, name.not(), values)
		p.clause([]Concept{Datum}, p.current, values.not(), name)
	}
	p.subsumptions(e, func(sub, super term) { p.clause(nil, p.current, sub.not(), super) })
}

// subsumptions reports the inclusions between classes that an axiom states, disjointness apart.
func (p *Program) subsumptions(e *kb.Expr, each func(sub, super term)) {
	switch args := e.Args; e.Op {
	case kb.SubClassOf:
		each(p.class(&args[0]), p.class(&args[1]))
	case kb.EquivalentClasses:
		ts := mapTerms(args, p.class)
		hub := ts[max(0, slices.IndexFunc(args, func(e kb.Expr) bool { return e.Op == kb.Name }))]
		for _, t := range ts {
			if t != hub {
				each(hub, t)
				each(t, hub)
			}
		}
	case kb.DisjointUnion:
		whole, parts := p.class(&args[0]), p.or(mapTerms(args[1:], p.class)...)
		each(whole, parts)
		each(parts, whole)
	case kb.PropertyDomain:
		each(p.class(e), p.class(&args[1]))
	case kb.PropertyRange:
		each(truth, p.class(e))
	case kb.FunctionalProperty:
		each(p.count(2, &args[0], truth), falsity)
	case kb.InverseFunctionalProperty:
		r := p.simpleRole(&args[0], "counting")
		if p.Roles[r].IsData {
			p.Entangled = true
			p.caveat(fmt.Sprintf("the data property %s is inverse-functional, which OWL 2 DL forbids (hasKey is meant for that); this is applied to stated values only", p.Roles[r].name.Local()))
		}
		each(p.atLeast(2, r.Inverse(), truth), falsity)
	case kb.IrreflexiveProperty:
		each(p.self(p.simpleRole(&args[0], "irreflexivity")), falsity)
	}
}

func (p *Program) assert(a Individual, t term) {
	if n := p.node(t); n.op == opAnd && !t.negated() {
		for _, arg := range n.args {
			p.assert(a, arg)
		}
		return
	}
	p.fact(a, p.head(t), p.current)
}

// largestPairwise is the longest list of disjoint classes that becomes a rule for each pair.
const largestPairwise = 4

func (p *Program) disjoint(ts []term) {
	distinct := slices.Compact(slices.Sorted(slices.Values(ts)))
	if len(ts) > largestPairwise && len(distinct) == len(ts) &&
		!slices.ContainsFunc(ts, func(t term) bool { return t <= falsity || !p.horn(t) }) {
		for _, t := range ts {
			c := p.body(t)
			p.matter(c)
			p.Concepts[c].Groups = append(p.Concepts[c].Groups, int32(len(p.Groups)))
		}
		p.Groups = append(p.Groups, p.current)
		return
	}
	for i, t := range ts {
		for _, u := range ts[:i] {
			p.clause(nil, p.current, t.not(), u.not())
		}
	}
}

// separate makes two roles disjoint.
func (p *Program) separate(r, s Role) {
	for _, pair := range [...][2]Role{{r, s}, {s, r}, {r.Inverse(), s.Inverse()}, {s.Inverse(), r.Inverse()}} {
		list := &p.Roles[pair[0]].Disjoint
		if other := (Relative{pair[1], p.current}); !slices.Contains(*list, other) {
			*list = append(*list, other)
		}
		p.strict(pair[0])
	}
}

func (p *Program) strict(r Role) {
	if !slices.Contains(p.Strict, r) {
		p.Strict = append(p.Strict, r)
	}
}

func (p *Program) keyAxiom(e *kb.Expr) {
	p.Entangled = true
	class := p.class(&e.Args[0])
	var roles []Role
	for i := 1; i < len(e.Args); i++ {
		if isTop(&e.Args[i]) { // any two individuals share a value of it
			continue
		}
		r := p.Role(&e.Args[i])
		if p.Roles[r].complex {
			r = p.materialise(r)
		}
		// Equal individuals pool their values, and equal values their holders.
		if len(e.Args) > 2 {
			p.strict(r)
		}
		if !p.Roles[r].IsData {
			p.strict(r.Inverse())
		}
		roles = append(roles, r)
	}
	p.strict(Same)
	keyed := p.newConcept(Meaning{Kind: Keyed, N: len(p.Keys), term: noTerm, matters: true})
	p.Keys = append(p.Keys, roles)
	p.clause([]Concept{Named}, p.current, class.not(), p.atom(keyed))
}

// materialise returns a simple role with an edge wherever a path implies r and ends in a named individual.
func (p *Program) materialise(r Role) Role {
	direct := p.newRole(p.Roles[r].name, false)
	for a := range Individual(len(p.Individuals)) {
		if name := p.Individuals[a].Name; name != "" && !name.IsAnonymous() {
			p.clause(nil, NoAxiom, p.atLeast(1, r, p.nominal(a)).not(), p.atLeast(1, direct, p.nominal(a)))
		}
	}
	return direct
}
