package symmetry

// sets are disjoint sets of the numbers below some count. Each number has its parent, and each
// root the negated size of its set.
type sets []int32

func newSets(count int) sets {
	s := make(sets, count)
	for i := range s {
		s[i] = -1
	}
	return s
}

func (s sets) root(v int32) int32 {
	for s[v] >= 0 {
		v = s[v]
	}
	return v
}

func (s sets) size(v int32) int32 { return -s[s.root(v)] }

func (s sets) join(v, w int32) {
	if s.size(v) < s.size(w) {
		v, w = w, v
	}
	if large, small := s.root(v), s.root(w); large != small {
		s[large], s[small] = s[large]+s[small], large
	}
}
