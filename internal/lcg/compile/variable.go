package compile

import (
	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/model"
)

// eagerLimit is the most literals for small domains, even where constraints need them.
const eagerLimit = 12 << 20

// checkRange refuses what the engine cannot hold with room to spare.
func checkRange(values ...int64) {
	for _, value := range values {
		if value < -lcg.Limit || value > lcg.Limit {
			panic(refusal{model.ErrOverflow})
		}
	}
}

func (c *compiler) newInt(d model.Domain) view {
	checkRange(d.Min(), d.Max())
	var ranges []lcg.Range
	for span := range d.Intervals() {
		ranges = append(ranges, lcg.Range(span))
	}
	v := c.e.NewInt(ranges...)
	if size := c.e.Size(v); size <= c.Thresholds.SmallDomain && c.eager < c.Thresholds.EagerLiterals {
		c.eager += size
		c.e.Encode(v, size <= c.Thresholds.TinyDomain)
	}
	return v
}

func (c *compiler) newBetween(lo, hi int64) view { return c.newInt(between(lo, hi)) }

// canEncode reports whether v has, or may be given, a literal for each value.
func (c *compiler) canEncode(v view) bool {
	base, _, _ := v.Split()
	size := c.e.Size(v)
	return size <= 2 || c.encoded[base] || size <= c.Thresholds.EncodableDomain && c.eager < c.Thresholds.EagerLiterals
}

func (c *compiler) encode(v view) {
	if base, _, _ := v.Split(); !c.encoded[base] && c.e.Size(v) > 2 {
		if c.eager += 2 * c.e.Size(v); c.eager > eagerLimit {
			panic(refusal{ErrTooLarge})
		}
		c.spend(0)
		c.encoded[base] = true
		c.e.Encode(v, true)
	}
}

func (c *compiler) domain(v view) lcg.Domain {
	c.encode(v)
	return c.e.Domain(v)
}

// equal returns the literal v = value.
func (c *compiler) equal(v view, value int64) lit {
	c.spend(1)
	if value < c.e.Min(v) || value > c.e.Max(v) {
		return lcg.False
	}
	if c.canEncode(v) {
		c.encode(v)
	}
	return c.e.Equal(v, value)
}

func (c *compiler) confine(v view, lo, hi int64) {
	c.e.SetMin(v, lo, lcg.Given)
	c.e.SetMax(v, hi, lcg.Given)
}
