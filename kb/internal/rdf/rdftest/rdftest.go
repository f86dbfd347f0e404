// Package rdftest holds what the tests of the RDF packages share.
//
//	rdftest.go  the data beside the repository, and checks that any reader must pass
//	suite.go    the W3C syntax suites, and graphs compared up to blank nodes
package rdftest

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"tornado/kb/internal/rdf"
	"tornado/lang"
)

// A Reader is rdfxml.Read or turtle.Read.
type Reader func(ctx context.Context, text string, origin lang.Place, base string) (*rdf.Graph, error)

// A Writer is rdfxml.Write or turtle.Write.
type Writer func(io.Writer, *rdf.Graph) error

// Text reads a text as the file "f", without a base.
func (read Reader) Text(text string) (*rdf.Graph, error) {
	return read(context.Background(), text, lang.Place{File: "f"}, "")
}

// Shared returns the path of something in the folder of data beside the repository, or skips the test.
func Shared(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join("../../../../shared", name)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("../shared/%s is not there", name)
	}
	return path
}

// File returns the content of a file.
func File(t testing.TB, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// Manifest returns the rows of a folder's manifest.tsv, each by the names of its columns.
func Manifest(t testing.TB, folder string) (rows []map[string]string) {
	lines := strings.Split(strings.TrimSpace(File(t, folder, "manifest.tsv")), "\n")
	columns := strings.Split(strings.TrimSpace(lines[0]), "\t")
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, cell := range strings.Split(strings.TrimSpace(line), "\t") {
			row[columns[i]] = cell
		}
		rows = append(rows, row)
	}
	return rows
}

// Refuses checks that reading a text fails with a message that contains want.
func Refuses(t *testing.T, read Reader, text, want string) {
	t.Helper()
	if _, err := read.Text(text); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("reading %.300q:\n got %v\nwant %s", text, err, want)
	}
}

// Gives checks that a text is read as the graph that some N-Triples state.
func Gives(t *testing.T, read Reader, text, want string) {
	t.Helper()
	g, err := read.Text(text)
	if err != nil {
		t.Errorf("reading %q: %v", text, err)
	} else if got := statementsOf(g); !isomorphic(got, parseNTriples(t, want)) {
		t.Errorf("reading %q:\n got %v\nwant %s", text, got, want)
	}
}

// Rewrites checks that a text is written back exactly as it was read, and returns its graph.
func Rewrites(t *testing.T, read Reader, write Writer, text string) *rdf.Graph {
	t.Helper()
	g, err := read.Text(text)
	if err != nil {
		t.Fatal(err)
	}
	var got strings.Builder
	if err := write(&got, g); err != nil || got.String() != text {
		t.Errorf("got %v and\n%s", err, &got)
	}
	return g
}

// Cancels checks that a reader gives up on a text when its context has ended.
func Cancels(t *testing.T, read Reader, text string) {
	t.Helper()
	ctx, cancel := context.WithCancelCause(t.Context())
	cause := errors.New("enough")
	cancel(cause)
	if _, err := read(ctx, text, lang.Place{}, ""); !errors.Is(err, cause) {
		t.Errorf("got %v, want the cause of the cancellation", err)
	}
}

// WithCores calls f while the given number of goroutines may run at once.
func WithCores[T any](n int, f func() T) T {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(n))
	return f()
}

// SameOnAnyCores checks that terms, triples, places, prefixes and errors do not depend on the number of cores.
// The text must be refused exactly if it is faulty.
func SameOnAnyCores(t *testing.T, read Reader, text string, faulty bool) {
	t.Helper()
	var g *rdf.Graph
	var err error
	outcome := func() []string {
		if g, err = read.Text(text); err != nil {
			return []string{err.Error()}
		}
		lines := []string{fmt.Sprint(g.Prefixes)}
		for term := range rdf.Term(g.Terms()) {
			lines = append(lines, show(g, term))
		}
		return lines
	}
	want := WithCores(1, outcome)
	if faulty != (err != nil) {
		t.Fatalf("on one core the error is %v", err)
	}
	alone := g
	got := WithCores(4, outcome)
	if !slices.Equal(got, want) || err == nil && !slices.Equal(g.Triples, alone.Triples) {
		t.Errorf("four cores differ from one: %.200s and %.200s", got[0], want[0])
	}
}

// Fuzz checks that any text gives either an error with a place, or a graph that survives writing and reading.
func Fuzz(f *testing.F, read Reader, write Writer, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		g, err := read(t.Context(), strings.ToValidUTF8(text, "?"), lang.Place{File: "f"}, "http://base/")
		if err != nil {
			if d, ok := errors.AsType[lang.Diagnostic](err); !ok || d.Place.Line == 0 {
				t.Fatalf("the error %v has no place", err)
			}
			return
		}
		var written strings.Builder
		if write(&written, g) != nil {
			return
		}
		again, err := read.Text(written.String())
		if err != nil || !slices.Equal(shapes(statementsOf(g)), shapes(statementsOf(again))) {
			t.Fatalf("the graph does not come back (%v) from\n%s", err, &written)
		}
	})
}
