package compile

import (
	"maps"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// view returns a view that equals e.
func (c *compiler) view(e model.Expr) view {
	if sum := simplify.AsLinear(e); len(sum.Terms) < 2 {
		return c.total(sum)
	}
	return c.shared(e, func() view { return c.total(simplify.AsLinear(e)) })
}

func (c *compiler) viewsOf(list []model.Expr) []view {
	views := make([]view, len(list))
	for i, e := range list {
		views[i] = c.view(e)
	}
	return views
}

// shared builds the view for an expression only once.
func (c *compiler) shared(e model.Expr, build func() view) view {
	name := key(e)
	v, known := c.views[name]
	if !known {
		v = build()
		c.views[name] = v
	}
	return v
}

func (c *compiler) atom(e model.Expr) view { return c.atomInto(e, nil) }

// atomInto may use target, if that is given, for the result. The caller must
// require the two to be equal.
func (c *compiler) atomInto(e model.Expr, target *view) view {
	call := asCall(e)
	if v, isVar := e.(model.Var); isVar {
		return c.variables[v.Index()]
	} else if call.Op.IsBoolean() {
		return lcg.Indicator(c.literal(call))
	}
	return c.shared(e, func() view {
		if lookup, isLookup := e.(model.Lookup); isLookup {
			return c.lookup(lookup, target)
		}
		var operands []view
		if call.Op == model.OpElement {
			operands = append([]view{c.index(call.Args[0], len(call.Args)-1)}, c.viewsOf(call.Args[1:])...)
		} else {
			operands = c.viewsOf(call.Args)
		}
		return c.operation(call.Op, operands, target)
	})
}

// result returns the target, if there is one, or else a new variable.
func (c *compiler) result(target *view, values model.Domain) view {
	if target == nil {
		return c.newInt(values)
	}
	c.confine(*target, values.Min(), values.Max())
	return *target
}

// between is never empty. An empty range means a conflict, which the propagator
// for the result will find.
func between(lo, hi int64) model.Domain { return model.Range(lo, max(lo, hi)) }

func (c *compiler) operation(op model.Op, x []view, target *view) view {
	switch op {
	case model.OpAbs:
		return c.absolute(x[0], target)
	case model.OpMul:
		return c.product(x[0], x[1], target)
	case model.OpDiv:
		return c.quotient(x[0], x[1], target)
	case model.OpMod:
		return c.remainder(x[0], c.absolute(x[1], nil), target)
	case model.OpMax:
		return c.maximum(x, target)
	case model.OpElement:
		return c.element(x[0], x[1:], target)
	default:
		return c.distinctValues(x)
	}
}

// isWide reports whether bounds could creep through v for long. Such a term needs its
// constraints as sums, which [propagator.TraceCreep] can add up.
func (c *compiler) isWide(v view) bool { return c.e.Size(v) > c.Thresholds.WideDomain }

func (c *compiler) isFarFromOverflow(views ...view) bool {
	const room = 1 << 8
	return !slices.ContainsFunc(views, func(v view) bool {
		_, _, offset := v.Split()
		return max(c.e.Max(v), -c.e.Min(v), offset, -offset) > lcg.Limit/room
	})
}

func (c *compiler) absolute(x view, target *view) view {
	switch {
	case c.e.Min(x) >= 0:
		return x
	case c.e.Max(x) <= 0:
		return x.Neg()
	}
	result := c.result(target, between(0, max(c.e.Max(x), -c.e.Min(x))))
	if !c.isWide(x) || !c.isFarFromOverflow(x) {
		propagator.Absolute(c.e, x, result)
		return result
	}
	isPositive := c.e.GreaterOrEqual(x, 0)
	propagator.Maximum(c.e, []view{x, x.Neg()}, result)
	c.atMostZero(isPositive, result, x.Neg())
	c.atMostZero(isPositive.Not(), result, x)
	return result
}

func (c *compiler) product(x, y view, target *view) view {
	if _, isLit := y.Literal(); isLit {
		x, y = y, x
	}
	if l, isLit := x.Literal(); isLit {
		if c.e.IsFixed(x) {
			return c.scaled(y, c.e.Min(x))
		}
		if m, isLit := y.Literal(); isLit && x == lcg.Indicator(l) && y == lcg.Indicator(m) {
			return lcg.Indicator(c.or(l.Not(), m.Not()).Not())
		}
		return c.choose([]lit{l.Not(), l}, []view{c.scaled(y, c.e.Min(x)), c.scaled(y, c.e.Max(x))}, target)
	}
	if x == y {
		x = c.absolute(x, nil)
		y = x
	}
	if target == nil {
		low, high := c.scaled(y, c.e.Min(x)), c.scaled(y, c.e.Max(x))
		target = new(c.newBetween(min(c.e.Min(low), c.e.Min(high)), max(c.e.Max(low), c.e.Max(high))))
	}
	reach := func(v view) float64 { return float64(max(c.e.Max(v), -c.e.Min(v))) }
	if reach(x)*reach(y) > 4*lcg.Limit {
		panic(refusal{model.ErrOverflow})
	}
	propagator.Times(c.e, x, y, *target)
	return *target
}

func (c *compiler) maximum(terms []view, target *view) view {
	lo, hi := c.e.Min(terms[0]), c.e.Max(terms[0])
	for _, term := range terms {
		lo, hi = max(lo, c.e.Min(term)), max(hi, c.e.Max(term))
	}
	result := c.result(target, between(lo, hi))
	propagator.Maximum(c.e, terms, result)
	if c.isWide(result) && c.isFarFromOverflow(terms...) {
		// A literal for the term that is greatest gives search a way into each case.
		greatest := make([]lit, len(terms))
		for i, term := range terms {
			greatest[i] = c.e.NewBool()
			c.atMostZero(greatest[i], result, term.Neg())
		}
		c.e.AddClause(greatest...)
	}
	return result
}

func (c *compiler) element(index view, list []view, target *view) view {
	if c.confine(index, 0, int64(len(list)-1)); c.e.IsRefuted() {
		return lcg.Constant(0)
	}
	d := c.domain(index)
	var literals []lit
	var choices []view
	for i, position := range d.Values {
		if position >= 0 && position < int64(len(list)) && !c.e.IsFalse(d.Literals[i]) {
			literals, choices = append(literals, d.Literals[i]), append(choices, list[position])
		}
	}
	return c.choose(literals, choices, target)
}

// choose returns the choice whose literal is true. Exactly one of them is.
func (c *compiler) choose(literals []lit, choices []view, target *view) view {
	var spans []model.Interval
	for _, choice := range choices {
		spans = append(spans, model.Interval{Min: c.e.Min(choice), Max: c.e.Max(choice)})
	}
	result := c.result(target, model.Union(spans...))
	// Where clauses tie each choice to the result, bounds only add now and then.
	priority := lcg.Optional
	for i, choice := range choices {
		switch {
		case c.e.IsFixed(choice) || c.e.IsFixed(result):
			c.zero(literals[i], choice, result.Neg())
		case c.areSmallPair([]view{result, choice}):
			c.copyValues(literals[i], choice, result)
			c.copyValues(literals[i], result, choice)
		default:
			priority = lcg.Moderate
		}
	}
	if priority == lcg.Optional && len(choices) > 2 && c.e.Size(result) <= c.Thresholds.SmallDomain {
		c.selections = append(c.selections, selection{literals, choices, result})
	}
	propagator.Element(c.e, literals, choices, result, priority)
	return result
}

// distinctValues counts the values that some term takes, or else, on large
// domains, the terms that differ from all earlier ones.
func (c *compiler) distinctValues(terms []view) view {
	var counted []view
	if slices.ContainsFunc(terms, func(v view) bool { return !c.canEncode(v) }) {
		for i, term := range terms {
			repeats := make([]lit, i)
			for j, earlier := range terms[:i] {
				repeats[j] = c.reify(model.OpEq, []view{term, earlier.Neg()})
			}
			counted = append(counted, lcg.Indicator(c.or(repeats...).Not()))
		}
	} else {
		for _, takers := range c.byValue(terms) {
			counted = append(counted, lcg.Indicator(c.or(takers.literals...)))
		}
	}
	count := c.sumOf(counted)
	c.confine(count, int64(min(len(terms), 1)), int64(len(terms)))
	return count
}

// takers are the literals by which some terms take one value.
type takers struct {
	value    int64
	literals []lit
}

// byValue lists the values that the terms can take, in increasing order.
func (c *compiler) byValue(terms []view) []takers {
	literals := map[int64][]lit{}
	for _, term := range terms {
		d := c.domain(term)
		for i, value := range d.Values {
			if !c.e.IsFalse(d.Literals[i]) {
				literals[value] = append(literals[value], d.Literals[i])
			}
		}
	}
	var all []takers
	for _, value := range slices.Sorted(maps.Keys(literals)) {
		all = append(all, takers{value, literals[value]})
	}
	return all
}
