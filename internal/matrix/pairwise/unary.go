package pairwise

import (
	"context"
	"math"
	"slices"

	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/model"
)

var oneValue = NewDomain(model.Values(0))

// Filter returns the values of set that c allows for x. Any other variable of
// c must have a single value.
func (t *Tabulator) Filter(ctx context.Context, c model.Constraint, x int32, set model.Domain) (model.Domain, error) {
	t.grow()
	isOther := func(v model.Var) bool { return int32(v.Index()) != x }
	if !slices.ContainsFunc(c.Scope(), isOther) {
		if filtered, ok := filterByIntervals(c, set); ok {
			return filtered, nil
		}
	}
	if set.Size() > t.limits.Values {
		return set, t.tooManyValues(set.Size())
	}
	d := NewDomain(set)
	allowed := relation.New(1, d.Len())
	if err := t.fill(ctx, grid{allowed, noVariable, x, oneValue, d}, c); err != nil {
		return set, err
	}
	return d.Subset(allowed.Row(0)).Set, nil
}

// filterByIntervals handles the forms whose cost need not follow the size of
// the domain: lists of values, comparisons with constants, and logic on those.
func filterByIntervals(c model.Constraint, set model.Domain) (_ model.Domain, ok bool) {
	if call, isCall := c.(model.Call); isCall {
		return filterByCall(call, set)
	}
	table, isTable := c.(model.Table)
	if !isTable || len(table.Terms) != 1 || !hasPlainTerms(table) {
		return set, false
	}
	listed := model.Values(table.Tuples.Rows(nil, 0, table.Tuples.Len())...)
	if listed.Contains(model.Any) {
		listed = set
	}
	if table.Forbidden {
		return set.Without(listed), true
	}
	return set.Intersect(listed), true
}

func filterByCall(c model.Call, set model.Domain) (_ model.Domain, ok bool) {
	switch {
	case c.Op == model.OpNot, c.Op == model.OpAnd, c.Op == model.OpOr:
		return filterByLogic(c, set)
	case c.Op == model.OpIn:
		values := make([]int64, len(c.Args)-1)
		for i, arg := range c.Args[1:] {
			k, isConst := arg.(model.Const)
			if !isConst {
				return set, false
			}
			values[i] = int64(k)
		}
		_, isVar := c.Args[0].(model.Var)
		return set.Intersect(model.Values(values...)), isVar
	case len(c.Args) == 2:
		for side, arg := range c.Args {
			_, isVar := c.Args[1-side].(model.Var)
			if k, isConst := arg.(model.Const); isConst && isVar {
				return compareWith(set, c.Op, int64(k), side == 0)
			}
		}
	}
	return set, false
}

func filterByLogic(c model.Call, set model.Domain) (_ model.Domain, ok bool) {
	var some []model.Interval
	for _, arg := range c.Args {
		call, _ := arg.(model.Call)
		part, ok := filterByCall(call, set)
		switch {
		case !ok:
			return set, false
		case c.Op == model.OpNot:
			return set.Without(part), true
		case c.Op == model.OpAnd:
			set = part
		default:
			some = slices.AppendSeq(some, part.Intervals())
		}
	}
	if c.Op == model.OpOr {
		return model.Union(some...), true
	}
	return set, true
}

func compareWith(set model.Domain, op model.Op, k int64, constantFirst bool) (_ model.Domain, ok bool) {
	side := model.Range(model.Any, k)
	if constantFirst {
		side = model.Range(k, math.MaxInt64)
	}
	switch op {
	case model.OpEq:
		return set.Intersect(model.Values(k)), true
	case model.OpNe:
		return set.Without(model.Values(k)), true
	case model.OpLe:
		return set.Intersect(side), true
	case model.OpLt:
		return set.Intersect(side).Without(model.Values(k)), true
	default:
		return set, false
	}
}
