package compile

import (
	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// postMachines reads the disjunctions "x + a ≤ y or y + b ≤ x". Variables that have one for each pair start
// the tasks of a machine, whether or not the model says so. They get edge finding, which no pair can do alone.
func (c *compiler) postMachines(batch []model.Constraint) {
	apart := rivalry{gaps: map[[2]int]int64{}}
	for _, constraint := range batch {
		call, _ := constraint.(model.Call)
		if call.Op != model.OpOr || len(call.Args) != 2 {
			continue
		}
		one, isPrecedence := simplify.AsPrecedence(call.Args[0])
		if !isPrecedence || one.Gap <= 0 {
			continue
		}
		other, isPrecedence := simplify.AsPrecedence(call.Args[1])
		if isPrecedence && other.Gap > 0 && other.Before == one.After && other.After == one.Before {
			apart.add(one.Before.Index(), one.After.Index(), one.Gap, other.Gap)
		}
	}
	for _, machine := range apart.cliques(int(c.thresholds.OrderedTasks)) {
		var list []propagator.Task
		for _, x := range machine {
			length := int64(lcg.Limit)
			for _, y := range machine {
				if y != x {
					length = min(length, apart.gaps[[2]int{x, y}])
				}
			}
			list = append(list, propagator.Task{Start: c.variables[x], Length: lcg.Constant(length), Height: lcg.Constant(1)})
		}
		c.edgeFinding(list)
	}
}
