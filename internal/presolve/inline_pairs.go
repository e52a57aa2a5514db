package presolve

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// inlinePairs substitutes z = f(x, y) into the one sum that has it, where the engine will
// fold it into a table: if other terms there are on x and y too, or z is far wider than they.
func (r *reducer) inlinePairs() bool {
	lists, _ := r.occurrences()
	isSearched, before := r.marks(r.searchedTerms()), r.clock
	if r.objective != nil {
		r.inlinePairsInto(simplify.AsLinear(r.objective[0]), lists, isSearched, -1)
	}
	isNeeded := r.marks(append(r.searchedTerms(), r.objective...))
	for i := range len(r.entries) {
		const shortest = 4
		if call, isCall := r.entries[i].constraint.(model.Call); isCall && len(r.entries[i].scope) >= shortest && !r.entries[i].locked {
			sum, _ := simplify.AsComparison(call)
			r.inlinePairsInto(sum, lists, isNeeded, i)
		}
	}
	return r.clock > before
}

// inlinePairsInto is given the sum's entry, or -1.
func (r *reducer) inlinePairsInto(sum simplify.Linear, lists [][]int, isNeeded []bool, user int) {
	const farWider = 4
	type candidate struct {
		naming
		z      model.Var
		pair   [2]model.Var
		isWide bool
	}
	var candidates []candidate
	sharers := map[[2]model.Var]int{}
	for _, t := range sum.Terms {
		z, isUnary := simplify.Root(t.Atom)
		if !isUnary || isNeeded[z.Index()] || len(lists[z.Index()]) != 1+min(user+1, 1) {
			continue
		}
		definer := lists[z.Index()][0]
		if definer == user {
			definer = lists[z.Index()][1]
		}
		if pair, value, ok := r.asPairFunction(z, r.entries[definer]); ok && r.combinations(pair[:]) <= uint64(r.Thresholds.ListedPairs) {
			_, isPlain := t.Atom.(model.Var)
			isWide := !isPlain && r.work.Domain(z).Size() > farWider*(r.work.Domain(pair[0]).Size()+r.work.Domain(pair[1]).Size())
			candidates = append(candidates, candidate{naming{definer, value}, z, pair, isWide})
			sharers[pair]++
		}
	}
	for _, c := range candidates {
		if (sharers[c.pair] > 1 || c.isWide) && !slices.ContainsFunc(append(c.pair[:], c.z), r.isEliminated) {
			r.entries[c.entry].constraint = nil
			r.substituteDefined(c.z, c.value, Helper)
		}
	}
}

func (r *reducer) asPairFunction(z model.Var, e entry) (pair [2]model.Var, value model.Expr, ok bool) {
	sum, _ := asEquation(e.constraint)
	k := slices.IndexFunc(sum.Terms, func(t simplify.Term) bool { return t.Atom == model.Expr(z) })
	if k < 0 || len(e.scope) != 3 {
		return pair, nil, false
	}
	_, f, ok := isolate(sum, k)
	copy(pair[:], slices.DeleteFunc(slices.Clone(e.scope), func(v model.Var) bool { return v == z }))
	return pair, f.Expr(), ok && len(slices.Collect(r.work.Domain(z).Intervals())) <= 2
}

// inlineIndices substitutes z = f(x, y) where z is only ever a position in lists, as the
// cell of a matrix is. A table on x and y then gives the entry, where bounds on z say little.
func (r *reducer) inlineIndices() bool {
	lists, _ := r.occurrences()
	uses := r.uses()
	isSearched, before := r.marks(r.searchedTerms()), r.clock
	for x, use := range uses {
		if z := r.work.Var(x); use.asIndex > 0 && use.otherwise == 1 && !isSearched[x] {
			for _, i := range lists[x] {
				if pair, value, ok := r.asPairFunction(z, r.entries[i]); ok && r.isCell(value) && !slices.ContainsFunc(append(pair[:], z), r.isEliminated) {
					r.entries[i].constraint = nil
					r.substituteDefined(z, value, Helper)
				}
			}
		}
	}
	return r.clock > before
}

// isCell reports whether e adds two terms that have few pairs of values.
func (r *reducer) isCell(e model.Expr) bool {
	terms, pairs := simplify.AsLinear(e).Terms, 1.0
	for _, t := range terms {
		bounds := r.Bounds(t.Atom)
		root, _ := simplify.Root(t.Atom)
		pairs *= min(float64(bounds.Max)-float64(bounds.Min)+1, float64(r.work.Domain(root).Size()))
	}
	return len(terms) == 2 && pairs <= float64(r.Thresholds.ListedPairs) && !slices.ContainsFunc(terms, func(t simplify.Term) bool {
		_, isUnary := simplify.Root(t.Atom)
		return !isUnary
	})
}

func isConstant(e model.Expr) bool {
	_, isConst := e.(model.Const)
	return isConst
}

type use struct{ asIndex, otherwise int }

// uses counts the occurrences of each variable.
func (r *reducer) uses() []use {
	uses := make([]use, len(r.variables))
	for _, e := range r.entries {
		if call, isCall := e.constraint.(model.Call); isCall {
			countUses(uses, call, false)
		} else if e.constraint != nil {
			simplify.MapTerms(e.constraint, func(terms []model.Expr) []model.Expr {
				countUses(uses, model.Max(terms...), false)
				return terms
			})
		}
	}
	countUses(uses, model.Max(r.objective...), false)
	return uses
}

func countUses(uses []use, e model.Expr, isIndex bool) {
	switch e := e.(type) {
	case model.Var:
		if isIndex {
			uses[e.Index()].asIndex++
		} else {
			uses[e.Index()].otherwise++
		}
	case model.Lookup:
		countUses(uses, e.Of, true)
	case model.Call:
		isShift := isIndex && e.Op == model.OpAdd && len(e.Args) == 2 && isConstant(e.Args[1])
		for i, arg := range e.Args {
			countUses(uses, arg, isShift || i == 0 && e.Op == model.OpElement)
		}
	}
}
