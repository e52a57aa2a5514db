package planted

import (
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

// compound connects global constraints, tables and conditions, of which the solution breaks some.
func (b *builder) compound() {
	op := modeltest.Pick(b.Random, model.OpOr, model.OpImplies, model.OpIff, model.OpIff, model.OpXor, model.OpAnd)
	first := b.operand()
	if !b.OneIn(3) {
		v := b.anyVar()
		first = model.Le(v, model.Const(b.near(b.value(v))))
	}
	c := model.Compound{Op: op, Operands: []model.Constraint{first, b.operand()}}
	if !c.Holds(b.solution) {
		c = model.Negation(c)
	}
	b.add(c)
}

// operand draws a constraint for a solution that differs from the real one in a variable.
func (b *builder) operand() model.Constraint {
	v, before := b.anyVar(), len(b.constraints)
	value := b.value(v)
	if other := b.near(value); b.m.Domain(v).Contains(other) {
		b.solution[v.Index()] = other
	}
	b.focus = v.Index()
	modeltest.Pick(b.Random, (*builder).global, (*builder).global, (*builder).table)(b)
	c := model.AllOf(b.plain[before:]...)
	b.solution[v.Index()], b.constraints, b.plain = value, b.constraints[:before], b.plain[:before]
	return c
}
