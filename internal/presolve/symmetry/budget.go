package symmetry

import (
	"context"
	"math/bits"
)

const (
	ticksPerStep      = 2  // Most steps miss the cache.
	stepsPerVertex    = 25 // to look one up, or to make it
	stepsPerEdge      = 6  // to make it
	ticksBetweenPolls = 1 << 16
)

// A budget counts work, so that a run repeats exactly.
type budget struct {
	ctx                    context.Context
	limit, spent, nextPoll int64
}

func (b *budget) spend(steps int) { b.spent += ticksPerStep * int64(steps) }

func (b *budget) spendOnSorting(length int) { b.spend(length * (1 + bits.Len(uint(length))/2)) }

func (b *budget) isSpent() bool {
	if b.spent >= b.nextPoll {
		b.nextPoll = b.spent + ticksBetweenPolls
		if b.ctx.Err() != nil {
			b.limit = 0
		}
	}
	return b.spent >= b.limit
}
