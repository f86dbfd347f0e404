package owlfile

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tornado/kb"
	"tornado/lang"
)

func TestMain(m *testing.M) {
	flag.Set("rapid.seed", "1")
	flag.Set("rapid.nofailfile", "true")
	m.Run()
}

type contextual interface{ Context() context.Context }

type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// loadText loads a text in any syntax. Of Prolog it takes what serialise can give.
func loadText(ctx contextual, k *kb.KB, text Text, options Options) (kb.Loaded, error) {
	if text.Syntax != Thea {
		return Load(ctx.Context(), k, text, options)
	}
	scope, source := k.NewScope(), SourceName(text.Origin.File)
	var clauses []lang.Clause
	for r := lang.NewReader(text.Origin.File, text.Content, nil); ; {
		c, err := r.Next()
		if err == io.EOF {
			break
		} else if err != nil {
			return kb.Loaded{}, err
		}
		if args, ok := lang.Match(c.Term, "owl_rdf", 1); ok {
			if err := loadEmbedded(ctx, k, scope, source, args[0], c.Place); err != nil {
				return kb.Loaded{}, err
			}
		} else if _, ok := lang.Match(c.Term, "kb_prefix", 2); ok || kb.IsAxiomTerm(c.Term) {
			scope.Declare(c.Term)
			clauses = append(clauses, c)
		}
	}
	var d kb.Document
	for _, c := range clauses {
		if err := scope.Read(&d, c.Term, c.Place); err != nil {
			return kb.Loaded{}, err
		}
	}
	return k.Load(source, &d)
}

func loadEmbedded(ctx contextual, k *kb.KB, scope *kb.Scope, source string, t lang.Term, at lang.Place) error {
	content, _ := lang.Text(t)
	text, err := Embedded(content, at)
	if err != nil {
		return err
	}
	o, err := Read(ctx.Context(), k, text, Options{})
	if err != nil {
		return err
	}
	scope.Embed(o.Document)
	_, err = o.AddTo(ctx.Context(), k, source)
	return err
}

func loadPath(t testing.TB, k *kb.KB, path string, options Options) (kb.Loaded, error) {
	text, err := Open(path)
	if err != nil {
		return kb.Loaded{}, err
	}
	return loadText(t, k, text, options)
}

func mustLoadPath(t testing.TB, path string) (*kb.KB, kb.Loaded) {
	t.Helper()
	k := kb.New()
	loaded, err := loadPath(t, k, path, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return k, loaded
}

func loadBytes(ctx contextual, data []byte) (*kb.KB, error) {
	text, err := Decode("f", data)
	if err != nil {
		return nil, err
	}
	k := kb.New()
	_, err = loadText(ctx, k, text, Options{})
	return k, err
}

// folder writes files into a new folder, and makes that the current one.
func folder(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, content := range files {
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

// logic lists the logical axioms by their local names, sorted, with their probabilities.
func logic(k *kb.KB) string {
	var all []string
	for _, a := range k.All() {
		if a.Expr.Op.IsLogical() {
			line := a.Expr.Rename(func(iri kb.IRI) kb.IRI { return kb.IRI(iri.Local()) }).String()
			if a.Uncertain() {
				line = fmt.Sprint(a.Probability(), "::", line)
			}
			all = append(all, line)
		}
	}
	slices.Sort(all)
	return strings.Join(all, " ")
}

// requireSame fails unless got has just the axioms of want, with their probabilities and annotations, and perhaps
// more declarations. Anonymous individuals must have kept their labels.
func requireSame(t failer, want, got *kb.KB) {
	t.Helper()
	for _, a := range want.All() {
		id, ok := got.Find(a.Expr)
		if !ok {
			t.Fatalf("lost %s", a.Expr)
		}
		x, y := a.AllAnnotations(), got.Axiom(id).AllAnnotations()
		lost := func(e kb.Expr) bool { return !slices.ContainsFunc(y, e.Equal) }
		if len(x) != len(y) || slices.ContainsFunc(x, lost) {
			t.Fatalf("the annotations of %s were %v and are %v", a.Expr, x, y)
		}
	}
	for _, a := range got.All() {
		if _, ok := want.Find(a.Expr); !ok && (a.Expr.Op < kb.DeclareClass || a.Expr.Op > kb.DeclareIndividual) {
			t.Fatalf("gained %s", a.Expr)
		}
	}
	if x, y := principal(want), principal(got); x.IRI != y.IRI || x.Version != y.Version || len(x.Annotations) != len(y.Annotations) {
		t.Fatalf("the ontology was %v and is %v", x, y)
	}
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got the error %v, want one with %q", err, part)
	}
}
