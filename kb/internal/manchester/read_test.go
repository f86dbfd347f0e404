package manchester

import (
	"strings"
	"testing"

	"tornado/kb/internal/readertest"
	"tornado/lang"
)

var readings = map[string]string{
	`Ontology: <x:o> <x:v> Import: <x:i> Annotations: p "v", q 1 Annotations: r s`: "ontology x:o x:v; import x:i; " +
		"annotation(p,literal(v)); annotation(q,literal(type('xsd:integer','1'))); annotation(r,s)",
	"Class: a SubClassOf: b or c and not r some d that e": "class(a); subClassOf(a,unionOf([b,intersectionOf([c,complementOf(someValuesFrom(r,d)),e])]))",
	"Class: a SubClassOf: r min 1 and b":                  "class(a); subClassOf(a,intersectionOf([minCardinality(1,r),b]))",
	"Class: Annotations: p v a":                           "class(a); annotation(p,v)",
	"DisjointClasses: Annotations: p v a, b":              "disjointClasses([a,b]); annotation(p,v)",
	"Individual: _:x Facts: p true, q -1.5f, r 1e3":       "propertyAssertion(p,'_:x',literal(type('xsd:boolean',true))); propertyAssertion(q,'_:x',literal(type('xsd:float','-1.5'))); propertyAssertion(r,'_:x',literal(type('xsd:double','1e3')))",
	`Datatype: d EquivalentTo: string[pattern "and"]`:     "datatype(d); datatypeDefinition(d,datatypeRestriction('xsd:string',[facetRestriction('xsd:pattern',literal(and))]))",
	"Class: a SubClassOf: string Class: string":           "class(a); subClassOf(a,string); class(string)",
	"AnnotationProperty: p SubPropertyOf: q Range: c":     "annotationProperty(p); subAnnotationPropertyOf(p,q); annotationPropertyRange(p,c)",
	"ObjectProperty: inverse (r) Domain: c":               "propertyDomain(inverseOf(r),c)",
	"Rule: a(?x), r(?x, ?y) -> b(?y) Class: a":            "class(a); skipped SWRL rule",

	`Class: a SubClassOf: value value "v" DataProperty: value`:                   "class(a); subClassOf(a,hasValue(value,literal(v))); dataProperty(value)",
	`AnnotationProperty: inverse Annotations: inverse "v" Class: inverse r Self`: "annotationProperty(inverse); annotationAssertion(inverse,inverse,literal(v))",
}

func TestRead(t *testing.T) { readertest.Check(t, Read, readings) }

var mistakes = map[string]string{
	"Class: a SubClassOf: b c\nClass: d SubclassOf: e": `f:1:24: expected a comma, an operator or a keyword, found "c"` + "\n" +
		`f:2:10: unknown keyword "SubclassOf:"; perhaps SubClassOf:`,
	"Class: a SubClassOf: r some\nClass: b":      `f:2:1: expected a name or an expression after "some", found "Class:"`,
	"Class: a SubClassOf: (b or c":               `f:1:29: expected an operator or ")", found the end of the text`,
	"Class: a SubClassOf: r min c":               `f:1:28: expected a number, found "c"`,
	"Class: a Domain: b":                         "f:1:10: Domain: has no place under Class:",
	"Individual: a Facts: r":                     "f:1:23: expected a name or a literal, found the end of the text",
	"Ontology: <o> Annotations: p v Range: c":    `f:1:32: expected a comma, an operator or a keyword, found "Range:"`,
	"Prefix: a <x>":                              "f:1:1: Prefix: needs a name with its colon, and a namespace in angle brackets",
	"ObjectProperty: r Characteristics: Curious": "f:1:36: expected Functional, InverseFunctional, Reflexive, Irreflexive, Symmetric, Asymmetric or Transitive",

	"Class: a SubClassOf: Annotations: disponte:probability 0,5 b": `f:1:57: a number is written with a decimal point, not a decimal comma`,
	"Class: a SubClassOf: Annotations: disponte:probability 50% b": `f:1:56: a probability is a number from 0 to 1, without a per cent sign`,
}

func TestErrors(t *testing.T) { readertest.Check(t, Read, mistakes) }

func TestALongListIsNotDeep(t *testing.T) {
	text := "Class: a SubClassOf: " + strings.Repeat("Annotations: p v, q w r some (not b), ", 3000) + "c"
	if d, err := Read(t.Context(), text, lang.Place{}); err != nil || len(d.Axioms) != 3002 {
		t.Error(err)
	}
}

func FuzzRead(f *testing.F) {
	readertest.Fuzz(f, Read, "zoo.omn", []map[string]string{readings, mistakes}, nil)
}
