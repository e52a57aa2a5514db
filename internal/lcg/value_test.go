package lcg

import "testing"

func TestOddsAreThePartOfTheValuesThatIsLeft(t *testing.T) {
	e := New(t.Context())
	x := e.NewInt(Range{Min: 10, Max: 25})
	e.SetMax(x, 17, Given)
	e.Propagate()
	for l, want := range map[Lit]float64{e.NewBool(): 0.5, e.Equal(x, 13): 0.125, e.Equal(x, 13).Not(): 0.875, e.LessOrEqual(x, 11): 0.25, e.GreaterOrEqual(x, 12): 0.75} {
		if got := e.Odds(l); got != want {
			t.Errorf("the odds are %v and not %v", got, want)
		}
	}
}
