package symmetry

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// mostValues is the largest class of values that get vertices.
const mostValues = 256

// A usage is what a first reading of the model learns about its variables.
type usage struct {
	classes  sets   // of the variables that are compared with each other
	isUsed   []bool // by the number of the variable
	isNumber []bool // more than equality matters of its values
}

// A class is some symbols: variables that are only tested for equality, with each other or
// with constants. Any renaming of its values is harmless, if the constants follow.
type class struct {
	values  []int64  // sorted
	first   vertex   // that of the least value; the others follow it
	members []vertex // sorted
}

func (c *class) vertexOf(value int64) (_ vertex, ok bool) {
	if c == nil {
		return 0, false
	}
	i, ok := slices.BinarySearch(c.values, value)
	return c.first + vertex(i), ok
}

// A leaf is a variable, or else a value of a class.
type leaf struct {
	variable   model.Var
	value      int64
	class      *class // nil for a variable whose values stay
	isValue    bool
	isReversed bool // greater values come first in the dictionary order
}

// classesOf returns the class of each symbol, and nil for any other variable.
func (u *usage) classesOf(m *model.Model) []*class {
	values, isNumber := make([]model.Domain, m.NumVars()), make([]bool, m.NumVars())
	for x := range values {
		root, d := u.classes.root(int32(x)), m.Domain(m.Var(x))
		// Vertices for the values of each truth value would double the graph, and seldom move.
		isLoneBit := d.Size() <= 2 && u.classes.size(root) == 1
		isNumber[root] = isNumber[root] || u.isNumber[x] || !u.isUsed[x] || isLoneBit || d.Size() > mostValues
		if !isNumber[root] && !d.Equal(values[root]) {
			values[root] = model.Union(slices.AppendSeq(slices.Collect(d.Intervals()), values[root].Intervals())...)
			isNumber[root] = values[root].Size() > mostValues
		}
	}
	classes := make([]*class, m.NumVars())
	for x := range classes {
		root := u.classes.root(int32(x))
		if !isNumber[root] && classes[root] == nil {
			classes[root] = &class{values: slices.Collect(values[root].All())}
		}
		classes[x] = classes[root]
	}
	return classes
}

// leavesOf gives the dictionary order. It starts with the hints, so that the solutions which
// search tries first are kept. Then come the symbols, so that a swap of their values becomes a
// precedence even if it swaps other variables too.
func (u *usage) leavesOf(m *model.Model) (leaves []leaf) {
	classes, isDue := u.classesOf(m), slices.Clone(u.isUsed)
	place := func(v model.Var, isReversed bool) {
		if isDue[v.Index()] {
			isDue[v.Index()] = false
			leaves = append(leaves, leaf{variable: v, class: classes[v.Index()], isReversed: isReversed})
		}
	}
	for _, h := range m.Hints() {
		startsHigh := h.Value == model.MaxValue || h.Value == model.UpperHalf || h.Value == model.AllButMin
		for _, term := range h.Terms {
			if v, isUnary := simplify.Root(term); isUnary {
				_, scale, _ := simplify.AsLinear(term).Affine()
				place(v, startsHigh != (scale < 0))
			}
		}
	}
	for x, c := range classes {
		if c != nil {
			place(m.Var(x), false)
		}
	}
	leaves = withValues(leaves)
	for x := range classes {
		place(m.Var(x), false)
	}
	return leaves
}

// withValues appends the values of the symbols, and completes their classes.
func withValues(leaves []leaf) []leaf {
	for v := range leaves {
		c := leaves[v].class
		if c == nil {
			continue
		}
		if c.members == nil {
			c.first = vertex(len(leaves))
			for _, value := range c.values {
				leaves = append(leaves, leaf{value: value, class: c, isValue: true})
			}
		}
		c.members = append(c.members, vertex(v))
	}
	return leaves
}
