package local

const (
	// sampleSize is how many moves a step compares: more make better steps, and fewer of them.
	sampleSize = 20
	// chainStarts is how many of them are followed by repairs, if none gains.
	chainStarts = 2
	// tenure is the most steps for which a variable that moved makes no move that gains nothing.
	tenure = 8
	// bumpedRows is how many other violated rows gain weight with the one that is stuck.
	bumpedRows = 32
	// growth raises the increment of the weights, so that old ones fade.
	growth = 1.0005
	// maxIncrement is where the weights are scaled down again.
	maxIncrement = 1e6
	// A stuck row gains at least urgency times its weight, up to maxUrge increments, to outweigh heavy rows soon.
	urgency, maxUrge = 0.02, 1e3
	// phaseSteps is the length of a phase. In every other one a stuck step moves anyway, as in tabu
	// search, if at most boldRows are violated. That suits permutations, and weights alone suit covers.
	phaseSteps, boldRows = 200, 100
	// noise is one in how many bold steps move at random if their best move is tabu.
	noise = 100
	// tolerance is the share of the increment below which a gain is rounding.
	tolerance = 1e-9
)

// step works on one violated row.
func (s *weighting) step() {
	s.steps++
	s.ticks += 10
	s.moves, s.stepEnd = s.moves[:0], s.ticks+stepTicks
	row := s.violated[s.random.below(len(s.violated))]
	s.sampleRepairs(row, sampleSize)
	best, worse := s.best(0, nil)
	least := tolerance * s.increment * s.shapes[row].unit
	if worse < -least {
		s.commit(best)
		return
	}
	for i := range min(chainStarts, len(s.moves)) {
		first := best
		if i > 0 {
			first = s.moves[s.random.below(len(s.moves))]
		}
		if s.ticks < s.stepEnd && s.chain(first, -least) {
			return
		}
	}
	s.bump(row)
	if len(s.moves) == 0 {
		return
	}
	rest := s.steps - s.movedAt[best.node]
	isBold := s.steps/phaseSteps%2 == 1 && len(s.violated) <= boldRows
	switch {
	case worse <= least && rest > int64(s.random.below(tenure)), isBold && rest >= tenure:
		s.commit(best)
	case isBold && s.random.below(noise) == 0:
		s.commit(s.moves[s.random.below(len(s.moves))])
	}
}

func (s *weighting) bump(stuck id) {
	urge := min(urgency*s.nodes[stuck].weight, maxUrge*s.increment)
	s.nodes[stuck].weight += max(s.increment*s.shapes[stuck].unit, urge)
	offset := s.random.below(len(s.violated))
	for i := range min(bumpedRows, len(s.violated)) {
		if row := s.violated[(offset+i)%len(s.violated)]; row != stuck {
			s.nodes[row].weight += float64(s.increment * s.shapes[row].unit)
		}
	}
	if s.increment *= growth; s.increment > maxIncrement {
		for _, row := range s.rows {
			s.nodes[row].weight = max(s.nodes[row].weight/s.increment, s.shapes[row].unit)
		}
		s.increment = 1
		s.ticks += int64(len(s.rows))
	}
}
