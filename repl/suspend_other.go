//go:build !unix

package repl

// stopUntilContinued does nothing on a system without job control.
func stopUntilContinued() {}
