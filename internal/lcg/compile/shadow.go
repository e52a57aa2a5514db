package compile

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/model"
)

// A source is a value of a variable, with its literal and what a function makes of it.
type source struct {
	key, image int64
	literal    lit
}

// A shape names the functions of one view that differ only in scale and offset.
type shape struct {
	of     view
	points string
}

// shadow returns y = f(x). Elimination makes a function of each a·f(x) + b, and those are views of
// one variable again. What is learnt about one of them then holds for all.
func (c *compiler) shadow(x view, keys, values []int64) view {
	const small = 1 << 30 // Nothing here can then overflow.
	if len(values) == 0 || max(slices.Max(values), -slices.Min(values)) > small || slices.Min(values) == slices.Max(values) {
		return c.newShadow(x, keys, values)
	}
	scale, offset := int64(0), values[0]
	for _, value := range values {
		scale = lcg.GCD(scale, value-offset)
	}
	if first := slices.IndexFunc(values, func(value int64) bool { return value != offset }); values[first] < offset {
		scale = -scale
	}
	plain, points := make([]int64, len(values)), make([]byte, 0, 2*len(values))
	for i, value := range values {
		plain[i] = (value - offset) / scale
		points = binary.AppendVarint(binary.AppendVarint(points, keys[i]), plain[i])
	}
	name := shape{x, string(points)}
	if _, isKnown := c.shadows[name]; !isKnown {
		c.shadows[name] = c.newShadow(x, keys, plain)
	}
	return c.shadows[name].Times(scale).Plus(offset)
}

// newShadow ties y to x by clauses: each value of x gives one of y,
// and each value of y needs one of those that give it.
func (c *compiler) newShadow(x view, keys, values []int64) view {
	sources := c.sources(x, keys, values)
	images := make([]int64, len(sources))
	for i, s := range sources {
		images[i] = s.image
	}
	slices.Sort(images)
	images = slices.Compact(images)
	checkRange(images...)
	switch len(images) {
	case 0:
		return lcg.Constant(0)
	case 1:
		return lcg.Constant(images[0])
	case 2:
		var higher []int64
		for _, s := range sources {
			if s.image == images[1] {
				higher = append(higher, s.key)
			}
		}
		return c.scaled(lcg.Indicator(c.within(x, higher)), images[1]-images[0]).Plus(images[0])
	}
	sources = c.joinEnds(x, sources)
	slices.SortFunc(sources, func(a, b source) int { return cmp.Or(cmp.Compare(a.image, b.image), cmp.Compare(a.key, b.key)) })
	y := c.newInt(model.Values(images...))
	c.defining(y, func() {
		var clause []lit
		for _, image := range images {
			is := c.equal(y, image)
			clause = append(clause[:0], is.Not())
			for ; len(sources) > 0 && sources[0].image == image; sources = sources[1:] {
				clause = append(clause, sources[0].literal)
				c.e.AddClause(sources[0].literal.Not(), is)
			}
			c.e.AddClause(clause...)
		}
	})
	c.e.Note(&hull{x, y, keys, values})
	return y
}

// sources also keeps x to the keys, which must increase.
func (c *compiler) sources(x view, keys, values []int64) []source {
	sources := make([]source, 0, len(keys))
	for i, k := range keys {
		if c.e.Contains(x, k) {
			sources = append(sources, source{k, values[i], c.equal(x, k)})
		}
	}
	if int64(len(sources)) < c.e.Size(x) {
		c.e.AddClause(c.within(x, keys))
	}
	return sources
}

// joinEnds puts one bound in the place of the least values that have the same image, and one in that
// of the greatest. They propagate the same, so a function that is flat outside a window costs only
// that window. The keys must increase.
func (c *encoder) joinEnds(x view, sources []source) []source {
	first, last := 0, len(sources)-1
	for first < last && sources[first+1].image == sources[0].image {
		first++
	}
	for last > first && sources[last-1].image == sources[len(sources)-1].image {
		last--
	}
	if first > 0 {
		sources[first].literal = c.e.LessOrEqual(x, sources[first].key)
	}
	if last < len(sources)-1 {
		sources[last].literal = c.e.GreaterOrEqual(x, sources[last].key)
	}
	return sources[first : last+1]
}

// A hull tells the relaxation that y = f(x).
type hull struct {
	x, y         view
	keys, values []int64
}

func (h *hull) Outline(e *lcg.Engine, rows lcg.Rows) {
	if e.HasEqualities(h.x) {
		rows.Shadow(h.y, h.x, h.keys, h.values)
	}
}
