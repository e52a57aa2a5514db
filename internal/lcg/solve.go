package lcg

import (
	"slices"

	"github.com/starfold/starfold/internal/audit"
)

// Assumptions hold for one call of [Engine.Solve]. What is learnt under them holds without, unless they have a guard.
type Assumptions struct {
	// Given share one level, so that thousands cost no more to return to than one.
	Given []Lit
	// Path has a level for each. The next call keeps the work for as much of it as is the same.
	Path []Lit
	// InTurn propagates after each given literal. That is slower, and finds smaller cores.
	InTurn bool
	// Guard, if set, stands for all that is given, in each clause that is learnt. Those are then
	// short, but only hold until [Engine.Forget], and a core is of no use.
	Guard Lit
}

// A Budget ends a call once [Engine.Ticks] or [Engine.Failures] has reached it.
type Budget struct{ Ticks, Failures int64 }

// Unlimited is the budget that never ends.
var Unlimited = Budget{Limit, Limit}

// An Outcome is how [Engine.Solve] ended.
type Outcome uint8

// The outcomes.
const (
	// Paused means that the budget is spent, or that [Engine.Err] has a reason.
	Paused Outcome = iota
	// Solved means that the engine is at a solution.
	Solved
	// Refuted means that there is none with the given literals of [Engine.Core].
	Refuted
	// Blocked means that there is none on the path, as far as its literal at [Engine.Depth].
	Blocked
)

// NoDecision means that there is nothing left to decide on.
const NoDecision = True

// Again takes the place of a decision, and has the engine propagate first.
const Again = False

// Solve searches on from where the engine is, with the open literals that decide returns.
// Once that has none, or if it is nil, the engine fixes what is left in order.
func (e *Engine) Solve(a Assumptions, b Budget, decide func() Lit) Outcome {
	e.assume(a)
	for e.core = e.core[:0]; !e.refuted; {
		switch {
		case e.Err() != nil || e.ticks >= b.Ticks:
			return Paused
		case !e.Propagate():
			if e.err == nil && !e.resolveConflict() {
				return Refuted
			}
		case e.IsUntidy():
			e.Tidy()
		case e.failures >= b.Failures:
			return Paused
		case e.Depth() < 0:
			if !e.assumeGiven(a.InTurn) {
				return Refuted
			}
		case e.Depth() < len(a.Path):
			if e.IsFalse(a.Path[e.Depth()]) {
				return Blocked
			}
			e.Decide(a.Path[e.Depth()])
		default:
			l := e.Decision(decide)
			if l == NoDecision {
				e.solutions++
				return Solved
			}
			if l != Again {
				e.Decide(l)
			}
		}
	}
	return Refuted
}

// assume undoes the levels that do not hold under new assumptions.
func (e *Engine) assume(a Assumptions) {
	old, common := &e.assumed, 0
	if old.Guard != a.Guard || !slices.Equal(old.Given, a.Given) {
		e.Backtrack(0)
		old.Given, old.Guard = append(old.Given[:0], a.Given...), a.Guard
	}
	for common < min(len(old.Path), len(a.Path)) && old.Path[common] == a.Path[common] {
		common++
	}
	if common < max(len(old.Path), len(a.Path)) {
		old.Path = append(old.Path[:common], a.Path[common:]...)
		e.Backtrack(e.givenLevels() + common)
	}
}

func (e *Engine) givenLevels() int { return min(len(e.assumed.Given), 1) }

// Depth returns the number of levels above that of the given literals.
func (e *Engine) Depth() int { return e.level() - e.givenLevels() }

// Restart undoes all decisions but the assumptions.
func (e *Engine) Restart() { e.Backtrack(e.givenLevels() + len(e.assumed.Path)) }

// Core returns the given literals that the last refutation needed.
func (e *Engine) Core() []Lit { return e.core }

// assumeGiven reports false if the given literals are refuted.
func (e *Engine) assumeGiven(inTurn bool) bool {
	if e.IsFalse(e.assumed.Guard) {
		return false
	}
	e.Decide(e.assumed.Guard)
	for _, l := range e.assumed.Given {
		if e.IsFalse(l) {
			e.findCore([]Lit{l.Not()})
			e.core = append(e.core, l)
			return false
		}
		if e.Set(l, decided); !inTurn || e.Propagate() {
			continue
		}
		if e.err == nil {
			return e.resolveConflict()
		}
		e.Backtrack(0)
		break
	}
	return true
}

// resolveConflict learns from it. It reports false if the given literals alone caused it.
func (e *Engine) resolveConflict() bool {
	if e.refuted {
		return false
	}
	conflict, level := e.explainFailure(), 0
	for _, l := range conflict {
		level = max(level, int(e.assigned[l>>1].level))
	}
	if level <= e.givenLevels() {
		e.refuted = level == 0
		e.findCore(conflict)
		return false
	}
	e.learn(level)
	return true
}

// findCore follows true literals back to the given ones that imply them, and returns to the root.
func (e *Engine) findCore(literals []Lit) {
	a := &e.analysis
	a.touched, a.pending = a.touched[:0], append(a.pending[:0], literals...)
	for end := e.ticks + mostAnalysisTicks; len(a.pending) > 0; {
		if e.ticks > end {
			a.pending, end = e.decisionsUpTo(int32(e.givenLevels())), Limit
			continue
		}
		l := a.pending[len(a.pending)-1]
		a.pending = a.pending[:len(a.pending)-1]
		cause := e.assigned[l>>1]
		if cause.level == 0 || a.marks[l>>1] != unmarked {
			continue
		}
		a.marks[l>>1], a.touched = inClause, append(a.touched, l.variable())
		if cause.reason == decided {
			e.core = append(e.core, l)
		} else {
			a.pending = e.appendAntecedents(a.pending, l, cause.reason, cause.position)
		}
	}
	a.unmark()
	if audit.Enabled && len(e.core) > 0 {
		e.auditCore(literals)
	}
	e.Backtrack(0)
}

// Decision returns that of decide, or else one on the first variable that is open. It may be [Again].
func (e *Engine) Decision(decide func() Lit) Lit {
	l := NoDecision
	if decide != nil {
		l = decide()
	}
	if l == NoDecision {
		l = e.nextUnknown()
	}
	if e.defers(l) {
		return Again
	}
	return l
}

func (e *Engine) nextUnknown() Lit {
	first := e.fixedUnknowns
	for first < int64(len(e.unknowns)) && e.IsFixed(e.unknowns[first]) {
		first++
	}
	if first != e.fixedUnknowns {
		e.Store(&e.fixedUnknowns, first)
	}
	if first == int64(len(e.unknowns)) {
		return NoDecision
	}
	return e.TowardsTarget(e.unknowns[first])
}
