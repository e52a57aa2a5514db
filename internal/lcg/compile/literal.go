package compile

import (
	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// literal returns a literal that is equivalent to the call.
func (c *compiler) literal(call model.Call) lit {
	if sum, compares := simplify.AsComparison(call); compares && len(sum.Terms) == 1 {
		return c.reify(call.Op, c.terms(sum))
	}
	if call.Op == model.OpNot {
		return c.literal(asCall(call.Args[0])).Not()
	}
	call, sign := oriented(call)
	name := simplify.Key(call)
	l, known := c.literals[name]
	if !known {
		l = c.newLiteral(call)
		c.literals[name] = l
	}
	return l ^ sign
}

// oriented returns a call or, with the sign 1, its negation. It picks the same for both, so that
// x < y and y ≤ x share one literal.
func oriented(call model.Call) (_ model.Call, sign lit) {
	if call.Op == model.OpNe {
		return model.Eq(call.Args[0], call.Args[1]), 1
	}
	if sum, _ := simplify.AsComparison(call); call.Op == model.OpLe && len(sum.Terms) > 1 && sum.Terms[0].Coefficient < 0 {
		checkRange(sum.Constant)
		return model.Le(simplify.Linear{Terms: sum.Terms}.Times(-1).Expr(), model.Const(sum.Constant-1)), 1
	}
	return call, 0
}

func (c *compiler) newLiteral(call model.Call) lit {
	if sum, compares := simplify.AsComparison(call); compares {
		return c.reify(call.Op, c.terms(sum))
	}
	if call.Op == model.OpIn {
		x := c.view(call.Args[0])
		return c.within(x, constants(call.Args[1:]))
	}
	operands := c.literalsOf(call.Args)
	switch call.Op {
	case model.OpAnd:
		return c.or(complements(operands)...).Not()
	case model.OpOr:
		return c.or(operands...)
	default:
		odd := lcg.False
		for _, l := range operands {
			odd = c.xor(odd, l)
		}
		return odd
	}
}

func (c *compiler) literalsOf(conditions []model.Expr) []lit {
	literals := make([]lit, len(conditions), len(conditions)+1)
	for i, condition := range conditions {
		literals[i] = c.literal(asCall(condition))
	}
	return literals
}

func constants(list []model.Expr) []int64 {
	values := make([]int64, len(list))
	for i, e := range list {
		values[i], _ = e.Eval(nil)
	}
	return values
}
