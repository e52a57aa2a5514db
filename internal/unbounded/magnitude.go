package unbounded

import (
	"math"

	"github.com/starfold/starfold/model"
)

// A blamer hears of a variable in a term that is some times over the limit.
type blamer func(v model.Var, excess float64)

// measure bounds the magnitude of e and of its partial sums, as coarsely as the solver
// does. Where a part passes the limit, it blames that part's widest variables.
func (s spans) measure(e model.Expr, limit float64, blame blamer) float64 {
	c, isCall := e.(model.Call)
	if !isCall {
		return float64(reach(s.of(e)))
	}
	var few [4]float64
	parts, total, largest, all := few[:0], 0.0, 0.0, 1.0
	for _, arg := range c.Args {
		part := s.measure(arg, limit, blame)
		parts, total, largest, all = append(parts, part), total+part, max(largest, part), all*max(part, 1)
	}
	size := largest
	switch {
	case c.Op.IsBoolean():
		return 1
	case c.Op == model.OpAdd, c.Op == model.OpSub, c.Op == model.OpDist:
		size = total
	case c.Op == model.OpMul:
		size = all
	case c.Op == model.OpPow:
		size = math.Pow(max(parts[0], 1), float64(max(s.of(c.Args[1]).Max, 0)))
	default:
		return size
	}
	if size <= limit {
		return size
	}
	s.blameWidest(c, parts, size/limit, blame)
	return 1 // so that the terms around it take no blame for this
}

func (s spans) blameWidest(c model.Call, parts []float64, excess float64, blame blamer) {
	largest := 0.0
	for i, arg := range c.Args {
		largest = max(largest, s.slack(arg, parts[i]))
	}
	for i, arg := range c.Args {
		if 2*s.slack(arg, parts[i]) >= largest || c.Op == model.OpPow {
			for _, v := range model.Add(arg).Scope() {
				blame(v, excess)
			}
		}
	}
}

// slack is how much of an operand's magnitude cuts could take away.
func (s spans) slack(e model.Expr, size float64) float64 {
	if span := s.of(e); span.Min < span.Max {
		return max(size-float64(absolute(span).Min), 1)
	}
	return 0
}
