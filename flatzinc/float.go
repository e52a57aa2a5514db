package flatzinc

import (
	"iter"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/starfold/starfold/internal/files/decimal"
	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// A floatVariable is eliminated: some constraint has to define it from integers and other such floats.
type floatVariable struct {
	name       string
	line       int
	definition *quantity
	uses       []*floatCall
}

// A floatCall waits until at most one of its floats lacks a definition.
type floatCall struct {
	call
	label, text string
	unknowns    int
	isDone      bool
	// settle posts it, or uses it to define the one unknown float. It reports whether it could.
	settle func(c *call, unknown *floatVariable) bool
}

// floats are dealt with after the last constraint, as their definitions come in any order.
type floats struct {
	variables  []*floatVariable
	calls      []*floatCall
	hasRounded bool
}

func (r *reader) newFloat(line int, name string) value {
	r.charge(variableBytes)
	v := &floatVariable{name: name, line: line}
	r.floats.variables = append(r.floats.variables, v)
	return value{kind: floatKind, float: v}
}

func (r *reader) postpone(f *floatCall) {
	if r.script != nil {
		return // The other solver gets floats as they are.
	}
	r.charge(4 * constraintBytes * len(f.args))
	f.args, r.floats.calls = slices.Clone(f.args), append(r.floats.calls, f)
	for v := range floatsIn(f.args) {
		if r.charge(termBytes); len(v.uses) == 0 || v.uses[len(v.uses)-1] != f {
			v.uses = append(v.uses, f)
			f.unknowns++
		}
	}
}

func floatsIn(values []value) iter.Seq[*floatVariable] {
	return func(yield func(*floatVariable) bool) {
		for _, v := range values {
			for _, item := range append(slices.Clip(v.items), v) {
				if item.float != nil && !yield(item.float) {
					return
				}
			}
		}
	}
}

func (r *reader) eliminateFloats() {
	if r.script != nil {
		return
	}
	for queue := slices.Clone(r.floats.calls); len(queue) > 0; queue = queue[1:] {
		f := queue[0]
		if r.stopIfCancelled(); f.isDone || f.unknowns > 1 {
			continue
		}
		var unknown *floatVariable
		for v := range floatsIn(f.args) {
			if v.definition == nil {
				unknown = v
			}
		}
		f.isDone = f.settle(&f.call, unknown)
		if r.label(f.line, f.label, f.text); f.isDone && unknown != nil {
			for _, use := range unknown.uses {
				use.unknowns--
			}
			queue = append(queue, unknown.uses...)
		}
	}
	r.refuseContinuous()
}

// refuseContinuous names a variable of the modeller's own, if it can.
func (r *reader) refuseContinuous() {
	left := slices.DeleteFunc(r.floats.variables, func(v *floatVariable) bool { return v.definition != nil })
	if len(left) > 0 {
		v := left[max(slices.IndexFunc(left, func(v *floatVariable) bool { return !isIntroduced(v.name) }), 0)]
		input.Fail(v.line, "%.40s is a continuous variable, and those are %w: no equation makes it a function of integers, so scale it to one",
			r.floatName(v), ErrUnsupported)
	}
}

func (r *reader) floatName(v *floatVariable) string {
	for _, shown := range r.shownItems {
		if i := slices.IndexFunc(shown.items, func(item value) bool { return item.float == v }); i >= 0 && isIntroduced(v.name) {
			return r.Outputs[shown.output].cellName(i)
		}
	}
	return v.name
}

func settleBuiltin(c *call, unknown *floatVariable) bool {
	base, form := splitForm(c.name)
	b := floatBuiltins[base]
	switch {
	case b.compute != nil && form != "":
		c.fail("this predicate is %w", ErrUnsupported)
	case unknown == nil && b.compute != nil:
		c.requireArguments(b.arity)
		c.require(c.compare(model.OpEq, append(c.weighed([]addend{{big.NewRat(-1, 1), &c.args[b.result]}}), b.compute(c))...))
	case unknown == nil:
		c.requireIn(form, b.arity, func() model.Constraint { return c.compare(b.op, c.weighed(b.addends(c))...) })
	case form != "":
		return false
	case b.compute != nil:
		c.requireArguments(b.arity)
		operands := slices.Delete(slices.Clone(c.args), b.result, b.result+1)
		if c.args[b.result].float != unknown || slices.Contains(slices.Collect(floatsIn(operands)), unknown) {
			return false
		}
		c.define(unknown, b.compute(c))
	default:
		c.requireArguments(b.arity)
		return b.op == model.OpEq && c.solveFor(unknown, b.addends(c))
	}
	return true
}

func (c *call) solveFor(v *floatVariable, equation []addend) bool {
	weight := new(big.Rat)
	others := slices.DeleteFunc(equation, func(a addend) bool {
		if a.float == v {
			weight.Sub(weight, a.weight)
		}
		return a.float == v
	})
	if weight.Sign() != 0 {
		c.define(v, c.product(quantity{unit: weight.Inv(weight)}, c.sum(c.weighed(others)...)))
	}
	return weight.Sign() != 0
}

// define gives the terms of an exact quantity variables, so that definitions do not nest.
func (c *call) define(v *floatVariable, q quantity) {
	v.definition = &q
	if q.rounded != nil {
		c.warnOfRounding(c.line)
		c.require(model.Satisfies(q.terms, func(values []int64) bool { return math.Abs(q.rounded(values)) <= math.MaxFloat64 }))
		return
	}
	if q.terms = slices.Clone(q.terms); q.unit.Sign() <= 0 && !q.isConstant() {
		q.terms[0] = model.Mul(model.Const(q.unit.Sign()), q.terms[0])
		q.unit = positive(q.unit)
	}
	for i, term := range q.terms {
		if isVariable(term) {
			continue
		}
		t := declaredType{domain: integers}
		if span, isNarrow := c.exactBounds(term); isNarrow {
			t.domain = model.Union(span)
		}
		q.terms[i] = c.newVar(c.line, v.name+[...]string{" (scaled)", " (denominator)"}[i], t)
		c.require(model.Eq(q.terms[i], term))
	}
}

func (r *reader) warnOfRounding(line int) {
	if !r.floats.hasRounded {
		r.floats.hasRounded = true
		r.Warnings = append(r.Warnings, &Error{File: r.file, Line: line, Err: ErrRounded})
	}
}

// settleWithin takes a float and its declared ranges.
func settleWithin(c *call, unknown *floatVariable) bool {
	ends, minus := c.args[1].items, quantity{unit: big.NewRat(-1, 1)}
	if unknown != nil {
		isFixed := len(ends) == 2 && ends[0].text == ends[1].text
		if isFixed {
			c.define(unknown, c.quantity(&ends[0]))
		}
		return isFixed
	}
	q, cases := c.quantity(&c.args[0]), []model.Constraint(nil)
	for pair := range slices.Chunk(ends, 2) {
		var within []model.Constraint
		least, greatest := loosened(pair[0].text, pair[1].text)
		if least != nil {
			within = append(within, c.compare(model.OpLe, quantity{unit: least}, c.product(minus, q)))
		}
		if greatest != nil {
			within = append(within, c.compare(model.OpLe, q, quantity{unit: greatest.Neg(greatest)}))
		}
		cases = append(cases, simplify.Connect(model.OpAnd, within...))
	}
	if len(cases) != 1 {
		cases = []model.Constraint{simplify.Connect(model.OpOr, cases...)}
	}
	c.require(cases[0])
	return true
}

// loosened reads a range, with nil for an open end. The compiler adds its bounds up in doubles,
// so one that it has computed may just miss the extreme value, by a part of the larger end.
func loosened(from, to string) (least, greatest *big.Rat) {
	const drift, endless = 0x1p-46, 1e300
	ends, size := [2]*big.Rat{}, 0.0
	for i, text := range [2]string{from, to} {
		if end, isFinite := decimal.Parse(text); isFinite {
			if double, _ := end.Float64(); math.Abs(double) < endless {
				ends[i], size = end, max(size, math.Abs(double))
			}
		}
	}
	for i, text := range [2]string{from, to} {
		if double, _ := strconv.ParseFloat(text, 64); ends[i] != nil && decimal.IsComputed(text) {
			// The other end only counts where this one could be what is left of a cancellation.
			ends[i].Add(ends[i], new(big.Rat).SetFloat64(float64(2*i-1)*drift*min(size, 1000*max(math.Abs(double), 1))))
		}
	}
	return ends[0], ends[1]
}

// floatObjective returns the objective as a number of units.
func (c *call) floatObjective() model.Expr {
	q := c.quantity(&c.args[0])
	if !q.isWhole() {
		c.fail("a float that is no whole number of some unit, such as a root or a quotient by a wide variable, is %w here: scale it to an integer", ErrUnsupported)
	}
	if c.ObjectiveUnit = q.unit; !q.isConstant() {
		return q.numerator()
	}
	c.ObjectiveUnit = positive(q.unit)
	return model.Const(q.unit.Sign())
}
