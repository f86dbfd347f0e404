package repl

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/spf13/pflag"

	"tornado/lang"
	"tornado/repl/internal/heap"
)

const command = "tornado-repl"

// options holds the command line.
type options struct {
	files     []string
	tasks     []task
	timeout   time.Duration
	maxMemory int64

	interactive, json, strict, quiet, noColor, version, help bool
}

// A task is the text of one -e or -g.
type task struct {
	text   string
	silent bool // -g
}

func (o *options) flags() *pflag.FlagSet {
	f := pflag.NewFlagSet(command, pflag.ContinueOnError)
	f.SortFlags = false
	f.SetOutput(io.Discard)
	addTask := func(silent bool) func(string) error {
		return func(text string) error {
			o.tasks = append(o.tasks, task{text, silent})
			return nil
		}
	}
	f.FuncP("query", "e", "print all the answers of `QUERY`, then exit", addTask(false))
	f.FuncP("goal", "g", "run `GOAL` once, printing no answer, then exit", addTask(true))
	f.BoolVarP(&o.interactive, "interactive", "i", false, "go on to the prompt after -e and -g")
	f.BoolVar(&o.json, "json", false, "print answers and errors as JSON, one a line")
	f.Func("timeout", "stop each query after `TIME`, such as 30s or 5m", func(text string) (err error) {
		o.timeout, err = parseTime(text)
		return err
	})
	f.Func("max-memory", "stop a query at `SIZE`, such as 512MiB or 4GiB", func(text string) (err error) {
		o.maxMemory, err = parseSize(text)
		return err
	})
	f.BoolVar(&o.strict, "strict", false, "make a skipped axiom or missing import an error")
	f.BoolVarP(&o.quiet, "quiet", "q", false, "print no banner, notes or progress")
	f.BoolVar(&o.noColor, "no-color", false, "use no colour (so does setting NO_COLOR)")
	f.BoolVar(&o.version, "version", false, "print the version and exit")
	f.BoolVarP(&o.help, "help", "h", false, "print this text and exit")
	return f
}

func parseFlags(args []string) (options, error) {
	o := options{maxMemory: heap.DefaultLimit()}
	f := o.flags()
	err := f.Parse(args)
	if o.files = f.Args(); err == nil {
		return o, nil
	}
	o.json = slices.Contains(args, "--json")
	d := lang.Diagnostic{Message: err.Error(), Hint: command + " --help lists the flags"}
	if bad, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		d = lang.Diagnostic{Message: fmt.Sprintf("--%s %q: %v", bad.GetFlag().Name, bad.GetValue(), bad.Unwrap())}
	} else if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		var names []string
		f.VisitAll(func(flag *pflag.Flag) { names = append(names, "--"+flag.Name) })
		if near := lang.Suggest("--"+unknown.GetSpecifiedName(), slices.Values(names)); near != nil {
			d.Hint = lang.Perhaps(near)
		}
	}
	return o, d
}

func usage() string {
	return `Usage: ` + command + ` [flags] [FILE...]

A probabilistic reasoner for OWL 2. It loads the files, in Prolog or any OWL
syntax, and answers queries from -e, from standard input, or at a prompt.

` + new(options).flags().FlagUsages() + `
-e and -g may be repeated, and run in order. The exit status is 0 if every goal
succeeded, 1 if one failed, and 2 after an error.

Examples:
  ` + command + ` pets.pl -e 'prob_instanceOf(natureLover,kevin,P)'
  ` + command + ` -e 'help'
  ` + command + ` -i -e 'tutorial'
`
}

// parseTime also takes a bare number, as seconds.
func parseTime(text string) (time.Duration, error) {
	d, err := time.ParseDuration(text)
	if err != nil {
		d, err = time.ParseDuration(text + "s")
	}
	if err != nil || d < 0 {
		return 0, errors.New("expected a time such as 500ms, 30s or 5m, or 0 for no limit")
	}
	return d, nil
}

// parseSize reads kB, MB, GB and TB as powers of 1000, and K, KiB and their kin as powers of 1024.
func parseSize(text string) (int64, error) {
	digits := strings.TrimRightFunc(text, unicode.IsLetter)
	size, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if unit := strings.ToLower(text[len(digits):]); unit != "" && unit != "b" {
		power := strings.IndexByte("kmgt", unit[0]) + 1
		base := map[string]float64{"": 1024, "i": 1024, "ib": 1024, "b": 1000}[unit[1:]]
		if size *= math.Pow(base, float64(power)); power == 0 || base == 0 {
			size = -1
		}
	}
	const least = 1 << 20 // anything less is a forgotten unit
	if err != nil || size != 0 && size < least*0.95 || size >= math.MaxInt64 {
		return 0, errors.New("expected a size such as 512MiB or 4GiB, or 0 for no limit")
	}
	return int64(size), nil
}
