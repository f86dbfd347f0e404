package owlfile

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"tornado/kb"
)

const published = "../../../shared/data/ontologies"

func publishedFile(t testing.TB, name string) []byte {
	data, err := os.ReadFile(filepath.Join(published, name))
	if err != nil {
		t.Skip("needs the published ontologies in ../shared")
	}
	return data
}

// Each file is renamed and alone in its folder. The manifest's counts are the OWL API's.
func TestPublishedOntologies(t *testing.T) {
	rows := strings.Split(strings.TrimSpace(string(publishedFile(t, "manifest.tsv"))), "\n")[1:]
	for _, row := range rows {
		fields := strings.Split(row, "\t")
		t.Run(fields[0], func(t *testing.T) {
			t.Parallel()
			path := filepath.Join(t.TempDir(), "renamed.txt")
			if err := os.WriteFile(path, publishedFile(t, fields[0]), 0o666); err != nil {
				t.Fatal(err)
			}
			k, _ := mustLoadPath(t, path)
			counts := k.Counts()
			logical, _ := strconv.Atoi(fields[4])
			if fields[10] == "yes" && 50*max(counts.Logical-logical, logical-counts.Logical) > logical {
				t.Errorf("%d logical axioms, want %d", counts.Logical, logical)
			}
			if got := strconv.Itoa(counts.Probabilistic); got != fields[9] {
				t.Errorf("%s probabilistic axioms, want %s", got, fields[9])
			}
			for _, syntax := range written {
				t.Run(syntax.String(), func(t *testing.T) {
					first, again := roundTrip(t, t, k, syntax)
					var second strings.Builder
					if err := serialise(t.Context(), &second, again, syntax); err != nil || second.String() != first {
						t.Errorf("saving again gives another text (%v): %s", err, firstDifference(first, second.String()))
					}
				})
			}
		})
	}
}

var written = []Syntax{Thea, Functional, RDFXML, Turtle}

// roundTrip saves k, and requires that the text loads as the same axioms.
func roundTrip(ctx contextual, t failer, k *kb.KB, syntax Syntax) (string, *kb.KB) {
	t.Helper()
	var text bytes.Buffer
	if err := serialise(context.Background(), &text, k, syntax); err != nil {
		t.Fatalf("%s: %v", syntax, err)
	}
	again, err := loadBytes(ctx, text.Bytes())
	if err != nil || again.Counts().Skipped > 0 {
		t.Fatalf("%s: something is skipped or wrong: %v\n%.2000s", syntax, err, &text)
	}
	requireSame(t, k, again)
	return text.String(), again
}

func firstDifference(a, b string) string {
	x, y := strings.Split(a, "\n"), strings.Split(b, "\n")
	for i := range min(len(x), len(y)) {
		if x[i] != y[i] {
			return "\n" + x[i] + "\n" + y[i]
		}
	}
	return "one is longer"
}

func BenchmarkLoad(b *testing.B) {
	for _, name := range []string{"galen.owx", "lubm-1.ttl.gz", "ro.owl", "bfo-core.ofn", "oeo-social.omn"} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(publishedFile(b, name))))
			b.ReportAllocs()
			for b.Loop() {
				mustLoadPath(b, filepath.Join(published, name))
			}
		})
	}
}
