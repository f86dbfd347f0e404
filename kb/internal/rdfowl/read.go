package rdfowl

import (
	"context"

	"tornado/kb"
	"tornado/kb/internal/lines"
	"tornado/kb/internal/rdf"
	"tornado/lang"
)

// Expressions may share blank nodes, so a small graph can stand for a huge tree. Mapping stops
// after looking at baseSteps triples, and stepsPerTriple more for each that the graph has.
const (
	baseSteps      = 4_000_000
	stepsPerTriple = 100
)

// The kinds of thing that are skipped.
const (
	skipRule       = "SWRL rule"
	skipCycle      = "axiom with a cyclic list or expression"
	skipList       = "axiom with a broken list"
	skipIncomplete = "axiom with an incomplete or ambiguous expression"
	skipNary       = "axiom with a restriction on several data properties"
	skipMalformed  = "ill-formed axiom"
	skipBlock      = "annotation of something that is no axiom"
	skipUnknown    = "triple with a term that RDFS and OWL do not have"
	skipStray      = "stray triple"
)

func nameOf(g *rdf.Graph, t rdf.Term) kb.IRI { return kb.IRI(rdf.Unalias(g.Text(t))) }

// Read maps a graph to a document. If known is not nil, it says what other documents have made of a name.
// The only errors are limits and the end of ctx.
func Read(ctx context.Context, g *rdf.Graph, known func(kb.IRI) kb.Kind) (*kb.Document, error) {
	if known == nil {
		known = func(kb.IRI) kb.Kind { return 0 }
	}
	m := mapper{
		ctx: ctx, g: g, index: g.Index(), known: known,
		terms:     make([]term, g.Terms()),
		used:      make([]bool, len(g.Triples)),
		datatypes: map[kb.IRI]bool{},
		blocks:    map[statement][]rdf.Term{},
		lists:     map[listKey]int{},
		steps:     baseSteps + stepsPerTriple*len(g.Triples),
	}
	m.doc, m.ontology = header(g)
	m.doc.Prefixes, m.doc.Axioms = userPrefixes(g), make([]kb.Axiom, 0, len(g.Triples))
	m.survey()
	m.each(m.mapTriple)
	m.mapLoneBlocks()
	m.each(m.dropLoneExpression)
	m.each(func(_ int, t rdf.Triple) { m.doc.Skip(skipStray, g.Place(t)) })
	if m.err != nil {
		return nil, m.err
	}
	if m.fillFacts(); ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	m.lone.report(m.doc, "no axiom uses this expression, so it says nothing")
	m.misplaced.report(m.doc, "this probability has no effect: it must be on an owl:Axiom node that names an axiom")
	return m.doc, nil
}

type mapper struct {
	ctx   context.Context
	g     *rdf.Graph
	index rdf.Index
	known func(kb.IRI) kb.Kind
	doc   *kb.Document

	terms     []term
	used      []bool // by triple: it is mapped, or counted as skipped
	ontology  rdf.Term
	datatypes map[kb.IRI]bool          // those that the graph declares
	blocks    map[statement][]rdf.Term // by the triple that they annotate
	reified   []reification            // the same, in the order of the graph
	lists     map[listKey]int          // positions in doc.Axioms
	facts     []fact
	lone      tally // expressions that are part of no axiom
	misplaced tally // probabilities of things that are no axioms
	anyRule   bool
	hints     int // warnings given about unknown terms

	at    lang.Place // of the triple being mapped
	flaw  string     // why it must be skipped; once set, expressions come back empty
	depth int
	steps int   // left
	err   error // stops the mapping
}

// A tally makes one warning of many.
type tally struct {
	count int
	first lang.Place
}

func (t *tally) add(at lang.Place) {
	if t.count++; t.count == 1 {
		t.first = at
	}
}

func (t tally) report(d *kb.Document, message string) {
	if t.count > 1 {
		d.Warn(t.first, "%s (%d in all)", message, t.count)
	} else if t.count == 1 {
		d.Warn(t.first, "%s", message)
	}
}

// A statement is a triple without a place.
type statement struct{ s, p, o rdf.Term }

// each visits the triples that are not yet used.
func (m *mapper) each(visit func(i int, t rdf.Triple)) {
	for i, t := range m.g.Triples {
		if m.used[i] {
			continue
		}
		m.at, m.flaw = m.g.Place(t), ""
		if !m.spend(1) {
			return
		}
		visit(i, t)
	}
}

// spend reports whether the mapping may go on.
func (m *mapper) spend(steps int) bool {
	const pollEvery = 1 << 12
	if m.err == nil && (m.steps-steps)/pollEvery != m.steps/pollEvery {
		m.err = context.Cause(m.ctx)
	}
	if m.steps -= steps; m.steps < 0 {
		m.stop("expressions that share blank nodes grow past the limit of %d parts plus %d for each triple", baseSteps, stepsPerTriple)
	}
	return m.err == nil
}

func (m *mapper) stop(format string, args ...any) {
	if m.err == nil {
		m.err = lines.Errorf(m.at, format, args...)
	}
}

// reject notes the first reason to skip the current triple.
func (m *mapper) reject(kind string) kb.Expr {
	if m.flaw == "" {
		m.flaw = kind
	}
	return kb.Expr{}
}

// sound reports whether e is an axiom. If not, it counts s as skipped, with all that hangs from it.
func (m *mapper) sound(e kb.Expr, s statement) bool {
	if m.flaw == "" && e.Validate() == nil {
		return true
	}
	m.reject(skipMalformed)
	m.doc.Skip(m.flaw, m.at)
	m.discard(s.s, s.o)
	return false
}

// mapTriple maps a main triple, and leaves any other to the axiom that it is part of.
func (m *mapper) mapTriple(i int, t rdf.Triple) {
	if m.isFact(t) {
		m.used[i] = true
		m.reserveFact(i)
		return
	}
	s := statement{t.S, t.P, t.O}
	if m.isPart(s) {
		return
	}
	m.used[i] = true
	if m.isSilent(s) {
		if len(m.annotationsOn(s)) > 0 {
			m.doc.Skip(skipBlock, m.at)
		}
		return
	}
	if !t.P.IsVocabulary() && kb.IsProbabilityProperty(nameOf(m.g, t.P)) {
		m.misplaced.add(m.at)
	}
	if t.S == m.ontology && m.annotatesOntology(t.P) {
		m.doc.Annotations = append(m.doc.Annotations, m.annotation(s))
		return
	}
	e := m.axiom(s)
	if !m.sound(e, s) {
		m.annotationsOn(s)
		return
	}
	a := kb.Axiom{Expr: e, Place: m.at}
	if m.terms[t.S].role == compound {
		a.Annotations = m.annotationsOf(t.S)
	}
	m.state(a, s)
}

// dropLoneExpression uses up a well-formed expression that nothing points to. OWL 1 files have them.
func (m *mapper) dropLoneExpression(_ int, t rdf.Triple) {
	if m.g.Kind(t.S) != rdf.Blank || m.terms[t.S].is(mentioned) || !m.isConstructor(statement{t.S, t.P, t.O}) {
		return
	}
	if m.class(t.S); m.flaw != "" {
		m.doc.Skip(m.flaw, m.at)
		m.discard(t.S)
	} else {
		m.lone.add(m.at)
	}
}

// discard uses up the descriptions of the blank nodes below roots, so that one fault is counted once.
func (m *mapper) discard(roots ...rdf.Term) {
	for len(roots) > 0 {
		node := roots[len(roots)-1]
		roots = roots[:len(roots)-1]
		if m.g.Kind(node) != rdf.Blank && m.terms[node].role == ordinary || m.terms[node].is(discarded) {
			continue
		}
		m.terms[node].flags |= discarded
		for _, i := range m.index.About(node) {
			if t := m.g.Triples[i]; m.isPart(statement{t.S, t.P, t.O}) && (m.terms[node].role != rule || m.isOfRule(t)) {
				m.used[i] = true
				roots = append(roots, t.O)
			}
		}
	}
}
