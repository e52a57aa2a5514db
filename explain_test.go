package starfold_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

// withOnly returns the variables of m under the constraints of some culprits.
func withOnly(m *model.Model, culprits []starfold.Culprit) *model.Model {
	part := m.Clone()
	part.Truncate(m.NumVars(), 0)
	for i, c := range m.Constraints() {
		if slices.ContainsFunc(culprits, func(culprit starfold.Culprit) bool { return slices.Contains(culprit.Constraints, i) }) {
			part.Add(c)
		}
	}
	return part
}

// requireConflict checks all that an explanation claims.
func requireConflict(t *testing.T, m *model.Model, e starfold.Explanation, hasSolution func(*model.Model) bool) {
	t.Helper()
	if e.Status != starfold.Unsatisfiable || hasSolution(withOnly(m, e.Conflict)) {
		t.Fatalf("%+v is no conflict", e)
	}
	for i, culprit := range e.Conflict {
		if e.Minimal && !hasSolution(withOnly(m, slices.Delete(slices.Clone(e.Conflict), i, i+1))) {
			t.Fatalf("%+v does not need %+v", e, culprit)
		}
		for k := range m.Constraints() {
			if name := m.Origin(k).Name; name != "" && (name == culprit.Name) != slices.Contains(culprit.Constraints, k) {
				t.Fatalf("%+v is not the group of its name", culprit)
			}
		}
	}
}

// overConstrained adds constraints, some of them in named groups, until there is no solution.
// Most of those that fail alone are passed over, as they make for a trivial conflict.
func overConstrained(r modeltest.Random) *model.Model {
	m, isBinary := r.General(), r.OneIn(4)
	if isBinary {
		m = model.New()
		m.NewVars("x", r.Between(3, 7), r.Domain(r.Between(2, 4)))
	}
	vars := make([]model.Var, m.NumVars())
	for x := range vars {
		vars[x] = m.Var(x)
	}
	if !r.OneIn(8) {
		m.Truncate(m.NumVars(), 0)
	}
	for spare := r.IntN(3); spare >= 0; {
		c, alone := r.Constraint(m, vars), withOnly(m, nil)
		if pair := r.Perm(len(vars)); isBinary {
			x, y := vars[pair[0]], vars[pair[1]]
			c = modeltest.Pick[model.Constraint](r, r.Function(m, x, y), r.Relation(m, x, y, 0.7), model.Ne(x, y))
		}
		alone.Add(c)
		if alone.Err() != nil || !r.OneIn(30) && !modeltest.HasSolution(alone) {
			continue
		}
		m.AddNamed(modeltest.Pick(r, "", "", "", "", "red", "green", "blue"), c)
		if !modeltest.HasSolution(m) {
			spare--
		}
	}
	return m
}

var explainedCount = flag.Int("explained", 200, "how many explanations to check by brute force")

func TestExplanationsAreMinimalConflicts(t *testing.T) {
	t.Parallel()
	modeltest.Seeds(t, *explainedCount, func(t *testing.T, r modeltest.Random) {
		m, ctx := overConstrained(r), t.Context()
		if r.OneIn(3) {
			ctx = r.LowThresholds(ctx)
		}
		for _, elimination := range []starfold.Elimination{modeltest.Pick(r, starfold.LinearElimination, starfold.VariableElimination), starfold.NoElimination} {
			e, err := starfold.Explain(ctx, m, starfold.WithElimination(elimination))
			if err != nil || !e.Minimal {
				t.Fatalf("got %+v and %v", e, err)
			}
			requireConflict(t, m, e, modeltest.HasSolution)
		}
	})
}

func TestStoppedExplanationIsTrueOrUnknown(t *testing.T) {
	t.Parallel()
	modeltest.Seeds(t, 25, func(t *testing.T, r modeltest.Random) {
		m := overConstrained(r)
		var last starfold.Explanation
		for polls := 0; !last.Minimal; polls += 1 + polls/100 {
			e, err := starfold.Explain(modeltest.StopAfter(t.Context(), polls), m)
			if e.Minimal != (err == nil) || err != nil && !errors.Is(err, context.Canceled) || e.Status == starfold.Unknown && e.Conflict != nil {
				t.Fatalf("after %d polls: %+v and %v", polls, e, err)
			}
			if e.Status != starfold.Unknown && !reflect.DeepEqual(e, last) {
				requireConflict(t, m, e, modeltest.HasSolution)
			}
			last = e
		}
	})
}

func TestExplainNamesCulpritsAndShowsSolutions(t *testing.T) {
	m := model.New()
	x, y := m.NewVar("x", model.Range(0, 9)), m.NewVar("y", model.Range(0, 9))
	m.AddNamed("small", model.Le(x, model.Const(3)))
	m.Add(model.Ne(x, model.Const(1)), model.Lt(y, x))
	m.Maximize(x)
	if e, err := starfold.Explain(t.Context(), m); err != nil || e.Status != starfold.Satisfiable || m.Check(e.Solution) != nil || e.Conflict != nil {
		t.Errorf("got %+v and %v", e, err)
	}
	m.AddFrom(model.Origin{Line: 4, Text: "y >= 3"}, model.Ge(y, model.Const(3)))
	m.AddNamed("small", model.Le(y, model.Const(8)))
	want := []starfold.Culprit{
		{Origin: model.Origin{Name: "small", Text: "le(x,3) and 1 more"}, Constraints: []int{0, 4}},
		{Origin: model.Origin{Text: "lt(y,x)"}, Constraints: []int{2}},
		{Origin: model.Origin{Line: 4, Text: "y >= 3"}, Constraints: []int{3}},
	}
	if e, err := starfold.Explain(t.Context(), m); err != nil || !e.Minimal || !reflect.DeepEqual(e.Conflict, want) {
		t.Errorf("got %+v and %v", e, err)
	}
	if _, err := starfold.Explain(t.Context(), nil); !errors.Is(err, starfold.ErrUnsupported) {
		t.Errorf("a nil model gave %v", err)
	}
}

// Each model gets the opposite of one of its conditions, by way of a new variable.
func TestPlantedModelsAreExplained(t *testing.T) {
	eachPlanted(t, 10, func(t *trial) {
		const polls = 20_000
		m := t.Model.Clone()
		var conditions []model.Call
		for _, c := range m.Constraints() {
			if call, isCall := c.(model.Call); isCall {
				conditions = append(conditions, call)
			}
		}
		x := m.Var(t.IntN(m.NumVars()))
		condition := modeltest.Pick(t.Random, append(conditions, model.Le(x, model.Const(m.Domain(x).Max())))...)
		holds := m.NewVar("holds", model.Range(0, 1))
		m.Add(model.Eq(holds, condition), model.Not(holds))
		e, err := starfold.Explain(modeltest.StopAfter(t.Context(), polls), m, starfold.WithElimination(modeltest.Pick(t.Random, eliminations...)))
		if !t.finished(err) {
			return
		}
		requireConflict(t.T, m, e, func(part *model.Model) bool {
			return part.Check(append(slices.Clone(t.Solution), 0)) == nil || must[starfold.Result](t.T)(starfold.Solve(t.Context(), part)).Solution != nil
		})
	})
}

// A haystack has constraints that hold at known values, and ten that cannot hold together.
type haystack struct {
	name   string
	domain model.Domain
	straw  func(r modeltest.Random, x, y, z model.Var, a model.Assignment) model.Constraint
	needle func(x []model.Var) []model.Constraint
}

func cycle(x []model.Var, link func(i int, x, y model.Var) model.Constraint) (links []model.Constraint) {
	for i := range x {
		links = append(links, link(i, x[i], x[(i+1)%len(x)]))
	}
	return links
}

func looseSum(r modeltest.Random, x, y, z model.Var, a model.Assignment) model.Constraint {
	sum := model.WeightedSum([]model.Var{x, y, z}, []int64{1, 2, -3})
	value, _ := sum.Eval(a)
	return model.Le(sum, model.Const(max(value, 0)+r.Int64N(20)))
}

func different(_ modeltest.Random, x, y, _ model.Var, a model.Assignment) model.Constraint {
	if a.Value(x) == a.Value(y) {
		return model.Le(x, y)
	}
	return model.Ne(x, y)
}

func precedences(x []model.Var) []model.Constraint {
	return cycle(x, func(_ int, x, y model.Var) model.Constraint { return model.Lt(x, y) })
}

func clique(x []model.Var) (pairs []model.Constraint) {
	for i, v := range x {
		for _, w := range x[:i] {
			pairs = append(pairs, model.Ne(v, w))
		}
	}
	return pairs
}

func cliqueOfFive(x []model.Var) []model.Constraint { return clique(x[:5]) }

func shifts(x []model.Var) []model.Constraint {
	return cycle(x, func(_ int, x, y model.Var) model.Constraint { return model.Eq(y, model.Add(x, model.Const(1))) })
}

var haystacks = []haystack{
	{"precedences in sums", model.Range(0, 1000), looseSum, precedences},
	{"precedences in a network", model.Range(0, 30), different, precedences},
	{"clique in a network", model.Range(0, 3), different, cliqueOfFive},
	{"clique in sums", model.Range(0, 3), looseSum, cliqueOfFive},
	{"affine cycle on wide domains", model.Range(0, 1e9), looseSum, shifts},
	{"parity in clauses", model.Range(0, 1), func(r modeltest.Random, x, y, z model.Var, a model.Assignment) model.Constraint {
		return model.Or(model.Eq(x, model.Const(a.Value(x))), model.Eq(y, model.Const(r.IntN(2))), model.Eq(z, model.Const(r.IntN(2))))
	}, func(x []model.Var) []model.Constraint {
		return cycle(x, func(i int, x, y model.Var) model.Constraint { return model.Xor(x, y, model.Const(min(i, 1))) })
	}},
}

func (h haystack) build(constraints int) *model.Model {
	r, m := modeltest.Random{Rand: rand.New(rand.NewPCG(1, 1))}, model.New()
	x := m.NewVars("x", constraints/2, h.domain)
	known := make(model.Assignment, len(x))
	for i := range known {
		known[i] = r.Int64N(h.domain.Max() + 1)
	}
	r.Shuffle(len(x), func(i, j int) { x[i], x[j] = x[j], x[i] })
	all := h.needle(x[:10])
	for len(all) < constraints {
		if i, j, k := r.IntN(len(x)), r.IntN(len(x)), r.IntN(len(x)); i != j && j != k && i != k {
			all = append(all, h.straw(r, x[i], x[j], x[k], known))
		}
	}
	for _, i := range r.Perm(len(all)) {
		m.AddNamed(fmt.Sprint("c", i), all[i])
	}
	return m
}

func TestNeedlesAreFound(t *testing.T) {
	for _, h := range haystacks {
		m := h.build(2000)
		e, err := starfold.Explain(t.Context(), m)
		if err != nil || !e.Minimal {
			t.Fatalf("%s: got %+v and %v", h.name, e, err)
		}
		requireConflict(t, m, e, func(part *model.Model) bool {
			return must[starfold.Result](t)(starfold.Solve(t.Context(), part)).Solution != nil
		})
	}
}

// Under guards these take too many failures, or too many questions, to be met head on.
func TestHardAndLongConflicts(t *testing.T) {
	type k = model.Const
	for name, test := range map[string]struct {
		variables int
		domain    model.Domain
		conflict  func(x []model.Var) []model.Constraint
	}{
		"pigeons": {10, model.Range(1, 9), clique},
		"parity on wide domains": {4, model.Range(0, 1e12), func(x []model.Var) []model.Constraint {
			return []model.Constraint{model.Eq(x[0], model.Mul(k(2), x[1])), model.Eq(x[2], model.Mul(k(2), x[3])), model.Eq(x[0], model.Add(x[2], k(1)))}
		}},
		"affine cycle": {40, model.Range(0, 1e12), shifts},
		"long cycle":   {80, model.Range(0, 1e4), precedences},
	} {
		m := model.New()
		x, spare := m.NewVars("x", test.variables, test.domain), m.NewVars("spare", test.variables, test.domain)
		for i := range x {
			m.AddNamed(fmt.Sprint("spare ", i), model.Ne(x[i], spare[i]))
		}
		conflict := test.conflict(x)
		m.Add(conflict...)
		e, err := starfold.Explain(t.Context(), m)
		if err != nil || !e.Minimal || len(e.Conflict) != len(conflict) || e.Conflict[0].Constraints[0] != len(x) {
			t.Errorf("%s: got %d of %d, and %v", name, len(e.Conflict), len(conflict), err)
		}
	}
}

func TestConflictWhosePartsOverflowIsNotCalledMinimal(t *testing.T) {
	m := model.New()
	x := m.NewVars("x", 3, model.Range(-4e18, 4e18))
	for _, v := range x {
		m.Add(model.In(v, model.Consts(0, 1)...))
	}
	m.Add(model.Eq(model.Add(x[0], x[1], model.Const(5)), model.Mul(model.Const(2), x[2])))
	if e, err := starfold.Explain(t.Context(), m); err != nil || len(e.Conflict) != 4 || e.Minimal {
		t.Errorf("got %+v and %v", e, err)
	}
}

// BenchmarkExplain reports how many plain runs it takes to find 10 among 10,000 constraints.
func BenchmarkExplain(b *testing.B) {
	for _, h := range haystacks {
		b.Run(h.name, func(b *testing.B) {
			m := h.build(10_000)
			var plain, explaining time.Duration
			for b.Loop() {
				began := time.Now()
				result, err := starfold.Solve(b.Context(), m)
				solved := time.Now()
				e, explainErr := starfold.Explain(b.Context(), m)
				plain, explaining = plain+solved.Sub(began), explaining+time.Since(solved)
				if err := errors.Join(err, explainErr); err != nil || result.Status != starfold.Unsatisfiable || !e.Minimal {
					b.Fatalf("got %v, %+v and %v", result.Status, e, err)
				}
				b.ReportMetric(float64(len(e.Conflict)), "members")
			}
			b.ReportMetric(plain.Seconds()*1000/float64(b.N), "plain-ms")
			b.ReportMetric(float64(explaining)/float64(plain), "plain-runs")
		})
	}
}
