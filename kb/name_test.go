package kb

import (
	"slices"
	"testing"

	"tornado/lang"
)

const named = `
	kb_prefix('', 'http://a/'). kb_prefix(b, 'http://b#'). kb_prefix(c, 'http://c#').
	0.5 :: subClassOf(father, b:parent). subClassOf(b:father, c:parent). classAssertion(c:'RO_0000050', zoë).
	annotationAssertion(rdfs:label, c:'RO_0000050', literal(lang(de, 'Teil'))).
	annotationAssertion(rdfs:label, c:'RO_0000050', literal(lang(en, 'a part'))).
	propertyAssertion(age, zoë, 3).`

func TestResolve(t *testing.T) {
	k := from(t, named)
	for name, want := range map[string]string{
		"father":          "http://a/father",
		"b:father":        "http://b#father",
		"http://b#father": "http://b#father",
		"RO_0000050":      "http://c#RO_0000050",
		"a part":          "http://c#RO_0000050",
		"Teil":            "http://c#RO_0000050",
		"Thing":           string(Thing),
		"parent":          "parent is ambiguous; it may be 'b:parent' or 'c:parent'",
		"fathr":           "unknown class fathr; perhaps father or 'b:father'",
		"zoe\u0308":       "zoë is an individual, not a class",
	} {
		iri, err := k.Resolve(name, Class)
		if err != nil {
			iri = IRI(err.Error())
		}
		if string(iri) != want {
			t.Errorf("%s gives %s, want %s", name, iri, want)
		}
	}
}

func TestShortNamesReadBack(t *testing.T) {
	k := from(t, named)
	var short []string
	for _, iri := range append(k.Classes(), Thing) {
		short = append(short, k.Short(iri))
		if again, err := k.Resolve(k.Short(iri), Class); again != iri {
			t.Errorf("%s comes back as %s (%v)", iri, again, err)
		}
	}
	if want := []string{"father", "b:father", "b:parent", "a part", "c:parent", "owl:Thing"}; !slices.Equal(short, want) {
		t.Errorf("got %q", short)
	}
}

func TestALabelGoesWithItsAxiom(t *testing.T) {
	k := from(t, "class(c).")
	for _, want := range []string{"first", "second"} {
		mustConsult(t, k, "labels", "annotationAssertion(rdfs:label, c, literal("+want+")).")
		if got := k.Label("c"); got != want {
			t.Errorf("the label is %q, want %q", got, want)
		}
	}
}

func TestQueriesNeedKnownNames(t *testing.T) {
	k := from(t, named)
	for text, want := range map[string]string{
		"classAssertion(hasValue(age,3),zoë)": "classAssertion(hasValue('http://a/age',literal(type('" + XSD + "integer','3'))),'http://a/zoë')",
		"classAssertion(father,zoe)":          "unknown individual zoe; perhaps zoë",
		"subClassOf(father,age)":              "age is a data property, not a class",
	} {
		e, err := k.Query(term(t, text))
		got := e.String()
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%s gives %s", text, got)
		}
	}
}

func TestLookupAndPattern(t *testing.T) {
	k := from(t, named)
	for text, want := range map[string]bool{
		"subClassOf(father,b:parent)":        true,
		"0.5 :: subClassOf(father,b:parent)": true,
		"0.6 :: subClassOf(father,b:parent)": false,
		"subClassOf(father,unheard)":         false,
		"annotationAssertion('disponte:probability',subClassOf(father,b:parent),literal('0.50'))": true,
	} {
		if _, _, ok := k.Lookup(term(t, text)); ok != want {
			t.Errorf("%s: found is %v", text, ok)
		}
	}
	args, _ := lang.Match(k.Pattern(term(t, "subClassOf(X,minCardinality(1,age))")), "subClassOf", 2)
	if got := args[1].String(); got != "minCardinality(1,'http://a/age')" {
		t.Errorf("got %s", got)
	}
}

func TestPatternHasOneSpellingOfTheProbability(t *testing.T) {
	for _, property := range []string{"disponte:probability", "'http://ml.unife.it/disponte#probability'"} {
		args, _ := lang.Match(New().Pattern(term(t, "annotationAssertion("+property+",A,P)")), "annotationAssertion", 3)
		if args[0] != lang.Atom(ProbabilityProperty) {
			t.Errorf("%s gives %s", property, args[0])
		}
	}
}

func TestTheFirstPrefixHolds(t *testing.T) {
	k := from(t, named)
	const other = "kb_prefix(b, 'http://other#')."
	if mustConsult(t, k, "", other); k.expand("b:c") != "http://b#c" || !k.RemovePrefix("b") {
		t.Errorf("the prefixes are %v", k.Prefixes())
	}
	if mustConsult(t, k, "", other); k.expand("b:c") != "http://other#c" {
		t.Errorf("once b is free, the prefixes are %v", k.Prefixes())
	}
	if got := k.Short("http://b#parent"); got != "http://b#parent" {
		t.Errorf("got %s", got)
	}
}
