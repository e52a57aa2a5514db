package compile

import (
	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/model"
)

func (c *encoder) quotient(x, divisor view, target *view) view {
	if c.isWideByConstant(x, divisor) {
		quotient, _ := c.divideBySums(x, c.e.Min(divisor))
		return quotient
	}
	reach := max(c.e.Max(x), -c.e.Min(x)) / max(c.e.Min(divisor), -c.e.Max(divisor), 1)
	quotient := c.result(target, between(-reach, reach))
	propagator.Divide(c.e, x, divisor, quotient)
	return quotient
}

// remainder is for a divisor that is not negative.
func (c *encoder) remainder(x, divisor view, target *view) view {
	if c.isWideByConstant(x, divisor) {
		_, remainder := c.divideBySums(x, c.e.Min(divisor))
		return remainder
	}
	remainder := c.result(target, c.remainders(x, c.e.Max(divisor)))
	propagator.Modulo(c.e, x, divisor, remainder)
	return remainder
}

func (c *encoder) remainders(x view, divisor int64) model.Domain {
	return between(max(min(c.e.Min(x), 0), 1-divisor), min(max(c.e.Max(x), 0), divisor-1))
}

func (c *encoder) isWideByConstant(x, divisor view) bool {
	return c.isWide(x) && c.e.IsFixed(divisor) && c.e.Min(divisor) != 0 && c.isFarFromOverflow(x, divisor)
}

// divideBySums posts x = divisor·quotient + remainder, where the remainder has the sign of x.
func (c *encoder) divideBySums(x view, divisor int64) (quotient, remainder view) {
	if divisor < 0 {
		quotient, remainder = c.divideBySums(x, -divisor)
		return quotient.Neg(), remainder
	}
	parts, known := c.divisions[division{x, divisor}]
	if !known {
		parts = [2]view{c.newBetween(c.e.Min(x)/divisor, c.e.Max(x)/divisor), c.newInt(c.remainders(x, divisor))}
		c.divisions[division{x, divisor}] = parts
		c.zero(lcg.True, x.Neg(), c.scaled(parts[0], divisor), parts[1])
		c.e.AddClause(c.e.LessOrEqual(x, -1), c.e.GreaterOrEqual(parts[1], 0))
		c.e.AddClause(c.e.GreaterOrEqual(x, 1), c.e.LessOrEqual(parts[1], 0))
	}
	return parts[0], parts[1]
}

type division struct {
	dividend view
	divisor  int64
}
