package lcg

// TowardsTarget decides on an open view, in favour of its value in the solution that was aimed at.
func (e *Engine) TowardsTarget(v View) Lit {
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
		return e.LowerHalf(v)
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
	case a.kind == plain || !e.hasTarget:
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
		if a := &e.atoms[v.index>>1]; a.kind == plain && a.value != 0 {
			a.value = int64(Lit(v.index).Not())
		}
	} else {
		e.integers[v.index>>1].target, _ = v.exact(e.Min(v))
	}
}

// AimAt makes a [Engine.Snapshot], or its first part, the target of later decisions.
func (e *Engine) AimAt(values []int64) {
	e.hasTarget = true
	for i, v := range e.unknowns[:len(values)] {
		if l := Lit(v.index); v.isLit {
			e.atoms[l>>1].value = int64(l ^ Lit(1-values[i]))
		} else {
			e.integers[v.index>>1].target = values[i]
		}
	}
}

// ResetPhases forgets the sign that each Boolean variable last had.
func (e *Engine) ResetPhases() {
	for v := range e.phases {
		e.phases[v] = Lit(2 * v).Not()
	}
}

// Unknowns returns the variables that a solution fixes.
func (e *Engine) Unknowns() []View { return e.unknowns }

// Snapshot returns the solution that the engine is at, with a value for each unknown.
func (e *Engine) Snapshot() []int64 {
	values := make([]int64, len(e.unknowns))
	for i, v := range e.unknowns {
		values[i] = e.Min(v)
	}
	return values
}

// MostActiveLiteral decides by VSIDS, on variables that were in a conflict.
func (e *Engine) MostActiveLiteral() Lit {
	for o := &e.order; len(o.heap) > 0; o.pop() {
		if v := o.heap[0]; e.isOpen(Lit(2 * v)) {
			return e.preferred(v)
		}
	}
	return NoDecision
}

// Activity returns the part of v in recent conflicts, plus a multiple of the weight of the latest.
func (e *Engine) Activity(v View, plus float64) float64 {
	return *e.activityOf(v) + plus*e.order.increment
}

// SetActivity changes that before search.
func (e *Engine) SetActivity(v View, activity float64) { *e.activityOf(v) = activity }

func (e *Engine) activityOf(v View) *float64 {
	if v.isLit {
		return &e.order.activity[v.index>>1]
	}
	return &e.integers[v.index>>1].activity
}
