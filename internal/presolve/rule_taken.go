package presolve

import (
	"github.com/starfold/starfold/model"
)

// taken removes the constants of an allDifferent from the small domains in it. The engine would
// rule them out too, but only after it has made literals for them, which then slow every step.
type taken struct{ *problem }

func (r taken) absorb(e entry) bool {
	g, _ := e.constraint.(model.Global)
	if g.Kind != model.KindAllDifferent {
		return false
	}
	values := constantsOf(g.Lists[0]).Without(constantsOf(g.Lists[1]))
	if values.IsEmpty() {
		return false
	}
	for _, term := range g.Lists[0] {
		if v, isVar := term.(model.Var); isVar && r.vars.domain(v).Size() <= uint64(r.vars.Thresholds.SmallDomain) {
			r.restrict(v, r.vars.domain(v).Without(values))
		}
	}
	return false
}

func constantsOf(terms []model.Expr) model.Domain {
	var values []int64
	for _, term := range terms {
		if k, isConst := term.(model.Const); isConst {
			values = append(values, int64(k))
		}
	}
	return model.Values(values...)
}
