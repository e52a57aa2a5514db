package symmetry

import (
	"fmt"
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/internal/presolve"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// normal returns nil for a model that presolve refutes.
func normal(t *testing.T, m *model.Model, keepsVariables bool) *model.Model {
	t.Helper()
	if err := m.Err(); err != nil {
		t.Fatal(err)
	}
	r, err := presolve.Model(t.Context(), m, presolve.Options{KeepVariables: keepsVariables})
	if err != nil {
		t.Fatal(err)
	}
	return r.Model
}

func objectiveOf(m *model.Model, a model.Assignment) (value int64) {
	if objective, _ := m.Objective(); objective != nil {
		value, _ = objective.Eval(a)
	}
	return value
}

// check compares a group with brute force, and counts the solutions before and after breaking.
func check(t *testing.T, m *model.Model, g *Group) (all, kept int) {
	t.Helper()
	const mostImages = 30
	broken := m.Clone()
	broken.Add(g.Breakers()...)
	if err := broken.Err(); err != nil {
		t.Fatal(err)
	}
	solutions, isKept := modeltest.Solutions(m), map[int64]bool{}
	for _, a := range modeltest.Solutions(broken) {
		isKept[objectiveOf(m, a)] = true
		kept++
	}
	for i, a := range solutions {
		if !isKept[objectiveOf(m, a)] {
			t.Fatalf("nothing like %v is kept", a)
		}
		if i%(1+len(solutions)/mostImages) != 0 {
			continue
		}
		if c := g.Canonical(a); broken.Check(c) != nil || objectiveOf(m, c) != objectiveOf(m, a) {
			t.Fatalf("%v has the canonical form %v: %v", a, c, broken.Check(c))
		}
		for _, p := range g.generators {
			image := slices.Clone(a)
			if g.apply(p, image); m.Check(image) != nil || objectiveOf(m, image) != objectiveOf(m, a) {
				t.Fatalf("%v has the image %v: %v", a, image, m.Check(image))
			}
		}
	}
	return len(solutions), kept
}

// A draw makes a constraint from variables, and from the values 0 to 2 in some order.
type draw func(x []model.Var, values []int64) model.Constraint

func substitute(e model.Expr, x []model.Var) model.Expr {
	switch e := e.(type) {
	case model.Var:
		return x[e.Index()]
	case model.Lookup:
		e.Of = substitute(e.Of, x)
		return e
	case model.Call:
		return model.Call{Op: e.Op, Args: substituteAll(e.Args, x)}
	}
	return e
}

func substituteAll(list []model.Expr, x []model.Var) (renamed []model.Expr) {
	for _, e := range list {
		renamed = append(renamed, substitute(e, x))
	}
	return renamed
}

func anyKind(r modeltest.Random, m *model.Model, vars []model.Var) draw {
	c := r.Constraint(m, vars)
	return func(x []model.Var, _ []int64) model.Constraint {
		if call, isCall := c.(model.Call); isCall {
			return model.Call{Op: call.Op, Args: substituteAll(call.Args, x)}
		}
		return simplify.MapTerms(c, func(list []model.Expr) []model.Expr { return substituteAll(list, x) })
	}
}

func onValues(r modeltest.Random) draw {
	choice, k := r.IntN(1000), model.Const(r.IntN(3))
	return func(x []model.Var, v []int64) model.Constraint {
		is := func(i, j int) model.Call { return model.Eq(x[i], model.Const(v[j])) }
		byValue := func(list ...model.Expr) []model.Expr {
			placed := slices.Clone(list)
			for i, value := range v {
				placed[value] = list[i]
			}
			return placed
		}
		two, zeros := model.Const(2), model.Consts(0, 0, 0)
		kinds := []model.Constraint{
			model.Ne(x[0], x[1]), model.Or(model.Eq(x[0], x[1]), is(2, 0)), model.Or(is(0, 0), model.Not(is(1, 1))),
			model.AllDifferent(x[:3]), model.AllDifferent(x[:3], v[0]), model.Le(model.NValues(x[0], x[1], x[2]), two),
			model.Le(model.Add(is(0, 0), is(0, 1), is(1, 0), is(2, int(k))), two), model.Or(model.In(x[0], model.Consts(v[:2]...)...), is(1, 0)),
			model.Cardinality(x[:3], model.Consts(v[0], 7), zeros[:2], []model.Expr{k, two}),
			model.Cardinality(x[:2], []model.Expr{x[2]}, zeros[:1], []model.Expr{k}),
			model.BinPacking(x[:3], []int64{1, 1, 2}, zeros, byValue(two, two, k)),
			model.BinPacking(x[:2], []int64{1, 2}, zeros, byValue(two, x[2], x[3])),
			model.Ne(model.Element(x[0], byValue(x[1], x[2], model.Const(v[k]))...), x[3]),
			model.Le(model.Element(x[0], byValue(x[1], x[2], k)...), model.Const(1)),
			model.Le(model.Add(model.Element(x[0], byValue(k, two, zeros[0])...), is(1, 0)), two),
			model.Forbidden(x[:3], [][]int64{{v[0], v[k], model.Any}, {v[1], v[1], v[2]}}),
			model.Allowed(x[:2], [][]int64{{v[0], model.Any}, {v[1], v[k]}}),
			model.Ne(model.Dist(x[0], x[1]), k), model.Ne(model.Add(x[0], x[1]), model.Add(x[2], x[3], k)),
		}
		return kinds[choice%len(kinds)]
	}
}

// symmetric closes a few constraints under a random permutation, and often spoils one thing.
func symmetric(r modeltest.Random) *model.Model {
	m, hasValues := model.New(), r.OneIn(2)
	d := model.Range(0, 2)
	if !hasValues {
		d = modeltest.Pick(r, d, model.Range(0, 1), r.Domain(3))
	}
	vars := m.NewVars("x", r.Between(4, 5), d)
	moves, renames := r.Perm(len(vars)), r.Perm(3)
	if r.OneIn(4) {
		slices.Sort(moves)
	}
	var costs []model.Expr
	for range r.Between(1, 2) {
		next, x, values := onValues(r), slices.Clone(vars), []int64{0, 1, 2}
		if !hasValues {
			next = anyKind(r, m, vars)
		}
		r.Shuffle(len(x), func(i, j int) { x[i], x[j] = x[j], x[i] })
		for start := slices.Clone(x); ; {
			if !r.OneIn(30) {
				m.Add(next(x, values))
			}
			costs = append(costs, model.Eq(x[0], model.Const(values[0])))
			for i := range x {
				x[i] = vars[moves[x[i].Index()]]
			}
			for i := range values {
				values[i] = int64(renames[values[i]])
			}
			if slices.Equal(x, start) && (!hasValues || slices.IsSorted(values)) {
				break
			}
		}
	}
	switch r.IntN(10) {
	case 0:
		m.Restrict(vars[0], d.Without(model.Values(modeltest.Pick(r, d.Min(), d.Max()))))
	case 1:
		m.Minimize(model.Add(model.Sum(vars), vars[0]))
	case 2:
		m.Maximize(model.Sum(vars))
	case 3, 4:
		m.Minimize(model.Sum(costs))
	}
	for range r.IntN(4) {
		v := modeltest.Pick(r, vars...)
		m.AddHint(model.Hint{Terms: []model.Expr{modeltest.Pick[model.Expr](r, v, model.Neg(v))}, Value: modeltest.Pick(r, model.MinValue, model.MaxValue)})
	}
	return m
}

func TestRandomModelsKeepEachObjectiveValue(t *testing.T) {
	const seeds = 3000
	var pruned atomic.Int64
	t.Cleanup(func() {
		if pruned.Load() < seeds/4 {
			t.Errorf("only %d models lost solutions", pruned.Load())
		}
	})
	modeltest.Seeds(t, seeds, func(t *testing.T, r modeltest.Random) {
		m := normal(t, symmetric(r), r.OneIn(2))
		if m == nil {
			return
		}
		g, spent := Find(t.Context(), m, math.MaxInt64)
		if r.OneIn(5) {
			g, _ = Find(t.Context(), m, spent-r.Int64N(spent/2+1))
		}
		if g == nil {
			return
		}
		if all, kept := check(t, m, g); kept < all {
			pruned.Add(1)
		}
	})
}

func matrix(rows, columns int, perRow, perColumn func(x, y model.Expr) model.Call) *model.Model {
	m, byColumn := model.New(), make([][]model.Var, columns)
	for range rows {
		row := m.NewVars("x", columns, model.Range(0, 1))
		m.Add(perRow(model.Sum(row), model.Const(1)))
		for j, v := range row {
			byColumn[j] = append(byColumn[j], v)
		}
	}
	for _, column := range byColumn {
		m.Add(perColumn(model.Sum(column), model.Const(1)))
	}
	return m
}

func TestClassicModelsLoseMostSolutions(t *testing.T) {
	pigeons, colouring, packing := model.New(), model.New(), model.New()
	pigeons.Add(model.AllDifferent(pigeons.NewVars("x", 5, model.Range(1, 6))))
	x := colouring.NewVars("x", 6, model.Range(0, 3))
	for i := range x {
		colouring.Add(model.Ne(x[i], x[(i+1)%len(x)]))
	}
	loads := model.Exprs(packing.NewVars("load", 3, model.Range(0, 5)))
	packing.Add(model.BinPacking(packing.NewVars("bin", 5, model.Range(0, 2)), []int64{3, 3, 2, 2, 1}, loads, loads))
	packing.Minimize(model.Max(loads...))
	for name, c := range map[string]struct {
		model *model.Model
		most  int
	}{
		"pigeons": {pigeons, 1}, "matrix": {matrix(4, 5, model.Eq, model.Le), 1}, "colouring": {colouring, 31},
		"packing": {packing, 8},
	} {
		m := normal(t, c.model, true)
		g, _ := Find(t.Context(), m, math.MaxInt64)
		if g == nil {
			t.Errorf("%s has no symmetry", name)
		} else if all, kept := check(t, m, g); kept > c.most {
			t.Errorf("%s keeps %d of %d solutions", name, kept, all)
		}
	}
}

func TestLargeTablesOnlyMoveWhole(t *testing.T) {
	m, rows := model.New(), slices.Repeat([][]int64{{0, 1}}, mostOpenedCells/4)
	x := m.NewVars("x", 8, model.Range(0, 1))
	m.Add(model.Forbidden(x[:2], rows), model.Forbidden(x[2:4], rows), model.Allowed(x[4:6], rows), model.Forbidden(x[6:], append(rows[1:], []int64{1, 1})))
	g, _ := Find(t.Context(), m, math.MaxInt64)
	if g == nil || len(g.generators) != 1 || len(g.generators[0]) != 4 || g.generators[0][0] != 2 {
		t.Errorf("got %v, want the swap of the first two tables", g)
	}
}

func TestBreakersFollowTheHints(t *testing.T) {
	m := model.New()
	x := m.NewVars("x", 3, model.Range(0, 4))
	m.Add(model.AllDifferent(x))
	m.AddHint(model.Hint{Terms: []model.Expr{x[2], x[0], x[1]}, Value: model.MaxValue})
	g, _ := Find(t.Context(), m, math.MaxInt64)
	if got := fmt.Sprint(g.Canonical(model.Assignment{0, 1, 2})); got != "[3 2 4]" {
		t.Errorf("got %s", got)
	}
}

func TestWorkIsNearLinear(t *testing.T) {
	const count, ticksEach = 20_000, 4000
	star := model.New()
	hub := star.NewVar("hub", model.Range(0, 9))
	for _, v := range star.NewVars("x", count, model.Range(0, 9)) {
		star.Add(model.Ne(hub, v))
	}
	for _, c := range []struct {
		model      *model.Model
		generators int
	}{{star, count - 1 + 9}, {matrix(100, 200, model.Le, model.Le), 99 + 199}} {
		if g, spent := Find(t.Context(), normal(t, c.model, true), count*ticksEach); g == nil || len(g.generators) != c.generators {
			t.Errorf("not all %d generators after %d ticks", c.generators, spent)
		}
	}
	if g, spent := Find(modeltest.StopAfter(t.Context(), 2), star, math.MaxInt64); g != nil || spent > count*ticksEach/20 {
		t.Errorf("went on for %d ticks after the end", spent)
	}
}
