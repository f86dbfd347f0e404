package kb

// An Op is a constructor of OWL 2. The comments give its arguments: C is a class expression or a data
// range, P a property expression, a an individual, v an individual or a literal; lists are spread out.
type Op uint8

// The parts of axioms.
const (
	Name     Op = iota + 1 // none; Text is the IRI
	Literal                // none for plain text, else the Name of its datatype or a Language
	Language               // none; Text is the tag

	InverseOf     // P
	PropertyChain // P...

	IntersectionOf      // C...
	UnionOf             // C...
	ComplementOf        // C
	OneOf               // v...
	SomeValuesFrom      // P C
	AllValuesFrom       // P C
	HasValue            // P v
	HasSelf             // P
	MinCardinality      // P, or P C; N is the number
	MaxCardinality      // likewise
	ExactCardinality    // likewise
	DatatypeRestriction // Name FacetRestriction...
	FacetRestriction    // Name Literal

	Annotation // Name, its value (a Name or a Literal), then Annotation... on the annotation
)

// The logical axioms.
const (
	SubClassOf        Op = iota + 32 // C C
	EquivalentClasses                // C...
	DisjointClasses                  // C...
	DisjointUnion                    // Name C...

	SubPropertyOf             // P or PropertyChain, then P
	EquivalentProperties      // P...
	DisjointProperties        // P...
	InverseProperties         // P P
	PropertyDomain            // P C
	PropertyRange             // P C
	FunctionalProperty        // P
	InverseFunctionalProperty // P
	ReflexiveProperty         // P
	IrreflexiveProperty       // P
	SymmetricProperty         // P
	AsymmetricProperty        // P
	TransitiveProperty        // P

	DatatypeDefinition // Name C
	HasKey             // C P...

	SameIndividual            // a...
	DifferentIndividuals      // a...
	ClassAssertion            // C a
	PropertyAssertion         // P a v
	NegativePropertyAssertion // P a v
)

// The axioms that take no part in reasoning.
const (
	DeclareClass              Op = iota + 96 // Name
	DeclareDatatype                          // Name
	DeclareObjectProperty                    // Name
	DeclareDataProperty                      // Name
	DeclareAnnotationProperty                // Name
	DeclareIndividual                        // Name

	AnnotationAssertion      // Name, the subject's Name, then a Name or a Literal
	SubAnnotationPropertyOf  // Name Name
	AnnotationPropertyDomain // Name Name
	AnnotationPropertyRange  // Name Name
)

// IsAxiom reports whether o makes an axiom, logical or not.
func (o Op) IsAxiom() bool { return o >= SubClassOf }

// IsLogical reports whether o makes an axiom that takes part in reasoning.
func (o Op) IsLogical() bool { return o >= SubClassOf && o < DeclareClass }
