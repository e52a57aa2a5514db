package propagator

import "github.com/starfold/starfold/internal/lcg"

// A linearizer is a propagator that can put an inference as an inequality.
type linearizer interface {
	// linearize adds to an empty inequality one that holds under the present bounds, and that
	// would raise v. It reports whether there is one.
	linearize(e *lcg.Engine, v view, into *inequality) bool
}

// TraceCreep looks for the loop of constraints behind a bound that creeps. It goes back from
// the latest step, and adds up the inequalities that caused it, so that each cancels the
// variable of one step (Fourier and Motzkin). Round a loop, the total fails at once, or moves
// a bound to where the steps would end. It returns false on a conflict.
func TraceCreep(e *lcg.Engine, latest lcg.Rise) bool {
	const longestLoop, leastSteps = 1 << 12, 64
	var total, cause inequality
	visits := map[view]int{}
	for rise, found := latest, true; found && len(visits) < longestLoop; rise, found = total.latestBefore(rise) {
		// Rounding may only show in the second turn.
		if visits[rise.View()]++; visits[rise.View()] > max(2, leastSteps/len(visits)) {
			break
		}
		cause.reset()
		p, isLinear := rise.Propagator().(linearizer)
		if !isLinear || !p.linearize(e, rise.View(), &cause) {
			continue
		}
		cause.round(e, rise)
		if !total.cancel(e, rise.View(), &cause) {
			break
		}
		total.round(e, rise)
		if moved, ok := total.leap(e); moved || !ok {
			return ok
		}
	}
	return true
}
