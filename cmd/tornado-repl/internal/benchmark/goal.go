package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"time"
)

// A question is a goal that leaves a number in the variable A. If it fails, as
// TRILL's do when the query does not follow, the answer is 0.
type question struct {
	goal string
	want float64
}

// extend adds an argument to a query.
func extend(query, argument string) string {
	return strings.TrimSuffix(query, ")") + "," + argument + ")"
}

func probability(query string, want float64) question {
	return question{"prob_" + extend(query, "A"), want}
}

func holds(query string) question { return question{query + ",A=1", 1} }

func explanations(query string, want float64) question {
	return question{"all_" + extend(query, "E") + ",length(E,A)", want}
}

// ask returns a trial in which a program loads the files and times each question.
func ask(program string, files []string, qs ...question) *trial {
	if program == "" {
		return nil
	}
	t := &trial{read: readAnswers}
	goals := make([]string, len(qs))
	for i, q := range qs {
		goals[i], t.want = "("+q.goal+")", append(t.want, q.want)
	}
	goal := "forall(member(G,[" + strings.Join(goals, ",") + "])," +
		"(get_time(S),(call(G)->true;A=0),get_time(F),T is F-S,format('answer ~w ~w~n',[A,T])))"
	t.command = append([]string{program, "-g", goal}, files...)
	return t
}

func readAnswers(stdout string) (answers []answer, err error) {
	for line := range strings.Lines(stdout) {
		if rest, ok := strings.CutPrefix(line, "answer "); ok {
			var value, seconds float64
			if _, err := fmt.Sscan(rest, &value, &seconds); err != nil {
				return nil, fmt.Errorf("%q: %w", line, err)
			}
			answers = append(answers, answer{value, time.Duration(seconds * float64(time.Second))})
		}
	}
	return answers, nil
}

// An algorithm is one of TRILL's. Only the first lists explanations.
type algorithm string

const (
	trill   algorithm = "trill"
	tornado algorithm = "tornado"
)

var directive = regexp.MustCompile(`(?m)^:- *(use_module|trill|tornado).*$`)

// both writes a knowledge base that selects the algorithm, and returns the trials in
// which the shell and TRILL load that same file and answer the same questions.
func (b *bench) both(name string, a algorithm, source string, qs ...question) (ours, peer *trial, err error) {
	file := filepath.Join(b.scratch, name+"."+string(a)+".pl")
	header := ":- use_module(library(trill)).\n:- " + string(a) + ".\n"
	err = os.WriteFile(file, []byte(header+directive.ReplaceAllString(source, "")), 0o666)
	return ask(b.shell, []string{file}, qs...), ask(b.trill, []string{file}, qs...), err
}
