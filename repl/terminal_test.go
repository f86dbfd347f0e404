//go:build unix

package repl

import (
	"bytes"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/creack/pty"
)

// A terminal runs the shell as a process of its own, on a pseudo-terminal.
type terminal struct {
	t       *testing.T
	process *exec.Cmd
	keys    *os.File

	mu     sync.Mutex
	output []byte
	seen   int // of the output without its escapes
}

func shellCommand(state string, args ...string) *exec.Cmd {
	self, _ := os.Executable()
	c := exec.Command(self, args...)
	c.Env = append(os.Environ(), asShell+"=1", "XDG_STATE_HOME="+state, "TERM=xterm", "NO_COLOR=", "GORACE=halt_on_error=1")
	return c
}

func openTerminal(t *testing.T, state string, columns uint16, args ...string) *terminal {
	t.Helper()
	term := &terminal{t: t, process: shellCommand(state, args...)}
	var err error
	if term.keys, err = pty.StartWithSize(term.process, &pty.Winsize{Rows: 24, Cols: columns}); err != nil {
		t.Skip("no pseudo-terminal:", err)
	}
	t.Cleanup(term.kill)
	go func() {
		for chunk := make([]byte, 1<<16); ; {
			n, err := term.keys.Read(chunk)
			term.mu.Lock()
			term.output = append(term.output, chunk[:n]...)
			if term.mu.Unlock(); err != nil {
				return
			}
		}
	}()
	return term
}

// openPrompt starts the shell on the pets example, and waits for its prompt.
func openPrompt(t *testing.T, state string, args ...string) *terminal {
	t.Helper()
	term := openTerminal(t, state, 80, append(args, "../examples/pets.pl")...)
	term.expect("?- ")
	return term
}

func (term *terminal) kill() {
	term.process.Process.Kill()
	term.process.Wait()
	term.keys.Close()
}

func (term *terminal) raw() string {
	term.mu.Lock()
	defer term.mu.Unlock()
	return string(bytes.ReplaceAll(term.output, []byte("\r\n"), []byte("\n")))
}

// expect waits for each text in turn, and returns what came before the last.
func (term *terminal) expect(texts ...string) (before string) {
	term.t.Helper()
	for _, want := range texts {
		for deadline := time.Now().Add(30 * time.Second); ; time.Sleep(2 * time.Millisecond) {
			unseen := escapes.ReplaceAllString(term.raw(), "")[term.seen:]
			var found bool
			if before, _, found = strings.Cut(unseen, want); found {
				term.seen += len(before) + len(want)
				break
			}
			if time.Now().After(deadline) {
				term.t.Fatalf("waited for %q, and got %q", want, unseen)
			}
		}
	}
	return before
}

// press sends keys, and then waits for the texts.
func (term *terminal) press(keys string, texts ...string) string {
	term.t.Helper()
	if _, err := term.keys.WriteString(keys); err != nil {
		term.t.Fatal(err)
	}
	return term.expect(texts...)
}

func (term *terminal) expectExit(status int) {
	term.t.Helper()
	if term.process.Wait(); term.process.ProcessState.ExitCode() != status {
		term.t.Errorf("the shell ended with %v, want status %d", term.process.ProcessState, status)
	}
}
