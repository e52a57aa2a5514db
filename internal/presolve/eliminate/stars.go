package eliminate

import (
	"iter"
	"slices"

	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/internal/presolve/basis"
	"github.com/starfold/starfold/model"
)

// Stars is a problem in canonical functional form: a smaller problem on the
// free variables, and each other variable as a function of one of those.
type Stars struct {
	// Free is the problem on the free variables, which are numbered afresh.
	Free *pairwise.Problem
	// Leaves and Constants count the variables that are not in Free.
	Leaves, Constants int
	// Refutation is what [Track] found Free.Refuted to rest on.
	Refutation *basis.Set

	original  *pairwise.Problem
	centres   []int32 // the original number of each free variable
	constants []constant
	leaves    []step // each parent is a free variable or a constant
	bases     map[int]*basis.Set
}

type constant struct {
	variable int32
	value    int64
}

// Extend fills in a solution of the original problem from one of Free. This is
// one to one, and takes constant time for each variable (Proposition 1).
func (s *Stars) Extend(free model.Assignment) model.Assignment {
	full := make(model.Assignment, len(s.original.Domains))
	for x, value := range free {
		full[s.centres[x]] = value
	}
	for _, c := range s.constants {
		full[c.variable] = c.value
	}
	for _, leaf := range s.leaves {
		full[leaf.variable] = s.image(leaf, full[leaf.parent])
	}
	return full
}

// Narrowed ranges over the centres and constants that lost values, with those that are left.
func (s *Stars) Narrowed() iter.Seq2[int, model.Domain] {
	return func(yield func(int, model.Domain) bool) {
		for free, x := range s.centres {
			if d := s.Free.Domains[free]; d != s.original.Domains[x] && !yield(int(x), d.Set) {
				return
			}
		}
		for _, c := range s.constants {
			if !yield(int(c.variable), model.Values(c.value)) {
				return
			}
		}
	}
}

// Leaf returns the i-th eliminated variable, as a function of its centre.
func (s *Stars) Leaf(i int) (variable, centre int, image func(int64) int64) {
	leaf := s.leaves[i]
	return int(leaf.variable), int(leaf.parent), func(value int64) int64 { return s.image(leaf, value) }
}

// Basis returns what [Track] found the domain or the function of a variable to rest on.
func (s *Stars) Basis(variable int) *basis.Set { return s.bases[variable] }

// image returns the value of a leaf for a value of its centre.
func (s *Stars) image(leaf step, centre int64) int64 {
	domains := s.original.Domains
	return domains[leaf.variable].Value(uint64(leaf.function[domains[leaf.parent].Number(centre)]))
}

func (g *graph) stars() *Stars {
	s := &Stars{Free: &pairwise.Problem{Refuted: g.refuted}, Leaves: len(g.steps), Refutation: g.refutation, original: g.problem, bases: map[int]*basis.Set{}}
	if g.stopped() {
		return s
	}
	s.leaves = g.flatten()
	renumbered := make([]int32, len(g.nodes))
	for x, n := range g.nodes {
		if n.basis != nil {
			s.bases[x] = n.basis
		}
		if n.eliminated {
			continue
		}
		d := g.problem.Domains[x]
		if n.live != nil {
			d = d.Subset(n.live)
		}
		if d.Size() == 1 {
			s.constants = append(s.constants, constant{int32(x), d.Value(0)})
			continue
		}
		renumbered[x] = int32(len(s.centres))
		s.centres = append(s.centres, int32(x))
		s.Free.Domains = append(s.Free.Domains, d)
	}
	s.Constants = len(s.constants)
	s.Free.Constraints = g.remainingConstraints(renumbered, s.Free.Domains)
	return s
}

// flatten ties each eliminated variable straight to the centre of its star.
// Doing this once, and not whenever a centre is itself eliminated, keeps
// repeated passes linear.
func (g *graph) flatten() []step {
	stepOf := make([]int32, len(g.nodes))
	for position, s := range slices.Backward(g.steps) {
		stepOf[s.variable] = int32(position)
		if g.nodes[s.parent].eliminated {
			above := g.steps[stepOf[s.parent]]
			g.nodes[s.variable].basis = g.nodes[s.variable].basis.With(g.nodes[s.parent].basis)
			g.steps[position] = step{s.variable, above.parent, above.function.Chain(s.function)}
		}
	}
	return g.steps
}

// remainingConstraints cuts the matrices down to the live values. Constraints
// that shared a matrix still do if their variables kept the same values.
func (g *graph) remainingConstraints(renumbered []int32, domains []*pairwise.Domain) []pairwise.Constraint {
	type cut struct {
		matrix        *relation.Matrix
		rows, columns string
	}
	liveKeys := make([]string, len(domains))
	liveKey := func(x int32) string {
		if liveKeys[renumbered[x]] == "" {
			liveKeys[renumbered[x]] = g.nodes[x].live.Key()
		}
		return liveKeys[renumbered[x]]
	}
	cuts := map[cut]*relation.Matrix{}
	var constraints []pairwise.Constraint
	for id := range g.edges {
		e := &g.edges[id]
		if e.removed() || g.stopped() {
			continue
		}
		c := pairwise.Constraint{X: renumbered[e.X], Y: renumbered[e.Y], Parts: e.Parts, Allowed: e.Allowed}
		if e.Allowed.Rows() > domains[c.X].Len() || e.Allowed.Columns() > domains[c.Y].Len() {
			key := cut{e.Allowed, liveKey(e.X), liveKey(e.Y)}
			if cuts[key] == nil {
				cuts[key] = e.Allowed.Restrict(g.nodes[e.X].live, g.nodes[e.Y].live)
			}
			c.Allowed = cuts[key]
		}
		constraints = append(constraints, c)
	}
	return constraints
}
