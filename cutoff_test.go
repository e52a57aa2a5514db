package starfold_test

import (
	"testing"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/cutoff"
	"github.com/starfold/starfold/model"
)

func TestRunUnderACutoffClaimsOnlyItsBound(t *testing.T) {
	const optimum = 6
	for _, sign := range []int64{1, -1} {
		for limit := int64(optimum - 4); limit <= optimum+4; limit++ {
			m := new(model.Model)
			x, y, z := m.NewVar("x", model.Range(1, 9)), m.NewVar("y", model.Range(1, 9)), m.NewVar("z", model.Range(1, 9))
			m.Add(model.Ne(x, y), model.Ne(y, z), model.Ne(x, z))
			if sign > 0 {
				m.Minimize(model.Add(x, y, z))
			} else {
				m.Maximize(model.Mul(model.Const(-1), model.Add(x, y, z)))
			}
			var value cutoff.Value
			value.Set(sign * limit)
			got, err := starfold.Solve(cutoff.With(t.Context(), &value), m)
			isRight := got.Status == starfold.Optimal && got.Objective == sign*optimum
			if limit <= optimum {
				isRight = got.Status == starfold.Unknown && limit <= sign*got.Bound && sign*got.Bound <= optimum
			}
			if err != nil || !isRight {
				t.Errorf("under %d: got %v, objective %d, bound %d, %v", sign*limit, got.Status, got.Objective, got.Bound, err)
			}
		}
	}
}
