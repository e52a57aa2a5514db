package pairwise

import (
	"context"
	"slices"

	"github.com/starfold/starfold/model"
)

// An expression is evaluated for one value of x and up to 64 values of y at a
// time, which spreads the cost of interpreting it and yields one matrix word.
const lanes = 64

// undefined is never a value: the model keeps all results above it.
const undefined = model.Any

// A column holds the values of a subexpression, one in each lane.
type column struct {
	values       []int64
	usesX, usesY bool
	partial      bool // some lane may be undefined
}

// A step applies an operator to the first one, two or three operands.
type step struct {
	op       model.Op
	result   *column
	operands [3]*column
	lookup   *model.Lookup // in place of an operator
}

type program struct {
	grid
	constants model.Assignment
	columnX   *column
	columnY   *column
	steps     []step
	zero      *column
}

// isVectorisable is false for the rare operators that apply lacks, and for long
// lists, of which evaluating one entry beats evaluating all.
func isVectorisable(e model.Expr) bool {
	const longList = 16
	switch e := e.(type) {
	case model.Lookup:
		return isVectorisable(e.Of)
	case model.Call:
		return e.Op != model.OpNValues && (e.Op != model.OpElement || len(e.Args) <= longList) &&
			!slices.ContainsFunc(e.Args, func(arg model.Expr) bool { return !isVectorisable(arg) })
	}
	return true
}

func (t *Tabulator) fillFromCall(ctx context.Context, g grid, c model.Call) error {
	p := &program{grid: g, constants: t.values}
	p.columnX, p.columnY, p.zero = p.constant(0), p.constant(0), p.constant(0)
	p.columnX.usesX, p.columnY.usesY = true, true
	result := p.truth(c)
	for first := 0; first < g.dy.Len(); first += lanes {
		width := min(lanes, g.dy.Len()-first)
		for lane := range width {
			p.columnY.values[lane] = g.dy.Value(uint64(first + lane))
		}
		for a := range g.dx.Len() {
			if err := ctx.Err(); err != nil {
				return err
			}
			broadcast(p.columnX.values[:width], g.dx.Value(uint64(a)))
			p.run(width, a == 0)
			var word uint64
			for lane, holds := range result.values[:width] {
				word |= uint64(holds) << (lane & 63)
			}
			g.allowed.Row(a)[first/lanes] = word
		}
	}
	return nil
}

// run skips what the new value of x cannot change, and computes in one lane
// what y cannot.
func (p *program) run(width int, newY bool) {
	for i := range p.steps {
		switch s := &p.steps[i]; {
		case !s.result.usesX && !newY:
		case s.result.usesY:
			s.apply(width)
		default:
			s.apply(1)
			broadcast(s.result.values[:width], s.result.values[0])
		}
	}
}

func broadcast(values []int64, value int64) {
	for i := range values {
		values[i] = value
	}
}

func (p *program) constant(value int64) *column {
	c := &column{values: make([]int64, min(lanes, p.dy.Len()))}
	broadcast(c.values, value)
	return c
}

func (p *program) emit(op model.Op, operands ...*column) *column {
	s := step{op: op, result: p.constant(0), operands: [3]*column{p.zero, p.zero, p.zero}}
	s.result.partial = op == model.OpDiv || op == model.OpMod || op == model.OpPow
	for i, operand := range operands {
		s.operands[i] = operand
		s.result.usesX = s.result.usesX || operand.usesX
		s.result.usesY = s.result.usesY || operand.usesY
		s.result.partial = s.result.partial || operand.partial && !op.IsBoolean()
	}
	p.steps = append(p.steps, s)
	return s.result
}

// truth compiles e as a logical operand: 1 or 0, and never undefined.
func (p *program) truth(e model.Expr) *column {
	if c, ok := e.(model.Call); ok && c.Op.IsBoolean() {
		return p.compile(e)
	}
	return p.emit(model.OpNe, p.compile(e), p.zero)
}

func (p *program) compile(e model.Expr) *column {
	switch e := e.(type) {
	case model.Call:
		return p.compileCall(e.Op, e.Args)
	case model.Lookup:
		result := p.emit(model.OpElement, p.compile(e.Of))
		p.steps[len(p.steps)-1].lookup, result.partial = &e, true
		return result
	case model.Var:
		switch int32(e.Index()) {
		case p.x:
			return p.columnX
		case p.y:
			return p.columnY
		}
	}
	value, _ := e.Eval(p.constants)
	return p.constant(value)
}

// compileCall lowers every operator to the few that apply knows.
func (p *program) compileCall(op model.Op, args []model.Expr) *column {
	switch op {
	case model.OpNeg:
		return p.emit(model.OpSub, p.zero, p.compile(args[0]))
	case model.OpAbs:
		return p.emit(model.OpDist, p.compile(args[0]), p.zero)
	case model.OpIf:
		return p.emit(op, p.truth(args[0]), p.compile(args[1]), p.compile(args[2]))
	case model.OpElement:
		index, result := p.compile(args[0]), p.constant(undefined)
		result.partial = true
		for i, entry := range args[1:] {
			result = p.emit(model.OpIf, p.emit(model.OpEq, index, p.constant(int64(i))), p.compile(entry), result)
		}
		return result
	case model.OpIn:
		return p.compileIn(p.compile(args[0]), args[1:])
	case model.OpNot:
		return p.emit(model.OpEq, p.truth(args[0]), p.zero)
	case model.OpAnd:
		return p.fold(model.OpMin, 1, args, p.truth)
	case model.OpOr:
		return p.fold(model.OpMax, 0, args, p.truth)
	case model.OpXor:
		return p.fold(model.OpNe, 0, args, p.truth)
	case model.OpIff:
		return p.fold(model.OpEq, 1, args, p.truth)
	case model.OpImplies:
		return p.fold(model.OpLe, 1, args, p.truth)
	case model.OpMul:
		return p.fold(op, 1, args, p.compile)
	default:
		return p.fold(op, 0, args, p.compile)
	}
}

func (p *program) fold(op model.Op, ifEmpty int64, args []model.Expr, compile func(model.Expr) *column) *column {
	if len(args) == 0 {
		return p.constant(ifEmpty)
	}
	result := compile(args[0])
	for _, arg := range args[1:] {
		result = p.emit(op, result, compile(arg))
	}
	return result
}

func (p *program) compileIn(x *column, members []model.Expr) *column {
	found, allDefined := p.zero, p.constant(1)
	for _, e := range members {
		member := p.compile(e)
		found = p.emit(model.OpMax, found, p.emit(model.OpEq, x, member))
		if member.partial {
			allDefined = p.emit(model.OpMin, allDefined, p.emit(model.OpEq, member, member))
		}
	}
	return p.emit(model.OpMin, found, allDefined)
}
