package main

import (
	"context"

	"github.com/starfold/starfold/internal/restate/split"
)

// A partState is what the folder says about one part.
type partState struct {
	result      *split.Result // nil if it cannot be used
	sharedBound *int64
	unsettled   error // why the part has to run again
	isCounted   bool  // A count needs the solutions that do not win as well.
}

func readPart(ctx context.Context, manifest *split.Manifest, number int, counts bool) partState {
	part := partState{isCounted: counts}
	part.result, part.unsettled = manifest.Result(ctx, number, counts)
	part.sharedBound = manifest.SharedBound(number)
	return part
}

func (p *partState) gaveWay() bool {
	return p.result != nil && p.result.Stopped == split.StoppedByAnotherPart
}

// mayBeBeaten reports whether a good enough solution would settle the part.
func (p *partState) mayBeBeaten() bool {
	return p.unsettled != nil && !p.isCounted && (p.sharedBound != nil || p.gaveWay())
}

// closeIfBeaten settles a part that is proved not to improve on the checked solution in hand.
func (m *merger) closeIfBeaten(part *partState) {
	if m.Solution == nil || !part.mayBeBeaten() {
		return
	}
	cannotWin := func(bound *int64) bool { return bound != nil && !m.whole.beats(*bound, m.Objective) }
	switch {
	case !m.whole.optimises() && part.gaveWay(), m.whole.optimises() && cannotWin(part.sharedBound):
		part.unsettled = nil
	case part.gaveWay() && cannotWin(part.result.Cutoff) && cannotWin(part.result.Bound):
		// A result has no seal, so one damaged number must not be enough.
		part.unsettled = nil
	}
}
