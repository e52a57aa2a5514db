package compile

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// postClusters makes one table of the disjunctions that are on the same three small
// variables. They are often the cases of one definition, which none of them shows alone. It
// returns the constraints that are left.
func (c *compiler) postClusters() (rest []model.Constraint) {
	var triples [][3]int32
	clusters := map[[3]int32][]model.Constraint{}
	for _, constraint := range c.Model.Constraints() {
		triple, ok := asCase(constraint)
		if !ok {
			rest = append(rest, constraint)
			continue
		}
		if clusters[triple] == nil {
			triples = append(triples, triple)
		}
		clusters[triple] = append(clusters[triple], constraint)
	}
	for _, triple := range triples {
		cases := clusters[triple]
		if len(cases) < 2 || !slices.ContainsFunc(cases, comparesVariables) || !c.canList(triple[:], len(cases)) {
			rest = append(rest, cases...)
			continue
		}
		tuples := model.NewTuples(3)
		c.eachAssignment(triple[:], func() {
			if !slices.ContainsFunc(cases, func(one model.Constraint) bool { return !one.Holds(c.values) }) {
				tuples.Append(c.values[triple[0]], c.values[triple[1]], c.values[triple[2]])
			}
		})
		c.supports([]view{c.variables[triple[0]], c.variables[triple[1]], c.variables[triple[2]]}, tuples)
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
