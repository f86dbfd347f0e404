//go:build !linux

package repl

// defaultMemoryLimit sets none: these systems page memory out where Linux would kill the process.
func defaultMemoryLimit() int64 { return 0 }
