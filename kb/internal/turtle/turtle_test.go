package turtle

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"tornado/kb/internal/rdf"
	"tornado/kb/internal/rdf/rdftest"
	"tornado/lang"
)

func TestW3CSuite(t *testing.T) { rdftest.Suite(t, "turtle", 313, Read) }

// samples pairs texts with their triples, in which r: and x: stand for the namespaces of RDF and XML Schema.
var samples = [][2]string{
	{`@prefix : <e:> . :s a :C ; :p :o , :a.b ;; .`, "<e:s> <r:type> <e:C> .\n<e:s> <e:p> <e:o> .\n<e:s> <e:p> <e:a.b> ."},
	{"\uFEFFprefix a: <e:>\r# remark\ra:s a:p a:\\(%41\\).", `<e:s> <e:p> <e:(%41)> .`},
	{`@base <http://h/a/b> . BASE <c/> <../s> <#p> <//g?q> .`, `<http://h/a/s> <http://h/a/c/#p> <http://g?q> .`},
	{`<s> <p> 1, -.5, 1.e3, true.`, `<s> <p> "1"^^<x:integer> .
		<s> <p> "-.5"^^<x:decimal> .
		<s> <p> "1.e3"^^<x:double> .
		<s> <p> "true"^^<x:boolean> .`},
	{"<s> <p> '''a\n\"b\"''', \"\\u00E9\\t\"@fr-CA, ''^^<d> .", `<s> <p> "a\n\"b\"" .
		<s> <p> "é\t"@fr-CA .
		<s> <p> ""^^<d> .`},
	{`[ <p> _:a ] . _:a <q> ( [] () ) .`, `_:1 <p> _:2 .
		_:2 <q> _:3 .
		_:3 <r:first> _:4 .
		_:3 <r:rest> _:5 .
		_:5 <r:first> <r:nil> .
		_:5 <r:rest> <r:nil> .`},
}

func TestSamples(t *testing.T) {
	expand := strings.NewReplacer("<r:", "<http://www.w3.org/1999/02/22-rdf-syntax-ns#", "<x:", "<http://www.w3.org/2001/XMLSchema#")
	for _, s := range samples {
		rdftest.Gives(t, Read, s[0], expand.Replace(s[1]))
	}
}

func TestMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"<s> <p> <o>\n<s> <p> <o> .": "f:1:12: expected a full stop",
		"<s> <p> <o> .\n<é> e:p 1 .": `f:2:5: the prefix "e:" is not declared`,
		"<s> <p> “a” .":              "f:1:9: expected an object, found the curly quote",
		"<s> <p> \"a\nb\" .":         "f:1:9: this string is not closed on its line",
		`<s> <p> """a .`:             "never closed",
		`<s> <p> "C:\dir" .`:         `f:1:12: this escape names no character`,
		`<s> <p> <a b> .`:            `expected ">" to end the IRI`,
		`<s> <p> <\u003E> .`:         "not allowed in an IRI",
		`<s> <p> [ <p> 1 .`:          `expected "]"`,
		`<s> <p> ( 1`:                "found the end of the text",
		`"s" <p> <o> .`:              "expected a subject",
		`<s> <p> "a"@ .`:             "expected a language tag",
	} {
		rdftest.Refuses(t, Read, text, want)
	}
}

func TestLimits(t *testing.T) {
	rdftest.Refuses(t, Read, "<s> <p> "+strings.Repeat("[<p>", 1e6), "deeper than the limit of 10000")
	rdftest.Refuses(t, Read, strings.Repeat("(", 1e6), "deeper than the limit of 10000")
	long := "<e:" + strings.Repeat("n", 1<<18) + "/>"
	for _, format := range []string{":s :p :%d .\n", ":s :p %d .\n", "@prefix p%d: <> .\n", "@base <%d/> .\n"} {
		text := "@prefix : " + long + " . @base " + long + " .\n" + numbered(format, 0, 1000)
		rdftest.Refuses(t, Read, text, "the expanded names pass the limit")
	}
	rdftest.Cancels(t, Read, "<s> <p> <o> .")
}

func numbered(format string, from, to int) string {
	var b strings.Builder
	for i := from; i < to; i++ {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

func data(from, to int) string {
	return numbered(":s%[1]d a :C ; :p [ :q (_:shared _:b%[1]d) ], <relative> ;\n  :n \"é%[1]d\"@fr, %[1]d . # and so on, and so forth.\n", from, to)
}

const head = "@prefix : <e:> .\n"

func TestParts(t *testing.T) {
	a, b := head+data(0, 3000), data(3000, 8000)
	for name, c := range map[string]struct {
		text   string
		faulty bool
	}{
		"plain":                 {text: a + b},
		"a prefix changes":      {text: a + "@prefix : <other:> .\n" + b},
		"the base changes":      {text: a + "@base <http://h/> .\n" + b},
		"a late prefix":         {text: a + b + "@prefix late: <l:> . late:s late:p late:o ."},
		"statements in a text":  {text: a + ":s :p '''\n" + b + "''' .\n" + data(0, 10)},
		"one line":              {text: head + strings.Repeat(":s :p :o . ", 60000)},
		"a late error":          {a + b + ":s :p .", true},
		"the first error comes": {a + ":s .\n" + b + ":s :p .", true},
	} {
		t.Run(name, func(t *testing.T) { rdftest.SameOnAnyCores(t, Read, c.text, c.faulty) })
	}
}

func TestForkIsJoined(t *testing.T) {
	text := head + data(0, 10)
	r := newReader(t.Context(), text, lang.Place{}, "")
	if err := r.ReadTo(1); err != nil {
		t.Fatal(err)
	}
	part, start := r.Fork(len(text) / 2)
	if err := errors.Join(part.ReadTo(len(text)), r.ReadTo(start)); err != nil {
		t.Fatal(err)
	}
	if r.Join(part); r.pos != len(text) {
		t.Errorf("the fork at %d was wasted", start)
	}
}

func TestWrite(t *testing.T) {
	const text = `@prefix : <e:> .

:s a :C ;
    :p [
        :q (
            "a\"\n\u0001"@en
            []
        )
    ] ;
    :p _:twice ;
    :p <e:no/name> ;
    :p <e:%41> .

_:twice :p _:twice .
`
	g := rdftest.Rewrites(t, Read, Write, text)
	g.Add(g.IRI("e:s"), rdf.Type, g.IRI("e:a> . <b"), lang.Place{})
	if Write(io.Discard, g) == nil {
		t.Error("an IRI became syntax")
	}
}

func FuzzRead(f *testing.F) {
	var seeds []string
	for _, s := range samples {
		seeds = append(seeds, s[0])
	}
	rdftest.Fuzz(f, Read, Write, seeds...)
}
