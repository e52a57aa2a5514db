package lcg

func (e *Engine) towardsTarget(v View) Lit {
	if v.isLit {
		return e.preferred(v.index >> 1)
	}
	v, _, _ = v.Split()
	x := &e.integers[v.index>>1]
	if x.target > e.Min(v) && x.target < e.Max(v) {
		if x.firstWord == 0 {
			return e.GreaterOrEqual(v, x.target)
		} else if l := e.Equal(v, x.target); l != False {
			return l
		}
	}
	if x.target >= e.Max(v) {
		v = v.Neg()
	}
	// Taking only ends could creep through a large domain one value at a time.
	if x.triedEnd = !x.triedEnd; !x.triedEnd && !x.isEager {
		return e.lowerHalf(v)
	}
	if x.firstWord != 0 {
		return e.Equal(v, e.Min(v))
	}
	return e.LessOrEqual(v, e.Min(v))
}

// preferred returns the sign to try first for a Boolean variable.
func (e *Engine) preferred(v int32) Lit {
	a, l := &e.atoms[v], Lit(2*v)
	switch {
	case a.kind == plain && a.value != 0:
		return Lit(a.value)
	case a.kind == plain || !e.hasBest:
		return e.phases[v]
	}
	if target := e.integers[a.integer].target; target == a.value || target < a.value && a.kind == atMost {
		return l
	}
	return l.Not()
}

// Prefer makes search try the low end of v first.
func (e *Engine) Prefer(v View) {
	if v.isLit {
		e.phases[v.index>>1] = Lit(v.index).Not()
	} else {
		e.integers[v.index>>1].target, _ = v.exact(e.Min(v))
	}
}

// aimAt makes a solution, with a value for each unknown, the target of later decisions.
func (e *Engine) aimAt(values []int64) {
	e.hasBest = true
	for i, v := range e.unknowns {
		if l := Lit(v.index); v.isLit {
			e.atoms[l>>1].value = int64(l ^ Lit(1-values[i]))
		} else {
			e.integers[v.index>>1].target = values[i]
		}
	}
}

func (e *Engine) minima(views []View) []int64 {
	values := make([]int64, len(views))
	for i, v := range views {
		values[i] = e.Min(v)
	}
	return values
}

// mostActiveLiteral decides by VSIDS, on variables that were in a conflict.
func (e *Engine) mostActiveLiteral() Lit {
	for o := &e.order; len(o.heap) > 0; o.pop() {
		if v := o.heap[0]; e.isOpen(Lit(2 * v)) {
			return e.preferred(v)
		}
	}
	return noDecision
}
