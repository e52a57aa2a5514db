package lcg

import "github.com/starfold/starfold/internal/audit"

// A descent speeds branch and bound up while solutions come easily. It first
// asks for an improvement by a stride that doubles with each success, so that an
// objective with 10⁹ values takes dozens of solutions and not millions.
type descent struct {
	stride int64
	streak int // solutions within the current run
	run    int64

	// Some runs ask for the other end instead: at most reach above the lower bound.
	isProbing          bool
	wait, failedProbes int
	reach, probed      int64
}

// plan makes probing runs rarer as they fail to find a solution.
func (d *descent) plan(mayProbe bool) {
	if d.isProbing, d.reach = false, 0; !mayProbe {
		return
	}
	if d.wait--; d.wait < 0 {
		d.failedProbes++
		d.isProbing, d.wait = true, 2+4*d.failedProbes
	}
}

// demandBetter leaves a solution, and rules out all that are no better.
func (s *Search) demandBetter() {
	objective, d := *s.goal.Minimize, &s.descent
	best := int64(0)
	for _, cost := range s.goal.Costs {
		best += s.Min(cost)
	}
	if audit.Enabled {
		s.auditIncumbent(s.goal.Costs, best)
	}
	solution := &incumbent{best, s.minima(s.unknowns)}
	s.goal.Exchange.offer(solution)
	s.aimAt(solution.values)
	s.Backtrack(0)
	s.SetMax(objective, best-1, Given)
	if d.isProbing {
		d.failedProbes, d.wait = 0, 0
	}
	if d.run != s.runs {
		d.run, d.streak = s.runs, 0
	}
	if d.streak++; int64(d.streak) >= s.thresholds.StrideStreak && !s.goal.FollowHints {
		d.stride = min(max(2*d.stride, objective.Step()), Limit)
	}
}

// ambitiousBound is the first decision of a run while there is a stride. If it
// is refuted, the lower bound rises, and the next one halves what is left.
func (s *Search) ambitiousBound() Lit {
	if s.level() > 0 || s.goal.Minimize == nil || s.goal.FollowHints {
		return noDecision
	}
	objective, d := *s.goal.Minimize, &s.descent
	if d.stride == 0 && d.isProbing && s.hasBest {
		if least := s.Min(objective); least > d.probed || d.reach == 0 {
			d.reach = min(2*d.reach+1, (s.Max(objective)-least+1)/2)
			d.probed = least + d.reach - 1
		}
		return s.LessOrEqual(objective, max(d.probed, s.Min(objective)))
	}
	s.descent.stride = min(s.descent.stride, (s.Max(objective)-s.Min(objective))/2)
	return s.LessOrEqual(objective, s.Max(objective)-s.descent.stride)
}
