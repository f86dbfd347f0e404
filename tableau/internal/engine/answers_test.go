package engine

import (
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tornado/kb"
	"tornado/lang"
	"tornado/tableau/internal/naive"
)

func read(t testing.TB, lines []string) *kb.KB {
	t.Helper()
	k, ops := kb.New(), lang.NewOps()
	var d kb.Document
	scope := k.NewScope()
	for _, line := range lines {
		clause, err := lang.Parse("", line, ops)
		if err == nil {
			err = scope.Read(&d, clause.Term, lang.Place{})
		}
		if err != nil {
			t.Fatalf("%s: %v", line, err)
		}
	}
	if _, err := k.Load("", &d); err != nil {
		t.Fatal(err)
	}
	return k
}

func query(t testing.TB, text string) kb.Expr {
	t.Helper()
	return read(t, []string{text + "."}).Axiom(0).Expr
}

func stated(k *kb.KB) View {
	return func(id kb.ID) Status {
		if k.Axiom(id).Uncertain() {
			return Uncertain
		}
		return Certain
	}
}

func expectProbability(t testing.TB, e *Engine, q kb.Expr, want float64) {
	t.Helper()
	w, err := e.Worlds(t.Context(), q, stated(e.kb))
	if err != nil {
		t.Fatalf("%v: %v", q, err)
	}
	b := bounds{p: func(id kb.ID) float64 { return e.kb.Axiom(id).Probability() }}
	if got := b.probability(w); math.Abs(got-want) > 1e-9*want {
		t.Errorf("%v has probability %v, want %v", q, got, want)
	}
}

func TestAnswers(t *testing.T) {
	text, err := os.ReadFile("testdata/answers.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, chunk := range strings.Split(string(text), "\n== ")[1:] {
		lines := strings.Split(strings.TrimSpace(strings.ReplaceAll(chunk, "\r", "")), "\n")
		asked := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, "?- ") })
		t.Run(lines[0], func(t *testing.T) {
			e, caveat := New(read(t, lines[1:asked])), ""
			for _, line := range lines[asked:] {
				if rest, ok := strings.CutPrefix(line, "caveat: "); ok {
					caveat = rest
					continue
				}
				text, answer, _ := strings.Cut(strings.TrimSuffix(line[len("?- "):], "."), " = ")
				q := query(t, text)
				expectProbability(t, e, q, expected(t, e.kb, q, answer))
			}
			caveats := e.Caveats()
			if caveat == "" && len(caveats) > 0 ||
				caveat != "" && (len(caveats) != 1 || len(caveats[0].Axioms) == 0 || !strings.Contains(caveats[0].Message, caveat)) {
				t.Errorf("the caveats are %v, want %q", caveats, caveat)
			}
		})
	}
}

// expected reads a probability, or asks the naive tableau for it.
func expected(t *testing.T, k *kb.KB, q kb.Expr, answer string) float64 {
	if answer != "naive" {
		p, err := strconv.ParseFloat(answer, 64)
		if err != nil {
			t.Fatal(err)
		}
		return p
	}
	var c naive.Case
	for _, a := range k.All() {
		c.Axioms, c.Weights = append(c.Axioms, a.Expr), append(c.Weights, a.Probability())
	}
	table, err := c.Table(q)
	if err != nil {
		t.Fatal(err)
	}
	return c.Sum(table.Holds)
}
