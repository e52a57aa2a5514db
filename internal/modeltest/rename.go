package modeltest

import (
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// ConstraintsOn returns those of m, with each variable replaced by the one of its number.
func ConstraintsOn(m *model.Model, vars []model.Var) (renamed []model.Constraint) {
	for _, c := range m.Constraints() {
		renamed = append(renamed, simplify.Substitute(c, func(v model.Var) model.Expr { return vars[v.Index()] }))
	}
	return renamed
}
