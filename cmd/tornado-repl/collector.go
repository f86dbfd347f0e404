package main

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// headroom is how much may be allocated between collections while little is live. With Go's own 4 MiB,
// loading a file spends much of its time collecting a heap that is nearly all still in use.
const headroom = 64 << 20

// collectLazily keeps that headroom, and falls back to Go's rule of doubling once the heap is larger.
func collectLazily() { allowGrowth(0) }

func allowGrowth(live uint64) {
	const leastHeap = 4 << 20 // Go scales this by the percentage too
	debug.SetGCPercent(int(max(100, 100*headroom/max(live, leastHeap))))
	// Nothing refers to this object, so its cleanup runs after the next collection.
	runtime.AddCleanup(new(*int), func(struct{}) {
		samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(samples)
		allowGrowth(samples[0].Value.Uint64())
	}, struct{}{})
}
