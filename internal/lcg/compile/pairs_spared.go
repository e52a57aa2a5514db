package compile

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// needsNoMatrix reports whether a constraint on two variables does better with its own propagators.
func (c *pairer) needsNoMatrix(call model.Call, x, y int32) bool {
	return propagatesWell(call) || comparesShadows(call) || c.sparesLarge(call, x, y) || c.sparesLarge(call, y, x)
}

// propagatesWell holds for logic over tests of one variable and linear
// comparisons. Those learn better than a matrix, and cost less.
func propagatesWell(call model.Call) bool {
	if _, isUnary := simplify.Root(call); isUnary {
		return true
	}
	if sum, compares := simplify.AsComparison(call); compares {
		return !slices.ContainsFunc(sum.Terms, func(t simplify.Term) bool {
			_, isVar := t.Atom.(model.Var)
			return !isVar && (!asCall(t.Atom).Op.IsBoolean() || !propagatesWell(asCall(t.Atom)))
		})
	}
	return call.Op != model.OpIn && !slices.ContainsFunc(call.Args, func(arg model.Expr) bool { return !propagatesWell(asCall(arg)) })
}

// comparesShadows holds for a comparison of two terms of which one has far fewer values than its
// variable. Its shadow propagates as much as a matrix, and clauses about it are far shorter.
func comparesShadows(call model.Call) bool {
	sum, _ := simplify.AsComparison(call)
	isCoarse := false
	for _, t := range sum.Terms {
		l, isLookup := t.Atom.(model.Lookup)
		if !simplify.IsVar(t.Atom) && !simplify.IsVar(l.Of) {
			return false
		}
		isCoarse = isCoarse || isLookup && 2*model.Values(l.Values...).Size() <= uint64(len(l.Keys))
	}
	return len(sum.Terms) == 2 && isCoarse
}

// sparesLarge holds where a large variable is only added to and compared, with functions of a small
// one. A matrix would give it a literal for each value.
func (c *pairer) sparesLarge(call model.Call, large, small int32) bool {
	return c.hasOnlyBounds(c.variables[large]) && c.e.Size(c.variables[small]) <= c.thresholds.SmallDomain && isLinearIn(call, c.model.Var(int(large)))
}

func isLinearIn(call model.Call, v model.Var) bool {
	sum, compares := simplify.AsComparison(call)
	switch {
	case !simplify.Mentions(call, v):
		return true
	case compares:
		return !slices.ContainsFunc(sum.Terms, func(t simplify.Term) bool { return !simplify.IsVar(t.Atom) && simplify.Mentions(t.Atom, v) })
	}
	return (call.Op == model.OpAnd || call.Op == model.OpOr) && !slices.ContainsFunc(call.Args, func(arg model.Expr) bool { return !isLinearIn(asCall(arg), v) })
}
