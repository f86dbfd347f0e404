// Command tornado-repl is the shell of Tornado, a probabilistic reasoner for OWL 2.
// Run it with --help for its flags; docs/shell.md has the rest.
package main

import (
	"os"

	"tornado/repl"
)

func main() {
	os.Exit(repl.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
