package datatype

import (
	"flag"
	"fmt"
	"maps"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// Or returns the union of s and t.
func (s Set) Or(t Set) Set { return s.Not().And(t.Not()).Not() }

func TestMain(m *testing.M) {
	// Defaults, which the command line overrides.
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "400"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

func named(name string) Set {
	s, ok := Named(iri(name))
	if !ok {
		panic(name)
	}
	return s
}

// restriction reads each facet as "name datatype text".
func restriction(name string, facets ...string) (Set, error) {
	var fs []Facet
	for _, f := range facets {
		facet, literal, _ := strings.Cut(f, " ")
		fs = append(fs, Facet{iri(facet), value(literal)})
	}
	return Restrict(iri(name), fs)
}

func where(name string, facets ...string) Set {
	s, err := restriction(name, facets...)
	if err != nil {
		panic(err)
	}
	return s
}

func between(name, lo, hi string) Set { return where(name, "minInclusive "+lo, "maxInclusive "+hi) }
func matching(pattern string) Set     { return where("string", "pattern string "+pattern) }
func inRange(tags string) Set         { return where("rdf:PlainLiteral", "rdf:langRange string "+tags) }

const endless = math.MaxInt

func TestSizes(t *testing.T) {
	const noon, localNoon = "dateTime 2000-01-01T12:00:00Z", "dateTime 2000-01-01T12:00:00"
	const characters = 0x10FFFF - 0x800 - 2
	known := Set{}
	for name, d := range definitions() {
		if name != rdfs+"Literal" {
			known = known.Or(d.set())
		}
	}
	for i, c := range []struct {
		set  Set
		size int
	}{
		{Set{}, 0},
		{All().Not(), 0},
		{known.Not(), endless},
		{named("boolean"), 2},
		{named("boolean").And(Of(value("boolean 1")).Not()).Or(Of(value("integer 1"))), 2},
		{named("byte").And(named("unsignedByte")), 128},
		{named("short").And(named("byte").Not()), 65536 - 256},
		{named("nonNegativeInteger").And(named("nonPositiveInteger")), 1},
		{named("unsignedLong").And(named("long").Not()), endless},
		{where("unsignedLong", "minExclusive integer 18446744073709551610"), 5},
		{where("integer", "minExclusive decimal -1.5", "maxExclusive owl:rational 7/3"), 4},
		{where("integer", "minExclusive integer 9", "maxExclusive integer 10"), 0},
		{where("decimal", "minExclusive integer 9", "maxExclusive decimal 9.000000001"), endless},
		{between("decimal", "owl:rational 1/3", "owl:rational 1/3"), 0},
		{between("owl:real", "owl:rational 1/3", "owl:rational 1/3"), 1},
		{between("owl:real", "integer 2", "integer 2"), 1},
		{between("owl:real", "integer 0", "decimal 0.01").And(named("owl:rational").Not()), endless},
		{between("owl:rational", "integer -3", "decimal -2.9").And(named("decimal").Not()), endless},
		{named("owl:real").And(named("float").Or(named("double"))), 0},
		{between("float", "float 1", "float 2"), 1<<23 + 1},
		{between("double", "double 0", "double -0"), 2},
		{where("float", "minExclusive float -0", "maxExclusive float 1.401298464324817e-45"), 0},
		{where("float", "minInclusive float NaN"), 0},
		{where("float", "minExclusive float INF"), 0},
		{named("float").And(between("float", "float -INF", "float INF").Not()), 1},
		{between("dateTime", noon, noon), 1681},
		{between("dateTime", localNoon, localNoon), 1},
		{between("dateTimeStamp", localNoon, "dateTime 2000-01-02T16:00:00"), 0},
		{between("dateTimeStamp", localNoon, "dateTime 2000-01-02T16:00:00.1"), endless},
		{where("dateTime", "minExclusive "+noon, "maxInclusive "+noon), 0},
		{where("hexBinary", "maxLength integer 2"), 1 + 256 + 65536},
		{named("hexBinary").And(named("base64Binary")), 0},
		{where("string", "maxLength integer 1"), 1 + characters},
		{where("anyURI", "length integer 0"), 1},
		{named("anyURI").And(named("string")), 0},
		{where("string", "minLength integer 3", "maxLength integer 2"), 0},
		{named("NCName").And(named("Name").Not()), 0},
		{named("language").And(named("NCName").Not()), 0},
		{named("NMTOKEN").And(named("token").Not()), 0},
		{named("Name").And(named("NCName").Not()).And(where("string", "length integer 1")), 1},
		{matching("[A-Z]{2}[0-9]?"), 26 * 26 * 11},
		{matching("(a|ab)(c|bc)"), 3},
		{matching("a*").And(matching("(aa)*|a(aa)*").Not()), 0},
		{matching("[^.]|\\.").Or(matching("")).Not().And(where("string", "maxLength integer 1")), 0},
		{matching(`[\s\S]*`).Not().And(named("string")), 0},
		{matching("[ab]{2}").And(Of(value("string ab"), value("string c")).Not()), 3},
		{where("rdf:PlainLiteral", "length integer 0"), endless},
		{inRange("*").And(named("string")), 0},
		{named("rdf:PlainLiteral").And(inRange("*").Or(named("string")).Not()), 0},
		{inRange("en-GB").And(inRange("en").Not()), 0},
		{inRange("en").And(inRange("en-GB").Not()), endless},
		{inRange("en").And(inRange("de")), 0},
		{named("rdf:XMLLiteral"), endless},
	} {
		if got := c.set.Count(endless); got != c.size {
			t.Errorf("set %d has %d members, not %d", i, got, c.size)
		}
		if err := checkValues(c.set, 2000); err != nil {
			t.Errorf("set %d: %v", i, err)
		}
	}
}

func TestLongWords(t *testing.T) {
	for _, c := range []struct {
		pattern, facet string
		size           int
	}{
		{"(aa)*", "length integer 1000000000000000000000000000000", 1},
		{"(aa)*", "length integer 1000000000000000000000000000001", 0},
		{"(aaa)*|(a{5})*", "maxLength integer 1500000000", 700000001},
		{"a*b*", "length integer 2000000000", 2000000001},
		{"[ab]*", "length integer 1000000000", endless},
		{"a{0,3000}", "minLength integer 2001", 1000},
	} {
		if got := matching(c.pattern).And(where("string", c.facet)).Count(endless); got != c.size {
			t.Errorf("%s with %s: %d, not %d", c.pattern, c.facet, got, c.size)
		}
	}
}

func TestMembership(t *testing.T) {
	for i, c := range []struct {
		set     Set
		in, out []string
	}{
		{where("dateTime", "maxExclusive dateTime 2000-01-01T00:00:00Z"),
			[]string{"dateTime 2000-01-01T01:00:00+02:00", "dateTime 1999-12-31T09:59:59.9", "dateTime -2000-01-01T00:00:00"},
			[]string{"dateTime 1999-12-31T23:00:00-01:00", "dateTime 1999-12-31T10:00:00", "integer 0"}},
		{where("double", "minInclusive double 0"), []string{"double -0", "double INF"}, []string{"double NaN", "float 1", "double -5e-324"}},
		{where("double", "maxExclusive double 0"), []string{"double -5e-324"}, []string{"double -0", "double NaN"}},
		{inRange("de-DE"), []string{"@de-de a", "@de-DE-1996 a"}, []string{"@de a", "@de-deva a", "@de-latn-de a", "string a"}},
		{inRange("de-*-DE"), []string{"@de-de a", "@de-latn-de-1996 a"}, []string{"@de a", "@de-x-de a"}},
		{where("rdf:PlainLiteral", "length integer 2"), []string{"@en é😀", "string ab"}, []string{"@en é", "anyURI ab"}},
		{where("base64Binary", "length integer 2"), []string{"base64Binary Mf8="}, []string{"hexBinary 31FF"}},
		{matching(`^[\p{Lu}-[A-C]]\d\P{IsBasicLatin}$`), []string{"string ^É٣é$"}, []string{"string É٣é", "string ^A1é$", "string ^D1e$"}},
		{matching(`[-a][+\--/][b-][^a-c-[d]]\w.`), []string{"string -.-e+ "}, []string{"string a+bda ", "string a+be_ ", "string a+bea\n"}},
	} {
		for _, literal := range slices.Concat(c.in, c.out) {
			if want := slices.Contains(c.in, literal); c.set.Contains(value(literal)) != want {
				t.Errorf("set %d: %q should give %v", i, literal, want)
			}
		}
	}
}

func TestBadFacets(t *testing.T) {
	for _, c := range [][2]string{
		{"integer", "length integer 1"}, {"integer", "pattern string 1"}, {"decimal", "totalDigits integer 1"},
		{"integer", "minInclusive float 1"}, {"double", "minInclusive float 1"}, {"dateTime", "minInclusive integer 1"},
		{"string", "minInclusive string a"}, {"string", "length integer -1"}, {"string", "length decimal 1.5"},
		{"string", "pattern integer 1"}, {"string", "rdf:langRange string en"}, {"hexBinary", "pattern string 00"},
		{"rdf:PlainLiteral", "rdf:langRange string e n"}, {"boolean", "maxInclusive boolean 1"}, {"rdfs:Literal", "length integer 1"},
	} {
		if _, err := restriction(c[0], c[1]); err == nil {
			t.Errorf("%s accepts %s", c[0], c[1])
		}
	}
}

// checkValues holds Values to Count and Contains, and its members to their literals.
func checkValues(s Set, limit int) error {
	vs := s.Values(limit)
	if n := s.Count(limit); len(vs) != n || Of(vs...).Count(endless) != n || s.Empty() != (n == 0) {
		return fmt.Errorf("counted %d, listed %d: %.9v", n, len(vs), vs)
	}
	for _, v := range vs {
		again, err := Parse(v.Literal())
		if !s.Contains(v) || again != v && v.kind != kindIrrational && v.kind != kindOpaque {
			return fmt.Errorf("listed %v, which reads back as %v (%v)", v, again, err)
		}
	}
	return nil
}

// samples has a row for each datatype that takes bounds, in ascending order.
var samples = [][]string{
	{"owl:real", "integer -9223372036854775809", "integer -2", "decimal -0.5", "integer 0", "owl:rational 1/3", "decimal 0.34", "integer 1", "integer 3"},
	{"float", "float -INF", "float -1e-45", "float 0", "float 3e-45", "float 3.4028235e38", "float INF"},
	{"dateTime", "dateTime 1999-01-01T00:00:00", "dateTime 2000-01-01T01:00:00+02:00", "dateTime 2000-01-01T00:00:00Z"},
}

var words = []string{"string ", "string a", "string ab", "string a b", "@en a", "@en-gb ", "@de ab", "anyURI a", "hexBinary ", "hexBinary 00"}

func universe() (vs []Value) {
	for _, row := range samples {
		for _, literal := range row[1:] {
			vs = append(vs, value(literal))
		}
	}
	for _, literal := range words {
		vs = append(vs, value(literal))
	}
	return append(vs, value("boolean 1"), value("float -0"), value("float NaN"), Opaque("a", "b"))
}

// drawSet returns a set, and a test of membership that does not use the set algebra.
func drawSet(t *rapid.T, depth int) (Set, func(Value) bool) {
	pick := func(from ...string) string { return rapid.SampledFrom(from).Draw(t, "choice") }
	var s Set
	switch op := rapid.IntRange(0, 5+min(depth, 1)*20).Draw(t, "op"); op {
	case 0:
		s, _ = Named(pick(slices.Sorted(maps.Keys(definitions()))...))
	case 1:
		vs := rapid.SliceOfN(rapid.SampledFrom(universe()), 0, 6).Draw(t, "values")
		return Of(vs...), func(v Value) bool { return slices.Contains(vs, v) }
	case 2, 3:
		row := rapid.SampledFrom(samples).Draw(t, "row")
		s = where(row[0], pick("minInclusive ", "minExclusive ")+pick(row[1:]...), pick("maxInclusive ", "maxExclusive ")+pick(row[1:]...))
	case 4:
		s = where(pick("string", "anyURI", "rdf:PlainLiteral", "token"), pick("length", "minLength", "maxLength")+" integer "+pick("0", "1", "2"),
			"pattern string "+pick(".*", "a*", "[ab]*", "a?b?", "(..)*"))
	case 5:
		s = inRange(pick("*", "en", "en-GB", "de", "*-GB"))
	default:
		a, inA := drawSet(t, depth-1)
		if op%3 == 0 {
			return a.Not(), func(v Value) bool { return !inA(v) }
		}
		b, inB := drawSet(t, depth-1)
		if op%3 == 1 {
			return a.And(b), func(v Value) bool { return inA(v) && inB(v) }
		}
		return a.Or(b), func(v Value) bool { return inA(v) || inB(v) }
	}
	return s, s.Contains
}

func TestAlgebra(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, in := drawSet(t, 4)
		u, _ := drawSet(t, 2)
		for _, v := range slices.Concat(universe(), s.Values(20), s.Not().Values(20), u.Values(20)) {
			if s.Contains(v) != in(v) || in(v) && s.Empty() {
				t.Fatalf("wrong about %v", v)
			}
		}
		const limit = 5000
		if inside, outside := u.And(s).Count(limit), u.And(s.Not()).Count(limit); min(inside+outside, limit) != u.Count(limit) {
			t.Fatalf("%d members split into %d and %d", u.Count(limit), inside, outside)
		}
		if err := checkValues(s.And(u), 30); err != nil {
			t.Fatal(err)
		}
	})
}

func TestBoundsFollowTheOrder(t *testing.T) {
	for _, row := range samples {
		for i, limit := range row[1:] {
			for j, literal := range row[1:] {
				for facet, want := range map[string]bool{"minInclusive": j >= i, "minExclusive": j > i, "maxInclusive": j <= i, "maxExclusive": j < i} {
					if where(row[0], facet+" "+limit).Contains(value(literal)) != want {
						t.Errorf("%s %s is wrong about %s", facet, limit, literal)
					}
				}
			}
		}
	}
}

func BenchmarkSet(b *testing.B) {
	ints, adult, v := named("int"), where("integer", "minInclusive integer 18"), value("int 42")
	b.Run("Contains", func(b *testing.B) {
		for b.Loop() {
			ints.Contains(v)
		}
	})
	b.Run("AndEmpty", func(b *testing.B) {
		for b.Loop() {
			ints.And(adult).Empty()
		}
	})
}
