package main

import (
	"context"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

const (
	// tick is the unit of the times in /proc, and so how often they are worth reading.
	tick = 10 * time.Millisecond
	// slowest bounds wall time as a multiple of the limit, for a solver that waits and never runs.
	slowest = 20
)

// A clock tells how long a solver has run.
type clock func() time.Duration

// newClock measures the CPU time of a process or thread, given its folder under /proc, so that
// load on the machine does not decide who closes a model. Without /proc it measures wall time.
func newClock(task string) clock {
	start := time.Now()
	before, hasProc := cpuTime(task)
	return func() time.Duration {
		if !hasProc {
			return time.Since(start)
		}
		now, _ := cpuTime(task)
		return max(now-before, time.Since(start)/slowest)
	}
}

// threadClock is for a goroutine that is locked to its thread.
func threadClock() clock {
	task, _ := os.Readlink("/proc/thread-self")
	return newClock(task)
}

func cpuTime(task string) (total time.Duration, ok bool) {
	// The fields are counted from the end of the program's name, which may have spaces.
	const userField, systemField = 11, 12
	stat, err := os.ReadFile(filepath.Join("/proc", task, "stat"))
	fields := strings.Fields(string(stat[strings.LastIndexByte(string(stat), ')')+1:]))
	if err != nil || task == "" || len(fields) <= systemField {
		return 0, false
	}
	for _, field := range fields[userField : systemField+1] {
		ticks, _ := strconv.Atoi(field)
		total += time.Duration(ticks) * tick
	}
	return total, true
}

// await reports whether done closes before the clock reaches the limit and before ctx ends.
func (c clock) await(ctx context.Context, done <-chan struct{}, limit time.Duration) bool {
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	for c() < limit {
		select {
		case <-done:
			return true
		case <-ctx.Done():
			return false
		case <-ticker.C:
		}
	}
	return false
}
