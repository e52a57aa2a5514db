package compile

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// foldPairs makes one term of all those in a sum that are functions of the same two small
// variables. A table ties it to them, and gives far tighter bounds than its parts would.
func (c *compiler) foldPairs(terms []simplify.Term) (folded []view, rest []simplify.Term) {
	const leastTerms = 3
	folded = make([]view, 0, len(terms)+1)
	if len(terms) < leastTerms {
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
		if (len(group) > 1 || call.Op.IsBoolean() && !propagatesWell(call)) && c.canList(pair[:], len(group)) {
			e := simplify.Linear{Terms: group}.Expr()
			folded = append(folded, c.shared(model.Neg(e), func() view { return c.pairTable(pair, e) }))
		} else {
			rest = append(rest, group...)
		}
	}
	return folded, rest
}

// canList reports whether some expressions can be evaluated on all values of a few variables.
func (c *compiler) canList(scope []int32, expressions int) bool {
	const mostEvaluations = 1 << 24
	combinations := int64(1)
	for _, x := range scope {
		if !c.canEncode(c.variables[x]) {
			return false
		}
		combinations *= c.e.Size(c.variables[x])
	}
	if combinations <= c.Thresholds.ListedPairs {
		c.evaluations += int64(expressions) * combinations
	}
	return combinations <= c.Thresholds.ListedPairs && c.evaluations <= mostEvaluations
}

// eachAssignment puts the values of the variables into c.values, in every way.
func (c *compiler) eachAssignment(scope []int32, visit func()) {
	c.values = append(c.values, make([]int64, len(c.variables)-len(c.values))...)
	if c.spend(1); len(scope) == 0 {
		visit()
		return
	}
	for c.values[scope[0]] = range c.Model.Domain(c.Model.Var(int(scope[0]))).All() {
		if c.e.Contains(c.variables[scope[0]], c.values[scope[0]]) {
			c.eachAssignment(scope[1:], visit)
		}
	}
}

func (c *compiler) pairTable(pair [2]int32, e model.Expr) view {
	c.Bounds(e) // Evaluation would not notice an overflow.
	tuples, images := model.NewTuples(3), []int64(nil)
	c.eachAssignment(pair[:], func() {
		image, _ := e.Eval(c.values)
		tuples.Append(c.values[pair[0]], c.values[pair[1]], image)
		images = append(images, image)
	})
	slices.Sort(images)
	result := c.newInt(model.Values(slices.Compact(images)...))
	c.supports([]view{c.variables[pair[0]], c.variables[pair[1]], result}, tuples)
	return result
}
