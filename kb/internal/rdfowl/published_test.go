package rdfowl

import (
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"tornado/kb"
	"tornado/kb/internal/functional"
	"tornado/kb/internal/rdf/rdftest"
	"tornado/kb/internal/rdfxml"
	"tornado/kb/internal/turtle"
	"tornado/kb/internal/xmlscan"
	"tornado/lang"
)

func openFile(t testing.TB, path string) *kb.Document {
	t.Helper()
	data, read := []byte(rdftest.File(t, path)), rdfxml.Read
	if strings.HasSuffix(path, ".ttl") {
		read = turtle.Read
	}
	text, declared, _ := xmlscan.Declared(data)
	if !declared {
		text = lang.DecodeVerbatim(data)
	}
	g, err := read(t.Context(), text, lang.Place{File: path}, "http://base/")
	if err != nil {
		t.Fatal(err)
	}
	return documentOf(t, g)
}

func logicOf(d *kb.Document) *kb.Document {
	logic := &kb.Document{}
	for _, a := range d.Axioms {
		if a.Expr.Op.IsLogical() {
			logic.Axioms = append(logic.Axioms, a)
		}
	}
	return logic
}

// unlikeTwins are the cases that do not say the same in RDF as in functional syntax.
var unlikeTwins = map[string]bool{
	"fs2rdf-no-builtin-prefixes-ar.rdf": true, // has four pairs for one equality of five
	"nf-keys-007.rdf":                   true, // lacks an inclusion
}

func TestConformanceSuiteLosesNothing(t *testing.T) {
	files, err := filepath.Glob(filepath.Join(rdftest.Shared(t, "data/owl2-conformance"), "*.rdf"))
	if err != nil || len(files) == 0 {
		t.Fatal("no files", err)
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			d := openFile(t, file)
			if len(d.Skipped)+len(d.Notes) > 0 {
				t.Errorf("skipped %v, notes %v", d.Skipped, d.Notes)
			}
			checkRoundTrip(t, d)
			twin, err := os.ReadFile(strings.TrimSuffix(file, "rdf") + "ofn")
			if err != nil || unlikeTwins[filepath.Base(file)] {
				return
			}
			want, err := functional.Read(t.Context(), string(twin), lang.Place{})
			if err != nil {
				t.Fatal(err)
			}
			if diff := difference(loaded(t, logicOf(want)), loaded(t, logicOf(d))); diff != "" {
				t.Errorf("against functional syntax: %s", diff)
			}
		})
	}
}

// surplus accounts for each count of logical axioms that differs from the manifest's.
var surplus = map[string]int{
	"ro.owl":          -25, // SWRL rules, which are skipped
	"dbpedia-3.9.owl": 67,  // ranges of properties that are declared as annotation properties too
	"prov-o.ttl":      3,   // two such ranges, and one such assertion
	"family.owl":      3,   // datatypes defined as in the drafts of OWL 2
	"foaf.rdf":        2,   // an equivalence with an undeclared property, and one that the OWL API 5.1 finds too
}

func TestPublishedOntologies(t *testing.T) {
	folder := rdftest.Shared(t, "data/ontologies")
	for _, row := range rdftest.Manifest(t, folder) {
		if row["syntax"] != "RDF/XML" && row["syntax"] != "Turtle" {
			continue
		}
		t.Run(row["file"], func(t *testing.T) {
			d := openFile(t, filepath.Join(folder, row["file"]))
			k := kb.New()
			got, err := k.Load("f", d)
			if err != nil {
				t.Fatal(err)
			}
			if strconv.Itoa(got.Logical-surplus[row["file"]]) != row["logical_axioms"] || strconv.Itoa(got.Uncertain) != row["probabilistic_axioms"] {
				t.Errorf("%d logical and %d uncertain axioms, want %s and %s", got.Logical, got.Uncertain, row["logical_axioms"], row["probabilistic_axioms"])
			}
			for _, s := range d.Skipped {
				if s.Kind != skipRule || s.Count != -surplus[row["file"]] {
					t.Errorf("skipped %v", s)
				}
			}
			if warnings := append(got.Warnings, k.Unattached("f")...); len(warnings) > 0 {
				t.Errorf("warnings %v", warnings)
			}
		})
	}
}

func benchmarkRead(b *testing.B, read rdftest.Reader, text string) {
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		g, err := read.Text(text)
		if err != nil {
			b.Fatal(err)
		}
		documentOf(b, g)
	}
}

// BenchmarkLUBM goes from text to axioms, for one university and for ten copies of it under other names.
func BenchmarkLUBM(b *testing.B) {
	unpacked, err := gzip.NewReader(strings.NewReader(rdftest.File(b, rdftest.Shared(b, "data/ontologies/lubm-1.ttl.gz"))))
	if err != nil {
		b.Fatal(err)
	}
	one, err := io.ReadAll(unpacked)
	if err != nil {
		b.Fatal(err)
	}
	for _, copies := range []int{1, 10} {
		b.Run(fmt.Sprint("turtle-", copies), func(b *testing.B) {
			var text strings.Builder
			for i := range copies {
				text.WriteString(strings.ReplaceAll(string(one), ".edu", fmt.Sprint(".ed", i)))
			}
			benchmarkRead(b, turtle.Read, text.String())
		})
	}
	b.Run("rdfxml-1", func(b *testing.B) {
		benchmarkRead(b, rdfxml.Read, syntaxes[0].save(b, syntaxes[1].open(b, string(one))))
	})
}

// BenchmarkBioPAX reads the largest text that TRILL's files embed.
func BenchmarkBioPAX(b *testing.B) {
	benchmarkRead(b, rdfxml.Read, rdftest.File(b, rdftest.Shared(b, "cases/trill-examples/biopaxLevel3_rdf.owl")))
}
