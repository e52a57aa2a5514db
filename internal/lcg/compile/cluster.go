package compile

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// postClusters makes one table of the disjunctions that are on the same three small
// variables. They are often the cases of one definition, which none of them shows alone. It
// returns the positions of the constraints that are left.
func (c *compiler) postClusters(batch []model.Constraint) (rest []int) {
	var triples [][3]int32
	clusters := map[[3]int32][]int{}
	for i, constraint := range batch {
		triple, ok := asCase(constraint)
		if !ok {
			rest = append(rest, i)
			continue
		}
		if clusters[triple] == nil {
			triples = append(triples, triple)
		}
		clusters[triple] = append(clusters[triple], i)
	}
	for _, triple := range triples {
		var cases []model.Constraint
		for _, i := range clusters[triple] {
			cases = append(cases, batch[i])
		}
		if len(cases) < 2 || !slices.ContainsFunc(cases, comparesVariables) || !c.lister.canList(triple[:], len(cases)) {
			rest = append(rest, clusters[triple]...)
			continue
		}
		tuples := model.NewTuples(3)
		c.lister.eachAssignment(triple[:], func() {
			if !slices.ContainsFunc(cases, func(one model.Constraint) bool { return !one.Holds(c.lister.values) }) {
				tuples.Append(c.lister.values[triple[0]], c.lister.values[triple[1]], c.lister.values[triple[2]])
			}
		})
		c.tables.supports([]view{c.variables[triple[0]], c.variables[triple[1]], c.variables[triple[2]]}, tuples)
	}
	return rest
}

func asCase(constraint model.Constraint) (triple [3]int32, ok bool) {
	const longest = 8
	call, _ := constraint.(model.Call)
	if call.Op != model.OpOr || len(call.Args) > longest {
		return triple, false
	}
	n := 0
	for _, v := range call.Scope() {
		if x := int32(v.Index()); !slices.Contains(triple[:n], x) {
			if n == len(triple) {
				return triple, false
			}
			triple[n], n = x, n+1
		}
	}
	slices.Sort(triple[:])
	return triple, n == len(triple)
}

// comparesVariables is false for a plain clause, which no table would improve on.
func comparesVariables(disjunction model.Constraint) bool {
	call, _ := disjunction.(model.Call)
	return slices.ContainsFunc(call.Args, func(e model.Expr) bool {
		_, isUnary := simplify.Root(e)
		_, compares := simplify.AsComparison(asCall(e))
		return compares && !isUnary
	})
}
