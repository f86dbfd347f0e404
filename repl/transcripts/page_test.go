// Package transcripts replays what the manual, the examples and testdata show against the real shell.
//
// A page is Markdown, and the word on a fence says what its block is:
//
//	prolog          entries after "?- ", each followed by its output; one shell serves the page
//	console         commands after "$ ", each followed by its output
//	sh              commands that must succeed
//	ANY file=NAME   a file that the page needs
//	go, json, text  not run
//
// A comment "Each example starts from ARGS" gives each later prolog block a shell of its own, started
// with those arguments. Output is standard output and standard error together. Times are not compared, and
// a line of three dots stands for any lines. To write the present output into the pages:
//
//	go test ./repl/transcripts -update
package transcripts

import (
	"flag"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "write the present output into the pages")

// A page is a file with blocks to run.
type page struct {
	path   string
	lines  []string
	blocks []*block
}

type block struct {
	language string
	file     string   // to write the block to
	shell    []string // the arguments of a shell of its own, or nil
	from, to int      // its lines in the page
	indent   string
	steps    []*step
}

// A step is something typed, and what it prints.
type step struct {
	input    string
	line     int // of the input, from 1
	from, to int // the lines of the output
	want     []string
	got      []string
	ran      bool
}

var freshShell = regexp.MustCompile(`^<!-- Each example starts from (.*) -->$`)

func readLines(t *testing.T, path string) *page {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return &page{path: path, lines: strings.Split(strings.ReplaceAll(string(text), "\r\n", "\n"), "\n")}
}

func readPage(t *testing.T, path string) *page {
	p := readLines(t, path)
	var open *block
	var shell []string
	for i, line := range p.lines {
		indent, info, isFence := strings.Cut(line, "```")
		if m := freshShell.FindStringSubmatch(line); m != nil {
			shell = strings.Fields(m[1])
		}
		switch {
		case !isFence || strings.TrimSpace(indent) != "":
		case open != nil:
			open.to = i
			p.add(t, open)
			open = nil
		default:
			language, attribute, _ := strings.Cut(info, " ")
			_, file, _ := strings.Cut(attribute, "file=")
			open = &block{language: language, file: file, shell: shell, from: i + 1, indent: indent}
		}
	}
	if open != nil {
		t.Fatalf("%s:%d: this block is not closed", path, open.from)
	}
	return p
}

// readExample finds the indented transcripts in the comment that opens an example.
func readExample(t *testing.T, path string) *page {
	const indent = "    "
	p := readLines(t, path)
	for i := 0; i < slices.Index(p.lines, "*/"); i++ {
		if strings.HasPrefix(p.lines[i], indent+"?- ") {
			b := &block{language: "prolog", from: i, indent: indent}
			for p.lines[i] == "" || strings.HasPrefix(p.lines[i], indent) {
				i++
			}
			b.to = i
			p.add(t, b)
		}
	}
	return p
}

func (p *page) line(b *block, i int) string { return strings.TrimPrefix(p.lines[i], b.indent) }

// add cuts a block into steps.
func (p *page) add(t *testing.T, b *block) {
	p.blocks = append(p.blocks, b)
	prompt, runs := map[string]string{"prolog": "?- ", "console": "$ ", "sh": ""}[b.language]
	if b.file != "" || slices.Contains([]string{"go", "json", "text"}, b.language) {
		return
	}
	if !runs {
		t.Errorf("%s:%d: a block must be marked prolog, console, sh, go, json or text, or name a file", p.path, b.from)
		return
	}
	unfinished := func(input string) bool {
		if b.language == "prolog" {
			return !strings.HasSuffix(input, ".")
		}
		return strings.HasSuffix(input, `\`) || strings.HasSuffix(input, "|")
	}
	for i := b.from; i < b.to; {
		input, ok := strings.CutPrefix(p.line(b, i), prompt)
		if !ok {
			t.Errorf("%s:%d: expected %q", p.path, i+1, prompt)
			return
		}
		s := &step{input: input, line: i + 1}
		for i++; i < b.to && unfinished(s.input); i++ {
			s.input += "\n" + p.line(b, i)
		}
		for s.from = i; i < b.to && !strings.HasPrefix(p.line(b, i), prompt); i++ {
			s.want = append(s.want, p.line(b, i))
		}
		s.want = trim(s.want)
		s.to = s.from + len(s.want)
		b.steps = append(b.steps, s)
	}
}

// trim drops the blank lines at the end, and the spaces at the end of each line.
func trim(lines []string) []string {
	for i := range lines {
		lines[i] = strings.TrimRight(lines[i], " \r")
	}
	for len(lines) > 0 && lines[len(lines)-1] == "" {
		lines = lines[:len(lines)-1]
	}
	return lines
}

func (s *step) record(output string) { s.got, s.ran = trim(strings.Split(output, "\n")), true }

var duration = regexp.MustCompile(`\b[0-9.]+ (ms|s|seconds|CPU)\b`)

func matches(want, got []string) bool {
	switch {
	case len(want) == 0:
		return len(got) == 0
	case strings.TrimSpace(want[0]) == "...":
		return matches(want[1:], got) || len(got) > 0 && matches(want, got[1:])
	}
	return len(got) > 0 && duration.ReplaceAllString(want[0], "TIME") == duration.ReplaceAllString(got[0], "TIME") && matches(want[1:], got[1:])
}

// compare reports each step whose output differs or, with -update, rewrites it.
func (p *page) compare(t *testing.T) {
	changed := false
	for _, b := range slices.Backward(p.blocks) {
		for _, s := range slices.Backward(b.steps) {
			if !s.ran || matches(s.want, s.got) {
				continue
			}
			if !*update {
				t.Errorf("%s:%d: %s\nprinted:\n%s\nbut the page has:\n%s", p.path, s.line, s.input, strings.Join(s.got, "\n"), strings.Join(s.want, "\n"))
				continue
			}
			for i := range s.got {
				s.got[i] = b.indent + s.got[i]
			}
			p.lines, changed = slices.Replace(p.lines, s.from, s.to, trim(s.got)...), true
		}
	}
	if changed {
		if err := os.WriteFile(p.path, []byte(strings.Join(p.lines, "\n")), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func TestMatches(t *testing.T) {
	for _, c := range []struct {
		want, got string
		same      bool
	}{
		{"a|b", "a|b", true},
		{"a|b", "a", false},
		{"a", "a|b", false},
		{"a|...|d", "a|b|c|d", true},
		{"a|...|d", "a|b|c", false},
		{"took 3 ms", "took 1.2 s", true},
		{"P = 0.3", "P = 0.4", false},
	} {
		if same := matches(strings.Split(c.want, "|"), strings.Split(c.got, "|")); same != c.same {
			t.Errorf("matches(%q, %q) = %v", c.want, c.got, same)
		}
	}
}
