package main

import (
	"encoding/xml"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestMain(m *testing.M) {
	serveMeasurement()
	os.Exit(m.Run())
}

const page = "../../../../docs/performance.md"

// The shell and the generators reach their answers by unrelated means.
func TestSmallRows(t *testing.T) {
	var out, log strings.Builder
	err := run([]string{"--runs=1", "--seed=7", "--only", `(families|test[235])/.*-[34]$|hard/.*-8$`}, &out, &log)
	if err != nil {
		t.Fatalf("%v\n%s", err, &log)
	}
	for _, f := range families {
		if !strings.Contains(out.String(), "| "+f.name+" 4 |") {
			t.Errorf("no row for %s in\n%s", f.name, &out)
		}
	}
}

func TestBadArguments(t *testing.T) {
	for _, args := range [][]string{
		{"--only", "("}, {"--only", "nothing"}, {"--only", "cold"}, {"--runs=0"}, {"a", "b"},
		{"--shell", os.Args[0], "--only", "cold", t.TempDir()},
		{"--shell", filepath.Join(t.TempDir(), "absent"), "--only", "test2"},
	} {
		if run(args, io.Discard, io.Discard) == nil {
			t.Errorf("%q was accepted", args)
		}
	}
}

func TestJudge(t *testing.T) {
	asked := ask("shell", nil, question{"a", 0.25}, question{"b", 0}, question{"c", 1e-30})
	for _, c := range []struct {
		process
		clock
		want outcome
	}{
		{process{Stdout: "answer 0.25 1\nnote\nanswer 0 2\nanswer 1.0e-30 6\n"}, medianQuery, outcome{time: 2 * time.Second}},
		{process{Stdout: "answer 0.25 1\nanswer 0 2\nanswer 1.0e-30 6\n"}, meanQuery, outcome{time: 3 * time.Second}},
		{process{Stdout: "answer 0.2500001 1\nanswer 0 2\nanswer 0 6\n", Wall: 9}, wholeProcess, outcome{time: 9, problem: "2 wrong"}},
		{process{Stdout: "answer 0.25 1\n"}, wholeProcess, outcome{problem: "error"}},
		{process{Failure: "exit status 2"}, wholeProcess, outcome{problem: "error"}},
		{process{StoppedAt: time.Second}, wholeProcess, outcome{problem: "over 1 s"}},
	} {
		if got, _ := asked.judge(&c.process, c.clock); got != c.want {
			t.Errorf("%+v gave %+v", c.process, got)
		}
	}
}

func TestMarkdown(t *testing.T) {
	fast, slow := &outcome{time: 1500 * time.Microsecond, memory: 5 << 20}, &outcome{time: 3 * time.Second, memory: 3 << 29}
	tb := &table{peer: "Peer", rows: []*row{
		{name: "a", ours: fast, peer: slow, target: target{speedup: 20, smaller: true}},
		{name: "b", ours: slow, peer: slow, target: target{speedup: 20}},
		{name: "c", ours: fast, peer: &outcome{problem: "over 1 s"}, target: target{speedup: 20}},
		{name: "d", size: 3, ours: &outcome{time: time.Microsecond, problem: "1 wrong"}, target: target{within: time.Second}},
	}}
	const want = `| Input | Time | Memory | Peer | Memory | Speed-up | Target |
| --- | --: | --: | --: | --: | --: | --: |
| a | 1.5 ms | 5 MiB | 3 s | 1.5 GiB | 2000× | 20×, no larger: met |
| b | 3 s | 1.5 GiB | 3 s | 1.5 GiB | 1× | 20×: missed |
| c | 1.5 ms | 5 MiB | over 1 s |  |  | 20×: no peer |
| d 3 | 1 µs (1 wrong) |  |  |  |  | 1 s: missed |
`
	if got := tb.markdown(); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestBothFormsOfAHierarchy(t *testing.T) {
	tree, treeErr := readTree("owl:Thing\n  'A' = b\n    c\n      d\n  e\n    c  (see above)\n")
	link := func(kind, a, b string) string {
		return "<" + kind + `><Class IRI="x#` + a + `"/><Class IRI="x#` + b + `"/></` + kind + ">"
	}
	axioms, axiomsErr := readClassification([]byte("<Ontology>" + link("EquivalentClasses", "b", "A") + link("SubClassOf", "c", "b") +
		link("SubClassOf", "d", "c") + link("SubClassOf", "c", "e") + link("SubClassOf", "e", "Thing") + "</Ontology>"))
	if treeErr != nil || axiomsErr != nil || !slices.Equal(tree, axioms) || tree[0].value != 9 {
		t.Errorf("%v (%v) and %v (%v)", tree, treeErr, axioms, axiomsErr)
	}
}

func TestPageHasABlockForEachTable(t *testing.T) {
	text, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	copied := filepath.Join(t.TempDir(), "page.md")
	if err := os.WriteFile(copied, text, 0o666); err != nil {
		t.Fatal(err)
	}
	b := &bench{data: "any"}
	tables, err := b.choose("")
	if err != nil {
		t.Fatal(err)
	}
	for _, tb := range tables {
		for _, r := range tb.rows {
			r.ours = &outcome{time: time.Duration(1+r.size) * time.Millisecond}
		}
	}
	if err := refresh(copied, b.conditions(), tables); err != nil {
		t.Fatal(err)
	}
	text, _ = os.ReadFile(copied)
	if blocks := strings.Count(string(text), "<!-- benchmark "); blocks != len(tables)+1 || !strings.Contains(string(text), "| pets 50000 | 50 s |") {
		t.Errorf("%d blocks for %d tables in\n%s", blocks, len(tables), text)
	}
	var plot struct {
		Curves []struct{} `xml:"g>polyline"`
	}
	svg, _ := os.ReadFile(strings.TrimSuffix(copied, "md") + "svg")
	if err := xml.Unmarshal(svg, &plot); err != nil || len(plot.Curves) != 2*len(families) {
		t.Errorf("%d curves, %v", len(plot.Curves), err)
	}
}
