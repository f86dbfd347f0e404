package kb

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestEvidenceIsIndependent(t *testing.T) {
	for want, evidence := range map[float64][]float64{1: nil, 0.65: {0.5, 0.3}, 0: {0}, 3e-300: {1e-300, 2e-300}} {
		if got := (&Axiom{Probabilities: evidence}).Probability(); math.Abs(got-want) > want*1e-15 {
			t.Errorf("%v gives %v, want %v", evidence, got, want)
		}
	}
}

func TestSourcesAreTakenBackSeparately(t *testing.T) {
	k := from(t, "0.5 :: subClassOf(a,b). class(c).")
	mustConsult(t, k, "g", "0.2 :: subClassOf(a,b).")
	wantListing(t, k, "[0.2 0.5]subClassOf(a,b) class(c)")
	k.Unload("f")
	wantListing(t, k, "[0.2]subClassOf(a,b)")
	if place := k.Axiom(0).Place; place.File != "g" {
		t.Errorf("the axiom is at %v", place)
	}
}

func TestTheDocumentsOfOneSourceCountEachAxiomOnce(t *testing.T) {
	k, e := New(), Make(SubClassOf, Named("a"), Named("b"))
	for i, step := range []struct {
		source string
		d      Document
		want   string
	}{
		{"f", Document{Axioms: []Axiom{{Expr: e}, {Expr: e}}}, "1 0 []"},
		{"f", Document{Notes: []Axiom{{Expr: e, Probabilities: []float64{0.5}}}}, "0 1 []"},
		{"f", Document{Axioms: []Axiom{{Expr: e, Probabilities: []float64{0.2}}}}, "0 0 [0]"},
		{"g", Document{Axioms: []Axiom{{Expr: e}}}, "1 1 []"},
	} {
		loaded, _ := k.Load(step.source, &step.d)
		if got := fmt.Sprint(loaded.Logical, loaded.Uncertain, loaded.Combined); got != step.want {
			t.Errorf("step %d gives %s, want %s", i, got, step.want)
		}
	}
}

func TestAProbabilityWaitsForItsAxiom(t *testing.T) {
	k := from(t, "annotationAssertion('disponte:probability',subClassOf(a,b),literal('0.5')).")
	for range 2 {
		mustConsult(t, k, "g", "subClassOf(a,b).")
		wantListing(t, k, "[0.5]subClassOf(a,b)")
	}
}

func TestSetProbabilityAndRemoveAnnotation(t *testing.T) {
	k := from(t, "0.5 :: subClassOf(a,b).")
	mustConsult(t, k, "g", "0.2 :: subClassOf(a,b).")
	epoch := k.Epoch()
	if k.SetProbability(0, math.NaN()) == nil || k.SetProbability(0, 0.9) != nil {
		t.Error("wrong about which are probabilities")
	}
	wantListing(t, k, "[0.9]subClassOf(a,b)")
	k.RemoveAnnotation(0, probabilityAnnotation(0.9))
	wantListing(t, k, "subClassOf(a,b)")
	k.Undo()
	if change, _ := k.Undo(); change != (Change{Changed: 1}) || k.Epoch() != epoch {
		t.Errorf("undid %+v, and the epoch went from %d to %d", change, epoch, k.Epoch())
	}
	wantListing(t, k, "[0.2 0.5]subClassOf(a,b)")
}

func TestAnonymousIndividualsOfTwoFilesStayApart(t *testing.T) {
	k := from(t, "classAssertion(a,'_:x').")
	for range 2 {
		mustConsult(t, k, "g", "classAssertion(b,'_:x').")
		wantListing(t, k, "classAssertion(a,'_:x') classAssertion(b,'_:x_2')")
	}
}

func TestKindsFollowFromUse(t *testing.T) {
	for text, want := range map[string]Kind{
		"functionalProperty(x).": ObjectProperty,
		"subPropertyOf(x,p). subPropertyOf(p,q). propertyRange(q,xsd:integer).": DataProperty,
		"subClassOf(c,someValuesFrom(p,x)). propertyAssertion(p,a,literal(v)).": Datatype,
		"subClassOf(c,someValuesFrom(p,x)).":                                    Class,
		"objectProperty(x). propertyRange(x,xsd:integer).":                      ObjectProperty,
		"classAssertion(x,x).":                                                  Class | Individual,
	} {
		if got := from(t, text).Kind("x"); got != want {
			t.Errorf("in %s x is a %s, want %s", text, got, want)
		}
	}
}

func TestExpressivity(t *testing.T) {
	for text, want := range map[string]string{
		"subClassOf(a,b).": "AL",
		"subClassOf(a,complementOf(b)). functionalProperty(r).":               "ALCF",
		"transitiveProperty(r). subPropertyOf(r,inverseOf(s)).":               "SHI",
		"subClassOf(oneOf([i]),maxCardinality(1,r,a)). reflexiveProperty(s).": "SROQ",
		"propertyRange(p,unionOf([xsd:int,xsd:string])).":                     "AL(D)",
	} {
		if got := from(t, text).Expressivity(); got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
}

func TestUndoKeepsItsLastThousandSteps(t *testing.T) {
	k := from(t, "subClassOf(a,b).")
	for i := range 5 * undoSteps {
		k.SetProbability(0, float64(i)/(5*undoSteps))
	}
	if kept := len(k.history.trail); kept > 2*undoSteps {
		t.Errorf("%d entries are kept", kept)
	}
	for range undoSteps {
		k.Undo()
	}
	wantListing(t, k, "[0.7998]subClassOf(a,b)")
}

// clause draws from few names, so that sources overlap and the kinds of names keep changing.
var clause = rapid.Custom(func(t *rapid.T) string {
	form := rapid.SampledFrom([]string{
		"subClassOf(C,someValuesFrom(P,C))", "subPropertyOf(P,P)", "propertyRange(P,C)", "propertyRange(P,xsd:int)", "propertyDomain(P,C)",
		"propertyAssertion(P,i,j)", "propertyAssertion(P,i,literal(v))", "annotationAssertion(P,i,j)", "classAssertion(C,i)",
		"dataProperty(P)", "objectProperty(P)", "annotationProperty(P)", "datatype(C)",
	}).Draw(t, "form")
	for _, hole := range []struct{ mark, names string }{{"(P", "pqr"}, {",P", "pqr"}, {"(C", "cd"}, {",C", "cd"}} {
		form = strings.Replace(form, hole.mark, hole.mark[:1]+string(rapid.SampledFrom([]rune(hole.names)).Draw(t, "name")), 1)
	}
	return fmt.Sprintf(rapid.SampledFrom([]string{
		"%s.", "%s.", "0.5 :: %s.", "annotationAssertion('disponte:probability',%s,literal('0.2')).",
	}).Draw(t, "evidence"), form)
})

func state(k *KB) string {
	kinds := ""
	for _, name := range []IRI{"p", "q", "r", "c", "d", "i", "j"} {
		kinds += fmt.Sprintf("%s is %s, ", name, k.Kind(name))
	}
	return fmt.Sprint(listing(k), "\n", kinds, k.Counts())
}

func TestAnyRunOfEditsEqualsAFreshStart(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k := New()
		past := []map[string]string{{}} // the texts of the sources, before each step that can be undone
		edit := func(source, text string, change func()) {
			steps := len(k.history.steps)
			texts := maps.Clone(past[len(past)-1])
			texts[source] = text
			if change(); len(k.history.steps) > steps {
				past = append(past, texts)
			}
		}
		source := rapid.SampledFrom([]string{"f", "g", "h"})
		t.Repeat(map[string]func(*rapid.T){
			"load": func(t *rapid.T) {
				name, text := source.Draw(t, "source"), strings.Join(rapid.SliceOfN(clause, 1, 5).Draw(t, "clauses"), " ")
				edit(name, text, func() {
					if _, err := consult(k, name, text); err != nil {
						t.Fatal(err)
					}
				})
			},
			"unload": func(t *rapid.T) {
				name := source.Draw(t, "source")
				edit(name, "", func() { k.Unload(name) })
			},
			"fail": func(t *rapid.T) {
				k.Edit(func() error {
					consult(k, "f", clause.Draw(t, "clause"))
					k.Clear()
					return errors.New("no")
				})
			},
			"undo": func(t *rapid.T) {
				if _, ok := k.Undo(); ok {
					past = past[:len(past)-1]
				}
			},
			"": func(t *rapid.T) {
				fresh, texts := New(), past[len(past)-1]
				for _, name := range slices.Sorted(maps.Keys(texts)) {
					consult(fresh, name, texts[name])
				}
				if got, want := state(k), state(fresh); got != want {
					t.Fatalf("%v\ngot  %s\nwant %s", texts, got, want)
				}
			},
		})
	})
}

func BenchmarkConsult(b *testing.B) {
	var text strings.Builder
	for i := range 100_000 {
		fmt.Fprintf(&text, "0.5 :: subClassOf(c%d,someValuesFrom(r,c%d)).\n", i, i+1)
	}
	b.ReportAllocs()
	for b.Loop() {
		from(b, text.String())
	}
}
