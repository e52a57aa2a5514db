package compile

import (
	"slices"
)

// A selection is an element constraint with small domains, kept until all others are known.
type selection struct {
	literals []lit
	choices  []view
	result   view
}

func (c *compiler) noteDistinct(terms []view) {
	c.groups++
	for _, term := range terms {
		c.distinctIn[term] = append(c.distinctIn[term], c.groups)
	}
}

// postImplied adds what an element implies about a list whose terms all differ: the one
// that equals the result is the one that is chosen.
func (c *compiler) postImplied() {
	for _, s := range c.selections {
		first := slices.MinFunc(s.choices, func(a, b view) int { return len(c.distinctIn[a]) - len(c.distinctIn[b]) })
		isCommon := func(group int) bool {
			return !slices.ContainsFunc(s.choices, func(v view) bool {
				_, isMember := slices.BinarySearch(c.distinctIn[v], group)
				return !isMember
			})
		}
		distinct := map[view]bool{}
		for _, choice := range s.choices {
			distinct[choice] = true
		}
		if len(distinct) < len(s.choices) || !slices.ContainsFunc(c.distinctIn[first], isCommon) {
			continue
		}
		d := c.domain(s.result)
		for k, choice := range s.choices {
			for i, value := range d.Values {
				c.e.AddClause(d.Literals[i].Not(), c.equal(choice, value).Not(), s.literals[k])
			}
		}
	}
}
