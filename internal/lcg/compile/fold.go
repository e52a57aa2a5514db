package compile

import (
	"math"
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// foldPairs makes one term of all those in a sum that are functions of the same two small
// variables. A table ties it to them, and gives far tighter bounds than its parts would.
func (c *compiler) foldPairs(terms []simplify.Term) (folded []view, rest []simplify.Term) {
	const leastTerms = 3
	folded = make([]view, 0, len(terms)+1)
	if len(terms) < leastTerms || (simplify.Linear{Terms: terms}).IsPlain(math.MaxInt64) {
		return folded, terms
	}
	var pairs [][2]int32
	var groups map[[2]int32][]simplify.Term
	for _, t := range terms {
		if _, isVar := t.Atom.(model.Var); isVar {
			rest = append(rest, t)
			continue
		}
		x, y, isBinary := twoVariables(model.Neg(t.Atom).Scope())
		pair := [2]int32{x, y}
		switch {
		case !isBinary:
			rest = append(rest, t)
			continue
		case groups == nil:
			groups = map[[2]int32][]simplify.Term{}
		}
		if groups[pair] == nil {
			pairs = append(pairs, pair)
		}
		groups[pair] = append(groups[pair], t)
	}
	for _, pair := range pairs {
		group := groups[pair]
		call := asCall(group[0].Atom)
		if (len(group) > 1 || call.Op.IsBoolean() && !propagatesWell(call)) && c.lister.canList(pair[:], len(group)) {
			e := simplify.Linear{Terms: group}.Expr()
			folded = append(folded, c.shared(model.Neg(e), func() view { return c.pairTable(pair, e) }))
		} else {
			rest = append(rest, group...)
		}
	}
	return folded, rest
}

func (c *compiler) pairTable(pair [2]int32, e model.Expr) view {
	c.bounds(e) // Evaluation would not notice an overflow.
	tuples, images := model.NewTuples(3), []int64(nil)
	c.lister.eachAssignment(pair[:], func() {
		image, _ := e.Eval(c.lister.values)
		tuples.Append(c.lister.values[pair[0]], c.lister.values[pair[1]], image)
		images = append(images, image)
	})
	slices.Sort(images)
	result := c.newInt(model.Values(slices.Compact(images)...))
	c.defining(result, func() { c.tables.supports([]view{c.variables[pair[0]], c.variables[pair[1]], result}, tuples) })
	return result
}
