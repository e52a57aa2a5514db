package unbounded

import (
	"cmp"
	"iter"
	"slices"

	"github.com/starfold/starfold/model"
)

// longestSteps bound a direction. Short ones are quick to find, and safe from overflow
// where a large value scales them.
var longestSteps = [...]int64{1 << 8, 1 << 28}

var still model.Expr = model.Const(0)

// Rays ranges over small models of a direction in which a solution can move for ever,
// with all constraints holding and the objective improving. If one of them has a
// solution, the objective is unbounded.
func (p *Problem) Rays(from model.Assignment) iter.Seq[*model.Model] {
	return func(yield func(*model.Model) bool) {
		objective, maximize := p.Objective()
		if maximize {
			objective = model.Neg(objective)
		}
		if spans(p.implied).of(objective).Min != -Infinity {
			return
		}
		for _, longest := range longestSteps {
			r := newRay(p, from, longest)
			r.Add(model.Lt(r.slope(objective), still))
			for _, c := range p.constraints {
				r.keep(c)
			}
			if r.Err() == nil && !yield(r.Model) {
				return
			}
		}
	}
}

// A ray has a slope for each variable: what it gains with each step.
type ray struct {
	*model.Model
	from   model.Assignment
	slopes []model.Expr
}

func newRay(p *Problem, from model.Assignment, longest int64) *ray {
	r := &ray{Model: model.New(), from: from, slopes: slices.Repeat([]model.Expr{still}, len(from))}
	for x, value := range from {
		var steps model.Interval
		for run := range p.variables.Domain(p.variables.Var(x)).Intervals() {
			if run = common(run, p.implied[x]); run.Min == -Infinity && value <= run.Max {
				steps.Min = -longest
			}
			if run.Max == Infinity && value >= run.Min {
				steps.Max = longest
			}
		}
		if steps.Min < steps.Max {
			r.slopes[x] = r.NewVar("", model.Union(steps))
		}
	}
	return r
}

func (r *ray) value(e model.Expr) int64 {
	value, _ := e.Eval(r.from)
	return value
}

func (r *ray) moves(vars []model.Var) bool {
	return slices.ContainsFunc(vars, func(v model.Var) bool { return r.slopes[v.Index()] != still })
}

func (r *ray) freeze(vars []model.Var) {
	for _, v := range vars {
		r.Add(model.Eq(r.slopes[v.Index()], still))
	}
}

func (r *ray) keep(c model.Constraint) {
	if !r.moves(c.Scope()) {
		return
	}
	switch c := c.(type) {
	case model.Call:
		r.keepTruth(c)
	case model.Global:
		r.keepGlobal(c)
	default:
		r.freeze(c.Scope())
	}
}

func (r *ray) keepGlobal(g model.Global) {
	switch lists := g.Lists; g.Kind {
	case model.KindAllDifferent, model.KindPrecedence, model.KindLexLess, model.KindLexLessOrEqual:
		r.keepOrder(slices.Concat(lists...)...)
	case model.KindCumulative:
		r.keepOrder(slices.Concat(lists[0], endsOf(lists[0], lists[1]))...)
		r.freeze(model.Add(lists[2]...).Scope())
		r.Add(model.Le(still, r.slope(lists[3][0])))
	case model.KindNoOverlap, model.KindNoOverlapStrict:
		for d := 0; d < len(lists); d += 2 {
			r.keepOrder(slices.Concat(lists[d], endsOf(lists[d], lists[d+1]))...)
		}
	default:
		r.freeze(g.Scope())
	}
}

// keepOrder keeps ties too.
func (r *ray) keepOrder(terms ...model.Expr) {
	sorted := slices.SortedStableFunc(slices.Values(terms), func(a, b model.Expr) int { return cmp.Compare(r.value(a), r.value(b)) })
	for i := 1; i < len(sorted); i++ {
		if lower, upper := r.slope(sorted[i-1]), r.slope(sorted[i]); r.value(sorted[i-1]) == r.value(sorted[i]) {
			r.Add(model.Eq(lower, upper))
		} else {
			r.Add(model.Le(lower, upper))
		}
	}
}

func (r *ray) isTrue(e model.Expr) bool { return model.And(e).Holds(r.from) }

// keepTruth keeps e as true or false as it is, as a logical operand.
func (r *ray) keepTruth(e model.Expr) {
	switch c, _ := e.(model.Call); c.Op {
	case model.OpLe, model.OpLt:
		if lower, upper := r.slope(c.Args[0]), r.slope(c.Args[1]); r.isTrue(c) {
			r.Add(model.Le(lower, upper))
		} else {
			r.Add(model.Le(upper, lower))
		}
	case model.OpEq, model.OpNe, model.OpIn:
		r.keepOrder(c.Args...)
	case model.OpImplies:
		r.keepTruth(model.Or(model.Not(c.Args[0]), c.Args[1]))
	case model.OpNot, model.OpAnd, model.OpOr, model.OpXor, model.OpIff:
		operands := c.Args
		if i := slices.IndexFunc(operands, r.isTrue); c.Op == model.OpOr && i >= 0 {
			operands = operands[i : i+1]
		}
		for _, operand := range operands {
			r.keepTruth(operand)
		}
	default:
		r.keepOrder(e, still)
	}
}
