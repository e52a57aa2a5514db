package propagator

import (
	"slices"
	"testing"

	"github.com/starfold/starfold/internal/lcg"
)

func TestALearntClauseDropsWhatAShortSumImplies(t *testing.T) {
	e := lcg.New(t.Context())
	cause, effect, last, helper := e.NewBool(), e.NewBool(), e.NewBool(), e.NewBool()
	Linear(e, lcg.True, []view{lcg.Indicator(cause), lcg.Indicator(effect).Neg()}, 0)
	e.AddClause(cause.Not(), last.Not(), helper)
	e.AddClause(effect.Not(), last.Not(), helper.Not())
	var learnt []lit
	e.OnLearn(func(clause []lit, _ int) { learnt = slices.Clone(clause) })
	e.Solve(lcg.Assumptions{Path: []lit{cause, last}}, lcg.Unlimited, nil)
	if want := []lit{last.Not(), cause.Not()}; !slices.Equal(learnt, want) {
		t.Errorf("learnt %v, want %v", learnt, want)
	}
}
