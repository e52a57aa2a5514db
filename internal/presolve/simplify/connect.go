package simplify

import "github.com/starfold/starfold/model"

// Connect is [model.Compound], but keeps to a Call where it can, as more rules know those.
func Connect(op model.Op, operands ...model.Constraint) model.Constraint {
	if op == model.OpAnd && len(operands) == 1 {
		return operands[0]
	}
	conditions := make([]model.Expr, len(operands))
	for i, operand := range operands {
		condition, isCall := operand.(model.Call)
		if !isCall {
			return model.Compound{Op: op, Operands: operands}
		}
		conditions[i] = condition
	}
	return model.Call{Op: op, Args: conditions}
}
