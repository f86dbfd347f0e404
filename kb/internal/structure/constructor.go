package structure

import (
	"maps"
	"sync"

	"tornado/kb"
	"tornado/lang"
)

// A constructor is what one of OWL's words makes.
type constructor struct {
	name string
	op   kb.Op
	on   kb.Kind // ObjectProperty or DataProperty, if OWL has one word for objects and another for data
	role role
}

type role uint8

const (
	expression  role = iota // or an axiom
	entity                  // Class(x): x itself, or in a declaration the whole axiom
	declaration             // Declaration(...)
	keys                    // a list of properties in HasKey
	skipped                 // not understood, whatever it holds
)

// spellings gives the words for each Op: the only one or that for objects, then that for data.
var spellings = [...][2]string{
	kb.InverseOf:           {"ObjectInverseOf"},
	kb.PropertyChain:       {"ObjectPropertyChain"},
	kb.IntersectionOf:      {"ObjectIntersectionOf", "DataIntersectionOf"},
	kb.UnionOf:             {"ObjectUnionOf", "DataUnionOf"},
	kb.ComplementOf:        {"ObjectComplementOf", "DataComplementOf"},
	kb.OneOf:               {"ObjectOneOf", "DataOneOf"},
	kb.SomeValuesFrom:      {"ObjectSomeValuesFrom", "DataSomeValuesFrom"},
	kb.AllValuesFrom:       {"ObjectAllValuesFrom", "DataAllValuesFrom"},
	kb.HasValue:            {"ObjectHasValue", "DataHasValue"},
	kb.HasSelf:             {"ObjectHasSelf"},
	kb.MinCardinality:      {"ObjectMinCardinality", "DataMinCardinality"},
	kb.MaxCardinality:      {"ObjectMaxCardinality", "DataMaxCardinality"},
	kb.ExactCardinality:    {"ObjectExactCardinality", "DataExactCardinality"},
	kb.DatatypeRestriction: {"DatatypeRestriction"},
	kb.FacetRestriction:    {"FacetRestriction"},
	kb.Annotation:          {"Annotation"},

	kb.SubClassOf:        {"SubClassOf"},
	kb.EquivalentClasses: {"EquivalentClasses"},
	kb.DisjointClasses:   {"DisjointClasses"},
	kb.DisjointUnion:     {"DisjointUnion"},

	kb.SubPropertyOf:             {"SubObjectPropertyOf", "SubDataPropertyOf"},
	kb.EquivalentProperties:      {"EquivalentObjectProperties", "EquivalentDataProperties"},
	kb.DisjointProperties:        {"DisjointObjectProperties", "DisjointDataProperties"},
	kb.InverseProperties:         {"InverseObjectProperties"},
	kb.PropertyDomain:            {"ObjectPropertyDomain", "DataPropertyDomain"},
	kb.PropertyRange:             {"ObjectPropertyRange", "DataPropertyRange"},
	kb.FunctionalProperty:        {"FunctionalObjectProperty", "FunctionalDataProperty"},
	kb.InverseFunctionalProperty: {"InverseFunctionalObjectProperty"},
	kb.ReflexiveProperty:         {"ReflexiveObjectProperty"},
	kb.IrreflexiveProperty:       {"IrreflexiveObjectProperty"},
	kb.SymmetricProperty:         {"SymmetricObjectProperty"},
	kb.AsymmetricProperty:        {"AsymmetricObjectProperty"},
	kb.TransitiveProperty:        {"TransitiveObjectProperty"},

	kb.DatatypeDefinition: {"DatatypeDefinition"},
	kb.HasKey:             {"HasKey"},

	kb.SameIndividual:            {"SameIndividual"},
	kb.DifferentIndividuals:      {"DifferentIndividuals"},
	kb.ClassAssertion:            {"ClassAssertion"},
	kb.PropertyAssertion:         {"ObjectPropertyAssertion", "DataPropertyAssertion"},
	kb.NegativePropertyAssertion: {"NegativeObjectPropertyAssertion", "NegativeDataPropertyAssertion"},

	kb.DeclareClass:              {"Class"},
	kb.DeclareDatatype:           {"Datatype"},
	kb.DeclareObjectProperty:     {"ObjectProperty"},
	kb.DeclareDataProperty:       {"DataProperty"},
	kb.DeclareAnnotationProperty: {"AnnotationProperty"},
	kb.DeclareIndividual:         {"NamedIndividual"},

	kb.AnnotationAssertion:      {"AnnotationAssertion"},
	kb.SubAnnotationPropertyOf:  {"SubAnnotationPropertyOf"},
	kb.AnnotationPropertyDomain: {"AnnotationPropertyDomain"},
	kb.AnnotationPropertyRange:  {"AnnotationPropertyRange"},
}

// Spell returns OWL's word for op, about data or about objects.
func Spell(op kb.Op, data bool) string {
	if data && spellings[op][1] != "" {
		return spellings[op][1]
	}
	return spellings[op][0]
}

// IsDeclaration reports whether op declares an entity.
func IsDeclaration(op kb.Op) bool { return op >= kb.DeclareClass && op <= kb.DeclareIndividual }

// Declares returns the kind of entity that op declares, or zero. Kinds and declarations are in the same order.
func Declares(op kb.Op) kb.Kind {
	if !IsDeclaration(op) {
		return 0
	}
	return kb.Class << (op - kb.DeclareClass)
}

var constructors = sync.OnceValue(func() map[string]*constructor {
	all := map[string]*constructor{}
	add := func(c constructor) { all[c.name] = &c }
	for op := range kb.Op(len(spellings)) {
		switch words := spellings[op]; {
		case IsDeclaration(op):
			add(constructor{name: words[0], op: op, role: entity})
		case words[1] != "":
			add(constructor{name: words[0], op: op, on: kb.ObjectProperty})
			add(constructor{name: words[1], op: op, on: kb.DataProperty})
		case words[0] != "":
			add(constructor{name: words[0], op: op})
		}
	}
	add(constructor{name: "Declaration", role: declaration})
	add(constructor{name: "", role: keys})
	add(constructor{name: "DLSafeRule", role: skipped})
	add(constructor{name: "DescriptionGraphRule", role: skipped})
	return all
})

// IsConstructor reports whether word is one of OWL's.
func IsConstructor(word string) bool { return word != "" && constructors()[word] != nil }

func unknown(word string) string {
	message := "unknown constructor " + lang.Quote(word)
	if near := lang.Suggest(word, maps.Keys(constructors())); len(near) > 0 && near[0] != "" {
		message += "; " + lang.Perhaps(near[:1])
	}
	return message
}
