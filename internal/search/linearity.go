package search

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// isMostlyLinear reports whether a model in normal form has a sum to optimise or mostly sums to
// satisfy, and little that a relaxation would lose. That is then likely to pay from the start.
func isMostlyLinear(m *model.Model) bool {
	const mostLost = 0.1
	var sums, exact, all float64
	for _, c := range m.Constraints() {
		switch c := c.(type) {
		case model.Call:
			sum, compares := simplify.AsComparison(c)
			size := float64(max(len(sum.Terms), len(c.Args)))
			if all += size; compares && c.Op != model.OpNe && isSeparable(sum) {
				sums, all = sums+size, all+listedWeight(sum)
			} else if c.Op == model.OpOr && !slices.ContainsFunc(c.Args, isCompound) {
				exact += size
			}
		case model.Global:
			size := float64(len(c.Lists[0]))
			if all += size; slices.Contains(linearKinds, c.Kind) {
				exact += size
			}
		default:
			all += float64(len(c.Scope()))
		}
	}
	if objective, _ := m.Objective(); objective != nil {
		costs := simplify.AsLinear(objective)
		return sums+exact >= (1-mostLost)*all && isSeparable(costs) && (len(costs.Terms) > 1 || 2*sums > all)
	}
	return sums >= (1-mostLost)*all
}

// listedWeight counts the long lookups of a sum, which are tables in effect and make huge rows.
func listedWeight(sum simplify.Linear) (weight float64) {
	const keysForTerm = 256
	for _, t := range sum.Terms {
		l, _ := t.Atom.(model.Lookup)
		weight += float64(len(l.Keys) / keysForTerm)
	}
	return weight
}

var linearKinds = []model.Kind{model.KindAllDifferent, model.KindCircuit, model.KindSubcircuit, model.KindInverse, model.KindCardinality, model.KindBinPacking}

func isCompound(e model.Expr) bool {
	_, isUnary := simplify.Root(e)
	return !isUnary
}

// isSeparable holds for a sum of functions of one variable each.
func isSeparable(sum simplify.Linear) bool {
	return !slices.ContainsFunc(sum.Terms, func(t simplify.Term) bool { return isCompound(t.Atom) })
}
