package cut

import (
	"cmp"
	"slices"
	"sort"
)

// Covers looks for lifted cover cuts. A cover is a set of items that do not all
// fit in a knapsack; a general integer counts as one item for each of its steps.
func (s *Separator) Covers(p *Point, rows []Weighted) {
	entries := countEntries(rows)
	deadline := s.deadline(entries)
	s.spend(entries)
	for i := range rotated(len(rows), s.ticks) {
		if s.ticks > deadline {
			return
		}
		w := rows[i]
		if !p.isInside(w.Row) || !hasWeights(w.Row) {
			continue
		}
		s.coverRow(p, w.Row, 1)
		if w.IsEquation {
			s.coverRow(p, w.Row, -1)
		}
	}
}

// hasWeights is false for a row that merely counts, and is its own best cover.
func hasWeights(row *Row) bool {
	return slices.ContainsFunc(row.Coefficients, func(a int64) bool { return abs(a) > 1 })
}

func (s *Separator) coverRow(p *Point, row *Row, sign int64) {
	s.aggregate.reset(p)
	s.aggregate.addRow(row, sign)
	s.loadKnapsack(p)
	k := &s.knapsack
	for i := range k.terms {
		if k.terms[i].coefficient < 0 {
			k.complement(&k.terms[i])
		}
	}
	if k.hasOverflowed || k.limit < 0 {
		return
	}
	s.spend(ticksPerSorted * len(k.terms))
	cover := k.findCover()
	if len(cover) == 0 {
		return
	}
	s.offerLifted(p, cover)

	// Rounding with the cover complemented lifts in another way, which is
	// often the stronger one when there are general integers.
	heaviest := cover[len(cover)-1].coefficient
	for i := range cover {
		k.complement(&cover[i])
	}
	s.offerRounded(p, s.try(1, heaviest), Cover)
}

// findCover moves a cover that is nearly full at the point to the front of the
// terms, lightest first, and returns it. Its total weight does not overflow.
func (k *knapsack) findCover() []term {
	unused := func(t term) float64 { return float64(t.width) - t.value }
	price := func(t term) float64 { return unused(t) / (float64(t.coefficient) * float64(t.width)) }
	slices.SortFunc(k.terms, func(a, b term) int {
		return cmp.Or(cmp.Compare(price(a), price(b)), cmp.Compare(b.coefficient, a.coefficient))
	})
	size, weight := 0, int64(0)
	for ; size < len(k.terms) && weight <= k.limit; size++ {
		weight = k.addProduct(weight, k.terms[size].coefficient, k.terms[size].width)
	}
	if weight <= k.limit || k.hasOverflowed {
		return nil
	}
	// Drop what the cover can spare, least used first.
	slices.SortFunc(k.terms[:size], func(a, b term) int { return cmp.Compare(unused(a), unused(b)) })
	for i := size - 1; i >= 0; i-- {
		if rest := weight - k.terms[i].coefficient*k.terms[i].width; rest > k.limit {
			weight = rest
			size--
			k.terms[i], k.terms[size] = k.terms[size], k.terms[i]
		}
	}
	slices.SortFunc(k.terms[:size], func(a, b term) int { return cmp.Compare(a.coefficient, b.coefficient) })
	return k.terms[:size]
}

// A tier is a run of equally heavy items in a cover, with the totals of all heavier ones.
type tier struct {
	weight, count           int64
	weightAbove, countAbove int64
}

// levelCover returns the fewest of a cover's items that still overfill the knapsack,
// heaviest first, with their weights capped as low as leaves them a cover.
func levelCover(cover []term, limit int64) []tier {
	var tiers []tier
	room, count := limit, int64(0)
	for i := 0; i < len(cover) && room >= 0; i++ {
		t := tier{weight: cover[i].coefficient, count: min(cover[i].width-1, room/cover[i].coefficient) + 1}
		tiers = append(tiers, t)
		room -= t.weight * t.count
		count += t.count
	}
	room = limit
	for i, t := range tiers {
		if t.weight > room/count {
			tiers = append(tiers[:i], tier{weight: room/count + 1, count: count})
			break
		}
		room -= t.weight * t.count
		count -= t.count
	}
	slices.Reverse(tiers)
	for i, above := range tiers[:len(tiers)-1] {
		tiers[i+1].weightAbove = tiers[i].weightAbove + above.weight*above.count
		tiers[i+1].countAbove = tiers[i].countAbove + above.count
	}
	return tiers
}

// offerLifted lifts as Letchford and Souli do, in "On lifted cover inequalities":
// an item that weighs as much as the h heaviest of the levelled cover counts as h
// of them. Items that count as the whole cover then weigh as much, and do not fit.
func (s *Separator) offerLifted(p *Point, cover []term) {
	k := &s.knapsack
	tiers := levelCover(cover, k.limit)
	lightest := tiers[len(tiers)-1]
	s.startDraft(p)
	s.draft.limit = lightest.countAbove + lightest.count - 1
	for i := range k.terms {
		weight := k.terms[i].coefficient
		t := tiers[sort.Search(len(tiers), func(j int) bool { return tiers[j].weightAbove > weight })-1]
		worth := t.countAbove + min((weight-t.weightAbove)/t.weight, t.count)
		if i < len(cover) {
			worth = max(worth, 1)
		}
		s.draftTerm(p, &k.terms[i], worth)
	}
	s.spend(4 * len(k.terms))
	s.offer(p, Cover)
}
