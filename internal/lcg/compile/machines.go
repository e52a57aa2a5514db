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
	var apart rivalry
	gaps := map[[2]int]int64{}
	for _, constraint := range batch {
		call, _ := constraint.(model.Call)
		if call.Op != model.OpOr || len(call.Args) != 2 {
			continue
		}
		x, y, a := asPrecedence(call.Args[0])
		if a <= 0 {
			continue
		}
		if first, second, b := asPrecedence(call.Args[1]); b > 0 && first == y && second == x {
			gaps[[2]int{x, y}], gaps[[2]int{y, x}] = a, b
			apart.add(x, y)
		}
	}
	for _, machine := range apart.cliques(int(c.thresholds.OrderedTasks)) {
		var list []propagator.Task
		for _, x := range machine {
			length := int64(lcg.Limit)
			for _, y := range machine {
				if y != x {
					length = min(length, gaps[[2]int{x, y}])
				}
			}
			list = append(list, propagator.Task{Start: c.variables[x], Length: lcg.Constant(length), Height: lcg.Constant(1)})
		}
		c.edgeFinding(list)
	}
}

// asPrecedence reads x + gap ≤ y. The gap is 0 for anything else.
func asPrecedence(e model.Expr) (x, y int, gap int64) {
	call := asCall(e)
	if call.Op != model.OpLe {
		return 0, 0, 0
	}
	sum, _ := simplify.AsComparison(call)
	if len(sum.Terms) != 2 {
		return 0, 0, 0
	}
	before, after := sum.Terms[0], sum.Terms[1]
	if before.Coefficient < 0 {
		before, after = after, before
	}
	first, isVar := before.Atom.(model.Var)
	second, isOtherVar := after.Atom.(model.Var)
	if !isVar || !isOtherVar || before.Coefficient != 1 || after.Coefficient != -1 {
		return 0, 0, 0
	}
	return first.Index(), second.Index(), sum.Constant
}
