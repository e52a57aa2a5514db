package presolve

import (
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// pairs substitutes z = f(x, y) into the one sum that has it, where the engine will
// fold it into a table: if other terms there are on x and y too, or z is far wider than they.
type pairs struct{ *problem }

func (r pairs) apply() {
	lists, _ := r.occurrences()
	if len(r.goals.objective) > 0 {
		r.inlineInto(simplify.AsLinear(r.goals.objective[0]), lists, r.vars.marks(r.goals.searched()), -1)
	}
	isNeeded := r.vars.marks(append(r.goals.searched(), r.goals.objective...))
	for i := range len(r.entries) {
		const shortest = 4 // A sum on fewer variables could be a definition itself.
		if call, isCall := r.entries[i].constraint.(model.Call); isCall && len(r.entries[i].scope) >= shortest && !r.entries[i].locked {
			sum, _ := simplify.AsComparison(call)
			r.inlineInto(sum, lists, isNeeded, i)
		}
	}
}

// inlineInto is given the sum's entry, or -1.
func (r pairs) inlineInto(sum simplify.Linear, lists [][]int, isNeeded []bool, user int) {
	const farWider = 4 // times the values of x and y together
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
		if pair, value, ok := r.asPairFunction(z, r.entries[definer]); ok && r.vars.combinations(pair[:]...) <= uint64(r.vars.Thresholds.ListedPairs) {
			_, isPlain := t.Atom.(model.Var)
			isWide := !isPlain && r.vars.domain(z).Size() > farWider*(r.vars.domain(pair[0]).Size()+r.vars.domain(pair[1]).Size())
			candidates = append(candidates, candidate{naming{definer, value}, z, pair, isWide})
			sharers[pair]++
		}
	}
	for _, c := range candidates {
		if (sharers[c.pair] > 1 || c.isWide) && !r.vars.anyEliminated(c.pair[0], c.pair[1], c.z) {
			r.substitute(c.entry, c.z, c.value, Helper)
		}
	}
}
