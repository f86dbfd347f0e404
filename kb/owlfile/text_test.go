package owlfile

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"tornado/kb"
)

// zoo returns one knowledge base that uses every constructor, and its text in every syntax.
func zoo(t testing.TB) (*kb.KB, map[Syntax]string) {
	k, _ := mustLoadPath(t, "testdata/zoo.pl")
	texts := map[Syntax]string{}
	for syntax, extension := range map[Syntax]string{Thea: "pl", Functional: "ofn", OWLXML: "owx", Manchester: "omn"} {
		data, err := os.ReadFile("testdata/zoo." + extension)
		if err != nil {
			t.Fatal(err)
		}
		texts[syntax] = withLF(string(data))
	}
	for _, syntax := range []Syntax{RDFXML, Turtle} {
		var text strings.Builder
		if err := serialise(t.Context(), &text, k, syntax); err != nil {
			t.Fatal(err)
		}
		texts[syntax] = text.String()
	}
	return k, texts
}

func zipped(text string) string {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	w.Write([]byte(text))
	w.Close()
	return packed.String()
}

func TestEverySyntaxAsPeopleSaveIt(t *testing.T) {
	encoded := func(e encoding.Encoding) func(string) string {
		return func(text string) string {
			text, err := e.NewEncoder().String(text)
			if err != nil {
				t.Fatal(err)
			}
			return text
		}
	}
	crlf := strings.NewReplacer("\n", "\r\n").Replace
	utf16 := encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))
	ways := map[string]func(string) string{
		"clean":                 strings.Clone,
		"gzip":                  zipped,
		"byte-order mark":       func(text string) string { return "\uFEFF" + text },
		"UTF-16":                utf16,
		"UTF-16 without a mark": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"Windows-1252":          encoded(charmap.Windows1252),
		"CRLF":                  crlf,
		"CR":                    strings.NewReplacer("\n", "\r").Replace,
		"decomposed names":      strings.NewReplacer("zoë", norm.NFD.String("zoë")).Replace,
		"no final newline":      strings.TrimSpace,
		"blank lines first":     func(text string) string { return "\n \n" + text },
		"#! line":               func(text string) string { return "#!/usr/bin/env tornado-repl\n" + text },
		"all at once":           func(text string) string { return zipped(utf16(crlf("#!x\n" + text))) },
	}
	want, texts := zoo(t)
	for syntax, text := range texts {
		for way, save := range ways {
			t.Run(syntax.String()+"/"+way, func(t *testing.T) {
				data := []byte(save(text))
				if got, err := Decode("f", data); err != nil || got.Syntax != syntax {
					t.Fatalf("taken for %s (%v)", got.Syntax, err)
				}
				got, err := loadBytes(t, data)
				if err != nil {
					t.Fatal(err)
				}
				requireSame(t, want, got)
			})
		}
	}
}

func TestSyntaxIsToldByContent(t *testing.T) {
	for want, texts := range map[Syntax][]string{
		Thea: {"", "% nothing", "prefix(a,b).", "base(1).", "[other].", ":- trill.", "0.5 :: subClassOf(a,b).",
			"SubClassOf(a,b).", "/* <a> */", "ontology(x).", "m:p :- q.", "m:p. m:q.", "# not a comment here\nclass(a)."},
		Turtle: {"<http://a/s> <http://a/p> <http://a/o> .", "<s> <p> <o> .", "_:a <p> 1 .", "[] <p> 1 .", "[ a <c> ] .", "( ) <p> 1 .", "(1) <http://a/p> 1 .", ":s a :c .",
			"# only a comment", "PREFIX a: <x>", "prefix : <x>", "Base <x>", "@base <x> .", "<http://a/s?q=1> <p> 1 ."},
		RDFXML: {`<rdf:RDF xmlns:rdf="` + kb.RDF + `"/>`, `<!-- c --><Book xmlns="http://a/terms#"/>`, "<?xml version='1.0'?><broken",
			`<Ontology xmlns="` + kb.OWL + `" xmlns:r="` + kb.RDF + `" r:about="x"/>`},
		OWLXML:     {`<Ontology xmlns="` + kb.OWL + `"/>`, "<Ontology></Ontology>"},
		Functional: {"Ontology()", "Prefix (:=<http://a.b/>)", "# c\nOntology(<http://a.b/c>", "SubClassOf(:a :b)"},
		Manchester: {"Class: a", "Prefix: : <x>", "Ontology: <x>"},
	} {
		for _, text := range texts {
			if got, err := Decode("f", []byte(text)); err != nil || got.Syntax != want {
				t.Errorf("%q is taken for %s (%v), want %s", text, got.Syntax, err, want)
			}
		}
	}
}

func TestWhatIsNotReadIsNamed(t *testing.T) {
	whole := zipped("class(a).")
	for text, want := range map[string]string{
		"\n<!DOCTYPE html>\n<html lang=en>":                   "f: this is an HTML page",
		"<HTML><BODY>404":                                     "an HTML page",
		`<?xml version="1.0"?><html xmlns="http://x/xhtml"/>`: "an HTML page",
		"<!-- saved from url -->\n<!doctype HTML>":            "an HTML page",
		`<?xml version="1.0"?><Error><Code>Denied</Code>`:     "its root is <Error>",
		"format-version: 1.2\n[Term]":                         "OBO",
		"[Term]\nid: GO:1":                                    "OBO",
		"{\n \"@context\": {}}":                               "JSON-LD",
		`[ {"@id": "x"} ]`:                                    "JSON-LD",
		"PK\x03\x04...":                                       "zip archive",
		"%PDF-1.7":                                            "PDF",
		"\x7fELF\x02\x01\x01\x00\x00":                         "binary",
		"version https://git-lfs.github.com/spec/v1":          "git lfs pull",
		whole[:len(whole)-6]:                                  "damaged or cut short",
		zipped(whole):                                         "gzipped twice",
	} {
		_, err := Decode("f", []byte(text))
		wantError(t, err, want)
	}
}

func TestOpenSaysWhyNot(t *testing.T) {
	if _, err := Open("testdata/absent"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
	_, err := Open("testdata")
	wantError(t, err, "testdata: this is a folder")
}

func TestLimits(t *testing.T) {
	const deep = 1_000_000
	laughs := `<!DOCTYPE x [<!ENTITY e0 "ha">`
	for i := range 10 {
		laughs += `<!ENTITY e` + string(rune('1'+i)) + ` "` + strings.Repeat(`&e`+string(rune('0'+i))+`;`, 10) + `">`
	}
	laughs = strings.ReplaceAll(laughs, "e:", "e10") + "]>"
	var manyNames strings.Builder
	for i := range 2000 {
		manyNames.WriteString(" :" + string(rune(0x4E00+i)))
	}
	for name, text := range map[string]string{
		"functional":             "Ontology(SubClassOf(:a " + strings.Repeat("ObjectComplementOf(", deep),
		"OWL/XML":                "<Ontology><SubClassOf>" + strings.Repeat("<ObjectComplementOf>", deep),
		"Manchester brackets":    "Class: a SubClassOf: " + strings.Repeat("(", deep),
		"Manchester operators":   "Class: a SubClassOf: " + strings.Repeat("r some not ", deep/10) + "a",
		"Manchester annotations": "Class: a " + strings.Repeat("Annotations: p v, ", deep/10),
		"Turtle":                 "<a> <b> " + strings.Repeat("(", deep),
		"entities in OWL/XML":    laughs + "<Ontology><Import>&e10;</Import></Ontology>",
		"entities in RDF/XML":    laughs + `<RDF xmlns="` + kb.RDF + `"><Description about="&e10;"/></RDF>`,
		"cardinality":            "Ontology(SubClassOf(:a ObjectMinCardinality(99999999999999999999 :r)))",
		"long prefix":            "Prefix(:=<" + strings.Repeat("x", 100_000) + ">) Ontology(SameIndividual(" + manyNames.String() + "))",
		"gzip":                   strings.Repeat(zipped(strings.Repeat(" ", 1<<20)), 1000),
	} {
		_, err := loadBytes(t, []byte(text))
		if err == nil || !strings.HasPrefix(err.Error(), "f:") || !strings.Contains(err.Error(), "limit") {
			t.Errorf("%s: got %.300v, want the file and the limit", name, err)
		}
	}
}
