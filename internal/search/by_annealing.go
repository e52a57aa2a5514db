package search

import (
	"math"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/search/neighbourhood"
)

// byAnnealing forces one variable to change, repairs a small neighbourhood around it, and
// takes the result if that is not much worse (simulated annealing: Kirkpatrick and others).
// It leaves the valleys that no neighbourhood is large enough to see out of.
type byAnnealing struct {
	w       *worker
	scout   *scout
	current *incumbent
	arms    []*arm
	gains   usualGain
	cooling cooling
	spent   int64
	best    int64
}

// A cooling steers the temperature by how many steps go uphill. That needs no scale of the costs.
type cooling struct {
	temperature  float64
	step, length float64 // of this cycle
}

const (
	firstCycle     = 1000 // steps
	cycleGrowth    = 1.2
	hotUphill      = 0.15 // the share of steps that go uphill, as a cycle begins
	coldUphill     = 0.01 // and as it ends
	repairFailures = 20
)

func newByAnnealing(w *worker) strategy {
	if w.board.objective == nil || w.model == nil || w.followsHints {
		return nil
	}
	return &byAnnealing{w: w, best: noBetter, cooling: cooling{temperature: 1, length: firstCycle}}
}

func annealingShare(w *worker) float64 {
	if w.wandering.wander == nil {
		return 0
	}
	return 3 * w.maturity()
}

func (s *byAnnealing) work(int64) outcome {
	w := s.w
	if s.scout == nil {
		s.scout = w.wandering.scout
		s.arms = newArms(w.wandering.kinds, &w.wandering.relaxed)
	}
	if len(s.arms) == 0 || s.scout.Err() != nil {
		return retired
	}
	if w.isTurnOver() {
		return rested
	}
	s.tryOne()
	if s.current.cost > w.descent.ceiling {
		return busy
	}
	w.handed = s.current
	return solved
}

func (s *byAnnealing) tryOne() {
	w, began := s.w, s.scout.Ticks()
	if best := w.board.best.Load(); best.cost < s.best {
		s.current, s.best = best, best.cost
	} else if s.cooling.isOver() && w.random.IntN(2) == 0 {
		s.current = best
	}
	a := auction(s.arms, w.random)
	n := a.draw(s.current, w.random, 0)
	allowance := min(s.cooling.temperature*w.random.ExpFloat64(), float64(lcg.Limit))
	other, isClosed := s.shake(n, s.current.cost+int64(allowance))
	reward := 0.0
	if other != nil && other.cost < s.current.cost {
		reward = s.gains.reward(s.current.cost - other.cost)
	}
	s.cooling.note(other != nil && other.cost > s.current.cost, float64(s.best-w.descent.floor))
	if other != nil {
		s.current = other
	}
	s.scout.Spend(ticksPerArm * int64(len(s.arms)))
	ticks := s.scout.Ticks() - began
	s.spent += ticks
	settle(s.arms, a, reward, ticks, s.spent)
	a.resize(len(n.Freed), isClosed)
	w.Spend(ticks)
}

// shake returns the best solution that it finds within a limit, where one freed variable has changed.
func (s *byAnnealing) shake(n neighbourhood.Neighbourhood, limit int64) (best *incumbent, isClosed bool) {
	c := s.scout
	if len(n.Freed) == 0 {
		return nil, true
	}
	x := n.Freed[c.random.IntN(len(n.Freed))]
	c.enter(n, s.current, limit)
	c.entered.Given = append(c.entered.Given, c.Equal(c.program.Variables[x], s.current.assignment[x]).Not())
	budget := c.budget(repairFailures, s.w.extent)
	if !c.arrive() {
		return nil, true
	}
	switch c.seek(lcg.True, budget) {
	case lcg.Solved:
		best = capture(c.program)
	case lcg.Paused:
		return nil, false
	default:
		return nil, true
	}
	better, isClosed := c.descend(best.cost, budget)
	if better != nil {
		best = better
	}
	return best, isClosed
}

func (c *cooling) isOver() bool {
	if c.step < c.length {
		return false
	}
	c.step, c.length = 0, c.length*cycleGrowth
	return true
}

func (c *cooling) note(wentUphill bool, hottest float64) {
	c.step++
	wanted := hotUphill * math.Pow(coldUphill/hotUphill, c.step/c.length)
	change := wanted
	if wentUphill {
		change--
	}
	c.temperature = min(max(c.temperature*math.Exp(change/2), 0.1), max(hottest, 1))
}
