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
// what none has read. That tells the relaxation that a route lasts as long as its legs, where a model
// only says that time[next[i]] ≥ time[i] + leg[i].
type shuffle struct {
	list             map[int64]view // by the value of an index
	indices, results []view
}

// An item is a choice, at a value of the indices.
type item struct {
	value  int64
	choice view
}

func (c *implier) noteShuffles() {
	const fewestReadings = 3
	for _, group := range c.groups {
		var shuffles []*shuffle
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
		for _, s := range shuffles {
			if len(s.indices) >= fewestReadings {
				c.e.Note(s)
			}
		}
	}
	clear(c.readings)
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

// Outline bounds the unread terms by the most that so many could have. That says little if they are most.
func (s *shuffle) Outline(e *lcg.Engine, rows lcg.Rows) {
	var readable []view
	for _, value := range slices.Sorted(maps.Keys(s.list)) {
		if slices.ContainsFunc(s.indices, func(index view) bool { return e.Contains(index, value) }) {
			readable = append(readable, s.list[value])
		}
	}
	unread := len(readable) - len(s.results)
	if unread < 0 || unread > len(s.results) {
		return
	}
	difference := slices.Concat(readable, negated(s.results))
	for _, terms := range [2][]view{difference, negated(difference)} {
		rows.AtMost(lcg.True, append(negated(greatestBounds(e, terms[:len(readable)], unread)), terms...), 0)
	}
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
