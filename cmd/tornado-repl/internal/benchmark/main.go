// Benchmark times the shell, and any peer that is installed, on the same inputs. It
// checks every answer and prints Markdown tables. See docs/performance.md.
//
// # Vocabulary
//
// A table has rows, and a row has a trial for each side: ours, and perhaps the
// peer's. A trial is a command with the answers that it must give. Repeating it
// gives an outcome. The rows of a series are one kind of input at growing sizes.
//
// # Map
//
//	main.go      flags, and the run as a whole
//	table.go     tables, rows and targets
//	trial.go     running a trial and checking its answers
//	process.go   measuring one process
//	goal.go      trials for programs with the shell's command line
//	generate.go  knowledge bases whose answers are known by construction
//	scale.go     the tables of growing inputs
//	paper.go     the six tests of the TORNADO paper
//	real.go      published knowledge bases
//	konclude.go  comparisons with Konclude
//	report.go    Markdown, and refreshing the page
//	plot.go      time against size
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"github.com/spf13/pflag"
)

// A bench holds the settings of one run.
type bench struct {
	data     string // the folder of real inputs, or empty
	scratch  string // the folder of generated ones
	shell    string
	trill    string // empty if absent, as is konclude
	konclude string
	seed     uint64
	runs     int

	timeout, peerTimeout time.Duration

	log io.Writer
}

const usage = `usage: benchmark [flags] [DATA]

DATA holds cases/trill-benchmark, cases/real and data/ontologies.
Without it, only the generated inputs run.

`

func main() {
	serveMeasurement()
	if err := run(os.Args[1:], os.Stdout, os.Stderr); err != nil && !errors.Is(err, pflag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "benchmark:", err)
		os.Exit(1)
	}
}

func run(args []string, out, log io.Writer) error {
	b := &bench{log: log}
	installed, _ := exec.LookPath("Konclude")
	flags := pflag.NewFlagSet("benchmark", pflag.ContinueOnError)
	flags.Usage = func() { fmt.Fprint(log, usage, flags.FlagUsages()) }
	flags.StringVar(&b.shell, "shell", "", "the `program` to measure (default: build it from this checkout)")
	flags.StringVar(&b.trill, "trill", "", "a `program` that runs TRILL as PROGRAM -g GOAL FILE")
	flags.StringVar(&b.konclude, "konclude", installed, "the Konclude `program`; empty for none")
	flags.StringVar(&b.scratch, "keep", "", "keep the inputs, and a script for each command, in this `folder`")
	flags.Uint64Var(&b.seed, "seed", 1, "for generated probabilities and the order of axioms")
	flags.IntVar(&b.runs, "runs", 7, "the most runs of each command")
	flags.DurationVar(&b.timeout, "timeout", 20*time.Second, "for one run of the shell")
	flags.DurationVar(&b.peerTimeout, "peer-timeout", 10*time.Second, "for one run of a peer")
	only := flags.String("only", "", "run the rows whose table/row name matches this `regexp`")
	list := flags.Bool("list", false, "print the names of the rows instead")
	page := flags.String("page", "", "refresh the tables in this Markdown `file`, and the plot beside it")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if flags.NArg() > 1 || b.runs < 1 {
		return errors.New("give at most one folder and at least one run; see --help")
	}
	b.data = flags.Arg(0)
	tables, err := b.choose(*only)
	if err != nil {
		return err
	}
	if *list {
		for _, t := range tables {
			for _, r := range t.rows {
				fmt.Fprintln(out, t.path(r))
			}
		}
		return nil
	}
	if b.scratch == "" {
		if b.scratch, err = os.MkdirTemp("", "tornado-benchmark"); err != nil {
			return err
		}
		defer os.RemoveAll(b.scratch)
	}
	if err := b.prepare(); err != nil {
		return err
	}
	return b.report(tables, out, *page)
}

// choose returns the tables, cut down to the rows that match only.
func (b *bench) choose(only string) (chosen []*table, err error) {
	wanted, err := regexp.Compile(only)
	if err != nil {
		return nil, err
	}
	for _, t := range slices.Concat(b.realTables(), b.koncludeTables(), b.scaleTables(), b.paperTables()) {
		all := len(t.rows)
		t.rows = slices.DeleteFunc(t.rows, func(r *row) bool { return !wanted.MatchString(t.path(r)) })
		if t.partial = len(t.rows) < all; len(t.rows) > 0 && (b.data != "" || t.generated) {
			chosen = append(chosen, t)
		}
	}
	if len(chosen) == 0 {
		return nil, fmt.Errorf("no row matches %q; see --list, and give DATA for the real inputs", only)
	}
	return chosen, nil
}

// prepare makes the scratch folder, and builds the shell unless one was given.
func (b *bench) prepare() error {
	if err := os.MkdirAll(b.scratch, 0o777); err != nil || b.shell != "" {
		return err
	}
	b.shell = filepath.Join(b.scratch, "tornado-repl.exe") // Windows needs the extension
	build := exec.Command("go", "build", "-o", b.shell, "tornado/cmd/tornado-repl")
	build.Env = append(os.Environ(), "CGO_ENABLED=0") // as it is released
	if said, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("building the shell: %w\n%s", err, said)
	}
	return nil
}

// report measures and prints the tables. It is an error if the shell fails on a row.
func (b *bench) report(tables []*table, out io.Writer, page string) error {
	failures, conditions := 0, b.conditions()
	fmt.Fprintln(out, conditions)
	for _, t := range tables {
		if err := b.measure(t); err != nil {
			return err
		}
		fmt.Fprintf(out, "\n### %s\n\n%s", t.name, t.markdown())
		for _, r := range t.rows {
			if r.ours.problem != "" {
				failures++
			}
		}
	}
	if page != "" {
		if err := refresh(page, conditions, tables); err != nil {
			return err
		}
	}
	if failures > 0 {
		return fmt.Errorf("the shell gave a wrong answer, or none, in %d rows", failures)
	}
	return nil
}
