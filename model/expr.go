package model

import "slices"

// An Expr is an integer expression: a [Var], a [Const], a [Call] or a [Lookup].
//
// A truth value is 1 or 0, and any operand other than 0 counts as true.
// Division by zero is undefined, and so are an index outside its list and a
// negative exponent, except on 1 and -1. An undefined operand makes the nearest comparison or logical
// operand around it false, so Or(Eq(y, 0), Lt(Div(x, y), z)) holds at y = 0.
type Expr interface {
	// Eval returns the value under a, and whether it is defined.
	Eval(a Assignment) (value int64, defined bool)
	isExpr()
}

// A Const is a fixed integer.
type Const int64

// A Call applies an operator to operands. As a [Constraint], it says that the
// result is true.
type Call struct {
	Op   Op
	Args []Expr
}

// A Lookup is the value that is listed for the key that Of equals. It is
// undefined elsewhere. Keys must increase, and be as many as Values.
type Lookup struct {
	Of           Expr
	Keys, Values []int64
}

func (Lookup) isExpr() {}
func (Var) isExpr()    {}
func (Const) isExpr()  {}
func (Call) isExpr()   {}

// Exprs converts a slice of variables or constants to expressions, as in
// Add(Exprs(vars)...).
func Exprs[T Expr](list []T) []Expr {
	exprs := make([]Expr, len(list))
	for i, e := range list {
		exprs[i] = e
	}
	return exprs
}

// Consts converts integers to expressions.
func Consts(values ...int64) []Expr {
	exprs := make([]Expr, len(values))
	for i, value := range values {
		exprs[i] = Const(value)
	}
	return exprs
}

// Scope lists the variables of c, once for each occurrence.
func (c Call) Scope() []Var { return appendVars(make([]Var, 0, max(4, len(c.Args))), c.Args) }

func appendVars(vars []Var, exprs []Expr) []Var {
	for _, e := range exprs {
		switch e := e.(type) {
		case Var:
			vars = append(vars, e)
		case Call:
			vars = appendVars(vars, e.Args)
		case Lookup:
			vars = appendVars(vars, []Expr{e.Of})
		}
	}
	return vars
}

func call(op Op, args ...Expr) Call { return Call{op, args} }

// Neg returns -x.
func Neg(x Expr) Call { return call(OpNeg, x) }

// Abs returns |x|.
func Abs(x Expr) Call { return call(OpAbs, x) }

// Add returns the sum of the terms.
func Add(terms ...Expr) Call { return Call{OpAdd, slices.Clone(terms)} }

// Sub returns x - y.
func Sub(x, y Expr) Call { return call(OpSub, x, y) }

// Mul returns the product of the factors.
func Mul(factors ...Expr) Call { return Call{OpMul, slices.Clone(factors)} }

// Div returns x / y, rounded towards zero.
func Div(x, y Expr) Call { return call(OpDiv, x, y) }

// Mod returns the remainder of x / y, which has the sign of x.
func Mod(x, y Expr) Call { return call(OpMod, x, y) }

// Pow returns x to the power y.
func Pow(x, y Expr) Call { return call(OpPow, x, y) }

// Dist returns |x - y|.
func Dist(x, y Expr) Call { return call(OpDist, x, y) }

// Min returns the least of one or more terms.
func Min(terms ...Expr) Call { return Call{OpMin, slices.Clone(terms)} }

// Max returns the greatest of one or more terms.
func Max(terms ...Expr) Call { return Call{OpMax, slices.Clone(terms)} }

// If returns x where the condition is true and y elsewhere. Only the chosen
// branch has to be defined.
func If(condition, x, y Expr) Call { return call(OpIf, condition, x, y) }

// Element returns list[index], counting from 0. Only the chosen entry has to be
// defined.
func Element(index Expr, list ...Expr) Call { return Call{OpElement, append([]Expr{index}, list...)} }

// NValues returns the number of distinct values among the terms.
func NValues(terms ...Expr) Call { return Call{OpNValues, slices.Clone(terms)} }

// Eq says that x = y.
func Eq(x, y Expr) Call { return call(OpEq, x, y) }

// Ne says that x ≠ y.
func Ne(x, y Expr) Call { return call(OpNe, x, y) }

// Lt says that x < y.
func Lt(x, y Expr) Call { return call(OpLt, x, y) }

// Le says that x ≤ y.
func Le(x, y Expr) Call { return call(OpLe, x, y) }

// Gt says that x > y.
func Gt(x, y Expr) Call { return call(OpLt, y, x) }

// Ge says that x ≥ y.
func Ge(x, y Expr) Call { return call(OpLe, y, x) }

// In says that x equals one of the values.
func In(x Expr, values ...Expr) Call { return Call{OpIn, append([]Expr{x}, values...)} }

// Not says that p is false.
func Not(p Expr) Call { return call(OpNot, p) }

// And says that every operand is true.
func And(operands ...Expr) Call { return Call{OpAnd, slices.Clone(operands)} }

// Or says that at least one operand is true.
func Or(operands ...Expr) Call { return Call{OpOr, slices.Clone(operands)} }

// Xor says that an odd number of the operands are true.
func Xor(operands ...Expr) Call { return Call{OpXor, slices.Clone(operands)} }

// Iff says that p and q are both true or both false.
func Iff(p, q Expr) Call { return call(OpIff, p, q) }

// Implies says that q is true wherever p is.
func Implies(p, q Expr) Call { return call(OpImplies, p, q) }
