package normal

import (
	"context"
	"slices"

	"tornado/kb"
	"tornado/tableau/internal/datatype"
)

// NoAxiom marks a rule or a fact that holds in every world.
const NoAxiom kb.ID = -1

// A Status says in which worlds an axiom is.
type Status uint8

// The statuses.
const (
	Certain Status = iota
	Uncertain
	Absent
)

// A View gives each axiom its status. In the nil View all are certain.
type View func(kb.ID) Status

// Of returns the status of an axiom, or Certain for NoAxiom.
func (v View) Of(id kb.ID) Status {
	if v == nil || id < 0 {
		return Certain
	}
	return v(id)
}

// A Concept is an index into Program.Concepts.
type Concept int32

// The concepts that every program has.
const (
	Nothing Concept = iota
	Thing           // holds of every individual; as a filler or the source of a pass, of anything
	Datum           // holds of every data value
	Named           // holds of the individuals to which keys apply
	probe           // appears in no axiom, so it can stand for any set
)

// A Kind says what a concept demands beyond its rules.
type Kind uint8

// The kinds of concept.
const (
	Plain    Kind = iota
	AtLeast       // N neighbours over Role in Filler
	AtMost        // N neighbours over Role in Filler; N is not 0
	Equals        // the node is Individual
	HasValue      // an edge over Role to Individual
	HasSelf       // a loop over Role
	InRange       // the node is a data value in Set
	Keyed         // the key Program.Keys[N] applies
)

// A Meaning describes a concept, and lists what it triggers.
type Meaning struct {
	Kind       Kind
	Role       Role
	Filler     Concept // for HasValue with a literal, the range of that one value
	Individual Individual
	N          int
	Set        *datatype.Set
	Class      kb.IRI // the name, if it is a named class
	Loose      bool   // a node may have it by a choice that its definition does not bear out

	Rules, Passes, Groups []int32

	term    term     // what it stands for, or noTerm
	matters bool     // to every goal
	sources []source // until it does
}

// A Rule says that a node with all of Body has one of Head. With no Head it is a clash.
type Rule struct {
	Body, Head []Concept
	Axiom      kb.ID
}

// A Pass says that a node with From hands To to its neighbours over Role.
type Pass struct {
	From, To Concept
	Role     Role
	Axiom    kb.ID
}

// A Fact says that Subject has Concept or, if Object is not Nobody, an edge over Role to Object.
type Fact struct {
	Subject, Object Individual
	Concept         Concept
	Role            Role
	Axiom           kb.ID
}

// A Program is a compiled knowledge base. It only grows, and may be read concurrently while it does not.
type Program struct {
	Concepts    []Meaning
	Roles       []RoleInfo
	Individuals []IndividualInfo
	Rules       []Rule
	Passes      []Pass
	Facts       []Fact
	Groups      []kb.ID  // for each group of pairwise disjoint concepts, its axiom
	Keys        [][]Role // the roles of each key

	// Strict lists the roles whose edges an individual must share with its equals, because they are counted,
	// disjoint, keys or tested for loops. Same is among them if it matters how many individuals there are.
	// Without any, equal individuals need only share their concepts.
	Strict []Role
	// Nominal is set if a concept can tie a node to an individual, and Entangled if equal data values
	// can make individuals equal.
	Nominal, Entangled bool
	// Burdened is set once a query has added rules that would slow down the queries after it.
	Burdened bool

	kb       *kb.KB
	axioms   int   // how many of the knowledge base's have been compiled
	current  kb.ID // the axiom being compiled; NoAxiom in a query
	sealed   bool  // the role hierarchy is complete
	keyed    bool
	defining map[kb.ID]bool // the definitions whose names have a twin
	terms    terms
	names    names
	automata automata
	caveats  caveats
}

// Compile returns the program for a knowledge base, or the cause of ctx if that ends first.
func Compile(ctx context.Context, k *kb.KB) (*Program, error) {
	p := &Program{kb: k, Roles: make([]RoleInfo, 2), Concepts: make([]Meaning, 0, k.Len()/2+8)}
	p.terms.init(k.Len())
	p.names.init()
	p.automata.states = map[stateKey]Concept{}
	for range probe + 1 {
		p.newConcept(Meaning{term: noTerm, matters: true})
	}
	p.Concepts[Thing].term, p.Concepts[Nothing].term = truth, falsity

	// Whether a role is simple decides how every other axiom is compiled.
	for id, a := range k.All() {
		p.current = id
		p.keyed = p.keyed || a.Expr.Op == kb.HasKey
		p.roleAxiom(&a.Expr)
	}
	p.seal()
	p.findDefinitions()
	if err := p.addRest(ctx); err != nil {
		return nil, err
	}
	for id, a := range k.All() {
		if a.Expr.Op == kb.HasKey {
			p.current = id
			p.keyAxiom(&a.Expr)
		}
	}
	p.current, p.Burdened = NoAxiom, false
	return p, nil
}

// Extend compiles the axioms that were appended since. It reports false, and leaves p useless, if they call
// for a new program.
func (p *Program) Extend(ctx context.Context) (bool, error) {
	if p.axioms == p.kb.Len() {
		return true, nil
	}
	for id := kb.ID(p.axioms); int(id) < p.kb.Len(); id++ {
		if a := p.kb.Axiom(id); a != nil && (p.keyed || shapesRoles(a.Expr.Op)) {
			return false, nil
		}
	}
	err := p.addRest(ctx)
	p.current = NoAxiom
	return err == nil, err
}

func (p *Program) addRest(ctx context.Context) error {
	for ; p.axioms < p.kb.Len(); p.axioms++ {
		if p.axioms%1024 == 0 && ctx.Err() != nil {
			return context.Cause(ctx)
		}
		p.current = kb.ID(p.axioms)
		if a := p.kb.Axiom(p.current); a != nil {
			p.axiom(&a.Expr)
		}
	}
	return nil
}

// Size measures the program, so that what queries add to it can be kept in proportion.
func (p *Program) Size() int {
	return len(p.Concepts) + len(p.Rules) + len(p.Passes) + len(p.Facts) + len(p.Individuals) + len(p.terms.nodes)
}

func (p *Program) newConcept(m Meaning) Concept {
	p.Concepts = append(p.Concepts, m)
	return Concept(len(p.Concepts) - 1)
}

// hidden returns a new concept that no reader need see.
func (p *Program) hidden() Concept { return p.newConcept(Meaning{term: noTerm}) }

// rule adds body → head, and copies both.
func (p *Program) rule(body, head []Concept, axiom kb.ID) {
	all := make([]Concept, 0, max(len(body), 1)+len(head))
	for _, c := range body {
		if c == Nothing || slices.Contains(head, c) {
			return
		}
		if c != Thing && !slices.Contains(all, c) {
			all = append(all, c)
		}
	}
	if len(all) == 0 {
		all = append(all, Thing)
	}
	n := len(all)
	for _, c := range head {
		if c != Nothing {
			all = append(all, c)
		}
	}
	for _, c := range all[:n] {
		p.Concepts[c].Rules = append(p.Concepts[c].Rules, int32(len(p.Rules)))
	}
	p.Rules = append(p.Rules, Rule{all[:n:n], all[n:], axiom})
	p.derives(source(len(p.Rules)-1), all[:n], all[n:])
}

func (p *Program) implies(from, to Concept, axiom kb.ID) {
	p.rule([]Concept{from}, []Concept{to}, axiom)
}

// step adds a pass over single edges.
func (p *Program) step(from Concept, r Role, to Concept, axiom kb.ID) {
	if from == Nothing || to == Thing {
		return
	}
	id := int32(len(p.Passes))
	p.Passes = append(p.Passes, Pass{from, to, r, axiom})
	p.derives(^source(id), []Concept{from}, []Concept{to})
	if role := &p.Roles[r]; from == Thing {
		role.Always = append(role.Always, id)
	} else {
		role.Passes = append(role.Passes, id)
		p.Concepts[from].Passes = append(p.Concepts[from].Passes, id)
	}
}

func (p *Program) fact(a Individual, c Concept, axiom kb.ID) {
	if c != Thing {
		p.addFact(Fact{Subject: a, Object: Nobody, Concept: c, Axiom: axiom})
	}
}

func (p *Program) edge(a Individual, r Role, b Individual, axiom kb.ID) {
	if a != b && !p.Individuals[b].IsData {
		p.Individuals[b].Facts = append(p.Individuals[b].Facts, int32(len(p.Facts)))
		p.connect(a, b)
	}
	p.addFact(Fact{Subject: a, Object: b, Role: r, Axiom: axiom})
}

func (p *Program) addFact(f Fact) {
	facts := &p.Individuals[f.Subject].Facts
	*facts = append(*facts, int32(len(p.Facts)))
	p.Facts = append(p.Facts, f)
}
