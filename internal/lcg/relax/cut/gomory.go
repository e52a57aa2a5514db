package cut

import "math"

const (
	// maxDenominator is the largest common denominator looked for in the weights.
	// Beyond it, floats cannot tell one fraction from another.
	maxDenominator = 1 << 18

	// weightError is the error expected in a weight.
	weightError = 1e-11

	// Weights without such a denominator are scaled by up to maxUnit, as long as
	// the sum stays below maxAggregate. Both leave room for the products in rounding.
	maxUnit      = 1 << 44
	maxAggregate = 1 << 57

	// noiseShare is the share of the divisor that may be given up to absorb noise.
	noiseShare = 1.0 / 1024
)

// Gomory looks for Gomory's mixed-integer cut from a row of the simplex tableau,
// which is the given combination of rows. It does best if the basic column has
// a coefficient of ±1 there.
func (s *Separator) Gomory(p *Point, combination []Weighted) {
	s.spend(3 * countEntries(combination))
	unit := chooseUnit(p, combination)
	s.aggregate.reset(p)
	for _, w := range combination {
		multiplier := math.Round(w.Weight * unit)
		if isUsable(w.Weight) && multiplier != 0 && math.Abs(multiplier) <= maxAggregate {
			s.aggregate.include(w, int64(multiplier))
		}
	}
	s.loadKnapsack(p)
	if s.knapsack.hasOverflowed {
		return
	}
	// Slacks cancel when written out, so a trial's efficacy is only a rough
	// guide. Offer the classic cut whatever the search prefers.
	classic := failedTrial
	if unit > 1 {
		s.knapsack.absorbNoise(int64(unit))
		classic = s.try(1, int64(unit))
		s.offerRounded(p, classic, Gomory)
	}
	if best := s.bestRounding(); best != classic {
		s.offerRounded(p, best, Gomory)
	}
}

func isUsable(weight float64) bool {
	return math.Abs(weight) > weightError && math.Abs(weight) < maxAggregate
}

// chooseUnit returns what to multiply the weights by. A common denominator is
// best: the other basic columns then cancel exactly, and the cut's coefficients are small.
func chooseUnit(p *Point, combination []Weighted) float64 {
	size, denominator := 1.0, 1.0
	for _, w := range combination {
		if !isUsable(w.Weight) {
			continue
		}
		rowSize := 1 + math.Abs(float64(w.Row.Limit))
		for i, column := range w.Row.Columns {
			rowSize += math.Abs(float64(w.Row.Coefficients[i])) * (1 + math.Abs(p.value(column)))
		}
		size += math.Abs(w.Weight) * rowSize
		denominator = extendDenominator(denominator, math.Abs(w.Weight))
	}
	room := min(maxAggregate/size, maxUnit)
	if denominator <= min(maxDenominator, room) {
		return denominator
	}
	return math.Ldexp(1, math.Ilogb(room))
}

// extendDenominator returns a multiple of the denominator that makes the weight
// an integer too, by continued fractions, or else one above maxDenominator.
func extendDenominator(denominator, weight float64) float64 {
	rest := weight * denominator
	previous := 0.0
	for denominator <= maxDenominator {
		scaled := weight * denominator
		if math.Abs(scaled-math.Round(scaled)) <= weightError*max(denominator, scaled) {
			break
		}
		rest = 1 / (rest - math.Floor(rest))
		previous, denominator = denominator, math.Floor(rest)*denominator+previous
	}
	return denominator
}

// absorbNoise raises coefficients that fall just short of a multiple of the
// divisor, and the limit by the most that this can add. Rounding would
// otherwise turn an error in the last digit into a whole step.
func (k *knapsack) absorbNoise(divisor int64) {
	allowance := noiseShare * float64(divisor) / float64(len(k.terms))
	for i := range k.terms {
		t := &k.terms[i]
		_, shortfall := divide(-t.coefficient, divisor)
		if t.slackOf == nil && float64(shortfall)*float64(t.width) <= allowance {
			t.coefficient = k.add(t.coefficient, shortfall)
			k.limit = k.addProduct(k.limit, shortfall, t.width)
		}
	}
}
