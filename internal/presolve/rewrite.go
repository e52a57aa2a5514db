package presolve

import (
	"slices"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// rewrite simplifies again each constraint whose variables have changed.
func (r *reducer) rewrite() {
	// In this order, what a replacement mentions is already up to date.
	for _, v := range slices.Backward(r.pending) {
		r.current = model.Eq(v, r.Replacements[v.Index()])
		r.Replacements[v.Index()] = r.Expr(r.Replacements[v.Index()])
	}
	r.pending = r.pending[:0]
	if r.objective != nil {
		r.current = model.Add(r.objective...)
		r.objective = r.Exprs(r.objective)
	}
	if r.projection != nil {
		r.projection = r.Exprs(r.projection)
	}
	for i := range r.hints {
		r.hints[i].Terms = r.Exprs(r.hints[i].Terms)
	}
	old := r.entries
	r.entries = make([]entry, 0, len(old))
	for _, e := range old {
		r.effort -= len(e.scope)
		isNewer := func(v model.Var) bool {
			return r.variables[v.Index()].changedAt > e.writtenAt || r.variables[v.Index()].eliminated
		}
		switch {
		case e.constraint == nil || r.stopped():
		case slices.ContainsFunc(e.scope, isNewer):
			r.current = e.constraint
			r.add(e.constraint)
		default:
			e.locked = false
			r.entries = append(r.entries, e)
		}
	}
}

// add simplifies a constraint, and keeps the parts that no cheap rule uses up.
func (r *reducer) add(c model.Constraint) {
	writtenAt := r.clock
	for _, part := range r.Constraint(c) {
		if audit.Enabled {
			r.audit("in rewriting", part.Holds)
		}
		e := entry{constraint: part, scope: scopeOf(part), writtenAt: writtenAt}
		// One that mentions an eliminated variable waits for the next round.
		if slices.ContainsFunc(e.scope, r.isEliminated) || !r.absorb(e) {
			r.entries = append(r.entries, e)
		}
	}
}

func scopeOf(c model.Constraint) []model.Var {
	scope := c.Scope()
	slices.SortFunc(scope, func(a, b model.Var) int { return a.Index() - b.Index() })
	return slices.Compact(scope)
}

// absorb reports whether it made the constraint needless.
func (r *reducer) absorb(e entry) bool {
	switch len(e.scope) {
	case 0:
		r.refuted = r.refuted || !e.constraint.Holds(nil)
		return true
	case 1:
		v := e.scope[0]
		if values, err := r.tabulator.Filter(r.ctx, e.constraint, int32(v.Index()), r.work.Domain(v)); err == nil {
			r.restrict(v, values)
			return true
		}
	}
	switch c := e.constraint.(type) {
	case model.Call:
		return len(e.scope) == 2 && !r.KeepVariables && !r.exhausted && r.solveForOne(c)
	case model.Table:
		r.restrictToColumns(c)
	case model.Global:
		r.separateSharedRoots(c)
	}
	return false
}

func (r *reducer) restrict(v model.Var, values model.Domain) {
	if audit.Enabled {
		r.audit("in narrowing "+r.work.Name(v), func(a model.Assignment) bool { return values.Contains(a.Value(v)) })
	}
	switch d := r.work.Domain(v); {
	case d.Intersect(values).IsEmpty():
		r.refuted = true
	case !d.Without(values).IsEmpty():
		r.work.Restrict(v, values)
		r.touch(v)
	}
}

func (r *reducer) touch(v model.Var) {
	r.clock++
	r.variables[v.Index()].changedAt = r.clock
}

// replace eliminates v. The caller sees to it that value is in the domain of v.
func (r *reducer) replace(v model.Var, value model.Expr, rule Rule) {
	r.Replacements[v.Index()], r.pending = value, append(r.pending, v)
	r.define(definition{variable: v, rule: rule, value: value})
}

func (r *reducer) define(d definition) {
	if audit.Enabled {
		r.auditDefinition(d)
	}
	r.definitions, r.variables[d.variable.Index()].eliminated = append(r.definitions, d), true
	r.touch(d.variable)
	r.Counts[d.rule]++
}

type column struct {
	tuples *model.Tuples
	index  int
}

// restrictToColumns cuts a large domain down to the values that a table lists.
func (r *reducer) restrictToColumns(t model.Table) {
	for i, term := range t.Terms {
		v, isVar := term.(model.Var)
		if !isVar || t.Forbidden || r.work.Domain(v).Size() <= uint64(min(t.Tuples.Len(), simplify.SmallDomain)) {
			continue
		}
		listed, known := r.columns[column{t.Tuples, i}]
		if !known {
			cells := make([]int64, t.Tuples.Len())
			for row := range cells {
				cells[row] = t.Tuples.At(row, i)
			}
			listed = model.Values(cells...)
			r.columns[column{t.Tuples, i}] = listed
		}
		if !listed.Contains(model.Any) {
			r.restrict(v, listed)
		}
	}
}

// separateSharedRoots turns f(x) ≠ g(x) within an allDifferent into a restriction
// of the domain of x.
func (r *reducer) separateSharedRoots(g model.Global) {
	const mostShared = 32
	if g.Kind != model.KindAllDifferent {
		return
	}
	byRoot := map[model.Var][]model.Expr{}
	for _, term := range g.Lists[0] {
		root, isUnary := simplify.Root(term)
		if !isUnary || len(byRoot[root]) == mostShared {
			continue
		}
		for _, earlier := range byRoot[root] {
			for _, c := range r.Constraint(model.Or(model.Ne(term, earlier), model.In(term, g.Lists[1]...))) {
				r.absorb(entry{constraint: c, scope: scopeOf(c)})
			}
		}
		byRoot[root] = append(byRoot[root], term)
	}
}
