package owlfile

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"tornado/kb"
	"tornado/lang"
)

// ontology returns a file that says name ⊑ top, and imports others.
func ontology(name string, imports ...string) string {
	text := "Prefix(:=<http://example.org/" + name + "#>) Ontology(<http://example.org/" + name + "> <http://example.org/v2/" + name + ">\n"
	for _, i := range imports {
		text += "Import(<http://example.org/" + i + ">)\n"
	}
	return text + "SubClassOf(:" + name + " :top))"
}

func catalogOf(entries string) string {
	return `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">` + entries + `</catalog>`
}

func TestImports(t *testing.T) {
	const rdfHeader = "@prefix owl: <" + kb.OWL + "> . @prefix : <http://example.org/a#> . :a <" + kb.RDFS + "subClassOf> :top .\n"
	for _, c := range []struct {
		name     string
		files    map[string]string
		want     string // the ontologies that get loaded
		warnings []string
	}{
		{"a neighbour by any name", map[string]string{"a": ontology("a", "b"), "x.txt": ontology("b"), "b.ofn": ontology("other"), "junk": "\x00"}, "a b", nil},
		{"a gzipped neighbour by its version", map[string]string{"a": ontology("a", "v2/b"), "x": zipped(ontology("b"))}, "a b", nil},
		{"a cycle", map[string]string{"a": ontology("a", "b", "a"), "b": ontology("b", "c"), "c": ontology("c", "a", "b")}, "a b c", nil},
		{"a cycle that passes over the original", map[string]string{
			"a": ontology("a", "b"), "b": ontology("b", "a"), "old": strings.Replace(ontology("a"), ":a ", ":old ", 1),
			catalogName: catalogOf(`<uri name="http://example.org/a" uri="old"/>`),
		}, "a b", nil},
		{"the catalog before neighbours", map[string]string{
			"a": ontology("a", "b"), "b": ontology("b"), "my imports/x": ontology("x", "c"), "lib/c": ontology("c"),
			catalogName: catalogOf(`<group xml:base="my%20imports/"><uri name="http://example.org/b" uri="x"/></group>
				<rewriteURI uriStartString="http://example.org/" rewritePrefix="lib/"/>`),
		}, "a c x", nil},
		{"a stale catalog", map[string]string{
			"a": ontology("a", "b"), "b": ontology("b"), catalogName: catalogOf(`<uri name="http://example.org/b" uri="gone"/>`),
		}, "a b", []string{"gone, which is not a file on this machine"}},
		{"a broken catalog", map[string]string{"a": ontology("a", "b"), "b": ontology("b"), catalogName: "<catalog"}, "a b",
			[]string{"the catalog cannot be read"}},
		{"two candidates", map[string]string{"a": ontology("a", "b"), "x": ontology("b"), "y": ontology("b")}, "a b",
			[]string{"x is taken, not y"}},
		{"a broken candidate", map[string]string{"a": ontology("a", "b"), "b.ofn": ontology("b") + ")"}, "a",
			[]string{"b.ofn may hold the import", "is missing"}},
		{"missing", map[string]string{"a": ontology("a", "b")}, "a",
			[]string{"a:2:1: the import http://example.org/b is missing, and nothing is downloaded; put its file in the same folder"}},
		{"relative", map[string]string{"a": rdfHeader + "<> a owl:Ontology ; owl:imports <sub/x>, <" + kb.OWL + "> .", "sub/x": ontology("b")}, "a b", nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			folder(t, c.files)
			k, loaded := mustLoadPath(t, "a")
			if got := strings.NewReplacer("subClassOf(", "", ",top)", "").Replace(logic(k)); got != c.want || loaded.Logical != len(strings.Fields(got)) {
				t.Errorf("loaded %s (%d axioms), want %s", got, loaded.Logical, c.want)
			}
			if got := k.Prefixes()[0].IRI; !strings.HasSuffix(string(got), "/a#") && c.name != "relative" {
				t.Errorf("the default namespace is %s", got)
			}
			if len(loaded.Warnings) != len(c.warnings) {
				t.Fatalf("warnings: %v", loaded.Warnings)
			}
			for i, want := range c.warnings {
				wantError(t, loaded.Warnings[i], want)
			}
		})
	}
}

func TestAnImportDoesNotLeaveItsFolder(t *testing.T) {
	folder(t, map[string]string{"in/a": "<> a <" + kb.OWL + "Ontology> ; <" + kb.OWL + "imports> <../b> .", "b": ontology("b")})
	_, err := loadPath(t, kb.New(), "in/a", Options{Strict: true})
	wantError(t, err, "is missing")
}

func TestAnImportMayBeLoadedAlready(t *testing.T) {
	folder(t, map[string]string{"a": ontology("a", "b"), "far/b": ontology("b")})
	k, _ := mustLoadPath(t, "far/b")
	if loaded, err := loadPath(t, k, "a", Options{Strict: true}); err != nil || loaded.Logical != 1 {
		t.Errorf("got %+v, %v", loaded, err)
	}
}

func TestDeclarationsMayBeInAnotherFile(t *testing.T) {
	folder(t, map[string]string{
		"data":   `@prefix : <http://example.org/#> . :tom :note "soft" ; :age 3 ; :likes :ann .`,
		"schema": `Prefix(:=<http://example.org/#>) Ontology(Declaration(AnnotationProperty(:note)) Declaration(DataProperty(:age)))`,
	})
	for _, order := range [][]string{{"data", "schema"}, {"schema", "data"}} {
		k, _ := mustLoadPath(t, order[0])
		if _, err := loadPath(t, k, order[1], Options{Strict: true}); err != nil {
			t.Fatal(err)
		}
		if got := logic(k); got != "propertyAssertion(age,tom,literal(type(integer,'3'))) propertyAssertion(likes,tom,ann)" {
			t.Errorf("%v gives %s", order, got)
		}
	}
}

func TestLoadingAgainReplacesAndAnErrorChangesNothing(t *testing.T) {
	folder(t, map[string]string{"a": ontology("a")})
	k, _ := mustLoadPath(t, "a")
	for _, step := range []struct{ text, fault string }{
		{ontology("b"), ""},
		{ontology("c") + "x", "expected nothing after"},
		{`Ontology(SubClassOf(Annotation(disponte:probability "0,5") :c :d))`, `a:1:10: the probability "0,5" has a decimal comma`},
	} {
		os.WriteFile("a", []byte(step.text), 0o666)
		if _, err := loadPath(t, k, "./a", Options{}); err != nil || step.fault != "" {
			wantError(t, err, step.fault)
			if all, _ := err.(lang.Diagnostics); len(all) != 1 || all[0].Source == "" {
				t.Errorf("%#v has no source line", err)
			}
		}
		if got := logic(k); got != "subClassOf(b,top)" {
			t.Errorf("after %q the axioms are %s", step.text, got)
		}
	}
}

func TestADecimalCommaInTurtleIsNotTwoProbabilities(t *testing.T) {
	_, err := loadBytes(t, []byte(`@prefix : <`+kb.OWL+`> . <a> :sameAs <b> .
		[] a :Axiom ; :annotatedSource <a> ; :annotatedProperty :sameAs ; :annotatedTarget <b> ; <`+kb.ProbabilityProperty+`> 0,1 .`))
	wantError(t, err, "the probability 0,1 has a decimal comma; write 0.1")
}

func TestSkipsAreReportedAndStrictRefusesThem(t *testing.T) {
	const rule = "DLSafeRule(Body(ClassAtom(:a Variable(:x))) Head())\n"
	folder(t, map[string]string{"a": "Ontology(SubClassOf(:a :b)\n" + rule + rule + ")"})
	const report = "a:2:1: skipped this SWRL rule, and 1 more of the kind (2 in all)"
	k, loaded := mustLoadPath(t, "a")
	if len(loaded.Warnings) != 1 || loaded.Warnings[0].Severity != lang.Warning || k.Counts().Skipped != 2 {
		t.Fatalf("got %v and %+v", loaded.Warnings, k.Counts())
	}
	wantError(t, loaded.Warnings[0], report)
	k = kb.New()
	_, err := loadPath(t, k, "a", Options{Strict: true})
	if wantError(t, err, report); k.Len() > 0 {
		t.Error("the file was loaded all the same")
	}
}

func TestEmbeddedTextKeepsItsPlace(t *testing.T) {
	text, err := Embedded("Ontology(\n  Oops(:a))", lang.Place{File: "f.pl", Line: 7, Column: 10})
	if err == nil {
		_, err = Read(t.Context(), kb.New(), text, Options{})
	}
	wantError(t, err, "f.pl:8:3: unknown constructor")
	_, err = Embedded("subClassOf(a,b).", lang.Place{})
	wantError(t, err, "not in RDF/XML")
}

func TestCancelling(t *testing.T) {
	_, texts := zoo(t)
	delete(texts, Thea)
	reason := errors.New("enough")
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(reason)
	for syntax, content := range texts {
		if _, err := Read(ctx, kb.New(), Text{Syntax: syntax, Content: content}, Options{}); !errors.Is(err, reason) {
			t.Errorf("%s: got %v", syntax, err)
		}
	}
}

// FuzzLoad checks that whatever loads can be saved, and loads again with as many axioms.
func FuzzLoad(f *testing.F) {
	_, texts := zoo(f)
	for _, text := range texts {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		t.Chdir(t.TempDir()) // where imports have no neighbours
		k, err := loadBytes(t, data)
		if err != nil {
			return
		}
		var saved strings.Builder
		if err := serialise(t.Context(), &saved, k, Thea); err != nil {
			return
		}
		again, err := loadBytes(t, []byte(saved.String()))
		if err != nil || again.Counts().Logical != k.Counts().Logical {
			t.Fatalf("%v after saving %s as\n%s", err, logic(k), &saved)
		}
	})
}

// The data of a university is copied under other names, to show that loading takes linear time and memory.
func BenchmarkLoadUniversities(b *testing.B) {
	one, err := Decode("lubm", publishedFile(b, "lubm-1.ttl.gz"))
	if err != nil {
		b.Fatal(err)
	}
	for _, copies := range []int{1, 10} {
		b.Run(fmt.Sprint(copies), func(b *testing.B) {
			var all strings.Builder
			for i := range copies {
				all.WriteString(strings.ReplaceAll(one.Content, "University", fmt.Sprint("University", i)))
			}
			data := []byte(zipped(all.String()))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := loadBytes(b, data); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
