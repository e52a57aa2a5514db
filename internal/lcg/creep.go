package lcg

// Constraints such as x < y and y < x can push each other's bounds through a large domain a
// step at a time. The engine notices a bound that creeps so, and has its cause traced. If
// that does not help, it stops passing the steps on, and leaves the rest to search.
type creepWatch struct {
	// trace may fail, or move bounds a long way. It returns false on a conflict.
	trace func(e *Engine, latest Rise) bool
	// round counts the calls of Propagate. Steps only add up within one.
	round     int32
	due       int32 // the event to trace before the next propagator runs, or none
	hasPaused bool
}

// OnCreep sets what to do about a bound that creeps.
func (e *Engine) OnCreep(trace func(e *Engine, latest Rise) bool) { e.creep.trace = trace }

// isCreeping counts a step of a bound, and reports whether to keep it from its subscribers.
func (e *Engine) isCreeping(index int32) bool {
	b := &e.bounds[index]
	if b.round != e.creep.round {
		b.round, b.steps = e.creep.round, 1
		return false
	}
	return e.isCreepingAgain(index)
}

func (e *Engine) isCreepingAgain(index int32) bool {
	const tracesBeforePause = 3
	b := &e.bounds[index]
	b.steps++
	patience := int32(e.thresholds.CreepSteps)
	if b.steps < patience || -e.least[index^1]-e.least[index] <= e.thresholds.CreepRoom {
		return false
	}
	if b.steps < patience<<tracesBeforePause {
		if times := b.steps / patience; b.steps%patience == 0 && times&(times-1) == 0 {
			e.creep.due = b.lastEvent
		}
		return false
	}
	// A limit would never make up for a pause. It only follows its terms, and stops when those do.
	x := &e.integers[index>>1]
	if x.isLimit {
		return false
	}
	x.wasPaused, e.creep.hasPaused = true, true
	return true
}

// traceCreep returns false on a conflict.
func (e *Engine) traceCreep() bool {
	latest := e.creep.due
	e.creep.due = none
	return e.creep.trace == nil || e.creep.trace(e, Rise{e, latest})
}

// A Rise is one step of a lower bound, which the trail still has.
type Rise struct {
	e     *Engine
	event int32
}

// View returns the base, or its negative, whose lower bound rose.
func (r Rise) View() View { return View{index: r.e.events[r.event].bound, scale: 1} }

// Age is greater for a later rise.
func (r Rise) Age() int { return int(r.event) }

// Propagator returns the one that was running, or nil.
func (r Rise) Propagator() Propagator {
	if id := r.e.events[r.event].propagator; id != none {
		return r.e.propagators.all[id].Propagator
	}
	return nil
}

// Previous returns the last rise of v before r, if v has risen more than once in this propagation.
func (r Rise) Previous(v View) (_ Rise, found bool) {
	if v.isLit {
		return r, false
	}
	b := &r.e.bounds[v.index]
	if b.round != r.e.creep.round || b.steps < 2 {
		return r, false
	}
	i := b.lastEvent
	for i >= r.event {
		i = r.e.events[i].previous
	}
	return Rise{r.e, i}, i != none
}

// HasCrept reports whether some bound has crept for good, so that propagation left it.
func (e *Engine) HasCrept() bool { return e.creep.hasPaused }
