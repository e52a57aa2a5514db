package main

import (
	"os"
	"syscall"
)

func peakMegabytes(state *os.ProcessState) int64 {
	if usage, ok := state.SysUsage().(*syscall.Rusage); ok {
		return int64(usage.Maxrss) >> 10 //nolint:unconvert // It is 32 bits wide on some processors.
	}
	return 0
}
