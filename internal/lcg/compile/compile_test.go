package compile

import (
	"math/rand/v2"
	"testing"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/model"
)

func compiled(t *testing.T, m *model.Model) *Program {
	t.Helper()
	p, err := Model(t.Context(), m, nil)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// allows reports whether the engine has a solution with these values for the first variables.
func (p *Program) allows(values ...int64) bool {
	e := p.Engine
	e.Backtrack(0)
	var given []lit
	for x, value := range values {
		given = append(given, e.GreaterOrEqual(p.Variables[x], value), e.LessOrEqual(p.Variables[x], value))
	}
	return e.Solve(lcg.Assumptions{Given: given}, lcg.Unlimited, nil) == lcg.Solved
}

func TestAFunctionWithOneBendIsExactWithFewLiterals(t *testing.T) {
	const size = 100
	random := rand.New(rand.NewPCG(1, 1))
	for range 50 {
		first, corner, left := random.Int64N(200)-150, 1+random.Int64N(size-2), random.Int64N(9)-4
		right := left + (1+random.Int64N(4))*(1-2*random.Int64N(2))
		m := model.New()
		x, y := m.NewVar("x", model.Range(first, first+size-1)), m.NewVar("y", model.Range(-1000, 1000))
		f := model.Lookup{Of: x}
		for i := range int64(size) {
			f.Keys, f.Values = append(f.Keys, first+i), append(f.Values, 7+left*min(i-corner, 0)+right*max(i-corner, 0))
		}
		m.Add(model.Eq(model.Add(y, model.Mul(model.Const(-1), f), m.NewVar("zero", model.Values(0))), model.Const(0)))
		p := compiled(t, m)
		if p.Engine.HasEqualities(p.Variables[0]) {
			t.Fatalf("%v has a literal for each value", f)
		}
		for i, key := range f.Keys {
			if value := f.Values[i]; !p.allows(key, value) || p.allows(key, value-1) || p.allows(key, value+1) {
				t.Fatalf("%v is wrong at %d", f, key)
			}
		}
	}
}

func TestAConditionAndItsNegationShareALiteral(t *testing.T) {
	m := model.New()
	x, y := m.NewVar("x", model.Range(0, 9)), m.NewVar("y", model.Range(0, 9))
	minus := func(v model.Var) model.Expr { return model.Mul(model.Const(-1), v) }
	c := compiled(t, m).compiler
	below, notBelow := model.Le(model.Add(x, minus(y)), model.Const(2)), model.Le(model.Add(minus(x), y), model.Const(-3))
	overlapping := model.Le(model.Add(minus(x), y), model.Const(-2))
	if l := c.literal(below); c.literal(notBelow) != l.Not() || c.literal(overlapping)|1 == l|1 {
		t.Errorf("the literals are %d, %d and %d", l, c.literal(notBelow), c.literal(overlapping))
	}
}

func TestATestOfAnEndNeedsNoOtherLiterals(t *testing.T) {
	m := model.New()
	x, on := m.NewVar("x", model.Range(0, 2000)), m.NewVar("on", model.Range(0, 1))
	m.Add(model.Or(model.Eq(x, model.Const(0)), model.Eq(on, model.Const(1))))
	p := compiled(t, m)
	if count := p.Engine.Booleans(); count > 5 || !p.allows(0, 0) || p.allows(1, 0) || !p.allows(1, 1) {
		t.Errorf("it has %d literals, or the wrong solutions", count)
	}
}

func TestAFunctionThatIsFlatOutsideAWindowCostsOnlyThatWindow(t *testing.T) {
	const size, width = 200, 5
	random := rand.New(rand.NewPCG(2, 2))
	for range 40 {
		m := model.New()
		x, y := m.NewVar("x", model.Range(0, size-1)), m.NewVar("y", model.Range(0, 9))
		f, start, images := model.Lookup{Of: x}, random.Int64N(size+width)-width, 2+random.Int64N(3)
		if random.IntN(2) == 0 {
			f.Of = model.Add(model.Mul(model.Const(-1), x), model.Const(size-1))
		}
		before, after := random.Int64N(images), random.Int64N(images)
		for key := range int64(size) {
			image := before
			if key >= start+width {
				image = after
			} else if key >= start {
				image = random.Int64N(images)
			}
			f.Keys, f.Values = append(f.Keys, key), append(f.Values, image)
		}
		p := compiled(t, m)
		e, c := p.Engine, p.compiler
		c.encode(p.Variables[0])
		e.Build(func() { c.zero(lcg.True, c.view(f), p.Variables[y.Index()].Neg()) })
		clauses := 0
		for range e.Clauses() {
			clauses++
		}
		if clauses > size/4 {
			t.Fatalf("%v takes %d clauses", f.Values, clauses)
		}
		for key := range int64(size) {
			image, _ := f.Eval(model.Assignment{key})
			if !p.allows(key, image) || p.allows(key, (image+1)%images) {
				t.Fatalf("%v is wrong at %d", f.Values, key)
			}
		}
	}
}

func TestVeryManySmallDomainsGetTheirBoundsOnDemand(t *testing.T) {
	const size = 50
	for count, isEager := range map[int]bool{100: true, 2000: false} {
		m := model.New()
		m.Add(model.Le(model.Sum(m.NewVars("x", count, model.Range(0, size))), model.Const(size)))
		if literals := compiled(t, m).Engine.Booleans(); literals >= count*size != isEager {
			t.Errorf("%d variables have %d literals", count, literals)
		}
	}
}
