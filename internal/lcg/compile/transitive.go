package compile

import (
	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/model"
)

// An ordering has the literals that say that one variable is less than another, or equal to it.
// A model that counts or ranks by those is refuted far sooner in their terms than by values.
type ordering struct {
	less, equal map[[2]view]lit
	// later has for each variable those after it that it is compared with. Firsts has its keys.
	later  map[view][]view
	firsts []view
}

// noteOrder is told that l is true just when the sum of the views compares to 0 by op.
func (c *encoder) noteOrder(l lit, op model.Op, views []view) {
	if len(views) > len(form{}) {
		return
	}
	terms, constant := c.collect(views)
	// On tiny domains, the literals of the values say as much in as few clauses.
	if len(terms) != 2 || min(c.e.Size(terms[0]), c.e.Size(terms[1])) <= c.thresholds.TinyDomain {
		return
	}
	x, y := terms[0], terms[1].Neg()
	if _, coefficient, _ := x.Split(); coefficient < 0 {
		x, y = terms[1], terms[0].Neg()
	}
	switch o := &c.ordering; {
	case op == model.OpLe && constant == 1:
		o.link(x, y)
		o.less[[2]view{x, y}] = l
	case constant != 0:
	case op == model.OpLe:
		o.link(x, y)
		o.less[[2]view{y, x}] = l.Not()
	default:
		if o.link(x, y); op == model.OpNe {
			l = l.Not()
		}
		o.equal[[2]view{x, y}], o.equal[[2]view{y, x}] = l, l
	}
}

func (o *ordering) link(x, y view) {
	if o.later == nil {
		*o = ordering{less: map[[2]view]lit{}, equal: map[[2]view]lit{}, later: map[view][]view{}}
	}
	if o.areCompared(x, y) {
		return
	}
	if lcg.CompareBases(x, y) > 0 {
		x, y = y, x
	}
	if o.later[x] = append(o.later[x], y); len(o.later[x]) == 1 {
		o.firsts = append(o.firsts, x)
	}
}

func (o *ordering) areCompared(x, y view) bool {
	_, hasEqual := o.equal[[2]view{x, y}]
	return hasEqual || o.atMost(x, y) != lcg.False
}

// isLess and atMost return a literal that implies their relation, which is false if there is no other.
func (o *ordering) isLess(x, y view) lit {
	if l, exists := o.less[[2]view{x, y}]; exists {
		return l
	}
	return lcg.False
}

func (o *ordering) atMost(x, y view) lit {
	if l, exists := o.less[[2]view{y, x}]; exists {
		return l.Not()
	}
	return o.isLess(x, y)
}

// triangles returns none if there are too many to be worth their clauses.
func (o *ordering) triangles() (all [][3]view) {
	const mostTriangles, mostPaths = 1 << 15, 1 << 18
	paths := 0
	for _, x := range o.firsts {
		for _, y := range o.later[x] {
			if paths += len(o.later[y]); paths > mostPaths || len(all) > mostTriangles {
				return nil
			}
			for _, z := range o.later[y] {
				if o.areCompared(x, z) {
					all = append(all, [3]view{x, y, z})
				}
			}
		}
	}
	return all
}

// postTransitivity adds that, among any three variables, order has no cycle and equality carries over.
func (c *encoder) postTransitivity() {
	o := c.ordering
	c.ordering = ordering{}
	for _, t := range o.triangles() {
		for i, x := range t {
			y, z := t[(i+1)%3], t[(i+2)%3]
			c.e.AddClause(o.isLess(x, y).Not(), o.atMost(y, z).Not(), o.atMost(z, x).Not())
			c.e.AddClause(o.isLess(y, x).Not(), o.atMost(x, z).Not(), o.atMost(z, y).Not())
			xy, hasXY := o.equal[[2]view{x, y}]
			yz, hasYZ := o.equal[[2]view{y, z}]
			if xz, hasXZ := o.equal[[2]view{x, z}]; hasXY && hasYZ && hasXZ {
				c.e.AddClause(xy.Not(), yz.Not(), xz)
			}
		}
	}
}
