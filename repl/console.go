package repl

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"sync"
	"syscall"
	"time"

	"github.com/mattn/go-colorable"
	"golang.org/x/term"
)

// A stream is standard output or standard error.
type stream struct {
	io.Writer
	terminal *os.File // nil unless it is one
	palette  palette
}

// terminalOf returns the file behind a reader or a writer, if it is a terminal.
func terminalOf(end any) *os.File {
	if f, ok := end.(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		return f
	}
	return nil
}

func newStream(w io.Writer, colour bool) stream {
	s := stream{Writer: w, terminal: terminalOf(w)}
	if s.terminal != nil {
		s.Writer = colorable.NewColorable(s.terminal) // for older consoles of Windows
		s.palette = newPalette(colour && os.Getenv("NO_COLOR") == "" && !dumbTerminal())
	}
	return s
}

func dumbTerminal() bool { return os.Getenv("TERM") == "dumb" }

// width returns the columns of the terminal, or 0 if there is none.
func (s stream) width() int {
	if s.terminal == nil {
		return 0
	}
	if columns, _, err := term.GetSize(int(s.terminal.Fd())); err == nil && columns > 0 {
		return columns
	}
	return 80
}

// A console keeps standard output, standard error and the progress line from garbling one another.
// It is safe for concurrent use.
type console struct {
	out, err stream
	onBreak  func() // called when standard output can no longer be written

	mu       sync.Mutex
	buffer   *bufio.Writer
	flusher  *time.Timer // runs while the buffer holds something
	midLine  bool        // the last line of standard output is unfinished
	progress bool        // the progress line is showing
	broken   error
}

func newConsole(stdout, stderr io.Writer, colour bool) *console {
	c := &console{out: newStream(stdout, colour), err: newStream(stderr, colour), onBreak: func() {}}
	c.buffer = bufio.NewWriter(c.out)
	return c
}

// Write writes to standard output. The text may wait a moment for more, since a system call
// for each write/1 would take longer than the program that prints.
func (c *console) Write(text []byte) (int, error) {
	const patience = 20 * time.Millisecond
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(text) == 0 {
		return 0, nil
	}
	c.eraseProgress()
	c.midLine = text[len(text)-1] != '\n'
	if c.flusher == nil {
		c.flusher = time.AfterFunc(patience, c.flush)
	}
	n, err := c.buffer.Write(text)
	c.check(err)
	return n, err
}

func (c *console) print(text string) { c.Write([]byte(text)) }

// freshLine finishes the line that a goal left open.
func (c *console) freshLine() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.endLine()
}

func (c *console) endLine() {
	if c.midLine {
		c.midLine = false
		c.check(c.buffer.WriteByte('\n'))
	}
}

func (c *console) flush() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.drain()
}

func (c *console) drain() {
	if c.flusher != nil {
		c.flusher.Stop()
		c.flusher = nil
	}
	c.check(c.buffer.Flush())
}

func (c *console) check(err error) {
	if err != nil && c.broken == nil {
		c.broken = err
		c.onBreak()
	}
}

// tell writes to standard error, after all that standard output has been given.
func (c *console) tell(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.eraseProgress()
	if c.out.terminal != nil && c.err.terminal != nil {
		c.endLine()
	}
	c.drain()
	io.WriteString(c.err, text)
}

// showProgress replaces the progress line. The empty text removes it.
func (c *console) showProgress(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if text == "" {
		c.eraseProgress()
	} else if !c.midLine || c.out.terminal == nil {
		c.drain()
		c.progress = true
		fmt.Fprint(c.err, "\r", c.err.palette.paint(inkNote, clip(text, c.err.width()-1)), "\x1b[K")
	}
}

func (c *console) eraseProgress() {
	if c.progress {
		c.progress = false
		io.WriteString(c.err, "\r\x1b[K")
	}
}

// close flushes the output, and makes the status say so if some of it was lost. A reader that has
// gone away, as head does, has lost nothing that it wanted.
func (c *console) close(s status) status {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.eraseProgress()
	c.drain()
	if c.broken == nil || isClosedPipe(c.broken) {
		return s
	}
	fmt.Fprintln(c.err, "error: cannot write the output:", c.broken)
	return faulty
}

func isClosedPipe(err error) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // as Windows numbers them
	return errors.Is(err, syscall.EPIPE) || errors.Is(err, io.ErrClosedPipe) ||
		runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, noData))
}

// A writerFunc is a function used as an [io.Writer].
type writerFunc func(text []byte)

func (f writerFunc) Write(text []byte) (int, error) {
	f(text)
	return len(text), nil
}
