package main

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A trial is a command and the answers that it must give.
type trial struct {
	command []string
	want    []float64
	read    func(stdout string) ([]answer, error)
}

type answer struct {
	value float64
	took  time.Duration // zero unless the program timed it
}

// An outcome holds the medians of a trial's runs.
type outcome struct {
	time, cpu time.Duration
	memory    int64  // the peak, in bytes; 0 where the system does not tell
	problem   string // empty if every answer of every run was right
}

func (o *outcome) timed() bool  { return o != nil && o.time > 0 }
func (o *outcome) solved() bool { return o != nil && o.problem == "" }

// enough is the time after which a trial is not run again.
const enough = 2 * time.Second

// repeat runs a trial, and logs its outcome under the given name.
func (b *bench) repeat(t *trial, c clock, limit time.Duration, name string) (*outcome, error) {
	if err := b.saveScript(name, t.command); err != nil {
		return nil, err
	}
	var runs []outcome
	problem := ""
	for start := time.Now(); len(runs) < b.runs && time.Since(start) < enough; {
		p, err := launch(t.command, limit)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		o, detail := t.judge(p, c)
		if problem == "" && o.problem != "" {
			fmt.Fprintf(b.log, "%s: %s: %.300s\n", name, o.problem, detail)
			problem = o.problem
		}
		if !o.timed() {
			return &o, nil
		}
		runs = append(runs, o)
	}
	o := &outcome{
		time:    median(runs, func(o outcome) time.Duration { return o.time }),
		cpu:     median(runs, func(o outcome) time.Duration { return o.cpu }),
		memory:  median(runs, func(o outcome) int64 { return o.memory }),
		problem: problem,
	}
	fmt.Fprintf(b.log, "%s: %s, %s of CPU in all, %s\n", name, duration(o.time), duration(o.cpu), bytesize(o.memory))
	return o, nil
}

// judge checks one run. The detail is for someone who looks into a problem.
func (t *trial) judge(p *process, c clock) (o outcome, detail string) {
	if p.StoppedAt > 0 {
		return outcome{problem: "over " + duration(p.StoppedAt)}, "stopped"
	}
	if p.Failure != "" {
		return outcome{problem: "error"}, p.Failure + ": " + strings.TrimSpace(p.Stderr)
	}
	answers, err := t.read(p.Stdout)
	if err != nil || len(answers) != len(t.want) {
		return outcome{problem: "error"}, fmt.Sprint(cmp.Or(err, fmt.Errorf("%d answers, not %d", len(answers), len(t.want))))
	}
	o = outcome{time: p.Wall, cpu: p.CPU, memory: p.Memory}
	wrong, total := 0, time.Duration(0)
	for i, a := range answers {
		total += a.took
		if !agrees(a.value, t.want[i]) {
			wrong++
			o.problem, detail = fmt.Sprint(wrong, " wrong"), fmt.Sprintf("answer %d is %v, not %v", i+1, a.value, t.want[i])
		}
	}
	switch c {
	case medianQuery:
		o.time = median(answers, func(a answer) time.Duration { return a.took })
	case meanQuery:
		o.time = total / time.Duration(len(answers))
	}
	o.time = max(o.time, 1) // a coarse clock may not have moved
	return o, detail
}

func agrees(got, want float64) bool { return math.Abs(got-want) <= 1e-9*math.Abs(want) }

func median[T any, N ~int64](items []T, of func(T) N) N {
	ns := make([]N, len(items))
	for i, item := range items {
		ns[i] = of(item)
	}
	slices.Sort(ns)
	return (ns[(len(ns)-1)/2] + ns[len(ns)/2]) / 2
}

// saveScript records a command, so that it can be run again under a profiler.
func (b *bench) saveScript(name string, command []string) error {
	script := "exec"
	for _, word := range command {
		script += " '" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	return os.WriteFile(filepath.Join(b.scratch, strings.ReplaceAll(name, "/", "_")+".sh"), []byte(script+"\n"), 0o666)
}
