package model

import (
	"fmt"
	"slices"
)

// A Compound connects constraints of any kind, as a [Call] connects conditions. Its Op is
// OpNot, OpAnd, OpOr, OpXor, OpIff or OpImplies.
type Compound struct {
	Op       Op
	Operands []Constraint
}

// When says that the constraints hold wherever the condition is true.
func When(condition Expr, constraints ...Constraint) Compound {
	return Compound{OpImplies, []Constraint{isSet(condition), AllOf(constraints...)}}
}

// Reify says that the condition is true just where the constraint holds.
func Reify(condition Expr, c Constraint) Compound {
	return Compound{OpIff, []Constraint{isSet(condition), c}}
}

// isSet returns a constraint that says that e is true.
func isSet(e Expr) Call {
	if c, isCall := e.(Call); isCall && c.Op.IsBoolean() {
		return c
	}
	return Ne(e, Const(0))
}

// Negation says that the constraint does not hold.
func Negation(c Constraint) Compound { return Compound{OpNot, []Constraint{c}} }

// AllOf says that each of the constraints holds.
func AllOf(constraints ...Constraint) Compound { return Compound{OpAnd, slices.Clone(constraints)} }

// AnyOf says that at least one of the constraints holds.
func AnyOf(constraints ...Constraint) Compound { return Compound{OpOr, slices.Clone(constraints)} }

// Scope lists the variables of all operands.
func (c Compound) Scope() (vars []Var) {
	for _, operand := range c.Operands {
		vars = append(vars, operand.Scope()...)
	}
	return vars
}

// Holds reports whether the operands that hold under a satisfy the operator.
func (c Compound) Holds(a Assignment) bool {
	truths := make([]Expr, len(c.Operands))
	for i, operand := range c.Operands {
		truths[i] = Const(truth(operand.Holds(a)))
	}
	return Call{c.Op, truths}.Holds(nil)
}

func (m *Model) validateCompound(c Compound) error {
	if c.Op < OpNot || c.Op > OpImplies {
		return fmt.Errorf("%w: %s does not connect constraints", ErrMalformed, c.Op)
	}
	for _, operand := range c.Operands {
		if err := m.validate(operand); err != nil {
			return err
		}
	}
	return m.validate(Call{c.Op, Consts(make([]int64, len(c.Operands))...)})
}
