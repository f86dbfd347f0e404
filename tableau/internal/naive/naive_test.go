package naive

import (
	"encoding/json"
	"errors"
	"flag"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tornado/kb"
	"tornado/lang"
)

var stride = flag.Int("stride", 12, "check one in this many of the published cases")

// parse reads axioms, and last of all a query.
func parse(t *testing.T, texts ...string) (c Case) {
	t.Helper()
	for _, text := range texts {
		clause, err := lang.Parse("", text, lang.NewOps())
		if err != nil {
			t.Fatal(err)
		}
		var d kb.Document
		if err := kb.New().NewScope().Read(&d, clause.Term, lang.Place{}); err != nil {
			t.Fatal(err)
		}
		c.Axioms, c.Weights = append(c.Axioms, d.Axioms[0].Expr), append(c.Weights, 0.5)
	}
	last := len(texts) - 1
	return Case{c.Axioms[:last], c.Weights[:last], c.Axioms[last]}
}

// Each query needs all the axioms before it.
func TestEveryAxiomIsNeeded(t *testing.T) {
	const one, two = "literal(type('xsd:integer','1'))", "literal(type('xsd:integer','2'))"
	for _, texts := range [][]string{
		{"subClassOf(a,unionOf([b,c]))", "subClassOf(b,d)", "subClassOf(c,d)", "subClassOf(a,d)"},
		{"transitiveProperty(r)", "subClassOf(a,someValuesFrom(r,b))", "subClassOf(b,someValuesFrom(r,c))", "subClassOf(a,someValuesFrom(r,c))"},
		{"functionalProperty(r)", "propertyAssertion(r,i,j)", "propertyAssertion(r,i,k)", "sameIndividual([j,k])"},
		{"subClassOf(a,minCardinality(3,r,b))", "subClassOf(a,maxCardinality(2,r,unionOf([b,c])))", "subClassOf(a,d)"},
		{"subClassOf(a,oneOf([i]))", "subClassOf(b,minCardinality(2,r,a))", "subClassOf(b,'owl:Nothing')"},
		{"subClassOf(a,hasValue(r,i))", "inverseFunctionalProperty(r)", "subClassOf(b,minCardinality(2,s,a))", "subClassOf(b,c)"},
		{"subPropertyOf(propertyChain([r,s]),t)", "reflexiveProperty(s)", "subPropertyOf(r,t)"},
		{"asymmetricProperty(r)", "irreflexiveProperty(r)"},
		{"classAssertion(allValuesFrom('owl:topObjectProperty',a),i)", "subClassOf(b,a)"},
		{"hasKey(a,[r])", "subClassOf(b,a)", "subPropertyOf(s,r)", "hasKey(b,[s,t])"},
		{"hasKey(a,[data1])", "subPropertyOf(data2,data1)", "hasKey(a,[data2])"},
		{"functionalProperty(data1)", "propertyAssertion(data1,i," + one + ")", "propertyAssertion(data1,j," + two + ")", "differentIndividuals([i,j])"},
		{"propertyRange(data1,'xsd:boolean')", "classAssertion(minCardinality(2,data1),i)", "propertyAssertion(data1,i,literal(type('xsd:boolean',true)))"},
	} {
		c := parse(t, texts...)
		table, err := c.Table(c.Query)
		if got := table.Minimal(); err != nil || !slices.Equal(got, []World{c.Whole()}) {
			t.Errorf("explanations %b, error %v, for\n%v", got, err, c)
		}
	}
}

func TestPublishedCases(t *testing.T) {
	files, _ := filepath.Glob("../../../../shared/cases/random/*.jsonl")
	if len(files) == 0 {
		t.Skip("../shared is absent")
	}
	asAxiom := strings.NewReplacer("instanceOf(", "classAssertion(", "property_value(", "propertyAssertion(", "sub_class(", "subClassOf(",
		"inconsistent_theory", "subClassOf('owl:Thing','owl:Nothing')")
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		decided, undecided := 0, 0
		for lines := range slices.Chunk(slices.Collect(strings.Lines(string(text))), *stride) {
			var want struct {
				ID, Query    string
				Axioms       []string
				Weights      []float64
				Probability  float64
				Explanations [][]int
			}
			if err := json.Unmarshal([]byte(lines[0]), &want); err != nil {
				t.Fatal(err)
			}
			if class, ok := strings.CutPrefix(want.Query, "unsat("); ok {
				want.Query = "subClassOf(" + class[:len(class)-1] + ",'owl:Nothing')"
			}
			c := parse(t, append(want.Axioms, asAxiom.Replace(want.Query))...)
			c.Weights = want.Weights
			table, err := c.Table(c.Query)
			if errors.Is(err, ErrSteps) {
				undecided++
				continue
			}
			decided++
			if p, n := c.Sum(table.Holds), len(table.Minimal()); err != nil || math.Abs(p-want.Probability) > 1e-9 || n != len(want.Explanations) {
				t.Errorf("%s: %v from %d explanations (error %v), want %v from %d", want.ID, p, n, err, want.Probability, len(want.Explanations))
			}
		}
		if t.Logf("%s: %d decided, %d not", filepath.Base(file), decided, undecided); undecided > decided/5 {
			t.Errorf("%s: too many are undecided", file)
		}
	}
}

func TestGeneratorCoversOWL(t *testing.T) {
	inAxioms, asked := map[kb.Op]bool{}, map[kb.Op]bool{}
	g := NewGenerator(Data, 1)
	for range 5000 {
		a := g.Axiom()
		if err := a.Validate(); err != nil {
			t.Fatal(a, err)
		}
		a.Walk(func(e kb.Expr) { inAxioms[e.Op] = true })
		asked[g.Query().Op] = true
	}
	for op := kb.InverseOf; op <= kb.NegativePropertyAssertion; op++ {
		if op == kb.DatatypeDefinition || op > kb.FacetRestriction && !op.IsLogical() {
			continue
		}
		if !inAxioms[op] || op.IsLogical() && !asked[op] {
			t.Errorf("%v is never made, or never asked", op)
		}
	}
}

func TestShrink(t *testing.T) {
	c := parse(t, "subClassOf(c,d)", "subClassOf(a,intersectionOf([b,someValuesFrom(r,c)]))", "classAssertion(a,i)", "subClassOf(a,unionOf([b,d]))")
	got := c.Shrink(func(c Case) bool {
		entailed, _ := c.Entails(c.Whole(), c.Query)
		return entailed
	})
	if want := "% ?- prob(subClassOf(a,b), P).\n1 :: subClassOf(a,b).\n"; got.String() != want {
		t.Errorf("got\n%vwant\n%v", got, want)
	}
}
