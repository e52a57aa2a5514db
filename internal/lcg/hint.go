package lcg

// A hint that takes the least value of x·y may have billions to refute before it meets one
// that the product can have. A strain counts the decisions on a wide view that have failed.
type strain struct {
	isWide, isHalved bool
	failed           int64
	last             Lit
	solutions        int64 // when it was last decided on
}

// forgivenBySolution is how many failed decisions are a fair price for a solution.
const forgivenBySolution = 16

func (e *Engine) newStrains(views []View) (strains []strain) {
	for i, v := range views {
		if e.Size(v) > e.thresholds.WideHint {
			strains = append(strains, make([]strain, len(views)-len(strains))...)
			strains[i].isWide = true
		}
	}
	return strains
}

// isGivenUp reports whether a view is left to the others to fix.
func (e *Engine) isGivenUp(b *Brancher, i int) bool {
	return b.strains != nil && b.strains[i].failed > e.thresholds.HintPatience+e.thresholds.LastHintPatience
}

// chooseUnderStrain turns to halves, once single values fail. The least and the greatest keep their order.
func (s *Search) chooseUnderStrain(v View, rule ValueRule, strain *strain) Lit {
	// To exclude one value of thousands is no more use than to fail.
	if s.IsFalse(strain.last) || rule >= AllButMin && !strain.isHalved {
		strain.failed++
	}
	strain.failed, strain.solutions = max(strain.failed-forgivenBySolution*(s.found-strain.solutions), 0), s.found
	strain.isHalved = strain.isHalved || strain.failed > s.thresholds.HintPatience
	if strain.isHalved {
		switch rule {
		case MinValue, MiddleValue, MedianValue, FirstInterval, AllButMax:
			rule = LowerHalf
		case MaxValue, AllButMin, AllButMedian:
			rule = UpperHalf
		case RandomValue, AllButRandom:
			rule = RandomHalf
		default:
		}
	}
	strain.last = s.chooseValue(v, rule)
	return strain.last
}
