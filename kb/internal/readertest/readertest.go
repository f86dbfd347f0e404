// Package readertest holds what the tests of the functional, OWL/XML and Manchester readers share.
package readertest

import (
	"context"
	"os"
	"strings"
	"testing"

	"tornado/kb"
	"tornado/lang"
)

// A Reader parses a text in one syntax.
type Reader func(ctx context.Context, text string, origin lang.Place) (*kb.Document, error)

// Check reads each text, and compares the outline of the document, or the errors, with what is wanted.
func Check(t *testing.T, read Reader, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		var got string
		if d, err := read(t.Context(), text, lang.Place{File: "f"}); err != nil {
			got = err.Error()
		} else {
			got = outline(d)
		}
		if got != want {
			t.Errorf("%s\ngot:  %s\nwant: %s", text, got, want)
		}
	}
}

func outline(d *kb.Document) string {
	var parts []string
	if d.IRI != "" {
		parts = append(parts, strings.TrimSpace("ontology "+string(d.IRI)+" "+string(d.Version)))
	}
	for _, i := range d.Imports {
		parts = append(parts, "import "+string(i.IRI))
	}
	for _, e := range d.Annotations {
		parts = append(parts, e.String())
	}
	for _, a := range d.Axioms {
		for _, e := range append([]kb.Expr{a.Expr}, a.Annotations...) {
			parts = append(parts, e.String())
		}
	}
	for _, s := range d.Skipped {
		parts = append(parts, "skipped "+s.Kind)
	}
	return strings.ReplaceAll(strings.Join(parts, "; "), kb.XSD, "xsd:")
}

// Fuzz requires that any text gives either errors with places or well-formed axioms, which go to further.
// The seeds are a file in the testdata of package owlfile, and the texts of some cases.
func Fuzz(f *testing.F, read Reader, seed string, cases []map[string]string, further func(*testing.T, *kb.Document)) {
	text, err := os.ReadFile("../../owlfile/testdata/" + seed)
	if err != nil {
		f.Fatal(err)
	}
	f.Add(string(text))
	for _, table := range cases {
		for text := range table {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		d, err := read(t.Context(), strings.ToValidUTF8(text, "?"), lang.Place{File: "f"})
		if err != nil {
			faults, _ := err.(lang.Diagnostics)
			if len(faults) == 0 || faults[0].Place.Line < 1 {
				t.Fatalf("an error without a place: %#v", err)
			}
			return
		}
		for _, a := range d.Axioms {
			if err := a.Expr.Validate(); err != nil {
				t.Fatal(err)
			}
		}
		if _, err := kb.New().Load("f", d); err == nil && further != nil {
			further(t, d)
		}
	})
}
