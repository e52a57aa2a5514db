package presolve

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// defined removes variables that an equation defines from several others
// (Definition 8), where no constraint grows by it.
type defined struct{ *problem }

func (r defined) apply() {
	lists, pinned := r.occurrences()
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
	e := value.Expr()
	isBinary := len(own) == 3 && simplify.Size(e) <= largestHelper
	intervals := len(slices.Collect(r.vars.domain(z).Intersect(model.Union(r.vars.Bounds(e))).Intervals()))
	if intervals > mostIntervals && (!isBinary || slices.ContainsFunc(own, func(v model.Var) bool { return !r.vars.IsSmall(v) })) {
		return
	}
	staysWithin := func(i int) bool {
		return !slices.ContainsFunc(r.entries[i].scope, func(v model.Var) bool { return !slices.Contains(own, v) })
	}
	staysShort := func(i int) bool { return substitutesWithoutGrowth(r.entries[i].constraint, z, value) }
	var rule Rule
	switch {
	case len(others) > 0 && intervals <= 1 && all(others, staysShort):
		rule = Gauss
	case len(others) == 0 && (len(own) <= 3 || r.vars.domain(z).Size() > 2), isBinary && all(others, staysWithin):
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

// substitutesWithoutGrowth reports whether c and value are linear in variables, and
// c has no more terms once z is replaced.
func substitutesWithoutGrowth(c model.Constraint, z model.Var, value simplify.Linear) bool {
	const safe = 1 << 20 // Coefficients stay small, and so far from overflow.
	call, _ := c.(model.Call)
	sum, ok := simplify.AsComparison(call)
	if !ok || !sum.IsPlain(safe) || !value.IsPlain(safe) {
		return false
	}
	terms := slices.Clone(sum.Terms)
	if k := slices.IndexFunc(terms, func(t simplify.Term) bool { return t.Atom == model.Expr(z) }); k >= 0 {
		terms = append(terms, value.Times(terms[k].Coefficient).Terms...)
	}
	return len(simplify.Combine(terms, func(t *simplify.Term) (model.Expr, *int64) { return t.Atom, &t.Coefficient }))-1 <= len(sum.Terms)
}
