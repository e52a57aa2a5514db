package compile

import (
	"context"
	"maps"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

// An encoder states things about views and literals. It knows nothing of the model.
type encoder struct {
	e          *lcg.Engine
	thresholds *threshold.Set
	encoded    map[view]bool
	isRead     map[view]bool // by base: whether a constraint asks for its single values
	sets       map[string]lit
	divisions  map[division][2]view
	work       int
	eager      int64 // literals made for small domains
	// What is known of comparisons, until all are posted.
	claims   []claim
	ordering ordering
}

func newEncoder(ctx context.Context) *encoder {
	e := lcg.New(ctx)
	e.OnCreep(propagator.TraceCreep)
	return &encoder{e: e, thresholds: e.Thresholds(), encoded: map[view]bool{}, isRead: map[view]bool{}, sets: map[string]lit{}, divisions: map[division][2]view{}}
}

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

func (c *encoder) newInt(d model.Domain) view { return c.newEagerUpTo(c.thresholds.SmallDomain, d) }

// newEagerUpTo makes the bound literals at once, unless the domain is larger than that.
func (c *encoder) newEagerUpTo(largest int64, d model.Domain) view {
	checkRange(d.Min(), d.Max())
	var ranges []lcg.Range
	for span := range d.Intervals() {
		ranges = append(ranges, lcg.Range(span))
	}
	v := c.e.NewInt(ranges...)
	if size := c.e.Size(v); size <= largest && c.eager < c.thresholds.EagerLiterals {
		c.eager += size
		c.e.Encode(v, size <= c.thresholds.TinyDomain)
	}
	return v
}

func (c *encoder) newBetween(lo, hi int64) view { return c.newInt(between(lo, hi)) }

// canEncode reports whether v has, or may be given, a literal for each value.
func (c *encoder) canEncode(v view) bool {
	base := v.Base()
	size := c.e.Size(v)
	return size <= 2 || size <= c.thresholds.EncodableDomain && c.eager < c.thresholds.EagerLiterals || c.encoded[base]
}

// hasOnlyBounds holds for a large domain whose values no constraint has asked for so far.
func (c *encoder) hasOnlyBounds(v view) bool {
	return !c.e.HasEqualities(v) && c.e.Size(v) > c.thresholds.SmallDomain
}

func (c *encoder) encode(v view) {
	base := v.Base()
	if c.isRead[base] = true; !c.encoded[base] && c.e.Size(v) > 2 {
		if c.eager += 2 * c.e.Size(v); c.eager > eagerLimit {
			panic(refusal{ErrTooLarge})
		}
		c.spend(0)
		c.encoded[base] = true
		c.e.Encode(v, true)
	}
}

// defining runs a step that gives v its values, which does not count as asking for them.
func (c *encoder) defining(v view, step func()) {
	wasRead := c.isRead[v.Base()]
	step()
	c.isRead[v.Base()] = wasRead
}

func (c *encoder) domain(v view) lcg.Domain {
	c.encode(v)
	return c.e.Domain(v)
}

// equal returns the literal v = value.
func (c *encoder) equal(v view, value int64) lit {
	c.spend(1)
	if value < c.e.Min(v) || value > c.e.Max(v) {
		return lcg.False
	}
	if c.canEncode(v) {
		c.encode(v)
	}
	return c.e.Equal(v, value)
}

// test is equal for a value that may be the only one asked about. At an end of a large domain, as
// in "x = 0 or ...", one bound says it, and no other value needs a literal.
func (c *encoder) test(v view, value int64) lit {
	switch {
	case value == c.e.Min(v) && c.hasOnlyBounds(v):
		return c.e.LessOrEqual(v, value)
	case value == c.e.Max(v) && c.hasOnlyBounds(v):
		return c.e.GreaterOrEqual(v, value)
	}
	return c.equal(v, value)
}

func (c *encoder) confine(v view, lo, hi int64) {
	c.e.SetMin(v, lo, lcg.Given)
	c.e.SetMax(v, hi, lcg.Given)
}

// takers are the literals by which some terms take one value.
type takers struct {
	value    int64
	literals []lit
}

// byValue lists the values that the terms can take, in increasing order.
func (c *encoder) byValue(terms []view) []takers {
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

// spend counts work, in units of about a clause. Through it, a decomposition that
// is quadratic ends with the context, or before memory does.
func (c *encoder) spend(work int) {
	const mostWork = 1 << 27
	if c.work += work; c.work > mostWork {
		panic(refusal{ErrTooLarge})
	}
	if err := c.e.Err(); err != nil {
		panic(refusal{err})
	}
}
