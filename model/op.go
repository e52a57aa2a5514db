package model

import (
	"math"
	"strconv"
)

// An Op is the operator of a [Call]. Each has the meaning and the operands of
// the function with its name: OpAdd those of [Add], and so on.
type Op uint8

// The operators with an integer result.
const (
	OpNeg Op = iota + 1
	OpAbs
	OpAdd
	OpSub
	OpMul
	OpDiv
	OpMod
	OpPow
	OpDist
	OpMin
	OpMax
	OpIf
	OpElement
	OpNValues
)

// The operators with a truth value as result.
const (
	OpEq Op = iota + 64
	OpNe
	OpLt
	OpLe
	OpIn
	OpNot
	OpAnd
	OpOr
	OpXor
	OpIff
	OpImplies
)

// These carry a builder's mistake to the model, which reports it.
const (
	opNoRelation Op = 62
	opMismatch   Op = 63
)

const unlimited = math.MaxInt

var operators = [math.MaxUint8 + 1]struct {
	name             string
	minArgs, maxArgs int
}{
	OpNeg:      {"neg", 1, 1},
	OpAbs:      {"abs", 1, 1},
	OpAdd:      {"add", 0, unlimited},
	OpSub:      {"sub", 2, 2},
	OpMul:      {"mul", 0, unlimited},
	OpDiv:      {"div", 2, 2},
	OpMod:      {"mod", 2, 2},
	OpPow:      {"pow", 2, 2},
	OpDist:     {"dist", 2, 2},
	OpMin:      {"min", 1, unlimited},
	OpMax:      {"max", 1, unlimited},
	OpIf:       {"if", 3, 3},
	OpElement:  {"element", 1, unlimited},
	OpNValues:  {"nValues", 0, unlimited},
	opMismatch: {"a sum with more or fewer weights than terms", 1, 0},
	OpEq:       {"eq", 2, 2},
	OpNe:       {"ne", 2, 2},
	OpLt:       {"lt", 2, 2},
	OpLe:       {"le", 2, 2},
	OpIn:       {"in", 1, unlimited},
	OpNot:      {"not", 1, 1},
	OpAnd:      {"and", 0, unlimited},
	OpOr:       {"or", 0, unlimited},
	OpXor:      {"xor", 0, unlimited},
	OpIff:      {"iff", 2, 2},
	OpImplies:  {"imp", 2, 2},
}

// String returns the short name of op, such as "add".
func (op Op) String() string {
	if name := operators[op].name; name != "" {
		return name
	}
	return "op" + strconv.Itoa(int(op))
}

// IsBoolean reports whether the result of op is a truth value. Such a result
// is always defined.
func (op Op) IsBoolean() bool { return op >= OpEq }
