package local

import (
	"context"

	"github.com/starfold/starfold/model"
)

// A Searcher is a local search on one presolved model. It takes the same path for the same seed and calls.
type Searcher interface {
	// Beat asks from now on for a lower cost, which is the objective, negated if it is maximised.
	// A solution with that cost, if one is given, is a place to start from.
	Beat(cost int64, solution model.Assignment)
	// Work searches for about so many ticks, each some 10 ns. It returns a checked solution that
	// is as asked, or nil. The next call goes on from there.
	Work(ticks int64) (solution model.Assignment, spent int64)
	// Progress returns the fewest violated constraints since it last moved to a given assignment, and how
	// many there were then. A constraint may count as several, such as one for each bin.
	Progress() (fewest, start int)
	// Agility is near 1 if it often gets from the best solution to other good ones, and 0 if it never does.
	Agility() float64
}

// A Starter makes one. It returns nil if the context ends first, or if the model does not suit it.
type Starter func(ctx context.Context, m *model.Model, seed uint64) Searcher
