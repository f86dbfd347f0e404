package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// The folders of real inputs.
const (
	authorsCases = "cases/trill-benchmark"
	realCases    = "cases/real"
	ontologies   = "data/ontologies"
)

// paperKBs names the paper's four knowledge bases in each folder of cases.
var paperKBs = []struct{ name, authors, real string }{
	{"BRCA", "BRCA.pl", "brca.pl"},
	{"DBPedia", "DBPedia.pl", "dbpedia.pl"},
	{"BioPAX", "biopaxLevel3.pl", "biopax.pl"},
	{"Vicodi", "vicodi.pl", "vicodi.pl"},
}

func (b *bench) input(folder, file string) string {
	return filepath.Join(b.data, filepath.FromSlash(folder), file)
}

// A knownCase is a line of cases.jsonl.
type knownCase struct {
	KB           string  `json:"kb"`
	Query        string  `json:"query"`
	Probability  float64 `json:"probability"`
	Explanations float64 `json:"explanation_count"`
}

func (c knownCase) holds() question        { return holds(c.Query) }
func (c knownCase) probability() question  { return probability(c.Query, c.Probability) }
func (c knownCase) explanations() question { return explanations(c.Query, c.Explanations) }

// questions returns the first n queries that follow from a knowledge base, as the paper
// asks only those, or with n of 0 all its queries.
func (b *bench) questions(folder, kb string, n int, form func(knownCase) question) (qs []question, err error) {
	path := b.input(folder, "cases.jsonl")
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	for lines := json.NewDecoder(strings.NewReader(string(text))); lines.More(); {
		var c knownCase
		if err := lines.Decode(&c); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		if c.KB == kb && (n == 0 || c.Probability > 0 && len(qs) < n) {
			qs = append(qs, form(c))
		}
	}
	if len(qs) == 0 {
		return nil, fmt.Errorf("%s has no case for %s", path, kb)
	}
	return qs, nil
}

// cases returns a row that asks the questions about one knowledge base.
func (b *bench) cases(name, folder, kb string, a algorithm, n int, form func(knownCase) question) *row {
	return &row{name: name, trials: func() (ours, peer *trial, err error) {
		qs, err := b.questions(folder, kb, n, form)
		if err != nil {
			return nil, nil, err
		}
		source, err := os.ReadFile(b.input(folder, kb))
		if err != nil {
			return nil, nil, err
		}
		return b.both(filepath.Base(folder)+"-"+strings.TrimSuffix(kb, ".pl"), a, string(source), qs...)
	}}
}

func (r *row) aiming(g target) *row {
	r.target = g
	return r
}

// hermitMean is the stated time of HermiT, with modules and hitting sets, for a query
// on galen-all.pl. It is not measured here.
const hermitMean = 268 * time.Millisecond

func (b *bench) realTables() []*table {
	cold := &table{name: "cold", peer: "TORNADO"}
	loaded := &table{name: "loaded", peer: "TORNADO", clock: medianQuery}
	for _, kb := range paperKBs {
		cold.rows = append(cold.rows, b.cases(kb.name, authorsCases, kb.authors, tornado, 1, knownCase.probability).aiming(target{speedup: 20}))
		loaded.rows = append(loaded.rows, b.cases(kb.name, authorsCases, kb.authors, tornado, 50, knownCase.probability).aiming(target{speedup: 20}))
	}
	large := &table{name: "large", clock: meanQuery, rows: []*row{
		b.cases("GALEN all uncertain", realCases, "galen-all.pl", tornado, 0, knownCase.probability).aiming(target{within: hermitMean / 100}),
		b.afterEdits().aiming(target{within: 100 * time.Millisecond}),
	}}
	return []*table{cold, loaded, large}
}

const university = "http://www.lehigh.edu/~zhp2/2004/0401/univ-bench.owl#"

func (b *bench) lubm() []string {
	return []string{b.input(ontologies, "univ-bench.owl"), b.input(ontologies, "lubm-1.ttl.gz")}
}

// afterEdits returns a row that adds an assertion to LUBM-1 and asks for a consequence
// of it, five times. A first query, which reasons about the rest, is not timed.
func (b *bench) afterEdits() *row {
	return &row{name: "LUBM-1 after an edit", trials: func() (ours, peer *trial, err error) {
		var qs []question
		for i := range 5 {
			qs = append(qs, holds(fmt.Sprintf("add_axiom(classAssertion('%sGraduateStudent','%[1]snew%d')),instanceOf('%[1]sStudent','%[1]snew%[2]d')", university, i)))
		}
		ours = ask(b.shell, b.lubm(), qs...)
		warm := "instanceOf('" + university + "Person','http://www.Department0.University0.edu/FullProfessor0')"
		ours.command = append([]string{b.shell, "-g", warm}, ours.command[1:]...)
		return ours, nil, nil
	}}
}
