package starfold_test

import (
	"errors"
	"testing"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

func TestReduceAndExtendAgainstBruteForce(t *testing.T) {
	modeltest.Seeds(t, 600, func(t *testing.T, r modeltest.Random) {
		m := modeltest.Pick(r, r.General, r.Binary)()
		reduction := must[*starfold.Reduction](t)(starfold.Reduce(t.Context(), m))
		var got []model.Assignment
		for _, solution := range modeltest.Solutions(reduction.Model) {
			got = append(got, must[model.Assignment](t)(reduction.Extend(solution)))
		}
		modeltest.RequireSame(t, got, modeltest.Solutions(m))
		left := 0
		for x := range reduction.Model.NumVars() {
			if reduction.Model.Name(reduction.Model.Var(x)) != "a switch" {
				left++
			}
		}
		if got != nil && left != m.NumVars()-reduction.Stats.Eliminated {
			t.Errorf("%d variables are left after %+v", left, reduction.Stats)
		}
		if _, err := reduction.Extend(make(model.Assignment, 99)); !errors.Is(err, model.ErrLength) {
			t.Errorf("got %v", err)
		}
	})
}
