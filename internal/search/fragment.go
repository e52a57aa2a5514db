package search

import (
	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/lcg/compile"
	"github.com/starfold/starfold/internal/presolve"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/internal/search/neighbourhood"
	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

// ticksForMention is what presolve costs, for each variable in each constraint.
const ticksForMention = 60

// mostTurnsForSetUp keeps one large fragment from taking the time of hundreds of small ones.
const mostTurnsForSetUp = 2

// A fragment is a model of the variables that a neighbourhood leaves open.
type fragment struct {
	*model.Model
	terms    []model.Expr // for each variable of the whole
	start    []int64
	mentions int64 // of variables, by its constraints in the whole
}

// searchAfresh presolves a neighbourhood as a model of its own. With most variables fixed, many
// others become functions, long sums become short, and a relaxation is small.
func (v *wander) searchAfresh(n neighbourhood.Neighbourhood, relaxes bool) (better *incumbent, isClosed bool) {
	s := v.scout
	if s.enter(n, v.current, v.current.cost); !s.arrive() {
		return nil, true
	}
	found, isClosed := s.solveRest(v.w, n.Orders, v.current, relaxes)
	switch {
	case found == nil || found.cost > v.current.cost:
	case found.cost == v.current.cost:
		v.current = found
	default:
		return found, isClosed
	}
	return nil, isClosed
}

// solveRest solves what is open where the scout is as a fragment, starting from a solution.
func (s *scout) solveRest(w *worker, orders []neighbourhood.Order, base *incumbent, relaxes bool) (found *incumbent, isClosed bool) {
	if s.compileCost(w.extent) > mostTurnsForSetUp*w.turnLength() {
		return nil, false
	}
	f := s.cutOut(orders, base.assignment)
	s.Spend(ticksForMention * f.mentions)
	solution, isClosed, ticks := f.solve(w, relaxes)
	if s.Spend(ticks); solution == nil {
		return nil, isClosed
	}
	whole := make(model.Assignment, len(f.terms))
	for x, term := range f.terms {
		whole[x], _ = term.Eval(solution)
	}
	return s.complete(whole), isClosed
}

// compileCost guesses the ticks to set up what is open, from those for the whole.
func (s *scout) compileCost(extent int64) int64 {
	const wholeTicksForExtent = 3 * compileTicks
	decisions, open := s.program.Goal.Decisions, int64(0)
	for _, v := range decisions {
		if !s.IsFixed(v) {
			open++
		}
	}
	return wholeTicksForExtent * extent * open / int64(1+len(decisions))
}

// cutOut returns what is left of the model where the scout is.
func (s *scout) cutOut(orders []neighbourhood.Order, base model.Assignment) *fragment {
	f := &fragment{Model: model.New(), terms: make([]model.Expr, len(base))}
	isTouched := make([]bool, s.model.NumConstraints())
	for x, v := range s.program.Variables {
		if f.terms[x] = model.Const(s.Min(v)); s.IsFixed(v) {
			continue
		}
		f.terms[x], f.start = f.NewVar("", s.model.Domain(s.model.Var(x)).Intersect(model.Range(s.Min(v), s.Max(v)))), append(f.start, base[x])
		for _, c := range s.usesOf(x) {
			isTouched[c] = true
		}
	}
	termOf := func(v model.Var) model.Expr {
		f.mentions++
		return f.terms[v.Index()]
	}
	for i, c := range s.model.Constraints() {
		if isTouched[i] {
			f.Add(simplify.Substitute(c, termOf))
		}
	}
	for _, o := range orders {
		f.Add(model.Le(model.Add(termOf(s.model.Var(o.Before)), model.Const(o.Gap)), termOf(s.model.Var(o.After))))
	}
	objective, maximize := s.model.Objective()
	objective, _ = simplify.Substitute(model.Add(objective), termOf).(model.Call)
	if f.Minimize(objective); maximize {
		f.Maximize(objective)
	}
	return f
}

func (s *scout) usesOf(x int) []int32 {
	if s.uses == nil {
		s.uses = make([][]int32, s.model.NumVars())
		for i, c := range s.model.Constraints() {
			for _, v := range c.Scope() {
				s.uses[v.Index()] = append(s.uses[v.Index()], int32(i))
			}
		}
	}
	return s.uses[x]
}

// solve returns the best solution that a short search finds. An error only costs the fragment.
func (f *fragment) solve(whole *worker, relaxes bool) (best model.Assignment, isClosed bool, ticks int64) {
	const leastSetUp, leastTurns = 20_000, 4
	t, speed := *whole.Thresholds(), int64(1)
	if relaxes {
		t.FirstTurnTicks, speed = 1, simplexSpeed
	}
	ctx := threshold.With(audit.With(whole.ctx, nil), &t)
	if f.Err() != nil {
		return nil, false, 0
	}
	r, err := presolve.Model(ctx, f.Model, presolve.Options{KeepVariables: whole.keepsVariables, FreeSearch: true, MayDropSolutions: true})
	if err != nil || r.Model == nil {
		return nil, err == nil, 0
	}
	p, err := compile.Model(ctx, r.Model, nil)
	if err != nil {
		return nil, false, 0
	}
	p.Goal.Hints = []compile.Hint{{Hint: model.Hint{Start: f.start}, Views: p.Variables[:len(f.start)]}}
	w := newWorker(p, newBoard(p.Goal.Objective, Gap{}), brief{ctx: ctx, seed: whole.random.Uint64(), isLinear: relaxes})
	setUp := compileTicks*w.extent + leastSetUp
	budget := min(2*(setUp+ticksForMention*f.mentions), 2*whole.turnLength()) + speed*leastTurns*t.TurnTicks
	for {
		found, paused, err := w.Run(func() bool { return w.Ticks() > budget })
		if !found {
			if best != nil {
				best = r.Extend(best)
			}
			return best, !paused && err == nil, setUp + w.Ticks()/speed
		}
		best = w.Solution()
	}
}
