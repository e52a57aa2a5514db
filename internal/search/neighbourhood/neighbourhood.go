package neighbourhood

import (
	"math/rand/v2"
	"slices"

	"github.com/starfold/starfold/model"
)

// A Neighbourhood is the solutions that agree with one in some variables and orders.
type Neighbourhood struct {
	Kept, Freed []int
	Orders      []Order
}

// An Order says that one variable is at least a gap above another.
type Order struct {
	Before, After int
	Gap           int64
}

// A Request is for a neighbourhood of a solution.
type Request struct {
	*rand.Rand
	Base model.Assignment
	// Size is the share to free, from 0 to 1.
	Size float64
	// Relaxed is nil, or has a value of each variable in the linear relaxation, or NaN.
	Relaxed []float64
}

// A Kind draws neighbourhoods in one way.
type Kind struct {
	Name string
	// Movers names the variables that it chooses among. Kinds with the same suit like sizes.
	Movers string
	// NeedsRelaxation holds if it reads [Request.Relaxed].
	NeedsRelaxation bool
	Draw            func(Request) Neighbourhood
}

// A way returns about count of the movers, perhaps with repeats.
type way func(r Request, movers []int, count int) []int

// Kinds returns those that suit a model in normal form. Deciding lists variables that determine
// the others, and may grow between draws.
func Kinds(m *model.Model, deciding *[]int) (kinds []Kind) {
	g := newGraph(m)
	for _, set := range append(moverSets(m, deciding), g.granted()...) {
		add := func(name string, w way) {
			kinds = append(kinds, Kind{Name: set.name + " " + name, Movers: set.name, NeedsRelaxation: name == "relaxation", Draw: func(r Request) Neighbourhood {
				return freeing(r, set.of(r.Base), w)
			}})
		}
		add("walk", g.walk)
		add("random", atRandom)
		add("runs", runs)
		add("constraints", g.constraints)
		add("relaxation", offRelaxation)
		if len(g.costs) > 1 {
			add("costs", g.costliest)
		}
		if set.haveValues {
			add("values", sameValues)
			add("window", window)
		}
	}
	return slices.Concat(newSchedule(m).kinds(g), routeKinds(m), Requested(m), kinds)
}

// Requested returns the kinds that the model's hints ask for. They keep to their own size.
func Requested(m *model.Model) (kinds []Kind) {
	for _, h := range m.Hints() {
		if h.KeepPercent == 0 {
			continue
		}
		movers := openIn(m, h.Terms...)
		byChance := func(r Request, movers []int, _ int) []int {
			return slices.DeleteFunc(slices.Clone(movers), func(int) bool { return r.IntN(100) < h.KeepPercent })
		}
		kinds = append(kinds, Kind{Name: "requested", Draw: func(r Request) Neighbourhood { return freeing(r, movers, byChance) }})
	}
	return kinds
}

// freeing keeps the movers that a way does not choose.
func freeing(r Request, movers []int, choose way) (n Neighbourhood) {
	if len(movers) == 0 {
		return n
	}
	isFreed := make([]bool, len(r.Base))
	for _, x := range choose(r, movers, min(1+int(r.Size*float64(len(movers))), len(movers))) {
		isFreed[x] = true
	}
	for _, x := range movers {
		if isFreed[x] {
			n.Freed = append(n.Freed, x)
		} else {
			n.Kept = append(n.Kept, x)
		}
	}
	return n
}
