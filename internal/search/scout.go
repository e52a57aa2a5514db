package search

import (
	"slices"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/compile"
	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/internal/search/neighbourhood"
	"github.com/starfold/starfold/model"
)

// A scout is a second engine, on which neighbourhoods are tried. It has no bound at its root, so
// it can pass through solutions that are no better, and it leaves the first engine's clauses and
// activities alone. It proves nothing: only solutions come back from it.
type scout struct {
	*lcg.Engine
	*guide
	program *compile.Program
	model   *model.Model
	guard   lit
	orders  *propagator.Orders
	// deciding lists the variables that had to be set, to get to some solution.
	deciding []int
	entered  lcg.Assumptions
	isGreedy bool
	uses     [][]int32 // the constraints of each variable, once a fragment needs them
}

// newScout returns nil if there is no second engine to be had.
func newScout(w *worker) *scout {
	p, err := compile.Model(audit.With(w.ctx, nil), w.model, w.program.Tables)
	if err != nil || !p.Engine.Propagate() {
		return nil
	}
	s := &scout{Engine: p.Engine, guide: newGuide(p, w.random), program: p, model: w.model, guard: p.Engine.NewGuard()}
	s.orders = propagator.NewOrders(s.Engine, s.guard, p.Variables)
	s.Spend(compileTicks * s.Extent())
	return s
}

// compileTicks is what it costs to make each part of an engine.
const compileTicks = 20

// enter takes the neighbourhood as given, with a limit on the cost.
func (s *scout) enter(n neighbourhood.Neighbourhood, base *incumbent, limit int64) {
	s.Forget(s.guard)
	s.aim(base)
	given := s.entered.Given[:0]
	given = append(given, s.LessOrEqual(s.program.Goal.Objective.Limit, limit))
	for _, x := range n.Kept {
		given = appendFixing(given, s.Engine, s.program.Variables[x], base.assignment[x])
	}
	orders := make([]propagator.Order, len(n.Orders))
	for i, o := range n.Orders {
		orders[i] = propagator.Order(o)
	}
	s.orders.Replace(orders)
	s.entered = lcg.Assumptions{Given: given, Guard: s.guard}
	s.Spend(int64(len(base.values) + 8*len(n.Kept) + 16*len(n.Orders) + 8*len(n.Freed)))
}

// aim has decisions follow a solution. A greedy scout still tries each cost at its least (after Nadel's TORC).
func (s *scout) aim(at *incumbent) {
	if s.AimAt(at.values); s.isGreedy {
		for _, cost := range s.program.Goal.Objective.Costs {
			s.Prefer(cost)
		}
	}
}

func appendFixing(literals []lit, e *lcg.Engine, v view, value int64) []lit {
	if e.HasEqualities(v) {
		return append(literals, e.Equal(v, value))
	}
	return append(literals, e.GreaterOrEqual(v, value), e.LessOrEqual(v, value))
}

// arrive propagates what was entered, and reports whether that leaves anything.
func (s *scout) arrive() bool {
	s.Backtrack(min(s.Level(), 1))
	return s.Solve(lcg.Assumptions{Given: s.entered.Given, Guard: s.guard, Path: []lit{lcg.False}}, lcg.Unlimited, nil) == lcg.Blocked
}

// seek looks for a solution with a literal, which was made after [scout.arrive].
func (s *scout) seek(wanted lit, b lcg.Budget) lcg.Outcome {
	const failuresInRun = 50
	a := s.entered
	a.Path = []lit{wanted}
	for {
		run := lcg.Budget{Ticks: b.Ticks, Failures: min(b.Failures, s.Failures()+failuresInRun)}
		if result := s.Solve(a, run, s.decision); result != lcg.Paused || s.Failures() < run.Failures || s.Failures() >= b.Failures {
			return result
		}
		s.Restart()
	}
}

// budget allows for the ticks of some failures, and for a few ways down to a solution.
func (s *scout) budget(failures, extent int64) lcg.Budget {
	const ticksForFailure, ticksForExtent = 1 << 14, 20
	return lcg.Budget{Failures: s.Failures() + failures, Ticks: s.Ticks() + failures*ticksForFailure + ticksForExtent*extent}
}

// descend returns the best solution below a cost that it finds in what was entered. It asks for
// gains that double while they are found.
func (s *scout) descend(cost int64, budget lcg.Budget) (better *incumbent, isClosed bool) {
	const shrinking = 8
	for stride := int64(1); !isClosed && s.arrive(); {
		result := s.seek(s.LessOrEqual(s.program.Goal.Objective.Limit, cost-stride), budget)
		if result == lcg.Blocked {
			isClosed, stride = stride == 1, 1+stride/shrinking
			continue
		}
		if result != lcg.Solved {
			break
		}
		better = capture(s.program)
		cost, stride = better.cost, min(2*(cost-better.cost), lcg.Limit)
		s.aim(better)
	}
	return better, isClosed
}

func (s *scout) decision() lit {
	if l := s.MostActiveLiteral(); l != lcg.NoDecision {
		return l
	}
	return s.freeDecision()
}

// complete returns the engine's solution for one of the model, or nil.
func (s *scout) complete(a model.Assignment) *incumbent {
	s.Forget(s.guard)
	return complete(s.program, a)
}

// learnDeciding walks to a solution, and notes the variables that do not follow from those
// before them. Those of the objective come last, and only count if they are most.
func (s *scout) learnDeciding(base *incumbent) {
	s.enter(neighbourhood.Neighbourhood{}, base, base.cost)
	if !s.arrive() {
		return
	}
	objective, _ := s.model.Objective()
	isCost := make([]bool, len(base.assignment))
	for _, v := range model.Add(objective).Scope() {
		isCost[v.Index()] = s.model.Domain(v).Size() > 2
	}
	var found [2][]int
	for pass := range found {
		for x, v := range s.program.Variables {
			if isCost[x] == (pass == 1) && !s.IsFixed(v) && s.moveTo(v, base.assignment[x]) {
				found[pass] = append(found[pass], x)
			}
		}
	}
	if s.deciding = append(s.deciding, found[0]...); len(found[1]) > len(found[0]) {
		s.deciding = append(s.deciding, found[1]...)
	}
	slices.Sort(s.deciding)
	s.deciding = slices.Compact(s.deciding)
}

func (s *scout) moveTo(v view, value int64) bool {
	if s.Err() != nil || !s.Contains(v, value) {
		return false
	}
	level := s.Level()
	s.Decide(s.Equal(v, value))
	if !s.Propagate() {
		s.Backtrack(level)
	}
	return true
}
