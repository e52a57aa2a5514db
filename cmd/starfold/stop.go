package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// stoppable returns a context that Ctrl-C, SIGTERM and the time limit end.
func stoppable(ctx context.Context, limit duration) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // A second Ctrl-C then kills the process.
	if limit == 0 {
		return ctx, stop
	}
	limited, cancel := context.WithTimeout(ctx, time.Duration(limit))
	return limited, func() {
		cancel()
		stop()
	}
}

// whyStopped names the end of such a context, and is empty for any other error.
func whyStopped(err error) string {
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return "time limit"
	case errors.Is(err, context.Canceled):
		return "interrupt"
	}
	return ""
}
