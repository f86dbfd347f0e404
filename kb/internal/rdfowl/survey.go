package rdfowl

import (
	"strings"

	"tornado/kb"
	"tornado/kb/internal/rdf"
)

const swrl = "http://www.w3.org/2003/11/swrl#"

// A term holds what the whole graph says about one rdf.Term.
type term struct {
	declared kb.Kind
	role     role
	flags    flags
}

// A role marks a node whose triples are not axioms of their own.
type role uint8

const (
	ordinary role = iota
	block
	compound
	facet // an item of owl:withRestrictions
	rule  // any part of a SWRL rule
)

type flags uint16

const (
	mentioned     flags = 1 << iota // it is the object of a triple
	schematic                       // used as a class, a property or an ontology
	individual                      // it has a class
	logical                         // a property that a logical axiom or restriction is about
	onIndividuals                   // a predicate with a subject that is not only schematic
	annotating                      // an annotation property, by OWL itself or as a subproperty of one
	foreign                         // in the namespace of RDF, RDFS or OWL, which have no such term
	ofRules                         // in the namespace of SWRL
	unnamed                         // the empty IRI, which a text without a base can hold
	reifiedSource                   // the subject of a triple that a block annotates
	typedCompound                   // a compound that says which it is
	open                            // being mapped
	discarded                       // its description is used up
	counted                         // as a skipped rule, or in a warning
	applied                         // a block whose annotations have been taken
)

func (t term) is(f flags) bool { return t.flags&f != 0 }

// declarations gives the axiom and the kind that each type declares.
var declarations = map[rdf.Term]struct {
	op   kb.Op
	kind kb.Kind
}{
	rdf.Class:              {kb.DeclareClass, kb.Class},
	rdf.RDFSClass:          {kb.DeclareClass, kb.Class},
	rdf.Restriction:        {kb.DeclareClass, kb.Class},
	rdf.Datatype:           {kb.DeclareDatatype, kb.Datatype},
	rdf.DataRange:          {kb.DeclareDatatype, kb.Datatype},
	rdf.ObjectProperty:     {kb.DeclareObjectProperty, kb.ObjectProperty},
	rdf.DatatypeProperty:   {kb.DeclareDataProperty, kb.DataProperty},
	rdf.AnnotationProperty: {kb.DeclareAnnotationProperty, kb.AnnotationProperty},
	rdf.OntologyProperty:   {kb.DeclareAnnotationProperty, kb.AnnotationProperty},
	rdf.NamedIndividual:    {kb.DeclareIndividual, kb.Individual},
}

// survey fills in terms, and finds the blocks and the rules.
func (m *mapper) survey() {
	for t := range rdf.Term(m.g.Terms()) {
		if m.g.Kind(t) == rdf.IRI && !t.IsVocabulary() {
			m.terms[t].flags = flagsOf(m.g.Text(t))
		}
	}
	m.each(m.noteUses)
	m.each(m.noteContext)
}

// flagsOf returns what an IRI that rdf has no constant for says about itself.
func flagsOf(iri string) flags {
	if iri == "" {
		return unnamed
	}
	if kb.IsBuiltinAnnotationProperty(kb.IRI(iri)) {
		return annotating
	}
	switch space := iri[:strings.IndexByte(iri, '#')+1]; {
	case space == swrl:
		return ofRules
	case rdf.IsReserved(space):
		switch local := iri[len(space):]; local {
		case "Thing", "Nothing", "topObjectProperty", "bottomObjectProperty", "topDataProperty", "bottomDataProperty",
			"Resource", "Literal", "Container", "ContainerMembershipProperty", "Bag", "Seq", "Alt", "member", "value":
		default:
			if !strings.HasPrefix(local, "_") {
				return foreign
			}
		}
	}
	return 0
}

func (m *mapper) noteUses(_ int, t rdf.Triple) {
	s, p, o := &m.terms[t.S], &m.terms[t.P], &m.terms[t.O]
	p.flags |= schematic
	o.flags |= mentioned
	switch t.P {
	case rdf.Type:
		m.noteType(t)
	case rdf.AnnotatedSource, rdf.AnnotatedProperty, rdf.AnnotatedTarget, rdf.Subject, rdf.Predicate, rdf.Object:
		if s.role != compound { // the drafts of OWL 2 wrote a negative assertion so
			s.role = block
		}
	case rdf.DistinctMembers, rdf.SourceIndividual:
		s.role = compound
	case rdf.SubPropertyOf, rdf.EquivalentProperty, rdf.PropertyDisjointWith, rdf.InverseOf, rdf.PropertyChainAxiom:
		s.flags |= schematic | logical
		o.flags |= schematic | logical
	case rdf.Domain, rdf.Range:
		s.flags |= schematic | logical
		o.flags |= schematic
	case rdf.OnProperty:
		s.flags |= schematic
		o.flags |= schematic | logical
	case rdf.SubClassOf, rdf.EquivalentClass, rdf.DisjointWith, rdf.DisjointUnionOf, rdf.IntersectionOf, rdf.UnionOf,
		rdf.ComplementOf, rdf.OneOf, rdf.SomeValuesFrom, rdf.AllValuesFrom, rdf.Imports:
		s.flags |= schematic
		o.flags |= schematic
	case rdf.SameAs, rdf.DifferentFrom:
		s.flags |= individual
		o.flags |= individual
	case rdf.WithRestrictions:
		for _, item := range m.list(t.O) {
			if m.g.Kind(item) == rdf.Blank {
				m.terms[item].role = facet
			}
		}
	}
	if p.is(ofRules) {
		m.noteRule(t.S, t.P)
	}
}

// noteRule marks a node that SWRL has a word for, and counts it if that makes it a whole rule.
func (m *mapper) noteRule(node, word rdf.Term) {
	m.terms[node].role = rule
	if iri := m.g.Text(word); !m.terms[node].is(counted) && (iri == swrl+"Imp" || iri == swrl+"head" || iri == swrl+"body") {
		m.terms[node].flags |= counted
		m.anyRule = true
		m.doc.Skip(skipRule, m.at)
	}
}

// isOfRule reports whether a triple about a part of a rule goes with the rule. Any other is stray.
func (m *mapper) isOfRule(t rdf.Triple) bool {
	return m.anyRule && (m.terms[t.S].is(counted) || m.terms[t.P].is(ofRules|annotating) || t.P == rdf.First || t.P == rdf.Rest ||
		t.P == rdf.Type && (m.terms[t.O].is(ofRules) || t.O.IsVocabulary()))
}

func (m *mapper) noteType(t rdf.Triple) {
	s, o := &m.terms[t.S], &m.terms[t.O]
	switch {
	case o.is(ofRules):
		m.noteRule(t.S, t.O)
	case !t.O.IsVocabulary() || t.O == rdf.NamedIndividual:
		s.flags |= individual
		o.flags |= schematic
	case t.O == rdf.Axiom || t.O == rdf.Annotation:
		s.role = block
	case compounds[t.O] != 0:
		s.role = compound
		s.flags |= typedCompound
	default:
		s.flags |= schematic
		s.declared |= declarations[t.O].kind
		if characteristics[t.O] != 0 {
			s.flags |= logical
		}
		if declarations[t.O].kind == kb.Datatype {
			m.datatypes[nameOf(m.g, t.S)] = true
		}
	}
}

// noteContext draws the conclusions that need all the uses of a term.
func (m *mapper) noteContext(i int, t rdf.Triple) {
	switch s, p := &m.terms[t.S], &m.terms[t.P]; {
	case s.role == block:
		if int(m.index.About(t.S)[0]) == i {
			m.noteBlock(t.S)
		}
	case s.role == rule:
		m.discard(t.S)
	case s.role != ordinary:
	case t.P == rdf.SubPropertyOf && m.isDeclaredAnnotation(t.O):
		s.flags |= annotating
	case !p.is(onIndividuals) && !t.P.IsVocabulary() && !m.isOnlySchematic(t.S):
		p.flags |= onIndividuals
	}
}

func (m *mapper) isOnlySchematic(t rdf.Term) bool {
	if m.terms[t].is(individual) {
		return false
	}
	if m.terms[t].is(schematic) {
		return true
	}
	kind := m.known(nameOf(m.g, t))
	return kind != 0 && kind&kb.Individual == 0
}

func (m *mapper) isDeclaredAnnotation(p rdf.Term) bool {
	t := m.terms[p]
	return (t.is(annotating) || t.declared&kb.AnnotationProperty != 0) && t.declared&kb.Property == 0
}

// isAnnotation reports whether triples with a predicate are annotations. One that nothing is known about is
// an annotation property if it only ever describes classes and properties, as a Dublin Core title does.
func (m *mapper) isAnnotation(p rdf.Term) bool {
	t := m.terms[p]
	if !m.isDeclaredAnnotation(p) && (t.declared&kb.Property != 0 || t.is(logical|onIndividuals)) {
		return false
	}
	return kb.IsBuiltinAnnotationProperty(nameOf(m.g, p)) || m.known(nameOf(m.g, p))&kb.Property == 0
}

func (m *mapper) annotatesOntology(p rdf.Term) bool {
	declared := m.terms[p].declared
	return !p.IsVocabulary() && (declared&kb.Property == 0 || declared&kb.AnnotationProperty != 0)
}

func (m *mapper) isDatatype(iri kb.IRI) bool {
	return m.datatypes[iri] || kb.IsBuiltinDatatype(iri) || m.known(iri)&kb.Datatype != 0
}

// isDataRange reports whether the form of an expression or a name in it shows it to be a data range.
func isDataRange(e kb.Expr, isDatatype func(kb.IRI) bool) bool {
	switch e.Op {
	case kb.Name:
		return isDatatype(e.IRI())
	case kb.OneOf:
		return len(e.Args) > 0 && e.Args[0].Op == kb.Literal
	case kb.IntersectionOf, kb.UnionOf, kb.ComplementOf:
		for _, operand := range e.Args {
			if isDataRange(operand, isDatatype) {
				return true
			}
		}
	}
	return e.Op == kb.DatatypeRestriction
}
