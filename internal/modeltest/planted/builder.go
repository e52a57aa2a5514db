package planted

import (
	"fmt"
	"slices"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

// A builder grows a model and its solution together.
type builder struct {
	modeltest.Random
	m                  *model.Model // without its constraints
	vars               []model.Var
	solution, scratch  model.Assignment
	constraints, plain []model.Constraint

	size   int // the most variables
	widths []int64
	// isClustered keeps the solution's values close together, however wide the domains. Bounds
	// then have far to go in small steps.
	isClustered bool
	focus       int // the variable around which the current constraint picks its own
}

func (b *builder) add(c model.Constraint) {
	b.constraints, b.plain = append(b.constraints, c), append(b.plain, c)
}

func (b *builder) value(e model.Expr) int64 {
	value, _ := e.Eval(b.solution)
	return value
}

func (b *builder) hasRoom() bool { return len(b.vars) < b.size }

func (b *builder) width() int64 { return modeltest.Pick(b.Random, b.widths...) }

// near is often the value itself, and otherwise a little off.
func (b *builder) near(value int64) int64 {
	return value + modeltest.Pick[int64](b.Random, 0, 0, 0, -1, 1, -2, 3)
}

// slack is how much room a constraint leaves the solution.
func (b *builder) slack() int64 {
	return modeltest.Pick(b.Random, 0, 0, 0, 1, b.Int64N(4), b.Int64N(1+b.width()/8))
}

func (b *builder) newFreeVar() {
	const cluster = 500
	width := b.width()
	low := modeltest.Pick(b.Random, 0, 0, 0, 1, -width/2)
	value := low + b.Int64N(width)
	if b.isClustered && width > cluster {
		value = low + width/3 + b.Int64N(min(cluster, width/2))
	}
	b.newVar(value, low, low+width-1)
}

// newVar declares one from low to high, perhaps with holes, that has the value in the solution.
func (b *builder) newVar(value, low, high int64) model.Var {
	d := model.Range(low, high)
	if high-low > 2 && b.OneIn(4) {
		for range b.Between(1, 4) {
			hole := modeltest.Pick(b.Random, low+b.Int64N(high-low), value+1, value-1)
			d = d.Without(model.Range(hole, hole+b.Int64N(1+(high-low)/8)).Without(model.Values(value)))
		}
	}
	v := b.m.NewVar(fmt.Sprint("x", b.m.NumVars()), d)
	b.vars, b.solution = append(b.vars, v), append(b.solution, value)
	return v
}

// anyVar favours those near the focus, so that constraints overlap and form loops.
func (b *builder) anyVar() model.Var {
	const neighbourhood = 14
	if !b.OneIn(3) {
		return modeltest.Pick(b.Random, b.vars...)
	}
	return b.vars[(b.focus+b.IntN(neighbourhood))%len(b.vars)]
}

// varWhere returns one that suits, if a few tries find it.
func (b *builder) varWhere(suits func(model.Var) bool) (v model.Var, found bool) {
	const tries = 12
	for range tries {
		if v = b.anyVar(); suits(v) {
			return v, true
		}
	}
	return v, false
}

// someVars are distinct, but for a rare repeat.
func (b *builder) someVars(n int) (vars []model.Var) {
	for range n {
		v, _ := b.varWhere(func(v model.Var) bool { return !slices.Contains(vars, v) || b.OneIn(20) })
		vars = append(vars, v)
	}
	return vars
}

// someTerms are mostly variables, with some expressions.
func (b *builder) someTerms(n int) []model.Expr {
	terms := model.Exprs(b.someVars(n))
	for i := range terms {
		if b.OneIn(10) {
			terms[i] = b.definedNumber(1)
		}
	}
	return terms
}

// termOf returns a term that has the value in the solution, and could have others from low to high.
func (b *builder) termOf(value, low, high int64) model.Expr {
	if b.hasRoom() && !b.OneIn(4) {
		return b.newVar(value, min(low, value), max(high, value))
	}
	if v, found := b.varWhere(func(v model.Var) bool { return b.value(v) == value }); found && !b.OneIn(3) {
		return v
	}
	switch v := b.anyVar(); b.IntN(10) {
	case 0:
		return model.Const(value)
	case 1:
		return model.Sub(model.Const(value+b.value(v)), v)
	default:
		return model.Add(v, model.Const(value-b.value(v)))
	}
}

func (b *builder) termsOf(values []int64, high int64) (terms []model.Expr) {
	for _, value := range values {
		terms = append(terms, b.termOf(value, 0, high))
	}
	return terms
}

// sizeOf is termOf for a length, height or limit, which most models fix.
func (b *builder) sizeOf(value int64) model.Expr {
	if b.OneIn(5) {
		return b.termOf(value, max(value-3, min(value, 0)), value+3)
	}
	return model.Const(value)
}

func (b *builder) values(terms []model.Expr) (values []int64) {
	for _, term := range terms {
		values = append(values, b.value(term))
	}
	return values
}

func (b *builder) integers(n int, low, high int64) []int64 {
	values := make([]int64, n)
	for i := range values {
		values[i] = low + b.Int64N(high-low+1)
	}
	return values
}
