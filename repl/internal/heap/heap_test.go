package heap

import (
	"runtime"
	"runtime/metrics"
	"testing"
	"time"
)

// awaitPercent collects until the collector's setting is as wanted, since a cleanup makes it some time later.
func awaitPercent(t *testing.T, want func(percent uint64) bool) {
	t.Helper()
	samples := []metrics.Sample{{Name: "/gc/gogc:percent"}}
	for range 1000 {
		runtime.GC()
		time.Sleep(5 * time.Millisecond)
		if metrics.Read(samples); want(samples[0].Value.Uint64()) {
			return
		}
	}
	t.Fatalf("GOGC stays at %d", samples[0].Value.Uint64())
}

func TestOnlyASmallHeapMayMoreThanDouble(t *testing.T) {
	t.Setenv("GOGC", "")
	Tune(DefaultLimit())
	large := make([]byte, 100<<20)
	awaitPercent(t, func(percent uint64) bool { return percent == 100 })
	runtime.KeepAlive(large)
	awaitPercent(t, func(percent uint64) bool { return percent > 1000 })
}
