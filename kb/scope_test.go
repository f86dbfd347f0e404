package kb

import (
	"strings"
	"testing"
)

func TestTheaTerms(t *testing.T) {
	for text, want := range map[string]string{
		"class(a). kb_prefix('', 'x://').":                                                   "class('x://a')",
		`kb_prefix(p, 'x://'). class(p:a). class('p:a'). class("p:a").`:                      "class('x://a')",
		"kb_prefix('', 'x://'). class('<a>'). class('y://a').":                               "class('y://a') class(a)",
		"class('e\u0301'). class('\u00e9').":                                                 "class(é)",
		"disjointUnion([a,b,c]).":                                                            "disjointUnion(a,[b,c])",
		"equivalentClasses([b,a]). equivalentClasses([a,b,a]).":                              "equivalentClasses([b,a])",
		"disjointClasses([a,b]). disjointClasses([a,b,a]).":                                  "disjointClasses([a,b,a]) disjointClasses([a,b])",
		"inverseProperties(r,s). inverseProperties(s,r).":                                    "inverseProperties(r,s)",
		"propertyAssertion(p,a,literal(x)). propertyAssertion(p,a,literal(type(string,x))).": "propertyAssertion(p,a,literal(x))",

		`propertyAssertion(p,a,"b").`:                  "propertyAssertion(p,a,b)",
		`propertyAssertion(p,a,"b"). dataProperty(p).`: "dataProperty(p) propertyAssertion(p,a,literal(b))",
		"propertyAssertion(p,a,2).":                    "propertyAssertion(p,a,literal(type('xsd:integer','2')))",
		"propertyAssertion(p,1,2).":                    "propertyAssertion(p,'1','2')",

		"0.5 :: subClassOf(a,b). 0.5 :: subClassOf(a,b). 0.2 :: subClassOf(a,b).":                              "[0.2 0.5]subClassOf(a,b)",
		"annotationAssertion('disponte:probability',subClassOf(a,b),literal('0.5')). subClassOf(a,b).":         "[0.5]subClassOf(a,b)",
		"subClassOf(a,b). annotationAssertion('http://ml.unife.it/disponte#probability',subClassOf(a,b),0.5).": "[0.5]subClassOf(a,b)",
		"propertyAssertion(note,a,b). annotationProperty(note).":                                               "annotationAssertion(note,a,b) annotationProperty(note)",
	} {
		t.Run(text, func(t *testing.T) { wantListing(t, from(t, text), want) })
	}
}

func TestBadTermsChangeNothing(t *testing.T) {
	for text, want := range map[string]string{
		"1.5 :: class(a).":                             "the probability 1.5 is outside [0,1]",
		"'0,5' :: subClassOf(a,b).":                    "has a decimal comma; write 0.5",
		"'50%' :: subClassOf(a,b).":                    "has a per cent sign; write 0.5",
		"'NaN' :: subClassOf(a,b).":                    "is not a number",
		"1/2 :: subClassOf(a,b).":                      "a probability is a number from 0 to 1",
		"0.5 :: likes(a,b).":                           "likes/2 is not an axiom",
		"subClassOf(Cat,b).":                           "needs quotes: 'Cat'",
		"subClassOf(a,someValueFrom(r,b)).":            "perhaps someValuesFrom",
		"subClassOf(a,unionOf(b,c)).":                  "its operands go in a list",
		"subClassOf(a,literal(b)).":                    "subClassOf needs a class expression",
		"subClassOf(a,minCardinality(-1,r)).":          "a whole number from 0 up",
		"subClassOf(a,minCardinality(10000000000,r)).": "above the limit",
		"sameIndividual([]).":                          "an empty list",
		"sameIndividual([a|_]).":                       "a complete list",
		"subClassOf(a,hasValue(p,literal(1,5))).":      "decimal comma",
		"subClassOf(a,oneOf([b,literal(c)])).":         "oneOf needs an individual",
		"subClassOf(a," + strings.Repeat("complementOf(", MaxDepth+1) + "b" + strings.Repeat(")", MaxDepth+2) + ".": "limit",
	} {
		k := New()
		_, err := consult(k, "f", "class(fine).\n"+text)
		if err == nil || !strings.HasPrefix(err.Error(), "f:2:") || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80s gives %v, want %q", text, err, want)
		}
		wantListing(t, k, "")
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"annotationAssertion('disponte:probability',subClassOf(a,b),literal('0.5')).":  "for an axiom that is not in the knowledge base",
		"annotationAssertion('disponte:probability',subClassOf(a),literal('0.5')).":    "its axiom is malformed",
		"annotationAssertion('disponte:probability',a,literal('0.5')).":                "a is a name and not an axiom",
		"class(a). annotationAssertion('x://my#probability',class(a),literal('0.5')).": "is not DISPONTE's probability",
		"0.5 :: class(a).":                          "not a logical axiom",
		"class(p:a). class(p:b).":                   "the prefix p is not declared",
		"kb_prefix(p,'x://'). kb_prefix(p,'y://').": "already stands for x://",
	} {
		k := New()
		if warnings := mustConsult(t, k, "f", text); len(warnings) != 1 || !strings.Contains(warnings.Error(), want) || k.Counts().Logical > 0 {
			t.Errorf("%s gives %v, want %q", text, warnings, want)
		}
	}
}

func TestABareNameJoinsTheEntityThatQueriesCallSo(t *testing.T) {
	k := from(t, "class('x://o#cat').")
	mustConsult(t, k, "", "classAssertion(cat,tom).")
	wantListing(t, k, "class('x://o#cat') classAssertion('x://o#cat',tom)")
}

func TestBareNamesOfAnEmbeddedDocumentTakeTheDefaultNamespace(t *testing.T) {
	d := Document{Axioms: []Axiom{{Expr: Make(SubClassOf, Named("a"), Named("y:b"))}}}
	scope := New().NewScope()
	scope.Declare(term(t, "kb_prefix('', 'x:')"))
	scope.Embed(&d)
	if got := d.Axioms[0].Expr.String(); got != "subClassOf('x:a','y:b')" {
		t.Errorf("got %s", got)
	}
}

func TestNearMiss(t *testing.T) {
	for text, want := range map[string]string{
		"subclassOf(a,b)":                "perhaps subClassOf",
		"sub_class_of(a,b)":              "perhaps subClassOf",
		"objectPropertyAssertion(r,a,b)": "perhaps propertyAssertion",
		"subClassOf(a)":                  "certainly subClassOf takes 2 arguments, not 1",
		"unionOf([a,b])":                 "says nothing alone",
		"glass(a)":                       "",
		"parent(a,b)":                    "",
		"subClassOf(a,b)":                "",
	} {
		got, certain := NearMiss(term(t, text))
		if certain {
			got = "certainly " + got
		}
		if !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("%s gives %q, want %q", text, got, want)
		}
	}
}
