package compile

import (
	"testing"

	"github.com/starfold/starfold/model"
)

// Five tasks of ten each are done in any order, from node 0 to node 5.
func TestARouteLastsAsLongAsItsLegs(t *testing.T) {
	const legs = 5
	for deadline, fits := range map[int64]bool{49: false, 50: true} {
		m := model.New()
		next, times := m.NewVars("next", legs, model.Range(1, legs)), m.NewVars("time", legs+1, model.Range(0, 1000))
		list := make([]model.Expr, len(times))
		for i, time := range times {
			list[i] = time
		}
		for i := range next {
			m.Add(model.Le(model.Add(times[i], model.Mul(model.Const(-1), model.Element(next[i], list...))), model.Const(-10)))
		}
		m.Add(model.AllDifferent(next))
		p := compiled(t, m)
		e := p.Engine
		e.Decide(e.LessOrEqual(p.Variables[times[legs].Index()], deadline+500))
		e.Decide(e.GreaterOrEqual(p.Variables[times[0].Index()], 500))
		if got := e.Propagate(); got != fits {
			t.Errorf("with %d for the route, propagation holds is %v", deadline, got)
		}
	}
}
