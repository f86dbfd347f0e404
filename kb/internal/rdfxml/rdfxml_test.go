package rdfxml

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"tornado/kb"
	"tornado/kb/internal/rdf/rdftest"
	"tornado/lang"
)

func TestW3CSuite(t *testing.T) { rdftest.Suite(t, "rdfxml", 166, Read) }

func document(body string) string {
	return `<!DOCTYPE rdf:RDF [<!ENTITY e "e:">]><rdf:RDF xmlns:rdf="` + kb.RDF + `" xmlns="e:#">` + "\n" + body + "</rdf:RDF>"
}

// samples pairs the content of documents with their triples, in which r: stands for the namespace of RDF.
var samples = [][2]string{
	{`<C rdf:about="&e;s" xml:lang="en"><p>a</p><p xml:lang="">b</p><p rdf:datatype="d"/></C>`, `<e:s> <r:type> <e:#C> .
		<e:s> <e:#p> "a"@en .
		<e:s> <e:#p> "b" .
		<e:s> <e:#p> ""^^<e:#d> .`},
	{`<rdf:Description rdf:ID="s"><p rdf:resource="#o"/><p resource="bare"/></rdf:Description>`, "<e:#s> <e:#p> <e:#o> .\n<e:#s> <e:#p> <e:#bare> ."},
	{`<rdf:Description xml:base="http://h/a/b#f" rdf:about=""><p xml:base="c/" rdf:resource="d"/></rdf:Description>`, `<http://h/a/b> <e:#p> <http://h/a/c/d> .`},
	{`<rdf:Description rdf:nodeID="n" rdf:value="v"><rdf:li rdf:parseType="Resource"><rdf:li rdf:nodeID="n"/></rdf:li></rdf:Description>`, `_:a <r:value> "v" .
		_:a <r:_1> _:b .
		_:b <r:_1> _:a .`},
	{`<rdf:Description><p rdf:parseType="Collection"><C rdf:about="a"/></p></rdf:Description>`, `_:s <e:#p> _:l .
		_:l <r:first> <e:#a> .
		_:l <r:rest> <r:nil> .
		<e:#a> <r:type> <e:#C> .`},
	{`<rdf:Description><p rdf:parseType="Literal"><b z='"' a="1"/>&lt;</p></rdf:Description>`,
		`_:s <e:#p> "<b xmlns=\"e:#\" a=\"1\" z=\"&quot;\"></b>&lt;"^^<r:XMLLiteral> .`},
	{`<rdf:Description rdf:about="s"><p rdf:ID="t"><![CDATA[<]]></p></rdf:Description>`, `<e:#s> <e:#p> "<" .
		<e:#t> <r:type> <r:Statement> .
		<e:#t> <r:subject> <e:#s> .
		<e:#t> <r:predicate> <e:#p> .
		<e:#t> <r:object> "<" .`},
}

func TestSamples(t *testing.T) {
	for _, s := range samples {
		rdftest.Gives(t, Read, document(s[0]), strings.ReplaceAll(s[1], "<r:", "<"+kb.RDF))
	}
}

func TestNamesWithoutABase(t *testing.T) {
	for space, want := range map[string]string{"http://e/": "<http://e/s> <p:p> <http://e/o> .", "": "<s> <p:p> <o> .", kb.OWL: "<s> <p:p> <o> ."} {
		root := fmt.Sprintf(`<r:Description xmlns:r=%q xmlns:p="p:" xmlns=%q r:ID="s">`, kb.RDF, space)
		rdftest.Gives(t, Read, root+`<p:p r:resource="o"/><p:p r:resource="#o"/></r:Description>`, want)
	}
}

func TestMistakes(t *testing.T) {
	for body, want := range map[string]string{
		`text`:                                     "expected an element",
		`<C><p rdf:about="o"/></C>`:                "f:2:4: <p> is a property here",
		`<C rdf:resource="o"/>`:                    "f:2:1: <C> describes a resource",
		"<C rdf:ID='a'/>\n<C rdf:ID='a'/>":         `f:3:1: rdf:ID="a" was used on line 2`,
		`<C rdf:ID="1"/>`:                          "not an XML name",
		`<C><p>a<b/></p></C>`:                      "both text and an element",
		`<C><p><C/><C/></p></C>`:                   "a second value",
		`<C><p rdf:resource="o"><C/></p></C>`:      "must be empty",
		`<C xmlns=""/>`:                            "has no namespace",
		`<C size="1"/>`:                            "has no namespace",
		`<C rdf:about="a" rdf:nodeID="b"/>`:        "only one of",
		`<C><p rdf:datatype="d" resource=""/></C>`: "no other attribute",
		`<rdf:li/>`:                                "not allowed here",
	} {
		rdftest.Refuses(t, Read, document(body), want)
	}
}

func TestPlacesInsideAnotherFile(t *testing.T) {
	_, err := Read(t.Context(), document("<C>\n  <p rdf:about=''/></C>"), lang.Place{File: "kb.pl", Line: 10, Column: 9}, "")
	if err == nil || !strings.HasPrefix(err.Error(), "kb.pl:12:3:") {
		t.Errorf("got %v", err)
	}
}

func numbered(format string, from, to int) string {
	var b strings.Builder
	for i := from; i < to; i++ {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

func TestLimits(t *testing.T) {
	rdftest.Refuses(t, Read, document(strings.Repeat("<C><p>", 5e5)), "deeper than the limit of 10000")
	long := "e:" + strings.Repeat("n", 1<<18) + "/"
	for _, format := range []string{`<l:p%d/>`, `<l:p>%d</l:p>`, `<p rdf:resource="%d"/>`, `<p xml:base="%d"/>`, `<p rdf:parseType="Literal"><l:b/>%d</p>`} {
		text := document(`<C xmlns:l="` + long + `" xml:base="` + long + `">` + numbered(format, 0, 1000) + "</C>")
		rdftest.Refuses(t, Read, text, "the expanded names pass the limit")
	}
	rdftest.Cancels(t, Read, document("<C/>"))
}

func data(indent string, from, to int) string {
	return numbered(`<C rdf:ID="s%[1]d" xmlns:n="n:">`+"\n"+indent+`<p rdf:resource="&e;%[1]d"/><n:p xml:lang="fr">é%[1]d</n:p>`+
		"\n"+indent+`<p><C><q rdf:nodeID="b"/></C></p>`+"\n</C>\n", from, to)
}

func TestParts(t *testing.T) {
	a, b := data(" ", 0, 2000), data(" ", 2000, 7000)
	for name, c := range map[string]struct {
		body   string
		faulty bool
	}{
		"plain":                 {body: a + b},
		"no indentation":        {body: data("", 0, 7000)},
		"elements in a comment": {body: a + "<!--\n" + b + "-->"},
		"elements in a list":    {body: a + `<C xml:lang="de"><p rdf:parseType="Collection">` + "\n" + b + "</p></C>"},
		"an ID in two parts":    {a + b + data(" ", 5, 6), true},
		"the first error comes": {a + "<C></D>\n" + b + "text", true},
	} {
		t.Run(name, func(t *testing.T) { rdftest.SameOnAnyCores(t, Read, document(c.body), c.faulty) })
	}
	t.Run("entities add up", func(t *testing.T) {
		text := document(strings.Repeat("<C><p>&e;</p></C>\n", 40000))
		rdftest.SameOnAnyCores(t, Read, strings.Replace(text, `"e:"`, `"`+strings.Repeat("e", 600)+`"`, 1), true)
	})
}

func TestForkIsJoined(t *testing.T) {
	text := document(data(" ", 0, 10))
	r := newReader(t.Context(), text, lang.Place{})
	if _, err := r.s.Next(); err != nil {
		t.Fatal(err)
	}
	if err := r.ReadTo(len(text) / 4); err != nil {
		t.Fatal(err)
	}
	part, start := r.Fork(len(text) / 2)
	if err := errors.Join(part.ReadTo(len(text)), r.ReadTo(start)); err != nil {
		t.Fatal(err)
	}
	if r.Join(part); !r.ended {
		t.Errorf("the fork at %d was wasted", start)
	}
}

func TestWrite(t *testing.T) {
	const text = `<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF xmlns:e="e:"
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">

  <e:C rdf:about="e:s?a&amp;b">
    <e:p rdf:parseType="Collection">
      <rdf:Description rdf:nodeID="_1"/>
      <e:C/>
    </e:p>
    <p xmlns="other:" xml:lang="en">&lt;a&#xD;<?tornado-character 0?>b</p>
  </e:C>

</rdf:RDF>
`
	rdftest.Rewrites(t, Read, Write, text)
}

func FuzzRead(f *testing.F) {
	seeds := []string{`<C xmlns="#"/>`, `<!DOCTYPE C [<!ENTITY % a "<!ENTITY b '&#60;p/>'>"> %a; <!ATTLIST C xmlns CDATA #FIXED "e:">]><C>&b;<!-- c --></C>`}
	for _, s := range samples {
		seeds = append(seeds, document(s[0]))
	}
	rdftest.Fuzz(f, Read, Write, seeds...)
}
