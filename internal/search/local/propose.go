package local

import "github.com/starfold/starfold/model"

const (
	// reach is how many entries of a list are looked at for one that suits.
	reach = 64
	// adviceShare is how many moves are drawn from each piece of advice that has no value.
	adviceShare = 4
	// proposalTicks ends the drawing of one sample, on graphs with very many paths.
	proposalTicks = 50_000
)

// sample appends to s.moves about so many moves that bring a node towards a target.
func (s *state) sample(at id, target int64, count int) {
	s.firstMove, s.sampleEnd = len(s.moves), s.ticks+proposalTicks
	s.propose(at, target, count)
}

func (s *state) sampleRepairs(row id, count int) {
	n := &s.nodes[row]
	if n.excludes {
		s.firstMove, s.sampleEnd = len(s.moves), s.ticks+proposalTicks
		s.proposeOthers(row, count)
		return
	}
	s.sample(row, min(max(n.value, n.lo), n.hi), count)
}

// propose passes a wish down the graph. It is a guess, since each move is scored exactly.
func (s *state) propose(at id, target int64, count int) {
	n, sh := &s.nodes[at], &s.shapes[at]
	s.ticks += 3
	if target = clamp(target, sh.bounds); target == n.value || s.ticks > s.sampleEnd {
		return
	}
	switch n.kind {
	case kindFree:
		s.proposeValue(at, target, count)
	case kindSum:
		s.proposeTerms(sh, plus(target, -n.value), count)
	case kindLoad:
		s.proposeItems(sh, target > n.value, count)
	case kindTest, kindGap:
		s.proposeMember(sh, (n.kind == kindTest) == (target > n.value), count)
	case kindSnap:
		s.propose(sh.operands[0], target, count)
	case kindAbs:
		s.propose(sh.operands[0], target, (count+1)/2)
		s.propose(sh.operands[0], -target, (count+1)/2)
	case kindMax, kindMin:
		// One operand is enough to push an extreme outwards. Inwards, those at the extreme must move.
		outwards := (n.kind == kindMax) == (target > n.value)
		s.share(len(sh.operands), count, func(i int) bool { return outwards || s.nodes[sh.operands[i]].value == n.value },
			func(i, count int) { s.propose(sh.operands[i], target, count) })
	case kindElement, kindLookup:
		s.proposeEntries(at, target, count)
	case kindPair:
		s.proposeCells(at, target, count)
	default:
		s.proposeOperands(at, target, count)
	}
}

func (s *state) proposeTerms(sum *shape, change int64, count int) {
	rises := func(i int) bool { return (change > 0) == (sum.weights[i] > 0) }
	s.share(len(sum.operands), count, func(i int) bool { return s.canMove(sum.operands[i], rises(i)) }, func(i, count int) {
		step := (abs(change)-1)/abs(sum.weights[i]) + 1
		if !rises(i) {
			step = -step
		}
		s.propose(sum.operands[i], plus(s.nodes[sum.operands[i]].value, step), count)
	})
}

func (s *state) canMove(at id, up bool) bool {
	if up {
		return s.nodes[at].value < s.bounds[at].Max
	}
	return s.nodes[at].value > s.bounds[at].Min
}

func (s *state) proposeItems(load *shape, more bool, count int) {
	s.share(len(load.operands), count, func(i int) bool { return (s.nodes[load.operands[i]].value == load.constant) != more }, func(i, count int) {
		if more {
			s.propose(load.operands[i], load.constant, 1)
		} else {
			s.proposeOthers(load.operands[i], count)
		}
	})
}

func (s *state) proposeMember(test *shape, inside bool, count int) {
	operand := test.operands[0]
	value := s.nodes[operand].value
	switch first := test.set[0]; {
	case inside && len(test.set) > 1 && s.random.below(2) == 0:
		s.propose(operand, clamp(value, test.set[s.random.below(len(test.set))]), count)
	case inside:
		s.propose(operand, test.set.nearest(value), count)
	case len(test.set) == 1 && first.Min == -infinity:
		s.propose(operand, plus(first.Max, 1), count)
	case len(test.set) == 1 && first.Max == infinity:
		s.propose(operand, first.Min-1, count)
	default:
		s.proposeOthers(operand, count)
	}
}

// proposeEntries moves the index to entries that are nearer the target, or the chosen entry itself.
func (s *state) proposeEntries(at id, target int64, count int) {
	sh, index := &s.shapes[at], s.shapes[at].operands[0]
	entries := max(len(sh.keys), len(sh.operands)-1)
	if chosen := s.nodes[index].value; sh.keys == nil && chosen >= 0 && chosen < int64(entries) && (count > 1 || s.random.below(2) == 0) {
		s.propose(sh.operands[chosen+1], target, (count+1)/2)
		count /= 2
	}
	if s.nodes[index].kind == kindSum && len(s.shapes[index].operands) > 1 {
		// No single term reaches a given cell of a matrix.
		s.proposeOthers(index, max(count, 1))
		return
	}
	entry := func(i int) (key, value int64) {
		if sh.keys == nil {
			return int64(i), s.nodes[sh.operands[i+1]].value
		}
		return sh.keys[i], sh.weights[i]
	}
	now, offset := s.nodes[at].value, s.random.below(entries)
	s.share(min(entries, reach), count, func(i int) bool {
		_, value := entry((offset + i) % entries)
		return value != now && (value > now) == (target > now)
	}, func(i, _ int) {
		key, _ := entry((offset + i) % entries)
		s.propose(index, key, 1)
	})
	if s.random.below(adviceShare) == 0 {
		s.proposeOthers(index, 1)
	}
}

func (s *state) proposeOperands(at id, target int64, count int) {
	sh := &s.shapes[at]
	for count > 0 && len(sh.operands) > 0 && s.ticks <= s.sampleEnd {
		position, value, hasValue := s.random.below(len(sh.operands)), int64(0), false
		switch {
		case sh.advise != nil && target < s.nodes[at].value:
			position, value, hasValue = sh.advise(&s.random)
		case s.nodes[at].kind == kindMul && s.nodes[sh.operands[1-position]].value != 0:
			value, hasValue = target/s.nodes[sh.operands[1-position]].value, s.random.below(2) == 0
		}
		if hasValue {
			s.propose(sh.operands[position], value, 1)
			count--
		} else {
			s.proposeOthers(sh.operands[position], min(count, adviceShare))
			count -= adviceShare
		}
	}
}

// proposeOthers asks for any other values: of a narrow node all, and of a wide one some near and some far.
func (s *state) proposeOthers(at id, count int) {
	r, value := s.bounds[at], s.nodes[at].value
	if sh := &s.shapes[at]; s.nodes[at].kind == kindSum && s.ticks <= s.sampleEnd {
		s.share(len(sh.operands), count, func(i int) bool { return width(s.bounds[sh.operands[i]]) > 0 },
			func(i, count int) { s.proposeOthers(sh.operands[i], count) })
		return
	}
	if span := width(r); span <= int64(count) {
		for i := range span + 1 {
			s.propose(at, r.Min+i, max(count/int(span+1), 1))
		}
		return
	}
	for range count {
		target := s.random.within(model.Interval{Min: r.Min, Max: r.Max - 1})
		target += truth(target >= value)
		if width(r) > reach && s.random.below(2) == 0 {
			target = plus(value, s.random.stride(width(r))*int64(1-2*s.random.below(2)))
		}
		s.propose(at, target, 1)
	}
}
