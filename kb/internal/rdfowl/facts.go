package rdfowl

import (
	"runtime"
	"slices"
	"sync"

	"tornado/kb"
	"tornado/kb/internal/rdf"
)

// A fact is a triple that asserts a property or a named class and has no block. Large graphs hold little else.
// Mapping one changes nothing in the mapper, so facts only take their turn in the document at first,
// and are filled in on all cores at the end.
type fact struct{ triple, axiom int32 }

func (m *mapper) isFact(t rdf.Triple) bool {
	s, p, o := m.terms[t.S], m.terms[t.P], m.terms[t.O]
	switch {
	case s.role != ordinary || s.is(reifiedSource) || t.S == m.ontology || (s.flags|p.flags|o.flags)&(foreign|unnamed) != 0:
		return false
	case t.P == rdf.Type:
		return m.g.Kind(t.O) == rdf.IRI && !t.O.IsVocabulary()
	}
	return !t.P.IsVocabulary() && !m.isAnnotation(t.P)
}

// reserveFact leaves the new axiom unwritten: the first touch of its memory is a cost to share out too.
func (m *mapper) reserveFact(triple int) {
	n := len(m.doc.Axioms)
	m.facts = append(m.facts, fact{int32(triple), int32(n)})
	m.doc.Axioms = slices.Grow(m.doc.Axioms, 1)[:n+1]
}

func (m *mapper) fillFacts() {
	const least = 4096 // that repay a goroutine
	var group sync.WaitGroup
	facts := m.facts
	for share := max(least, len(facts)/runtime.GOMAXPROCS(0)+1); len(facts) > share; facts = facts[share:] {
		part := facts[:share]
		group.Go(func() { m.fill(part) })
	}
	m.fill(facts)
	group.Wait()
}

func (m *mapper) fill(facts []fact) {
	// Arguments are cut from slabs, since allocation is most of the cost.
	const slabSize = 512
	var slab []kb.Expr
	for i, f := range facts {
		if i%slabSize == 0 && m.ctx.Err() != nil {
			return
		}
		if cap(slab) < 3 {
			slab = make([]kb.Expr, 0, min(slabSize, 3*(len(facts)-i)))
		}
		t, a := m.g.Triples[f.triple], &m.doc.Axioms[f.axiom]
		if t.P == rdf.Type {
			a.Expr.Op, slab = kb.ClassAssertion, append(slab, m.value(t.O), m.value(t.S))
		} else {
			a.Expr.Op, slab = kb.PropertyAssertion, append(slab, m.value(t.P), m.value(t.S), m.value(t.O))
		}
		a.Expr.Args, a.Place, slab = slices.Clip(slab), m.g.Place(t), slab[len(slab):]
	}
}
