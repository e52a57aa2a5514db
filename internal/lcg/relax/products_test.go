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
