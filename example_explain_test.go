package starfold_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/model"
)

// A configurator for a bicycle tells its user why a choice is not possible.
func ExampleStore_WhyNot() {
	ctx := context.Background()
	var s starfold.Store
	option := func(name string, most int64) model.Var {
		v, err := s.NewVar(name, model.Range(0, most))
		if err != nil {
			log.Fatal(err)
		}
		return v
	}
	rule := func(name string, c model.Constraint) {
		if err := s.AddNamed(ctx, name, c); err != nil {
			log.Fatal(err)
		}
	}
	motor, carbon, rack, kilos := option("motor", 1), option("carbon", 1), option("rack", 1), option("kilos", 30)
	rule("a motor weighs", model.Implies(motor, model.Ge(kilos, model.Const(18))))
	rule("carbon takes no rack", model.Not(model.And(carbon, rack)))
	rule("carbon is light", model.Implies(carbon, model.Le(kilos, model.Const(12))))
	rule("you chose a motor", model.Eq(motor, model.Const(1)))

	wish := []model.Constraint{model.Eq(carbon, model.Const(1))}
	if err := s.Add(ctx, wish...); errors.Is(err, starfold.ErrInconsistent) {
		why, _ := s.WhyNot(ctx, wish)
		fmt.Println("No carbon frame, because:")
		for _, culprit := range why.Conflict {
			fmt.Println("-", culprit.Name)
		}
	}
	why, _ := s.WhyGone(ctx, kilos, 15)
	fmt.Println("15 kilos is out by", len(why.Conflict), "rules")
	// Output:
	// No carbon frame, because:
	// - a motor weighs
	// - carbon is light
	// - you chose a motor
	// 15 kilos is out by 2 rules
}

func ExampleSolver() {
	m := model.New()
	x, y := m.NewVar("x", model.Range(0, 9)), m.NewVar("y", model.Range(0, 9))
	m.Add(model.Lt(x, y))
	s, err := starfold.NewSolver(m)
	if err != nil {
		log.Fatal(err)
	}
	result, _ := s.Solve(context.Background(), model.Ge(x, model.Const(5)), model.Ne(x, model.Const(0)), model.Le(y, model.Const(5)))
	fmt.Println(result.Status, result.Core)
	// Output: UNSAT [0 2]
}
