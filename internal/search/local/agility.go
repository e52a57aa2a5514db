package local

// An agility tells whether a search gets from the best solution to other good ones. Where it does, more time
// tends to find a better one. Where each move breaks more than it can mend, more time is wasted.
type agility struct {
	home    []int64 // the terms of the cost in the best solution
	arrived float64 // how often it was at another good one; it fades with each new best
	dueAt   int64   // on the clock
}

const (
	// Another good solution is cheaper in leastCheaper terms, which make up for leastRecovered of what the rest lose.
	leastCheaper, leastRecovered = 3, 0.85
	// ticksBetweenLooks, for each term, keeps the comparisons a small part of the work.
	ticksBetweenLooks = 100
)

func (s *state) Agility() float64 {
	const doubt = 3
	return s.agility.arrived / (s.agility.arrived + doubt)
}

// noteHome takes the present solution for the best.
func (s *state) noteHome() {
	a := &s.agility
	a.home, a.arrived = s.operandValues(s.cost, a.home[:0]), a.arrived/2
}

// compareWithHome looks now and then at where the search is.
func (s *state) compareWithHome() {
	a, cost := &s.agility, &s.shapes[s.cost]
	if a.home == nil || s.clock+s.ticks < a.dueAt || !s.isFeasible() {
		return
	}
	cheaper, gains, losses := 0, 0.0, 0.0
	for i, operand := range cost.operands {
		if rise := float64(cost.weights[i]) * float64(s.nodes[operand].value-a.home[i]); rise < 0 {
			cheaper, gains = cheaper+1, gains-rise
		} else {
			losses += rise
		}
	}
	if cheaper >= leastCheaper && gains >= leastRecovered*losses {
		a.arrived++
	}
	s.ticks += int64(len(a.home))
	a.dueAt = s.clock + s.ticks + ticksBetweenLooks*int64(len(a.home))
}
