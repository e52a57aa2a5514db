package unbounded

import "github.com/starfold/starfold/model"

// WithSafePower restates z = pow(x, y), if the power could overflow on the model's domains
// although z cannot. The result means the same on those domains.
func WithSafePower(variables *model.Model, c model.Constraint) model.Constraint {
	return withSafePower(c, func(term model.Expr) model.Interval {
		span, _ := variables.Bounds(term)
		return span
	})
}

func withSafePower(c model.Constraint, bounds func(model.Expr) model.Interval) model.Constraint {
	equation, _ := c.(model.Call)
	if equation.Op != model.OpEq || len(equation.Args) != 2 {
		return c
	}
	switch equation.Args[0].(type) {
	case model.Var, model.Const:
		most := reach(bounds(equation.Args[0]))
		if capped, isChanged := capPower(equation.Args[1], most, bounds); isChanged {
			return model.Eq(equation.Args[0], capped)
		}
	}
	return c
}

// capPower returns a term that equals e where that is within ±most, and is not within that elsewhere.
func capPower(e model.Expr, most int64, bounds func(model.Expr) model.Interval) (_ model.Expr, isChanged bool) {
	c, _ := e.(model.Call)
	if c.Op == model.OpIf && len(c.Args) == 3 {
		if otherwise, isChanged := capPower(c.Args[2], most, bounds); isChanged {
			return model.If(c.Args[0], c.Args[1], otherwise), true
		}
	}
	if c.Op != model.OpPow || most > roomy || reach(power(bounds(c.Args[0]), bounds(c.Args[1]))) <= roomy {
		return e, false
	}
	x, y, beyond := c.Args[0], c.Args[1], model.Const(most+1)
	ifSmall := func(limit int64, exponent, otherwise model.Expr) model.Expr {
		clamped := model.Max(model.Min(x, model.Const(limit)), model.Const(-limit))
		return model.If(model.Le(model.Abs(x), model.Const(limit)), model.Pow(clamped, exponent), otherwise)
	}
	if k, isConst := y.(model.Const); isConst && k > 0 {
		return ifSmall(max(root(most, int64(k)), 1), y, beyond), true
	}
	cases := []model.Expr{model.Const(1)}
	for k := int64(1); k <= bounds(y).Max && root(most, k) > 1; k++ {
		cases = append(cases, ifSmall(root(most, k), model.Const(k), beyond))
	}
	return ifSmall(1, y, model.Element(model.Min(y, model.Const(len(cases))), append(cases, beyond)...)), true
}

// Constraints returns the problem's, in order, as they can be computed within the box.
func (b *Box) Constraints() []model.Constraint {
	safe := make([]model.Constraint, len(b.constraints))
	for i, c := range b.constraints {
		safe[i] = withSafePower(c, b.domains.of)
	}
	return safe
}
