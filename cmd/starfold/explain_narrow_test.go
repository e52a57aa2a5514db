package main

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/starfold/starfold"
)

// narrowed looks for the conflict of 2 and 5 among eight members, and is stopped after some steps.
func narrowed(t *testing.T, guess []int, steps int) ([]int, explanation, error) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	n := narrowing[int]{ctx: ctx, screen: &screen{}, decide: func(members []int) starfold.Status {
		steps--
		switch {
		case steps < 0:
			cancel()
			return starfold.Unknown
		case slices.Contains(members, 2) && slices.Contains(members, 5):
			return starfold.Unsatisfiable
		}
		return starfold.Satisfiable
	}}
	n.narrow([]int{0, 1, 2, 3, 4, 5, 6, 7}, guess, false)
	found, err := n.conclude(explanation{})
	return slices.Sorted(slices.Values(n.conflict)), found, err
}

func TestNarrowingKeepsATrueConflictWhateverTheGuessAndWheneverItStops(t *testing.T) {
	const enough = 20
	for _, guess := range [][]int{nil, {2, 5}, {1, 2, 5}, {2, 3}} {
		for steps := range enough + 1 {
			conflict, found, err := narrowed(t, guess, steps)
			isTrue := slices.Contains(conflict, 2) && slices.Contains(conflict, 5)
			if !isTrue || found.minimal && len(conflict) > 2 || found.minimal == errors.Is(err, context.Canceled) || steps == enough && !found.minimal {
				t.Errorf("guess %v, %d steps: got %v, minimal %v, %v", guess, steps, conflict, found.minimal, err)
			}
		}
	}
}
