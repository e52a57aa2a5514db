// Package process measures the programs that benchmarks run.
package process

import (
	"os"
	"syscall"
)

// PeakMegabytes returns the most memory that an ended process had, or 0 if that is not known.
func PeakMegabytes(state *os.ProcessState) int64 {
	if usage, ok := state.SysUsage().(*syscall.Rusage); ok {
		return int64(usage.Maxrss) >> 10 //nolint:unconvert // It is 32 bits wide on some processors.
	}
	return 0
}
