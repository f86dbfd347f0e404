package transcripts

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"tornado/repl"
)

var (
	root string // of the module
	bin  string // where the command is installed
)

func TestMain(m *testing.M) {
	var err error
	if root, err = filepath.Abs("../.."); err == nil {
		bin, err = os.MkdirTemp("", "tornado-bin")
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(bin)
	m.Run()
}

func TestDocs(t *testing.T) {
	replayAll(t, readPage, nil, "*.md", "docs/*.md")
}

func TestTranscripts(t *testing.T) {
	replayAll(t, readPage, nil, "repl/transcripts/testdata/*.md")
}

func TestExamples(t *testing.T) {
	replayAll(t, func(t *testing.T, path string) *page {
		p := readExample(t, path)
		if len(p.blocks) == 0 {
			t.Errorf("%s does not open with a transcript", path)
		}
		return p
	}, func(name string) []string { return []string{"examples/" + name} }, "examples/*.pl")
}

func replayAll(t *testing.T, read func(*testing.T, string) *page, args func(name string) []string, patterns ...string) {
	var paths []string
	for _, pattern := range patterns {
		found, _ := filepath.Glob(filepath.Join(root, pattern))
		paths = append(paths, found...)
	}
	if len(paths) == 0 {
		t.Fatalf("no file matches %v", patterns)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			p := read(t, path)
			var start []string
			if args != nil {
				start = args(filepath.Base(path))
			}
			p.replay(t, start)
			p.compare(t)
		})
	}
}

// enterScratch moves to an empty folder with a copy of the examples, and keeps the shell's state there.
func enterScratch(t *testing.T) {
	folder := t.TempDir()
	t.Chdir(folder)
	t.Setenv("XDG_STATE_HOME", filepath.Join(folder, ".state"))
	if err := os.CopyFS("examples", os.DirFS(filepath.Join(root, "examples"))); err != nil {
		t.Fatal(err)
	}
}

// replay writes the files of a page, types its entries into a shell, and then runs its commands.
func (p *page) replay(t *testing.T, args []string) {
	enterScratch(t)
	for _, b := range p.blocks {
		if b.file != "" {
			p.writeFile(t, b)
		}
	}
	var shared []*step
	for _, b := range p.blocks {
		if b.language == "prolog" && b.shell == nil {
			shared = append(shared, b.steps...)
		} else if b.language == "prolog" {
			p.converse(t, b.shell, b.steps)
		}
	}
	p.converse(t, args, shared)
	for _, b := range p.blocks {
		for _, s := range b.steps {
			if b.language != "prolog" {
				p.command(t, s, b.language == "console")
			}
		}
	}
}

func (p *page) writeFile(t *testing.T, b *block) {
	var text strings.Builder
	for i := b.from; i < b.to; i++ {
		text.WriteString(p.line(b, i) + "\n")
	}
	err := os.MkdirAll(filepath.Dir(b.file), 0o777)
	if err == nil {
		err = os.WriteFile(b.file, []byte(text.String()), 0o666)
	}
	if err != nil {
		t.Fatal(err)
	}
}

// shell runs the command on some input, and returns all that it prints.
func shell(input string, args ...string) string {
	var output bytes.Buffer
	repl.Main(args, strings.NewReader(input), &output, &output)
	return output.String()
}

// converse pipes the steps into one shell. A directive before each prints a mark, to tell their outputs apart.
func (p *page) converse(t *testing.T, args []string, steps []*step) {
	const mark = "<next entry>"
	if len(steps) == 0 {
		return
	}
	var input strings.Builder
	for _, s := range steps {
		fmt.Fprintf(&input, ":- writeln('%s').\n%s\n", mark, s.input)
	}
	outputs := strings.Split(shell(input.String(), args...), mark+"\n")
	for i, s := range steps {
		if i+1 == len(outputs) {
			t.Errorf("%s:%d: the shell did not get this far; it last printed:\n%s", p.path, s.line, outputs[i])
			return
		}
		s.record(outputs[i+1])
	}
}

// install is the first run of the README's go install, and gives the later commands their binary.
var install = sync.OnceValue(func() error {
	command := exec.Command("go", "install", "./cmd/tornado-repl")
	command.Dir, command.Env = root, append(os.Environ(), "GOBIN="+bin)
	if output, err := command.CombinedOutput(); err != nil {
		return fmt.Errorf("go install: %w\n%s", err, output)
	}
	return nil
})

var (
	goRun      = regexp.MustCompile(`go run \./cmd/tornado-repl( |$)`)
	inCheckout = regexp.MustCompile(`^(\w+=\S* )*(go |(\./)?\.ci/)`)
	ownPath    = regexp.MustCompile(`(?:^| )((?:\./|\.ci/)[\w./-]*)`)
	optional   = regexp.MustCompile(`(?:^|\| *)(parallel|dot|jq|python3) `)
)

// command runs a line through sh. One that builds or tests the checkout would take minutes, or run this
// very test, so only the paths that it names are checked.
func (p *page) command(t *testing.T, s *step, compared bool) {
	line := goRun.ReplaceAllString(s.input, "tornado-repl ")
	if inCheckout.MatchString(line) {
		for _, m := range ownPath.FindAllStringSubmatch(line, -1) {
			if _, err := os.Stat(filepath.Join(root, strings.TrimSuffix(m[1], "..."))); err != nil {
				t.Errorf("%s:%d: %v", p.path, s.line, err)
			}
		}
		return
	}
	needed := []string{"sh"}
	for _, m := range optional.FindAllStringSubmatch(line, -1) {
		needed = append(needed, m[1])
	}
	for _, program := range needed {
		if _, err := exec.LookPath(program); err != nil {
			t.Logf("%s:%d: skipped, since %s is not installed", p.path, s.line, program)
			return
		}
	}
	if err := install(); err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), "sh", "-c", line)
	command.Env = append(os.Environ(), "PATH="+bin+string(filepath.ListSeparator)+os.Getenv("PATH"))
	output, err := command.CombinedOutput()
	if compared {
		s.record(string(output))
	} else if err != nil {
		t.Errorf("%s:%d: %s: %v\n%s", p.path, s.line, s.input, err, output)
	}
}
