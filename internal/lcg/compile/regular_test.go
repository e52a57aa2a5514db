package compile

import (
	"slices"
	"testing"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

// deterministic returns an automaton on the letters 0 to 2, with some arcs missing.
func deterministic(r modeltest.Random) *model.Automaton {
	states := r.Between(2, 6)
	a := &model.Automaton{Final: []int{r.IntN(states), r.IntN(states)}}
	for i := range 3 * states {
		if !r.OneIn(4) {
			a.Transitions = append(a.Transitions, model.Transition{From: i / 3, Value: int64(i % 3), To: r.IntN(states)})
		}
	}
	return a
}

func TestTheClausesOfAnAutomatonLeaveOnlyLettersOfSomeWord(t *testing.T) {
	const length, words = 4, 81
	withFlow := 0
	modeltest.Seeds(t, 200, func(t *testing.T, r modeltest.Random) {
		m := model.New()
		m.Add(model.Regular(m.NewVars("x", length, model.Range(0, 2)), deterministic(r)))
		p := compiled(t, m)
		for o := range p.Engine.Outliners() {
			if _, isFlow := o.(*flow); isFlow {
				withFlow++
			}
		}
		var accepted []model.Assignment
		for code := range int64(words) {
			if word := (model.Assignment{code % 3, code / 3 % 3, code / 9 % 3, code / 27}); m.Check(word) == nil {
				accepted = append(accepted, word)
			}
		}
		for e := p.Engine; len(accepted) > 0; {
			if !e.Propagate() {
				t.Fatalf("it fails with %v left", accepted)
			}
			for i := range 3 * length {
				x, letter := i/3, int64(i%3)
				if want := slices.ContainsFunc(accepted, func(w model.Assignment) bool { return w[x] == letter }); e.Contains(p.Variables[x], letter) != want {
					t.Fatalf("it is wrong about %d at %d, with %v left", letter, x, accepted)
				}
			}
			x, letter := r.IntN(length), r.Int64N(3)
			accepted = slices.DeleteFunc(accepted, func(w model.Assignment) bool { return w[x] == letter })
			e.AddClause(e.Equal(p.Variables[x], letter).Not())
		}
		if p.allows() {
			t.Error("it accepts a word, with none left")
		}
	})
	if withFlow < 100 {
		t.Errorf("only %d became clauses", withFlow)
	}
}
