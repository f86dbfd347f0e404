package engine

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"tornado/kb"
)

// A shape is a knowledge base of any size whose BDD is small only in a good order. In its axioms, # stands for
// the number of a step, + for the next, % for one of a few kinds and $ for the number of steps. Each with a
// question mark is uncertain.
type shape struct {
	name, once, each, query string
	probability             func(p float64, n int) float64
}

const kinds = 20

func either(p, q float64) float64 { return p + q - p*q }

func inSeries(step func(p float64) float64) func(float64, int) float64 {
	return func(p float64, n int) float64 { return math.Pow(step(p), float64(n)) }
}

var (
	twoWays   = inSeries(func(p float64) float64 { return either(p, p) })
	twoRoutes = inSeries(func(p float64) float64 { return either(p*p, p*p) })
)

// routes joins each step to the next in two ways, by axioms of a format.
func routes(link string) string {
	var axioms string
	for _, ends := range []string{"n#,u#", "u#,n+", "n#,v#", "v#,n+"} {
		axioms += " ?" + fmt.Sprintf(link, ends)
	}
	return axioms
}

var shapes = []shape{
	{"diamonds", "", routes("subClassOf(%s)"), "subClassOf(n0,n$)", twoRoutes},
	{"diamonds of equivalences", "", routes("equivalentClasses([%s])"), "subClassOf(n0,n$)", twoRoutes},
	{"diamonds after a choice", "subClassOf(s,unionOf([x,y])) subClassOf(x,n0) subClassOf(y,n0)", routes("subClassOf(%s)"), "subClassOf(s,n$)", twoRoutes},
	{"routes both ways", "transitiveProperty(r) symmetricProperty(r)", routes("propertyAssertion(r,%s)"), "propertyAssertion(r,n0,n$)", twoRoutes},
	{"aliases", "classAssertion(c,n0)", routes("sameIndividual([%s])"), "classAssertion(c,n$)", twoRoutes},
	{"aliases beyond the goal", "classAssertion(c,n0)", routes("sameIndividual([%s])"), "classAssertion(c,n10)",
		func(p float64, _ int) float64 { return twoRoutes(p, 10) }},
	{"aliases in conflict", "differentIndividuals([n0,n$])", routes("sameIndividual([%s])"), "subClassOf('owl:Thing','owl:Nothing')", twoRoutes},
	{"shared successors", "subClassOf(someValuesFrom(r,g),g) subClassOf(someValuesFrom(s,g),g) subClassOf(n$,g)",
		"?subClassOf(n#,someValuesFrom(r,n+)) ?subClassOf(n#,someValuesFrom(s,n+))", "subClassOf(n0,g)", twoWays},
	{"shared successors with inputs", "subPropertyOf(r,t) subPropertyOf(s,t) transitiveProperty(t) subClassOf(n0,allValuesFrom(t,m)) disjointClasses([m,n$])",
		"?subClassOf(n#,someValuesFrom(r,n+)) ?subClassOf(n#,someValuesFrom(s,n+))", "subClassOf(n0,'owl:Nothing')", twoWays},
	{"shared successors above a choice", "subClassOf(someValuesFrom(r,g),g) subClassOf(someValuesFrom(s,g),g) subClassOf(n$,unionOf([x,y])) subClassOf(x,g) subClassOf(y,g)",
		"?subClassOf(n#,someValuesFrom(r,n+)) ?subClassOf(n#,someValuesFrom(s,n+))", "subClassOf(n0,g)", twoWays},
	{"nested cases", "", "?subClassOf(n#,unionOf([u#,v#])) ?subClassOf(u#,n+) ?subClassOf(v#,n+)", "subClassOf(n0,n$)",
		inSeries(func(p float64) float64 { return p * p * p })},
	{"animals of several kinds", "subClassOf(intersectionOf([person,someValuesFrom(r,pet)]),g) propertyDomain(r,person)",
		"?propertyAssertion(r,i,x#) ?classAssertion(k%,x#) ?subClassOf(k%,pet)", "classAssertion(g,i)",
		func(p float64, n int) float64 { return 1 - math.Pow(1-p*(1-math.Pow(1-p*p, float64(n/kinds))), kinds) }},
	{"two restrictions on the same neighbours", "subClassOf(intersectionOf([someValuesFrom(r,a),someValuesFrom(r,b)]),g)",
		"?propertyAssertion(r,i,x#) ?classAssertion(a,x#) ?classAssertion(b,x#)", "classAssertion(g,i)",
		func(p float64, n int) float64 {
			return 1 - 2*math.Pow(1-p*p, float64(n)) + math.Pow(1-p*either(p, p), float64(n))
		}},
}

// build returns the shuffled axioms of a shape, its query, and the probability of that.
func (s shape) build(n int) (lines []string, query string, probability float64) {
	p := 0.99
	if !strings.Contains(s.each, "+") {
		p = 0.05 // alternatives side by side
	}
	seen := map[string]bool{}
	for i := range n {
		fill := strings.NewReplacer("#", fmt.Sprint(i), "+", fmt.Sprint(i+1), "%", fmt.Sprint(i%kinds), "$", fmt.Sprint(n), "?", fmt.Sprint(p, "::"))
		for _, axiom := range strings.Fields(fill.Replace(s.once + " " + s.each)) {
			if !seen[axiom] {
				seen[axiom], lines = true, append(lines, axiom+".")
			}
		}
		query = fill.Replace(s.query)
	}
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })
	return lines, query, s.probability(p, n)
}

// An order that is wrong for a shape needs some 2¹⁰⁰ nodes, which no reordering within the budget mends.
func TestShapesFitANodeBudget(t *testing.T) {
	for _, s := range shapes {
		t.Run(s.name, func(t *testing.T) {
			lines, q, want := s.build(140)
			e := New(read(t, lines))
			e.MaxNodes = 1 << 20
			expectProbability(t, e, query(t, q), want)
		})
	}
}

// BenchmarkRules compiles a shape and applies the rules to it, with labels.
func BenchmarkRules(b *testing.B) {
	for _, s := range shapes {
		b.Run(s.name, func(b *testing.B) {
			lines, q, want := s.build(200)
			k := read(b, lines)
			for b.Loop() {
				expectProbability(b, New(k), query(b, q), want)
			}
		})
	}
}

// Each candidate depends on a choice, and a search of the whole ABox for each would take minutes.
func TestALargeABoxByCasesOnAllCores(t *testing.T) {
	const n = manyFacts
	lines := []string{
		"0.9 :: subClassOf(person, unionOf([junior, senior])).", "0.7 :: disjointClasses([student, senior]).",
		"propertyRange(member, person).",
	}
	for i := range n {
		if lines = append(lines, fmt.Sprintf("propertyAssertion(member, club, x%d).", i)); i%2 == 0 {
			lines = append(lines, fmt.Sprintf("0.5 :: classAssertion(student, x%d).", i))
		}
	}
	e := New(read(t, lines))
	juniors, err := e.Instances(t.Context(), kb.Named("junior"), nil)
	if err != nil || len(juniors) != n/2 {
		t.Fatalf("there are %d juniors, want %d: %v", len(juniors), n/2, err)
	}
	var qs []kb.Expr
	for _, name := range juniors {
		qs = append(qs, kb.Make(kb.ClassAssertion, kb.Named("junior"), kb.Named(name)))
	}
	err = e.WorldsOfEach(t.Context(), qs, stated(e.kb), func(i int, w Worlds) error {
		if len(w.Axioms) != 3 {
			return fmt.Errorf("%v rests on %d axioms, want 3", qs[i], len(w.Axioms))
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	expectProbability(t, e, qs[0], 0.9*0.7*0.5)
	expectProbability(t, e, query(t, "classAssertion(junior, x1)"), 0)
}
