package model

import "slices"

// Eval returns the value of v, which is undefined if a is too short to have it.
func (v Var) Eval(a Assignment) (value int64, defined bool) {
	if uint(v.index) >= uint(len(a)) {
		return 0, false
	}
	return a[v.index], true
}

// Eval returns c.
func (c Const) Eval(Assignment) (value int64, defined bool) { return int64(c), true }

// Eval returns the value that is listed for l.Of under a, and whether there is one.
func (l Lookup) Eval(a Assignment) (value int64, defined bool) {
	key, defined := l.Of.Eval(a)
	if i, listed := slices.BinarySearch(l.Keys, key); defined && listed {
		return l.Values[i], true
	}
	return 0, false
}

// Holds reports whether c is defined and true under a.
func (c Call) Holds(a Assignment) bool {
	value, defined := c.Eval(a)
	return defined && value != 0
}

// Eval returns the value of c under a, and whether it is defined.
func (c Call) Eval(a Assignment) (value int64, defined bool) {
	switch c.Op {
	case OpIf:
		if isTrue(c.Args[0], a) {
			return c.Args[1].Eval(a)
		}
		return c.Args[2].Eval(a)
	case OpElement:
		if index, defined := c.Args[0].Eval(a); defined && index >= 0 && index < int64(len(c.Args)-1) {
			return c.Args[1+index].Eval(a)
		}
		return 0, false
	case OpNot, OpAnd, OpOr, OpXor, OpIff, OpImplies:
		return truth(c.connect(a)), true
	}
	var few [4]int64
	operands, defined := evalAll(few[:0], c.Args, a)
	switch {
	case c.Op.IsBoolean():
		return truth(defined && compare(c.Op, operands)), true
	case !defined:
		return 0, false
	}
	return compute(c.Op, operands)
}

// evalAll appends the values of exprs, unless one of them is undefined.
func evalAll(values []int64, exprs []Expr, a Assignment) (_ []int64, defined bool) {
	values = slices.Grow(values, len(exprs))
	for _, e := range exprs {
		v, defined := e.Eval(a)
		if !defined {
			return nil, false
		}
		values = append(values, v)
	}
	return values, true
}

func isTrue(e Expr, a Assignment) bool {
	value, defined := e.Eval(a)
	return defined && value != 0
}

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

func (c Call) connect(a Assignment) bool {
	if c.Op == OpImplies {
		return !isTrue(c.Args[0], a) || isTrue(c.Args[1], a)
	}
	count := 0
	for _, operand := range c.Args {
		if isTrue(operand, a) {
			count++
		}
	}
	switch c.Op {
	case OpNot:
		return count == 0
	case OpAnd:
		return count == len(c.Args)
	case OpOr:
		return count > 0
	case OpXor:
		return count%2 == 1
	default: // OpIff
		return count != 1
	}
}

func compare(op Op, x []int64) bool {
	switch op {
	case OpEq:
		return x[0] == x[1]
	case OpNe:
		return x[0] != x[1]
	case OpLt:
		return x[0] < x[1]
	case OpLe:
		return x[0] <= x[1]
	default: // OpIn
		return slices.Contains(x[1:], x[0])
	}
}

// compute cannot overflow, because Model.Add has bounded every subexpression.
func compute(op Op, x []int64) (value int64, defined bool) {
	switch op {
	case OpNeg:
		return -x[0], true
	case OpAbs:
		return max(x[0], -x[0]), true
	case OpSub:
		return x[0] - x[1], true
	case OpDist:
		return max(x[0]-x[1], x[1]-x[0]), true
	case OpMin:
		return slices.Min(x), true
	case OpMax:
		return slices.Max(x), true
	case OpNValues:
		slices.Sort(x)
		return int64(len(slices.Compact(x))), true
	case OpPow:
		return power(x[0], x[1])
	case OpAdd:
		for _, term := range x {
			value += term
		}
		return value, true
	case OpMul:
		value = 1
		for _, factor := range x {
			value *= factor
		}
		return value, true
	}
	switch {
	case x[1] == 0:
		return 0, false
	case op == OpDiv:
		return x[0] / x[1], true
	default: // OpMod
		return x[0] % x[1], true
	}
}

func power(base, exponent int64) (value int64, defined bool) {
	switch {
	case base == 1, exponent == 0, base == -1 && exponent%2 == 0:
		return 1, true
	case base == -1:
		return -1, true
	case exponent < 0:
		return 0, false
	case base == 0:
		return 0, true
	}
	value = 1
	for range min(exponent, 64) {
		value *= base
	}
	return value, true
}
