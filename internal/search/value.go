package search

import (
	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/model"
)

// chooseValue returns the part of a domain to try first.
func (g *guide) chooseValue(v view, order model.ValueOrder) lit {
	switch e := g.e; order {
	case model.AnyValue:
		return e.TowardsTarget(v)
	case model.MinValue:
		return e.LessOrEqual(v, e.Min(v))
	case model.MaxValue:
		return e.GreaterOrEqual(v, e.Max(v))
	case model.LowerHalf:
		return e.LowerHalf(v)
	case model.UpperHalf:
		return e.LowerHalf(v).Not()
	case model.RandomHalf:
		return e.LowerHalf(v) ^ lit(g.random.IntN(2))
	case model.MiddleValue:
		return e.Equal(v, g.middle(v))
	case model.MedianValue:
		return e.Equal(v, e.NthValue(v, (e.CountValues(v)-1)/2))
	case model.RandomValue:
		return e.Equal(v, e.NthValue(v, g.random.Int64N(e.CountValues(v))))
	case model.FirstInterval:
		return g.firstInterval(v)
	}
	// A large domain would need a decision for each of its values.
	if g.e.Size(v) > g.e.Thresholds().MostExclusions {
		return g.chooseValue(v, halved(order))
	}
	excluded := [...]model.ValueOrder{model.MinValue, model.MaxValue, model.MedianValue, model.RandomValue}[order-model.AllButMin]
	return g.chooseValue(v, excluded).Not()
}

// halved returns the order by halves that is nearest to another.
func halved(order model.ValueOrder) model.ValueOrder {
	switch order {
	case model.MinValue, model.MiddleValue, model.MedianValue, model.FirstInterval, model.AllButMax:
		return model.LowerHalf
	case model.MaxValue, model.AllButMin, model.AllButMedian:
		return model.UpperHalf
	case model.RandomValue, model.AllButRandom:
		return model.RandomHalf
	default:
		return order
	}
}

func (g *guide) middle(v view) int64 {
	twice := g.e.Min(v) + g.e.Max(v)
	below, above := -g.e.ValueFrom(v.Neg(), -lcg.FloorDiv(twice, 2)), g.e.ValueFrom(v, lcg.CeilDiv(twice, 2))
	if below+above < twice {
		return above
	}
	return below
}

func (g *guide) firstInterval(v view) lit {
	e := g.e
	for value := e.Min(v); value < min(e.Max(v), e.Min(v)+e.Thresholds().LongestWalk); value++ {
		if !e.Contains(v, value+1) {
			return e.LessOrEqual(v, value)
		}
	}
	return e.LowerHalf(v)
}
