package cut

import (
	"cmp"
	"slices"
)

const (
	// minEfficacy is how far the point must be from a cut for it to be worth a row.
	minEfficacy = 1e-4

	// maxCosine is how nearly parallel two cuts taken together may be.
	// Less keeps the relaxation smaller, and takes more rounds.
	maxCosine = 0.9

	// maxAge is how many rounds a cut waits to be taken. Each costs a pass over it.
	maxAge = 4

	// The pool keeps its better half when it reaches either of these sizes.
	maxPooled        = 1 << 13
	maxPooledEntries = 1 << 21
)

type pooled struct {
	Cut
	efficacy float64 // the distance from the point to the cut; negative if it holds
	norm     float64
	age      int
}

func (c *pooled) score(p *Point) {
	slack, norm := p.measure(&c.Row)
	c.efficacy, c.norm = -slack/norm, norm
}

// offer puts the draft in the pool if it makes a violated cut, and reports whether it did.
func (s *Separator) offer(p *Point, kind Kind) bool {
	row, ok := s.tidy(p)
	if !ok {
		return false
	}
	if len(s.pool) >= maxPooled || s.pooledEntries >= maxPooledEntries {
		s.sortPool()
		s.setPool(s.pool[:len(s.pool)/2])
	}
	c := pooled{Cut: Cut{row, kind}}
	c.score(p)
	s.pool = append(s.pool, c)
	s.pooledEntries += len(row.Columns)
	return true
}

// setPool shortens the pool to a prefix of itself.
func (s *Separator) setPool(kept []pooled) {
	clear(s.pool[len(kept):])
	s.pool, s.pooledEntries = kept, 0
	for i := range kept {
		s.pooledEntries += len(kept[i].Columns)
	}
}

// sortPool puts the best cuts first, and drops those that only repeat another's left side.
func (s *Separator) sortPool() {
	s.spend(8 * ticksPerSorted * len(s.pool))
	compareSides := func(a, b pooled) int {
		if order := slices.Compare(a.Columns, b.Columns); order != 0 {
			return order
		}
		return slices.Compare(a.Coefficients, b.Coefficients)
	}
	slices.SortFunc(s.pool, func(a, b pooled) int {
		return cmp.Or(compareSides(a, b), cmp.Compare(a.Limit, b.Limit), cmp.Compare(a.age, b.age))
	})
	s.setPool(slices.CompactFunc(s.pool, func(a, b pooled) bool { return compareSides(a, b) == 0 }))
	slices.SortFunc(s.pool, func(a, b pooled) int {
		return cmp.Or(cmp.Compare(b.efficacy, a.efficacy), cmp.Compare(len(a.Columns), len(b.Columns)))
	})
}

// Take ends a round. It hands over at most so many cuts that the point violates,
// deepest first, and skips those nearly parallel to one before them
// (Achterberg, "Constraint Integer Programming"). The rest wait a few rounds.
func (s *Separator) Take(p *Point, most int) []Cut {
	deadline := s.deadline(s.pooledEntries)
	s.rescore(p)
	s.sortPool()
	chosen := selection{byColumn: map[int32][]component{}}
	kept := s.pool[:0]
	for _, c := range s.pool {
		isWanted := len(chosen.cuts) < most && c.efficacy >= minEfficacy && s.ticks <= deadline
		if isWanted && !s.isParallel(&c, &chosen) {
			chosen.add(&c)
			s.spend(10 * len(c.Columns))
		} else if c.age < maxAge {
			c.age++
			kept = append(kept, c)
		}
	}
	s.setPool(kept)
	return chosen.cuts
}

// rescore measures each cut against a new point. It tidies again those that are
// violated, as their columns' bounds may have moved.
func (s *Separator) rescore(p *Point) {
	s.spend(2 * s.pooledEntries)
	kept := s.pool[:0]
	for _, c := range s.pool {
		c.score(p)
		if c.efficacy >= minEfficacy {
			s.draft.reset(p)
			s.draft.addRow(&c.Row, 1)
			row, ok := s.tidy(p)
			if !ok {
				continue
			}
			c.Row = row
			c.score(p)
		}
		kept = append(kept, c)
	}
	s.setPool(kept)
}

// A selection indexes the cuts taken by column, so that only overlaps cost time.
type selection struct {
	cuts     []Cut
	byColumn map[int32][]component
	cosines  []float64 // scratch, by cut
}

// A component is one entry of a cut's unit normal.
type component struct {
	cut   int
	value float64
}

func (chosen *selection) add(c *pooled) {
	for i, column := range c.Columns {
		chosen.byColumn[column] = append(chosen.byColumn[column], component{len(chosen.cuts), float64(c.Coefficients[i]) / c.norm})
	}
	chosen.cuts = append(chosen.cuts, c.Cut)
	chosen.cosines = append(chosen.cosines, 0)
}

func (s *Separator) isParallel(c *pooled, chosen *selection) bool {
	clear(chosen.cosines)
	s.spend(len(chosen.cosines) / 4)
	for i, column := range c.Columns {
		value, others := float64(c.Coefficients[i])/c.norm, chosen.byColumn[column]
		for _, other := range others {
			chosen.cosines[other.cut] += value * other.value
		}
		s.spend(4 + len(others)/4)
	}
	return slices.ContainsFunc(chosen.cosines, func(cosine float64) bool { return cosine > maxCosine })
}
