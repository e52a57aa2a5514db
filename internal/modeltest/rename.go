package modeltest

import (
	"slices"

	"github.com/starfold/starfold/model"
)

// ConstraintsOn returns those of m, with each variable replaced by the one of its number.
func ConstraintsOn(m *model.Model, vars []model.Var) (renamed []model.Constraint) {
	for _, c := range m.Constraints() {
		switch c := c.(type) {
		case model.Call:
			c.Args = termsOn(c.Args, vars)
			renamed = append(renamed, c)
		case model.Table:
			c.Terms = termsOn(c.Terms, vars)
			renamed = append(renamed, c)
		case model.Predicate:
			c.Terms = termsOn(c.Terms, vars)
			renamed = append(renamed, c)
		case model.Global:
			c.Lists = slices.Clone(c.Lists)
			for i, list := range c.Lists {
				c.Lists[i] = termsOn(list, vars)
			}
			renamed = append(renamed, c)
		}
	}
	return renamed
}

func termsOn(terms []model.Expr, vars []model.Var) []model.Expr {
	terms = slices.Clone(terms)
	for i, term := range terms {
		switch term := term.(type) {
		case model.Var:
			terms[i] = vars[term.Index()]
		case model.Call:
			terms[i] = model.Call{Op: term.Op, Args: termsOn(term.Args, vars)}
		case model.Lookup:
			term.Of = termsOn([]model.Expr{term.Of}, vars)[0]
			terms[i] = term
		}
	}
	return terms
}
