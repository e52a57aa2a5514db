package presolve

import (
	"github.com/starfold/starfold/internal/matrix/pairwise"
)

// unaryLimits bound the values that are tried one by one.
var unaryLimits = pairwise.Limits{Values: 1 << 14}

// unary turns a constraint on one variable into its domain, and decides one on none.
type unary struct {
	*problem
	tabulator *pairwise.Tabulator
}

func (r unary) absorb(e entry) bool {
	if len(e.scope) == 0 && !e.constraint.Holds(nil) {
		r.refute(e.basis)
	}
	if len(e.scope) != 1 {
		return len(e.scope) == 0
	}
	v := e.scope[0]
	values, err := r.tabulator.Filter(r.ctx, e.constraint, int32(v.Index()), r.vars.domain(v))
	if err == nil {
		r.restrict(v, values)
	}
	return err == nil
}
