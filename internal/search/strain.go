package search

import "github.com/starfold/starfold/model"

// A hint that takes the least value of x·y may have billions to refute before it meets one
// that the product can have. A strain counts the decisions on a wide view that have failed.
type strain struct {
	isWide, isHalved bool
	failed           int64
	last             lit
	solutions        int64 // when it was last decided on
}

// forgivenBySolution is how many failed decisions are a fair price for a solution.
const forgivenBySolution = 16

func (g *guide) newStrains(views []view) (strains []strain) {
	for i, v := range views {
		if g.e.Size(v) > g.e.Thresholds().WideHint {
			strains = append(strains, make([]strain, len(views)-len(strains))...)
			strains[i].isWide = true
		}
	}
	return strains
}

// isGivenUp reports whether a view is left to the others to fix.
func (g *guide) isGivenUp(s *strain) bool {
	return s.failed > g.e.Thresholds().HintPatience+g.e.Thresholds().LastHintPatience
}

// chooseUnderStrain turns to halves once single values fail. The least and the greatest
// value keep their order that way.
func (g *guide) chooseUnderStrain(v view, order model.ValueOrder, s *strain) lit {
	// To exclude one value of thousands is no more use than to fail.
	if g.e.IsFalse(s.last) || order >= model.AllButMin && !s.isHalved {
		s.failed++
	}
	s.failed, s.solutions = max(s.failed-forgivenBySolution*(g.found-s.solutions), 0), g.found
	s.isHalved = s.isHalved || s.failed > g.e.Thresholds().HintPatience
	if s.isHalved {
		order = halved(order)
	}
	s.last = g.chooseValue(v, order)
	return s.last
}
