package relation

// A Function maps each row number to a column number, or to None.
type Function []int32

// None marks an argument without an image.
const None = -1

// Function returns m as a function from rows to columns, which it must be on
// those sets. Other rows have no image.
func (m *Matrix) Function(rows, columns Set) Function {
	f := make(Function, m.rows)
	for a := range f {
		f[a] = None
	}
	for a := range rows.All() {
		f[a] = int32(m.Row(a).FirstCommon(columns))
	}
	return f
}

// listing maps 0, 1, 2... to the members of s.
func listing(s Set) Function {
	f := make(Function, 0, s.Len())
	for a := range s.All() {
		f = append(f, int32(a))
	}
	return f
}

// Then composes f with next. Row a of the result is a copy of row f(a) of
// next, which is why substitution is cheap (Theorem 1).
func (f Function) Then(next *Matrix) *Matrix { return f.ThenInto(nil, next) }

// ThenInto is Then in the memory of spare, which may be nil.
func (f Function) ThenInto(spare, next *Matrix) *Matrix {
	composed := reuse(spare, len(f), next.Columns())
	for a, b := range f {
		switch {
		case b == None:
		case next.stride == 1:
			composed.bits[a] = next.bits[b]
		default:
			copy(composed.Row(a), next.Row(int(b)))
		}
	}
	return composed
}

// Chain returns the function that applies f and then g.
func (f Function) Chain(g Function) Function {
	chained := make(Function, len(f))
	for a, b := range f {
		chained[a] = None
		if b != None {
			chained[a] = g[b]
		}
	}
	return chained
}
