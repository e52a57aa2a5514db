package pairwise

import (
	"slices"

	"github.com/starfold/starfold/model"
)

// apply computes the first lanes of the step's result.
func (s *step) apply(width int) {
	out := s.result.values[:width]
	x, y := s.operands[0].values[:width], s.operands[1].values[:width]
	spoilt := undefined
	switch {
	case s.lookup != nil:
		for i, key := range x {
			out[i] = undefined
			if position, listed := slices.BinarySearch(s.lookup.Keys, key); listed {
				out[i] = s.lookup.Values[position]
			}
		}
	case s.op == model.OpIf:
		for i, otherwise := range s.operands[2].values[:width] {
			if out[i] = otherwise; x[i] != 0 {
				out[i] = y[i]
			}
		}
		return
	case s.op.IsBoolean():
		compare(s.op, out, x, y)
		spoilt = 0
	default:
		compute(s.op, out, x, y)
	}
	if s.operands[0].partial || s.operands[1].partial {
		for i := range out {
			if x[i] == undefined || y[i] == undefined {
				out[i] = spoilt
			}
		}
	}
}

func compare(op model.Op, out, x, y []int64) {
	x, y = x[:len(out)], y[:len(out)]
	switch op {
	case model.OpEq:
		for i := range out {
			out[i] = bit(x[i] == y[i])
		}
	case model.OpNe:
		for i := range out {
			out[i] = bit(x[i] != y[i])
		}
	case model.OpLt:
		for i := range out {
			out[i] = bit(x[i] < y[i])
		}
	default: // OpLe
		for i := range out {
			out[i] = bit(x[i] <= y[i])
		}
	}
}

func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

func compute(op model.Op, out, x, y []int64) {
	x, y = x[:len(out)], y[:len(out)]
	switch op {
	case model.OpAdd:
		for i := range out {
			out[i] = x[i] + y[i]
		}
	case model.OpSub:
		for i := range out {
			out[i] = x[i] - y[i]
		}
	case model.OpMul:
		for i := range out {
			out[i] = x[i] * y[i]
		}
	case model.OpDist:
		for i := range out {
			out[i] = max(x[i]-y[i], y[i]-x[i])
		}
	case model.OpMin:
		for i := range out {
			out[i] = min(x[i], y[i])
		}
	case model.OpMax:
		for i := range out {
			out[i] = max(x[i], y[i])
		}
	default:
		for i := range out {
			out[i] = computePartial(op, x[i], y[i])
		}
	}
}

func computePartial(op model.Op, x, y int64) int64 {
	switch {
	case op == model.OpPow && (y >= 0 || x == 1 || x == -1):
		result := int64(1)
		for exponent := uint64(y); exponent > 0; exponent >>= 1 {
			if exponent&1 != 0 {
				result *= x
			}
			x *= x
		}
		return result
	case op == model.OpDiv && y != 0:
		return x / y
	case op == model.OpMod && y != 0:
		return x % y
	}
	return undefined
}
