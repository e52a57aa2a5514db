package lcg

// On some problems a learnt clause only repeats the decisions, and will never apply again.
// Much of the effort then goes to a dive: a plain depth-first search, several times faster
// at each node, which resumes from where it was last interrupted.
type dive struct {
	// Moving averages over conflicts, of the share of the levels that the clause has, and
	// of the number of levels that it undoes.
	glueShare, jump float64
	parked          listing // the path of the dive, or during a dive that of the search
	end             int64   // the ticks at which to switch next
	isDivided       bool    // other searches rely on the current path
}

func (d *dive) observe(level, glue, jump int, window int64) {
	weight := 1 / float64(window)
	d.glueShare += weight * (float64(glue)/float64(level) - d.glueShare)
	d.jump += weight * (float64(jump) - d.jump)
}

func (s *Search) isLearningFutile() bool {
	return 100*s.dive.glueShare > float64(s.thresholds.FutilePercent) && (s.dive.jump-1)*float64(s.thresholds.JumpRarity) < 1
}

// resolveConflict leaves the failed node.
func (s *Search) resolveConflict() {
	if s.isDiving {
		s.leaveSubtree(s.level())
		return
	}
	level := s.level()
	glue := s.learn()
	s.dive.observe(level, glue, level-s.level(), s.thresholds.FutileWindow)
	s.clauses.isFrugal = s.isLearningFutile()
	s.export(glue)
}

func (s *Search) switchIsDue() bool {
	return s.ticks >= s.dive.end && !s.dive.isDivided && !s.listing.isOn && (s.isDiving || s.isLearningFutile())
}

// switchDive gives the dive half of the effort, or most where clauses are all but the decisions.
func (s *Search) switchDive() {
	const allButDecisions = 0.975
	s.Backtrack(0)
	s.listing, s.dive.parked = s.dive.parked, s.listing
	s.dive.end = s.ticks + max(s.thresholds.DiveTicks, s.ticks/16)
	if s.isDiving = !s.isDiving; !s.isDiving {
		s.mix.began = s.ticks
		s.restart()
	} else if s.dive.glueShare > allButDecisions {
		s.dive.end += 3 * (s.dive.end - s.ticks)
	}
}

func (s *Search) decide(l Lit) {
	if s.Decide(l); s.isDiving {
		s.listing.literals, s.listing.isSecond = append(s.listing.literals, l), append(s.listing.isSecond, false)
	}
}
