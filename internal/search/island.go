package search

import (
	"context"
	"slices"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/lcg/relax"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/internal/team"
	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

// An island is a part of a model that shares no constraint with the rest. It has its own terms
// of the objective, if any.
type island struct {
	*learning       // nil once it is solved
	numbers   []int // of its variables in the whole
	size      int64
	allowed   int64 // the ticks that its lead may have spent by now
	// value is that of its terms in its best solution. They cannot beat bound.
	value, bound int64
	hasSolution  bool
	// What it had done by the end of its last turn. There is always a root bound to add up.
	effort     team.Effort
	relaxation relax.Stats
}

// findIslands returns the variables of each from the smallest up, if there are several. An engine
// for each tiny component would cost more than it saves, so those are put together.
func findIslands(m *model.Model, costs []model.Expr, leastSize int64) (islands [][]int) {
	components := simplify.Components(m, costs...)
	slices.SortStableFunc(components, func(a, b []int) int { return len(a) - len(b) })
	var gathered []int
	size := int64(0)
	for i, component := range components {
		gathered = append(gathered, component...)
		if size += openAmong(m, component); size >= leastSize || i == len(components)-1 {
			islands, gathered, size = append(islands, gathered), nil, 0
		}
	}
	if len(islands) < 2 {
		return nil
	}
	for _, variables := range islands {
		slices.Sort(variables)
	}
	return islands
}

func openAmong(m *model.Model, variables []int) (count int64) {
	for _, x := range variables {
		if m.Domain(m.Var(x)).Size() > 1 {
			count++
		}
	}
	return count
}

// newIslands returns none for a model that is all of a piece. The objective is constant plus
// the values of the islands.
func newIslands(ctx context.Context, m *model.Model, o Options) (islands []*island, constant int64, err error) {
	var costs []model.Expr
	objective, maximize := m.Objective()
	if objective != nil {
		sum := simplify.AsLinear(objective)
		for _, term := range sum.Terms {
			costs = append(costs, term.Expr())
		}
		constant = sum.Constant
	}
	members := findIslands(m, costs, threshold.Of(ctx).IslandVariables)
	if members == nil {
		return nil, 0, nil
	}
	partition := simplify.NewPartition(m, members)
	ownCosts, ownHints := partition.Deal(costs), dealHints(partition, m.Hints())
	o.Gap, o.Lists = Gap{}, false
	for i, part := range partition.Parts() {
		s := &island{numbers: members[i], size: openAmong(m, members[i])}
		if positions := ownCosts[i]; positions != nil {
			total := part.Expr(model.Add(simplify.Pick(costs, positions)...))
			part.Model.Optimize(model.Objective{Term: total, Maximize: maximize})
			bounds, _ := part.Model.Bounds(total)
			if s.bound = bounds.Min; maximize {
				s.bound = bounds.Max
			}
			s.relaxation.RootBound = s.bound
		}
		for _, h := range ownHints[i] {
			h.Terms = part.Exprs(h.Terms)
			part.Model.AddHint(h)
		}
		if err := part.Model.Err(); err != nil {
			return nil, 0, err
		}
		if s.learning, err = newLearning(audit.Apart(ctx, s.numbers), part.Model, o); err != nil {
			return nil, 0, err
		}
		islands = append(islands, s)
	}
	return islands, constant, nil
}

func dealHints(p *simplify.Partition, hints []model.Hint) map[int][]model.Hint {
	dealt := map[int][]model.Hint{}
	for _, h := range hints {
		for part, positions := range p.Deal(h.Terms) {
			own := h
			if own.Terms = simplify.Pick(h.Terms, positions); h.Start != nil {
				own.Start = simplify.Pick(h.Start, positions)
			}
			dealt[part] = append(dealt[part], own)
		}
	}
	return dealt
}

// takeTurn writes each better solution into that of the whole. A turn ends at the first solution
// of all, as the other islands may still lack theirs.
func (s *island) takeTurn(ticks int64, whole model.Assignment) (hasImproved, isSolved bool, err error) {
	objective, _ := s.model.Objective()
	lead, hadSolution := s.team.Lead(), s.hasSolution
	s.allowed += ticks
	isSolved, err = s.team.Turn(func() bool { return lead.Ticks() >= s.allowed }, func(solution model.Assignment) bool {
		if objective == nil || s.improves(solution) {
			for i, x := range s.numbers {
				whole[x] = solution[i]
			}
			if s.hasSolution, hasImproved = true, true; objective != nil {
				s.value, _ = objective.Eval(solution)
			}
		}
		return hadSolution
	})
	s.noteFigures()
	return hasImproved, isSolved || s.hasSolution && s.bound == s.value, asUnsupported(err)
}

func (s *island) noteFigures() {
	if bound, isKnown := s.Bound(); isKnown {
		s.bound = bound
	}
	stats := s.Relaxation()
	if !stats.HasRootBound {
		stats.RootBound = s.relaxation.RootBound
	}
	s.effort, s.relaxation = s.Effort(), stats
}

// retire frees its engines.
func (s *island) retire() {
	if s.learning != nil {
		s.Close()
		s.learning = nil
	}
}
