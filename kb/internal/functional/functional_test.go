package functional

import (
	"strings"
	"testing"

	"tornado/kb"
	"tornado/kb/internal/readertest"
	"tornado/lang"
)

var readings = map[string]string{
	`Prefix(:=<x:>) Ontology(:o <x:v> Import(<x:i>) Annotation(:p "v"))`: "ontology x:o x:v; import x:i; annotation('x:p',literal(v))",
	`Ontology(Declaration(Annotation(:p :v) NamedIndividual(:i)))`:       "namedIndividual(i); annotation(p,v)",
	`Ontology(ClassAssertion(a _:b))`:                                    "classAssertion(a,'_:b')",
	`Ontology(FunctionalDataProperty(:p))`:                               "functionalProperty(p); dataProperty(p)",
	`Ontology(HasKey(:c () (:p)))`:                                       "hasKey(c,[p]); dataProperty(p)",
	`Ontology(AnnotationAssertion(:p :a\-b "\d\\"))`:                     `annotationAssertion(p,'a-b',literal('\\d\\'))`,
	`Ontology(AnnotationAssertion(:p :a "x@de"^^rdf:PlainLiteral))`:      "annotationAssertion(p,a,literal(lang(de,x)))",
	`Ontology(SubClassOf(:a DataAllValuesFrom(:p :q :r)))`:               "skipped axiom with a restriction on several data properties",
}

func TestRead(t *testing.T) { readertest.Check(t, Read, readings) }

var mistakes = map[string]string{
	"Ontology(\nSubclassOf(:a :b)\nSubClassOf(x:a x:b)\nSubClassOf(:a))": "f:2:1: unknown constructor 'SubclassOf'; perhaps SubClassOf\n" +
		"f:3:12: the prefix x: is not declared\nf:4:1: subClassOf takes 2 arguments, not 1",
	"SubClassOf(:a :b)":                                    `f:1:1: expected "Prefix(" or "Ontology(", found "SubClassOf"`,
	"Prefix(a=<x>)":                                        `f:1:8: expected the name of a prefix, with its colon, found "a"`,
	"Ontology(SubClassOf(:a :b)":                           `f:1:27: expected an axiom, or ")" to close Ontology, found the end of the text`,
	"Ontology(SubClassOf(:a :b":                            `f:1:10: the text ends before the ")" that closes this SubClassOf(`,
	"Ontology(SubClassOf(:a,:b))":                          "f:1:23: arguments are separated by spaces, not commas",
	"Ontology(Class(:a))":                                  "f:1:10: Class is a part of an axiom, and says nothing alone",
	"Ontology(SubClassOf(:a :b\nSubClassOf(:b :c)))":       "f:2:1: SubClassOf cannot stand inside SubClassOf; a closing bracket may be missing before it",
	"Ontology(SubClassOf(<a :b))":                          "f:1:21: this IRI is never closed with >",
	"Ontology(SubClassOf(http://a/b :b))":                  "f:1:21: a full IRI is written in angle brackets, as in <http://a/b>",
	`Ontology(Annotation(:p "v))`:                          `f:1:24: this literal is never closed with "`,
	"Ontology(Annotation(:p “v”))":                         "f:1:24: found the curly quote “; use straight double quotes",
	"Ontology(Annotation(:p 0.5))":                         `f:1:24: a number is written in quotes with its datatype, as in "0.5"^^xsd:decimal`,
	"Ontology(DataPropertyAssertion(:p :a :b))":            "f:1:10: DataPropertyAssertion takes a literal as its value; perhaps ObjectPropertyAssertion",
	"Ontology(SubClassOf(:a ObjectMinCardinality(-1 :r)))": `f:1:45: a cardinality is a whole number from 0 up, not "-1"`,
}

func TestErrors(t *testing.T) { readertest.Check(t, Read, mistakes) }

func TestWriteChoosesBetweenObjectsAndData(t *testing.T) {
	const axioms = `Declaration(DataProperty(:p))

SubClassOf(:a DataSomeValuesFrom(:p DataUnionOf(:d :e)))
SubClassOf(:a ObjectSomeValuesFrom(:r ObjectUnionOf(:b :c)))

DataPropertyDomain(:p ObjectUnionOf(:b :c))

HasKey(:a (:r) (:p))

Declaration(ObjectProperty(:r))
)
`
	d, err := Read(t.Context(), "Ontology("+axioms, lang.Place{})
	if err != nil {
		t.Fatal(err)
	}
	var text strings.Builder
	if err := Write(&text, d); err != nil || !strings.HasSuffix(text.String(), axioms) {
		t.Errorf("wrote %s (%v)", &text, err)
	}
}

func FuzzRead(f *testing.F) {
	readertest.Fuzz(f, Read, "zoo.ofn", []map[string]string{readings, mistakes}, func(t *testing.T, d *kb.Document) {
		var text strings.Builder
		if Write(&text, d) != nil {
			return
		}
		again, err := Read(t.Context(), text.String(), lang.Place{})
		if err != nil || len(again.Axioms) < len(d.Axioms) {
			t.Fatalf("%v in\n%s", err, &text)
		}
		for i, a := range d.Axioms {
			if !a.Expr.Equal(again.Axioms[i].Expr) {
				t.Fatalf("%s came back as %s", a.Expr, again.Axioms[i].Expr)
			}
		}
	})
}
