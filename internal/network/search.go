package network

import (
	"context"
	"math/rand/v2"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/team"
	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

// A search finds the solutions of a network, each once. It branches two ways:
// x = a, and then x ≠ a.
type search struct {
	*state
	options  Options
	path     []decision
	schedule schedule
	prober   prober

	started, consistent bool
	nodes, restarts     int64
	// A search may be confined to a cube: the literals that hold at its first levels.
	cube       []decision
	base       int
	isReusable bool // Its own root is as it was at first.

	lastConflict int32   // the variable whose assignment failed last, or none
	phase        []int32 // the value to try first for each variable
	deepest      int     // the most variables that this run has had fixed
	notedUpTo    int     // how many of the fixed variables are at their phase
}

type decision struct {
	literal
	refuted bool
}

const none = -1

// newSearch shares the tables of another on the same problem, unless those are empty.
func newSearch(ctx context.Context, p *pairwise.Problem, o Options, shared tables) *search {
	firstLimit := threshold.Of(ctx).NetworkRun
	s := &search{
		state: newState(ctx, p, o, shared), options: o, lastConflict: none,
		schedule: schedule{limit: float64(firstLimit), deadline: firstLimit},
		prober:   prober{allowance: 1},
		phase:    make([]int32, len(p.Domains)),
	}
	if o.Paper {
		s.schedule.stop()
	}
	if o.Seed != 0 {
		random := rand.New(rand.NewPCG(o.Seed, 0))
		for x, d := range p.Domains {
			s.phase[x] = random.Int32N(int32(d.Len()))
		}
	}
	return s
}

// Run moves to the next solution, and reports whether there is one. It returns early if
// pause says so.
func (s *search) Run(pause func() bool) (found, paused bool, err error) {
	s.start()
	for {
		switch err := s.ctx.Err(); {
		case err != nil || !s.consistent && len(s.levels) == s.base:
			return false, false, err
		case !s.consistent:
			s.consistent = s.refuteLastDecision()
		case pause():
			return false, true, nil
		case s.failures >= s.schedule.deadline:
			s.restarts++
			s.consistent = s.restart()
		default:
			if audit.Enabled {
				s.auditNode()
			}
			s.notePhase()
			x := s.chooseVariable()
			if x == none {
				// Restarting after this could find the same solution again.
				s.schedule.stop()
				s.consistent = false
				return true, false, nil
			}
			s.consistent = s.decide(literal{x, s.chooseValue(x)})
		}
	}
}

func (s *search) start() {
	if !s.started {
		s.started, s.consistent = true, s.ctx.Err() == nil && s.propagate()
	}
}

// Solution has the numbers of the values.
func (s *search) Solution() model.Assignment {
	numbers := make(model.Assignment, len(s.problem.Domains))
	for x := range numbers {
		numbers[x] = int64(s.value(int32(x)))
	}
	return numbers
}

func (s *search) Effort() team.Effort {
	return team.Effort{Failures: s.failures, Nodes: s.nodes, Restarts: s.restarts}
}

func (s *search) decide(l literal) (consistent bool) {
	s.nodes++
	s.path = append(s.path, decision{literal: l})
	s.save()
	s.layout.assign(l.variable, l.value)
	if s.lastConflict = l.variable; !s.propagate() {
		return false
	}
	s.lastConflict = none
	return true
}

func (s *search) refuteLastDecision() (consistent bool) {
	for s.path[len(s.path)-1].refuted {
		s.path = s.path[:len(s.path)-1]
	}
	last := &s.path[len(s.path)-1]
	last.refuted = true
	s.restore()
	s.notedUpTo = min(s.notedUpTo, len(s.fixed))
	s.layout.remove(last.variable, last.value)
	return s.propagate()
}

// unwind returns to the root, or to that of the cube.
func (s *search) unwind() {
	for len(s.levels) > s.base {
		s.restore()
	}
	s.notedUpTo = 0
}
