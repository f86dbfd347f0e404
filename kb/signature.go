package kb

import "strconv"

// A slot says what may stand as one argument of a constructor.
type slot uint8

const (
	aClass slot = iota + 1
	aDataRange
	aFiller // a class or a data range, as the property decides
	aProperty
	anObjectProperty
	aSubProperty // a property or a chain
	anIndividual
	aLiteral
	aValue // an individual or a literal
	aFacet
	anAnnotation
	anAnnotationValue
	aClassName
	aDatatypeName
	anObjectPropertyName
	aDataPropertyName
	anAnnotationProperty
	aFacetName
	aLiteralType // or the base of a datatype restriction
	anIRI
)

// slots gives each slot's description for messages, and the kinds of entity that a name in it may be.
var slots = [...]struct {
	what string
	kind Kind
}{
	aClass:               {"a class expression", Class},
	aDataRange:           {"a data range", Datatype},
	aFiller:              {"a class expression or a data range", Class | Datatype},
	aProperty:            {"a property", Property},
	anObjectProperty:     {"an object property", Property},
	aSubProperty:         {"a property or a propertyChain", Property},
	anIndividual:         {"an individual", Individual},
	aLiteral:             {"a literal", 0},
	aValue:               {"an individual or a literal", Individual},
	aFacet:               {"a facetRestriction", 0},
	anAnnotation:         {"an annotation", 0},
	anAnnotationValue:    {"a name or a literal", AnyKind},
	aClassName:           {"the name of a class", Class},
	aDatatypeName:        {"the name of a datatype", Datatype},
	anObjectPropertyName: {"the name of an object property", ObjectProperty},
	aDataPropertyName:    {"the name of a data property", DataProperty},
	anAnnotationProperty: {"the name of an annotation property", AnnotationProperty},
	aFacetName:           {"the name of a facet", 0},
	aLiteralType:         {"the name of a datatype", Datatype},
	anIRI:                {"a name", AnyKind},
}

// admits reports whether an expression made by op may stand in s.
func (s slot) admits(op Op) bool {
	switch op {
	case Name:
		return s != aLiteral && s != aFacet && s != anAnnotation
	case Literal:
		return s == aLiteral || s == aValue || s == anAnnotationValue
	case InverseOf:
		return s == aProperty || s == anObjectProperty || s == aSubProperty
	case PropertyChain:
		return s == aSubProperty
	case IntersectionOf, UnionOf, ComplementOf, OneOf:
		return s == aClass || s == aDataRange || s == aFiller
	case SomeValuesFrom, AllValuesFrom, HasValue, HasSelf, MinCardinality, MaxCardinality, ExactCardinality:
		return s == aClass || s == aFiller
	case DatatypeRestriction:
		return s == aDataRange || s == aFiller
	case FacetRestriction:
		return s == aFacet
	case Annotation:
		return s == anAnnotation
	}
	return false
}

// An order says when two operand lists are the same.
type order uint8

const (
	set      order = iota
	bag            // repeats matter: what is disjoint from itself is empty
	sequence       // order matters too
)

// A signature describes a constructor. Validation, equality, Thea terms and the index of entities all read it.
type signature struct {
	name  string // the functor in Thea
	fixed []slot
	list  slot // of the operands that follow the fixed arguments; zero if there are none
	order order
}

var signatures = [...]signature{
	Name:     {name: "name"},
	Literal:  {name: "literal"},
	Language: {name: "lang"},

	InverseOf:     {name: "inverseOf", fixed: []slot{anObjectProperty}},
	PropertyChain: {name: "propertyChain", list: anObjectProperty, order: sequence},

	IntersectionOf:      {name: "intersectionOf", list: aFiller},
	UnionOf:             {name: "unionOf", list: aFiller},
	ComplementOf:        {name: "complementOf", fixed: []slot{aFiller}},
	OneOf:               {name: "oneOf", list: aValue},
	SomeValuesFrom:      {name: "someValuesFrom", fixed: []slot{aProperty, aFiller}},
	AllValuesFrom:       {name: "allValuesFrom", fixed: []slot{aProperty, aFiller}},
	HasValue:            {name: "hasValue", fixed: []slot{aProperty, aValue}},
	HasSelf:             {name: "hasSelf", fixed: []slot{anObjectProperty}},
	MinCardinality:      {name: "minCardinality", fixed: []slot{aProperty, aFiller}},
	MaxCardinality:      {name: "maxCardinality", fixed: []slot{aProperty, aFiller}},
	ExactCardinality:    {name: "exactCardinality", fixed: []slot{aProperty, aFiller}},
	DatatypeRestriction: {name: "datatypeRestriction", fixed: []slot{aLiteralType}, list: aFacet},
	FacetRestriction:    {name: "facetRestriction", fixed: []slot{aFacetName, aLiteral}},
	Annotation:          {name: "annotation", fixed: []slot{anAnnotationProperty, anAnnotationValue}, list: anAnnotation},

	SubClassOf:        {name: "subClassOf", fixed: []slot{aClass, aClass}},
	EquivalentClasses: {name: "equivalentClasses", list: aClass},
	DisjointClasses:   {name: "disjointClasses", list: aClass, order: bag},
	DisjointUnion:     {name: "disjointUnion", fixed: []slot{aClassName}, list: aClass, order: bag},

	SubPropertyOf:             {name: "subPropertyOf", fixed: []slot{aSubProperty, aProperty}},
	EquivalentProperties:      {name: "equivalentProperties", list: aProperty},
	DisjointProperties:        {name: "disjointProperties", list: aProperty, order: bag},
	InverseProperties:         {name: "inverseProperties", fixed: []slot{anObjectProperty, anObjectProperty}},
	PropertyDomain:            {name: "propertyDomain", fixed: []slot{aProperty, aClass}},
	PropertyRange:             {name: "propertyRange", fixed: []slot{aProperty, aFiller}},
	FunctionalProperty:        {name: "functionalProperty", fixed: []slot{aProperty}},
	InverseFunctionalProperty: {name: "inverseFunctionalProperty", fixed: []slot{anObjectProperty}},
	ReflexiveProperty:         {name: "reflexiveProperty", fixed: []slot{anObjectProperty}},
	IrreflexiveProperty:       {name: "irreflexiveProperty", fixed: []slot{anObjectProperty}},
	SymmetricProperty:         {name: "symmetricProperty", fixed: []slot{anObjectProperty}},
	AsymmetricProperty:        {name: "asymmetricProperty", fixed: []slot{anObjectProperty}},
	TransitiveProperty:        {name: "transitiveProperty", fixed: []slot{anObjectProperty}},

	DatatypeDefinition: {name: "datatypeDefinition", fixed: []slot{aDatatypeName, aDataRange}},
	HasKey:             {name: "hasKey", fixed: []slot{aClass}, list: aProperty},

	SameIndividual:            {name: "sameIndividual", list: anIndividual},
	DifferentIndividuals:      {name: "differentIndividuals", list: anIndividual, order: bag},
	ClassAssertion:            {name: "classAssertion", fixed: []slot{aClass, anIndividual}},
	PropertyAssertion:         {name: "propertyAssertion", fixed: []slot{aProperty, anIndividual, aValue}},
	NegativePropertyAssertion: {name: "negativePropertyAssertion", fixed: []slot{aProperty, anIndividual, aValue}},

	DeclareClass:              {name: "class", fixed: []slot{aClassName}},
	DeclareDatatype:           {name: "datatype", fixed: []slot{aDatatypeName}},
	DeclareObjectProperty:     {name: "objectProperty", fixed: []slot{anObjectPropertyName}},
	DeclareDataProperty:       {name: "dataProperty", fixed: []slot{aDataPropertyName}},
	DeclareAnnotationProperty: {name: "annotationProperty", fixed: []slot{anAnnotationProperty}},
	DeclareIndividual:         {name: "namedIndividual", fixed: []slot{anIndividual}},

	AnnotationAssertion:      {name: "annotationAssertion", fixed: []slot{anAnnotationProperty, anIRI, anAnnotationValue}},
	SubAnnotationPropertyOf:  {name: "subAnnotationPropertyOf", fixed: []slot{anAnnotationProperty, anAnnotationProperty}},
	AnnotationPropertyDomain: {name: "annotationPropertyDomain", fixed: []slot{anAnnotationProperty, anIRI}},
	AnnotationPropertyRange:  {name: "annotationPropertyRange", fixed: []slot{anAnnotationProperty, anIRI}},
}

var noSignature signature

func (o Op) signature() *signature {
	if int(o) >= len(signatures) {
		return &noSignature
	}
	return &signatures[o]
}

// String returns the constructor's functor in Thea.
func (o Op) String() string {
	if name := o.signature().name; name != "" {
		return name
	}
	return "op" + strconv.Itoa(int(o))
}

func (o Op) isCardinality() bool { return o >= MinCardinality && o <= ExactCardinality }

func (o Op) isBoolean() bool { return o >= IntersectionOf && o <= ComplementOf }

// slot returns the slot of argument i, for an expression that itself stands in outer.
func (o Op) slot(i int, outer slot) slot {
	switch sig := o.signature(); {
	case o.isBoolean():
		return outer
	case o == OneOf && outer == aClass:
		return anIndividual
	case o == OneOf && outer == aDataRange:
		return aLiteral
	case i < len(sig.fixed):
		return sig.fixed[i]
	default:
		return sig.list
	}
}
