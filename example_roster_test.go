package starfold_test

import (
	"context"
	"fmt"
	"slices"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/model"
)

// Every day needs an early and a late shift. The roster is as fair as can be, and only then
// grants as many wishes as it can.
func Example_staffRoster() {
	const days, early, late = 7, 0, 1
	staff := []string{"nurse A", "nurse B", "nurse C"}
	wantsOff := [][]int{{0, 1, 5}, {5, 6}, {2, 3, 5}}
	m := model.New()
	var covers [days][2][]model.Var
	var loads, granted []model.Expr
	for i, name := range staff {
		shifts := [2][]model.Var{m.NewBools(name+" early", days), m.NewBools(name+" late", days)}
		for day := range days {
			m.Add(model.AtMostOne([]model.Var{shifts[early][day], shifts[late][day]}))
			for kind := range shifts {
				covers[day][kind] = append(covers[day][kind], shifts[kind][day])
			}
			if day > 0 {
				m.Add(model.When(shifts[late][day-1], model.Not(shifts[early][day])))
			}
		}
		loads = append(loads, model.Sum(slices.Concat(shifts[:]...)))
		for _, day := range wantsOff[i] {
			granted = append(granted, model.Not(model.Or(shifts[early][day], shifts[late][day])))
		}
	}
	for _, day := range covers {
		m.Add(model.ExactlyOne(day[early]), model.ExactlyOne(day[late]))
	}
	m.Optimize(model.Objective{Term: model.Max(loads...)}, model.Objective{Term: model.Add(granted...), Maximize: true})

	result, err := starfold.Solve(context.Background(), m)
	fmt.Println(result.Status, "with at most", result.Objectives[0], "shifts each, and", result.Objectives[1], "wishes granted", err)
	// Output: OPT with at most 5 shifts each, and 6 wishes granted <nil>
}
