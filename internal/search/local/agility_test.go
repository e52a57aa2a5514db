package local

import (
	"testing"

	"github.com/starfold/starfold/internal/presolve"
	"github.com/starfold/starfold/model"
)

// Both models take half of some items. In the second, those of the best solution are also far cheaper.
func TestAgilityIsHighOnlyAmongOtherGoodSolutions(t *testing.T) {
	const items = 20
	eachWay(t, func(t *testing.T, start Starter) {
		for price, isAgile := range map[int]bool{1: true, 1000: false} {
			m, best := model.New(), make(model.Assignment, items)
			taken := m.NewVars("taken", items, model.Range(0, 1))
			for i := range items / 2 {
				best[i] = 1
			}
			m.Add(model.Eq(model.Sum(taken), model.Const(items/2)))
			m.Minimize(model.Add(model.Sum(taken[:items/2]), model.Mul(model.Const(price), model.Sum(taken[items/2:]))))
			s := start(t.Context(), presolved(t, m, presolve.Options{KeepVariables: true}), 1)
			s.Beat(items/2, best)
			if better, _ := s.Work(budget / 10); better != nil || s.Agility() > 0.5 != isAgile {
				t.Errorf("at a price of %d the agility is %v, and it found %v", price, s.Agility(), better)
			}
		}
	})
}
