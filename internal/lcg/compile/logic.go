package compile

import (
	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

func asCall(e model.Expr) model.Call {
	call, _ := e.(model.Call)
	return call
}

// implies posts that the condition implies the call. Only that direction is
// propagated, which is all that a constraint at the top needs.
func (c *compiler) implies(condition lit, call model.Call) {
	if sum, compares := simplify.AsComparison(call); compares {
		if condition == lcg.True && call.Op != model.OpLe && c.reifyInPlace(call.Op, sum) {
			return
		}
		if condition == lcg.True && call.Op == model.OpEq {
			c.defineInPlace(sum)
		}
		c.compare(condition, call.Op, c.terms(sum))
		return
	}
	switch call.Op {
	case model.OpAnd:
		for _, arg := range call.Args {
			c.implies(condition, asCall(arg))
		}
	case model.OpOr:
		c.disjunction(condition, call.Args)
	default:
		c.e.AddClause(condition.Not(), c.literal(call))
	}
}

// defineInPlace compiles z = f(...) with z as the result of f, which saves a
// variable and an equation.
func (c *compiler) defineInPlace(sum simplify.Linear) {
	if len(sum.Terms) > 2 {
		return
	}
	// An element on one variable sorts by that variable, and so may come first.
	if len(sum.Terms) == 2 && simplify.IsVar(sum.Terms[1].Atom) && asCall(sum.Terms[0].Atom).Op == model.OpElement {
		sum.Terms = []simplify.Term{sum.Terms[1], sum.Terms[0]}
	}
	last := sum.Terms[len(sum.Terms)-1]
	if _, isVar := last.Atom.(model.Var); !isVar && (last.Coefficient == 1 || last.Coefficient == -1) {
		rest := simplify.Linear{Terms: sum.Terms[:len(sum.Terms)-1], Constant: sum.Constant}
		c.atomInto(last.Atom, new(c.total(rest.Times(-last.Coefficient))))
	}
}

// reifyInPlace compiles b ⇔ condition, for a variable b with two values, with the
// literal of b as that of the condition. It reports whether the sum says that.
func (c *compiler) reifyInPlace(op model.Op, sum simplify.Linear) bool {
	if len(sum.Terms) != 2 {
		return false
	}
	b, isVar := sum.Terms[0].Atom.(model.Var)
	call := asCall(sum.Terms[1].Atom)
	if _, isUnary := simplify.Root(call); !isVar || isUnary || !call.Op.IsBoolean() {
		return false
	}
	x := c.scaled(c.variables[b.Index()], sum.Terms[0].Coefficient).Plus(sum.Constant)
	ifFalse, ifTrue := c.equal(x, 0), c.equal(x, -sum.Terms[1].Coefficient)
	if op == model.OpNe {
		ifFalse, ifTrue = ifFalse.Not(), ifTrue.Not()
	}
	shared, sign := oriented(call)
	name := simplify.Key(shared)
	if _, known := c.literals[name]; known || ifTrue != ifFalse.Not() {
		return false
	}
	c.literals[name] = ifTrue ^ sign
	c.equivalent(ifTrue, call)
	return true
}

// equivalent posts that l is true just when the call is.
func (c *compiler) equivalent(l lit, call model.Call) {
	if sum, compares := simplify.AsComparison(call); compares {
		c.compareBothWays(l, call.Op, c.terms(sum))
		return
	}
	var cases []lit
	switch call.Op {
	case model.OpOr:
		cases = c.literalsOf(call.Args)
	case model.OpAnd:
		l, cases = l.Not(), complements(c.literalsOf(call.Args))
	case model.OpNot:
		cases = []lit{c.literal(call)}
	default:
		cases = []lit{c.newLiteral(call)}
	}
	c.defineOr(l, cases)
}

// disjunction saves literals where it can. A case on several variables gets one
// that only implies it, and the last such case needs none if all others are one.
func (c *compiler) disjunction(condition lit, cases []model.Expr) {
	var others []lit
	var compound []model.Call
	if condition != lcg.True {
		others = append(others, condition.Not())
	}
	for _, e := range cases {
		if _, isUnary := simplify.Root(e); isUnary {
			others = append(others, c.literal(asCall(e)))
		} else {
			compound = append(compound, asCall(e))
		}
	}
	for i, call := range compound {
		if i == len(compound)-1 && len(others) == 1 {
			c.implies(others[0].Not(), call)
			return
		}
		l := c.e.NewBool()
		c.implies(l, call)
		others = append(others, l)
	}
	c.e.AddClause(others...)
}
