package xcsp3

import (
	"math"
	"slices"

	"github.com/starfold/starfold/model"
)

const many = math.MaxInt

var operators = map[string]struct {
	op               model.Op
	minArgs, maxArgs int
}{
	"neg": {model.OpNeg, 1, 1}, "abs": {model.OpAbs, 1, 1}, "sqr": {model.OpPow, 1, 1},
	"add": {model.OpAdd, 1, many}, "sub": {model.OpSub, 2, 2}, "mul": {model.OpMul, 1, many},
	"div": {model.OpDiv, 2, 2}, "mod": {model.OpMod, 2, 2}, "pow": {model.OpPow, 2, 2},
	"min": {model.OpMin, 1, many}, "max": {model.OpMax, 1, many}, "dist": {model.OpDist, 2, 2},
	"lt": {model.OpLt, 2, many}, "le": {model.OpLe, 2, many}, "gt": {model.OpLt, 2, many}, "ge": {model.OpLe, 2, many},
	"eq": {model.OpEq, 2, many}, "ne": {model.OpNe, 2, many}, "in": {model.OpIn, 1, many}, "notin": {model.OpIn, 1, many},
	"not": {model.OpNot, 1, 1}, "and": {model.OpAnd, 1, many}, "or": {model.OpOr, 1, many},
	"xor": {model.OpXor, 1, many}, "iff": {model.OpIff, 2, many}, "imp": {model.OpImplies, 2, 2},
	"if": {model.OpIf, 3, 3},
}

// expression reads exactly one term.
func (c *cursor) expression() model.Expr {
	var one [1]model.Expr
	terms := c.appendTerms(one[:0])
	if len(terms) != 1 {
		fail(c.line, "expected one term, found a list of %d", len(terms))
	}
	return terms[0]
}

// call reads the operands that follow "name(".
func (c *cursor) call(name string) model.Expr {
	operator, known := operators[name]
	if !known {
		refuse(c.line, "the operator "+brief(name))
	}
	if c.depth++; c.depth > maxNesting {
		fail(c.line, "%w of %d nested operators", ErrTooLarge, maxNesting)
	}
	c.charge(c.line, callBytes)
	var args []model.Expr
	if operator.op == model.OpIn {
		x := c.expression()
		c.expect(",")
		if ahead := *c; !ahead.accept("set") {
			return c.membership(name, x)
		}
		c.expect("set")
		c.expect("(")
		args = c.operands([]model.Expr{x}, ")")
		c.expect(")")
	} else {
		args = c.operands(make([]model.Expr, 0, 2), ")")
	}
	c.depth--
	if len(args) < operator.minArgs || len(args) > operator.maxArgs {
		fail(c.line, "%s cannot take %d operands", name, len(args))
	}
	c.checkSymbols(name, operator.op, args)
	return c.build(name, operator.op, args)
}

// membership reads the rest of in(x,1..5) or notin(x,{1,3}).
func (c *cursor) membership(name string, x model.Expr) model.Call {
	set := c.set()
	c.expect(")")
	c.depth--
	if !set.IsEmpty() {
		c.checkSymbols(name, model.OpIn, []model.Expr{x, model.Const(set.Min()), model.Const(set.Max())})
	}
	return c.test(x, condition{operator: name, set: set})
}

// operands reads terms between commas, up to and including the closer.
func (c *cursor) operands(terms []model.Expr, closer string) []model.Expr {
	if c.accept(closer) {
		return terms
	}
	for terms = c.appendTerms(terms); !c.accept(closer); terms = c.appendTerms(terms) {
		if !c.accept(",") {
			c.expected("',' or '" + closer + "'")
		}
	}
	return terms
}

// build spells the operators that the model lacks with those that it has.
func (c *cursor) build(name string, op model.Op, args []model.Expr) model.Call {
	switch name {
	case "sqr":
		return model.Pow(args[0], model.Const(2))
	case "notin":
		return model.Not(model.Call{Op: op, Args: args})
	case "gt", "ge":
		slices.Reverse(args)
		return c.chain(op, args)
	case "lt", "le", "eq", "ne", "iff":
		return c.chain(op, args)
	}
	return model.Call{Op: op, Args: args}
}

// chain relates each operand to the next one, or for ≠ to all later ones.
func (c *cursor) chain(op model.Op, args []model.Expr) model.Call {
	if len(args) == 2 {
		return model.Call{Op: op, Args: args}
	}
	var links []model.Expr
	for i, first := range args[:len(args)-1] {
		later := args[i+1:]
		if op != model.OpNe {
			later = later[:1]
		}
		for _, second := range later {
			c.charge(c.line, callBytes+expandedBytes(first)+expandedBytes(second))
			links = append(links, model.Call{Op: op, Args: []model.Expr{first, second}})
		}
	}
	return model.And(links...)
}

// expandedBytes prices another use of e as a copy. It is shared in memory, but
// whoever walks the model sees it again.
func expandedBytes(e model.Expr) int {
	bytes := termBytes
	if call, ok := e.(model.Call); ok {
		for _, arg := range call.Args {
			bytes += expandedBytes(arg)
		}
	}
	return bytes
}

// checkSymbols allows symbols only in tests for equality with other symbols.
func (c *cursor) checkSymbols(name string, op model.Op, args []model.Expr) {
	if len(c.symbols) == 0 || !slices.ContainsFunc(args, c.isSymbolicTerm) {
		return
	}
	if op != model.OpEq && op != model.OpNe && op != model.OpIn {
		fail(c.line, "%s needs integers, not symbolic values", name)
	}
	if slices.ContainsFunc(args, func(e model.Expr) bool { return !c.isSymbolicTerm(e) }) {
		fail(c.line, "%s compares a symbolic value with an integer", name)
	}
}

func (r *reader) isSymbolicTerm(e model.Expr) bool {
	switch e := e.(type) {
	case model.Var:
		return r.isSymbolic[e.Index()]
	case model.Const:
		return r.isSymbol(int64(e))
	}
	return false
}

// asConstraint says that e is true.
func asConstraint(e model.Expr) model.Call {
	if call, ok := e.(model.Call); ok {
		return call
	}
	return model.Ne(e, model.Const(0))
}
