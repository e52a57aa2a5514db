package relax

import (
	"testing"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
)

// Each copy of a pattern has 10 pieces, of two kinds. It takes 9 copies to make 45 of each.
func TestRowsAreMultipliedByACommonFactor(t *testing.T) {
	for _, isFull := range []bool{false, true} {
		e := lcg.New(t.Context())
		copies, pieces := e.NewInt(lcg.Range{Max: 50}), []view{e.NewInt(lcg.Range{Min: -3, Max: 7}).Plus(3), e.NewInt(lcg.Range{Min: -10}).Neg()}
		if propagator.Linear(e, lcg.True, pieces, 10); isFull {
			propagator.Linear(e, lcg.True, []view{pieces[0].Neg(), pieces[1].Neg()}, -10)
		}
		for _, x := range pieces {
			made := e.NewInt(lcg.Range{Min: 45, Max: 500})
			e.Note(outline(func(rows lcg.Rows) { rows.Product(x, copies, made) }))
		}
		if bound, _ := rootBound(t, e, copies); bound != 9 {
			t.Errorf("the bound is %d and not 9, where the pattern is full: %t", bound, isFull)
		}
	}
}

// With a fixed product, the new rows tighten the old one into an equation while it is being multiplied.
func TestARowIsMultipliedAsItWas(t *testing.T) {
	e := lcg.New(t.Context())
	x := e.NewInt(lcg.Range{Min: 5, Max: 20})
	e.Note(outline(func(rows lcg.Rows) {
		rows.AtMost(lcg.True, []view{x}, 12)
		rows.AtMost(lcg.True, []view{x.Neg()}, -8)
		rows.Product(x, x, lcg.Constant(100))
	}))
	if bound, _ := rootBound(t, e, x); bound != 10 {
		t.Errorf("the bound is %d and not 10", bound)
	}
}
