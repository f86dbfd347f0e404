package prolog

import (
	"errors"
	"flag"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tornado/lang"
)

var update = flag.Bool("update", false, "write the present results into testdata")

func TestMain(m *testing.M) {
	flag.Set("rapid.seed", "1")
	os.Exit(m.Run())
}

func parse(t testing.TB, m *Machine, text string) lang.Clause {
	t.Helper()
	c, err := lang.Parse("", text, m.Ops)
	if err != nil {
		t.Fatal(text, err)
	}
	return c
}

func consult(t testing.TB, m *Machine, source, program string) *Machine {
	t.Helper()
	for r := lang.NewReader(source, program, m.Ops); ; {
		c, err := r.Next()
		if err == io.EOF {
			return m
		} else if err == nil {
			err = m.AddClause(c.Term, source)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
}

// results gives what a goal prints, then the values of its variables in each solution, and any error's term.
func results(t testing.TB, m *Machine, goal string) string {
	t.Helper()
	var out strings.Builder
	m.Out = &out
	c := parse(t, m, goal)
	var shown []lang.Term
	for _, v := range c.Variables {
		if !strings.HasPrefix(v.Name, "_") {
			shown = append(shown, v)
		}
	}
	show := func(t lang.Term) string {
		return lang.Style{Quoted: true, Names: letterNames(lang.Variables(t))}.Format(t)
	}
	var solutions []string
	for q := m.Solve(t.Context(), c.Term); ; {
		found, err := q.Next()
		if e, ok := errors.AsType[*Error](err); ok {
			ball := e.Term
			if args, ok := lang.Match(ball, "error", 2); ok {
				ball = args[0]
			}
			solutions = append(solutions, "throws "+show(ball))
		} else if err != nil {
			solutions = append(solutions, err.Error())
		}
		if !found {
			break
		}
		solutions = append(solutions, show(lang.List(shown...)))
	}
	if solutions == nil {
		solutions = []string{"false"}
	}
	if out.Len() > 0 {
		return lang.String(out.String()).String() + " " + strings.Join(solutions, " ; ")
	}
	return strings.Join(solutions, " ; ")
}

// In these files each goal is followed by its results, indented. The goals of a file share a machine.
func TestTranscripts(t *testing.T) {
	files, _ := filepath.Glob("testdata/*.txt")
	if len(files) == 0 {
		t.Fatal("no transcripts")
	}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		m, lines := New(), strings.Split(lang.Decode(data), "\n")
		var updated []string
		for i, line := range lines {
			if strings.HasPrefix(line, "\t") {
				continue
			}
			if updated = append(updated, line); line == "" || line[0] == '%' {
				continue
			}
			got := "\t" + results(t, m, line)
			if updated = append(updated, got); got != lines[i+1] && !*update {
				t.Errorf("%s:%d: %s\n got%s\nwant%s", file, i+1, line, got, lines[i+1])
			}
		}
		if *update {
			if err := os.WriteFile(file, []byte(strings.Join(updated, "\n")), 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
}
