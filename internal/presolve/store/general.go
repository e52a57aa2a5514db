package store

import (
	"math"
	"slices"

	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/model"
)

// examine works on a constraint that is not a matrix.
func (s *Store) examine(id int32) {
	const mostPairs, mostValues, mostCombinations = 1 << 16, 1 << 14, 1 << 9
	c := s.edges[id].constraint
	if call, isCall := c.(model.Call); isCall && s.examineLinear(id, call) {
		return
	}
	scope := c.Scope()
	open, combinations := s.openRoots(scope)
	switch {
	case len(open) == 2 && combinations <= mostPairs && s.isSmall(open[0]) && s.isSmall(open[1]):
		rows, columns := s.nodes[open[0]].declared, s.nodes[open[1]].declared
		allowed := relation.New(rows.Len(), columns.Len())
		s.enumerate(c, scope, open, func() { allowed.Add(rows.Number(s.values[open[0]]), columns.Number(s.values[open[1]])) })
		s.retire(id)
		s.relate(open[0], open[1], allowed)
	case combinations <= mostCombinations, len(open) == 1 && combinations <= mostValues:
		supported, isSatisfiable := make([][]int64, len(open)), false
		s.enumerate(c, scope, open, func() {
			for i, root := range open {
				supported[i] = append(supported[i], s.values[root])
			}
			isSatisfiable = true
		})
		s.failed = s.failed || !isSatisfiable
		if len(open) < 2 {
			s.retire(id)
		}
		for i, root := range open {
			s.narrow(root, model.Values(supported[i]...))
		}
	default:
		if t, isTable := c.(model.Table); isTable && !t.Forbidden {
			s.filterColumns(t)
		} else if g, isGlobal := c.(model.Global); isGlobal && g.Kind == model.KindAllDifferent && len(g.Lists[1]) == 0 {
			s.filterDifferent(g.Lists[0])
		}
	}
}

// openRoots lists those with several values, but stops once they have many combinations.
func (s *Store) openRoots(scope []model.Var) (open []int32, combinations float64) {
	combinations = 1
	for _, v := range scope {
		root := s.root(int32(v.Index()))
		if size := s.nodes[root].live.Size(); size > 1 && combinations < 1<<20 && !slices.Contains(open, root) {
			open, combinations = append(open, root), combinations*float64(size)
		}
	}
	return open, combinations
}

// enumerate calls allowed for each assignment of the open roots under which c holds.
func (s *Store) enumerate(c model.Constraint, scope []model.Var, open []int32, allowed func()) {
	for _, v := range scope {
		root := s.nodes[v.Index()].parent
		s.values[root] = s.nodes[root].live.Min()
	}
	var assign func(open []int32)
	assign = func(open []int32) {
		if len(open) > 0 {
			for s.values[open[0]] = range s.nodes[open[0]].live.All() {
				assign(open[1:])
			}
			return
		}
		for _, v := range scope {
			s.values[v.Index()] = s.valueAt(int32(v.Index()), s.values[s.nodes[v.Index()].parent])
		}
		if s.ctx.Err() == nil && c.Holds(s.values) {
			allowed()
		}
	}
	assign(open)
}

// termValues returns the values of a variable or constant, and all integers otherwise.
func (s *Store) termValues(term model.Expr) model.Domain {
	switch term := term.(type) {
	case model.Var:
		return s.Values(int32(term.Index()))
	case model.Const:
		return model.Values(int64(term))
	}
	return everything
}

var everything = model.Range(-math.MaxInt64, math.MaxInt64)

func (s *Store) filterColumns(t model.Table) {
	domains, supported := make([]model.Domain, len(t.Terms)), make([][]model.Interval, len(t.Terms))
	for i, term := range t.Terms {
		domains[i] = s.termValues(term)
	}
	var cells []int64
	for row := 0; row < t.Tuples.Len() && s.ctx.Err() == nil; row++ {
		cells = t.Tuples.Rows(cells, row, row+1)
		if slices.EqualFunc(cells, domains, func(cell int64, d model.Domain) bool { return cell == model.Any || d.Contains(cell) }) {
			for i, cell := range cells {
				supported[i] = append(supported[i], model.Interval{Min: cell, Max: cell})
				if cell == model.Any {
					supported[i][len(supported[i])-1].Max = math.MaxInt64
				}
			}
		}
	}
	for i, term := range t.Terms {
		if v, isVar := term.(model.Var); isVar {
			s.restrict(int32(v.Index()), everything.Intersect(model.Union(supported[i]...)))
		}
	}
}

func (s *Store) filterDifferent(terms []model.Expr) {
	var taken []int64
	var open []int32
	members := map[int32][]int32{}
	for _, term := range terms {
		v, isVar := term.(model.Var)
		if values := s.termValues(term); values.Size() == 1 {
			taken = append(taken, values.Min())
		} else if x := int32(v.Index()); isVar {
			open, members[s.root(x)] = append(open, x), append(members[s.root(x)], x)
		}
	}
	used := model.Values(taken...)
	s.failed = s.failed || used.Size() < uint64(len(taken))
	for _, x := range open {
		s.restrict(x, everything.Without(used))
		if root := s.root(x); len(members[root]) > 1 && members[root][0] == x && s.isSmall(root) {
			s.separate(root, members[root])
		}
	}
}

// separate keeps the values of a root at which some members of its star all differ.
func (s *Store) separate(root int32, members []int32) {
	images := make([]int64, len(members))
	s.narrow(root, model.Values(slices.DeleteFunc(slices.Collect(s.nodes[root].live.All()), func(value int64) bool {
		for i, x := range members {
			images[i] = s.valueAt(x, value)
		}
		return model.Values(images...).Size() < uint64(len(images))
	})...))
}
