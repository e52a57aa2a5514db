package presolve

import (
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// columns cuts a large domain down to the values that a table lists.
type columns struct {
	*problem
	listed map[column]model.Domain
}

type column struct {
	tuples *model.Tuples
	index  int
}

func (r columns) absorb(e entry) bool {
	t, _ := e.constraint.(model.Table)
	for i, term := range t.Terms {
		v, isVar := term.(model.Var)
		if !isVar || t.Forbidden || r.vars.domain(v).Size() <= uint64(min(t.Tuples.Len(), simplify.SmallDomain)) {
			continue
		}
		listed, known := r.listed[column{t.Tuples, i}]
		if !known {
			cells := make([]int64, t.Tuples.Len())
			for row := range cells {
				cells[row] = t.Tuples.At(row, i)
			}
			listed = model.Values(cells...)
			r.listed[column{t.Tuples, i}] = listed
		}
		if !listed.Contains(model.Any) {
			r.restrict(v, listed)
		}
	}
	return false
}
