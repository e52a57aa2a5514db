package compile

import (
	"cmp"
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

func (c *compiler) lookup(l model.Lookup, target *view) view {
	if len(simplify.AsLinear(l.Of).Terms) > 1 && isMonotone(l) {
		return c.staircase(c.view(l.Of), l.Keys, l.Values)
	}
	image := func(key int64) (int64, bool) {
		return model.Lookup{Of: model.Const(key), Keys: l.Keys, Values: l.Values}.Eval(nil)
	}
	if v, ok := c.joint(l.Of, image, target); ok {
		return v
	}
	x := c.view(l.Of)
	if c.hasOnlyBounds(x) {
		if y, ok := c.bend(x, l.Keys, l.Values); ok {
			return y
		}
	}
	return c.shadow(x, l.Keys, l.Values)
}

// isMonotone reports whether the keys have no gaps, and the values never rise or never fall.
func isMonotone(l model.Lookup) bool {
	falling := func(a, b int64) int { return cmp.Compare(b, a) }
	return len(l.Keys) > 0 && l.Keys[len(l.Keys)-1]-l.Keys[0] == int64(len(l.Keys)-1) &&
		(slices.IsSorted(l.Values) || slices.IsSortedFunc(l.Values, falling))
}

// staircase returns y = f(x) for a monotone f, tied by bounds alone. Those are all
// that a sum knows about x, and they cost far less than a table.
func (c *compiler) staircase(x view, keys, values []int64) view {
	c.confine(x, keys[0], keys[len(keys)-1])
	y := c.newInt(model.Values(values...))
	for i, value := range values[:len(values)-1] {
		if next := values[i+1]; next != value {
			before, atValue := c.e.LessOrEqual(x, keys[i]), c.e.LessOrEqual(y, value)
			if next < value {
				atValue = c.e.GreaterOrEqual(y, value)
			}
			c.e.AddClause(before.Not(), atValue)
			c.e.AddClause(before, atValue.Not())
		}
	}
	return y
}

// index returns a view for a position in a list.
func (c *compiler) index(e model.Expr, length int) view {
	if len(simplify.AsLinear(e).Terms) < 2 {
		return c.view(e)
	}
	return c.shared(model.Element(e, model.Const(length)), func() view {
		if v, ok := c.joint(e, func(i int64) (int64, bool) { return i, i >= 0 && i < int64(length) }, nil); ok {
			return v
		}
		return c.view(e)
	})
}

// joint returns f(e) where e adds two small terms, as a cell of a matrix does. A
// table then keeps the values that the bounds of a sum would lose.
func (c *compiler) joint(e model.Expr, f func(int64) (int64, bool), target *view) (_ view, ok bool) {
	const mostPairs = 1 << 14
	terms, constant := c.collect(c.terms(simplify.AsLinear(e)))
	if len(terms) != 2 || !c.canEncode(terms[0]) || !c.canEncode(terms[1]) || c.e.Size(terms[0])*c.e.Size(terms[1]) > mostPairs {
		return view{}, false
	}
	x, y := c.domain(terms[0]), c.domain(terms[1])
	tuples, images := model.NewTuples(3), []int64(nil)
	for _, a := range x.Values {
		for _, b := range y.Values {
			if image, defined := f(a + b + constant); defined {
				tuples.Append(a, b, image)
				images = append(images, image)
			}
		}
	}
	if len(images) == 0 {
		return view{}, false
	}
	result := c.result(target, model.Values(images...))
	c.defining(result, func() { c.tables.supports(append(terms, result), tuples) })
	return result, true
}
