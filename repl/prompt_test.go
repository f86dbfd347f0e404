//go:build unix

package repl

import (
	"bufio"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tornado/lang"
)

const (
	up, left, home, end, del   = "\x1b[A", "\x1b[D", "\x1b[1~", "\x1b[F", "\x1b[3~"
	ctrlC, ctrlD, ctrlR, ctrlU = "\x03", "\x04", "\x12", "\x15"
	backspace, ctrlSpace       = "\x7f", "\x00"
)

func TestEditing(t *testing.T) {
	t.Parallel()
	term := openPrompt(t, t.TempDir())
	term.press(del+ctrlSpace+ctrlR+ctrlC+"junk"+ctrlU+"_ is 2*4"+backspace+"3"+left+"1"+home+del+"X"+end+".\r", "X = 26.\n\n?- ")
	term.press("\x1bY = f(\r", "|  ")
	term.press("\r", "a full stop ends this entry", "|  ")
	term.press("'a\r", "|' ")
	term.press("b').\r", `Y = f('a\nb').`)
	term.press("f(a b).\r", "<prompt>:1:5: syntax error", "   1 | f(a b).\n     |     ^\n", "?- ")
	term.press("f(\r", "|  ")
	term.press(ctrlD, "dropped", "?- ")
	term.press(ctrlD)
	term.expectExit(0)
}

func TestFurtherAnswers(t *testing.T) {
	t.Parallel()
	term := openPrompt(t, t.TempDir())
	term.press("member(X,[a,b,c]).\r", "X = a", "; for the next answer") // after a while
	term.press(";", " ;\nX = b")
	term.press("\r", ".\n\n?- ")
	term.press("between(1,3,X).\r", "X = 1")
	term.press("*", " ;\nX = 2 ;\nX = 3.\n")
	term.press("between(1,3,X), X < 2.\r", "\nX = 1")
	term.press(" ", " ;\nfalse.\n")
	term.press("between(1,3,X).\r", "X = 1")
	term.press(ctrlC, ".\n\n?- ")
	term.press("between(1,3,X).\rY is 1+1.\r", "X = 1.\n", "Y = 2.") // the Y is not lost
	term.press("halt(3).\r")
	term.expectExit(3)
}

func TestControlCKeepsTheKnowledgeBase(t *testing.T) {
	t.Parallel()
	term := openPrompt(t, t.TempDir())
	term.press("0.5 :: classAssertion(cat, felix).\r", "% added with probability 0.5\n?- ")
	term.press("repeat, fail.\r", "% reasoning, 1 s")
	term.press(ctrlC, "interrupted", "?- ")
	term.press("repeat, fail.\r"+ctrlC, "interrupted", "?- ")
	term.press("never(", "never(")
	term.press(ctrlC, "^C\n", "?- ")
	term.press("prob_instanceOf(pet, felix, P).\r", "P = 0.3.")
}

func TestCompletion(t *testing.T) {
	t.Parallel()
	term := openPrompt(t, t.TempDir())
	term.press("classAssertion('Big cat', tom).\r", "added", "?- ")
	term.press("prob_inst\t(nat\t,ke\t,P).\r", "P = 0.348.")
	term.press("instanceOf(Bi\t", "instanceOf('Big cat'")
	if listed := term.press(",\t", "tom\n"); !strings.Contains(listed, "fluffy") || strings.Contains(listed, "natureLover") {
		t.Errorf("the individuals are listed as %q", listed)
	}
	term.press("t\t).\r", "true.")
	term.press("consult('../examples/pen\t", "penguin.pl'")
}

func TestPasting(t *testing.T) {
	t.Parallel()
	var file strings.Builder
	file.WriteString("% A file.\r\n:- use_module(library(trill)).\n\nsubClassOf(lion,\n\tcat).\t% tabs\nbig(X) :-\n\tinstanceOf(lion, X).\n")
	for i := range 300 {
		fmt.Fprintf(&file, "0.5 :: classAssertion(lion, leo%d).\n", i)
	}
	fmt.Fprintf(&file, "long('%s') :- true.\n", strings.Repeat("x", 20_000))
	const query = "big(leo299), long(_A), atom_length(_A, N), prob_instanceOf(pet, leo7, P)"
	for name, keys := range map[string]string{
		"bracketed": pasteStart + file.String() + query + pasteEnd,
		"plain":     strings.ReplaceAll(file.String(), "\n", "\r") + query,
	} {
		t.Run(name, func(t *testing.T) {
			term := openPrompt(t, t.TempDir())
			if shown := term.press(keys+".\r", "N = 20000,\nP = 0.3"); strings.Contains(shown, "error") || strings.Count(shown, "leo150") != 1 {
				t.Errorf("the paste was shown as %q", shown)
			}
		})
	}
}

func TestPastedFacts(t *testing.T) {
	t.Parallel()
	term := openPrompt(t, t.TempDir())
	term.press(pasteStart+"age(tom, 3).\nage(fluffy, 5).\nage(C, N).\nsubclassOf(a, b).\nmembr(X, [a]).\n"+pasteEnd,
		"added as a Prolog fact", "added as a Prolog fact", "N = 3 ;", "N = 5.", "error", "subClassOf", "error", "member/2", "?- ")
	term.press(pasteStart+"age(tom, 4).\nage(tom, 3).\n"+pasteEnd, "false.", "true.", "?- ")
	term.press(pasteStart+"weight(tom, 4).\n"+pasteEnd, "unknown predicate weight/2")
}

func TestHistory(t *testing.T) {
	t.Parallel()
	state := t.TempDir()
	term := openPrompt(t, state)
	term.press("X is 6 * % times\r  7.\r", "X = 42.")
	term.press("atom_length(needle, N).\r", "N = 6.")
	term.press(up+up+"\r", "X = 42.", "?- ")
	term.kill()

	term = openPrompt(t, state)
	term.press(ctrlR+"NEED\r", "N = 6.")
	term.press(up+up+"\r", "X = 42.", "?- ")
	data, _ := os.ReadFile(filepath.Join(state, "tornado", "history"))
	if want := "% tornado-repl history, format 1\nX is 6 * 7.\natom_length(needle, N).\n"; !strings.HasPrefix(string(data), want) {
		t.Errorf("the history is %q", data)
	}
}

func TestHistoryOfALaterReleaseIsLeftAlone(t *testing.T) {
	const text = "% tornado-repl history, format 2\n?\n"
	path := filepath.Join(t.TempDir(), "history")
	os.WriteFile(path, []byte(text), 0o600)
	var h history
	_, err := h.open(path)
	h.add("true.")
	if data, _ := os.ReadFile(path); err == nil || string(data) != text {
		t.Errorf("error %v, and the file is now %q", err, data)
	}
}

func TestUnsavedAxiomsAreRecovered(t *testing.T) {
	t.Parallel()
	for name, leave := range map[string]func(*terminal){
		"after leaving": func(term *terminal) {
			term.press(ctrlD, "1 typed axiom was not saved", "consult('")
			term.expectExit(0)
		},
		"after a kill": func(term *terminal) {
			term.press("writeln(busy), repeat, fail.\r", "busy\n")
			term.kill()
		},
	} {
		t.Run(name, func(t *testing.T) {
			state := t.TempDir()
			term := openPrompt(t, state)
			term.press("0.5 :: classAssertion(cat, felix).\r", "added", "?- ")
			if shown := openPrompt(t, state).raw(); strings.Contains(shown, "not saved") {
				t.Errorf("the axioms of a running shell were offered: %q", shown)
			}
			leave(term)

			term = openTerminal(t, state, 80, "../examples/pets.pl")
			term.expect("were not saved", "?- ")
			term.press(up+"\r", "true.")
			term.press("prob_instanceOf(pet, felix, P).\r", "P = 0.3.")
			if shown := openPrompt(t, state).raw(); strings.Contains(shown, "not saved") {
				t.Errorf("they were offered twice: %q", shown)
			}
		})
	}
}

func TestSavedAxiomsLeaveNothingBehind(t *testing.T) {
	t.Parallel()
	state := t.TempDir()
	term := openPrompt(t, state)
	term.press("class(dog).\r", "added", "?- ")
	term.press("save_kb("+lang.Quote(filepath.Join(state, "kb.pl"))+").\r", "true.")
	term.press("exit\r")
	term.expectExit(0)
	if left, _ := filepath.Glob(filepath.Join(state, "tornado", "unsaved", "*")); left != nil {
		t.Errorf("left %v", left)
	}
}

func TestColour(t *testing.T) {
	t.Parallel()
	term := openPrompt(t, t.TempDir())
	term.press("f(X, 1", "f(X, 1")
	if want := "\x1b[36mf\x1b[0m(\x1b[33mX\x1b[0m, \x1b[35m1"; !strings.Contains(term.raw(), want) {
		t.Errorf("typing shows %q", term.raw())
	}
	term = openPrompt(t, t.TempDir(), "--no-color")
	term.press("X = f(1). g(.\r", "syntax error")
	for _, escape := range escapes.FindAllString(term.raw(), -1) {
		if strings.HasSuffix(escape, "m") {
			t.Fatalf("--no-color shows %q", term.raw())
		}
	}
}

func TestAnswersFitTheTerminal(t *testing.T) {
	t.Parallel()
	for columns, lines := range map[uint16]int{40: 6, 200: 1} {
		term := openTerminal(t, t.TempDir(), columns, "-e", "numlist(1,60,L)")
		shown := strings.Split(term.expect(".\n"), "\n")
		for _, line := range shown {
			if len(line) >= int(columns) || len(shown) != lines {
				t.Fatalf("at %d columns: %q", columns, shown)
			}
		}
	}
}

func TestClosedPipeAndInterruptEndABatch(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ goal, want string }{{"between(1,inf,X)", ""}, {"writeln(busy), repeat, fail", "error: interrupted\n"}} {
		var stderr strings.Builder
		shell := shellCommand(t.TempDir(), "-e", c.goal)
		shell.Stderr = &stderr
		stdout, _ := shell.StdoutPipe()
		if err := shell.Start(); err != nil {
			t.Fatal(err)
		}
		if bufio.NewReader(stdout).ReadString('\n'); c.want == "" {
			stdout.Close()
		} else {
			shell.Process.Signal(os.Interrupt)
		}
		if shell.Wait(); stderr.String() != c.want {
			t.Errorf("%s: stderr is %q", c.goal, &stderr)
		}
	}
}
