package repl

import (
	"context"
	"io"
	"os"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/chzyer/readline"

	"tornado/lang"
)

// An editor reads lines from the terminal with readline.
type editor struct {
	*keyboard
	screen   stream
	terminal *os.File
	cooked   *readline.State
	readline *readline.Instance
	complete func(before string) (start int, words []string)

	// Readline calls back from a goroutine of its own.
	mu     sync.Mutex
	prompt string
	before string // the earlier lines of the entry
	opener string // what they leave open
	empty  bool   // the line is
}

func newEditor(terminal *os.File, screen stream, interrupt func() bool) (*editor, error) {
	e := &editor{screen: screen, terminal: terminal}
	e.keyboard = newKeyboard(controls{interrupt, e.suspend, func() { e.abort(syscall.SIGQUIT) }})
	if err := e.takeTerminal(); err != nil {
		return nil, err
	}
	stayRaw := func() error { return nil }
	var err error
	e.readline, err = readline.NewEx(&readline.Config{
		Stdin: e.keyboard, Stdout: screen, Stderr: screen, ForceUseInteractive: true, FuncGetWidth: screen.width,
		FuncMakeRaw: stayRaw, FuncExitRaw: stayRaw, EOFPrompt: "\n",
		HistoryLimit: historyLength, DisableAutoSaveHistory: true, HistorySearchFold: true,
		Painter: e, Listener: e, AutoComplete: e, FuncFilterInputRune: e.filter,
	})
	if err != nil {
		e.releaseTerminal()
		return nil, err
	}
	e.remember("") // searching a history without entries would crash readline
	var keys io.Reader = terminal
	if terminal == os.Stdin {
		keys = readline.Stdin // on Windows, this spells keys as other systems do
	}
	go e.listen(keys)
	return e, nil
}

func (e *editor) takeTerminal() error {
	state, err := readline.MakeRaw(int(e.terminal.Fd()))
	if e.cooked == nil {
		e.cooked = state
	}
	if err == nil {
		e.send(bracketedPasteOn)
	}
	return err
}

func (e *editor) releaseTerminal() {
	e.send(bracketedPasteOff)
	readline.Restore(int(e.terminal.Fd()), e.cooked) // if this fails, the terminal is gone
}

func (e *editor) send(control string) {
	if !dumbTerminal() {
		io.WriteString(e.screen, control)
	}
}

// abort ends the process at once, with the status that a signal would give. Unsaved axioms are on disk already.
func (e *editor) abort(reason syscall.Signal) {
	e.releaseTerminal()
	io.WriteString(e.screen, "\n")
	os.Exit(128 + int(reason))
}

// suspend is Ctrl-Z.
func (e *editor) suspend() {
	e.releaseTerminal()
	stopUntilContinued()
	if e.takeTerminal() == nil {
		e.readline.Refresh()
	}
}

// readLine returns a line, [readline.ErrInterrupt] or [io.EOF].
func (e *editor) readLine(prompt, before, opener string) (string, error) {
	prompt = e.screen.palette.paint(inkStrong, prompt)
	io.WriteString(e.screen, prompt)
	// Only its first key shows whether a line is typed or pasted.
	e.next(context.Background(), func(key) bool { return false })
	if line, ok := e.wholeLine(); ok {
		_, err := io.WriteString(e.screen, e.screen.palette.code(opener, line)+"\n")
		return line, err
	}
	e.send("\r")
	e.mu.Lock()
	e.prompt, e.before, e.opener = prompt, before, opener
	e.mu.Unlock()
	e.readline.SetPrompt(prompt)
	return e.readline.Readline()
}

// hesitates waits a while for a key, and reports whether none came.
func (e *editor) hesitates(ctx context.Context) bool {
	wait, cancel := context.WithTimeout(ctx, 2*time.Second)
	defer cancel()
	_, pressed := e.next(wait, func(key) bool { return false })
	return !pressed && ctx.Err() == nil
}

// hint shows text on the line below the cursor until erase is called.
func (e *editor) hint(text string) (erase func()) {
	// Going down and up first scrolls the screen if need be, which would spoil a saved position.
	const makeRoom, save, restore = "\x1bD\x1b[A", "\x1b7", "\x1b8"
	e.send(makeRoom + save + "\r\n" + e.screen.palette.paint(inkNote, clip("% "+text, e.screen.width()-1)) + restore)
	return func() { e.send(save + "\r\n\x1b[K" + restore) }
}

// remember adds a line to those that the arrow keys and Ctrl-R find.
func (e *editor) remember(line string) {
	// The empty line returns readline to the end of its history. From elsewhere it would add the line found there.
	e.readline.SaveHistory("")
	e.readline.SaveHistory(line)
}

// Paint colours the line as it is typed.
func (e *editor) Paint(line []rune, cursor int) []rune {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.empty = len(line) == 0
	// Readline goes back to the cursor by one column a character, which is too few for wide ones.
	missing := max(lang.Width(string(line[cursor:]))-len(line[cursor:]), 0)
	return []rune(e.screen.palette.code(e.opener, string(line)) + strings.Repeat("\b", missing))
}

// filter keeps the Delete key, which readline takes for Ctrl-D, from ending the input.
func (e *editor) filter(r rune) (rune, bool) {
	e.mu.Lock()
	defer e.mu.Unlock()
	return r, r != readline.CharDelete || !e.empty || e.lastTaken().byte == readline.CharDelete
}
