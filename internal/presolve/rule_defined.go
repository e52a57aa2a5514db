package presolve

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// defined removes variables that an equation defines from several others
// (Definition 8), where no constraint grows by it.
type defined struct {
	*problem
	// sums has the coefficients of the entries that one pass has read, or nil for those that are no plain sums.
	sums map[int]map[model.Expr]int64
}

func (r defined) apply() {
	lists, pinned := r.occurrences()
	r.sums = map[int]map[model.Expr]int64{}
	for i := range len(r.entries) {
		sum, ok := asEquation(r.entries[i].constraint)
		for k := len(sum.Terms) - 1; ok && k >= 0 && !r.entries[i].locked && !r.stopped(); k-- {
			if z, isVar := sum.Terms[k].Atom.(model.Var); isVar && !pinned[z.Index()] && !r.entries.anyLocked(lists[z.Index()]) {
				r.current = r.entries[i]
				r.tryDefinition(i, sum, k, lists[z.Index()])
			}
		}
	}
}

// mostIntervals is how many the domain of a defined variable may have. Each gap in it
// becomes a disjunction on its value.
const mostIntervals = 2

// tryDefinition looks at the k-th term of the equation of one entry.
func (r defined) tryDefinition(definer int, sum simplify.Linear, k int, entries []int) {
	const largestHelper = 32 // in nodes; it is copied to wherever z stands
	own := r.entries[definer].scope
	others := slices.DeleteFunc(slices.Clone(entries), func(i int) bool { return i == definer })
	// A constraint grows unless it already has all of the other variables but one.
	if slices.ContainsFunc(others, func(i int) bool { return len(r.entries[i].scope) < len(own)-1 }) {
		return
	}
	// A short one is quickest to show that it would grow.
	slices.SortFunc(others, func(a, b int) int { return len(r.entries[a].scope) - len(r.entries[b].scope) })
	z, value, ok := isolate(sum, k)
	if !ok {
		return
	}
	staysWithin := func(i int) bool {
		return !slices.ContainsFunc(r.entries[i].scope, func(v model.Var) bool { return !slices.Contains(own, v) })
	}
	stayShort := all(others, func(i int) bool { return substitutesWithoutGrowth(r.coefficients(i), z, value) })
	stayBinary := len(own) == 3 && all(others, staysWithin)
	if !stayShort && !stayBinary {
		return
	}
	e := value.Expr()
	isBinary := len(own) == 3 && simplify.Size(e) <= largestHelper
	intervals := len(slices.Collect(r.vars.domain(z).Intersect(model.Union(r.vars.Bounds(e))).Intervals()))
	if intervals > mostIntervals && (!isBinary || slices.ContainsFunc(own, func(v model.Var) bool { return !r.vars.IsSmall(v) })) {
		return
	}
	var rule Rule
	switch {
	case len(others) > 0 && intervals <= 1 && stayShort:
		rule = Gauss
	case len(others) == 0 && (len(own) <= 3 || r.vars.domain(z).Size() > 2), isBinary && stayBinary:
		rule = Helper
	default:
		return
	}
	for _, i := range entries {
		r.entries[i].locked = true
	}
	r.substitute(definer, z, e, rule)
}

func all(entries []int, holds func(int) bool) bool {
	return !slices.ContainsFunc(entries, func(i int) bool { return !holds(i) })
}

// safeCoefficient keeps a substitution far from overflow.
const safeCoefficient = 1 << 20

func (r defined) coefficients(i int) map[model.Expr]int64 {
	if coefficients, isRead := r.sums[i]; isRead {
		return coefficients
	}
	call, _ := r.entries[i].constraint.(model.Call)
	sum, ok := simplify.AsComparison(call)
	if r.sums[i] = nil; ok && sum.IsPlain(safeCoefficient) {
		r.sums[i] = make(map[model.Expr]int64, len(sum.Terms))
		for _, t := range sum.Terms {
			r.sums[i][t.Atom] = t.Coefficient
		}
	}
	return r.sums[i]
}

// substitutesWithoutGrowth reports whether a sum and value are linear in variables, and
// the sum has no more terms once z is replaced.
func substitutesWithoutGrowth(sum map[model.Expr]int64, z model.Var, value simplify.Linear) bool {
	if sum == nil || !value.IsPlain(safeCoefficient) {
		return false
	}
	growth := -1
	for _, t := range value.Terms {
		switch old := sum[t.Atom]; {
		case old == 0:
			growth++
		case old+sum[z]*t.Coefficient == 0:
			growth--
		}
	}
	return growth <= 0 || sum[z] == 0
}
