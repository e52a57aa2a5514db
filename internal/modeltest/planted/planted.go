// Package planted draws models of middle size, each built around a known solution. They are
// too large for brute force, and wide enough for the code that only runs after many steps.
//
// Each constraint is drawn at random and then shifted until the solution only just satisfies
// it, so that a faulty step easily excludes the solution.
package planted

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

// An Instance is a model with one of its solutions.
type Instance struct {
	Model    *model.Model
	Solution model.Assignment
	// Plain is Model with each predicate as the expression that it computes, for other solvers.
	Plain *model.Model
}

const fewestVariables, mostVariables = 10, 200

// A theme is a mix of constraints. Models of one kind reach deeper into its code than
// an even mix does.
type theme struct {
	// A model takes one of the lists of widths, and draws the sizes of its domains from it.
	widths [][]int64
	kinds  []kind
	// tightness scales the number of constraints to where search has the most conflicts.
	tightness float64
	smallest  int // the fewest variables with which it has any
	optimises bool
}

// A kind adds one constraint, or none.
type kind = func(*builder)

var (
	narrow = [][]int64{{2, 4, 6}, {3, 8, 12}, {2, 10, 30}}
	wide   = [][]int64{{2, 70, 300}, {2, 5, 3000}, {100_000}, {2, 9, 1e6}, {1e9}, {2, 6, 50, 2000, 1e9}}
	either = slices.Concat(narrow, wide)

	sum, clause, reified, definition, test = (*builder).sum, (*builder).clause, (*builder).reified, (*builder).definition, (*builder).test

	anyListed = oneOf((*builder).table, (*builder).table, (*builder).function, (*builder).predicate)
	anyGlobal = oneOf((*builder).global, (*builder).global, (*builder).global, (*builder).compound)

	themes = []theme{
		{[][]int64{{6, 7}, {8, 12}, {6, 6, 6, 6, 70}}, append(times(8, (*builder).relation), (*builder).binary), 1.4, 35, false},
		{[][]int64{{2}, {2, 2, 3}, {2, 4, 200}}, append(times(20, clause), reified), 1.1, 70, true},
		{either, []kind{sum, clause, clause}, 0.8, fewestVariables, true},
		{either, append(times(16, clause), sum, definition, definition, test, reified), 1, fewestVariables, true},
		{wide, append(times(10, (*builder).conditionalOrder), (*builder).resource), 1, fewestVariables, true},
		{narrow, append(times(24, clause), anyGlobal), 1, 50, true},
		{narrow, append(times(20, clause), anyListed, anyListed, definition), 1.1, 50, true},
		{either, append(times(30, clause), anyGlobal, anyGlobal, anyListed, (*builder).conditionalOrder, sum, definition, test, reified), 0.9, fewestVariables, true},
	}
	flattened = theme{narrow, append(times(6, clause), definition), 1, 30, true}
	branching = theme{either, append(times(3, clause), (*builder).byCases, (*builder).byCases, (*builder).comparisons), 1, fewestVariables, true}
)

const flattenedEvery = 16

func oneOf(kinds ...kind) kind { return func(b *builder) { modeltest.Pick(b.Random, kinds...)(b) } }

func times(n int, k kind) []kind { return slices.Repeat([]kind{k}, n) }

// New returns the same instance for the same seed.
func New(seed uint64) Instance {
	r := modeltest.Random{Rand: rand.New(rand.NewPCG(seed, 1))}
	t := modeltest.Pick(r, themes...)
	if seed%flattenedEvery == flattenedEvery-1 {
		t = flattened
		t.kinds = append(slices.Clip(t.kinds), modeltest.Pick(r, (*builder).namedInPredicate, (*builder).namedSquare, (*builder).namedScales))
	}
	if seed%flattenedEvery == flattenedEvery/2 {
		t = branching
	}
	// Small models are quick, and so are drawn more often.
	size := int(float64(t.smallest) * math.Pow(mostVariables/float64(t.smallest), r.Float64()))
	b := &builder{Random: r, m: model.New(), size: size, widths: modeltest.Pick(r, t.widths...), isClustered: r.OneIn(2)}
	for len(b.vars) < max(fewestVariables, size*2/3) {
		b.newFreeVar()
	}
	b.tighten(t)
	if t.optimises && !r.OneIn(3) {
		b.objective()
	}
	if t.optimises && r.OneIn(3) {
		b.hints()
	}
	return b.instance()
}

func (b *builder) instance() Instance {
	in := Instance{b.m, b.solution, b.m.Clone()}
	in.Model.Add(b.constraints...)
	in.Plain.Add(b.plain...)
	return in
}

func (b *builder) objective() {
	var objective model.Expr
	switch b.IntN(6) {
	case 0:
		objective = b.anyVar()
	case 1:
		objective = model.Max(b.someTerms(b.Between(2, 8))...)
	case 2:
		objective = b.definedNumber(2)
	default:
		objective = b.weighted(b.someTerms(b.Between(2, 12)))
	}
	modeltest.Pick(b.Random, b.m.Minimize, b.m.Maximize)(objective)
}

func (b *builder) hints() {
	for range b.Between(1, 3) {
		h := model.Hint{
			Terms:    b.someTerms(b.Between(1, 10)),
			Variable: model.VariableOrder(b.IntN(int(model.LargestRegret) + 1)),
			Value:    model.ValueOrder(b.IntN(int(model.AllButRandom) + 1)),
		}
		if b.OneIn(4) {
			for _, term := range h.Terms {
				h.Start = append(h.Start, b.near(b.value(term)))
			}
		}
		b.m.AddHint(h)
	}
	if h := b.m.Hints()[0]; len(h.Terms)%4 == 0 {
		b.m.AddHint(model.Hint{Terms: h.Terms, KeepPercent: 70})
	}
	b.m.SetRestarts(model.Restarts{Sequence: model.Sequence(b.IntN(int(model.LubyRestarts) + 1)), Scale: 10, Base: 1.5})
}
