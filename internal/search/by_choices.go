package search

import (
	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/search/neighbourhood"
)

// byChoices is for models of a few choices and many amounts, such as flows or positions, which
// clause learning only improves a unit at a time. It keeps the choices of each new solution, and
// has the relaxation set the amounts. Where that pays, it also tries other choices, one by one.
type byChoices struct {
	w       *worker
	choices []int // the variables with small domains
	current *incumbent
	best    int64 // the least cost that it has started from or found
	// polishes has those of other strategies' solutions, and whether they gained.
	polishes successRate
	stalls   int
}

func newByChoices(w *worker) strategy {
	if w.board.objective == nil || w.model == nil || w.followsHints {
		return nil
	}
	s, amounts := &byChoices{w: w, best: noBetter}, 0
	for x, v := range w.program.Variables {
		if size := w.model.Domain(w.model.Var(x)).Size(); size > uint64(w.Thresholds().SmallDomain) {
			amounts++
		} else if !w.IsFixed(v) {
			s.choices = append(s.choices, x)
		}
	}
	if amounts < 2 || len(s.choices) == 0 {
		return nil
	}
	w.choosing = s
	return s
}

func choicesShare(w *worker) float64 {
	const greatest = 40
	s := w.choosing
	if w.wandering.wander == nil || s.polishes.successes == 0 && w.board.best.Load().cost >= s.best {
		return 0
	}
	return greatest * w.maturity() * s.polishes.chance() * s.polishes.chance()
}

func (s *byChoices) work(int64) outcome {
	w, c := s.w, s.w.wandering.scout
	began, best := c.Ticks(), w.board.best.Load()
	switch {
	case c.Err() != nil:
		return retired
	case w.isTurnOver() || s.polishes.successes == 0 && best.cost >= s.best:
		return rested
	case best.cost < s.best:
		s.polish(best)
	default:
		s.change(best)
	}
	w.Spend(c.Ticks() - began)
	if s.best = min(s.best, s.current.cost); s.current.cost > w.descent.ceiling {
		return busy
	}
	w.handed = s.current
	return solved
}

func (s *byChoices) polish(best *incumbent) {
	const fairPart = 0.005 // of the gap
	c := s.w.wandering.scout
	s.current, s.stalls = best, 0
	c.enter(neighbourhood.Neighbourhood{Kept: s.choices}, best, best.cost)
	if c.arrive() {
		if found, _ := c.solveRest(s.w, nil, best, true); found != nil && found.cost < best.cost {
			s.current = found
		}
	}
	s.polishes.note(float64(best.cost-s.current.cost) > fairPart*float64(best.cost-s.w.descent.floor))
}

// change gives a choice another value, and keeps the others as far as they still fit. The longer
// that gains nothing, the worse a result it takes.
func (s *byChoices) change(best *incumbent) {
	const leewayForStall, mostStalls = 0.004, 150 // The leeway is a part of the gap.
	w, c := s.w, s.w.wandering.scout
	if s.stalls++; s.stalls > mostStalls {
		s.current, s.stalls = best, 0
	}
	limit := s.current.cost + int64(leewayForStall*float64(s.stalls)*w.random.Float64()*float64(best.cost-w.descent.floor))
	c.enter(neighbourhood.Neighbourhood{}, s.current, min(limit, lcg.Limit))
	if !c.arrive() {
		return
	}
	// Of two choices it takes the one with more values, as a truth value mostly follows from others.
	draw := func() view { return c.program.Variables[s.choices[w.random.IntN(len(s.choices))]] }
	v, other := draw(), draw()
	if c.Size(other) > c.Size(v) {
		v = other
	}
	if c.IsFixed(v) {
		return
	}
	c.moveTo(v, c.NthValue(v, w.random.Int64N(c.CountValues(v))))
	isChanged := false
	for _, x := range s.choices {
		u, value := c.program.Variables[x], s.current.assignment[x]
		if isChanged = isChanged || !c.Contains(u, value); !c.IsFixed(u) {
			c.moveTo(u, value)
		}
	}
	if c.Spend(int64(len(s.choices))); !isChanged {
		return
	}
	if found, _ := c.solveRest(w, nil, s.current, true); found != nil && found.cost <= limit {
		if found.cost < s.current.cost {
			s.stalls /= 2
		}
		s.current = found
	}
}
