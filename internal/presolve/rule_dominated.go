package presolve

// dropDominated removes each inequality that follows from one other row and the bounds,
// where one of the two has all the variables of the other.
func dropDominated(s *sums) {
	const effortForEachTerm = 8 // Dense columns would make the search for pairs quadratic.
	columns, signatures := make([][]int32, len(s.bounds)), make([]uint64, len(s.rows))
	effort := 0
	for i := range s.rows {
		if w := &s.rows[i]; w.isPlain && s.isLive(w) {
			for _, t := range w.terms {
				columns[t.variable] = append(columns[t.variable], int32(i))
				signatures[i] |= 1 << (t.variable % 64)
			}
		}
	}
	for i := range s.rows {
		short := &s.rows[i]
		if signatures[i] == 0 {
			continue
		}
		effort += effortForEachTerm * len(short.terms)
		for _, j := range rarestColumn(short, columns) {
			if effort <= 0 || !s.isLive(short) {
				break
			}
			effort--
			if long := &s.rows[j]; long != short && signatures[i]&^signatures[j] == 0 && len(long.terms) >= len(short.terms) && s.isLive(long) {
				effort -= len(long.terms)
				s.dropWeaker(short, long)
			}
		}
	}
}

func rarestColumn(w *row, columns [][]int32) []int32 {
	rarest := columns[w.terms[0].variable]
	for _, t := range w.terms {
		if len(columns[t.variable]) < len(rarest) {
			rarest = columns[t.variable]
		}
	}
	return rarest
}

func (s *sums) dropWeaker(a, b *row) {
	if a.dominates(b) {
		s.drop(b)
	} else if b.dominates(a) {
		s.drop(a)
	}
}

// dominates reports whether the bounds imply what is left of weak once w is taken from it.
func (w *row) dominates(weak *row) bool {
	if weak.isEquation {
		return false
	}
	for _, sign := range w.signs() {
		if greatestDifference(weak.terms, w.terms, sign) <= weak.limit-sign*w.limit {
			return true
		}
	}
	return false
}

// greatestDifference bounds a - sign·b from above. Both are sorted by variable.
func greatestDifference(a, b []rowTerm, sign int64) (total int64) {
	for len(a) > 0 || len(b) > 0 {
		var most int64
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].variable < b[0].variable:
			_, most = a[0].extent(a[0].Coefficient)
			a = a[1:]
		case len(a) == 0 || b[0].variable < a[0].variable:
			_, most = b[0].extent(-sign * b[0].Coefficient)
			b = b[1:]
		default:
			_, most = a[0].extent(a[0].Coefficient - sign*b[0].Coefficient)
			a, b = a[1:], b[1:]
		}
		total += most
	}
	return total
}
