package flatzinc

import (
	"math"
	"math/big"
	"slices"

	"github.com/starfold/starfold/internal/files/decimal"
	"github.com/starfold/starfold/model"
)

// A floatBuiltin is a comparison of a sum with zero, or else a function.
type floatBuiltin struct {
	arity int

	op      model.Op
	addends func(c *call) []addend

	result  int // the position of that argument
	compute func(c *call) quantity
}

// An addend is a float times a constant.
type addend struct {
	weight *big.Rat
	*value
}

var floatBuiltins = map[string]floatBuiltin{
	"float_eq":     weighted(model.OpEq, 1, -1),
	"float_ne":     weighted(model.OpNe, 1, -1),
	"float_le":     weighted(model.OpLe, 1, -1),
	"float_lt":     weighted(model.OpLt, 1, -1),
	"float_ge":     weighted(model.OpLe, -1, 1),
	"float_gt":     weighted(model.OpLt, -1, 1),
	"float_plus":   weighted(model.OpEq, 1, 1, -1),
	"float_minus":  weighted(model.OpEq, 1, -1, -1),
	"int2float":    weighted(model.OpEq, 1, -1),
	"float_lin_eq": floatLinear(model.OpEq),
	"float_lin_ne": floatLinear(model.OpNe),
	"float_lin_le": floatLinear(model.OpLe),
	"float_lin_lt": floatLinear(model.OpLt),

	"float_times": ofTwo((*call).product),
	"float_div":   ofTwo(func(c *call, a, b quantity) quantity { return c.product(a, c.reciprocal(b)) }),
	"float_pow":   ofTwo((*call).power),
	"float_min":   ofTwo(func(c *call, a, b quantity) quantity { return c.extreme(model.Min, slices.Min, a, b) }),
	"float_max":   ofTwo(func(c *call, a, b quantity) quantity { return c.extreme(model.Max, slices.Max, a, b) }),
	"float_abs":   {arity: 2, result: 1, compute: floatAbs},

	"array_float_minimum":     {arity: 2, compute: func(c *call) quantity { return c.extreme(model.Min, slices.Min, c.quantities(1)...) }},
	"array_float_maximum":     {arity: 2, compute: func(c *call) quantity { return c.extreme(model.Max, slices.Max, c.quantities(1)...) }},
	"array_float_element":     {arity: 3, result: 2, compute: floatElement},
	"array_var_float_element": {arity: 3, result: 2, compute: floatElement},

	"float_sqrt": inexact(math.Sqrt), "float_exp": inexact(math.Exp),
	"float_ln": inexact(math.Log), "float_log2": inexact(math.Log2), "float_log10": inexact(math.Log10),
	"float_sin": inexact(math.Sin), "float_cos": inexact(math.Cos), "float_tan": inexact(math.Tan),
	"float_asin": inexact(math.Asin), "float_acos": inexact(math.Acos), "float_atan": inexact(math.Atan),
	"float_sinh": inexact(math.Sinh), "float_cosh": inexact(math.Cosh), "float_tanh": inexact(math.Tanh),
	"float_asinh": inexact(math.Asinh), "float_acosh": inexact(math.Acosh), "float_atanh": inexact(math.Atanh),
}

func weighted(op model.Op, weights ...int64) floatBuiltin {
	return floatBuiltin{arity: len(weights), op: op, addends: func(c *call) (addends []addend) {
		for i, weight := range weights {
			addends = append(addends, addend{big.NewRat(weight, 1), &c.args[i]})
		}
		return addends
	}}
}

func floatLinear(op model.Op) floatBuiltin {
	return floatBuiltin{arity: 3, op: op, addends: func(c *call) (addends []addend) {
		weights, floats := c.quantities(0), c.items(1)
		if len(weights) != len(floats) {
			c.fail("its arrays have %d and %d elements, which should be as many", len(weights), len(floats))
		}
		for i, weight := range weights {
			if !weight.isConstant() {
				c.fail("argument 1 should be constant")
			}
			addends = append(addends, addend{weight.unit, &floats[i]})
		}
		return append(addends, addend{big.NewRat(-1, 1), &c.args[2]})
	}}
}

func ofTwo(f func(c *call, a, b quantity) quantity) floatBuiltin {
	return floatBuiltin{arity: 3, result: 2, compute: func(c *call) quantity { return f(c, c.quantity(&c.args[0]), c.quantity(&c.args[1])) }}
}

func inexact(f func(float64) float64) floatBuiltin {
	return floatBuiltin{arity: 2, result: 1, compute: func(c *call) quantity {
		return c.inDoubles(func(x []float64) float64 { return f(x[0]) }, c.quantity(&c.args[0]))
	}}
}

func (c *call) power(base, exponent quantity) quantity {
	const greatestExact = 16
	if !exponent.isConstant() || !exponent.unit.IsInt() || exponent.unit.Num().CmpAbs(big.NewInt(greatestExact)) > 0 {
		return c.inDoubles(func(x []float64) float64 { return math.Pow(x[0], x[1]) }, base, exponent)
	}
	n, result := exponent.unit.Num().Int64(), quantity{unit: big.NewRat(1, 1)}
	for range max(n, -n) {
		result = c.product(result, base)
	}
	if n < 0 {
		return c.reciprocal(result)
	}
	return result
}

func (c *call) extreme(exact func(...model.Expr) model.Call, rounded func([]float64) float64, operands ...quantity) quantity {
	if len(operands) == 0 {
		c.require(model.Or())
		return quantity{unit: new(big.Rat)}
	}
	return c.combine(func(x ...model.Expr) model.Expr { return exact(x...) }, rounded, operands...)
}

func floatAbs(c *call) quantity {
	return c.combine(func(x ...model.Expr) model.Expr { return model.Abs(x[0]) }, func(x []float64) float64 { return math.Abs(x[0]) }, c.quantity(&c.args[0]))
}

func floatElement(c *call) quantity {
	index, list := c.term(0), c.quantities(1)
	if c.confine(index, model.Range(1, int64(len(list)))); len(list) == 0 {
		return quantity{unit: new(big.Rat)}
	}
	if unit, numerators, denominator, ok := onCommonUnit(list); ok && c.fits(append(numerators, denominator)...) {
		return fraction(unit, folded(c.elementAt(index, numerators)), denominator)
	}
	return c.inDoubles(func(x []float64) float64 {
		if x[0] < 1 || x[0] >= float64(len(x)) {
			return math.NaN()
		}
		return x[int(x[0])]
	}, append([]quantity{c.quantity(&c.args[0])}, list...)...)
}

// quantity takes an integer too, as JSON may write 2 for 2.0.
func (c *call) quantity(v *value) quantity {
	switch {
	case v.kind == termKind:
		return fraction(big.NewRat(1, 1), v.term, trueTerm)
	case v.kind != floatKind:
		c.fail("expected a float, found %s", kindNames[v.kind])
	case v.float != nil && v.float.definition == nil:
		c.fail("%.40s should be constant", v.float.name)
	case v.float != nil:
		return *v.float.definition
	}
	unit, isFinite := decimal.Parse(v.text)
	if !isFinite {
		c.fail("%.40s is not a finite float", v.text)
	}
	return quantity{unit: unit}
}

func (c *call) quantities(i int) (list []quantity) {
	for _, item := range c.items(i) {
		list = append(list, c.quantity(&item))
	}
	return list
}

func (c *call) weighed(addends []addend) (list []quantity) {
	for _, a := range addends {
		list = append(list, c.product(quantity{unit: a.weight}, c.quantity(a.value)))
	}
	return list
}
