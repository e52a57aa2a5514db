//go:build !linux

// Package process measures the programs that benchmarks run.
package process

import "os"

// peakMegabytes is only measured on Linux.
// PeakMegabytes returns the most memory that an ended process had, or 0 if that is not known.
func PeakMegabytes(*os.ProcessState) int64 { return 0 }
