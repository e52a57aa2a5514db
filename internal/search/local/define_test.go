package local

import (
	"testing"

	"github.com/starfold/starfold/internal/presolve"
	"github.com/starfold/starfold/model"
)

func keptAsItIs(t *testing.T, m *model.Model) *state {
	t.Helper()
	return newState(t.Context(), presolved(t, m, presolve.Options{KeepVariables: true}), 1)
}

func TestLoadsAreComputed(t *testing.T) {
	m := model.New()
	bins, loads := m.NewVars("bin", 3, model.Range(0, 1)), m.NewVars("load", 2, model.Range(0, 10))
	m.Add(model.Global{Kind: model.KindBinPacking, Lists: [][]model.Expr{model.Exprs(bins), model.Consts(2, 4, 7), model.Exprs(loads), model.Exprs(loads)}})
	s := keptAsItIs(t, m)
	s.moveTo(model.Assignment{0, 1, 0, 0, 0})
	if got := s.values(); len(s.free) != len(bins) || got.Value(loads[0]) != 9 || got.Value(loads[1]) != 4 || len(s.violated) > 0 {
		t.Errorf("got %v by moving %d variables, and %d rows are violated", got, len(s.free), len(s.violated))
	}
	if s.commit(assignment{s.variables[bins[1].Index()], 0}); len(s.violated) != 1 {
		t.Errorf("a load of 13 violates %d rows", len(s.violated))
	}
}

func TestOnlyPenaltiesThatHaveTheirSumsToThemselvesAreComputed(t *testing.T) {
	m := model.New()
	x := m.NewVars("x", 2, model.Range(0, 9))
	late, room, peers := m.NewVar("late", model.Range(0, 9)), m.NewVar("room", model.Range(0, 9)), m.NewVars("peer", 2, model.Range(0, 9))
	m.Add(model.Le(model.Sub(x[0], model.Const(3)), late), model.Le(model.Sub(x[1], model.Const(1)), late))
	m.Add(model.Le(model.Add(room, x[0]), model.Const(9)), model.Le(x[1], model.Sum(peers)))
	m.Minimize(model.Sub(model.Add(late, model.Sum(peers)), room))
	s := keptAsItIs(t, m)
	for given, want := range map[[2]int64][2]int64{{0, 0}: {0, 9}, {8, 2}: {5, 1}, {4, 7}: {6, 5}} {
		s.moveTo(model.Assignment{given[0], given[1], 0, 0, 9, 9})
		if got := s.values(); len(s.free) != 4 || got.Value(late) != want[0] || got.Value(room) != want[1] {
			t.Errorf("at %v: got %v by moving %d variables", given, got, len(s.free))
		}
	}
}

func TestTermsOnTwoVariablesAreOneNode(t *testing.T) {
	m := model.New()
	x := m.NewVars("x", 2, model.Values(-7, 0, 3, 20, 41))
	distance := model.Abs(model.Sub(x[0], x[1]))
	cost := model.Add(model.Mul(model.Const(100), model.Le(distance, model.Const(10))), distance, model.Mul(x[0], x[1]))
	m.Minimize(cost)
	s := keptAsItIs(t, m)
	if terms := s.shapes[s.cost].operands; len(terms) != 1 || s.nodes[terms[0]].kind != kindPair {
		t.Fatalf("the cost has the terms %v", terms)
	}
	for range 200 {
		at := s.anyFree()
		s.commit(assignment{at, s.shapes[at].set.nearest(s.random.within(s.bounds[at]))})
		if want, _ := cost.Eval(s.values()); s.nodes[s.cost].value != want {
			t.Fatalf("at %v the cost is %d, and not %d", s.values(), s.nodes[s.cost].value, want)
		}
	}
}
