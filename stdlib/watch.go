package stdlib

import (
	"context"
	"fmt"
	"runtime"
	"runtime/metrics"
	"slices"
	"sync"
	"time"

	"tornado/kb"
	"tornado/lang"
	"tornado/tableau"
)

// Progress describes work that is taking a while.
type Progress struct {
	Task      string // "reasoning", or "loading" or "saving" and a file
	Elapsed   time.Duration
	Bounded   bool // Low and High hold the probability being computed
	Low, High float64
	Done      bool // the last report of this work, or the last before something else is printed
}

const (
	quietPeriod    = time.Second
	progressPeriod = 200 * time.Millisecond
	memoryPeriod   = 10 * time.Millisecond
)

// A watch enforces the limits of one goal or load, and reports its progress. It uses one timer and no
// goroutine of its own, since most queries take microseconds.
type watch struct {
	outer     *watch // paused until this one ends
	cancel    context.CancelCauseFunc
	stopped   func() error // the Err of the context
	timeout   time.Duration
	maxMemory int64
	report    func(Progress)

	// Only the goroutine that runs the goal uses these.
	warned map[string]bool         // the warnings given so far
	terms  map[*kb.Axiom]lang.Term // the axioms put in answers so far
	shown  []lang.Term             // the goals whose answers go straight to the user

	mu       sync.Mutex
	timer    *time.Timer
	since    time.Time     // when the clock last started; zero while paused
	spent    time.Duration // before that
	reportAt time.Duration // the elapsed time at which the next report is due
	visible  bool          // a report has been made and not yet ended
	progress Progress
	live     int64 // bytes, after the last collection that it forced
}

// watchGoal starts a watch with the session's limits. The caller must end it.
func (s *Session) watchGoal(ctx context.Context) context.Context {
	return s.startWatch(ctx, &watch{timeout: s.options.Timeout, maxMemory: s.options.MaxMemory, progress: Progress{Task: "reasoning"}})
}

func (s *Session) startWatch(ctx context.Context, w *watch) context.Context {
	ctx, w.cancel = context.WithCancelCause(ctx)
	w.stopped = ctx.Err
	w.outer, w.report, w.reportAt = s.watch, s.options.Progress, quietPeriod
	if w.outer != nil {
		w.outer.pause()
	}
	s.watch = w
	w.resume()
	return ctx
}

func (s *Session) endWatch() {
	w := s.watch
	w.pause()
	w.cancel(nil)
	if s.watch = w.outer; w.outer != nil {
		w.outer.resume()
	}
}

func (w *watch) pause() {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.timer != nil {
		w.timer.Stop()
	}
	if !w.since.IsZero() {
		w.spent += time.Since(w.since)
		w.since = time.Time{}
	}
	w.endReport()
	w.reportAt, w.progress.Bounded = w.spent+quietPeriod, false
}

func (w *watch) resume() {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.since.IsZero() {
		w.since = time.Now()
		w.schedule(w.spent)
	}
}

// schedule sets the timer for whatever is due first.
func (w *watch) schedule(elapsed time.Duration) {
	const never = time.Duration(1<<63 - 1)
	wait := never
	if w.timeout > 0 {
		wait = w.timeout - elapsed
	}
	if w.maxMemory > 0 {
		wait = min(wait, memoryPeriod)
	}
	if w.report != nil {
		wait = min(wait, w.reportAt-elapsed)
	}
	switch {
	case wait == never:
	case w.timer == nil:
		w.timer = time.AfterFunc(wait, w.tick)
	default:
		w.timer.Reset(wait)
	}
}

func (w *watch) tick() {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.since.IsZero() {
		return
	}
	elapsed := w.spent + time.Since(w.since)
	switch {
	case w.timeout > 0 && elapsed >= w.timeout:
		w.cancel(timeLimit(w.timeout))
		return
	case w.maxMemory > 0 && w.outOfMemory():
		w.cancel(fmt.Errorf("memory limit of %.4g MiB exceeded", float64(w.maxMemory)/(1<<20)))
		return
	case w.report != nil && elapsed >= w.reportAt:
		w.visible, w.reportAt, w.progress.Elapsed = true, elapsed+progressPeriod, elapsed
		w.report(w.progress)
	}
	w.schedule(elapsed)
}

// retitle names the task in progress reports, and returns its old name.
func (w *watch) retitle(task string) (old string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	old, w.progress.Task = w.progress.Task, task
	return old
}

// hush ends a visible progress report, so that something else can be printed.
func (w *watch) hush() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.endReport()
}

func (w *watch) endReport() {
	if w.visible {
		w.visible = false
		w.report(Progress{Task: w.progress.Task, Elapsed: w.progress.Elapsed, Done: true})
	}
}

// shows reports whether the user has called a predicate directly.
func (w *watch) shows(predicate lang.Atom) bool {
	return slices.ContainsFunc(w.shown, func(goal lang.Term) bool {
		name, _, _ := lang.Callable(goal)
		return name == predicate
	})
}

// narrow notes the bounds that the reasoner has reached.
func (w *watch) narrow(bounds tableau.Interval) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.progress.Bounded, w.progress.Low, w.progress.High = true, bounds.Low, bounds.High
}

// outOfMemory reports whether live data passes the limit. It collects first, so that garbage never stops a
// query, but waits for some growth between collections, or a query just below the limit would do nothing else.
func (w *watch) outOfMemory() bool {
	if memoryInUse() <= max(w.maxMemory, w.live+w.maxMemory/16) {
		return false
	}
	runtime.GC()
	w.live = memoryInUse()
	return w.live > w.maxMemory
}

func memoryInUse() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() + samples[1].Value.Uint64())
}

// A timeLimit is the error of work that ran out of time.
type timeLimit time.Duration

func (t timeLimit) Error() string { return fmt.Sprintf("time limit of %v exceeded", time.Duration(t)) }

func (timeLimit) Unwrap() error { return context.DeadlineExceeded }
