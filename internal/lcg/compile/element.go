package compile

import (
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/model"
)

// A selection says that the result is the choice whose literal is true.
type selection struct {
	index    view
	literals []lit
	choices  []view
	result   view
}

func (c *compiler) element(index view, list []view, target *view) view {
	if c.confine(index, 0, int64(len(list)-1)); c.e.IsRefuted() {
		return lcg.Constant(0)
	}
	d := c.domain(index)
	var literals []lit
	var choices []view
	var positions []int64
	for i, position := range d.Values {
		if position >= 0 && position < int64(len(list)) && !c.e.IsFalse(d.Literals[i]) {
			literals, choices, positions = append(literals, d.Literals[i]), append(choices, list[position]), append(positions, position)
		}
	}
	result := c.choose(index, literals, choices, target)
	c.implied.readings[index.Base()] = append(c.implied.readings[index.Base()], reading{index, result, positions, choices})
	return result
}

// choose returns the choice whose literal is true. There is one for each value of the index.
func (c *compiler) choose(index view, literals []lit, choices []view, target *view) view {
	var spans []model.Interval
	for _, choice := range choices {
		spans = append(spans, model.Interval{Min: c.e.Min(choice), Max: c.e.Max(choice)})
	}
	const longestBranch = 3
	s := selection{index, literals, choices, c.result(target, model.Union(spans...))}
	if len(choices) <= longestBranch && c.e.Size(s.result) <= c.thresholds.SmallDomain {
		c.branches = append(c.branches, s)
	} else {
		c.postSelection(s, true)
	}
	return s.result
}

// postBranches posts the if-then-elses, once it is known which views other constraints ask for single values.
// One passes those on only if its result is asked, in the end by such a constraint, or all of its choices
// are. Elsewhere, as in a recurrence, bounds do about as much (Schulte and Stuckey) with far fewer clauses.
func (c *compiler) postBranches() {
	branches := c.branches
	c.branches = nil
	// On two values, the clauses are the bounds, and cost less than a propagator.
	isAsked := func(v view) bool { return c.isRead[v.Base()] || c.e.Size(v) <= 2 }
	byResult, pending := map[view][]selection{}, []view(nil)
	for _, s := range branches {
		if byResult[s.result.Base()] = append(byResult[s.result.Base()], s); c.isRead[s.result.Base()] {
			pending = append(pending, s.result.Base())
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		for _, s := range byResult[pending[0]] {
			for _, choice := range s.choices {
				c.isRead[choice.Base()], pending = true, append(pending, choice.Base())
			}
		}
		delete(byResult, pending[0])
	}
	passesValues := make([]bool, len(branches))
	for i, s := range branches {
		passesValues[i] = isAsked(s.result) || !slices.ContainsFunc(s.choices, func(v view) bool { return !isAsked(v) })
	}
	for i, s := range branches {
		c.postSelection(s, passesValues[i])
	}
}

func (c *compiler) postSelection(s selection, passesValues bool) {
	literals, choices, result := s.literals, s.choices, s.result
	// Where clauses tie each choice to the result, bounds only add now and then.
	priority, isLong := lcg.Optional, int64(len(choices))*c.e.Size(result) > c.thresholds.ElementClauses
	var copied []lit
	var domains []lcg.Domain
	for i, choice := range choices {
		switch {
		case c.e.IsFixed(choice) || c.e.IsFixed(result):
			c.zero(literals[i], choice, result.Neg())
		case !passesValues || !c.areSmallPair([]view{result, choice}):
			priority = lcg.Moderate
		case isLong:
			copied, domains = append(copied, literals[i]), append(domains, c.sharedDomain(choice))
		default:
			c.copyValues(literals[i], choice, result)
			c.copyValues(literals[i], result, choice)
		}
	}
	if len(copied) > 0 {
		propagator.ElementValues(c.e, s.index, copied, domains, c.domain(result))
	}
	if priority == lcg.Optional && len(choices) > 2 && c.e.Size(result) <= c.thresholds.SmallDomain {
		c.implied.selections = append(c.implied.selections, s)
	}
	propagator.Element(c.e, s.index, literals, choices, result, priority)
}

// sharedDomain keeps the many elements on one list from each having a copy.
func (c *compiler) sharedDomain(v view) lcg.Domain {
	if _, isKnown := c.domains[v]; !isKnown {
		c.domains[v] = c.domain(v)
	}
	return c.domains[v]
}
