package repl

import (
	"fmt"
	"io"

	"tornado/repl/internal/heap"
)

// A status is an exit code. Of several, the highest is the one that counts.
type status int

const (
	succeeded   status = 0
	failed      status = 1
	faulty      status = 2
	interrupted status = 130 // what a Unix shell reports for Ctrl-C
)

// Main runs the command with the arguments that follow its name, and returns its exit code.
// It shows a prompt if stdin is a terminal, and so is stdout or stderr. It tunes the garbage collector of the process.
func Main(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	o, err := parseFlags(args)
	c := newConsole(stdout, stderr, !o.noColor)
	switch {
	case err != nil:
		newReporter(c, o, nil).fault(err)
		return int(c.close(faulty))
	case o.help:
		fmt.Fprint(c, usage())
		return int(c.close(succeeded))
	case o.version:
		fmt.Fprintln(c, command, version())
		return int(c.close(succeeded))
	}
	heap.Tune(o.maxMemory)
	return int(c.close(newShell(o, c).run(stdin)))
}
