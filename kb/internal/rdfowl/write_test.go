package rdfowl

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tornado/kb"
	"tornado/kb/internal/rdf/rdftest"
	"tornado/kb/internal/rdfxml"
	"tornado/kb/internal/turtle"
)

type syntax struct {
	name  string // as rapper has it
	read  rdftest.Reader
	write rdftest.Writer
}

var syntaxes = []syntax{{"rdfxml", rdfxml.Read, rdfxml.Write}, {"turtle", turtle.Read, turtle.Write}}

func (s syntax) save(t testing.TB, d *kb.Document) string {
	t.Helper()
	var text strings.Builder
	g, err := Graph(d)
	if err == nil {
		err = s.write(&text, g)
	}
	if err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func (s syntax) open(t testing.TB, text string) *kb.Document {
	t.Helper()
	g, err := s.read.Text(text)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return documentOf(t, g)
}

// difference names an axiom that only one of two knowledge bases has, or that they say different things about.
func difference(want, got *kb.KB) string {
	for _, a := range want.All() {
		id, ok := got.Find(a.Expr)
		if !ok {
			return fmt.Sprintf("%s is lost", a.Expr)
		}
		all := func(a *kb.Axiom) kb.Expr { return kb.Make(kb.OneOf, a.AllAnnotations()...) } // any set will do
		if b := got.Axiom(id); !all(a).Equal(all(b)) {
			return fmt.Sprintf("%s has %v, not %v", a.Expr, b.AllAnnotations(), a.AllAnnotations())
		}
	}
	for _, a := range got.All() {
		if _, ok := want.Find(a.Expr); !ok {
			return fmt.Sprintf("%s is new", a.Expr)
		}
	}
	return ""
}

func checkRoundTrip(t *testing.T, d *kb.Document) {
	t.Helper()
	want := loaded(t, d)
	saved := &kb.Document{IRI: d.IRI, Version: d.Version, Annotations: d.Annotations, Prefixes: d.Prefixes}
	for _, a := range want.All() {
		saved.Axioms = append(saved.Axioms, *a)
	}
	for _, s := range syntaxes {
		text := s.save(t, saved)
		back := s.open(t, text)
		if diff := difference(want, loaded(t, back)); diff != "" || len(back.Skipped)+len(back.Notes)+len(back.Warnings) > 0 {
			t.Fatalf("%s; skipped %v, notes %v, warnings %v in\n%.9000s", diff, back.Skipped, back.Notes, back.Warnings, text)
		}
		if back.IRI != d.IRI || back.Version != d.Version || !kb.Make(kb.OneOf, d.Annotations...).Equal(kb.Make(kb.OneOf, back.Annotations...)) {
			t.Fatalf("the header changes in\n%.9000s", text)
		}
		if s.save(t, saved) != text {
			t.Fatalf("%s differs from one time to the next", s.name)
		}
	}
}

// A generator makes axioms from few names, so that they meet in the same triples.
type generator struct {
	*rand.Rand
	declarations []kb.Axiom
}

var (
	oddNames = []string{"bare", "http://e/#plain", "http://e/é/猫#ж", "a <b> & \"c\" 'd'\n\x00", "http://e/a?b=c&d", "http://e/%C3%A9", "http://e/../_x", "1", "urn:tornado:name#n"}
	oddTexts = []string{"", "v", " \t\r\n", `<a b="c">&amp;]]>`, `""" ''' \ \u0041`, "\x00\x1b\u0085\u2028\uFFFF", "e\u0301 猫 🐈"}
)

func pick[T any](g *generator, options ...T) T { return options[g.IntN(len(options))] }

// name declares a name that no other kind of entity has.
func (g *generator) name(declare kb.Op) kb.Expr {
	e := kb.Named(kb.IRI(fmt.Sprint(pick(g, oddNames...), int(declare))))
	g.declarations = append(g.declarations, kb.Axiom{Expr: kb.Make(declare, e)})
	return e
}

func (g *generator) several(least int, one func() kb.Expr) []kb.Expr {
	list := make([]kb.Expr, least+g.IntN(3))
	for i := range list {
		list[i] = one()
	}
	return list
}

func (g *generator) individual() kb.Expr {
	if g.IntN(4) == 0 {
		return kb.Named(pick[kb.IRI](g, "_:a", "_:1", "_:_1"))
	}
	return g.name(kb.DeclareIndividual)
}

func (g *generator) literal() kb.Expr {
	text := pick(g, oddTexts...)
	return pick(g, kb.Plain(text), kb.Tagged(text, "en-GB"), kb.Typed(text, kb.RDF+"XMLLiteral"), kb.Typed(text, g.name(kb.DeclareDatatype).IRI()))
}

func (g *generator) role() kb.Expr {
	p := g.name(kb.DeclareObjectProperty)
	return pick(g, p, p, kb.Make(kb.InverseOf, p))
}

func (g *generator) attribute() kb.Expr { return g.name(kb.DeclareDataProperty) }

func (g *generator) dataRange() kb.Expr {
	switch g.IntN(10) {
	case 0:
		return kb.Make(pick(g, kb.IntersectionOf, kb.UnionOf), g.several(1, g.dataRange)...)
	case 1:
		return kb.Make(kb.ComplementOf, g.dataRange())
	case 2:
		return kb.Make(kb.OneOf, g.several(1, g.literal)...)
	case 3:
		facet := func() kb.Expr { return kb.Make(kb.FacetRestriction, kb.Named(kb.XSD+"pattern"), g.literal()) }
		return kb.Make(kb.DatatypeRestriction, slices.Insert(g.several(1, facet), 0, kb.Named(kb.XSD+"string"))...)
	}
	return pick(g, g.name(kb.DeclareDatatype), kb.Named(kb.XSD+"int"))
}

// side returns the makers of properties, fillers and values, either of objects or of data.
func (g *generator) side() (property, filler, value func() kb.Expr) {
	if g.IntN(3) == 0 {
		return g.attribute, g.dataRange, g.literal
	}
	return g.role, g.class, g.individual
}

func (g *generator) class() kb.Expr {
	property, filler, value := g.side()
	switch g.IntN(14) {
	case 0:
		return kb.Make(pick(g, kb.IntersectionOf, kb.UnionOf), g.several(0, g.class)...)
	case 1:
		return kb.Make(kb.ComplementOf, g.class())
	case 2:
		return kb.Make(kb.OneOf, g.several(0, g.individual)...)
	case 3:
		return kb.Make(pick(g, kb.SomeValuesFrom, kb.AllValuesFrom), property(), filler())
	case 4:
		return kb.Make(kb.HasValue, property(), value())
	case 5:
		return kb.Make(kb.HasSelf, g.role())
	case 6:
		op := pick(g, kb.MinCardinality, kb.MaxCardinality, kb.ExactCardinality)
		return kb.Expr{Op: op, N: g.Uint32N(3), Args: []kb.Expr{property(), filler()}[:1+g.IntN(2)]}
	case 7:
		return kb.Named(pick(g, kb.Thing, kb.Nothing, kb.OWL+"Class", kb.OWL+"DataProperty", swrl+"Imp"))
	}
	return g.name(kb.DeclareClass)
}

func (g *generator) annotation() kb.Expr {
	a := kb.Make(kb.Annotation, g.name(kb.DeclareAnnotationProperty), pick(g, g.literal, g.individual)())
	if g.IntN(4) == 0 {
		a.Args = append(a.Args, g.annotation())
	}
	return a
}

func (g *generator) arguments(op kb.Op) []kb.Expr {
	property, filler, value := g.side()
	note := func() kb.Expr { return g.name(kb.DeclareAnnotationProperty) }
	switch op {
	case kb.SubClassOf:
		return []kb.Expr{g.class(), g.class()}
	case kb.EquivalentClasses, kb.DisjointClasses:
		return g.several(1, g.class)
	case kb.DisjointUnion:
		return slices.Insert(g.several(1, g.class), 0, g.name(kb.DeclareClass))
	case kb.SubPropertyOf:
		return pick(g, []kb.Expr{property(), property()}, []kb.Expr{kb.Make(kb.PropertyChain, g.several(1, g.role)...), g.role()})
	case kb.EquivalentProperties, kb.DisjointProperties:
		return g.several(1, property)
	case kb.InverseProperties:
		return []kb.Expr{g.role(), g.role()}
	case kb.PropertyDomain:
		return []kb.Expr{property(), g.class()}
	case kb.PropertyRange:
		return []kb.Expr{property(), filler()}
	case kb.DatatypeDefinition:
		return []kb.Expr{g.name(kb.DeclareDatatype), g.dataRange()}
	case kb.HasKey:
		return slices.Insert(g.several(1, property), 0, g.class())
	case kb.SameIndividual, kb.DifferentIndividuals:
		return g.several(1, g.individual)
	case kb.ClassAssertion:
		return []kb.Expr{g.class(), g.individual()}
	case kb.PropertyAssertion, kb.NegativePropertyAssertion:
		return []kb.Expr{property(), g.individual(), value()}
	case kb.AnnotationAssertion:
		return []kb.Expr{pick(g, note, note, g.attribute)(), g.individual(), value()}
	case kb.SubAnnotationPropertyOf:
		return []kb.Expr{note(), note()}
	case kb.AnnotationPropertyDomain, kb.AnnotationPropertyRange:
		return []kb.Expr{note(), g.name(kb.DeclareClass)}
	}
	if op.IsLogical() {
		return []kb.Expr{g.role()}
	}
	return []kb.Expr{g.name(op)}
}

func randomDocument(seed uint64, axioms int) *kb.Document {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0))}
	var ops []kb.Op
	for op := kb.SubClassOf; op <= kb.AnnotationPropertyRange; op++ {
		if op <= kb.NegativePropertyAssertion || op >= kb.DeclareClass {
			ops = append(ops, op)
		}
	}
	ops = pick(g, ops, []kb.Op{pick(g, ops...)})
	d := &kb.Document{
		IRI:      pick[kb.IRI](g, "", "http://e/", "my ontology"),
		Prefixes: append(kb.StandardPrefixes(), kb.Prefix{Name: pick(g, "", "e", "xml", "1"), IRI: "http://e/#"}),
	}
	if d.IRI != "" {
		d.Version, d.Annotations = d.IRI+"1", []kb.Expr{g.annotation()}
	}
	for range axioms {
		op := pick(g, ops...)
		a := kb.Axiom{Expr: kb.Make(op, g.arguments(op)...)}
		if g.IntN(3) == 0 {
			a.Annotations = g.several(0, g.annotation)
		}
		if op.IsLogical() {
			a.Probabilities = pick(g, nil, nil, []float64{g.Float64()}, []float64{0, 1e-30})
		}
		d.Axioms = append(d.Axioms, a)
	}
	d.Axioms = append(g.declarations, d.Axioms...)
	return d
}

func TestRandomAxiomsComeBack(t *testing.T) {
	for seed := range uint64(400) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { checkRoundTrip(t, randomDocument(seed, 1+int(seed%20))) })
	}
}

func TestDeepAxiomComesBack(t *testing.T) {
	e := kb.Named("a")
	for range kb.MaxDepth - 1 {
		e = kb.Make(kb.UnionOf, e, kb.Named("b"))
	}
	checkRoundTrip(t, &kb.Document{Axioms: []kb.Axiom{{Expr: kb.Make(kb.SubClassOf, kb.Named("c"), e)}}})
}

func TestUnwritableLabelsKeepTheirIdentity(t *testing.T) {
	a, b := kb.Named("_:a b"), kb.Named("_:a.")
	for _, s := range syntaxes {
		d := s.open(t, s.save(t, &kb.Document{Axioms: []kb.Axiom{{Expr: kb.Make(kb.DifferentIndividuals, a, b, a)}}}))
		if got := d.Axioms[0].Expr.Args; !got[0].IRI().IsAnonymous() || got[0].Equal(got[1]) || !got[0].Equal(got[2]) {
			t.Errorf("%s gives %v", s.name, got)
		}
	}
}

func TestAnEditIsASmallDiff(t *testing.T) {
	d := randomDocument(1, 100)
	for _, s := range syntaxes {
		before := strings.Split(s.save(t, d), "\n")
		edited := *d
		edited.Axioms = slices.Insert(slices.Clone(d.Axioms), 0, kb.Axiom{
			Expr: kb.Make(kb.SubClassOf, kb.Named("new"), kb.Make(kb.ComplementOf, kb.Named("newer"))), Probabilities: []float64{0.5},
		})
		for line := range strings.SplitSeq(s.save(t, &edited), "\n") {
			if len(before) > 0 && line == before[0] {
				before = before[1:]
			}
		}
		if len(before) > 0 {
			t.Errorf("in %s, adding an axiom changes the line %q", s.name, before[0])
		}
	}
}

// What rapper reads of our files and writes as N-Triples must be the axioms that went in.
func TestRapperAgrees(t *testing.T) {
	if _, err := exec.LookPath("rapper"); err != nil {
		t.Skip("rapper is not installed")
	}
	// It cannot carry control characters.
	defer func(all []string) { oddTexts = all }(oddTexts)
	oddTexts = slices.DeleteFunc(slices.Clone(oddTexts), func(text string) bool { return strings.Contains(text, "\x00") })
	for seed := range uint64(6) {
		d := randomDocument(seed, 300)
		d.Rename(func(iri kb.IRI) kb.IRI { return kb.IRI(strings.ReplaceAll(string(iri), "_:", "named:")) }) // it changes labels
		for _, s := range syntaxes {
			path := filepath.Join(t.TempDir(), "saved")
			if err := os.WriteFile(path, []byte(s.save(t, d)), 0o600); err != nil {
				t.Fatal(err)
			}
			var complaints strings.Builder
			rapper := exec.Command("rapper", "--quiet", "-i", s.name, "-o", "ntriples", path)
			rapper.Stderr = &complaints
			triples, err := rapper.Output()
			if err != nil {
				t.Fatalf("seed %d, %s: %v\n%.2000s", seed, s.name, err, &complaints)
			}
			if diff := difference(loaded(t, d), loaded(t, syntaxes[1].open(t, string(triples)))); diff != "" {
				t.Errorf("seed %d, %s: %s", seed, s.name, diff)
			}
		}
	}
}
