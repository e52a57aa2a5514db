package presolve

import (
	"math/bits"
	"slices"

	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// cases finds functions that are written as implications, as MiniZinc writes every if-then-else on
// integers. Where just one of some guards holds, and each gives y a value, y is an element of those
// values. That bounds y before any guard is decided, and declares it to the other rules.
type cases struct {
	*problem
	tabulator   *pairwise.Tabulator
	scratch     model.Assignment
	evaluations uint64
}

// A branch is a disjunction, read as "y has this value, unless one of the other parts holds".
type branch struct {
	entry  int
	value  model.Expr
	unless model.Call
	scope  []model.Var // of unless
}

// A branchSet has a bit for each of the branches of one variable.
type branchSet uint32

const mostBranches = 32

func (r *cases) apply() {
	r.scratch = make(model.Assignment, len(r.vars.states))
	branches := map[model.Var][]branch{}
	r.collect(branches, func(side model.Expr) bool { return !simplify.IsVar(side) })
	if len(branches) == 0 {
		return
	}
	// Constants alone make plain clauses, which no element would improve on.
	r.collect(branches, func(side model.Expr) bool {
		y, isVar := side.(model.Var)
		return isVar && branches[y] != nil
	})
	// An equation is a branch of both its sides, and later variables tend to be the defined ones.
	for x := range slices.Backward(r.scratch) {
		if y := r.vars.Model.Var(x); len(branches[y]) > 1 && len(branches[y]) <= mostBranches && !r.stopped() {
			r.tryToDefine(y, branches[y])
		}
	}
}

// collect adds the branches for the equations in disjunctions whose left side is wanted.
func (r *cases) collect(branches map[model.Var][]branch, isWanted func(side model.Expr) bool) {
	const longest = 8
	for i, e := range r.entries {
		clause, _ := e.constraint.(model.Call)
		if clause.Op != model.OpOr || len(clause.Args) > longest {
			continue
		}
		for k, part := range clause.Args {
			equation, _ := part.(model.Call)
			if equation.Op != model.OpEq || !isWanted(equation.Args[0]) {
				continue
			}
			sum, _ := asEquation(equation)
			unless := model.Or(slices.Delete(slices.Clone(clause.Args), k, k+1)...)
			scope := simplify.Distinct(unless.Scope())
			for t := range sum.Terms {
				if y, value, ok := isolate(sum, t); ok && !slices.Contains(scope, y) {
					branches[y] = append(branches[y], branch{i, value.Expr(), unless, scope})
				}
			}
		}
	}
}

func (r *cases) tryToDefine(y model.Var, branches []branch) {
	for i, widest := range branches {
		if slices.ContainsFunc(branches[:i], func(b branch) bool { return slices.Equal(b.scope, widest.scope) }) {
			continue
		}
		within := slices.DeleteFunc(slices.Clone(branches), func(b branch) bool {
			return r.entries[b.entry].constraint == nil || slices.ContainsFunc(b.scope, func(v model.Var) bool { return !slices.Contains(widest.scope, v) })
		})
		if chosen := partition(within, r.activeSets(widest.scope, within)); len(chosen) > 1 {
			value := nested
			if len(widest.scope) == 1 && r.vars.IsSmall(widest.scope[0]) {
				value = indexed
			}
			r.replace(chosen, model.Eq(y, value(chosen)))
			return
		}
	}
}

// activeSets lists the sets of branches whose guards hold together, over all values of the scope.
// It returns none if some values have no such branch, or if there are too many to try.
func (r *cases) activeSets(scope []model.Var, branches []branch) (sets []branchSet) {
	const mostEvaluations = 1 << 22
	if len(branches) < 2 || r.evaluations > mostEvaluations {
		return nil
	}
	classes, combinations := map[model.Var][]model.Domain{}, 1.0
	for _, v := range scope {
		classes[v] = []model.Domain{r.vars.domain(v)}
	}
	if slices.ContainsFunc(branches, func(b branch) bool { return !r.refine(classes, b.unless) }) {
		return nil
	}
	for _, v := range scope {
		combinations *= float64(len(classes[v]))
	}
	isCovered := combinations <= float64(r.vars.Thresholds.ListedPairs) && r.holdsForAll(scope, classes, func() bool {
		var active branchSet
		for i, b := range branches {
			if r.evaluations++; !b.unless.Holds(r.scratch) {
				active |= 1 << i
			}
		}
		if !slices.Contains(sets, active) {
			sets = append(sets, active)
		}
		return active != 0
	})
	if !isCovered {
		return nil
	}
	return sets
}

// refine splits the values of each variable until c cannot tell those of one class apart. It
// reports false unless c is logic on tests of one variable each.
func (r *cases) refine(classes map[model.Var][]model.Domain, c model.Call) bool {
	v, isUnary := simplify.Root(c)
	if !isUnary {
		return (c.Op == model.OpOr || c.Op == model.OpAnd || c.Op == model.OpNot) && !slices.ContainsFunc(c.Args, func(e model.Expr) bool {
			part, _ := e.(model.Call)
			return !r.refine(classes, part)
		})
	}
	passing, err := r.tabulator.Filter(r.ctx, c, int32(v.Index()), r.vars.domain(v))
	var finer []model.Domain
	for _, class := range classes[v] {
		finer = append(finer, class.Intersect(passing), class.Without(passing))
	}
	classes[v], r.evaluations = slices.DeleteFunc(finer, model.Domain.IsEmpty), r.evaluations+uint64(len(finer))
	return err == nil
}

// holdsForAll puts a value of each class into r.scratch, in every way, for as long as the test holds.
func (r *cases) holdsForAll(scope []model.Var, classes map[model.Var][]model.Domain, test func() bool) bool {
	if len(scope) == 0 {
		return test()
	}
	return !slices.ContainsFunc(classes[scope[0]], func(class model.Domain) bool {
		r.scratch[scope[0].Index()] = class.Min()
		return !r.holdsForAll(scope[1:], classes, test)
	})
}

// partition greedily looks for branches of which each set has exactly one.
func partition(branches []branch, sets []branchSet) (chosen []branch) {
	slices.SortStableFunc(sets, func(a, b branchSet) int { return bits.OnesCount32(uint32(a)) - bits.OnesCount32(uint32(b)) })
	var taken, barred branchSet
	for _, set := range sets {
		if set&taken != 0 {
			continue
		}
		if set&^barred == 0 {
			return nil
		}
		i := bits.TrailingZeros32(uint32(set &^ barred))
		taken, chosen = taken|1<<i, append(chosen, branches[i])
		for _, other := range sets {
			if other&(1<<i) != 0 {
				barred |= other
			}
		}
	}
	return chosen
}

// indexed is for guards on one small variable, which make the index a lookup.
func indexed(branches []branch) model.Expr {
	var index []model.Expr
	values := []model.Expr{branches[0].value}
	for _, b := range branches[1:] {
		index, values = append(index, model.Mul(model.Const(len(values)), model.Not(b.unless))), append(values, b.value)
	}
	return model.Element(model.Add(index...), values...)
}

func nested(branches []branch) model.Expr {
	value := branches[0].value
	for _, b := range branches[1:] {
		value = model.Element(b.unless, b.value, value)
	}
	return value
}

func (r *cases) replace(branches []branch, by model.Constraint) {
	var entries []int
	for _, b := range branches {
		entries = append(entries, b.entry)
	}
	r.consumeAll(entries)
	r.restate(by)
}
