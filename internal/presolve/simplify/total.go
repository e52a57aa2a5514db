package simplify

import (
	"slices"

	"github.com/starfold/starfold/model"
)

// Total returns constraints that say what c does, and in which no expression is
// ever undefined. Each partial operator gets an operand that is always safe, and
// the nearest condition around it gets a guard. Powers become products.
func Total(m *model.Model, c model.Constraint) []model.Constraint {
	t := &totaliser{model: m}
	if call, isCall := c.(model.Call); isCall {
		if !isPartial(call) {
			return []model.Constraint{c}
		}
		return []model.Constraint{t.condition(call)}
	}
	c = MapTerms(shielded(m, c), t.terms)
	return []model.Constraint{model.And(t.guards...), c}
}

// TotalTerms is Total for terms. It also returns the condition that all are defined.
func TotalTerms(m *model.Model, terms []model.Expr) ([]model.Expr, model.Call) {
	t := &totaliser{model: m}
	terms = t.terms(terms)
	return terms, model.And(t.guards...)
}

type totaliser struct {
	model  *model.Model
	guards []model.Expr // under which the terms so far are defined
}

func isPartial(e model.Expr) bool {
	c, isCall := e.(model.Call)
	if !isCall {
		_, isLookup := e.(model.Lookup)
		return isLookup
	}
	return c.Op == model.OpDiv || c.Op == model.OpMod || c.Op == model.OpPow || c.Op == model.OpElement || slices.ContainsFunc(c.Args, isPartial)
}

const zero, one = model.Const(0), model.Const(1)

func (t *totaliser) condition(e model.Expr) model.Call {
	c, isCall := e.(model.Call)
	if !isCall || !c.Op.IsBoolean() {
		c = model.Ne(e, zero)
	}
	switch c.Op {
	case model.OpEq, model.OpNe, model.OpLt, model.OpLe, model.OpIn:
		args, defined := TotalTerms(t.model, c.Args)
		return model.And(defined, model.Call{Op: c.Op, Args: args})
	default:
		operands := make([]model.Expr, len(c.Args))
		for i, arg := range c.Args {
			operands[i] = t.condition(arg)
		}
		return model.Call{Op: c.Op, Args: operands}
	}
}

func (t *totaliser) terms(list []model.Expr) []model.Expr {
	if !slices.ContainsFunc(list, isPartial) {
		return list
	}
	total := make([]model.Expr, len(list))
	for i, e := range list {
		total[i] = t.term(e)
	}
	return total
}

func (t *totaliser) term(e model.Expr) model.Expr {
	c, isCall := e.(model.Call)
	switch {
	case !isPartial(e):
		return e
	case !isCall:
		l, _ := e.(model.Lookup)
		l.Of = t.safe(t.term(l.Of), model.Values(l.Keys...))
		return l
	case c.Op.IsBoolean():
		return t.condition(c)
	case c.Op == model.OpIf:
		return t.element(t.condition(c.Args[0]), []model.Expr{c.Args[2], c.Args[1]})
	case c.Op == model.OpElement:
		return t.element(t.term(c.Args[0]), c.Args[1:])
	}
	args := t.terms(c.Args)
	switch c.Op {
	case model.OpDiv, model.OpMod:
		if bounds := t.bounds(args[1]); bounds.Min <= 0 && bounds.Max >= 0 {
			t.guards = append(t.guards, model.Ne(args[1], zero))
			args = []model.Expr{args[0], model.If(model.Ne(args[1], zero), args[1], one)}
		}
	case model.OpPow:
		return t.power(args[0], args[1])
	default:
	}
	return model.Call{Op: c.Op, Args: args}
}

func (t *totaliser) bounds(e model.Expr) model.Interval {
	return (&Simplifier{Model: t.model}).Bounds(e)
}

// safe guards that e is in the set, and returns a term that always is.
func (t *totaliser) safe(e model.Expr, set model.Domain) model.Expr {
	bounds := t.bounds(e)
	if model.Union(bounds).Without(set).IsEmpty() {
		return e
	}
	t.guards = append(t.guards, Within(e, set))
	if set.Size() == uint64(set.Max()-set.Min())+1 {
		return model.Max(model.Const(set.Min()), model.Min(model.Const(set.Max()), e))
	}
	return model.If(Within(e, set), e, model.Const(set.Min()))
}

func (t *totaliser) element(index model.Expr, list []model.Expr) model.Expr {
	if len(list) == 0 {
		t.guards = append(t.guards, model.Or())
		return zero
	}
	safeIndex, entries := t.safe(index, model.Range(0, int64(len(list)-1))), make([]model.Expr, len(list))
	for i := range list {
		entry, defined := TotalTerms(t.model, list[i:i+1])
		entries[i] = entry[0]
		if len(defined.Args) > 0 {
			t.guards = append(t.guards, model.Implies(model.Eq(index, model.Const(i)), defined))
		}
	}
	return model.Element(safeIndex, entries...)
}

// power relies on the model's check for overflow: only 1, 0 and -1 can have an
// exponent above 64, and then only its parity matters.
func (t *totaliser) power(base, exponent model.Expr) model.Expr {
	const two, highest = model.Const(2), 64
	bounds := t.bounds(exponent)
	parity := model.Abs(model.Mod(exponent, two))
	if bounds.Min < 0 {
		t.guards = append(t.guards, model.Or(model.Le(zero, exponent), model.Eq(model.Abs(base), one)))
		if bounds.Max < 1 {
			// No result passes 1, and what is built on it may rely on that not to overflow.
			base = model.Max(-one, model.Min(one, base))
		}
		exponent, bounds = model.If(model.Lt(exponent, zero), parity, exponent), model.Interval{Max: max(bounds.Max, 1)}
	}
	if bounds.Max > highest {
		exponent, bounds = model.Min(exponent, model.Sub(model.Const(highest), parity)), model.Interval{Max: highest}
	}
	powers := make([]model.Expr, bounds.Max+1)
	for k := range powers {
		powers[k] = model.Mul(slices.Repeat([]model.Expr{base}, k)...)
	}
	return model.Element(exponent, powers...)
}
