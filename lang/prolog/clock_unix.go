//go:build unix

package prolog

import (
	"syscall"
	"time"
)

// processorTime returns the time that all the threads of this process have run.
func processorTime() time.Duration {
	var usage syscall.Rusage
	if syscall.Getrusage(syscall.RUSAGE_SELF, &usage) != nil {
		return time.Since(processStart)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
