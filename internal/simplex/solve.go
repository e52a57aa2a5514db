package simplex

import "math"

// A Status says why Solve returned.
type Status int

const (
	// Optimal means that Values is a best solution, and Duals proves it.
	Optimal Status = iota
	// Infeasible means that there is no solution, and Ray proves it.
	Infeasible
	// CutOff means that Objective is above the cutoff, and Duals proves it.
	CutOff
	// Paused means that the budget is spent. A later call goes on.
	Paused
	// Failed means numerical trouble. The solver is back at a usable basis.
	Failed
)

func (s Status) String() string {
	return [...]string{"optimal", "infeasible", "cut off", "paused", "failed"}[s]
}

// These limits end an attempt that goes round in circles. Higher ones waste more
// time on such attempts; lower ones give up some that would have ended.
const (
	baseSteps        = 2000
	stepsPerRow      = 100
	stepsPerVariable = 2
	maxRepairs       = 20
	maxPolishes      = 20
	maxRechecks      = 10
)

// An attempt is the work towards one answer, which may span paused calls.
type attempt struct {
	steps         int // pivots, flips, refreshes and the like
	stalls        int // pivots that gained nothing, since the last perturbation
	perturbations int
	repairs       int // of a singular basis
	polishes      int
	rechecks      int // of an answer, because of drift
}

// renew forgives the work so far, as the problem has changed. Otherwise a search
// whose solves all pause would in the end be taken for a cycle.
func (a *attempt) renew() { *a = attempt{stalls: a.stalls, perturbations: min(a.perturbations, 1)} }

// A budget is the work that one call of Solve may do.
type budget struct {
	meter        *meter
	start, ticks int64
}

func (b budget) spent() bool { return b.meter.ticks()-b.start >= b.ticks }

// Solve goes on from the current basis until it has an answer, the objective is
// above the cutoff, or about this many ticks are spent. With a positive budget,
// however small, it makes some progress.
func (s *Solver) Solve(ticks int64, cutoff float64) Status { return s.solve(ticks, cutoff, false) }

// SolveRoughly is Solve, but its optimum may be that of slightly shifted costs. It is for a caller who
// expects to add rows: the shifts that have broken ties so far then go on doing so.
func (s *Solver) SolveRoughly(ticks int64, cutoff float64) Status {
	return s.solve(ticks, cutoff, true)
}

// IsRough says whether the costs are shifted.
func (s *Solver) IsRough() bool { return s.shifted }

func (s *Solver) solve(ticks int64, cutoff float64, roughly bool) Status {
	limit := budget{&s.meter, s.Ticks(), ticks}
	s.ray = s.ray[:0]
	s.meter.charge(20)
	if s.crossed > 0 {
		return Infeasible
	}
	s.prepare()
	status := s.iterate(limit, cutoff, roughly)
	if math.IsNaN(s.objective) || math.IsInf(s.objective, 0) {
		status = Failed
	}
	if status == Failed {
		s.resetBasis()
	}
	if status != Paused {
		s.attempt = attempt{}
	}
	return status
}

func (s *Solver) iterate(limit budget, cutoff float64, roughly bool) Status {
	watch := cutoffWatch{cutoff: cutoff}
	for mayStop := limit.ticks <= 0; !s.hopeless(); mayStop = true {
		s.maintain()
		position := s.pricing.choose(&s.meter)
		passed := watch.passed(s)
		switch {
		case (passed || position == none) && s.drifted():
			s.attempt.rechecks++
			s.computeValues()
		case passed:
			return CutOff
		case position == none && (roughly || !s.shifted):
			return Optimal
		case mayStop && limit.spent():
			return Paused
		case position == none:
			s.polish(limit)
		case s.dualStep(position):
			return Infeasible
		default:
			s.perturbIfStalling()
		}
	}
	return Failed
}

func (s *Solver) hopeless() bool {
	a := &s.attempt
	return a.steps > baseSteps+stepsPerRow*len(s.rows)+stepsPerVariable*len(s.variables) ||
		a.repairs > maxRepairs || a.polishes > maxPolishes || math.IsNaN(s.objective)
}

// A cutoffWatch tells when the true objective has passed a cutoff. With shifted
// costs that is dear to find out, so it asks only when the answer may be yes.
type cutoffWatch struct {
	cutoff float64
	margin float64 // by which the shifted objective is thought to be too high
}

func (w *cutoffWatch) passed(s *Solver) bool {
	estimate := s.objective / s.scaling.cost
	if !s.shifted {
		return estimate > w.cutoff
	}
	if estimate > w.cutoff+w.margin {
		bound := s.provenBound()
		w.margin = 2 * (estimate - bound)
		return bound > w.cutoff
	}
	return false
}
