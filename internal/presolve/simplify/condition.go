package simplify

import (
	"slices"

	"github.com/starfold/starfold/model"
)

// constantCondition returns And() for true and Or() for false.
func constantCondition(holds bool) model.Call {
	if holds {
		return model.And()
	}
	return model.Or()
}

// condition returns the normal form of "e is true", or of "e is false".
func (s *Simplifier) condition(e model.Expr, wanted bool) model.Call {
	c, isCall := e.(model.Call)
	if IsVar(e) {
		return s.comparison(model.Ne(e, zero), wanted)
	}
	if !isCall || !c.Op.IsBoolean() {
		return s.equality(s.linear(e), !wanted)
	}
	switch c.Op {
	case model.OpNot:
		return s.condition(c.Args[0], !wanted)
	case model.OpImplies:
		return s.condition(model.Or(model.Not(c.Args[0]), c.Args[1]), wanted)
	case model.OpAnd, model.OpOr:
		return s.connect(c, wanted)
	case model.OpIff:
		return s.parity(c.Args, !wanted)
	case model.OpXor:
		return s.parity(c.Args, wanted)
	case model.OpIn:
		return s.membership(c.Args[0], c.Args[1:], wanted)
	default:
		return s.comparison(c, wanted)
	}
}

func (s *Simplifier) comparison(c model.Call, wanted bool) model.Call {
	if test, isPlain := s.testOfVar(c, wanted); isPlain {
		return test
	}
	difference, sign := Linear{Terms: make([]Term, 0, 2)}, int64(1)
	if !wanted {
		sign = -1
	}
	s.accumulate(&difference, sign, c.Args[0])
	s.accumulate(&difference, -sign, c.Args[1])
	difference = s.merge(difference)
	if c.Op == model.OpEq || c.Op == model.OpNe {
		return s.equality(difference, (c.Op == model.OpEq) == wanted)
	}
	if (c.Op == model.OpLt) == wanted {
		difference.Constant = add(difference.Constant, 1)
	}
	return s.atMostZero(difference)
}

// testOfVar is a short way for x = k and x ≠ k, of which flattened models mostly consist.
func (s *Simplifier) testOfVar(c model.Call, wanted bool) (_ model.Call, ok bool) {
	k, isConst := c.Args[1].(model.Const)
	if !isConst || c.Op != model.OpEq && c.Op != model.OpNe {
		return c, false
	}
	isEqual := (c.Op == model.OpEq) == wanted
	v, isVar := c.Args[0].(model.Var)
	if !isVar {
		fixed, isFixed := c.Args[0].(model.Const)
		return constantCondition((fixed == k) == isEqual), isFixed
	}
	if value := s.replacementOf(v); value != nil {
		condition, _ := value.(model.Call)
		if !condition.Op.IsBoolean() || k != 0 && k != 1 {
			return c, false
		}
		s.replacing = true
		defer func() { s.replacing = false }()
		return s.condition(value, isEqual == (k == 1)), true
	}
	own := s.Model.Var(v.Index())
	if d := s.Model.Domain(own); d.Min() == d.Max() || !d.Contains(int64(k)) {
		return constantCondition(d.Contains(int64(k)) == isEqual), true
	}
	if own != v {
		c.Args = []model.Expr{own, c.Args[1]}
	}
	if c.Op = model.OpNe; isEqual {
		c.Op = model.OpEq
	}
	return c, true
}

// reduced returns the terms of l divided by their greatest common divisor.
func reduced(l Linear) (_ Linear, divisor int64) {
	for _, t := range l.Terms {
		for rest := max(t.Coefficient, -t.Coefficient); rest != 0; {
			divisor, rest = rest, divisor%rest
		}
	}
	if divisor == 1 {
		return Linear{Terms: l.Terms}, 1
	}
	terms := slices.Clone(l.Terms)
	for i := range terms {
		terms[i].Coefficient /= divisor
	}
	return Linear{Terms: terms}, divisor
}

func (s *Simplifier) atMostZero(l Linear) model.Call {
	if bounds := s.bounds(l); bounds.Max <= 0 || bounds.Min > 0 {
		return constantCondition(bounds.Max <= 0)
	}
	sum, divisor := reduced(l)
	limit := -l.Constant / divisor
	if -l.Constant%divisor < 0 {
		limit--
	}
	if t := sum.Terms[0]; len(sum.Terms) == 1 && t.Coefficient < 0 {
		return s.test(model.Le(model.Const(-limit), t.Atom))
	}
	return s.test(model.Le(sum.Expr(), model.Const(limit)))
}

// equality returns the normal form of l = 0, or of l ≠ 0.
func (s *Simplifier) equality(l Linear, wanted bool) model.Call {
	if bounds := s.bounds(l); bounds.Max < 0 || bounds.Min > 0 || bounds.Min == bounds.Max {
		return constantCondition((bounds.Min == 0) == wanted)
	}
	if l.Terms[0].Coefficient < 0 {
		l = l.Times(-1)
	}
	sum, divisor := reduced(l)
	value, e := -l.Constant/divisor, sum.Expr()
	if v, isVar := e.(model.Var); l.Constant%divisor != 0 || isVar && !s.Model.Domain(v).Contains(value) {
		return constantCondition(!wanted)
	}
	if wanted {
		return s.test(model.Eq(e, model.Const(value)))
	}
	return s.test(model.Ne(e, model.Const(value)))
}

// test finishes a comparison. One that is about a single condition becomes that
// condition, and one about a function of a small variable tests the variable.
func (s *Simplifier) test(c model.Call) model.Call {
	side := 0
	if _, isConst := c.Args[0].(model.Const); isConst {
		side = 1
	}
	if inner, isCall := c.Args[side].(model.Call); isCall && inner.Op.IsBoolean() {
		c.Args[side] = model.Const(1)
		wasReplacing := s.replacing
		s.replacing = true // Its variables have been replaced once already.
		defer func() { s.replacing = wasReplacing }()
		return s.condition(inner, c.Holds(nil))
	}
	if IsVar(c.Args[side]) {
		return c
	}
	return s.listIfUnary(c)
}

// listIfUnary turns a condition on one small variable into a set of its values.
func (s *Simplifier) listIfUnary(c model.Call) model.Call {
	root, isUnary := Root(c)
	if !isUnary || !s.IsSmall(root) {
		return c
	}
	keys, truths, allowed := s.Keys(root), s.Values(c, root), 0
	for _, holds := range truths {
		if holds != 0 {
			allowed++
		}
	}
	listsAllowed, fewer := 2*allowed <= len(keys), truths[:0]
	for i, holds := range truths {
		if (holds != 0) == listsAllowed {
			fewer = append(fewer, keys[i])
		}
	}
	return oneOf(root, fewer, listsAllowed)
}

func oneOf(x model.Expr, values []int64, wanted bool) model.Call {
	switch {
	case len(values) == 0:
		return constantCondition(!wanted)
	case len(values) == 1 && wanted:
		return model.Eq(x, model.Const(values[0]))
	case len(values) == 1:
		return model.Ne(x, model.Const(values[0]))
	case wanted:
		return model.In(x, model.Consts(values...)...)
	}
	return model.Not(model.In(x, model.Consts(values...)...))
}

func (s *Simplifier) membership(x model.Expr, members []model.Expr, wanted bool) model.Call {
	if len(members) == 1 {
		return s.comparison(model.Eq(x, members[0]), wanted)
	}
	if len(members) == 0 || slices.ContainsFunc(members, hasVariables) {
		cases := make([]model.Expr, len(members))
		for i, member := range members {
			cases[i] = model.Eq(x, member)
		}
		return s.condition(model.Or(cases...), wanted)
	}
	x = s.Expr(x)
	bounds := s.Bounds(x)
	var values []int64
	for _, member := range members {
		if value := s.linear(member).Constant; value >= bounds.Min && value <= bounds.Max {
			values = append(values, value)
		}
	}
	slices.Sort(values)
	values = slices.Compact(values)
	if len(values) > 0 && uint64(len(values)-1) == uint64(bounds.Max-bounds.Min) {
		return constantCondition(wanted)
	}
	if len(values) == 1 {
		l := AsLinear(x)
		l.Constant = add(l.Constant, -values[0])
		return s.equality(l, wanted)
	}
	// A few values of a variable are their own normal form, which saves going through all others.
	if v, isVar := x.(model.Var); isVar && s.IsSmall(v) && 2*len(values) < len(s.Keys(v)) {
		isAbsent := func(value int64) bool { return !s.Model.Domain(v).Contains(value) }
		return oneOf(x, slices.DeleteFunc(values, isAbsent), wanted)
	}
	return s.listIfUnary(oneOf(x, values, wanted))
}

func (s *Simplifier) connect(c model.Call, wanted bool) model.Call {
	result := constantCondition((c.Op == model.OpAnd) == wanted)
	result.Args = make([]model.Expr, 0, len(c.Args))
	for _, arg := range c.Args {
		switch part := s.condition(arg, wanted); {
		case part.Op == result.Op:
			result.Args = append(result.Args, part.Args...)
		case len(part.Args) == 0:
			return part
		default:
			result.Args = append(result.Args, part)
		}
	}
	if len(result.Args) == 1 {
		only, _ := result.Args[0].(model.Call)
		return only
	}
	return s.listIfUnary(result)
}

// parity says that an odd number of the operands are true, or an even one.
func (s *Simplifier) parity(operands []model.Expr, odd bool) model.Call {
	if len(operands) <= 2 {
		var difference Linear
		for i, operand := range operands {
			difference.add(int64(1-2*i), s.indicator(s.condition(operand, true)))
		}
		return s.equality(s.merge(difference), !odd)
	}
	parts := make([]model.Expr, len(operands))
	for i, operand := range operands {
		parts[i] = s.condition(operand, odd || i > 0)
	}
	if xor := model.Xor(parts...); hasVariables(xor) {
		return s.listIfUnary(xor)
	}
	return constantCondition(model.Xor(parts...).Holds(nil))
}

// Within says that e is in the set.
func Within(e model.Expr, set model.Domain) model.Call {
	var singles []int64
	var cases []model.Expr
	for span := range set.Intervals() {
		if uint64(span.Max-span.Min) > 1 {
			cases = append(cases, model.And(model.Le(model.Const(span.Min), e), model.Le(e, model.Const(span.Max))))
		} else {
			singles = append(singles, span.Min, span.Max)
		}
	}
	return model.Or(append(cases, model.In(e, model.Consts(slices.Compact(singles)...)...))...)
}
