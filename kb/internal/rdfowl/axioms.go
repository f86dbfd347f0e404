package rdfowl

import (
	"slices"
	"strings"

	"tornado/kb"
	"tornado/kb/internal/rdf"
	"tornado/lang"
)

// The axioms that are written as a type.
var (
	characteristics = map[rdf.Term]kb.Op{
		rdf.FunctionalProperty:        kb.FunctionalProperty,
		rdf.InverseFunctionalProperty: kb.InverseFunctionalProperty,
		rdf.ReflexiveProperty:         kb.ReflexiveProperty,
		rdf.IrreflexiveProperty:       kb.IrreflexiveProperty,
		rdf.SymmetricProperty:         kb.SymmetricProperty,
		rdf.AsymmetricProperty:        kb.AsymmetricProperty,
		rdf.TransitiveProperty:        kb.TransitiveProperty,
	}
	compounds = map[rdf.Term]kb.Op{
		rdf.AllDisjointClasses:        kb.DisjointClasses,
		rdf.AllDisjointProperties:     kb.DisjointProperties,
		rdf.AllDifferent:              kb.DifferentIndividuals,
		rdf.NegativePropertyAssertion: kb.NegativePropertyAssertion,
	}
)

// isPart reports whether a triple describes a node of some axiom, and is not the main triple of one.
func (m *mapper) isPart(s statement) bool {
	switch m.terms[s.s].role {
	case ordinary:
	case compound:
		return m.compoundType(s) == 0
	default:
		return true
	}
	if !s.p.IsVocabulary() {
		return false
	}
	blank := m.g.Kind(s.s) == rdf.Blank
	switch {
	case m.isConstructor(s):
		return blank
	case s.p == rdf.InverseOf:
		return blank && m.first(s.s, rdf.InverseOf) == s.o // the first says what the node is
	}
	switch s.p {
	case rdf.First, rdf.Rest, rdf.OnProperty, rdf.OnProperties, rdf.OnClass, rdf.OnDataRange, rdf.WithRestrictions, rdf.PropertyChain:
		return true
	}
	return isDraftFacet(s.p)
}

// compoundType returns the type of compound whose main triple is s, or 0. That triple gives the type,
// or where none does, has a predicate that only one type can have.
func (m *mapper) compoundType(s statement) rdf.Term {
	switch {
	case s.p == rdf.Type && compounds[s.o] != 0:
		return s.o
	case m.terms[s.s].is(typedCompound):
	case s.p == rdf.DistinctMembers:
		return rdf.AllDifferent
	case s.p == rdf.SourceIndividual:
		return rdf.NegativePropertyAssertion
	}
	return 0
}

// isSilent reports whether a main triple has no axiom to give.
func (m *mapper) isSilent(s statement) bool {
	switch {
	case s.p == rdf.Imports:
		return m.g.Kind(s.o) != rdf.Blank
	case s.p == rdf.VersionIRI:
		return s.s != m.ontology || nameOf(m.g, s.o) == m.doc.Version
	case s.p != rdf.Type || !s.o.IsVocabulary():
		return false
	case s.o == rdf.Ontology || s.o == rdf.List || s.o == rdf.Property:
		return true
	case s.o == rdf.RDFSClass && m.terms[s.s].declared&kb.Datatype != 0:
		return true
	}
	return declarations[s.o].op != 0 && (m.g.Kind(s.s) == rdf.Blank || m.g.Text(s.s) == formProperty)
}

// axiom maps a main triple.
func (m *mapper) axiom(s statement) kb.Expr {
	if !s.p.IsVocabulary() {
		return m.assertion(s)
	}
	switch s.p {
	case rdf.Type:
		return m.typing(s)
	case rdf.DistinctMembers, rdf.SourceIndividual:
		return m.compound(s)
	case rdf.SubClassOf:
		return kb.Make(kb.SubClassOf, m.class(s.s), m.class(s.o))
	case rdf.EquivalentClass:
		if m.g.Kind(s.s) == rdf.Blank && m.terms[s.o].declared == kb.Datatype {
			s.s, s.o = s.o, s.s
		}
		return m.definition(s.s, m.class(s.o))
	case rdf.DisjointWith:
		return kb.Make(kb.DisjointClasses, m.class(s.s), m.class(s.o))
	case rdf.DisjointUnionOf:
		return kb.Make(kb.DisjointUnion, append([]kb.Expr{m.class(s.s)}, m.items(s.o, m.class)...)...)
	case rdf.HasKey:
		return kb.Make(kb.HasKey, append([]kb.Expr{m.class(s.s)}, m.items(s.o, m.property)...)...)
	case rdf.SubPropertyOf:
		return m.aboutProperty(s, kb.Make(kb.SubPropertyOf, m.property(s.s), m.property(s.o)))
	case rdf.PropertyChainAxiom:
		return kb.Make(kb.SubPropertyOf, kb.Make(kb.PropertyChain, m.items(s.o, m.property)...), m.property(s.s))
	case rdf.EquivalentProperty:
		return kb.Make(kb.EquivalentProperties, m.property(s.s), m.property(s.o))
	case rdf.PropertyDisjointWith:
		return kb.Make(kb.DisjointProperties, m.property(s.s), m.property(s.o))
	case rdf.InverseOf:
		return kb.Make(kb.InverseProperties, m.property(s.s), m.property(s.o))
	case rdf.Domain:
		return m.aboutProperty(s, kb.Make(kb.PropertyDomain, m.property(s.s), m.class(s.o)))
	case rdf.Range:
		return m.aboutProperty(s, kb.Make(kb.PropertyRange, m.property(s.s), m.class(s.o)))
	case rdf.SameAs:
		return kb.Make(kb.SameIndividual, m.value(s.s), m.value(s.o))
	case rdf.DifferentFrom:
		return kb.Make(kb.DifferentIndividuals, m.value(s.s), m.value(s.o))
	}
	if m.isConstructor(s) && m.g.Kind(s.s) == rdf.IRI { // OWL 1 defines a class by describing it
		return m.definition(s.s, m.construct(s))
	}
	return m.reject(skipStray)
}

func (m *mapper) assertion(s statement) kb.Expr {
	if m.isUnknown(s.p) {
		return m.reject(skipUnknown)
	}
	op := kb.PropertyAssertion
	if m.isAnnotation(s.p) {
		op = kb.AnnotationAssertion
	}
	return kb.Make(op, m.value(s.p), m.value(s.s), m.value(s.o))
}

func (m *mapper) typing(s statement) kb.Expr {
	switch {
	case m.isUnknown(s.o):
		return m.reject(skipUnknown)
	case !s.o.IsVocabulary():
		return kb.Make(kb.ClassAssertion, m.class(s.o), m.value(s.s))
	case declarations[s.o].op != 0:
		return kb.Make(declarations[s.o].op, m.value(s.s))
	case characteristics[s.o] != 0:
		return kb.Make(characteristics[s.o], m.property(s.s))
	case s.o == rdf.DeprecatedClass || s.o == rdf.DeprecatedProperty:
		return kb.Make(kb.AnnotationAssertion, kb.Named(kb.OWL+"deprecated"), m.value(s.s), kb.Typed("true", kb.XSD+"boolean"))
	case s.o == rdf.SelfRestriction:
		return m.definition(s.s, m.construct(s))
	}
	return m.compound(s)
}

func (m *mapper) compound(s statement) kb.Expr {
	switch op := compounds[m.compoundType(s)]; op {
	case kb.DisjointClasses:
		return kb.Make(op, m.items(m.only(s.s, rdf.Members), m.class)...)
	case kb.DisjointProperties:
		return kb.Make(op, m.items(m.only(s.s, rdf.Members), m.property)...)
	case kb.DifferentIndividuals:
		return kb.Make(op, m.items(m.only(s.s, rdf.Members, rdf.DistinctMembers), m.value)...)
	case kb.NegativePropertyAssertion:
		return kb.Make(op,
			m.property(m.only(s.s, rdf.AssertionProperty, rdf.AnnotatedProperty, rdf.Predicate)),
			m.value(m.only(s.s, rdf.SourceIndividual, rdf.AnnotatedSource, rdf.Subject)),
			m.value(m.only(s.s, rdf.TargetIndividual, rdf.TargetValue, rdf.AnnotatedTarget, rdf.Object)))
	}
	return m.reject(skipStray)
}

// definition says that a class or a datatype is the same as e.
func (m *mapper) definition(subject rdf.Term, e kb.Expr) kb.Expr {
	defined := m.class(subject)
	if defined.Op == kb.Name {
		isClass, isDatatype := m.terms[subject].declared&kb.Class != 0, m.isDatatype(defined.IRI())
		if isDatatype && !isClass || (isDatatype || !isClass) && isDataRange(e, m.isDatatype) {
			return kb.Make(kb.DatatypeDefinition, defined, e)
		}
	}
	return kb.Make(kb.EquivalentClasses, defined, e)
}

// aboutProperty turns an inclusion, domain or range of an annotation property into what it then is.
func (m *mapper) aboutProperty(s statement, e kb.Expr) kb.Expr {
	if m.isDeclaredAnnotation(s.s) && m.isAnnotation(s.s) && e.Args[1].Op == kb.Name {
		e.Op = annotationTwins[e.Op]
	}
	return e
}

// isUnknown reports whether a type or predicate claims to be of RDFS or OWL and is not.
// It is usually misspelt, so the first few get a suggestion.
func (m *mapper) isUnknown(t rdf.Term) bool {
	const mostHints = 10
	if !m.terms[t].is(foreign) || m.terms[t].declared != 0 {
		return false
	}
	if !m.terms[t].is(counted) && m.hints < mostHints {
		m.terms[t].flags |= counted
		m.hints++
		m.doc.Warn(m.at, "%s", strings.TrimSuffix("unknown term "+abbreviate(m.g.Text(t))+"; "+lang.Perhaps(m.nearTerms(t)), "; "))
	}
	return true
}

func (m *mapper) nearTerms(t rdf.Term) []string {
	byLocal := map[string]string{}
	var locals []string
	for v := rdf.Type; v.IsVocabulary(); v++ {
		local := kb.IRI(m.g.Text(v)).Local()
		byLocal[local], locals = abbreviate(m.g.Text(v)), append(locals, local)
	}
	local := kb.IRI(m.g.Text(t)).Local()
	if name, ok := byLocal[local]; ok { // only the namespace is wrong
		return []string{name}
	}
	near := lang.Suggest(local, slices.Values(locals))
	for i := range near {
		near[i] = byLocal[near[i]]
	}
	return near
}

func abbreviate(iri string) string {
	for _, p := range kb.StandardPrefixes() {
		if local, ok := strings.CutPrefix(iri, string(p.IRI)); ok {
			return p.Name + ":" + local
		}
	}
	return iri
}
