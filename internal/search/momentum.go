package search

// A momentum is how far a strategy has lately raised a bound. A gain counts half once the strategy
// has worked twice as long.
type momentum struct {
	bound  int64
	recent float64
	spent  int64
	isSet  bool
}

func (m *momentum) note(bound int64) {
	if m.isSet {
		m.recent += max(float64(bound)-float64(m.bound), 0)
	}
	m.bound, m.isSet = bound, true
}

func (m *momentum) spend(ticks int64) {
	if m.spent > 0 {
		m.recent *= float64(m.spent) / float64(m.spent+ticks)
	}
	m.spent += ticks
}

// towards is near 1 if as much again would reach a goal, and near 0 if that is far off.
func (m *momentum) towards(goal int64) float64 {
	return m.recent / (m.recent + max(float64(goal)-float64(m.bound), 1))
}
