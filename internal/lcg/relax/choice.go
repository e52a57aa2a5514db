package relax

import "slices"

// A choice has options of which at most one holds: the values of a variable, the two signs of a
// literal, or the tuples of a table.
type choice []option

// An option holds where the sign times its column, plus the offset, is 1.
type option struct {
	column       int32
	sign, offset int64
}

func (s *sheet) listChoices() (choices []choice) {
	byInteger := map[view]int{}
	for column, v := range s.columns {
		if _, isLiteral := v.Literal(); !isLiteral {
			continue
		}
		holds := option{int32(column), 1, 0}
		t, exists := s.test(v)
		if !exists || !t.IsEquality {
			choices = append(choices, choice{holds, {int32(column), -1, 1}})
			continue
		}
		if _, isKnown := byInteger[t.Of]; !isKnown {
			byInteger[t.Of], choices = len(choices), append(choices, nil)
		}
		choices[byInteger[t.Of]] = append(choices[byInteger[t.Of]], holds)
	}
	for _, t := range s.tables {
		tuples := make(choice, len(t.tuples))
		for i := range tuples {
			tuples[i] = option{t.firstWeight + int32(i), 1, 0}
		}
		choices = append(choices, tuples)
	}
	return choices
}

// literals returns those that are true where an option holds.
func (s *sheet) literals(o option) []lit {
	if s.isWeight(o.column) {
		return s.tupleOf(o.column)
	}
	l, _ := s.columns[o.column].Times(o.sign).Literal()
	return []lit{l}
}

// truth is how far the values have an option hold.
func (p *program) truth(o option) float64 {
	return float64(o.sign)*p.values[o.column] + float64(o.offset)
}

func (p *program) isUndecided(c choice) bool {
	const margin = 0.01
	return slices.ContainsFunc(c, func(o option) bool { return p.truth(o) > margin && p.truth(o) < 1-margin })
}
