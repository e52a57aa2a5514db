package compile

import (
	"math"
	"slices"
	"sync"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

func (c *compiler) goal() lcg.Goal {
	decisions := slices.Clone(c.variables)
	terms, projects := c.Model.Projection()
	if projects {
		decisions = c.viewsOf(terms)
	}
	goal := lcg.Goal{Decisions: slices.DeleteFunc(decisions, c.e.IsFixed), Projects: projects, Hints: c.hints(), RunLength: runLength(c.Model.Restarts())}
	if objective, maximize := c.Model.Objective(); objective != nil {
		sum := simplify.AsLinear(objective)
		if maximize {
			sum = sum.Times(-1)
		}
		// The constant makes no difference to which solution is best.
		goal.Costs, _ = c.collect(c.terms(sum))
		for _, cost := range goal.Costs {
			c.e.Prefer(cost)
		}
		goal.Minimize = new(c.limitOf(goal.Costs))
	}
	return goal
}

// limitOf returns a view that the costs add up to at most.
func (c *compiler) limitOf(costs []view) view {
	if len(costs) < 2 {
		return c.sumOf(costs)
	}
	lo, hi := c.sumBounds(costs)
	checkRange(lo, hi)
	limit := c.e.NewLimit(lcg.Range{Min: lo, Max: hi})
	propagator.Budget(c.e, costs, limit)
	return limit
}

func (c *compiler) hints() (branchers []lcg.Brancher) {
	degrees := sync.OnceValue(c.degrees)
	// A warm start goes first, or other hints would lead away from it.
	hints := c.Model.Hints()
	slices.SortStableFunc(hints, func(a, b model.Hint) int { return min(len(b.Start), 1) - min(len(a.Start), 1) })
	for _, h := range hints {
		// The constants of the two packages are in the same order.
		b := lcg.Brancher{Views: c.hinted(h.Terms), Variable: lcg.VariableRule(h.Variable), Value: lcg.ValueRule(h.Value), Start: h.Start}
		if h.Variable == model.LargestDegree || h.Variable == model.MostConstrained {
			b.Degrees = make([]int, len(h.Terms))
			for i, term := range h.Terms {
				for _, v := range model.Add(term).Scope() {
					b.Degrees[i] += degrees()[v.Index()]
				}
			}
		}
		branchers = append(branchers, b)
	}
	return branchers
}

// hinted lists the values of a wide function of two small variables. Most of those within its
// bounds are impossible, and search would have to refute each.
func (c *compiler) hinted(terms []model.Expr) []view {
	views := make([]view, len(terms))
	for i, term := range terms {
		x, y, isBinary := twoVariables(model.Neg(term).Scope())
		bounds, pair := c.Bounds(term), [2]int32{x, y}
		if isBinary && uint64(bounds.Max-bounds.Min) > uint64(c.Thresholds.WideHint) && c.canList(pair[:], 1) {
			views[i] = c.pairTable(pair, term)
		} else {
			views[i] = c.view(term)
		}
	}
	return views
}

func (c *compiler) degrees() []int {
	degrees := make([]int, len(c.variables))
	for _, constraint := range c.Model.Constraints() {
		for _, v := range constraint.Scope() {
			degrees[v.Index()]++
		}
	}
	return degrees
}

func runLength(r model.Restarts) func(run int64) int64 {
	if r.Sequence == model.NoRestarts {
		return nil
	}
	return func(run int64) int64 {
		factor := 1.0
		switch r.Sequence {
		case model.LinearRestarts:
			factor = float64(run)
		case model.GeometricRestarts:
			factor = math.Pow(r.Base, float64(run-1))
		case model.LubyRestarts:
			factor = float64(lcg.Luby(run))
		default:
		}
		return int64(min(factor*float64(r.Scale), lcg.Limit))
	}
}
