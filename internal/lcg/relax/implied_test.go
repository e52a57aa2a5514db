package relax

import (
	"testing"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
)

// The rows let each of two bins have half of the item, at no cost.
func TestImpliedRowsSeeThatAnItemIsWhole(t *testing.T) {
	e := lcg.New(t.Context())
	isLeft, excess := lcg.Indicator(e.NewBool()), newInts(e, 2, 50)
	propagator.Linear(e, lcg.True, []view{isLeft.Times(10), excess[0].Neg()}, 5)
	propagator.Linear(e, lcg.True, []view{isLeft.Times(-10), excess[1].Neg()}, -5)
	bound, r := rootBound(t, e, excess...)
	if bound != 0 || !r.AddImplied(1<<20) || !ask(e, r, false) || r.RootBound != 5 {
		t.Errorf("the bound went from %d to %d, and not from 0 to 5", bound, r.RootBound)
	}
	if r.AddImplied(1 << 20) {
		t.Error("there are rows again, though none is violated")
	}
}

func TestTheRootBoundIsTheRelaxationsOwn(t *testing.T) {
	e := lcg.New(t.Context())
	x := newInts(e, 2, 50)
	propagator.Linear(e, lcg.True, []view{x[0].Times(-2), x[1].Times(-3)}, -20)
	_, r := rootBound(t, e, x...)
	e.SetMin(r.objective.limit, 30, lcg.Given)
	if !ask(e, r, true) || r.RootBound != 7 {
		t.Errorf("the bound is %d and not 7", r.RootBound)
	}
}
