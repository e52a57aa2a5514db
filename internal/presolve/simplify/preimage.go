package simplify

import (
	"math/big"

	"github.com/starfold/starfold/model"
)

// Preimage returns the x for which a·x + b is in the set.
func Preimage(set model.Domain, a, b int64) model.Domain {
	var spans []model.Interval
	for span := range set.Intervals() {
		low, high := new(big.Int).Sub(big.NewInt(span.Min), big.NewInt(b)), new(big.Int).Sub(big.NewInt(span.Max), big.NewInt(b))
		if a < 0 {
			low, high = high.Neg(high), low.Neg(low)
		}
		divisor := big.NewInt(max(a, -a))
		low.Neg(low.Div(low.Neg(low), divisor)) // Div rounds down, and this up.
		high.Div(high, divisor)
		if (low.Sign() < 0 || low.IsInt64()) && (high.Sign() > 0 || high.IsInt64()) {
			spans = append(spans, model.Interval{Min: clamp(low), Max: clamp(high)})
		}
	}
	return model.Union(spans...)
}

func clamp(n *big.Int) int64 {
	if n.IsInt64() {
		return max(n.Int64(), model.Any+1)
	}
	return int64(n.Sign()) * -(model.Any + 1)
}
