package local

import (
	"cmp"
	"slices"
)

// A bend is a value of a variable at which the slope of its weighted violation rises.
type bend struct {
	value int64
	rise  float64
}

// proposeValue offers the value of a free variable that reaches the target and, if the count allows, some others.
func (s *state) proposeValue(at id, target int64, count int) {
	n, domain := &s.nodes[at], s.shapes[at].set
	below, above := domain.around(target)
	if target > n.value {
		s.offer(at, above)
	} else {
		s.offer(at, below)
	}
	if count == 1 || width(s.bounds[at]) == 1 {
		return
	}
	if n.plain {
		s.offer(at, domain.nearest(s.jump(at)))
	}
	step := s.random.stride(distance(target, n.value, n.value))
	if target < n.value {
		step = -step
	}
	s.offer(at, domain.nearest(plus(n.value, step)))
	s.offer(at, domain.nearest(s.random.within(s.bounds[at])))
}

func (s *state) offer(at id, value int64) {
	move := assignment{at, value}
	s.ticks += int64(1 + (len(s.moves)-s.firstMove)/16)
	if value != s.nodes[at].value && !slices.Contains(s.moves[s.firstMove:], move) {
		s.moves = append(s.moves, move)
	}
}

// jump returns the best value of a plain variable. Its weighted violation is convex, so that
// is the bend where the slope stops being negative. Bends are rounded to the side where their row holds.
func (s *state) jump(at id) int64 {
	value, slope, bends := s.nodes[at].value, 0.0, s.bends[:0]
	for _, e := range s.edgesOf(at) {
		row := &s.nodes[e.to]
		if row.excludes {
			continue
		}
		size, least, most := abs(e.label), plus(row.lo, -row.value), plus(row.hi, -row.value)
		hasLeast, hasMost := row.lo != -infinity, row.hi != infinity
		if e.label < 0 {
			least, most, hasLeast, hasMost = -most, -least, hasMost, hasLeast
		}
		rise := float64(row.weight * float64(size))
		if hasLeast {
			slope -= rise
			bends = append(bends, bend{plus(value, least/size+truth(least%size > 0)), rise})
		}
		if hasMost {
			bends = append(bends, bend{plus(value, most/size-truth(most%size < 0)), rise})
		}
	}
	s.bends = bends
	s.ticks += int64(5 * len(bends))
	slices.SortFunc(bends, func(a, b bend) int { return cmp.Compare(a.value, b.value) })
	for _, b := range bends {
		value = b.value
		if slope += b.rise; slope >= 0 {
			break
		}
	}
	return value
}
