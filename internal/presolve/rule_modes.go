package presolve

import (
	"maps"
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// modes finds Booleans of which just one is true, and which each give y a value, as the modes of a task
// give its duration. It states the converse. A mode with a value of its own is then a function of y.
type modes struct{ *problem }

// An effect is a clause that gives a variable a value when a Boolean is true.
type effect struct {
	entry int
	value int64
}

func (r *modes) apply() {
	groups, isMode := map[int][]model.Var{}, make([]bool, len(r.vars.states))
	for i, e := range r.entries {
		for _, b := range r.asExactlyOne(e.constraint) {
			groups[i], isMode[b.Index()] = append(groups[i], b), true
		}
	}
	if len(groups) == 0 {
		return
	}
	effects := r.effectsOf(isMode)
	for _, i := range slices.Sorted(maps.Keys(groups)) {
		for _, y := range simplify.Distinct(slices.Collect(maps.Keys(effects[groups[i][0]]))) {
			r.stateConverse(i, groups[i], y, effects)
		}
	}
}

func (r *modes) asExactlyOne(c model.Constraint) (group []model.Var) {
	sum, isEquation := asEquation(c)
	if !isEquation || sum.Constant != -1 {
		return nil
	}
	for _, t := range sum.Terms {
		b, isVar := t.Atom.(model.Var)
		if !isVar || t.Coefficient != 1 || r.vars.domain(b).Min() != 0 || r.vars.domain(b).Max() != 1 {
			return nil
		}
		group = append(group, b)
	}
	return group
}

// effectsOf reads the clauses "b = 0 or y = value", by b and then by y.
func (r *modes) effectsOf(isMode []bool) map[model.Var]map[model.Var]effect {
	effects := map[model.Var]map[model.Var]effect{}
	for entry, e := range r.entries {
		clause, _ := e.constraint.(model.Call)
		if clause.Op != model.OpOr || len(clause.Args) != 2 {
			continue
		}
		for i, guard := range clause.Args {
			b, off, isGuard := asFixing(guard)
			y, value, isFixing := asFixing(clause.Args[1-i])
			if !isGuard || !isFixing || off != 0 || !isMode[b.Index()] {
				continue
			}
			if effects[b] == nil {
				effects[b] = map[model.Var]effect{}
			}
			effects[b][y] = effect{entry, value}
		}
	}
	return effects
}

func asFixing(e model.Expr) (v model.Var, value int64, ok bool) {
	c, _ := e.(model.Call)
	if c.Op != model.OpEq {
		return v, 0, false
	}
	v, isVar := c.Args[0].(model.Var)
	k, isConst := c.Args[1].(model.Const)
	return v, int64(k), isVar && isConst
}

func (r *modes) stateConverse(groupEntry int, group []model.Var, y model.Var, effects map[model.Var]map[model.Var]effect) {
	entries, givers := []int{groupEntry}, map[int64][]model.Expr{}
	for _, b := range group {
		e, exists := effects[b][y]
		if !exists {
			return
		}
		entries, givers[e.value] = append(entries, e.entry), append(givers[e.value], model.Ne(b, model.Const(0)))
	}
	values := slices.Sorted(maps.Keys(givers))
	r.focusAll(entries)
	r.restrict(y, model.Values(values...))
	for _, value := range values {
		r.restate(model.Or(append(givers[value], model.Ne(y, model.Const(value)))...))
	}
}
