package normal

import (
	"fmt"
	"slices"

	"tornado/kb"
)

// A Caveat says what is done with axioms that lie outside OWL 2 DL. Whatever is derived from them is
// right, but something may be missed.
type Caveat struct {
	Axioms  []kb.ID // none if the query is at fault
	Message string
}

const misusedTopData = "owl:topDataProperty is used outside OWL 2 DL, and is taken as an ordinary property there"

type caveats struct {
	lasting, ofQuery []Caveat
	index            map[string]int // into lasting
	defined          []kb.IRI       // the datatypes that have a definition
}

// Caveats returns those of the knowledge base, and those of the queries since ForgetQueries.
func (p *Program) Caveats() []Caveat { return slices.Concat(p.caveats.lasting, p.caveats.ofQuery) }

// ForgetQueries drops the caveats of past queries.
func (p *Program) ForgetQueries() { p.caveats.ofQuery = nil }

func (p *Program) caveat(message string) {
	c := &p.caveats
	if p.current != NoAxiom {
		p.lastingCaveat(message, p.current)
	} else if _, ok := c.index[message]; !ok && !slices.ContainsFunc(c.ofQuery, func(c Caveat) bool { return c.Message == message }) {
		c.ofQuery = append(c.ofQuery, Caveat{Message: message})
	}
}

func (p *Program) lastingCaveat(message string, axiom kb.ID) {
	c := &p.caveats
	i, ok := c.index[message]
	if !ok {
		if c.index == nil {
			c.index = map[string]int{}
		}
		i, c.index[message] = len(c.lasting), len(c.lasting)
		c.lasting = append(c.lasting, Caveat{Message: message})
	}
	if axioms := c.lasting[i].Axioms; axiom != NoAxiom && (len(axioms) == 0 || axioms[len(axioms)-1] != axiom) {
		c.lasting[i].Axioms = append(axioms, axiom)
	}
}

func (p *Program) unknownDatatype(iri kb.IRI) {
	if !slices.Contains(p.caveats.defined, iri) {
		p.caveat(fmt.Sprintf("the datatype %s is not in OWL 2, so nothing is assumed about its values", iri))
	}
}

func (p *Program) oversized(r Role) {
	p.lastingCaveat(fmt.Sprintf("the property chains for %s need more than %d states, which is the limit; longer paths are not followed",
		p.Roles[r].name.Local(), mostStates), NoAxiom)
}

// simpleRole returns the role of a property in a place where OWL 2 DL allows only simple ones.
func (p *Program) simpleRole(property *kb.Expr, use string) Role {
	r := p.Role(property)
	if p.Roles[r].complex {
		p.caveat(fmt.Sprintf("%s is transitive or implied by a chain, so OWL 2 DL forbids %s on it; this is applied to its direct links only",
			p.Roles[r].name.Local(), use))
	}
	return r
}
