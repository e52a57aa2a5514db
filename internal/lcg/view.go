package lcg

// Limit bounds the values, scales and offsets of views, so that the sum of a
// few of them cannot overflow.
const Limit = 1 << 60

// A View is scale·x + offset with scale > 0, where x is an integer variable, its
// negative, or a literal as 0 or 1. Views cost nothing and can be compared.
type View struct {
	index         int32 // in Engine.bounds, or the literal
	isLit         bool
	scale, offset int64
}

// Indicator returns the view that is 1 where l is true, and 0 elsewhere.
func Indicator(l Lit) View { return View{index: int32(l), isLit: true, scale: 1} }

// Constant returns the view with one value.
func Constant(value int64) View { return Indicator(False).Plus(value) }

// Neg returns -v.
func (v View) Neg() View {
	if v.index, v.offset = v.index^1, -v.offset; v.isLit {
		v.offset -= v.scale
	}
	return v
}

// Plus returns v + k.
func (v View) Plus(k int64) View {
	v.offset += k
	return v
}

// Times returns k·v.
func (v View) Times(k int64) View {
	switch {
	case k == 0:
		return Constant(0)
	case k < 0:
		v, k = v.Neg(), -k
	}
	v.scale, v.offset = k*v.scale, k*v.offset
	return v
}

// Split returns v as coefficient·base + constant. Views of one variable have the
// same base.
func (v View) Split() (base View, coefficient, constant int64) {
	if v.index&1 == 0 {
		return v.Base(), v.scale, v.offset
	}
	return v.Base(), -v.scale, -v.Neg().offset
}

// Base is the first result of [View.Split].
func (v View) Base() View { return View{index: v.index &^ 1, isLit: v.isLit, scale: 1} }

// Literal returns the literal under which v has the greater of two values, if
// that is what it is a view of.
func (v View) Literal() (l Lit, ok bool) { return Lit(v.index), v.isLit }

// Step returns the least distance between two values of v.
func (v View) Step() int64 { return v.scale }

// RoundDown returns the greatest number up to value that is in step with v.
func (v View) RoundDown(value int64) int64 { return v.offset + v.scale*(v.inner(value+1)-1) }

// inner returns the least x for which scale·x + offset ≥ value.
func (v View) inner(value int64) int64 {
	value -= v.offset
	if v.scale == 1 {
		return value
	}
	return CeilDiv(value, v.scale)
}

// outer returns the value of v for a value of its integer variable.
func (v View) outer(value int64) int64 {
	if v.index&1 != 0 {
		value = -value
	}
	return v.offset + v.scale*value
}

// exact returns the value of the variable at which v has the given one.
func (v View) exact(value int64) (_ int64, ok bool) {
	x := v.inner(value)
	if ok = v.offset+v.scale*x == value; v.index&1 != 0 {
		x = -x
	}
	return x, ok
}

// CeilDiv returns a / b rounded up, for b > 0.
func CeilDiv(a, b int64) int64 {
	if a > 0 {
		return (a-1)/b + 1
	}
	return a / b
}

// GCD returns the greatest common divisor, which is not negative.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// FloorDiv returns a / b rounded down, for b > 0.
func FloorDiv(a, b int64) int64 { return -CeilDiv(-a, b) }

// Min returns the least value of v.
func (e *Engine) Min(v View) int64 {
	if !v.isLit {
		return v.offset + v.scale*e.least[v.index]
	}
	if e.holds[v.index] {
		return v.offset + v.scale
	}
	return v.offset
}

// Max returns the greatest value of v.
func (e *Engine) Max(v View) int64 {
	if !v.isLit {
		return v.offset - v.scale*e.least[v.index^1]
	}
	if e.holds[v.index^1] {
		return v.offset
	}
	return v.offset + v.scale
}

// Span returns the distance between the bounds of v.
func (e *Engine) Span(v View) int64 {
	if !v.isLit {
		return -v.scale * (e.least[v.index] + e.least[v.index^1])
	}
	if e.holds[v.index] == e.holds[v.index^1] {
		return v.scale
	}
	return 0
}

// IsFixed reports whether v has one value.
func (e *Engine) IsFixed(v View) bool {
	if v.isLit {
		return e.holds[v.index] != e.holds[v.index^1]
	}
	return e.least[v.index] == -e.least[v.index^1]
}

// Contains reports whether v can take the value.
func (e *Engine) Contains(v View, value int64) bool {
	if value < e.Min(v) || value > e.Max(v) {
		return false
	}
	value, ok := v.exact(value)
	if !ok || v.isLit {
		return ok
	}
	x := &e.integers[v.index>>1]
	if c := &x.cuts[x.find(value)]; c.value == value {
		return !e.holds[c.equals.Not()]
	}
	return !x.isEager && x.ceiling(value) == value
}

// CompareBases orders views by the variables that they are of.
func CompareBases(a, b View) int { return int(a.baseNumber() - b.baseNumber()) }

func (v View) baseNumber() int32 {
	if v.isLit {
		return v.index | 1
	}
	return v.index &^ 1
}
