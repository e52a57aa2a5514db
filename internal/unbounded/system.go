package unbounded

import (
	"slices"

	"github.com/starfold/starfold/model"
)

// A row stands for some linear inequalities on the free variables.
type row struct {
	weight, side int64 // side bounds the magnitude of the right side
	copies       int
	column       int
}

// A system gathers rows that keep the truth of each constraint as it is in a solution,
// whichever that is, while the free variables move and the others stay.
type system struct {
	spans
	isFree   []bool
	parents  []int // join the columns that share a row: variables first, then quotients
	rows     []row
	isLinear bool
}

func newSystem(p *Problem, isFree []bool) *system {
	s := &system{spans: p.implied, isFree: isFree, parents: make([]int, len(isFree))}
	for x := range isFree {
		if s.parents[x] = x; !isFree[x] {
			continue
		}
		for span := range p.variables.Domain(p.variables.Var(x)).Intervals() {
			for _, end := range [2]int64{span.Min, span.Max} {
				if !isInfinite(end) {
					s.pin(variable(x), max(end, -end))
				}
			}
		}
	}
	return s
}

func variable(column int) form { return form{up: 1, step: 1, column: column} }

func (s *system) find(x int) int {
	for s.parents[x] != x {
		s.parents[x] = s.parents[s.parents[x]]
		x = s.parents[x]
	}
	return x
}

func (s *system) combine(f, g form, merge func(a, b int64) int64) form {
	if f.isFixed() {
		f.column = g.column
	} else if !g.isFixed() {
		s.parents[s.find(g.column)] = s.find(f.column)
	}
	return form{merge(f.up, g.up), merge(f.down, g.down), gcd(f.step, g.step), merge(f.constant, g.constant), f.column}
}

func (s *system) sum(f, g form) form { return s.combine(f, g, plus) }

func (s *system) oneOf(forms []form) (result form) {
	for _, f := range forms {
		result = s.combine(result, f, func(a, b int64) int64 { return max(a, b) })
	}
	return result
}

// keepSigns holds some functions of a form to their signs. An equation counts once, as
// its two rows are never in one basis.
func (s *system) keepSigns(f form, copies int) {
	if !f.isFixed() {
		s.rows = append(s.rows, row{f.weight(), plus(f.constant, 1), copies, f.column})
	}
}

// pin holds f to its value if that is within a magnitude, and otherwise beyond it.
func (s *system) pin(f form, magnitude int64) { s.keepSigns(s.sum(f, form{constant: magnitude}), 1) }

// keepOrder holds the forms to their order, ties included.
func (s *system) keepOrder(forms []form) {
	if len(forms) == 2 {
		s.keepSigns(s.sum(forms[0], forms[1].negated()), 1)
	} else if len(forms) > 2 {
		each := s.oneOf(forms)
		s.keepSigns(s.sum(each, each.negated()), len(forms)-1)
	}
}

// add reports whether c is piecewise linear in the free variables.
func (s *system) add(c model.Constraint) bool {
	if !slices.ContainsFunc(c.Scope(), func(v model.Var) bool { return s.isFree[v.Index()] }) {
		return true
	}
	s.isLinear = true
	switch c := c.(type) {
	case model.Call:
		s.keepSigns(s.formOf(c), 1)
	case model.Global:
		s.addGlobal(c)
	default:
		return false
	}
	return s.isLinear
}

func (s *system) addGlobal(g model.Global) {
	keepOrder := func(lists ...[]model.Expr) { s.keepOrder(s.formsOf(slices.Concat(lists...))) }
	switch lists := g.Lists; g.Kind {
	case model.KindAllDifferent, model.KindPrecedence, model.KindLexLess, model.KindLexLessOrEqual:
		keepOrder(lists...)
	case model.KindCardinality:
		keepOrder(lists[:2]...)
		for _, count := range s.formsOf(slices.Concat(lists[2:]...)) {
			s.pin(count, int64(len(lists[0])))
		}
	case model.KindCumulative:
		keepOrder(lists[0], endsOf(lists[0], lists[1]))
		spare := s.formOf(lists[3][0])
		s.keepSigns(spare, 1)
		for _, height := range s.formsOf(lists[2]) {
			spare = s.sum(spare, height.scaled(between(-1, 0)))
		}
		s.keepSigns(spare, 2*len(lists[0])) // at each start and end
	case model.KindNoOverlap, model.KindNoOverlapStrict:
		for d := 0; d < len(lists); d += 2 {
			keepOrder(lists[d], endsOf(lists[d], lists[d+1]))
		}
	default:
		s.isLinear = false
	}
}

func (s *system) formsOf(terms []model.Expr) []form {
	forms := make([]form, len(terms))
	for i, term := range terms {
		forms[i] = s.formOf(term)
	}
	return forms
}

func (s *system) formOf(e model.Expr) form {
	switch e := e.(type) {
	case model.Var:
		if s.isFree[e.Index()] {
			return variable(e.Index())
		}
	case model.Lookup:
		s.pin(s.formOf(e.Of), reach(between(e.Keys[0], e.Keys[len(e.Keys)-1])))
	case model.Call:
		if operands := s.formsOf(e.Args); slices.ContainsFunc(operands, func(f form) bool { return !f.isFixed() }) {
			return s.formOfCall(e, operands)
		}
	}
	return form{constant: reach(s.of(e))}
}

func (s *system) formOfCall(c model.Call, x []form) (result form) {
	switch c.Op {
	case model.OpAdd:
		for _, term := range x {
			result = s.sum(result, term)
		}
		return result
	case model.OpSub:
		return s.sum(x[0], x[1].negated())
	case model.OpNeg:
		return x[0].negated()
	case model.OpAbs:
		s.keepSigns(x[0], 1)
		return x[0].scaled(around(1))
	case model.OpMin, model.OpMax:
		s.keepOrder(x)
		return s.oneOf(x)
	case model.OpElement, model.OpIf:
		s.pin(x[0], int64(len(x)))
		return s.oneOf(x[1:])
	case model.OpMul:
		return s.formOfProduct(c.Args, x)
	case model.OpDiv, model.OpMod:
		// The dividend keeps its sign and its remainder, and the quotient is a new column.
		divisor, quotient := s.fix(c.Args[1], x[1]), variable(len(s.parents))
		s.parents = append(s.parents, quotient.column)
		s.keepSigns(x[0], 1)
		if s.pin(s.sum(x[0], quotient.scaled(negated(divisor))), reach(divisor)); c.Op == model.OpDiv {
			return quotient
		}
	case model.OpEq, model.OpNe, model.OpLe, model.OpLt, model.OpIn, model.OpNValues:
		s.keepOrder(x)
	case model.OpNot, model.OpAnd, model.OpOr, model.OpXor, model.OpIff, model.OpImplies:
		for _, operand := range x {
			s.keepSigns(operand, 1)
		}
	default:
		for i, operand := range x {
			s.fix(c.Args[i], operand)
		}
	}
	return form{constant: reach(s.of(c))}
}

// formOfProduct lets only the widest factor move.
func (s *system) formOfProduct(factors []model.Expr, x []form) form {
	widest := slices.IndexFunc(x, func(f form) bool { return !f.isFixed() })
	for i := range x {
		if !x[i].isFixed() && reach(s.of(factors[i])) > reach(s.of(factors[widest])) {
			widest = i
		}
	}
	result := x[widest]
	for i := range x {
		if i != widest {
			result = result.scaled(s.fix(factors[i], x[i]))
		}
	}
	return result
}

// fix holds a term to its value, which takes a term that has bounds. It returns them.
func (s *system) fix(e model.Expr, f form) model.Interval {
	span := s.of(e)
	if !f.isFixed() && reach(span) > Wide {
		s.isLinear = false
	}
	s.pin(f, reach(span))
	return span
}
