package cut

import (
	"cmp"
	"math"
	"slices"
)

const (
	// maxScale is the most steps that a rounding function takes from one multiple
	// of its divisor to the next. More give stronger cuts with larger coefficients.
	maxScale = 600

	// maxDivisors and maxComplements limit the search for the best rounding.
	// Each try costs a pass over the knapsack.
	maxDivisors    = 6
	maxComplements = 6

	// minFraction is how close to a multiple of the divisor a limit may be.
	// Any closer, and the cut would owe its violation to noise.
	minFraction = 1e-4
)

// A mir is the mixed-integer rounding function of Nemhauser and Wolsey, scaled
// and rounded down to keep its values small. It is superadditive, never
// decreases and maps 0 to 0. So Σ a·y ≤ b implies Σ f(a)·y ≤ f(b) for integers y ≥ 0.
type mir struct {
	multiplier int64 // applied first, so that a divisor can be halved exactly
	divisor    int64
	remainder  int64 // f is flat up to here after each multiple of the divisor, and then climbs
	scale      int64 // what f gains from one multiple to the next
}

// mir returns the function that suits the knapsack's limit. The divisor is positive.
func (k *knapsack) mir(multiplier, divisor int64) mir {
	// Any remainder gives a valid function, so an overflow here does no harm.
	_, remainder := divide(k.limit*multiplier, divisor)
	return mir{multiplier, divisor, remainder, min(divisor-remainder, maxScale)}
}

func (f mir) apply(c *checked, a int64) int64 {
	quotient, remainder := divide(c.multiply(a, f.multiplier), f.divisor)
	climbed := int64(0)
	if remainder > f.remainder {
		climbed = c.multiply(remainder-f.remainder, f.scale) / (f.divisor - f.remainder)
	}
	return c.addProduct(climbed, quotient, f.scale)
}

// A trial is a rounding function, and an estimate of the efficacy of its cut.
type trial struct {
	mir
	efficacy float64
}

func (t trial) orBetter(other trial) trial {
	if other.efficacy > t.efficacy+tolerance {
		return other
	}
	return t
}

var failedTrial = trial{efficacy: math.Inf(-1)}

func (s *Separator) try(multiplier, divisor int64) trial {
	k := &s.knapsack
	f := k.mir(multiplier, divisor)
	if float64(f.remainder) < minFraction*float64(divisor) {
		return failedTrial
	}
	s.spend(4 + 2*len(k.terms))
	c := k.checked
	violation, squares := -float64(f.apply(&c, k.limit)), 0.0
	for i := range k.terms {
		t := &k.terms[i]
		a := float64(f.apply(&c, t.coefficient))
		violation += a * t.value
		squares += a * a * t.norm * t.norm
	}
	if c.hasOverflowed || squares == 0 {
		return failedTrial
	}
	return trial{f, violation / math.Sqrt(squares)}
}

// bestRounding searches as Marchand and Wolsey do: it divides by the coefficients
// of the terms that are off their bounds, halves the best divisor, and then
// complements columns one at a time. It leaves the knapsack complemented to suit.
func (s *Separator) bestRounding() trial {
	k := &s.knapsack
	loose := s.looseTerms()
	best := failedTrial
	divisors := make([]int64, 0, maxDivisors)
	for _, t := range loose {
		divisor := abs(t.coefficient)
		if len(divisors) < maxDivisors && divisor > 1 && !slices.Contains(divisors, divisor) {
			divisors = append(divisors, divisor)
			best = best.orBetter(s.try(1, divisor))
		}
	}
	if best == failedTrial {
		return best
	}
	for _, multiplier := range [...]int64{2, 4, 8} {
		best = best.orBetter(s.try(multiplier, best.divisor))
	}
	for _, t := range loose[:min(len(loose), maxComplements)] {
		if !t.isInside() {
			continue
		}
		before, limit, state := *t, k.limit, k.checked
		k.complement(t)
		better := best.orBetter(s.try(best.multiplier, best.divisor))
		if better == best {
			*t, k.limit, k.checked = before, limit, state
		}
		best = better
	}
	return best
}

// looseTerms returns the terms that are not zero at the point, largest first.
func (s *Separator) looseTerms() []*term {
	var loose []*term
	for i := range s.knapsack.terms {
		if t := &s.knapsack.terms[i]; t.value > tolerance {
			loose = append(loose, t)
		}
	}
	size := func(t *term) float64 { return math.Abs(float64(t.coefficient)) * min(t.value, 1) }
	slices.SortFunc(loose, func(a, b *term) int { return cmp.Compare(size(b), size(a)) })
	s.spend(ticksPerSorted * len(loose))
	return loose
}

// offerRounded rounds the knapsack, and reports whether the pool took the cut.
func (s *Separator) offerRounded(p *Point, t trial, kind Kind) bool {
	if t.efficacy <= 0 {
		return false
	}
	s.startDraft(p)
	s.draft.limit = t.apply(&s.draft.checked, s.knapsack.limit)
	for i := range s.knapsack.terms {
		y := &s.knapsack.terms[i]
		s.draftTerm(p, y, t.apply(&s.draft.checked, y.coefficient))
	}
	return s.offer(p, kind)
}
