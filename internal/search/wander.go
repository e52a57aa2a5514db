package search

import (
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/search/neighbourhood"
)

// A wander is the way of a scout from solution to solution: down where it can, sideways where it
// cannot, and up once it is stuck (iterated local search).
type wander struct {
	*scout
	w       *worker
	current *incumbent
	pool    []*incumbent // different solutions, as good as any that is known
	// stalls counts the neighbourhoods since current last got better, and steps all the times it did.
	stalls, steps, kicks int64
	sideways             successRate
}

func (v *wander) stepTo(s *incumbent) {
	v.current, v.stalls = s, 0
	v.remember()
	if v.steps++; v.steps&(v.steps-1) == 0 {
		v.learnDeciding(s)
	}
}

func (v *wander) remember() {
	const poolSize = 4
	isCurrent := func(s *incumbent) bool { return slices.Equal(s.assignment, v.current.assignment) }
	switch {
	case len(v.pool) == 0 || v.current.cost < v.pool[0].cost:
		v.pool = []*incumbent{v.current}
	case v.current.cost > v.pool[0].cost || slices.ContainsFunc(v.pool, isCurrent):
	case len(v.pool) < poolSize:
		v.pool = append(v.pool, v.current)
	default:
		v.pool[v.random.IntN(poolSize)] = v.current
	}
}

// turnBack goes to one of the best solutions, half of the time.
func (v *wander) turnBack() {
	if v.remember(); v.random.IntN(2) == 0 {
		v.current = v.pool[v.random.IntN(len(v.pool))]
	}
}

// kick takes a few steps within a neighbourhood, at any cost.
func (v *wander) kick(n neighbourhood.Neighbourhood) {
	const mostSteps = 8
	v.stalls, v.kicks = 0, v.kicks+1
	v.enter(n, v.current, lcg.Limit)
	for range 1 + v.random.IntN(min(1+len(n.Freed)/2, mostSteps)) {
		if other := v.sidestep(n); other != nil {
			v.current = other
			v.AimAt(other.values)
		}
	}
}

// searchInPlace searches under assumptions, which costs no more to begin than one propagation.
// Its effort varies from kick to kick.
func (v *wander) searchInPlace(n neighbourhood.Neighbourhood) (better *incumbent, isClosed bool) {
	const leastFailures = 60
	v.enter(n, v.current, v.current.cost)
	better, isClosed = v.descend(v.current.cost, v.budget(leastFailures*luby(v.kicks+1), v.w.extent))
	if better == nil {
		v.drift(n)
	}
	return better, isClosed
}

func (v *wander) searchGreedily(n neighbourhood.Neighbourhood) (better *incumbent, isClosed bool) {
	v.isGreedy = true
	defer func() { v.isGreedy = false }()
	return v.searchInPlace(n)
}

// drift looks for another solution of no greater cost, about as often as there has been one.
func (v *wander) drift(n neighbourhood.Neighbourhood) {
	const leastChance = 0.1
	if v.random.Float64() > leastChance+2*v.sideways.chance() {
		return
	}
	other := v.sidestep(n)
	if v.sideways.note(other != nil); other != nil {
		v.current = other
	}
}

// sidestep looks for a solution in which some freed variable has another value.
func (v *wander) sidestep(n neighbourhood.Neighbourhood) *incumbent {
	const failures = 20
	budget := v.budget(failures, v.w.extent)
	for _, i := range v.random.Perm(len(n.Freed)) {
		if v.Ticks() >= budget.Ticks || v.Failures() >= budget.Failures || !v.arrive() {
			break
		}
		x := n.Freed[i]
		if u := v.program.Variables[x]; !v.IsFixed(u) && v.seek(v.Equal(u, v.current.assignment[x]).Not(), budget) == lcg.Solved {
			return capture(v.program)
		}
	}
	return nil
}
