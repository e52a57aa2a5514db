package flatzinc

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/starfold/starfold/internal/files/decimal"
	"github.com/starfold/starfold/model"
)

// A quantity is a float as a function of integers. An exact one is a constant, a number of
// units, or that over a positive denominator. Any other is computed in doubles.
type quantity struct {
	unit    *big.Rat
	terms   []model.Expr // if exact: none, the numerator, or that and the denominator
	rounded func(values []int64) float64
}

// widestExact leaves the solver room to subtract two terms.
const widestExact = 1 << 58

func (q quantity) isConstant() bool { return q.rounded == nil && len(q.terms) == 0 }

// isWhole reports whether q is a whole number of units.
func (q quantity) isWhole() bool { return q.rounded == nil && len(q.terms) < 2 }

func (q quantity) numerator() model.Expr { return append(slices.Clip(q.terms), trueTerm)[0] }

func (q quantity) denominator() model.Expr {
	return append(slices.Clip(q.terms), trueTerm, trueTerm)[1]
}

func fraction(unit *big.Rat, numerator, denominator model.Expr) quantity {
	if k, isConst := numerator.(model.Const); isConst && denominator == trueTerm {
		return quantity{unit: decimal.Times(int64(k), unit)}
	} else if denominator == trueTerm {
		return quantity{unit: unit, terms: []model.Expr{numerator}}
	}
	return quantity{unit: unit, terms: []model.Expr{numerator, denominator}}
}

// multiplied leaves out the factors that are 1.
func multiplied(factors ...model.Expr) model.Expr {
	factors = slices.DeleteFunc(factors, func(factor model.Expr) bool { return factor == trueTerm })
	if len(factors) > 1 {
		return model.Mul(factors...)
	}
	return append(factors, trueTerm)[0]
}

// inDoubles returns the function from the values of q's terms to its own.
func (q quantity) inDoubles() func(values []int64) float64 {
	if q.rounded != nil {
		return q.rounded
	}
	unit, _ := q.unit.Float64()
	return func(values []int64) float64 {
		ratio := [2]int64{1, 1}
		copy(ratio[:], values)
		return unit * float64(ratio[0]) / float64(ratio[1])
	}
}

func (q quantity) format(values []int64) string {
	if q.rounded != nil {
		return decimal.FormatDouble(q.rounded(values))
	}
	ratio := [2]int64{1, 1}
	copy(ratio[:], values)
	return decimal.Format(new(big.Rat).Mul(q.unit, big.NewRat(ratio[0], max(ratio[1], 1))))
}

// inDoubles applies a function that has no exact form, or whose exact form is too large.
func (c *call) inDoubles(f func(x []float64) float64, operands ...quantity) quantity {
	var q quantity
	functions := make([]func([]int64) float64, len(operands))
	for i, operand := range operands {
		c.charge(constraintBytes * (1 + len(operand.terms)))
		q.terms, functions[i] = append(q.terms, operand.terms...), operand.inDoubles()
	}
	q.rounded = func(values []int64) float64 {
		x := make([]float64, len(operands))
		for i, operand := range operands {
			x[i], values = functions[i](values[:len(operand.terms)]), values[len(operand.terms):]
		}
		return f(x)
	}
	return q
}

// exactBounds also reports whether they are within widestExact.
func (c *call) exactBounds(term model.Expr) (_ model.Interval, isNarrow bool) {
	span, err := c.Model.Bounds(term)
	return span, err == nil && max(span.Max, -span.Min) <= widestExact
}

// positive returns the magnitude of a unit, or 1 for 0.
func positive(unit *big.Rat) *big.Rat {
	if unit.Sign() == 0 {
		return big.NewRat(1, 1)
	}
	return new(big.Rat).Abs(unit)
}

// fits leaves a term on integers without bounds to those that will be found for them.
func (c *call) fits(terms ...model.Expr) bool {
	isNarrow := func(term model.Expr) bool {
		_, narrow := c.exactBounds(term)
		return narrow
	}
	return !slices.ContainsFunc(terms, func(term model.Expr) bool {
		return !isNarrow(term) && !slices.ContainsFunc(model.Add(term).Scope(), func(v model.Var) bool { return !isNarrow(v) })
	})
}

// onCommonUnit restates quantities as numerators with one unit, which is positive, and one denominator.
func onCommonUnit(operands []quantity) (unit *big.Rat, numerators []model.Expr, denominator model.Expr, ok bool) {
	const mostDenominators = 16
	var denominators []model.Expr
	var owners []int // of each denominator
	unit = new(big.Rat)
	for i, q := range operands {
		if q.rounded != nil || len(denominators) > mostDenominators {
			return nil, nil, nil, false
		}
		if unit = decimal.CommonUnit(unit, q.unit); !q.isWhole() {
			denominators, owners = append(denominators, q.denominator()), append(owners, i)
		}
	}
	unit = positive(unit)
	for i, q := range operands {
		weight := new(big.Rat).Quo(q.unit, unit).Num()
		if weight.CmpAbs(big.NewInt(widestExact)) > 0 {
			return nil, nil, nil, false
		}
		factors := []model.Expr{model.Const(weight.Int64()), q.numerator()}
		for k, other := range denominators {
			if owners[k] != i {
				factors = append(factors, other)
			}
		}
		numerators = append(numerators, multiplied(factors...))
	}
	return unit, numerators, multiplied(denominators...), true
}

// combine applies a function that commutes with scaling, such as a sum or a maximum.
func (c *call) combine(exact func(...model.Expr) model.Expr, rounded func([]float64) float64, operands ...quantity) quantity {
	c.charge(constraintBytes * len(operands))
	if unit, numerators, denominator, ok := onCommonUnit(operands); ok {
		if numerator := exact(numerators...); c.fits(numerator, denominator) {
			return fraction(unit, folded(numerator), denominator)
		}
	}
	return c.inDoubles(rounded, operands...)
}

func folded(term model.Expr) model.Expr {
	if len(model.Add(term).Scope()) == 0 {
		if value, isDefined := term.Eval(nil); isDefined {
			return model.Const(value)
		}
	}
	return term
}

func (c *call) sum(operands ...quantity) quantity {
	return c.combine(func(x ...model.Expr) model.Expr { return model.Add(x...) }, total, operands...)
}

func total(x []float64) (sum float64) {
	for _, value := range x {
		sum += value
	}
	return sum
}

func (c *call) product(a, b quantity) quantity {
	if a.rounded == nil && b.rounded == nil {
		q := fraction(new(big.Rat).Mul(a.unit, b.unit), multiplied(a.numerator(), b.numerator()), multiplied(a.denominator(), b.denominator()))
		if c.charge(q.unit.Num().BitLen() + q.unit.Denom().BitLen()); c.fits(q.terms...) {
			return q
		}
	}
	return c.inDoubles(func(x []float64) float64 { return x[0] * x[1] }, a, b)
}

// reciprocal also requires that there is one.
func (c *call) reciprocal(q quantity) quantity {
	zero := falseTerm
	switch c.require(c.compare(model.OpNe, q)); {
	case q.rounded != nil:
		return c.inDoubles(func(x []float64) float64 { return 1 / x[0] }, q)
	case q.unit.Sign() == 0:
		return q
	case q.isConstant():
		return quantity{unit: new(big.Rat).Inv(q.unit)}
	}
	if inverse, isListed := c.listedReciprocal(q); isListed {
		return inverse
	}
	signed := model.If(model.Lt(q.numerator(), zero), model.Neg(q.denominator()), q.denominator())
	return fraction(new(big.Rat).Inv(q.unit), signed, model.Abs(q.numerator()))
}

// listedReciprocal is for a divisor with so few values that their reciprocals have a common unit.
func (c *call) listedReciprocal(q quantity) (_ quantity, isListed bool) {
	const mostValues, finestUnit = 64, 1 << 32
	v, isVar := q.numerator().(model.Var)
	if !isVar || !q.isWhole() || c.Model.Domain(v).Size() > mostValues {
		return q, false
	}
	unit, inverse := new(big.Rat), model.Lookup{Of: v, Keys: c.members(c.Model.Domain(v))}
	for _, key := range inverse.Keys {
		unit = decimal.CommonUnit(unit, big.NewRat(1, cmp.Or(key, 1)))
	}
	if unit.Denom().Cmp(big.NewInt(finestUnit)) > 0 {
		return q, false
	}
	for _, key := range inverse.Keys {
		inverse.Values = append(inverse.Values, unit.Denom().Int64()/cmp.Or(key, 1))
	}
	return fraction(unit.Quo(unit, q.unit), inverse, trueTerm), true
}

// compare says how a sum stands to zero, by OpEq, OpNe, OpLe or OpLt.
func (c *call) compare(op model.Op, addends ...quantity) model.Constraint {
	// Apart from the others, a constant may have any number of digits.
	limit, varying := new(big.Rat), []quantity(nil)
	for _, q := range addends {
		if q.isConstant() {
			limit.Sub(limit, q.unit)
		} else {
			varying = append(varying, q)
		}
	}
	sum := c.sum(varying...)
	if !sum.isWhole() {
		limit, sum = new(big.Rat), c.sum(addends...)
	}
	switch {
	case sum.rounded != nil:
		return c.compareInDoubles(op, addends)
	case sum.isConstant():
		return model.Call{Op: op, Args: []model.Expr{model.Const(sum.unit.Cmp(limit)), falseTerm}}
	}
	return c.compareWhole(op, sum.numerator(), limit.Quo(limit, sum.unit))
}

func (c *call) compareWhole(op model.Op, term model.Expr, limit *big.Rat) model.Call {
	floor := decimal.Floor(limit)
	if floor.CmpAbs(big.NewInt(widestExact+1)) > 0 {
		if _, isNarrow := c.exactBounds(term); !isNarrow {
			c.fail("a constant %w", model.ErrOverflow)
		}
		floor.SetInt64(int64(floor.Sign()) * (widestExact + 1))
	}
	switch {
	case limit.IsInt():
	case op == model.OpEq:
		return model.Or()
	case op == model.OpNe:
		return model.And()
	default:
		op = model.OpLe
	}
	return model.Call{Op: op, Args: []model.Expr{term, model.Const(floor.Int64())}}
}

// tolerance is the relative difference within which doubles count as equal.
const tolerance = 0x1p-44

func (c *call) compareInDoubles(op model.Op, addends []quantity) model.Predicate {
	c.warnOfRounding(c.line)
	holds := c.inDoubles(func(x []float64) float64 {
		sum, slack := total(x), 0.0
		for _, value := range x {
			slack += tolerance * math.Abs(value)
		}
		isBelow, isEqual, isAbove := sum < -slack, math.Abs(sum) <= slack, sum > slack
		return float64(truth(isBelow && op != model.OpEq || isEqual && (op == model.OpEq || op == model.OpLe) || isAbove && op == model.OpNe))
	}, addends...)
	return model.Satisfies(holds.terms, func(values []int64) bool { return holds.rounded(values) == 1 })
}
