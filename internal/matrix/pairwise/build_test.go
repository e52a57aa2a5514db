package pairwise

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

func randomConstraint(r modeltest.Random, m *model.Model, vars []model.Var) model.Constraint {
	scope := make([]model.Var, r.Between(1, 4))
	for i := range scope {
		scope[i] = modeltest.Pick(r, vars...)
	}
	switch call := r.Call(scope, 3, !r.OneIn(8)); r.IntN(5) {
	case 0:
		return r.Table(m, scope, 15)
	case 1:
		return model.Predicate{Terms: model.Exprs(vars), Allows: func(values []int64) bool { return call.Holds(values) }}
	default:
		return call
	}
}

func TestMatricesAgreeWithTheEvaluator(t *testing.T) {
	modeltest.Seeds(t, 3000, func(t *testing.T, r modeltest.Random) {
		m := model.New()
		vars := []model.Var{
			m.NewVar("x", r.Domain(r.Between(2, 6))), m.NewVar("y", r.Domain(modeltest.Pick(r, 3, 5, 6, 70))), m.NewVar("k", r.Domain(1)),
		}
		for range r.Between(1, 2) {
			m.Add(randomConstraint(r, m, vars))
		}
		if errors.Is(m.Err(), model.ErrOverflow) {
			return
		}
		for _, c := range m.Constraints() {
			t.Log(m.Format(c))
		}
		p, err := Build(t.Context(), m, Utmost)
		if err != nil || len(p.Constraints) > 1 {
			t.Fatal(err, p)
		}
		var got []model.Assignment
		for a := 0; !p.Refuted && a < p.Domains[0].Len(); a++ {
			for b := range p.Domains[1].Len() {
				if len(p.Constraints) == 0 || p.Constraints[0].From(0).Has(a, b) {
					got = append(got, model.Assignment{p.Domains[0].Value(uint64(a)), p.Domains[1].Value(uint64(b)), p.Domains[2].Value(0)})
				}
			}
		}
		modeltest.RequireSame(t, got, modeltest.Solutions(m))
	})
}

func TestOnlyEqualShapesShareAMatrix(t *testing.T) {
	m := model.New()
	x := m.NewVars("x", 5, model.Range(0, 3))
	m.Add(model.Lt(x[0], x[1]), model.Le(x[1], x[2]), model.Lt(x[3], x[2]), model.Lt(x[3], x[4]), model.Ne(x[4], model.Const(1)))
	p, err := Build(t.Context(), m, Utmost)
	if err != nil {
		t.Fatal(err)
	}
	var shared []bool
	for _, c := range p.Constraints {
		shared = append(shared, c.Allowed == p.Constraints[0].Allowed)
	}
	if want := []bool{true, false, true, false}; !slices.Equal(shared, want) {
		t.Errorf("got %v, want %v", shared, want)
	}
}

func TestHugeDomainsNeedUnaryBounds(t *testing.T) {
	m := model.New()
	x := m.NewVars("x", 2, model.Range(-1e18, 1e18))
	m.Add(model.Lt(x[0], x[1]), model.In(x[0], model.Const(-1e18), model.Const(5)))
	if _, err := Build(t.Context(), m, Utmost); !errors.Is(err, ErrNotPairwise) {
		t.Fatalf("got %v", err)
	}
	m.Add(model.And(model.Gt(x[1], model.Const(3)), model.Not(model.Gt(x[1], model.Const(6)))))
	if p, err := Build(t.Context(), m, Utmost); err != nil || p.Constraints[0].Allowed.Len() != 4 {
		t.Fatalf("got %v, %v", p, err)
	}
}

func TestTabulationStopsWithTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	m, calls := model.New(), 0
	m.Add(model.Predicate{Terms: model.Exprs(m.NewVars("x", 2, model.Range(1, 1000))), Allows: func([]int64) bool {
		calls++
		cancel()
		return true
	}})
	if _, err := Build(ctx, m, Utmost); !errors.Is(err, context.Canceled) || calls != 1 {
		t.Fatalf("got %v after %d calls", err, calls)
	}
}
