package compile

import "github.com/starfold/starfold/model"

// A lister evaluates expressions on all values of a few variables.
type lister struct {
	*scope
	evaluations int64
	values      model.Assignment
}

// canList reports whether some expressions can be evaluated on all values of a few variables.
func (c *lister) canList(few []int32, expressions int) bool {
	const mostEvaluations = 1 << 24
	combinations := int64(1)
	for _, x := range few {
		if !c.canEncode(c.variables[x]) {
			return false
		}
		combinations *= c.e.Size(c.variables[x])
	}
	if combinations <= c.thresholds.ListedPairs {
		c.evaluations += int64(expressions) * combinations
	}
	return combinations <= c.thresholds.ListedPairs && c.evaluations <= mostEvaluations
}

// eachAssignment puts the values of the variables into c.values, in every way.
func (c *lister) eachAssignment(few []int32, visit func()) {
	c.values = append(c.values, make([]int64, len(c.variables)-len(c.values))...)
	if c.spend(1); len(few) == 0 {
		visit()
		return
	}
	for c.values[few[0]] = range c.model.Domain(c.model.Var(int(few[0]))).All() {
		if c.e.Contains(c.variables[few[0]], c.values[few[0]]) {
			c.eachAssignment(few[1:], visit)
		}
	}
}
