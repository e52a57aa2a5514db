package simplify

import (
	"slices"

	"github.com/starfold/starfold/model"
)

// An Unfolder puts a [model.Compound] as constraints of the other types.
type Unfolder struct {
	Conditioner
	// NewSwitch declares a variable of 0 and 1, which will be 1 just where a constraint holds.
	// It is only needed where two global constraints are alternatives.
	NewSwitch func(meaning model.Constraint) model.Var

	parts []model.Constraint
}

// Unfold returns constraints that together say what c does. They last until the next call.
func (u *Unfolder) Unfold(c model.Constraint) []model.Constraint {
	u.parts = u.parts[:0]
	u.require(nil, c, true)
	return u.parts
}

// require says that c holds, or does not, wherever all the conditions are true.
func (u *Unfolder) require(conditions []model.Expr, c model.Constraint, holds bool) {
	switch c := c.(type) {
	case model.Compound:
		u.requireCompound(conditions, c, holds)
	case model.Call:
		u.add(conditions, signed(c, holds))
	default:
		if holds {
			u.add(conditions, c)
		} else {
			u.parts = append(u.parts, u.violated(conditions, c))
		}
	}
}

func (u *Unfolder) add(conditions []model.Expr, c model.Constraint) {
	if len(conditions) > 0 {
		c = u.Under(model.And(conditions...), c)
	}
	u.parts = append(u.parts, c)
}

func signed(c model.Call, holds bool) model.Call {
	if holds {
		return c
	}
	return model.Not(c)
}

func (u *Unfolder) requireCompound(conditions []model.Expr, c model.Compound, holds bool) {
	and := func(more ...model.Expr) []model.Expr { return slices.Concat(conditions, more) }
	var plain []model.Expr
	var others []model.Constraint
	for _, operand := range c.Operands {
		if isPlain(operand) {
			plain = append(plain, u.truth(operand))
		} else {
			others = append(others, operand)
		}
	}
	switch isJunction := c.Op == model.OpAnd || c.Op == model.OpOr; {
	case c.Op == model.OpNot:
		u.require(conditions, c.Operands[0], !holds)
	case c.Op == model.OpImplies:
		u.require(conditions, model.AnyOf(model.Negation(c.Operands[0]), c.Operands[1]), holds)
	case isJunction && holds == (c.Op == model.OpAnd):
		for _, operand := range c.Operands {
			u.require(conditions, operand, holds)
		}
	case isJunction && len(others) == 1:
		// The last operand decides where none of the plain ones does.
		u.require(and(signed(model.Call{Op: c.Op, Args: plain}, !holds)), others[0], holds)
	case c.Op == model.OpIff && len(others) == 1 && !hasEquivalence(others[0]):
		u.require(and(plain[0]), others[0], holds)
		u.require(and(model.Not(plain[0])), others[0], !holds)
	default:
		u.add(conditions, signed(u.truth(c), holds))
	}
}

// isPlain holds for a constraint that is all expressions.
func isPlain(c model.Constraint) bool {
	compound, isCompound := c.(model.Compound)
	_, isCall := c.(model.Call)
	return isCall || isCompound && !slices.ContainsFunc(compound.Operands, func(c model.Constraint) bool { return !isPlain(c) })
}

// hasEquivalence holds for a constraint that must not be stated twice, as that doubles with each level.
func hasEquivalence(c model.Constraint) bool {
	compound, _ := c.(model.Compound)
	return compound.Op == model.OpIff || slices.ContainsFunc(compound.Operands, hasEquivalence)
}

// truth returns a condition that is true just where c holds.
func (u *Unfolder) truth(c model.Constraint) model.Call {
	switch c := c.(type) {
	case model.Call:
		return model.And(c)
	case model.Compound:
		operands := make([]model.Expr, len(c.Operands))
		for i, operand := range c.Operands {
			operands[i] = u.truth(operand)
		}
		return model.Call{Op: c.Op, Args: operands}
	}
	on := u.NewSwitch(c)
	u.require([]model.Expr{on}, c, true)
	u.require([]model.Expr{model.Not(on)}, c, false)
	return model.And(on)
}
