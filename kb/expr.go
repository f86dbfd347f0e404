package kb

// An IRI names an entity. A knowledge base without a default namespace holds bare names as they are.
// An anonymous individual's name starts with "_:".
type IRI string

// An Expr is an axiom or any part of one. Its Op says what Args hold; it is never changed once made.
//
// As in Thea, one Op serves both object and data properties, and both classes and data ranges:
// KB.IsDataProperty and KB.IsDatatype tell them apart.
type Expr struct {
	Op   Op
	N    uint32 // the number of a cardinality restriction
	Text string // the IRI of a Name, the lexical form of a Literal, the tag of a Language
	Args []Expr
}

// Named returns the expression for an entity.
func Named(iri IRI) Expr { return Expr{Op: Name, Text: string(iri)} }

// Make applies op to its arguments.
func Make(op Op, args ...Expr) Expr { return Expr{Op: op, Args: args} }

// IRI returns the name of an entity, or "" for any other expression.
func (e Expr) IRI() IRI {
	if e.Op != Name {
		return ""
	}
	return IRI(e.Text)
}

// The classes and properties whose meaning OWL fixes.
const (
	Thing                IRI = "http://www.w3.org/2002/07/owl#Thing"
	Nothing              IRI = "http://www.w3.org/2002/07/owl#Nothing"
	TopObjectProperty    IRI = "http://www.w3.org/2002/07/owl#topObjectProperty"
	BottomObjectProperty IRI = "http://www.w3.org/2002/07/owl#bottomObjectProperty"
	TopDataProperty      IRI = "http://www.w3.org/2002/07/owl#topDataProperty"
	BottomDataProperty   IRI = "http://www.w3.org/2002/07/owl#bottomDataProperty"
	AnyLiteral           IRI = "http://www.w3.org/2000/01/rdf-schema#Literal"
)
