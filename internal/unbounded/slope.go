package unbounded

import "github.com/starfold/starfold/model"

// slope returns what e gains with each step, and requires what makes that the same for
// all steps. A term that is undefined stays so.
func (r *ray) slope(e model.Expr) model.Expr {
	scope := model.Add(e).Scope()
	if !r.moves(scope) {
		return still
	}
	if v, isVar := e.(model.Var); isVar {
		return r.slopes[v.Index()]
	}
	c, isCall := e.(model.Call)
	if _, isDefined := e.Eval(r.from); isCall && isDefined {
		return r.slopeOfCall(c)
	}
	r.freeze(scope)
	return still
}

func (r *ray) slopesOf(terms []model.Expr) []model.Expr {
	slopes := make([]model.Expr, len(terms))
	for i, term := range terms {
		slopes[i] = r.slope(term)
	}
	return slopes
}

func (r *ray) slopeOfCall(c model.Call) model.Expr {
	switch x := c.Args; {
	case c.Op.IsBoolean():
		r.keepTruth(c)
	case c.Op == model.OpAdd, c.Op == model.OpSub, c.Op == model.OpNeg:
		return model.Call{Op: c.Op, Args: r.slopesOf(x)}
	case c.Op == model.OpAbs:
		return r.slopeOfCall(model.Max(x[0], model.Neg(x[0])))
	case c.Op == model.OpMin, c.Op == model.OpMax:
		return r.slopeOfExtreme(c)
	case c.Op == model.OpElement:
		r.Add(model.Eq(r.slope(x[0]), still))
		return r.slope(x[1+r.value(x[0])])
	case c.Op == model.OpMul && len(x) == 2:
		slopes := r.slopesOf(x)
		r.Add(model.Or(model.Eq(slopes[0], still), model.Eq(slopes[1], still)))
		return model.Add(model.Mul(model.Const(r.value(x[0])), slopes[1]), model.Mul(model.Const(r.value(x[1])), slopes[0]))
	case c.Op == model.OpDiv, c.Op == model.OpMod:
		// The dividend moves away from zero, by multiples of the divisor.
		slope, divisor := r.slope(x[0]), model.Const(r.value(x[1]))
		r.Add(model.Eq(r.slope(x[1]), still), model.Eq(model.Mod(slope, divisor), still))
		if r.value(x[0]) != 0 {
			r.keepOrder(x[0], still)
		}
		if c.Op == model.OpDiv {
			return model.Div(slope, divisor)
		}
	default:
		r.freeze(c.Scope())
	}
	return still
}

// slopeOfExtreme requires one of the terms that are extreme now to stay so.
func (r *ray) slopeOfExtreme(c model.Call) model.Expr {
	slopes, extreme := r.slopesOf(c.Args), r.value(c)
	var leaders []model.Expr
	for i, term := range c.Args {
		if r.value(term) == extreme {
			leaders = append(leaders, slopes[i])
		}
	}
	slope := model.Call{Op: c.Op, Args: leaders}
	r.Add(model.Eq(slope, model.Call{Op: c.Op, Args: slopes}))
	return slope
}
