package stdlib

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"tornado/kb/owlfile"
	"tornado/lang"
)

func TestLoadingAgainReplaces(t *testing.T) {
	u := newUser(t, Options{})
	path := writeFile(t, "kb.pl", "0.3 :: classAssertion(cat, tom).\n:- add_axiom(subClassOf(cat, pet)).\nold.\n")
	load := func(text string) error {
		if text != "" {
			if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		return u.Load(t.Context(), path)
	}
	if err := load(""); err != nil {
		t.Fatal(err)
	}
	u.enter("class(pet)")
	if err := load("0.5 :: classAssertion(cat, tom).\n:- throw(oops).\n"); err == nil {
		t.Error("an error in a directive is not an error of its file")
	}
	u.enter("old")
	u.wantProbability("instanceOf(pet, tom)", 0.3)

	if err := load("0.5 :: classAssertion(cat, tom).\n"); err != nil {
		t.Fatal(err)
	}
	u.wantProbability("instanceOf(cat, tom)", 0.5)
	u.wantProbability("instanceOf(pet, tom)", 0)
	if ok, _ := u.Once(t.Context(), "old"); ok {
		t.Error("a fact has outlived its file")
	}
}

func TestBareNamesInEmbeddedRDFAreTheaNames(t *testing.T) {
	const (
		prefix = "kb_prefix('', 'http://x/o#').\n"
		fact   = "0.3 :: classAssertion(cat, tom).\n"
		rdf    = `owl_rdf('<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#">
			<rdf:Description rdf:about="#cat"><rdfs:subClassOf rdf:resource="pet"/></rdf:Description></rdf:RDF>').` + "\n"
	)
	for name, files := range map[string][]string{
		"prefix first":              {prefix + rdf + fact},
		"prefix last":               {rdf + fact + ":- true.\n" + prefix},
		"prefix of another text":    {rdf + fact + "owl_rdf('Prefix(:=<http://x/o#>) Ontology()')."},
		"prefix of an earlier file": {prefix, rdf + fact},
		"in a directive":            {prefix + ":- " + rdf + fact},
	} {
		t.Run(name, func(t *testing.T) {
			u := newUser(t, Options{})
			for _, text := range files {
				if err := u.Load(t.Context(), writeFile(t, "kb.pl", text)); err != nil {
					t.Fatal(err)
				}
			}
			u.wantProbability("instanceOf('http://x/o#pet', tom)", 0.3)
		})
	}
}

func TestInterruptedLoadChangesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	s := New(Options{Notify: func(lang.Diagnostic) { cancel() }})
	err := s.Load(ctx, writeFile(t, "kb.pl", "subClassOf(a, b).\n:- fail.\nsubClassOf(b, c).\n"))
	if n := s.kb.Counts().Logical; !errors.Is(err, context.Canceled) || n != 0 {
		t.Errorf("got %v and %d axioms", err, n)
	}
}

func TestParsingInPiecesAgrees(t *testing.T) {
	fragments := []string{"a(1).\n", "b :- c,\n  % d.\n  e.\n", "f('x.\ny.\n').\n", "/* g.\nh.\n*/\n", "% i.\n", "j. k.\n", "\n", "l(", ":- op(700, xfx, isa).\n", "m isa n.\n", "end_of_file.\n"}
	shared := 0
	rapid.Check(t, func(t *rapid.T) {
		parts := rapid.SliceOf(rapid.SampledFrom(fragments[:rapid.IntRange(1, len(fragments)).Draw(t, "kinds")])).Draw(t, "parts")
		text := owlfile.Text{Content: strings.Join(parts, "")}
		got, ok := parseInPieces(context.Background(), text, lang.NewOps(), rapid.IntRange(2, 4).Draw(t, "pieces"))
		if !ok {
			return
		}
		shared++
		want, mistakes := parse(context.Background(), text, lang.NewOps())
		if mistakes != nil || !slices.EqualFunc(got, want, func(a, b lang.Clause) bool { return a.Place == b.Place && a.Text == b.Text }) {
			t.Fatalf("got %v, want %v and the mistakes %v", got, want, mistakes)
		}
	})
	if shared == 0 {
		t.Error("no text was parsed in pieces")
	}
}

// TRILL's own tests need SWI-Prolog's modules and plunit, so this runs their goals with stand-ins for both.
// Its probabilities are held to 1e-9, and a formula has to be equivalent to the one expected.
func TestTRILLsSuite(t *testing.T) {
	folder := filepath.Join(os.Getenv("TRILL_PACKS"), "trill", "prolog")
	if _, err := os.Stat(folder); os.Getenv("TRILL_PACKS") == "" || err != nil {
		t.Skip("TRILL_PACKS does not name a folder with a clone of TRILL")
	}
	helpers, err := filepath.Abs("testdata/trill_helpers.pl")
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(filepath.Join(folder, "trill_test"))
	example := regexp.MustCompile(`library\('?(examples/[\w.]+)'?\)`)
	for _, mode := range []string{"trill", "trillp", "tornado"} {
		source, err := os.ReadFile("test_" + mode + ".pl")
		if err != nil {
			t.Fatal(err)
		}
		var u user
		unit, ran := "", 0
		for reader := lang.NewReader(mode, example.ReplaceAllString(string(source), "'../$1'"), nil); ; {
			clause, err := reader.Next()
			if err != nil {
				break
			}
			_, args, _ := lang.Callable(clause.Term)
			switch name, inner, _ := lang.Callable(args[0]); name {
			case "begin_tests":
				u, unit = newUser(t, Options{}), inner[0].String()
				u.enter("consult(" + lang.Quote(helpers) + ")")
			case "consult":
				if u.enter(args[0].String()); unit == "local_cons" {
					// TRILL ignores a conflict far from the query. Here it would be one more explanation.
					u.enter("remove_axiom(classAssertion(a, ind1))")
				}
			case "test":
				u.enter(mode)
				if ok, err := u.once(t.Context(), args[1]); !ok {
					t.Errorf("%s: %s: failed, %v", unit, args[0], err)
				}
				ran++
			}
		}
		if ran == 0 {
			t.Errorf("found no tests for %s", mode)
		}
	}
}

func BenchmarkLoad(b *testing.B) {
	var text strings.Builder
	for i := range 100_000 {
		fmt.Fprintf(&text, "propertyAssertion(hasAnimal, kevin, c%d).\n0.3 :: classAssertion(cat, c%[1]d).\n", i)
	}
	path := writeFile(b, "kb.pl", text.String())
	for b.Loop() {
		if err := newUser(b, Options{}).Load(b.Context(), path); err != nil {
			b.Fatal(err)
		}
	}
}
