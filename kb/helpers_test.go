package kb

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"tornado/lang"
)

func TestMain(m *testing.M) {
	flag.Set("rapid.seed", "1")
	flag.Set("rapid.nofailfile", "true")
	m.Run()
}

// consult loads Thea clauses in place of what the source gave before, and returns its warnings.
func consult(k *KB, source, text string) (warnings lang.Diagnostics, err error) {
	scope := k.NewScope()
	var clauses []lang.Clause
	for r := lang.NewReader(source, text, nil); ; {
		c, err := r.Next()
		if err == io.EOF {
			break
		} else if err != nil {
			return nil, err
		}
		scope.Declare(c.Term)
		clauses = append(clauses, c)
	}
	err = k.Edit(func() error {
		if source != "" {
			k.Unload(source)
		}
		var d Document
		var faults []error
		for _, c := range clauses {
			faults = append(faults, scope.Read(&d, c.Term, c.Place))
		}
		loaded, err := k.Load(source, &d)
		warnings = append(loaded.Warnings, k.Unattached(source)...)
		return errors.Join(append(faults, err)...)
	})
	return warnings, err
}

func mustConsult(t testing.TB, k *KB, source, text string) lang.Diagnostics {
	t.Helper()
	warnings, err := consult(k, source, text)
	if err != nil {
		t.Fatal(err)
	}
	return warnings
}

func from(t testing.TB, text string) *KB {
	t.Helper()
	k := New()
	mustConsult(t, k, "f", text)
	return k
}

func term(t testing.TB, text string) lang.Term {
	t.Helper()
	c, err := lang.Parse("", text, nil)
	if err != nil {
		t.Fatal(err)
	}
	return c.Term
}

// listing gives the axioms in sorted order, each after its sorted evidence.
func listing(k *KB) string {
	var lines []string
	for _, a := range k.All() {
		line := a.Expr.String()
		if len(a.Probabilities) > 0 {
			line = fmt.Sprint(slices.Sorted(slices.Values(a.Probabilities)), line)
		}
		lines = append(lines, strings.ReplaceAll(line, XSD, "xsd:"))
	}
	slices.Sort(lines)
	return strings.Join(lines, " ")
}

func wantListing(t *testing.T, k *KB, want string) {
	t.Helper()
	if got := listing(k); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
