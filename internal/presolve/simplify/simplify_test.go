package simplify

import (
	"slices"
	"testing"

	"github.com/starfold/starfold/model"
)

func TestCombine(t *testing.T) {
	type term struct {
		times int64
		name  string
	}
	for _, repeats := range []int64{1, 10} {
		terms := slices.Repeat([]term{{2, "y"}, {1, "z"}, {1, "x"}, {-1, "z"}, {3, "y"}}, int(repeats))
		got := Combine(terms, func(t *term) (string, *int64) { return t.name, &t.times })
		if want := []term{{5 * repeats, "y"}, {repeats, "x"}}; !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestSubstituteThenSimplify(t *testing.T) {
	m := model.New()
	x, y := m.NewVar("x", model.Range(0, 1e6)), m.NewVar("y", model.Range(0, 1e6))
	c := Substitute(model.Le(model.Add(x, y), model.Const(9)), func(model.Var) model.Expr { return x })
	if got := m.Format(c); got != "le(add(x,x),9)" {
		t.Errorf("substitution gave %s", got)
	}
	if got := m.Format((&Simplifier{Model: m}).Constraint(c)[0]); got != "le(x,4)" {
		t.Errorf("the normal form is %s", got)
	}
}
