// Package heap fits Go's memory management to the shell, most of whose runs are short and
// keep nearly all that they allocate.
//
// This file paces the collector. linux.go finds the size of the machine and asks for huge pages.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

var tuned sync.Once

// Tune sets up the process for work that may use limit bytes, or any number for 0.
// It does nothing after the first call, or if the user has set GOGC.
func Tune(limit int64) {
	tuned.Do(func() {
		if os.Getenv("GOGC") == "" {
			allowGrowth(0)
			useHugePages(limit)
		}
	})
}

// allowGrowth lets the heap grow by 64 MiB between collections, until Go's own rule of doubling allows more.
// With Go's 4 MiB, loading a file spends much of its time marking the same data again.
func allowGrowth(live uint64) {
	const headroom, leastHeap = 64 << 20, 4 << 20 // Go scales the second by the percentage too
	debug.SetGCPercent(int(max(100, 100*headroom/max(live, leastHeap))))
	// Nothing refers to this object, so its cleanup runs after the next collection.
	runtime.AddCleanup(new(*int), func(struct{}) {
		samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(samples)
		allowGrowth(samples[0].Value.Uint64())
	}, struct{}{})
}
