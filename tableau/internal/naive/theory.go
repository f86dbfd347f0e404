package naive

import (
	"slices"

	"tornado/kb"
)

// A theory is a set of axioms in the form that the rules use.
type theory struct {
	concepts    map[spelling]*concept
	everywhere  []*concept              // hold of every element
	implied     map[*concept][]*concept // hold of every element of an atom or a nominal
	individuals []*concept
	named       []kb.Expr // the individuals that keys apply to

	roles      map[kb.IRI]role
	inclusions []inclusion
	disjoint   [][2]role
	below      [][]bool // below[r][s]: r ⊑ s, by inclusions between single roles
	automata   map[role]*state
	alongs     map[position]*concept

	err error
}

func newTheory(axioms, named []kb.Expr) (*theory, error) {
	t := &theory{
		concepts: map[spelling]*concept{},
		implied:  map[*concept][]*concept{},
		named:    named,
		roles:    map[kb.IRI]role{kb.TopObjectProperty: universal, kb.BottomObjectProperty: empty},
		automata: map[role]*state{},
		alongs:   map[position]*concept{},
	}
	t.everywhere = append(t.everywhere, t.all(empty, t.or()))
	for _, a := range axioms {
		t.add(a)
	}
	t.closeRoles()
	return t, t.err
}

func (t *theory) individual(e kb.Expr) *concept {
	if e.Op != kb.Name {
		t.err = ErrUnsupported
	}
	c := t.nominal(e.Text)
	if !slices.Contains(t.individuals, c) {
		t.individuals = append(t.individuals, c)
	}
	return c
}

// include records c ⊑ d, under a trigger where c offers one.
func (t *theory) include(c, d *concept) {
	switch {
	case c.kind == atom || c.kind == nominal:
		t.implied[c] = append(t.implied[c], d)
	case c.kind == or:
		for _, p := range c.parts {
			t.include(p, d)
		}
	case c.kind == atLeast && c.n == 1:
		t.include(c.parts[0], t.all(c.role.inverse(), d))
	case c.kind == and && len(c.parts) > 0:
		t.include(c.parts[0], t.or(t.not(t.and(c.parts[1:]...)), d))
	default:
		t.everywhere = append(t.everywhere, t.or(t.not(c), d))
	}
}

func (t *theory) equate(c, d *concept)   { t.include(c, d); t.include(d, c) }
func (t *theory) separate(c, d *concept) { t.include(c, t.not(d)) }

func (t *theory) add(a kb.Expr) {
	x := a.Args
	switch a.Op {
	case kb.SubClassOf:
		t.include(t.concept(x[0]), t.concept(x[1]))
	case kb.EquivalentClasses:
		pairs(each(x, t.concept), t.equate)
	case kb.DisjointClasses:
		pairs(each(x, t.concept), t.separate)
	case kb.DisjointUnion:
		t.equate(t.concept(x[0]), t.or(each(x[1:], t.concept)...))
		pairs(each(x[1:], t.concept), t.separate)
	case kb.SameIndividual:
		pairs(each(x, t.individual), t.equate)
	case kb.DifferentIndividuals:
		pairs(each(x, t.individual), t.separate)
	case kb.ClassAssertion:
		t.include(t.individual(x[1]), t.concept(x[0]))
	case kb.PropertyAssertion:
		t.include(t.individual(x[1]), t.concept(kb.Make(kb.HasValue, x[0], x[2])))
	case kb.NegativePropertyAssertion:
		t.separate(t.individual(x[1]), t.concept(kb.Make(kb.HasValue, x[0], x[2])))
	case kb.HasKey:
		t.addKey(t.concept(x[0]), x[1:])
	case kb.SubPropertyOf:
		t.includeRoles(t.role(x[1]), each(chain(x[0]), t.role)...)
	case kb.EquivalentProperties:
		pairs(each(x, t.role), t.equateRoles)
	case kb.InverseProperties:
		t.equateRoles(t.role(x[0]), t.role(x[1]).inverse())
	case kb.DisjointProperties:
		pairs(each(x, t.role), func(r, s role) { t.disjoint = append(t.disjoint, [2]role{r, s}) })
	case kb.PropertyDomain:
		t.include(t.and(), t.all(t.role(x[0]).inverse(), t.concept(x[1])))
	case kb.PropertyRange:
		t.include(t.and(), t.all(t.role(x[0]), t.concept(x[1])))
	case kb.FunctionalProperty:
		t.include(t.and(), t.atMost(1, t.role(x[0]), t.and()))
	case kb.InverseFunctionalProperty:
		t.include(t.and(), t.atMost(1, t.role(x[0]).inverse(), t.and()))
	case kb.ReflexiveProperty:
		t.include(t.and(), t.concept(kb.Make(kb.HasSelf, x[0])))
	case kb.IrreflexiveProperty:
		t.separate(t.and(), t.concept(kb.Make(kb.HasSelf, x[0])))
	case kb.SymmetricProperty:
		t.includeRoles(t.role(x[0]), t.role(x[0]).inverse())
	case kb.AsymmetricProperty:
		t.disjoint = append(t.disjoint, [2]role{t.role(x[0]), t.role(x[0]).inverse()})
	case kb.TransitiveProperty:
		t.includeRoles(t.role(x[0]), t.role(x[0]), t.role(x[0]))
	default:
		t.err = ErrUnsupported
	}
}

// addKey grounds a key: two named members of c with the same named values are equal.
func (t *theory) addKey(c *concept, properties []kb.Expr) {
	if len(properties) > 0 {
		for _, member := range sharers(properties[0], t.named) {
			t.addKey(t.and(c, t.concept(member)), properties[1:])
		}
		return
	}
	pairs(each(t.named, t.individual), func(a, b *concept) {
		t.include(a, t.or(t.not(c), b, t.all(universal, t.not(t.and(b, c)))))
	})
}

// sharers returns, for each value that a key compares, the class of those that have it.
func sharers(property kb.Expr, named []kb.Expr) []kb.Expr {
	if isData(property) {
		return each(shared, func(v kb.Expr) kb.Expr { return has(property, v) })
	}
	return each(named, func(v kb.Expr) kb.Expr { return kb.Make(kb.HasValue, property, v) })
}

// chain returns the properties on the left of a property inclusion.
func chain(e kb.Expr) []kb.Expr {
	if e.Op == kb.PropertyChain {
		return e.Args
	}
	return []kb.Expr{e}
}
