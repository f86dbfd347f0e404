//go:build !linux

package heap

// DefaultLimit sets none: these systems page memory out where Linux would kill the process.
func DefaultLimit() int64 { return 0 }

func useHugePages(int64) {}
