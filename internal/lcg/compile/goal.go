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

// A Goal is what a model asks for, in the engine's terms.
type Goal struct {
	// Decisions are the views by which solutions differ.
	Decisions []view
	// Projects says that the decisions need not determine the views of the hints.
	Projects bool
	// Objective is nil if there is none.
	Objective *Objective
	Hints     []Hint
	Restarts  model.Restarts
}

// An Objective is a sum of costs to minimise.
type Objective struct {
	Costs []view
	// Limit is at least their sum, and is what a search lowers.
	Limit view
	// The model's objective is Sign·(sum + Offset).
	Sign, Offset int64
}

// A Hint is one of the model's, on views.
type Hint struct {
	model.Hint
	Views []view
	// Degrees has the number of constraints on each view, for the orders that ask.
	Degrees []int
}

func (c *compiler) goal() Goal {
	decisions := slices.Clone(c.variables)
	terms, projects := c.model.Projection()
	if projects {
		decisions = c.viewsOf(terms)
	}
	return Goal{Decisions: slices.DeleteFunc(decisions, c.e.IsFixed), Projects: projects, Hints: c.hints(), Objective: c.objective(), Restarts: c.model.Restarts()}
}

func (c *compiler) objective() *Objective {
	e, maximize := c.model.Objective()
	if e == nil {
		return nil
	}
	o := &Objective{Sign: 1}
	if maximize {
		o.Sign = -1
	}
	o.Costs, o.Offset = c.collect(c.terms(simplify.AsLinear(e).Times(o.Sign)))
	for _, cost := range o.Costs {
		c.e.Prefer(cost)
	}
	o.Limit = c.limitOf(o.Costs)
	return o
}

// limitOf returns a view that the costs add up to at most.
func (c *compiler) limitOf(costs []view) view {
	if len(costs) < 2 {
		return c.sumOf(costs)
	}
	lo, hi := c.sumBounds(costs)
	checkRange(lo, hi)
	limit := c.e.NewLimit(lcg.Range{Min: lo, Max: hi})
	propagator.Budget(c.e, c.inParts(costs), limit)
	return limit
}

// inParts puts totals in the place of very many costs. A sum of n terms can prune each of
// them with a reason of n literals, and one conflict would then take quadratic time.
func (c *compiler) inParts(costs []view) (totals []view) {
	if int64(len(costs)) <= c.thresholds.LongObjective {
		return costs
	}
	for part := range slices.Chunk(costs, 1+int(math.Sqrt(float64(len(costs))))) {
		totals = append(totals, c.e.NewTotal(part))
		propagator.Total(c.e, part, totals[len(totals)-1])
	}
	return totals
}

func (c *compiler) hints() (compiled []Hint) {
	degrees := sync.OnceValue(c.degrees)
	// A warm start goes first, or other hints would lead away from it.
	hints := slices.DeleteFunc(c.model.Hints(), func(h model.Hint) bool { return h.KeepPercent > 0 })
	slices.SortStableFunc(hints, func(a, b model.Hint) int { return min(len(b.Start), 1) - min(len(a.Start), 1) })
	for _, h := range hints {
		b := Hint{Hint: h, Views: c.hinted(h.Terms)}
		if h.Variable == model.LargestDegree || h.Variable == model.MostConstrained {
			b.Degrees = make([]int, len(h.Terms))
			for i, term := range h.Terms {
				for _, v := range model.Add(term).Scope() {
					b.Degrees[i] += degrees()[v.Index()]
				}
			}
		}
		compiled = append(compiled, b)
	}
	return compiled
}

// hinted lists the values of a wide function of two small variables. Most of those within its
// bounds are impossible, and search would have to refute each.
func (c *compiler) hinted(terms []model.Expr) []view {
	views := make([]view, len(terms))
	for i, term := range terms {
		x, y, isBinary := twoVariables(model.Neg(term).Scope())
		bounds, pair := c.bounds(term), [2]int32{x, y}
		if isBinary && uint64(bounds.Max-bounds.Min) > uint64(c.thresholds.WideHint) && c.lister.canList(pair[:], 1) {
			views[i] = c.pairTable(pair, term)
		} else {
			views[i] = c.view(term)
		}
	}
	return views
}

func (c *compiler) degrees() []int {
	degrees := make([]int, len(c.variables))
	for _, constraint := range c.model.Constraints() {
		for _, v := range constraint.Scope() {
			degrees[v.Index()]++
		}
	}
	return degrees
}
