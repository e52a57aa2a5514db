package compile

import (
	"slices"
)

// An implier collects constraints that say more together than alone.
type implier struct {
	*encoder
	selections []selection    // on small domains
	groups     int            // of terms that all differ
	distinctIn map[view][]int // the groups of each
	// Of this batch: the groups, and the elements by the base of their index.
	newGroups [][]view
	readings  map[view][]reading
}

func (c *implier) noteDistinct(terms []view) {
	c.groups, c.newGroups = c.groups+1, append(c.newGroups, terms)
	for _, term := range terms {
		c.distinctIn[term] = append(c.distinctIn[term], c.groups)
	}
}

// areDistinct reports whether one group has all of the terms.
func (c *implier) areDistinct(terms ...view) bool {
	rarest := slices.MinFunc(terms, func(a, b view) int { return len(c.distinctIn[a]) - len(c.distinctIn[b]) })
	return slices.ContainsFunc(c.distinctIn[rarest], func(group int) bool {
		return !slices.ContainsFunc(terms, func(v view) bool {
			_, isMember := slices.BinarySearch(c.distinctIn[v], group)
			return !isMember
		})
	})
}

// postImplied adds what an element implies about a list whose terms all differ: the one
// that equals the result is the one that is chosen.
func (c *implier) postImplied() {
	selections := c.selections
	c.selections = nil
	for _, s := range selections {
		distinct := map[view]bool{}
		for _, choice := range s.choices {
			distinct[choice] = true
		}
		if len(distinct) < len(s.choices) || !c.areDistinct(s.choices...) {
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
