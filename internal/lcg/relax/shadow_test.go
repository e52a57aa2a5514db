package relax

import (
	"testing"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
)

type outline func(rows lcg.Rows)

func (o outline) Outline(_ *lcg.Engine, rows lcg.Rows) { o(rows) }

// newShadow returns images[x], with its clauses in one direction.
func newShadow(e *lcg.Engine, x view, images ...int64) view {
	y, d := e.NewInt(lcg.Range{Max: 20}), e.Domain(x)
	e.Encode(y, true)
	for i, l := range d.Literals {
		e.AddClause(l.Not(), e.Equal(y, images[i]))
	}
	e.Note(outline(func(rows lcg.Rows) { rows.Shadow(y, x, d.Values, images) }))
	return y
}

func rootBound(t *testing.T, e *lcg.Engine, costs ...view) (int64, *Relaxation) {
	t.Helper()
	limit := e.NewLimit(lcg.Range{Min: -100, Max: 100})
	propagator.Budget(e, costs, limit)
	e.Propagate()
	r := New(e, costs, limit, Whole)
	if !ask(e, r, false) {
		t.Fatal("the root fails")
	}
	return e.Min(limit), r
}

// Equal means would let one be half 0 and half 2, and the other 1, at no cost.
func TestEqualShadowsAgreeOnEachValue(t *testing.T) {
	e := lcg.New(t.Context())
	a, b := e.NewInt(lcg.Range{Max: 3}), e.NewInt(lcg.Range{Max: 3})
	f, g := newShadow(e, a, 0, 1, 1, 2), newShadow(e, b, 0, 1, 2, 2)
	for value := range int64(3) {
		e.AddClause(e.Equal(f, value).Not(), e.Equal(g, value))
		e.AddClause(e.Equal(f, value), e.Equal(g, value).Not())
	}
	if bound, _ := rootBound(t, e, newShadow(e, a, 0, 9, 8, 0), newShadow(e, b, 7, 0, 9, 9)); bound != 7 {
		t.Errorf("the bound is %d, and the optimum 7", bound)
	}
}

func TestShadowsThatNothingUsesStayOutOfTheSimplex(t *testing.T) {
	e := lcg.New(t.Context())
	x := e.NewInt(lcg.Range{Max: 3})
	for k := range int64(10) {
		newShadow(e, x, k+1, k+2, 0, k+3)
	}
	if bound, r := rootBound(t, e, newShadow(e, x, 3, 9, 8, 5), newShadow(e, x, 9, 2, 7, 5)); bound != 10 || r.Rows != 3 {
		t.Errorf("the bound is %d and not 10, or %d rows are not the two costs and the choice of a value", bound, r.Rows)
	}
}

func TestEquivalentLiteralsAreOneColumn(t *testing.T) {
	const copies = 21 // Each is the opposite of the one before, so the last equals the first.
	e := lcg.New(t.Context())
	var firsts, lasts []view
	for range 3 {
		l := e.NewBool()
		firsts = append(firsts, lcg.Indicator(l))
		for range copies - 1 {
			next := e.NewBool()
			e.AddClause(l, next)
			e.AddClause(l.Not(), next.Not())
			l = next
		}
		lasts = append(lasts, lcg.Indicator(l))
	}
	propagator.Linear(e, lcg.True, []view{lasts[0].Neg(), lasts[1].Neg(), lasts[2].Neg()}, -2)
	if bound, r := rootBound(t, e, firsts[0].Times(5), firsts[1].Times(3), firsts[2].Times(4)); bound != 7 || r.Rows != 1 {
		t.Errorf("the bound is %d and not 7, or there are %d rows and not one", bound, r.Rows)
	}
}
