package presolve

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// occurrences lists the entries of each variable. A variable of the objective, the
// projection or a hint is pinned: only a function of one variable may replace it. The
// exception is an objective that is one variable, and only there to name a sum.
func (r *reducer) occurrences() (lists [][]int, pinned []bool) {
	lists = make([][]int, len(r.variables))
	for i, e := range r.entries {
		for _, v := range e.scope {
			lists[v.Index()] = append(lists[v.Index()], i)
		}
	}
	terms := slices.DeleteFunc(slices.Clone(r.objective), func(objective model.Expr) bool {
		v, isVar := objective.(model.Var)
		if !isVar || len(lists[v.Index()]) != 1 {
			return false
		}
		_, isEquation := asEquation(r.entries[lists[v.Index()][0]].constraint)
		return isEquation
	})
	return lists, r.marks(append(terms, r.searchedTerms()...))
}

func (r *reducer) searchedTerms() []model.Expr {
	terms := slices.Clone(r.projection)
	for _, h := range r.hints {
		terms = append(terms, h.Terms...)
	}
	return terms
}

// marks tells, for each variable, whether it occurs in the terms.
func (r *reducer) marks(terms []model.Expr) []bool {
	occurs := make([]bool, len(r.variables))
	for _, v := range model.Add(terms...).Scope() {
		occurs[v.Index()] = true
	}
	return occurs
}

func (r *reducer) anyLocked(entries []int) bool {
	return slices.ContainsFunc(entries, func(i int) bool { return r.entries[i].locked })
}

// eliminateDefined removes variables that an equation defines from several others
// (Definition 8), where no constraint grows by it. It reports whether there were any.
func (r *reducer) eliminateDefined() bool {
	lists, pinned := r.occurrences()
	before := r.clock
	for i := range len(r.entries) {
		sum, ok := asEquation(r.entries[i].constraint)
		for k := len(sum.Terms) - 1; ok && k >= 0 && !r.entries[i].locked && !r.stopped(); k-- {
			if z, isVar := sum.Terms[k].Atom.(model.Var); isVar && !pinned[z.Index()] && !r.anyLocked(lists[z.Index()]) {
				r.current = r.entries[i].constraint
				r.tryDefinition(i, sum, k, lists[z.Index()])
			}
		}
	}
	return r.clock > before
}

// tryDefinition looks at the k-th term of the equation of one entry.
func (r *reducer) tryDefinition(definer int, sum simplify.Linear, k int, entries []int) {
	const mostIntervals, largestHelper = 2, 32
	own := r.entries[definer].scope
	others := slices.DeleteFunc(slices.Clone(entries), func(i int) bool { return i == definer })
	// A constraint grows unless it already has all of the other variables but one.
	if slices.ContainsFunc(others, func(i int) bool { return len(r.entries[i].scope) < len(own)-1 }) {
		return
	}
	z, value, ok := isolate(sum, k)
	if !ok {
		return
	}
	e := value.Expr()
	isBinary := len(own) == 3 && simplify.Size(e) <= largestHelper
	intervals := len(slices.Collect(r.work.Domain(z).Intersect(model.Union(r.Bounds(e))).Intervals()))
	if intervals > mostIntervals && (!isBinary || slices.ContainsFunc(own, func(v model.Var) bool { return !r.IsSmall(v) })) {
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
	case len(others) == 0 && (len(own) <= 3 || r.work.Domain(z).Size() > 2), isBinary && all(others, staysWithin):
		rule = Helper
	default:
		return
	}
	for _, i := range entries {
		r.entries[i].locked = true
	}
	r.entries[definer].constraint = nil
	r.substituteDefined(z, e, rule)
}

// substituteDefined leaves the domain of z as a constraint on its value.
func (r *reducer) substituteDefined(z model.Var, e model.Expr, rule Rule) {
	r.replace(z, e, rule)
	// The next round reads this, so that no cheap rule acts on stale occurrences.
	within := simplify.Within(e, r.work.Domain(z))
	r.entries = append(r.entries, entry{constraint: within, scope: scopeOf(within), writtenAt: -1, locked: true})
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
	isUnsuitable := func(t simplify.Term) bool {
		_, isVar := t.Atom.(model.Var)
		return !isVar || max(t.Coefficient, -t.Coefficient) > safe
	}
	if !ok || slices.ContainsFunc(sum.Terms, isUnsuitable) || slices.ContainsFunc(value.Terms, isUnsuitable) {
		return false
	}
	coefficients := map[model.Expr]int64{}
	for _, t := range sum.Terms {
		coefficients[t.Atom] = t.Coefficient
	}
	for _, t := range value.Terms {
		if coefficients[t.Atom] += coefficients[z] * t.Coefficient; coefficients[t.Atom] == 0 {
			delete(coefficients, t.Atom)
		}
	}
	return len(coefficients)-1 <= len(sum.Terms)
}
