package compile

import (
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
	name := simplify.Key(e)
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

func (c *compiler) operation(op model.Op, x []view, target *view) view {
	switch op {
	case model.OpAbs:
		return c.absolute(x[0], target)
	case model.OpMul:
		z := c.product(x[0], x[1], target)
		c.e.Note(&factors{x[0], x[1], z})
		return z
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

// factors tells the relaxation of a product, whatever it is compiled to.
type factors struct{ x, y, z view }

func (f *factors) Outline(_ *lcg.Engine, rows lcg.Rows) { rows.Product(f.x, f.y, f.z) }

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
		return c.choose(x, []lit{l.Not(), l}, []view{c.scaled(y, c.e.Min(x)), c.scaled(y, c.e.Max(x))}, target)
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

func (c *scope) bounds(e model.Expr) model.Interval {
	return (&simplify.Simplifier{Model: c.model}).Bounds(e)
}

// terms returns views that add up to the sum.
func (c *compiler) terms(sum simplify.Linear) []view {
	checkRange(sum.Constant)
	views, rest := c.foldPairs(sum.Terms)
	for _, t := range rest {
		views = append(views, c.scaled(c.atom(t.Atom), t.Coefficient))
	}
	return append(views, lcg.Constant(sum.Constant))
}

// total returns a view for the sum.
func (c *compiler) total(sum simplify.Linear) view { return c.sumOf(c.terms(sum)) }
