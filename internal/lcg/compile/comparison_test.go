package compile

import (
	"slices"
	"testing"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

// A difference compares x[from] − x[to] to a value.
type difference struct {
	from, to int
	op       model.Op
	value    int64
}

// withTruths returns a model with three variables, and then one for the truth of each difference.
func withTruths(size int64, differences ...difference) *model.Model {
	m := model.New()
	x := m.NewVars("x", 3, model.Range(0, size-1))
	for _, d := range differences {
		holds := model.Call{Op: d.op, Args: []model.Expr{model.Add(x[d.from], model.Mul(model.Const(-1), x[d.to])), model.Const(d.value)}}
		m.Add(model.Eq(model.Add(m.NewVar("truth", model.Range(0, 1)), model.Mul(model.Const(-1), holds)), model.Const(0)))
	}
	return m
}

func TestComparisonsDecideEachOtherWithoutBounds(t *testing.T) {
	const le, eq, ne = model.OpLe, model.OpEq, model.OpNe
	for name, chain := range map[string][]difference{ // All but the last imply the last.
		"weaker":            {{0, 1, le, -5}, {0, 1, le, 3}},
		"equal":             {{0, 1, le, 0}, {1, 0, le, 0}, {0, 1, eq, 0}},
		"strict":            {{0, 1, le, 0}, {1, 0, ne, 0}, {0, 1, le, -1}},
		"transitive":        {{0, 1, le, -1}, {1, 2, le, 0}, {0, 2, le, -1}},
		"transitive, weak":  {{2, 1, le, 0}, {1, 0, le, 0}, {2, 0, le, 0}},
		"transitive, equal": {{0, 1, eq, 0}, {2, 1, eq, 0}, {0, 2, eq, 0}},
	} {
		p := compiled(t, withTruths(1e6, chain...))
		e, truths := p.Engine, p.Variables[3:]
		for _, premise := range truths[:len(chain)-1] {
			e.Propagate()
			e.Decide(e.GreaterOrEqual(premise, 1))
		}
		if !e.Propagate() || e.Min(truths[len(chain)-1]) != 1 {
			t.Errorf("%s: the last comparison does not follow", name)
		}
	}
}

func TestTiedComparisonsKeepEverySolution(t *testing.T) {
	const size = 4
	low := *threshold.Usual()
	low.TinyDomain = 2
	modeltest.Seeds(t, 200, func(t *testing.T, r modeltest.Random) {
		differences := make([]difference, r.Between(3, 8))
		for i := range differences {
			pair := r.Perm(3)
			differences[i] = difference{pair[0], pair[1], modeltest.Pick(r, model.OpLe, model.OpLe, model.OpEq, model.OpNe), modeltest.Pick[int64](r, 0, 0, -1, -1, 1, 2)}
		}
		m, areDistinct := withTruths(size, differences...), r.OneIn(3)
		if areDistinct {
			m.Add(model.AllDifferent([]model.Var{m.Var(0), m.Var(1), m.Var(2)}))
		}
		p, err := Model(threshold.With(t.Context(), &low), m, nil)
		if err != nil {
			t.Fatal(err)
		}
		for code := range int64(size * size * size) {
			x := []int64{code % size, code / size % size, code / size / size}
			isSolution := !areDistinct || len(slices.Compact(slices.Sorted(slices.Values(x)))) == len(x)
			if p.allows(x...) != isSolution {
				t.Fatalf("%v is wrong at %v", differences, x)
			}
		}
	})
}
