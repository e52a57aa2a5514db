package neighbourhood

import (
	"math/bits"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// A graph joins each open variable to its constraints.
type graph struct {
	scopes [][]int // by constraint
	uses   [][]int // by variable
	costs  []cost
}

// A cost is a term of the objective, signed so that less is better.
type cost struct {
	term    model.Expr
	sign    int64
	least   int64
	scope   []int
	isPlain bool // a multiple of a variable
}

func newGraph(m *model.Model) *graph {
	g := &graph{uses: make([][]int, m.NumVars())}
	for _, c := range m.Constraints() {
		scope := open(m, c.Scope())
		for _, x := range scope {
			g.uses[x] = append(g.uses[x], len(g.scopes))
		}
		g.scopes = append(g.scopes, scope)
	}
	objective, maximize := m.Objective()
	for _, t := range simplify.AsLinear(objective).Terms {
		c := cost{term: model.Mul(model.Const(t.Coefficient), t.Atom), sign: 1, scope: openIn(m, t.Atom), isPlain: simplify.IsVar(t.Atom)}
		bounds, err := m.Bounds(c.term)
		if c.least = bounds.Min; maximize {
			c.sign, c.least = -1, -bounds.Max
		}
		if err == nil && len(c.scope) > 0 {
			g.costs = append(g.costs, c)
		}
	}
	return g
}

// walk frees what is near one or two variables.
func (g *graph) walk(r Request, movers []int, count int) []int {
	return g.spread(r, movers, count, 1+r.IntN(2), func() []int { return []int{movers[r.IntN(len(movers))]} })
}

// constraints frees what is under a few constraints.
func (g *graph) constraints(r Request, movers []int, count int) []int {
	return g.spread(r, movers, count, 2+r.IntN(6), func() []int {
		x := movers[r.IntN(len(movers))]
		if len(g.uses[x]) == 0 {
			return []int{x}
		}
		return g.scopes[g.uses[x][r.IntN(len(g.uses[x]))]]
	})
}

// costliest frees what is near terms of the objective that are far from their best.
func (g *graph) costliest(r Request, movers []int, count int) []int {
	const contenders = 8
	return g.spread(r, movers, count, 1+r.IntN(4), func() (scope []int) {
		worst := -1.0
		for range contenders {
			c := g.costs[r.IntN(len(g.costs))]
			value, _ := c.term.Eval(r.Base)
			if excess := (float64(c.sign*value) - float64(c.least)) * r.Float64(); excess > worst {
				worst, scope = excess, c.scope
			}
		}
		return scope
	})
}

// spread frees an equal part around each of some seeds, and takes further ones if those run dry.
func (g *graph) spread(r Request, movers []int, count, seeds int, seed func() []int) []int {
	f := &flood{graph: g, r: r, isMover: make([]bool, len(g.uses)), isReached: make([]bool, len(g.uses)), isCrossed: make([]bool, len(g.scopes))}
	for _, x := range movers {
		f.isMover[x] = true
	}
	for i := 1; len(f.freed) < count && i <= seeds+count; i++ {
		f.from(seed(), min(count, (i*count+seeds-1)/seeds))
	}
	return f.freed
}

// A flood reaches variables in the order of their distance. A constraint is as long as the
// logarithm of its size, since a large one says little about any two of its variables.
type flood struct {
	*graph
	r                             Request
	isMover, isReached, isCrossed []bool
	freed                         []int
	waiting                       [][][]int // scopes, by distance
}

func (f *flood) from(seed []int, count int) {
	f.waiting = append(f.waiting[:0], [][]int{seed})
	for distance := 0; distance != len(f.waiting); distance++ { // The list grows meanwhile.
		scopes := f.waiting[distance]
		f.r.Shuffle(len(scopes), func(i, j int) { scopes[i], scopes[j] = scopes[j], scopes[i] })
		for _, scope := range scopes {
			first := f.r.IntN(max(len(scope), 1))
			for i := range scope {
				if len(f.freed) >= count {
					return
				}
				f.reach(scope[(first+i)%len(scope)], distance)
			}
		}
	}
}

func (f *flood) reach(x, distance int) {
	const noise = 4
	if f.isReached[x] {
		return
	}
	if f.isReached[x] = true; f.isMover[x] {
		f.freed = append(f.freed, x)
	}
	// The same goes for a variable that is in very many constraints.
	distance += bits.Len(uint(len(f.uses[x]))) / 2
	for _, c := range f.uses[x] {
		if !f.isCrossed[c] {
			f.isCrossed[c] = true
			at := distance + bits.Len(uint(len(f.scopes[c]))) + f.r.IntN(noise)
			for len(f.waiting) <= at {
				f.waiting = append(f.waiting, nil)
			}
			f.waiting[at] = append(f.waiting[at], f.scopes[c])
		}
	}
}
