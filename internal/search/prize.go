package search

// A prize is a further share for the strategies that have lately found better solutions. Which one
// does that best differs from problem to problem. It fades once none does, and so leaves the time to a proof.
type prize struct {
	gains    usualGain
	ceiling  int64 // at the start of the turn
	hasFound bool  // in this turn
}

// closeTurn returns what the turn has earned. Solutions from other threads alone earn nothing.
func (p *prize) closeTurn(ceiling int64) (reward float64) {
	if p.hasFound && p.ceiling != noBetter && p.ceiling > ceiling {
		reward = p.gains.reward(p.ceiling - ceiling)
	}
	p.ceiling, p.hasFound = ceiling, false
	return reward
}

// dividePrize goes by the square of each one's gains for a tick, so that a clear leader gets most of it.
func dividePrize(seats []*seat, whole float64) {
	const doubt = 0.05 // of all ticks, which each is taken to have spent for nothing
	var all record
	for _, s := range seats {
		all.reward, all.ticks = all.reward+s.reward, all.ticks+s.ticks
	}
	total := 0.0
	for _, s := range seats {
		rate := s.reward / (s.ticks + doubt*all.ticks + 1)
		s.won = rate * rate
		total += s.won
	}
	if total == 0 {
		return
	}
	for _, s := range seats {
		s.won *= whole * all.reward / (all.reward + 1) / total
	}
}
