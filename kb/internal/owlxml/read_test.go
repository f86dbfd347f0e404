package owlxml

import (
	"context"
	"testing"

	"tornado/kb"
	"tornado/kb/internal/readertest"
	"tornado/lang"
)

func read(ctx context.Context, text string, origin lang.Place) (*kb.Document, error) {
	return Read(ctx, text, origin, "file:///f")
}

const a, b = `<Declaration><Class IRI="#a"/></Declaration>`, `<Declaration><Class IRI="/b"/></Declaration>`

var readings = map[string]string{
	`<Ontology>` + a + `</Ontology>`: "class('file:///f#a')",
	`<Ontology ontologyIRI="x://o" versionIRI="x://v"><Import> x://i </Import>` + a + b + `</Ontology>`:                                                                      "ontology x://o x://v; import x://i; class('x://o#a'); class('x://o/b')",
	`<Ontology xml:base="x://h/o#"><Declaration xml:base="x://h/p/q"><Class IRI="c"/></Declaration><Declaration><Class IRI="c"/></Declaration></Ontology>`:                   "class('x://h/p/c'); class('x://h/o#c')",
	`<o:Ontology xmlns:o="` + kb.OWL + `" xmlns:n="x:"><o:ClassAssertion><o:Class abbreviatedIRI="n:c"/><o:AnonymousIndividual nodeID="b"/></o:ClassAssertion></o:Ontology>`: "classAssertion('x:c','_:b')",
	`<Ontology><HasKey><Class IRI="x:c"/><DataProperty IRI="x:p"/></HasKey></Ontology>`:                                                                                      "hasKey('x:c',['x:p']); dataProperty('x:p')",
	`<Ontology><Annotation><AnnotationProperty IRI="x:p"/><Literal/></Annotation></Ontology>`:                                                                                "annotation('x:p',literal(''))",
	`<Ontology><DLSafeRule><Body><ClassAtom><Class IRI="#a"/><Variable IRI="#x"/></ClassAtom></Body></DLSafeRule>` + a + `</Ontology>`:                                       "class('file:///f#a'); skipped SWRL rule",
}

func TestRead(t *testing.T) { readertest.Check(t, read, readings) }

var mistakes = map[string]string{
	"<Ontology>\n<SubclassOf/>\n<SubClassOf/></Ontology>":        "f:2:1: unknown constructor 'SubclassOf'; perhaps SubClassOf\nf:3:1: subClassOf takes 2 arguments, not 0",
	"<Ontology><Declaration><Class/></Declaration></Ontology>":   "f:1:24: <Class> needs the attribute IRI",
	"<Ontology><SubClassOf><ObjectMinCardinality/></SubClassOf>": "f:1:23: <ObjectMinCardinality> needs the attribute cardinality",
	"<Ontology><Annotation><Literal><b/></Literal></Annotation>": "f:1:32: <b> cannot stand inside <Literal>",
	"<Ontology>hello</Ontology>":                                 `f:1:11: expected an element, found the text "hello"`,
	"<Ontology><SubClassOf>":                                     "f:1:23: the text ends inside <SubClassOf>, which began on line 1",
}

func TestErrors(t *testing.T) { readertest.Check(t, read, mistakes) }

func FuzzRead(f *testing.F) {
	readertest.Fuzz(f, read, "zoo.owx", []map[string]string{readings, mistakes}, nil)
}
