package rdfowl

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tornado/kb"
	"tornado/kb/internal/rdf"
	"tornado/kb/internal/rdf/rdftest"
	"tornado/kb/internal/turtle"
	"tornado/lang"
)

const prefixes = `@prefix : <http://e/#> . @prefix owl: <` + kb.OWL + `> . @prefix rdf: <` + kb.RDF + `> . @prefix rdfs: <` + kb.RDFS +
	`> . @prefix xsd: <` + kb.XSD + `> . @prefix swrl: <` + swrl + `> . @prefix disponte: <http://ml.unife.it/disponte#> . `

func graphOf(t testing.TB, text string) *rdf.Graph {
	t.Helper()
	g, err := turtle.Read(t.Context(), prefixes+text, lang.Place{File: "f"}, "")
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func documentOf(t testing.TB, g *rdf.Graph) *kb.Document {
	t.Helper()
	d, err := Read(t.Context(), g, nil)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func loaded(t testing.TB, d *kb.Document) *kb.KB {
	t.Helper()
	k := kb.New()
	if _, err := k.Load("f", d); err != nil {
		t.Fatal(err)
	}
	return k
}

var nodeNumber = regexp.MustCompile(`node\d+`)

// outcome words all that comes of a document, with local names.
func outcome(t testing.TB, d *kb.Document) (lines []string) {
	short := func(e kb.Expr) string {
		return nodeNumber.ReplaceAllString(e.Rename(func(iri kb.IRI) kb.IRI { return kb.IRI(iri.Local()) }).String(), "node")
	}
	k := loaded(t, d)
	for _, a := range k.All() {
		line := short(a.Expr)
		for _, p := range a.Probabilities {
			line += fmt.Sprint(" ", p)
		}
		for _, annotation := range a.Annotations {
			line += " " + short(annotation)
		}
		lines = append(lines, line)
	}
	for _, s := range d.Skipped {
		lines = append(lines, fmt.Sprintf("skipped %d on line %d: %s", s.Count, s.Place.Line, s.Kind))
	}
	for _, w := range d.Warnings {
		lines = append(lines, fmt.Sprintf("warning on line %d: %s", w.Place.Line, w.Message))
	}
	for _, w := range k.Unattached("f") {
		lines = append(lines, fmt.Sprintf("the block on line %d waits for its axiom", w.Place.Line))
	}
	return lines
}

// An example is a paragraph of testdata/mapping.txt: a title, Turtle, and after "=>" its outcome.
type example struct {
	title, turtle string
	want          []string
}

func examples(t testing.TB) (all []example) {
	for paragraph := range strings.SplitSeq(strings.ReplaceAll(rdftest.File(t, "testdata/mapping.txt"), "\r", ""), "\n\n") {
		title, rest, _ := strings.Cut(paragraph, "\n")
		text, want, _ := strings.Cut(rest, "\n=>\n")
		all = append(all, example{strings.TrimPrefix(title, "# "), text, strings.Split(strings.TrimSpace(want), "\n")})
	}
	return all
}

func TestMapping(t *testing.T) {
	for _, e := range examples(t) {
		t.Run(e.title, func(t *testing.T) {
			if got := outcome(t, documentOf(t, graphOf(t, e.turtle))); !slices.Equal(got, e.want) {
				t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(e.want, "\n"))
			}
		})
	}
}

// A graph is a set, so its meaning must not hang on the order of its triples, or on their being given once.
func TestOrderAndRepeatsDoNotMatter(t *testing.T) {
	for _, e := range examples(t) {
		g := graphOf(t, e.turtle)
		want := loaded(t, documentOf(t, g))
		slices.Reverse(g.Triples)
		g.Triples = append(g.Triples, g.Triples...)
		if diff := difference(want, loaded(t, documentOf(t, g))); diff != "" {
			t.Errorf("%s: %s", e.title, diff)
		}
	}
}

func TestHeader(t *testing.T) {
	g := graphOf(t, `:i a owl:Ontology . :old a owl:Ontology .
		:o a owl:Ontology ; owl:versionIRI :v ; owl:imports :i, :j, :i ; owl:priorVersion :old ; :author "me" .`)
	d := documentOf(t, g)
	for _, h := range []*kb.Document{Header(g), d} {
		if h.IRI.Local() != "o" || h.Version.Local() != "v" || len(h.Imports) != 2 || h.Imports[1].Place.Line != 2 {
			t.Errorf("got %+v", h)
		}
	}
	if len(d.Annotations) != 2 || len(d.Axioms)+len(d.Skipped) > 0 {
		t.Errorf("got %+v", d)
	}
}

func TestDeclarationsOfOtherFiles(t *testing.T) {
	kinds := map[string]kb.Kind{"p": kb.ObjectProperty, "c": kb.Class, "d": kb.Datatype}
	d, err := Read(t.Context(), graphOf(t, `:c :p :x ; :note :x . :e owl:equivalentClass :d .`),
		func(iri kb.IRI) kb.Kind { return kinds[iri.Local()] })
	if err != nil {
		t.Fatal(err)
	}
	want := []string{"propertyAssertion(p,c,x)", "annotationAssertion(note,c,x)", "datatypeDefinition(e,d)"}
	if got := outcome(t, d); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

// chain repeats a format for n pairs of successive numbers.
func chain(format string, n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i, i+1)
	}
	return b.String()
}

func TestLimits(t *testing.T) {
	const start = ":a rdfs:subClassOf _:0 . "
	for text, want := range map[string]string{
		start + chain("_:%d owl:complementOf _:%d .", 5000):                                     "nested deeper than the limit",
		start + chain("_:%d owl:unionOf (_:%d _:%[2]d) .", 100) + "_:100 owl:complementOf :b .": "grow past the limit",
		start + "_:0 owl:onProperty :p ; owl:cardinality 99999999999 .":                         "cardinality 99999999999 is above the limit",

		":s :p :o . _:0 owl:annotatedSource :s ; owl:annotatedProperty :p ; owl:annotatedTarget :o ." +
			chain("_:%d :p :o . _:%d owl:annotatedSource _:%[1]d ; owl:annotatedProperty :p ; owl:annotatedTarget :o .", 5000): "annotations are nested deeper",
	} {
		if _, err := Read(t.Context(), graphOf(t, text), nil); err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), "f:1:") {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Read(ctx, graphOf(t, ":s :p :o ."), nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestSameOnAnyCores(t *testing.T) {
	const n = 6000
	g := graphOf(t, chain(":i%d a :C%[1]d ; :p :i%d, [], %[1]d . :C%[1]d rdfs:subClassOf :C%[2]d .\n", n))
	read := func() *kb.Document { return documentOf(t, g) }
	alone := rdftest.WithCores(1, read)
	if loaded(t, alone).Len() != 5*n || !reflect.DeepEqual(alone, rdftest.WithCores(4, read)) {
		t.Error("an axiom is lost, or four cores differ from one")
	}
}

// checkAnyGraph checks that a graph gives well-formed axioms, and that those can be saved.
func checkAnyGraph(t *testing.T, g *rdf.Graph) {
	d, err := Read(t.Context(), g, nil)
	if err != nil {
		return // a limit
	}
	for _, a := range slices.Concat(d.Axioms, d.Notes) {
		if err := a.Expr.Validate(); err != nil {
			t.Fatal(err)
		}
	}
	text := syntaxes[1].save(t, d)
	if back := syntaxes[1].open(t, text); len(back.Skipped) > 0 {
		t.Fatalf("%v in\n%s", back.Skipped, text)
	}
}

// Changing terms at random reaches the shapes that changing bytes hardly would.
func TestScrambledGraphs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, e := range examples(t) {
		for range 100 {
			g := graphOf(t, e.turtle)
			for range 1 + random.IntN(4) {
				triple, other := &g.Triples[random.IntN(len(g.Triples))], g.Triples[random.IntN(len(g.Triples))]
				word := 1 + rdf.Term(random.IntN(int(rdf.Pattern)))
				switch random.IntN(6) {
				case 0:
					triple.S = other.S
				case 1:
					triple.P = other.P
				case 2:
					triple.P = word
				case 3:
					triple.O = other.S
				case 4:
					triple.O = other.O
				default:
					triple.O = word
				}
			}
			checkAnyGraph(t, g)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, e := range examples(f) {
		f.Add(e.turtle)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if g, err := turtle.Read(t.Context(), prefixes+strings.ToValidUTF8(text, "?"), lang.Place{File: "f"}, ""); err == nil {
			checkAnyGraph(t, g)
		}
	})
}
