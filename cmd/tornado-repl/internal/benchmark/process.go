package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"
)

// A process is one finished run of a command.
type process struct {
	Wall, CPU      time.Duration
	Memory         int64
	Stdout, Stderr string
	StoppedAt      time.Duration // the limit, if it was reached
	Failure        string        // why it did not exit with status 0
}

// limitVariable tells a copy of this program to measure its arguments as a command.
// Linux counts the peak memory of a parent towards its child, so the parent must be
// a fresh, small process.
const limitVariable = "TORNADO_BENCHMARK_LIMIT"

// launch runs a command for at most limit.
func launch(command []string, limit time.Duration) (*process, error) {
	if _, err := exec.LookPath(command[0]); err != nil {
		return nil, err
	}
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	parent := exec.Command(self, command...)
	parent.Env = append(os.Environ(), limitVariable+"="+limit.String())
	said, err := parent.Output()
	if err != nil {
		return nil, fmt.Errorf("measuring %s: %w", command[0], err)
	}
	p := new(process)
	return p, json.Unmarshal(said, p)
}

// serveMeasurement does not return in a copy that launch started.
func serveMeasurement() {
	limit, err := time.ParseDuration(os.Getenv(limitVariable))
	if err != nil {
		return
	}
	if json.NewEncoder(os.Stdout).Encode(observe(os.Args[1:], limit)) != nil {
		os.Exit(1)
	}
	os.Exit(0)
}

func observe(command []string, limit time.Duration) (p process) {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &stdout, &stderr, time.Second
	start := time.Now()
	err := cmd.Run()
	p.Wall, p.Stdout, p.Stderr = time.Since(start), stdout.String(), stderr.String()
	switch state := cmd.ProcessState; {
	case err == nil:
		p.CPU, p.Memory = state.UserTime()+state.SystemTime(), peakMemory(state)
	case ctx.Err() != nil:
		p.StoppedAt = limit
	default:
		p.Failure = err.Error()
	}
	return p
}
