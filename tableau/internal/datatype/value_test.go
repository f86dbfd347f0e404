package datatype

import (
	"errors"
	"strings"
	"testing"
)

func iri(name string) string {
	prefix, local, ok := strings.Cut(name, ":")
	if !ok {
		return xsd + name
	}
	return map[string]string{"owl": owl, "rdf": rdf, "rdfs": rdfs}[prefix] + local
}

// read parses "datatype text" or "@tag text".
func read(literal string) (Value, error) {
	name, text, _ := strings.Cut(literal, " ")
	if tag, ok := strings.CutPrefix(name, "@"); ok {
		return Parse(text, "", tag)
	}
	return Parse(text, iri(name), "")
}

func value(literal string) Value {
	v, err := read(literal)
	if err != nil {
		panic(err)
	}
	return v
}

// spellings has a row for each of some distinct values, with the canonical form first.
var spellings = [][]string{
	{"integer 1", "int 01", "byte +1", "decimal 1.0", "decimal 1.", "owl:rational 010/10", "positiveInteger  1\n"},
	{"integer 0", "integer -0", "decimal -.0", "owl:rational -0/7", "nonPositiveInteger +0"},
	{"integer -9223372036854775808", "long -9223372036854775808", "decimal -9223372036854775808.00"},
	{"integer 18446744073709551615", "unsignedLong +018446744073709551615", "owl:rational 36893488147419103230/2"},
	{"decimal -0.5", "decimal -.50", "owl:rational -1/2"},
	{"decimal 0.3333333333333333"},
	{"owl:rational 1/3", "owl:rational +2/6"},
	{"float 1", "float 1.0e0", "float 1.00000001"},
	{"double 1", "double .1E+1"},
	{"double 1.00000001"},
	{"float 0", "float +0.0", "float 1e-60"},
	{"float -0", "float -1e-60"},
	{"float INF", "float +INF", "float 1e39"},
	{"double -INF", "double -1e999"},
	{"float NaN"},
	{"double NaN"},
	{"boolean true", "boolean 1"},
	{"boolean false", "boolean 0"},
	{"string 1", "token 1", "NMTOKEN 1", "rdf:PlainLiteral 1@"},
	{"string  1"},
	{"string a@b", "rdf:PlainLiteral a@b@"},
	{"@en-gb a@b", "@EN-GB a@b", "rdf:PlainLiteral a@b@en-GB"},
	{"@en a@b"},
	{"anyURI 1"},
	{"hexBinary 31FF", "hexBinary 31ff"},
	{"base64Binary Mf8=", "base64Binary M f\n8 ="},
	{"hexBinary "},
	{"base64Binary "},
	{"dateTime 2000-01-01T00:00:00Z", "dateTimeStamp 1999-12-31T24:00:00.0-00:00", "dateTime 2000-01-01T00:00:00.000+00:00"},
	{"dateTime 2000-01-01T01:00:00+01:00"},
	{"dateTime 1999-12-31T23:30:00-00:30"},
	{"dateTime 2000-01-01T00:00:00"},
	{"dateTime 0000-02-29T23:59:59.000000000000001"},
	{"dateTime -0001-12-31T10:00:00.25-14:00"},
	{"dateTime 123456789012345678901200-03-01T00:00:00", "dateTime 123456789012345678901200-02-29T24:00:00"},
	{`rdf:XMLLiteral <a x="1" y="&lt;"></a>b`, `rdf:XMLLiteral <a y='&#60;'  x="1"/><![CDATA[b]]>`},
	{"rdf:XMLLiteral 1"},
}

func TestIdentity(t *testing.T) {
	seen := map[Value]string{}
	for _, row := range spellings {
		v := value(row[0])
		if other, ok := seen[v]; ok {
			t.Errorf("%s is %s", row[0], other)
		}
		seen[v] = row[0]
		for _, s := range row[1:] {
			if value(s) != v {
				t.Errorf("%s is not %s", s, row[0])
			}
		}
		_, want, _ := strings.Cut(row[0], " ")
		text, datatype, lang := v.Literal()
		if again, err := Parse(text, datatype, lang); text != want || again != v || err != nil {
			t.Errorf("%s is written %v (%v)", row[0], v, err)
		}
	}
}

func TestIllFormedLiterals(t *testing.T) {
	for _, s := range []string{
		"integer ", "integer 1.0", "integer 1_0", "integer 0x1", "integer +-1", "integer 1 2", "integer ٣",
		"byte 128", "unsignedLong 18446744073709551616", "long 9223372036854775808", "negativeInteger 0",
		"integer " + strings.Repeat("1", maxNumeral+1),
		"decimal .", "decimal 1e3", "decimal 1,5", "decimal 1.2.3",
		"owl:rational 1", "owl:rational 1/0", "owl:rational 1/-2", "owl:real 1", "rdfs:Literal a",
		"float inf", "float -NaN", "double 1e", "double e1", "double 0x1p2", "boolean True",
		"string \x00", "string \xff", "normalizedString a\tb", "token a  b", "token  a", "Name 1a", "NCName a:b",
		"NMTOKEN ", "language en_GB", "@en_GB a", "@1a a", "@en- a", "@* a", "rdf:PlainLiteral a",
		"hexBinary 123", "hexBinary 1g", "base64Binary Mf8", "base64Binary Mf9=",
		"dateTime 2000-01-01", "dateTime 1900-02-29T00:00:00", "dateTime 2000-13-01T00:00:00",
		"dateTime 2000-01-01T24:00:01", "dateTime 2000-01-01T24:00:00.1", "dateTime 2000-01-01T00:00:60",
		"dateTime 2000-01-01T00:00:00.", "dateTime 2000-01-01T00:00:00+14:01", "dateTime 2000-01-01T00:00:00+01:60",
		"dateTime 02000-01-01T00:00:00", "dateTime 200-01-01T00:00:00", "dateTime 20001-01-01T0:00:00",
		"dateTime 2000-01-01T00:00:00,5", "dateTimeStamp 2000-01-01T00:00:00",
		"rdf:XMLLiteral <a>", "rdf:XMLLiteral <a></b>", "rdf:XMLLiteral </a>", "rdf:XMLLiteral &x;",
	} {
		if v, err := read(s); err == nil || errors.Is(err, ErrUnknown) {
			t.Errorf("%.50q gave %v, %v", s, v, err)
		}
	}
}

func TestOutsideTheMap(t *testing.T) {
	for _, name := range []string{"date", "time", "gYear", "duration", "QName"} {
		_, parseErr := Parse("1", iri(name), "")
		_, restrictErr := Restrict(iri(name), nil)
		if _, ok := Named(iri(name)); ok || !errors.Is(parseErr, ErrUnknown) || !errors.Is(restrictErr, ErrUnknown) {
			t.Errorf("%s is known: %v, %v", name, parseErr, restrictErr)
		}
	}
	v := Opaque("1", iri("gYear"))
	for name, d := range definitions() {
		if d.set().Contains(v) != (name == rdfs+"Literal") {
			t.Errorf("%s is wrong about %v", name, v)
		}
	}
}

func TestCommonLiteralsDoNotAllocate(t *testing.T) {
	ints, long := named("int"), named("unsignedLong")
	if n := testing.AllocsPerRun(10, func() {
		s, _ := Parse("Kevin", xsd+"string", "")
		i, _ := Parse("42", xsd+"int", "")
		if ints.Contains(s) || !ints.Contains(i) || !long.Contains(i) {
			t.Error("wrong membership")
		}
	}); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkParse(b *testing.B) {
	for _, literal := range []string{"string GraduateStudent42", "int 42", "dateTime 2000-01-01T00:00:00Z"} {
		name, text, _ := strings.Cut(literal, " ")
		datatype := iri(name)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Parse(text, datatype, ""); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
