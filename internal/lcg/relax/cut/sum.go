package cut

import (
	"math"
	"math/bits"
)

// checked does integer arithmetic and remembers any overflow, so that a whole
// derivation needs one test, at its end. The least int64 counts as an overflow,
// which makes every other result safe to negate.
type checked struct{ hasOverflowed bool }

func (c *checked) add(a, b int64) int64 {
	total := a + b
	if (a^total)&(b^total) < 0 || total == math.MinInt64 {
		c.hasOverflowed = true
		return 0
	}
	return total
}

func (c *checked) multiply(a, b int64) int64 {
	high, low := bits.Mul64(uint64(abs(a)), uint64(abs(b)))
	if high != 0 || low > math.MaxInt64 {
		c.hasOverflowed = true
		return 0
	}
	return a * b
}

// addProduct returns total + a·b.
func (c *checked) addProduct(total, a, b int64) int64 { return c.add(total, c.multiply(a, b)) }

func abs(a int64) int64 { return max(a, -a) }

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return abs(a)
}

// divide rounds down. The divisor is positive, and the remainder never negative.
func divide(a, divisor int64) (quotient, remainder int64) {
	quotient, remainder = a/divisor, a%divisor
	if remainder < 0 {
		return quotient - 1, remainder + divisor
	}
	return quotient, remainder
}

// A sum is an inequality Σ ≤ limit under construction.
type sum struct {
	checked
	columns      []int32 // those touched, whose coefficient may have cancelled since
	coefficients []int64 // by column
	isListed     []bool  // by column
	limit        int64
}

// reset makes the sum 0 ≤ 0.
func (s *sum) reset(p *Point) {
	for _, column := range s.columns {
		s.coefficients[column], s.isListed[column] = 0, false
	}
	s.checked, s.columns, s.limit = checked{}, s.columns[:0], 0
	if missing := len(p.Lower) - len(s.coefficients); missing > 0 {
		s.coefficients = append(s.coefficients, make([]int64, missing)...)
		s.isListed = append(s.isListed, make([]bool, missing)...)
	}
}

func (s *sum) addColumn(column int32, coefficient int64) {
	if !s.isListed[column] {
		s.isListed[column] = true
		s.columns = append(s.columns, column)
	}
	s.coefficients[column] = s.add(s.coefficients[column], coefficient)
}

func (s *sum) addLiteral(l Literal, coefficient int64) {
	if l.IsNegated {
		coefficient = -coefficient
		s.limit = s.add(s.limit, coefficient)
	}
	s.addColumn(l.Column, coefficient)
}

func (s *sum) addRow(row *Row, multiplier int64) {
	for i, column := range row.Columns {
		s.addColumn(column, s.multiply(row.Coefficients[i], multiplier))
	}
	s.limit = s.addProduct(s.limit, row.Limit, multiplier)
}

// An aggregate is a sum of rows. Each inequality enters as the equation
// Σ + slack = Limit, so its multiplier may have either sign. As the columns and
// coefficients are integers, so is the slack, and it is never negative.
type aggregate struct {
	sum
	slacks []slack
}

type slack struct {
	row         *Row
	coefficient int64
}

func (a *aggregate) reset(p *Point) {
	a.sum.reset(p)
	a.slacks = a.slacks[:0]
}

func (a *aggregate) include(w Weighted, multiplier int64) {
	a.addRow(w.Row, multiplier)
	if !w.IsEquation {
		a.slacks = append(a.slacks, slack{w.Row, multiplier})
	}
}

// eliminate adds the multiple of a row that cancels a column, whose coefficient
// in that row is pivot. It scales the aggregate first if it has to.
func (a *aggregate) eliminate(column int32, w Weighted, pivot int64) {
	common := gcd(a.coefficients[column], pivot)
	factor, multiplier := pivot/common, -a.coefficients[column]/common
	if factor < 0 {
		factor, multiplier = -factor, -multiplier
	}
	if factor != 1 {
		a.scale(factor)
	}
	a.include(w, multiplier)
}

func (a *aggregate) scale(factor int64) {
	for _, column := range a.columns {
		a.coefficients[column] = a.multiply(a.coefficients[column], factor)
	}
	for i := range a.slacks {
		a.slacks[i].coefficient = a.multiply(a.slacks[i].coefficient, factor)
	}
	a.limit = a.multiply(a.limit, factor)
}
