package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

var processStart = time.Now()

func userTunedMemory() bool { return os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" }

// holdCollector puts collection off until prepareHeap.
func holdCollector() {
	if !userTunedMemory() {
		debug.SetGCPercent(-1)
	}
}

// prepareHeap tunes the runtime for solving the file at path.
func prepareHeap(path string) {
	if userTunedMemory() {
		return
	}
	const leastHeap, mostHeap, heapPerFileByte = 64 << 20, 1 << 30, 16
	expected := int64(leastHeap)
	if info, err := os.Stat(path); err == nil {
		expected = min(max(expected, heapPerFileByte*info.Size()), mostHeap)
	}
	preferHugePages(int(expected))
	setPace(0)
}

// setPace bounds the growth of the heap until the next collection. Go's
// default, doubling, collects a small heap too often and a huge one too late. A run that has
// lasted can afford to collect more often, as its search makes little garbage.
func setPace(liveBytes uint64) {
	const (
		goMinimum               = 4 << 20 // the runtime scales this by the percentage
		leastGrowth, mostGrowth = 32 << 20, 288 << 20
		leastPercent            = 20
		youth, middleAge        = 300 * time.Millisecond, 20 * time.Second
	)
	growth := min(max(3*liveBytes, leastGrowth), mostGrowth)
	switch age := time.Since(processStart); {
	case age > middleAge:
		growth = min(max(liveBytes/5, leastGrowth/2), mostGrowth)
	case age > youth:
		growth = min(max(liveBytes/2, leastGrowth/2), mostGrowth)
	}
	debug.SetGCPercent(int(max(100*growth/max(liveBytes, goMinimum), leastPercent)))
	// The cleanup of an object that nothing refers to runs after the next cycle.
	runtime.AddCleanup(new([64]byte), func(sample []metrics.Sample) {
		metrics.Read(sample)
		setPace(sample[0].Value.Uint64())
	}, []metrics.Sample{{Name: "/gc/heap/live:bytes"}})
}
