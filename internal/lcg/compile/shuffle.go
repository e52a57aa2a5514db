package compile

import (
	"maps"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
)

// A reading is an element: the result is the choice at the position that the index has.
type reading struct {
	index, result view
	positions     []int64
	choices       []view
}

// A shuffle is elements of one list, at indices that all differ. Their results add up to the list, less
// what none has read. The relaxation takes that as rows.
type shuffle struct {
	list             map[int64]view // by the value of an index
	indices, results []view
}

// An item is a choice, at a value of the indices.
type item struct {
	value  int64
	choice view
}

func (c *implier) postShuffles() {
	const fewestReadings = 3
	var shuffles []*shuffle
	for _, group := range c.newGroups {
		having := map[item]*shuffle{}
		for _, index := range group {
			for _, r := range c.readings[index.Base()] {
				items := r.itemsBy(index)
				c.spend(len(items))
				s := shuffleFor(index, items, having)
				if len(s.indices) == 0 {
					shuffles = append(shuffles, s)
				}
				s.indices, s.results = append(s.indices, index), append(s.results, r.result)
				for _, it := range items {
					if s.list[it.value] = it.choice; !c.e.IsFixed(it.choice) {
						having[it] = s
					}
				}
			}
		}
	}
	c.newGroups, c.readings = nil, map[view][]reading{}
	shuffles = slices.DeleteFunc(shuffles, func(s *shuffle) bool { return len(s.indices) < fewestReadings })
	for _, s := range shuffles {
		c.e.Note(s)
	}
	c.postTelescopes(shuffles)
}

// itemsBy numbers the choices by the values of another view of the index's variable.
func (r reading) itemsBy(index view) []item {
	_, ownStep, ownOffset := r.index.Split()
	_, step, offset := index.Split()
	items := make([]item, len(r.choices))
	for i, choice := range r.choices {
		items[i] = item{(r.positions[i]-ownOffset)/ownStep*step + offset, choice}
	}
	return items
}

// shuffleFor returns the first that has one of the items, if they can join it, and else a new one.
func shuffleFor(index view, items []item, having map[item]*shuffle) *shuffle {
	if i := slices.IndexFunc(items, func(it item) bool { return having[it] != nil }); i >= 0 {
		s := having[items[i]]
		differs := func(it item) bool {
			choice, isListed := s.list[it.value]
			return isListed && choice != it.choice
		}
		if s.indices[len(s.indices)-1] != index && !slices.ContainsFunc(items, differs) {
			return s
		}
	}
	return &shuffle{list: map[int64]view{}}
}

func (s *shuffle) Outline(e *lcg.Engine, rows lcg.Rows) {
	for _, sign := range [2]int64{1, -1} {
		if terms := s.balance(e, sign); terms != nil {
			rows.AtMost(lcg.True, terms, 0)
		}
	}
}

// balance returns terms that add up to at most 0: the results less the list, times a sign, and the least
// that the unread ones could have. It returns nil if those are most, as that would say little.
func (s *shuffle) balance(e *lcg.Engine, sign int64) (terms []view) {
	for _, value := range slices.Sorted(maps.Keys(s.list)) {
		if slices.ContainsFunc(s.indices, func(index view) bool { return e.Contains(index, value) }) {
			terms = append(terms, s.list[value].Times(-sign))
		}
	}
	unread := len(terms) - len(s.results)
	if unread < 0 || unread > len(s.results) {
		return nil
	}
	terms = append(terms, negated(greatestBounds(e, terms, unread))...)
	for _, result := range s.results {
		terms = append(terms, result.Times(sign))
	}
	return terms
}

// greatestBounds returns so many of the terms' upper bounds, as constants.
func greatestBounds(e *lcg.Engine, terms []view, count int) (constants []view) {
	bounds := make([]int64, len(terms))
	for i, term := range terms {
		bounds[i] = e.Max(term)
	}
	slices.Sort(bounds)
	for _, bound := range bounds[len(bounds)-count:] {
		constants = append(constants, lcg.Constant(bound))
	}
	return constants
}
