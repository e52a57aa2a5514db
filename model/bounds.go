package model

import (
	"fmt"
	"math/bits"
)

// Bounds returns an interval that holds every value e can take. It returns an
// error if e is malformed, or if a part of it could overflow.
func (m *Model) Bounds(e Expr) (Interval, error) {
	switch e := e.(type) {
	case Var:
		if !m.owns(e) {
			return Interval{}, ErrForeignVar
		}
		d := m.domains[e.index]
		return Interval{d.Min(), d.Max()}, nil
	case Const:
		if int64(e) == Any {
			return Interval{}, fmt.Errorf("the constant %d %w", e, ErrOverflow)
		}
		return Interval{int64(e), int64(e)}, nil
	case Call:
		return m.callBounds(e)
	case Lookup:
		return m.lookupBounds(e)
	}
	return Interval{}, fmt.Errorf("%w: an operand is nil or a pointer", ErrMalformed)
}

func (m *Model) lookupBounds(l Lookup) (Interval, error) {
	if len(l.Keys) != len(l.Values) || len(l.Keys) == 0 {
		return Interval{}, fmt.Errorf("%w: a lookup has %d keys and %d values", ErrLength, len(l.Keys), len(l.Values))
	}
	bounds := Interval{l.Values[0], l.Values[0]}
	for i, value := range l.Values[1:] {
		if l.Keys[i] >= l.Keys[i+1] {
			return Interval{}, fmt.Errorf("%w: the keys of a lookup do not increase", ErrMalformed)
		}
		bounds = bounds.hull(Interval{value, value})
	}
	if bounds.Min == Any {
		return Interval{}, fmt.Errorf("a value of a lookup %w", ErrOverflow)
	}
	_, err := m.Bounds(l.Of)
	return bounds, err
}

func (m *Model) callBounds(c Call) (Interval, error) {
	switch operator := &operators[c.Op]; {
	case c.Op == opNoRelation:
		return Interval{}, fmt.Errorf("%w: Ordered has no relation", ErrMalformed)
	case operator.name == "":
		return Interval{}, fmt.Errorf("%w: unknown operator %d", ErrMalformed, c.Op)
	case c.Op == opMismatch:
		return Interval{}, fmt.Errorf("%w: %s", ErrLength, c.Op)
	case len(c.Args) < operator.minArgs || len(c.Args) > operator.maxArgs:
		return Interval{}, fmt.Errorf("%w: %s cannot take %d operands", ErrLength, c.Op, len(c.Args))
	}
	var few [4]Interval
	operands := few[:0]
	if len(c.Args) > len(few) {
		operands = make([]Interval, 0, len(c.Args))
	}
	for _, arg := range c.Args {
		bounds, err := m.Bounds(arg)
		if err != nil {
			return Interval{}, err
		}
		operands = append(operands, bounds)
	}
	if c.Op.IsBoolean() {
		return Interval{0, 1}, nil
	}
	var arithmetic checked
	bounds := arithmetic.bounds(c.Op, operands)
	if arithmetic.overflowed {
		return Interval{}, fmt.Errorf("%s %w", m.Format(c), ErrOverflow)
	}
	return bounds, nil
}

// checked is interval arithmetic that remembers whether it left ±(2⁶³−1).
type checked struct{ overflowed bool }

func (c *checked) bounds(op Op, x []Interval) Interval {
	switch op {
	case OpNeg:
		return x[0].negated()
	case OpAbs:
		return x[0].absolute()
	case OpSub:
		return c.sum(x[0], x[1].negated())
	case OpDist:
		return c.sum(x[0], x[1].negated()).absolute()
	case OpDiv:
		return x[0].quotient(x[1])
	case OpMod:
		limit := max(x[1].absolute().Max-1, 0)
		return Interval{max(min(x[0].Min, 0), -limit), min(max(x[0].Max, 0), limit)}
	case OpPow:
		return c.power(x[0], x[1])
	case OpIf, OpElement:
		return fold(x[len(x)-1], x[1:], Interval.hull)
	case OpNValues:
		return Interval{int64(min(len(x), 1)), int64(len(x))}
	case OpAdd:
		return fold(Interval{0, 0}, x, c.sum)
	case OpMul:
		return fold(Interval{1, 1}, x, c.product)
	case OpMin:
		return fold(x[0], x, func(a, b Interval) Interval { return Interval{min(a.Min, b.Min), min(a.Max, b.Max)} })
	default: // OpMax
		return fold(x[0], x, func(a, b Interval) Interval { return Interval{max(a.Min, b.Min), max(a.Max, b.Max)} })
	}
}

func fold(result Interval, operands []Interval, combine func(a, b Interval) Interval) Interval {
	for _, operand := range operands {
		result = combine(result, operand)
	}
	return result
}

func (r Interval) negated() Interval { return Interval{-r.Max, -r.Min} }

func (r Interval) absolute() Interval { return Interval{max(r.Min, -r.Max, 0), max(r.Max, -r.Min)} }

func (r Interval) hull(other Interval) Interval {
	return Interval{min(r.Min, other.Min), max(r.Max, other.Max)}
}

func (r Interval) quotient(divisor Interval) Interval {
	if divisor.Min <= 0 && divisor.Max >= 0 {
		if divisor.Min == 0 {
			return r.hull(Interval{})
		}
		return r.hull(r.negated())
	}
	return span(r.Min/divisor.Min, r.Min/divisor.Max, r.Max/divisor.Min, r.Max/divisor.Max)
}

func span(a, b, c, d int64) Interval { return Interval{min(a, b, c, d), max(a, b, c, d)} }

func (c *checked) sum(a, b Interval) Interval {
	return Interval{c.add(a.Min, b.Min), c.add(a.Max, b.Max)}
}

func (c *checked) product(a, b Interval) Interval {
	return span(c.mul(a.Min, b.Min), c.mul(a.Min, b.Max), c.mul(a.Max, b.Min), c.mul(a.Max, b.Max))
}

func (c *checked) power(base, exponent Interval) Interval {
	magnitude := int64(1)
	for range min(exponent.Max, 64) {
		magnitude = c.mul(magnitude, max(base.absolute().Max, 1))
	}
	if base.Min >= 0 || exponent.Min == exponent.Max && exponent.Min%2 == 0 {
		return Interval{0, magnitude}
	}
	return Interval{-magnitude, magnitude}
}

func (c *checked) add(a, b int64) int64 {
	sum := a + b
	c.overflowed = c.overflowed || (sum > a) != (b > 0) || sum == Any
	return sum
}

func (c *checked) mul(a, b int64) int64 {
	high, low := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b)))
	c.overflowed = c.overflowed || high != 0 || low>>63 != 0
	return a * b
}
