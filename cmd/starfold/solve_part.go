package main

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/starfold/starfold/internal/restate/split"
)

// The reasons for which a sharer ends the search.
var (
	errCannotWin = errors.New("another part has a solution that this one cannot beat")
	errWithinGap = errors.New("another part has a solution within the gap")
)

// searchPart is [search] for a part that shares with the others in its folder.
func searchPart(ctx context.Context, path string, in *instance, flags *solveFlags, printer printer, screen *screen) (answer, error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	s, err := newSharer(path, in, flags.gap, stop)
	if err != nil {
		return answer{}, err
	}
	s.exchange()
	// A slow file system then delays the sharing, and not the search.
	var background sync.WaitGroup
	background.Go(func() { s.exchangeUntil(ctx.Done(), exchangeInterval(s.manifest.Count)) })
	known, err := search(ctx, in, flags, printer, screen, s)
	stop(nil)
	background.Wait()
	if err != nil && whyStopped(err) == "" {
		return known, err
	}
	s.note(&known)
	s.exchange()
	if s.failure != nil {
		screen.close()
		warn("not everything was shared with the other parts: " + s.failure.Error())
	}
	known.bound = in.tighter(known.bound, s.sharedBound)
	known.settleBound()
	switch why := context.Cause(ctx); {
	case err == nil:
	case errors.Is(why, errCannotWin):
		limit, exists := s.cutoff.Get()
		known.stopped, known.cutoff, err = split.StoppedByAnotherPart, boundIf(limit, exists && in.optimises()), nil
	case errors.Is(why, errWithinGap):
		known.stopped, err = stoppedByGap, nil
	}
	return known, err
}

// exchangeInterval trades fresh news for the load that all parts together put on the file server.
func exchangeInterval(parts int) time.Duration {
	const shortest, longest, perPart = time.Second, time.Minute, 5 * time.Millisecond
	return min(max(time.Duration(parts)*perPart, shortest), longest)
}
