package repl

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"sync"
	"time"
)

var (
	errInterrupted = errors.New("interrupted")
	errShutDown    = errors.New("nobody reads the output")
)

// jobs gives each query and load a context of its own, which another goroutine may cancel.
type jobs struct {
	root    context.Context // once it is done, so is the shell
	endRoot context.CancelCauseFunc
	onStart func() // may be nil

	mu     sync.Mutex
	cancel context.CancelCauseFunc // of the running job, or nil
}

func newJobs() *jobs {
	j := &jobs{}
	j.root, j.endRoot = context.WithCancelCause(context.Background())
	return j
}

func (j *jobs) start() context.Context {
	ctx, cancel := context.WithCancelCause(j.root)
	j.mu.Lock()
	j.cancel = cancel
	j.mu.Unlock()
	if j.onStart != nil {
		j.onStart()
	}
	return ctx
}

func (j *jobs) finish() {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.cancel(nil)
	j.cancel = nil
}

// interrupt stops the running job, and reports whether there was one.
func (j *jobs) interrupt() bool {
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.cancel != nil {
		j.cancel(errInterrupted)
	}
	return j.cancel != nil
}

func (j *jobs) shutDown() { j.endRoot(errShutDown) }

// onSignal calls handle, from another goroutine, for each of the signals until stop is called.
func onSignal(handle func(os.Signal), signals ...os.Signal) (stop func()) {
	received := make(chan os.Signal, 1)
	signal.Notify(received, signals...)
	go func() {
		for s := range received {
			handle(s)
		}
	}()
	return func() {
		signal.Stop(received)
		close(received)
	}
}

// stopOnInterrupt makes Ctrl-C end a run that has no prompt. A running query first gets a moment to say
// what bounds it had reached.
func (s *shell) stopOnInterrupt() (stop func()) {
	return onSignal(func(os.Signal) {
		s.jobs.endRoot(errInterrupted)
		if s.jobs.interrupt() {
			time.Sleep(time.Second)
		}
		os.Exit(int(interrupted))
	}, os.Interrupt)
}
