package lcg

// AtLeast returns the weakest true literal that implies v ≥ value, which must
// hold. It is for reasons, and makes no literal.
func (e *Engine) AtLeast(v View, value int64) Lit {
	value = v.inner(value)
	switch {
	case v.isLit && value > 0:
		return Lit(v.index)
	case v.isLit || value <= e.bounds[v.index].root:
		return True
	}
	x := &e.integers[v.index>>1]
	if v.index&1 == 0 {
		i := x.find(value)
		if x.cuts[i-1].next < value {
			i++
		}
		return x.cuts[i-1].atMost.Not()
	}
	i := x.find(-value)
	if x.cuts[i].value > -value {
		i--
	}
	return x.cuts[i].atMost
}

// AtMost is AtLeast for v ≤ value.
func (e *Engine) AtMost(v View, value int64) Lit { return e.AtLeast(v.Neg(), -value) }

// MinLit returns a true literal that implies the lower bound of v.
func (e *Engine) MinLit(v View) Lit {
	if v.isLit {
		if e.holds[v.index] {
			return Lit(v.index)
		}
		return True
	}
	x := &e.integers[v.index>>1]
	if v.index&1 == 0 {
		return x.cuts[x.low-1].atMost.Not()
	}
	return x.cuts[x.high].atMost
}

// MaxLit returns a true literal that implies the upper bound of v.
func (e *Engine) MaxLit(v View) Lit { return e.MinLit(v.Neg()) }

// FixedLits returns true literals that imply the value of v, which is fixed.
func (e *Engine) FixedLits(v View) (a, b Lit) {
	if !v.isLit {
		if x := &e.integers[v.index>>1]; x.cuts[x.low].equals != noLit {
			return x.cuts[x.low].equals, True
		}
	}
	return e.MinLit(v), e.MaxLit(v)
}

// GreaterOrEqual returns the literal v ≥ value, which it makes if need be. If the
// bounds decide it, the result is True or False, and only good at this level.
func (e *Engine) GreaterOrEqual(v View, value int64) Lit {
	switch {
	case value <= e.Min(v):
		return True
	case value > e.Max(v):
		return False
	case v.isLit:
		return Lit(v.index)
	}
	x := &e.integers[v.index>>1]
	if v.index&1 == 0 {
		i := e.cutAt(v.index>>1, v.inner(value)-1)
		return e.pin(x.cuts[i].atMost.Not())
	}
	i := e.cutAt(v.index>>1, -v.inner(value))
	return e.pin(x.cuts[i].atMost)
}

// LessOrEqual is GreaterOrEqual for v ≤ value.
func (e *Engine) LessOrEqual(v View, value int64) Lit { return e.GreaterOrEqual(v.Neg(), -value) }

// Equal is GreaterOrEqual for v = value.
func (e *Engine) Equal(v View, value int64) Lit {
	switch {
	case !e.Contains(v, value):
		return False
	case e.IsFixed(v):
		return True
	case v.isLit && value == v.offset:
		return Lit(v.index).Not()
	case v.isLit:
		return Lit(v.index)
	}
	inner, _ := v.exact(value)
	return e.equalityAt(v.index>>1, inner)
}

// SetMin removes the values of v below value.
func (e *Engine) SetMin(v View, value int64, why Reason) bool {
	switch {
	case value <= e.Min(v):
	case value > e.Max(v):
		return e.clash(e.AtMost(v, value-1), why)
	case len(e.levels) == 0 && !v.isLit && !e.integers[v.index>>1].isEager:
		e.raiseAtRoot(v.index, v.inner(value), why)
	default:
		live := e.lazy.live
		l := e.GreaterOrEqual(v, value)
		if e.lazy.live > live {
			e.atoms[l>>1].isFleeting, e.fleeting = true, append(e.fleeting, l)
		}
		e.assign(l, why)
	}
	return true
}

// SetMax removes the values of v above value.
func (e *Engine) SetMax(v View, value int64, why Reason) bool { return e.SetMin(v.Neg(), -value, why) }

// Remove takes one value from v, however large its domain is.
func (e *Engine) Remove(v View, value int64, why Reason) bool {
	l := e.Equal(v, value)
	if l != True {
		return e.Set(l.Not(), why)
	}
	a, b := e.FixedLits(v)
	e.clash(a, why)
	e.failure.against[1] = b
	return false
}
