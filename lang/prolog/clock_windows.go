package prolog

import (
	"syscall"
	"time"
)

// processorTime returns the time that all the threads of this process have run.
func processorTime() time.Duration {
	var created, exited, kernel, user syscall.Filetime
	process, _ := syscall.GetCurrentProcess() // cannot fail
	if syscall.GetProcessTimes(process, &created, &exited, &kernel, &user) != nil {
		return time.Since(processStart)
	}
	ticks := func(t syscall.Filetime) int64 { return int64(t.HighDateTime)<<32 | int64(t.LowDateTime) }
	return time.Duration(ticks(kernel)+ticks(user)) * 100 * time.Nanosecond
}
