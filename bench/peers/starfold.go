package main

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/model"
)

const starfoldName = "Starfold"

// grace is how long a solver has to stop once it is told to. Then it is given up for lost.
const grace = 2 * time.Second

func runStarfold(ctx context.Context, m *model.Model, limit time.Duration) answer {
	solving, stop := context.WithCancel(ctx)
	defer stop()
	var a answer
	started, done := make(chan clock), make(chan struct{})
	go func() {
		defer close(done)
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		started <- threadClock()
		a = solve(solving, m)
	}()
	elapsed := <-started
	if elapsed.await(ctx, done, limit) {
		return a
	}
	stop()
	if !elapsed.await(ctx, done, limit+grace) {
		return answer{solver: starfoldName, trouble: "it does not stop when its context ends"}
	}
	return a
}

func solve(ctx context.Context, m *model.Model) (a answer) {
	a.solver = starfoldName
	defer func() {
		if cause := recover(); cause != nil {
			a.trouble = fmt.Sprint("panic: ", cause)
		}
	}()
	result, err := starfold.Solve(ctx, m, starfold.WithThreads(1))
	a.status, a.solution = result.Status, result.Solution
	if err != nil && !errors.Is(err, context.Canceled) {
		a.trouble = err.Error()
	}
	return a
}
