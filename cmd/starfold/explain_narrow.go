package main

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/starfold/starfold"
)

// A narrowing shrinks a conflict where each subset is a problem of its own, which no one
// model stands for.
type narrowing[M comparable] struct {
	ctx    context.Context
	screen *screen
	decide func(members []M) starfold.Status

	conflict  []M // always proved to have no solution
	undecided int // members that might not be needed
}

// narrow takes members that have no solution, and a guess at those that matter.
func (n *narrowing[M]) narrow(all, guess []M, isMinimal bool) {
	if len(guess) == 0 || n.decide(guess) != starfold.Unsatisfiable {
		others := without(all, guess)
		n.conflict = slices.Concat(others, guess)
		n.drop(others)
	} else if n.conflict = guess; isMinimal {
		return
	}
	for i := range guess {
		n.drop(guess[i : i+1])
	}
}

// drop removes as many of the members as the conflict can spare, trying many at once.
func (n *narrowing[M]) drop(members []M) {
	if len(members) == 0 {
		return
	}
	if n.ctx.Err() != nil {
		n.undecided += len(members)
		return
	}
	n.screen.setPhase(fmt.Sprintf("narrowing a conflict of %d constraints", len(n.conflict)))
	rest := without(n.conflict, members)
	switch status := n.decide(rest); {
	case status == starfold.Unsatisfiable:
		n.conflict = rest
	case len(members) > 1:
		n.drop(members[:len(members)/2])
		n.drop(members[len(members)/2:])
	case status == starfold.Unknown:
		n.undecided++
	}
}

// refine puts the parts of a member in its place, if they are enough, and drops those it can.
func (n *narrowing[M]) refine(member M, parts []M) {
	finer := slices.Concat(without(n.conflict, append([]M{member}, parts...)), parts)
	if len(parts) > 0 && n.decide(finer) == starfold.Unsatisfiable {
		n.conflict = finer
		n.drop(parts)
	}
}

// conclude says whether the conflict is minimal, and if not, why.
func (n *narrowing[M]) conclude(found explanation) (explanation, error) {
	found.minimal = n.undecided == 0
	if found.minimal {
		return found, nil
	}
	if n.ctx.Err() == nil {
		found.reason = fmt.Sprintf("for %d of the constraints, the others could not be solved or refuted without it", n.undecided)
	}
	return found, n.ctx.Err()
}

func without[M comparable](all, some []M) []M {
	isGone := map[M]bool{}
	for _, member := range some {
		isGone[member] = true
	}
	return slices.DeleteFunc(slices.Clone(all), func(member M) bool { return isGone[member] })
}

// firstHalf ends when half of the time that is left has passed.
func firstHalf(ctx context.Context) (context.Context, context.CancelFunc) {
	if deadline, isLimited := ctx.Deadline(); isLimited {
		return context.WithTimeout(ctx, time.Until(deadline)/2)
	}
	return context.WithCancel(ctx)
}
