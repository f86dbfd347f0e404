package owlfile

import (
	"context"
	"errors"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"tornado/kb"
)

func TestSaveChoosesTheSyntaxByExtension(t *testing.T) {
	k, _ := zoo(t)
	folder(t, nil)
	for name, want := range map[string]Syntax{"a.pl": Thea, "a.ofn": Functional, "a.OWL": RDFXML, "a.ttl": Turtle, "a.rdf.gz": RDFXML} {
		if err := Save(t.Context(), k, name); err != nil {
			t.Fatal(err)
		}
		if text, err := Open(name); err != nil || text.Syntax != want {
			t.Errorf("%s is in %s (%v)", name, text.Syntax, err)
		}
		again, _ := mustLoadPath(t, name)
		requireSame(t, k, again)
	}
	wantError(t, Save(t.Context(), k, "a.txt"), "must be .pl, .ofn, .owl or .ttl")
	wantError(t, Save(t.Context(), k, "nowhere/a.pl"), "cannot save nowhere/a.pl: ")
}

func addPrefix(t rapid.TB, k *kb.KB, name string, namespace kb.IRI) {
	if _, err := k.Load("", &kb.Document{Prefixes: []kb.Prefix{{Name: name, IRI: namespace}}}); err != nil {
		t.Fatal(err)
	}
}

func TestOrderDoesNotDependOnHistory(t *testing.T) {
	k, _ := zoo(t)
	backwards := kb.New()
	addPrefix(t, backwards, "", k.Prefixes()[0].IRI)
	for id := kb.ID(k.Len() - 1); id >= 0; id-- {
		a := *k.Axiom(id)
		a.Probabilities = slices.Clone(a.Probabilities)
		slices.Reverse(a.Probabilities)
		backwards.Add(a)
	}
	for _, syntax := range written {
		var one, other strings.Builder
		if err := errors.Join(serialise(t.Context(), &one, k, syntax), serialise(t.Context(), &other, backwards, syntax)); err != nil || one.String() != other.String() {
			t.Errorf("%s: %v %s", syntax, err, firstDifference(one.String(), other.String()))
		}
	}
}

func TestAFailureLeavesTheOldFileWhole(t *testing.T) {
	folder(t, map[string]string{"a.pl": "old"})
	err := replaceFile("a.pl", func(w io.Writer) error {
		io.WriteString(w, "half of the new")
		return errors.New("disk full")
	})
	wantError(t, err, "disk full")
	entries, _ := os.ReadDir(".")
	if content, _ := os.ReadFile("a.pl"); string(content) != "old" || len(entries) != 1 {
		t.Errorf("the file holds %q, and the folder %v", content, entries)
	}
}

func TestSaveKeepsLinksAndPermissions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs symbolic links and Unix permissions")
	}
	folder(t, map[string]string{"real.pl": "old", "locked.pl": "old"})
	if err := errors.Join(os.Chmod("real.pl", 0o660), os.Chmod("locked.pl", 0o444), os.Symlink("real.pl", "link.pl"), Save(t.Context(), kb.New(), "link.pl")); err != nil {
		t.Fatal(err)
	}
	link, _ := os.Lstat("link.pl")
	if real, _ := os.Stat("real.pl"); link.Mode().IsRegular() || real.Mode().Perm() != 0o660 || real.Size() == int64(len("old")) {
		t.Errorf("the link is %v and the file %v", link.Mode(), real.Mode())
	}
	wantError(t, Save(t.Context(), kb.New(), "locked.pl"), "read-only")
}

var awkward = []string{
	"a", "B", "1", "0.5", "[]", "integer", "minLength", "disponte:probability", "p:x", "urn:x", "#", "/", ".", "../", ":", "_", "_x20_",
	"'", `"`, `"""`, `\`, "<", ">", "&amp;", "]]>", "-->", "%", "(", ")", " ", "\n", "\r", "\r\n", "\t", "\u00a0", "\u2028", "é", "日本", "🐈",
	"http://example.org/", "http://example.org/p#", "urn:tornado:name#", "@en", "^^",
}

func TestAnyNameOrLiteralComesBack(t *testing.T) {
	text := rapid.Custom(func(t *rapid.T) string {
		return strings.Join(rapid.SliceOfN(rapid.SampledFrom(awkward), 1, 3).Draw(t, "pieces"), "")
	})
	rapid.Check(t, func(t *rapid.T) {
		// A name has one kind, and "_:" makes an anonymous individual, whose label is free to change.
		fresh := text.Filter(func(s string) bool { return !strings.HasPrefix(s, "_:") && s != "disponte:probability" })
		var names []kb.Expr
		for _, name := range rapid.SliceOfNDistinct(fresh, 7, 7, rapid.ID).Draw(t, "names") {
			names = append(names, kb.Named(kb.IRI(name)))
		}
		class, role, attribute, datatype, note, x, y := names[0], names[1], names[2], names[3], names[4], names[5], names[6]
		k := kb.New()
		for _, prefix := range rapid.SliceOfN(rapid.SampledFrom([]string{"", "p", "urn", "xsd", "disponte", "a b", "é"}), 0, 2).Draw(t, "prefixes") {
			addPrefix(t, k, prefix, kb.IRI(rapid.SampledFrom([]string{"http://example.org/", "http://example.org/p#", "urn:", "a "}).Draw(t, "namespace")))
		}
		for _, e := range []kb.Expr{
			kb.Make(kb.ClassAssertion, class, x),
			kb.Make(kb.PropertyAssertion, role, x, y),
			kb.Make(kb.PropertyAssertion, attribute, x, kb.Typed(text.Draw(t, "typed"), datatype.IRI())),
			kb.Make(kb.SubClassOf, class, kb.Make(kb.HasValue, attribute, kb.Tagged(text.Draw(t, "tagged"), "en-GB"))),
			kb.Make(kb.EquivalentClasses, class, kb.Make(kb.OneOf, y), kb.Make(kb.MaxCardinality, role)),
		} {
			_, err := k.Add(kb.Axiom{
				Expr:          e,
				Annotations:   []kb.Expr{kb.Make(kb.Annotation, note, kb.Plain(text.Draw(t, "plain")))},
				Probabilities: rapid.SliceOfN(rapid.Float64Range(0, 1), 0, 2).Draw(t, "probabilities"),
			})
			if err != nil {
				t.Fatal(err)
			}
		}
		for _, syntax := range written {
			roundTrip(t, t, k, syntax)
		}
	})
}

func TestStoppedSaveKeepsTheOldFile(t *testing.T) {
	k, _ := zoo(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, name := range []string{"a.pl", "a.ofn", "a.owl", "a.ttl", "a.ttl.gz"} {
		folder(t, map[string]string{name: "old"})
		err := Save(ctx, k, name)
		text, _ := os.ReadFile(name)
		if files, _ := os.ReadDir("."); !errors.Is(err, context.Canceled) || string(text) != "old" || len(files) != 1 {
			t.Errorf("%s: error %v, %d bytes, %d files", name, err, len(text), len(files))
		}
	}
}
