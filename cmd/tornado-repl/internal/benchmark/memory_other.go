//go:build !unix

package main

import "os"

// peakMemory returns 0, as a process that has exited no longer tells its size here.
func peakMemory(*os.ProcessState) int64 { return 0 }
