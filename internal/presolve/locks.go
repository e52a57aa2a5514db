package presolve

import "github.com/starfold/starfold/model"

// A lock is the directions in which the move of a value may do harm.
type lock uint8

const (
	lockedUp lock = 1 << iota
	lockedDown
	lockedBoth = lockedUp | lockedDown
)

func (l lock) flipped() lock { return l&lockedUp<<1 | l&lockedDown>>1 }

// locks has one for each variable.
type locks struct {
	of     []lock
	bounds []model.Interval
}

func newLocks(bounds []model.Interval) locks { return locks{make([]lock, len(bounds)), bounds} }

func (l locks) addEntry(e entry) {
	if c, isCall := e.constraint.(model.Call); isCall && c.Op.IsBoolean() {
		l.addCall(c, lockedDown)
	} else if e.constraint != nil {
		for _, v := range e.scope {
			l.of[v.Index()] = lockedBoth
		}
	}
}

// add passes the lock of an expression on to its variables.
func (l locks) add(e model.Expr, harm lock) {
	switch e := e.(type) {
	case model.Var:
		l.of[e.Index()] |= harm
	case model.Lookup:
		l.add(e.Of, lockedBoth)
	case model.Call:
		l.addCall(e, harm)
	}
}

func (l locks) addCall(c model.Call, harm lock) {
	for i, arg := range c.Args {
		l.add(arg, l.ofOperand(c, i, harm))
	}
}

// ofOperand locks both ways unless c is monotone in its i-th operand.
func (l locks) ofOperand(c model.Call, i int, harm lock) lock {
	switch c.Op {
	case model.OpAdd, model.OpMax:
		return harm
	case model.OpAnd, model.OpOr:
		if operand, isCall := c.Args[i].(model.Call); isCall && operand.Op.IsBoolean() {
			return harm
		}
	case model.OpLe:
		return flippedIf(i == 0, harm)
	case model.OpMul:
		if factor, isConst := c.Args[0].(model.Const); isConst && len(c.Args) == 2 {
			return flippedIf(factor < 0, harm)
		}
	case model.OpEq, model.OpNe:
		// A test for an end of the domain is an inequality.
		v, isVar := c.Args[0].(model.Var)
		if value, isConst := c.Args[1].(model.Const); isVar && isConst {
			bounds := l.bounds[v.Index()]
			if isLeast := int64(value) <= bounds.Min; isLeast || int64(value) >= bounds.Max {
				return flippedIf(isLeast == (c.Op == model.OpEq), harm)
			}
		}
	default:
	}
	return lockedBoth
}

func flippedIf(flips bool, l lock) lock {
	if flips {
		return l.flipped()
	}
	return l
}
