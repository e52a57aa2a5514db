package modeltest

import (
	"fmt"
	"slices"

	"github.com/starfold/starfold/model"
)

// General returns a model with constraints of any kind, many of which define a
// variable, that brute force can solve. One in five has a domain too large to list.
func (r Random) General() *model.Model {
	m := model.New()
	vars := make([]model.Var, r.Between(3, 6))
	for i := range vars {
		domain := Pick(r, r.Domain(r.Between(1, 5)), model.Range(0, int64(r.Between(1, 4))))
		if i == 0 && len(vars) == 3 && !r.OneIn(5) {
			domain = Pick(r, model.Range(-20, 90), model.Range(-1100, 1100).Without(model.Values(3)))
		}
		vars[i] = m.NewVar(fmt.Sprint("x", i), domain)
	}
	isLinear := r.OneIn(8)
	for range r.Between(1, 4) {
		c := r.Constraint(m, vars)
		if isLinear {
			c = r.linear(model.Exprs(vars[r.IntN(2):]), 1)
		}
		if _, err := m.Bounds(model.Add(termsOf(c)...)); err == nil {
			m.Add(c)
		}
	}
	if r.OneIn(4) {
		m.AddHint(model.Hint{Terms: r.terms(vars, 3), Variable: model.VariableOrder(r.IntN(9)), Value: model.ValueOrder(r.IntN(14))})
		m.AddHint(model.Hint{Terms: r.terms(vars, 2), Start: r.integers(2, -1, 3)})
		m.SetRestarts(model.Restarts{Sequence: model.Sequence(r.IntN(5)), Scale: 2, Base: 1.5})
	}
	return m
}

func termsOf(c model.Constraint) []model.Expr {
	call, _ := c.(model.Call)
	return call.Args
}

// terms are mostly distinct variables, with some constants and expressions.
func (r Random) terms(vars []model.Var, n int) []model.Expr {
	terms, order := make([]model.Expr, n), r.Perm(len(vars))
	for i := range terms {
		if terms[i] = vars[order[i%len(vars)]]; r.OneIn(6) {
			terms[i] = r.Expr(vars, 1)
		}
	}
	return terms
}

// sizes are mostly small constants.
func (r Random) sizes(vars []model.Var, n int) []model.Expr {
	sizes := model.Consts(r.integers(n, Pick(r, 0, 1, 1), 3)...)
	for i := range sizes {
		if r.OneIn(4) {
			sizes[i] = Pick(r, vars...)
		}
	}
	return sizes
}

// Constraint returns one of any kind, on three or more variables of m.
func (r Random) Constraint(m *model.Model, vars []model.Var) model.Constraint {
	n := r.Between(2, 4)
	order := r.Perm(len(vars))
	x, y, z := vars[order[0]], vars[order[1]], vars[order[2]]
	switch r.IntN(14) {
	case 0:
		return model.Eq(x, r.Expr([]model.Var{y}, 2))
	case 1:
		return model.Eq(x, r.Expr([]model.Var{y, z}, 2))
	case 2, 3:
		return r.linear(r.terms(vars, n), Pick(r, 1, 3))
	case 4:
		table := r.Table(m, []model.Var{x, y, z}[:min(n, 3)], 25)
		if r.OneIn(4) {
			table.Terms = r.terms(vars, len(table.Terms))
		}
		return table
	case 5:
		return r.definingTable(m, x, y, z)
	case 6:
		return model.Satisfies(r.terms(vars, n), func(v []int64) bool { return (v[0]+2*v[len(v)-1])%3 != 0 })
	case 7, 8:
		return r.Call(vars, 3, true)
	case 9, 10:
		return r.compound(m, vars)
	}
	return r.global(vars, n)
}

func (r Random) compound(m *model.Model, vars []model.Var) model.Constraint {
	operand := func() model.Constraint {
		for {
			c := Pick(r, r.Constraint(m, vars), r.global(vars, r.Between(2, 4)))
			if _, err := m.Bounds(model.Add(termsOf(c)...)); err == nil {
				return c
			}
		}
	}
	switch condition := r.terms(vars, 1)[0]; r.IntN(6) {
	case 0:
		return model.Negation(operand())
	case 1:
		return model.When(condition, operand())
	case 2, 3:
		return model.Reify(condition, operand())
	}
	op := Pick(r, model.OpAnd, model.OpOr, model.OpOr, model.OpXor, model.OpIff, model.OpImplies)
	return model.Compound{Op: op, Operands: []model.Constraint{operand(), operand()}}
}

func (r Random) linear(terms []model.Expr, largest int) model.Call {
	sum := model.WeightedSum(terms, r.integers(len(terms), -largest, largest+1))
	return Pick(r, model.Eq, model.Eq, model.Le, model.Ne)(sum, model.Const(r.IntN(4)))
}

// definingTable makes z a function of x and y.
func (r Random) definingTable(m *model.Model, x, y, z model.Var) model.Table {
	var rows [][]int64
	images := slices.Collect(m.Domain(z).All())
	for a := range m.Domain(x).Intersect(model.Range(-4, 8)).All() {
		for b := range m.Domain(y).Intersect(model.Range(-4, 8)).All() {
			if !r.OneIn(5) {
				rows = append(rows, []int64{a, b, Pick(r, images...)})
			}
		}
	}
	return model.Allowed([]model.Var{x, y, z}, rows)
}

func (r Random) global(vars []model.Var, n int) model.Constraint {
	terms := r.terms(vars, n)
	switch r.IntN(12) {
	case 0, 1:
		return model.AllDifferent(terms, r.integers(Pick(r, 0, 0, 1, 2), 0, 2)...)
	case 2:
		return Pick(r, model.Circuit[model.Expr], model.Subcircuit[model.Expr])(terms)
	case 3:
		return model.Inverse(terms[:r.Between(n-1, n)], Pick(r, terms, r.terms(vars, n)))
	case 4:
		return Pick(r, model.LexLess[model.Expr], model.LexLessOrEqual[model.Expr])(terms, r.terms(vars, n))
	case 5:
		return model.Precedence(terms, r.integers(r.Between(2, 3), -1, 3)...)
	case 6:
		a := &model.Automaton{Final: []int{r.IntN(3), 2}}
		for range 14 {
			a.Transitions = append(a.Transitions, model.Transition{From: r.IntN(3), Value: int64(r.Between(-1, 3)), To: r.IntN(3)})
		}
		return model.Regular(terms, r.MaybeBlurred(a))
	case 7:
		most := r.sizes(vars, 3)
		return model.Cardinality(terms, r.sizes(vars, 3), Pick(r, most, model.Consts(0, 0, 1)), most)
	case 8:
		most := r.sizes(vars, 3)
		return model.BinPacking(terms, r.integers(n, Pick(r, -1, 1), 2), Pick(r, most, model.Consts(0, 1, 0)), most)
	case 9:
		return model.Cumulative(terms, r.sizes(vars, n), r.sizes(vars, n), model.Add(r.sizes(vars, 1)[0], model.Const(1)))
	case 10:
		stops := r.Between(n-2, n)
		return model.Routes(terms[:stops], terms[stops:])
	}
	extents := []model.Extent{{Starts: terms, Lengths: r.sizes(vars, n)}, {Starts: r.terms(vars, n), Lengths: r.sizes(vars, n)}}
	return Pick(r, model.NoOverlap, model.NoOverlapStrict)(extents[:r.Between(1, 2)]...)
}
