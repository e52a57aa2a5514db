package xcsp3

import (
	"slices"

	"github.com/starfold/starfold/model"
)

func (r *reader) noOverlap(e *element) {
	origins, lengths := e.child("origins"), e.child("lengths")
	var extents []model.Extent
	if r.textOf(lengths).peek() != '(' && r.textOf(origins).peek() != '(' {
		starts := r.integers(origins)
		extents = []model.Extent{{Starts: starts, Lengths: r.alongside(lengths, starts)}}
	} else {
		starts, sizes := transposed(r.matrix(origins)), transposed(r.matrix(lengths))
		r.requireIntegers(origins, starts...)
		r.requireIntegers(lengths, sizes...)
		r.sameLength(lengths, len(sizes[0]), len(starts[0]))
		if len(sizes) != len(starts) {
			fail(lengths.line, "<lengths> has %d dimensions, and <origins> has %d", len(sizes), len(starts))
		}
		for d := range starts {
			extents = append(extents, model.Extent{Starts: starts[d], Lengths: sizes[d]})
		}
	}
	if e.flag("zeroIgnored", true) {
		r.add(model.NoOverlap(extents...))
	} else {
		r.add(model.NoOverlapStrict(extents...))
	}
}

func (r *reader) cumulative(e *element) {
	if e.optional("machines") != nil {
		refuse(e.line, "<cumulative> with <machines>")
	}
	starts := r.integers(e.child("origins"))
	lengths, heights := r.alongside(e.child("lengths"), starts), r.alongside(e.child("heights"), starts)
	if ends := e.optional("ends"); ends != nil {
		for i, end := range r.alongside(ends, starts) {
			r.add(model.Eq(model.Add(starts[i], lengths[i]), end))
		}
	}
	switch c := r.condition(e.child("condition")); c.operator {
	case "le":
		r.add(model.Cumulative(starts, lengths, heights, c.operand))
	case "lt":
		r.add(model.Cumulative(starts, lengths, heights, minus(c.operand, 1)))
	default:
		// The load only changes where a task starts or ends.
		for i, start := range starts {
			r.add(r.test(r.loadAt(start, starts, lengths, heights), c))
			r.add(r.test(r.loadAt(model.Add(start, lengths[i]), starts, lengths, heights), c))
		}
	}
}

func (r *reader) loadAt(time model.Expr, starts, lengths, heights []model.Expr) model.Expr {
	loads := make([]model.Expr, len(starts))
	for i, start := range starts {
		running := model.And(model.Le(start, time), model.Lt(time, model.Add(start, lengths[i])))
		loads[i] = r.again(model.Mul(running, heights[i]))
	}
	return model.Add(loads...)
}

func (r *reader) binPacking(e *element) {
	bins, list := r.integers(e.child("list")), e.child("sizes")
	sizes := r.constants(list, r.alongside(list, bins))
	load := func(bin int64) model.Expr {
		inside := make([]model.Expr, len(bins))
		for i := range bins {
			inside[i] = model.Eq(bins[i], model.Const(bin))
		}
		return r.again(model.WeightedSum(inside, sizes))
	}
	if shared := e.optional("condition"); shared != nil {
		c := r.condition(shared)
		limit, isConst := c.operand.(model.Const)
		for _, bin := range r.listed(r.domainOf(bins)) {
			// The condition is on the bins in use. An empty one meets this form anyway.
			if c.operator == "le" && isConst && limit >= 0 {
				r.add(r.test(load(bin), c))
			} else {
				r.add(model.Implies(model.In(model.Const(bin), bins...), r.test(load(bin), c)))
			}
		}
		return
	}
	conditions, start := r.binConditions(e)
	all := r.bounds(model.Min(append(slices.Clone(bins), model.Const(start))...)).Min >= int64(start) &&
		r.bounds(model.Max(append(slices.Clone(bins), model.Const(start))...)).Max < int64(start+len(conditions))
	least, most := make([]model.Expr, len(conditions)), make([]model.Expr, len(conditions))
	for b, c := range conditions {
		if least[b], most[b] = c.operand, c.operand; c.operator == "le" {
			least[b] = model.Const(0)
		}
		all = all && (c.operator == "eq" || c.operator == "le")
	}
	if all && !slices.ContainsFunc(sizes, func(size int64) bool { return size < 0 }) {
		r.add(model.BinPacking(allMinus(bins, start), sizes, least, most))
		return
	}
	for b, c := range conditions {
		r.add(r.test(load(int64(start+b)), c))
	}
}

// binConditions reads <limits>, <loads> or <conditions>, and the first bin's number.
func (r *reader) binConditions(e *element) (conditions []condition, start int) {
	if list := e.optional("conditions"); list != nil {
		for c := r.textOf(list); c.more(); {
			conditions = append(conditions, c.condition())
			r.requireIntegers(list, conditions[len(conditions)-1].operands())
		}
		return conditions, list.start("startIndex")
	}
	list, operator := e.optional("loads"), "eq"
	if list == nil {
		list, operator = e.child("limits"), "le"
	}
	for _, operand := range r.integers(list) {
		conditions = append(conditions, condition{operator: operator, operand: operand})
	}
	return conditions, 0
}
