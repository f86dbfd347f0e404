package normal

import (
	"errors"
	"fmt"

	"tornado/kb"
	"tornado/tableau/internal/datatype"
)

// A Role is an index into Program.Roles. Its lowest bit marks an inverse.
type Role int32

// Same is the role that links equal individuals.
const Same Role = 0

// Inverse returns the role that runs the other way.
func (r Role) Inverse() Role {
	if r == Same {
		return r
	}
	return r ^ 1
}

// A Relative is a role, with the axiom that relates it to another.
type Relative struct {
	Role  Role
	Axiom kb.ID
}

// RoleInfo describes one direction of a property.
type RoleInfo struct {
	Supers, Disjoint []Relative
	Passes           []int32 // over this role, from a concept other than Thing
	Always           []int32 // over this role, from Thing
	Loop             Concept // follows from a loop over this role; Nothing if no rule asks
	IsData           bool    // it leads to data values

	name    kb.IRI
	subs    []Relative
	chains  []chain
	complex bool // not simple: a path of several edges can imply it
}

// An Individual is an index into Program.Individuals. Literals are individuals too.
type Individual int32

// Nobody is the absence of an individual.
const Nobody Individual = -1

// IndividualInfo describes an individual.
type IndividualInfo struct {
	Name   kb.IRI
	Value  *datatype.Value // nil unless it is a literal whose value is known
	Facts  []int32
	IsData bool
	Shared bool // a concept can tie other nodes to it
	Fresh  bool // it exists only in a query

	literal *kb.Expr
	mark    Concept // holds of it alone; Nothing until a rule asks
	leader  Individual
	members int32
}

type names struct {
	roles       map[kb.IRI]Role
	individuals map[kb.IRI]Individual
	values      map[datatype.Value]Individual
	unreadable  map[string]Individual
	fresh       map[freshKey]Individual
	valueTests  map[valueTest]Concept
}

type freshKey struct {
	index  int
	isData bool
}

func (n *names) init() {
	*n = names{
		map[kb.IRI]Role{}, map[kb.IRI]Individual{}, map[datatype.Value]Individual{},
		map[string]Individual{}, map[freshKey]Individual{}, map[valueTest]Concept{},
	}
}

// Role returns the role of a property expression.
func (p *Program) Role(e *kb.Expr) Role {
	if e.Op == kb.InverseOf {
		return p.Role(&e.Args[0]).Inverse()
	}
	r, ok := p.names.roles[e.IRI()]
	if ok {
		return r
	}
	r = p.newRole(e.IRI(), p.kb.IsDataProperty(e.IRI()))
	p.names.roles[e.IRI()] = r
	switch e.IRI() {
	case kb.TopObjectProperty:
		p.universal(r)
	case kb.BottomObjectProperty, kb.BottomDataProperty:
		if p.sealed {
			p.pass(Thing, r, Nothing, NoAxiom)
		}
	}
	return r
}

func (p *Program) newRole(name kb.IRI, isData bool) Role {
	p.Roles = append(p.Roles, RoleInfo{name: name, IsData: isData}, RoleInfo{name: name})
	return Role(len(p.Roles) - 2)
}

// universal makes r link everything, by way of a hub to which every individual has an edge.
func (p *Program) universal(r Role) {
	spoke, hub := p.newRole("", false), p.newIndividual(IndividualInfo{})
	p.addChain([]Role{spoke, spoke.Inverse()}, r, NoAxiom)
	p.implies(Thing, p.head(p.atLeast(1, spoke, p.nominal(hub))), NoAxiom)
	p.Burdened = true
}

// Individual returns the individual for a name or a literal.
func (p *Program) Individual(e *kb.Expr) Individual {
	if e.Op == kb.Literal {
		return p.literal(e)
	}
	a, ok := p.names.individuals[e.IRI()]
	if !ok {
		a = p.newIndividual(IndividualInfo{Name: e.IRI()})
		p.names.individuals[e.IRI()] = a
		if p.keyed && !e.IRI().IsAnonymous() {
			p.fact(a, Named, NoAxiom)
		}
	}
	return a
}

func (p *Program) newIndividual(info IndividualInfo) Individual {
	a := Individual(len(p.Individuals))
	info.leader, info.members = a, 1
	p.Individuals = append(p.Individuals, info)
	return a
}

func (p *Program) fresh(index int, isData bool) Individual {
	key := freshKey{index, isData}
	a, ok := p.names.fresh[key]
	if !ok {
		a = p.newIndividual(IndividualInfo{IsData: isData, Fresh: true})
		p.names.fresh[key] = a
	}
	return a
}

// literal returns one individual for all the literals of a value. One that cannot be read becomes a value
// of which nothing is known, so that whatever follows is true however it was meant.
func (p *Program) literal(e *kb.Expr) Individual {
	value, err := parse(e)
	if err == nil {
		a, ok := p.names.values[value]
		if !ok {
			known := value
			a = p.newIndividual(IndividualInfo{IsData: true, Value: &known, literal: e})
			p.names.values[value] = a
		}
		return a
	}
	unknown := errors.Is(err, datatype.ErrUnknown)
	if unknown {
		p.unknownDatatype(e.Datatype())
	} else {
		p.caveat(fmt.Sprintf("the literal %s is ill-formed (%v), and is taken as some unknown value", e, err))
	}
	a, ok := p.names.unreadable[e.String()]
	if !ok {
		a = p.newIndividual(IndividualInfo{IsData: true, literal: e})
		p.names.unreadable[e.String()] = a
		if unknown {
			p.fact(a, p.head(p.name(e.Datatype(), true)), NoAxiom)
		}
	}
	return a
}

func parse(e *kb.Expr) (datatype.Value, error) {
	if e.Language() != "" {
		return datatype.Parse(e.Text, "", e.Language())
	}
	return datatype.Parse(e.Text, string(e.Datatype()), "")
}

// Mark returns the concept that holds of a and of what equals it.
func (p *Program) Mark(a Individual) Concept {
	if p.Individuals[a].mark == Nothing {
		c := p.newConcept(Meaning{term: p.nominal(a)})
		p.Individuals[a].mark = c
		p.fact(a, c, NoAxiom)
	}
	return p.Individuals[a].mark
}

// Component returns one individual for all that assertions connect to a, and that may therefore bear on it.
func (p *Program) Component(a Individual) Individual {
	if p.Nominal || p.Entangled {
		return 0
	}
	return p.leader(a)
}

func (p *Program) leader(a Individual) Individual {
	for p.Individuals[a].leader != a {
		a = p.Individuals[a].leader
	}
	return a
}

func (p *Program) connect(a, b Individual) {
	small, large := &p.Individuals[p.leader(a)], &p.Individuals[p.leader(b)]
	if small.members > large.members {
		small, large = large, small
	}
	if small != large {
		small.leader = large.leader
		large.members += small.members
	}
}
