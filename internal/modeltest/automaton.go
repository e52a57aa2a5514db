package modeltest

import "github.com/starfold/starfold/model"

// MaybeBlurred sometimes adds arcs, until the automaton only tells odd letters from even ones.
// Random arcs alone would hardly ever make two letters alike.
func (r Random) MaybeBlurred(a *model.Automaton) *model.Automaton {
	if !r.OneIn(3) {
		return a
	}
	blurred, isListed := &model.Automaton{Start: a.Start, Final: a.Final}, map[model.Transition]bool{}
	for _, arc := range a.Transitions {
		for _, other := range a.Transitions {
			if t := (model.Transition{From: arc.From, Value: other.Value, To: arc.To}); t.Value&1 == arc.Value&1 && !isListed[t] {
				isListed[t], blurred.Transitions = true, append(blurred.Transitions, t)
			}
		}
	}
	return blurred
}
