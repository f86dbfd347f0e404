package rdf

import (
	"strings"

	"tornado/kb"
)

// The terms that every graph has.
const (
	// The vocabulary of RDF and RDFS.
	Type Term = iota + 1
	First
	Rest
	Nil
	List
	Property
	Statement
	Subject
	Predicate
	Object
	XMLLiteral
	SubClassOf
	SubPropertyOf
	Domain
	Range
	RDFSClass
	Datatype

	// The datatypes that the syntaxes and the mapping write themselves.
	Boolean
	Integer
	Decimal
	Double
	NonNegativeInteger

	// The types of OWL 2.
	Ontology
	Class
	ObjectProperty
	DatatypeProperty
	AnnotationProperty
	NamedIndividual
	Restriction
	FunctionalProperty
	InverseFunctionalProperty
	ReflexiveProperty
	IrreflexiveProperty
	SymmetricProperty
	AsymmetricProperty
	TransitiveProperty
	AllDisjointClasses
	AllDisjointProperties
	AllDifferent
	NegativePropertyAssertion
	Axiom
	Annotation

	// The predicates of OWL 2.
	Imports
	VersionIRI
	IntersectionOf
	UnionOf
	ComplementOf
	DatatypeComplementOf
	OneOf
	OnProperty
	OnProperties
	OnClass
	OnDataRange
	OnDatatype
	WithRestrictions
	SomeValuesFrom
	AllValuesFrom
	HasValue
	HasSelf
	MinCardinality
	MaxCardinality
	Cardinality
	MinQualifiedCardinality
	MaxQualifiedCardinality
	QualifiedCardinality
	EquivalentClass
	DisjointWith
	DisjointUnionOf
	EquivalentProperty
	PropertyDisjointWith
	PropertyChainAxiom
	InverseOf
	HasKey
	SameAs
	DifferentFrom
	Members
	DistinctMembers
	SourceIndividual
	AssertionProperty
	TargetIndividual
	TargetValue
	AnnotatedSource
	AnnotatedProperty
	AnnotatedTarget

	// What OWL 1 and the drafts of OWL 2 had besides.
	DataRange
	OntologyProperty
	DeprecatedClass
	DeprecatedProperty
	SelfRestriction
	PropertyChain
	MinInclusive
	MinExclusive
	MaxInclusive
	MaxExclusive
	Length
	MinLength
	MaxLength
	Pattern
)

// IsVocabulary reports whether t is one of the terms that every graph has.
func (t Term) IsVocabulary() bool { return t > 0 && int(t) < len(vocabulary) }

// IsReserved reports whether a namespace is that of RDF, RDFS or OWL, in which users coin no names.
func IsReserved(space string) bool { return space == kb.RDF || space == kb.RDFS || space == kb.OWL }

var vocabulary = [...]string{
	Type:                      kb.RDF + "type",
	First:                     kb.RDF + "first",
	Rest:                      kb.RDF + "rest",
	Nil:                       kb.RDF + "nil",
	List:                      kb.RDF + "List",
	Property:                  kb.RDF + "Property",
	Statement:                 kb.RDF + "Statement",
	Subject:                   kb.RDF + "subject",
	Predicate:                 kb.RDF + "predicate",
	Object:                    kb.RDF + "object",
	XMLLiteral:                kb.RDF + "XMLLiteral",
	SubClassOf:                kb.RDFS + "subClassOf",
	SubPropertyOf:             kb.RDFS + "subPropertyOf",
	Domain:                    kb.RDFS + "domain",
	Range:                     kb.RDFS + "range",
	RDFSClass:                 kb.RDFS + "Class",
	Datatype:                  kb.RDFS + "Datatype",
	Boolean:                   kb.XSD + "boolean",
	Integer:                   kb.XSD + "integer",
	Decimal:                   kb.XSD + "decimal",
	Double:                    kb.XSD + "double",
	NonNegativeInteger:        kb.XSD + "nonNegativeInteger",
	Ontology:                  kb.OWL + "Ontology",
	Class:                     kb.OWL + "Class",
	ObjectProperty:            kb.OWL + "ObjectProperty",
	DatatypeProperty:          kb.OWL + "DatatypeProperty",
	AnnotationProperty:        kb.OWL + "AnnotationProperty",
	NamedIndividual:           kb.OWL + "NamedIndividual",
	Restriction:               kb.OWL + "Restriction",
	FunctionalProperty:        kb.OWL + "FunctionalProperty",
	InverseFunctionalProperty: kb.OWL + "InverseFunctionalProperty",
	ReflexiveProperty:         kb.OWL + "ReflexiveProperty",
	IrreflexiveProperty:       kb.OWL + "IrreflexiveProperty",
	SymmetricProperty:         kb.OWL + "SymmetricProperty",
	AsymmetricProperty:        kb.OWL + "AsymmetricProperty",
	TransitiveProperty:        kb.OWL + "TransitiveProperty",
	AllDisjointClasses:        kb.OWL + "AllDisjointClasses",
	AllDisjointProperties:     kb.OWL + "AllDisjointProperties",
	AllDifferent:              kb.OWL + "AllDifferent",
	NegativePropertyAssertion: kb.OWL + "NegativePropertyAssertion",
	Axiom:                     kb.OWL + "Axiom",
	Annotation:                kb.OWL + "Annotation",
	Imports:                   kb.OWL + "imports",
	VersionIRI:                kb.OWL + "versionIRI",
	IntersectionOf:            kb.OWL + "intersectionOf",
	UnionOf:                   kb.OWL + "unionOf",
	ComplementOf:              kb.OWL + "complementOf",
	DatatypeComplementOf:      kb.OWL + "datatypeComplementOf",
	OneOf:                     kb.OWL + "oneOf",
	OnProperty:                kb.OWL + "onProperty",
	OnProperties:              kb.OWL + "onProperties",
	OnClass:                   kb.OWL + "onClass",
	OnDataRange:               kb.OWL + "onDataRange",
	OnDatatype:                kb.OWL + "onDatatype",
	WithRestrictions:          kb.OWL + "withRestrictions",
	SomeValuesFrom:            kb.OWL + "someValuesFrom",
	AllValuesFrom:             kb.OWL + "allValuesFrom",
	HasValue:                  kb.OWL + "hasValue",
	HasSelf:                   kb.OWL + "hasSelf",
	MinCardinality:            kb.OWL + "minCardinality",
	MaxCardinality:            kb.OWL + "maxCardinality",
	Cardinality:               kb.OWL + "cardinality",
	MinQualifiedCardinality:   kb.OWL + "minQualifiedCardinality",
	MaxQualifiedCardinality:   kb.OWL + "maxQualifiedCardinality",
	QualifiedCardinality:      kb.OWL + "qualifiedCardinality",
	EquivalentClass:           kb.OWL + "equivalentClass",
	DisjointWith:              kb.OWL + "disjointWith",
	DisjointUnionOf:           kb.OWL + "disjointUnionOf",
	EquivalentProperty:        kb.OWL + "equivalentProperty",
	PropertyDisjointWith:      kb.OWL + "propertyDisjointWith",
	PropertyChainAxiom:        kb.OWL + "propertyChainAxiom",
	InverseOf:                 kb.OWL + "inverseOf",
	HasKey:                    kb.OWL + "hasKey",
	SameAs:                    kb.OWL + "sameAs",
	DifferentFrom:             kb.OWL + "differentFrom",
	Members:                   kb.OWL + "members",
	DistinctMembers:           kb.OWL + "distinctMembers",
	SourceIndividual:          kb.OWL + "sourceIndividual",
	AssertionProperty:         kb.OWL + "assertionProperty",
	TargetIndividual:          kb.OWL + "targetIndividual",
	TargetValue:               kb.OWL + "targetValue",
	AnnotatedSource:           kb.OWL + "annotatedSource",
	AnnotatedProperty:         kb.OWL + "annotatedProperty",
	AnnotatedTarget:           kb.OWL + "annotatedTarget",
	DataRange:                 kb.OWL + "DataRange",
	OntologyProperty:          kb.OWL + "OntologyProperty",
	DeprecatedClass:           kb.OWL + "DeprecatedClass",
	DeprecatedProperty:        kb.OWL + "DeprecatedProperty",
	SelfRestriction:           kb.OWL + "SelfRestriction",
	PropertyChain:             kb.OWL + "propertyChain",
	MinInclusive:              kb.OWL + "minInclusive",
	MinExclusive:              kb.OWL + "minExclusive",
	MaxInclusive:              kb.OWL + "maxInclusive",
	MaxExclusive:              kb.OWL + "maxExclusive",
	Length:                    kb.OWL + "length",
	MinLength:                 kb.OWL + "minLength",
	MaxLength:                 kb.OWL + "maxLength",
	Pattern:                   kb.OWL + "pattern",
}

// synonymFor returns the term that replaced a name from the drafts of OWL 2, which files of the time still use.
func synonymFor(iri string) Term {
	local, ok := strings.CutPrefix(iri, kb.OWL)
	if !ok {
		return 0
	}
	switch local {
	case "AntisymmetricProperty":
		return AsymmetricProperty
	case "DataProperty":
		return DatatypeProperty
	case "ObjectRestriction", "DataRestriction":
		return Restriction
	case "NegativeObjectPropertyAssertion", "NegativeDataPropertyAssertion":
		return NegativePropertyAssertion
	case "dataComplementOf":
		return DatatypeComplementOf
	case "disjointObjectProperties", "disjointDataProperties":
		return PropertyDisjointWith
	case "equivalentObjectProperty", "equivalentDataProperty":
		return EquivalentProperty
	case "subObjectPropertyOf", "subDataPropertyOf":
		return SubPropertyOf
	case "objectPropertyDomain", "dataPropertyDomain":
		return Domain
	case "objectPropertyRange", "dataPropertyRange":
		return Range
	case "subject":
		return AnnotatedSource
	case "predicate":
		return AnnotatedProperty
	case "object":
		return AnnotatedTarget
	}
	return 0
}
