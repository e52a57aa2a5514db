package simplify

import (
	"fmt"
	"maps"
	"slices"

	"github.com/starfold/starfold/model"
)

// largestNegation is the most nodes or transitions that a negated constraint is spelt out in.
// A larger one is only checked as its variables are fixed. Most values violate it anyway.
const largestNegation = 1 << 18

// violated returns a constraint that says that c does not hold where the conditions are true.
func (u *Unfolder) violated(conditions []model.Expr, c model.Constraint) model.Constraint {
	// An undefined term is violation enough.
	whereDefined := func(opposite model.Constraint, lists ...[]model.Expr) model.Constraint {
		on := model.And(conditions...)
		for _, term := range slices.Concat(lists...) {
			if isPartial(term) {
				on.Args = append(on.Args, model.Eq(term, term))
			}
		}
		if len(on.Args) == 0 {
			return opposite
		}
		return u.Under(on, opposite)
	}
	switch c := c.(type) {
	case model.Table:
		c.Forbidden = !c.Forbidden
		return whereDefined(c, c.Terms)
	case model.Global:
		if opposite, exists := oppositeOf(c); exists {
			return whereDefined(opposite, c.Lists...)
		}
	}
	return asPredicate(model.When(model.And(conditions...), model.Negation(c)))
}

// oppositeOf returns a constraint that holds where g does not, given that the terms are defined.
func oppositeOf(g model.Global) (_ model.Constraint, exists bool) {
	x := g.Lists
	switch g.Kind {
	case model.KindLexLess:
		return model.LexLessOrEqual(x[1], x[0]), true
	case model.KindLexLessOrEqual:
		return model.LexLess(x[1], x[0]), true
	case model.KindRegular:
		return rejected(x[0], g.Automaton)
	default:
		definition, exists := definitionOf(g)
		return model.Not(definition), exists
	}
}

// rejected makes the automaton deterministic and complete, and swaps its final states for the others.
func rejected(word []model.Expr, a *model.Automaton) (_ model.Constraint, exists bool) {
	type step struct {
		from  int
		value int64
	}
	targets, isLetter := map[step][]int{}, map[int64]bool{}
	for _, t := range a.Transitions {
		targets[step{t.From, t.Value}], isLetter[t.Value] = append(targets[step{t.From, t.Value}], t.To), true
	}
	letters, other := slices.Sorted(maps.Keys(isLetter)), int64(0) // The other stands for all that are no letters.
	for isLetter[other] {
		other++
	}
	opposite, sets, numbers := &model.Automaton{}, [][]int{{a.Start}}, map[string]int{fmt.Sprint([]int{a.Start}): 0}
	for from := 0; from < len(sets); from++ {
		if len(opposite.Transitions) > max(largestNegation, 2*len(a.Transitions)) {
			return nil, false
		}
		if !slices.ContainsFunc(sets[from], func(state int) bool { return slices.Contains(a.Final, state) }) {
			opposite.Final = append(opposite.Final, from)
		}
		for _, value := range append(slices.Clip(letters), other) {
			var next []int
			for _, state := range sets[from] {
				next = append(next, targets[step{state, value}]...)
			}
			slices.Sort(next)
			next = slices.Compact(next)
			name := fmt.Sprint(next)
			if _, isKnown := numbers[name]; !isKnown {
				numbers[name], sets = len(sets), append(sets, next)
			}
			opposite.Transitions = append(opposite.Transitions, model.Transition{From: from, Value: value, To: numbers[name]})
		}
	}
	read := make([]model.Expr, len(word))
	for i, term := range word {
		read[i] = model.If(Within(term, model.Values(letters...)), term, model.Const(other))
	}
	return model.Regular(read, opposite), true
}
