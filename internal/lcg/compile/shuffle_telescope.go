package compile

import (
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
)

// postTelescopes adds up time[i] + leg[i] ≤ time[next[i]] over a shuffle. The times of all nodes but
// the first and last cancel, which leaves that a route lasts as long as its legs.
func (c *implier) postTelescopes(shuffles []*shuffle) {
	if len(shuffles) == 0 {
		return
	}
	limiting := map[multiple][]propagator.Sum{}
	for _, s := range shuffles {
		for _, result := range s.results {
			limiting[multipleOf(result)], limiting[multipleOf(result.Neg())] = nil, nil
		}
	}
	for sum := range propagator.Sums(c.e) {
		for _, term := range sum.Terms {
			if sums, isResult := limiting[multipleOf(term)]; isResult {
				limiting[multipleOf(term)] = append(sums, sum)
			}
		}
	}
	for _, s := range shuffles {
		for _, sign := range [2]int64{1, -1} {
			if terms := s.telescope(c.e, sign, limiting); terms != nil {
				_ = guard(func() { c.atMostZero(lcg.True, terms...) }) // It is left out if it is too large.
			}
		}
	}
}

func multipleOf(v view) multiple {
	base, coefficient, _ := v.Split()
	return multiple{base, coefficient}
}

// telescope adds to a balance the sums that each cancel a result and a term of the list. It returns
// nil unless half of the results have one.
func (s *shuffle) telescope(e *lcg.Engine, sign int64, limiting map[multiple][]propagator.Sum) []view {
	terms, isListed, cancelled := s.balance(e, sign), map[multiple]bool{}, 0
	if terms == nil {
		return nil
	}
	for _, choice := range s.list {
		isListed[multipleOf(choice.Times(sign))] = true
	}
	hasListed := func(sum propagator.Sum) bool {
		return slices.ContainsFunc(sum.Terms, func(term view) bool { return isListed[multipleOf(term)] })
	}
	for _, result := range s.results {
		sums := limiting[multipleOf(result.Times(-sign))]
		if i := slices.IndexFunc(sums, hasListed); i >= 0 {
			terms, cancelled = append(append(terms, sums[i].Terms...), lcg.Constant(-sums[i].Limit)), cancelled+1
		}
	}
	if 2*cancelled < len(s.results) {
		return nil
	}
	return terms
}
