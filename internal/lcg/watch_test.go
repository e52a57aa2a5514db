package lcg

import (
	"slices"
	"testing"
)

// A slackLog notes the slack at each of its runs.
type slackLog struct{ slacks []int64 }

func (p *slackLog) Propagate(e *Engine) bool {
	p.slacks = append(p.slacks, e.Slack())
	e.WakeBelow(50)
	return true
}

func TestASlackCountsEachRiseOnceAndWakesBelowTheNeed(t *testing.T) {
	e := New(t.Context())
	x, b, first, second := e.NewInt(Range{0, 100}), e.NewBool(), new(slackLog), new(slackLog)
	terms := []View{x.Times(2), Indicator(b).Times(30)}
	e.Add(first, Cheap).Drain(100, terms)
	e.SetMin(x, 5, Given) // The second joins before anyone has heard of this.
	e.Add(second, Cheap).Drain(100, terms)
	e.Propagate()
	for _, decisions := range [][]Lit{{b, e.GreaterOrEqual(x, 20)}, {e.GreaterOrEqual(x, 20), e.GreaterOrEqual(x, 26)}} {
		for _, l := range decisions {
			e.Decide(l)
			e.Propagate()
		}
		e.Backtrack(0)
	}
	if want := []int64{90, 30, 48}; !slices.Equal(first.slacks, want) || !slices.Equal(second.slacks, want) {
		t.Errorf("got %v and %v, want %v", first.slacks, second.slacks, want)
	}
}
