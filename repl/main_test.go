package repl

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

// The tests that need a real process start this binary again, as the shell.
const asShell = "TORNADO_TEST_AS_SHELL"

func TestMain(m *testing.M) {
	if os.Getenv(asShell) != "" {
		os.Exit(Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
	}
	os.Exit(m.Run())
}

var times = regexp.MustCompile(`[\d.]+ m?s\n`)

func inFolder(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.WriteFile(filepath.FromSlash(name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func TestBatch(t *testing.T) {
	inFolder(t, map[string]string{
		"good.pl":  "0.4 :: classAssertion(cat, tom).\n0.5 :: subClassOf(cat, pet).\n",
		"bad.pl":   "a(1).\nb(1 2).\nc(]).\n",
		"query.pl": "?- member(X, [a,b]).\n:- write(silent), nl.\n",
	})
	for _, c := range []struct {
		name, args, stdin string // the arguments are parted by |
		stdout, stderr    string
		status            int
	}{
		{name: "a probability", args: "-e|prob_instanceOf(pet,tom,P)|good.pl", stdout: "P = 0.2.\n",
			stderr: "% loaded good.pl: 2 axioms, 2 uncertain, AL, T\n"},
		{name: "one axiom a line", args: "-q|good.pl|-e|instanceOf(pet,tom,E)",
			stdout: "E = [ classAssertion(cat,tom),\n      subClassOf(cat,pet) ].\n"},
		{name: "all answers", args: "--query|member(X,[1,2]), Y = f(X,Z,_)", stdout: "X = 1,\nY = f(1,Z,_G1) ;\nX = 2,\nY = f(2,Z,_G1).\n"},
		{name: "no false after the last answer", args: "-e|between(1,9,X), X < 3.", stdout: "X = 1 ;\nX = 2.\n"},
		{name: "output between answers", args: "-e|member(X,[1,2]), write(X), X < 2", stdout: "1\nX = 1 ;\n2\nfalse.\n"},
		{name: "values read back", args: "-e|X = (a:-b), Y = 'A', Z is 0.1+0.2, W = #", stdout: "X = (a:-b),\nY = 'A',\nZ = 0.3,\nW = # .\n"},
		{name: "in order", args: "-g|write(1)|-e|true|-g|write(3)", stdout: "1\ntrue.\n3"},
		{name: "a query fails", args: "-e|fail|-e|true", stdout: "false.\ntrue.\n", status: 1},
		{name: "a goal fails", args: "-g|fail", status: 1},
		{name: "a failed goal ends the run", args: "-g|fail|-g|write(no)", status: 1,
			stderr: "warning: -g fail did not succeed, so the goals after it were not run\n"},
		{name: "an error outranks a failure", args: "-e|X is 1/0|-e|fail", stdout: "false.\n", stderr: "error: is/2: division by zero\n", status: 2},
		{name: "an empty query", args: "-e| ", stderr: "<query>:1:2: syntax error: expected a term\n", status: 2},
		{name: "halt with a code", args: "-e|fail|-g|halt(7)|-e|true", stdout: "false.\n", status: 7},
		{name: "halt keeps the status", stdin: "fail.\nhalt.\ntrue.\n", stdout: "false.\n", status: 1},
		{name: "a file with errors", args: "bad.pl|-g|write(no)", status: 2,
			stderr: "bad.pl:2:5: syntax error: *\n   2 | b(1 2).\n     |     ^\n*bad.pl:3:3: syntax error: *"},
		{name: "nor is input read after one", args: "absent.pl", stdin: "true.", stderr: "*absent.pl*", status: 2},
		{name: "a query in a file", args: "-q|query.pl", stdout: "?- member(X, [a,b]).\nX = a ;\nX = b.\nsilent\n"},
		{name: "a pipe", stdin: "\uFEFFX = 1. Y =\r\n 2. % a. b.\r\n/* c.\n*/ Z = 'd.\ne'.\nW = 4", stdout: "X = 1.\nY = 2.\nZ = 'd.\\ne'.\nW = 4.\n"},
		{name: "a mistake in a pipe", stdin: "true.\n\nf(a,\n  b c).\ntrue.\n", stdout: "true.\ntrue.\n", stderr: "<stdin>:4:5: syntax error: *", status: 2},
		{name: "input after -i", args: "-i|-g|assertz(p(1))", stdin: "p(X).", stdout: "X = 1.\n"},
		{name: "no input without", args: "-g|true", stdin: "fail."},
		{name: "quiet keeps user_error", args: "-q|-e|class(a)|-g|format(user_error, hi, [])", stderr: "hi"},
		{name: "timeout", args: "--timeout|20ms", stdin: "repeat, fail.\ntrue.", stdout: "true.\n", stderr: "error: time limit of 20ms exceeded\n", status: 2},
		{name: "memory", args: "--max-memory|64MiB", stdin: "findall(X, between(1,inf,X), _).\ntrue.", stdout: "true.\n", stderr: "error: memory limit of 64 MiB*", status: 2},
		{name: "endless recursion", args: "-q", stdin: "p :- p.\np.\ntrue.", stdout: "true.\n", stderr: "error: endless recursion: p/0 *", status: 2},
		{name: "a misspelt flag", args: "--strikt", stderr: "error: unknown flag: --strikt; perhaps --strict\n", status: 2},
		{name: "a bad value", args: "--max-memory|4", stderr: `error: --max-memory "4": expected a size *`, status: 2},
		{name: "help", args: "--help", stdout: "Usage: *--max-memory SIZE*"},
		{name: "version", args: "--version", stdout: "tornado-repl *go1*"},

		{name: "JSON values", args: `--json|-e|X = [a, "s", 1.5, f(Y)], Z is 10**20, W is inf`, stdout: `{"type":"answer","query":"*",` +
			`"bindings":{"X":["a","s",1.5,{"functor":"f","args":[{"variable":"Y"}]}],"Z":100000000000000000000,"W":{"float":"+Inf"}},` +
			`"text":{"X":"[a,\"s\",1.5,f(Y)]","Z":"100000000000000000000","W":"1.0Inf"},"more":false}` + "\n"},
		{name: "JSON ends each query", args: "--json", stdin: "write(a) ; fail.\nfail.\nf(.\n", status: 2, stdout: "" +
			`{"type":"answer","query":"write(a) ; fail.","bindings":{},"text":{},"output":"a","more":true}` + "\n" +
			`{"type":"end","query":"write(a) ; fail.","more":false}` + "\n" +
			`{"type":"failure","query":"fail.","more":false}` + "\n" +
			`{"type":"error","query":"f(.","message":"syntax error: *","file":"<stdin>","line":3,"column":3,"more":false}` + "\n"},
		{name: "JSON of a goal", args: "--json|-g|write(a)|-g|throw(b)", status: 2,
			stdout: `{"type":"output","output":"a"}` + "\n" + `{"type":"error","message":"uncaught exception b","term":"b"}` + "\n"},
		{name: "JSON warnings and notes", args: "--json|good.pl|-g|add_axiom(classAssertion(complementOf(pet),tom))|-e|prob_instanceOf(cat,tom,P)",
			stdout: `{"type":"answer",*"warnings":[{"message":"inconsistent worlds *"}],"more":false}` + "\n", stderr: `{"type":"note","message":"loaded *`},
		{name: "JSON of a query within a query", args: "-q|--json|-e|consult('query.pl')",
			stdout: `*"X":"a"},"more":true}` + "\n*" + `"X":"b"},"more":true}` + "\n" + `{"type":"answer","query":"consult('query.pl')",*"output":"silent\n","more":false}` + "\n"},
		{name: "JSON of a bad flag", args: "--nope|--json", stdout: `{"type":"error","message":"unknown flag: --nope",*`, status: 2},
	} {
		t.Run(c.name, func(t *testing.T) {
			var stdout, stderr strings.Builder
			args := strings.FieldsFunc(c.args, func(r rune) bool { return r == '|' })
			status := Main(args, strings.NewReader(c.stdin), &stdout, &stderr)
			if status != c.status || !matches(c.stdout, stdout.String()) || !matches(c.stderr, times.ReplaceAllString(stderr.String(), "T\n")) {
				t.Errorf("status %d, want %d\nstdout %q\n  want %q\nstderr %q\n  want %q", status, c.status, &stdout, c.stdout, &stderr, c.stderr)
			}
			for line := range strings.Lines(stdout.String() + stderr.String()) {
				if strings.Contains(c.args, "--json") && !json.Valid([]byte(line)) {
					t.Errorf("not JSON: %s", line)
				}
			}
		})
	}
}

// matches compares text with a pattern in which * stands for anything.
func matches(pattern, text string) bool {
	return regexp.MustCompile(`(?s)^` + strings.ReplaceAll(regexp.QuoteMeta(pattern), `\*`, `.*`) + `$`).MatchString(text)
}

func TestConversation(t *testing.T) {
	stdin, questions := io.Pipe()
	replies, stdout := io.Pipe()
	status := make(chan int)
	go func() { status <- Main([]string{"--json"}, stdin, stdout, io.Discard) }()
	lines := bufio.NewReader(replies)
	hear := func(want string) {
		t.Helper()
		if line, err := lines.ReadString('\n'); !strings.Contains(line, want) {
			t.Fatalf("heard %q (%v), want %s", line, err, want)
		}
	}
	io.WriteString(questions, "X is 6*7.\n")
	hear(`"X":42`)
	// An answer comes while the search for the next goes on, and a reader that leaves ends that search.
	io.WriteString(questions, "X = 1 ; repeat, write(x), fail.\n")
	hear(`"X":1`)
	replies.Close()
	if got := <-status; got != 0 {
		t.Errorf("status %d after the reader left", got)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestLostOutputIsAnError(t *testing.T) {
	var stderr bytes.Buffer
	status := Main([]string{"-e", "between(1,inf,X)"}, nil, fullDisk{}, &stderr)
	if want := "error: cannot write the output: no space left\n"; status != 2 || stderr.String() != want {
		t.Errorf("status %d, stderr %q", status, &stderr)
	}
}

func TestSizesAndTimes(t *testing.T) {
	const refused = -1
	for text, want := range map[string]int64{
		"4GiB": 4 << 30, "512M": 512 << 20, "1.5 gb": 1.5e9, "1MB": 1e6, "2097152": 2 << 20, "0": 0,
		"4": refused, "-1GiB": refused, "4XB": refused, "4Gx": refused, "GiB": refused, "": refused, "1e30T": refused, "inf": refused,
	} {
		if got, err := parseSize(text); (err != nil) != (want == refused) || err == nil && got != want {
			t.Errorf("size %q is %d (%v), want %d", text, got, err, want)
		}
	}
	for text, want := range map[string]time.Duration{"30s": 30 * time.Second, "2": 2 * time.Second, "1m30s": 90 * time.Second, "-1s": refused, "soon": refused} {
		if got, err := parseTime(text); (err != nil) != (want == refused) || err == nil && got != want {
			t.Errorf("time %q is %v (%v), want %v", text, got, err, want)
		}
	}
}
