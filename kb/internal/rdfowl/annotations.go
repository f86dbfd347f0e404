package rdfowl

import (
	"tornado/kb"
	"tornado/kb/internal/rdf"
	"tornado/lang"
)

// A reification is a block and the triple that it annotates.
type reification struct {
	node rdf.Term
	statement
	place lang.Place
}

// noteBlock files a block under its triple. RDF's own reification counts too, as it did in the drafts of OWL 2.
func (m *mapper) noteBlock(node rdf.Term) {
	s := statement{
		m.only(node, rdf.AnnotatedSource, rdf.Subject),
		m.only(node, rdf.AnnotatedProperty, rdf.Predicate),
		m.only(node, rdf.AnnotatedTarget, rdf.Object),
	}
	if m.flaw != "" || s.s == 0 || m.g.Kind(s.s) == rdf.Literal || m.g.Kind(s.p) != rdf.IRI || s.o == 0 {
		m.doc.Skip(skipBlock, m.at)
		m.discard(node)
		return
	}
	m.terms[s.s].flags |= reifiedSource
	m.blocks[s] = append(m.blocks[s], node)
	m.reified = append(m.reified, reification{node, s, m.at})
}

func (m *mapper) blocksOn(s statement) []rdf.Term {
	if !m.terms[s.s].is(reifiedSource) {
		return nil
	}
	return m.blocks[s]
}

// annotationsOn returns what all the blocks say about a triple.
func (m *mapper) annotationsOn(s statement) (annotations []kb.Expr) {
	for _, node := range m.blocksOn(s) {
		annotations = append(annotations, m.annotationsOf(node)...)
	}
	return annotations
}

// annotationsOf uses up what is said about a block or a compound.
func (m *mapper) annotationsOf(node rdf.Term) (annotations []kb.Expr) {
	if m.depth+2 >= kb.MaxDepth {
		m.stop("annotations are nested deeper than the limit of %d levels", kb.MaxDepth)
	}
	if m.terms[node].is(open) { // blocks that annotate one another
		return nil
	}
	m.terms[node].flags |= open | applied
	m.depth++
	for _, i := range m.about(node) {
		switch t := m.g.Triples[i]; {
		case !t.P.IsVocabulary():
			m.used[i] = true
			if m.g.Text(t.P) != formProperty {
				annotations = append(annotations, m.annotation(statement{t.S, t.P, t.O}))
			}
		case t.P == rdf.Type && (t.O == rdf.Axiom || t.O == rdf.Annotation || t.O == rdf.Statement):
			m.used[i] = true
		}
	}
	m.depth--
	m.terms[node].flags &^= open
	return annotations
}

func (m *mapper) annotation(s statement) kb.Expr {
	return kb.Make(kb.Annotation, append([]kb.Expr{m.value(s.p), m.value(s.o)}, m.annotationsOn(s)...)...)
}

// state adds the axiom of a main triple. Each block adds its annotations, so each probability is a piece of evidence.
func (m *mapper) state(a kb.Axiom, s statement) {
	blocks := m.blocksOn(s)
	plain := len(blocks) == 0
	for _, node := range blocks {
		annotations := m.annotationsOf(node)
		if !m.restore(m.formOf(node), s, kb.Axiom{Expr: a.Expr, Place: a.Place, Annotations: annotations}) {
			a.Annotations, plain = append(a.Annotations, annotations...), true
		}
	}
	if plain {
		m.doc.Axioms = append(m.doc.Axioms, a)
	}
}

// mapLoneBlocks makes notes of the blocks whose triple is not in the graph. Mostly the axiom is
// there all the same, and the block has a copy of its expression: the knowledge base matches those.
func (m *mapper) mapLoneBlocks() {
	for _, r := range m.reified {
		if m.terms[r.node].is(applied) || m.terms[r.s].role == block {
			continue
		}
		m.at, m.flaw = r.place, ""
		annotations := m.annotationsOf(r.node)
		if m.terms[r.s].role == rule || !m.spend(1) {
			continue
		}
		e := m.axiom(r.statement)
		if m.flaw != "" || e.Validate() != nil {
			m.flaw = skipBlock
		}
		if m.sound(e, r.statement) {
			m.doc.Notes = append(m.doc.Notes, kb.Axiom{Expr: e, Place: r.place, Annotations: annotations})
		}
	}
}
