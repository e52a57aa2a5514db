package simplify

import "github.com/starfold/starfold/model"

// Substitute returns c with a term in the place of each variable, and otherwise as it is written.
// Unlike a [Simplifier], it takes constraints in any form, and cannot overflow.
func Substitute(c model.Constraint, termOf func(model.Var) model.Expr) model.Constraint {
	var within func([]model.Expr) []model.Expr
	within = func(terms []model.Expr) []model.Expr {
		replaced := make([]model.Expr, len(terms))
		for i, term := range terms {
			switch term := term.(type) {
			case model.Var:
				replaced[i] = termOf(term)
			case model.Call:
				replaced[i] = model.Call{Op: term.Op, Args: within(term.Args)}
			case model.Lookup:
				term.Of = within([]model.Expr{term.Of})[0]
				replaced[i] = term
			default:
				replaced[i] = term
			}
		}
		return replaced
	}
	if call, isCall := c.(model.Call); isCall {
		return model.Call{Op: call.Op, Args: within(call.Args)}
	}
	if compound, isCompound := c.(model.Compound); isCompound {
		operands := make([]model.Constraint, len(compound.Operands))
		for i, operand := range compound.Operands {
			operands[i] = Substitute(operand, termOf)
		}
		return model.Compound{Op: compound.Op, Operands: operands}
	}
	return MapTerms(c, within)
}
