package propagator

import (
	"slices"

	"github.com/starfold/starfold/internal/lcg"
)

// A Sum says that its terms add up to at most the limit.
type Sum struct {
	Terms []view
	Limit int64
}

// NoTerm stands, in place of a pruned term, for the inference that the limit is exceeded.
const NoTerm = -1

// Explain leaves out, or weakens, the bounds that the inference can do without.
func (p *Sum) Explain(past lcg.Past, pruned int32, reason []lcg.Lit) []lcg.Lit {
	mins, room := past.Scratch(len(p.Terms)), p.Limit
	for i, term := range p.Terms {
		if mins[i] = past.Min(term); i != int(pruned) {
			room -= mins[i]
		}
	}
	spare := -room - 1
	if pruned != NoTerm {
		term := p.Terms[pruned]
		spare = term.RoundDown(room) + term.Step() - 1 - room
	}
	last := NoTerm
	for i, term := range slices.Backward(p.Terms) {
		if rise := mins[i] - past.RootMin(term); i != int(pruned) && rise > spare {
			reason, last = append(reason, past.AtLeast(term, mins[i])), i
		} else if i != int(pruned) {
			spare -= rise
		}
	}
	if last != NoTerm && spare > 0 {
		reason[len(reason)-1] = past.AtLeast(p.Terms[last], mins[last]-spare)
	}
	return reason
}
