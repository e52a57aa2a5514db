package compile

import (
	"slices"
	"testing"

	"github.com/starfold/starfold/model"
)

func TestMultiplesOfAFunctionAreViewsOfOneShadow(t *testing.T) {
	m := model.New()
	m.NewVar("x", model.Range(0, 3))
	p := compiled(t, m)
	lists := [][]int64{{0, 1, 4, 9}, {7, 4, -5, -20}, {0, 1, 4, 8}}
	var shadows []view
	for _, values := range lists {
		shadows = append(shadows, p.compiler.shadow(p.Variables[0], []int64{0, 1, 2, 3}, values))
	}
	if shadows[0].Base() != shadows[1].Base() || shadows[0].Base() == shadows[2].Base() {
		t.Errorf("the shadows are %v", shadows)
	}
	for key := range int64(4) {
		for i, y := range shadows {
			if !p.allows(key) || p.Engine.Min(y) != lists[i][key] {
				t.Errorf("%v gives %d at %d", lists[i], p.Engine.Min(y), key)
			}
		}
	}
}

func TestStatesThatAcceptTheSameEndingsAreOne(t *testing.T) {
	// It counts the ones up to 5, and accepts an even number. Only that parity matters in a word of 5.
	const length = 5
	a := &model.Automaton{Final: []int{0, 2, 4}}
	for ones := range length {
		a.Transitions = append(a.Transitions, model.Transition{From: ones, Value: 0, To: ones}, model.Transition{From: ones, Value: 1, To: ones + 1})
	}
	m := model.New()
	m.Add(model.Regular(m.NewVars("x", length, model.Range(0, 1)), a))
	p := compiled(t, m)
	u := newUnrolling(p.compiler, a)
	for i, l := range u.reduce(u.unroll(p.Variables)) {
		if want := []int{1, 2, 2, 2, 2, 1}[i]; l.count != want {
			t.Errorf("layer %d has %d states and not %d", i, l.count, want)
		}
	}
	if !p.allows(1, 1, 0, 1, 1) || p.allows(1, 0, 1, 1, 0) {
		t.Error("the parity is wrong")
	}
}

func TestLettersWithTheSameArcsAreOne(t *testing.T) {
	// It wants exactly one 2, and has no arc for 0.
	a := &model.Automaton{Final: []int{1}, Transitions: []model.Transition{{From: 0, Value: 2, To: 1}}}
	for _, other := range []int64{5, 1, 3, 4} {
		a.Transitions = append(a.Transitions, model.Transition{From: 0, Value: other, To: 0}, model.Transition{From: 1, Value: other, To: 1})
	}
	m := model.New()
	m.Add(model.Regular(m.NewVars("x", 2, model.Range(0, 5)), a))
	p := compiled(t, m)
	merged := p.compiler.automatonFor(a)
	if terms := p.compiler.spell(p.Variables, merged); len(slices.Concat(merged.outgoing...)) != 3 || p.Engine.Size(terms[0]) != 2 {
		t.Errorf("%d letters and the arcs %v", p.Engine.Size(terms[0]), merged.outgoing)
	}
	for code := range int64(36) {
		if x, y := code/6, code%6; p.allows(x, y) != (x != 0 && y != 0 && (x == 2) != (y == 2)) {
			t.Errorf("it is wrong about %d, %d", x, y)
		}
	}
}

func TestARecurrencePassesValuesOnlyToAReader(t *testing.T) {
	for _, isRead := range []bool{false, true} {
		m := model.New()
		x, on := m.NewVars("x", 4, model.Range(0, 30)), m.NewBools("on", 2)
		for i, b := range on {
			m.Add(model.Eq(model.Add(x[i+2], model.Mul(model.Const(-1), model.Element(b, x[i], x[i+1]))), model.Const(0)))
		}
		if isRead {
			m.Add(model.AllDifferent([]model.Var{x[3], m.NewVar("y", model.Range(0, 30)), m.NewVar("z", model.Range(0, 30))}))
		}
		p := compiled(t, m)
		if p.Engine.HasEqualities(p.Variables[0]) != isRead {
			t.Errorf("with a reader %t, the first term has its values %t", isRead, !isRead)
		}
		if !p.allows(3, 9, 3, 9) || p.allows(3, 9, 5) || p.allows(3, 9, 9, 3) {
			t.Errorf("with a reader %t, the solutions are wrong", isRead)
		}
	}
}
