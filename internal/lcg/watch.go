package lcg

import "slices"

// A Handle stands for a propagator that was added to an engine.
type Handle struct {
	e     *Engine
	id    int32
	guard Lit
}

// Always is the tag for a watch that runs the propagator without advice.
const Always = -1

// Sums are most of all propagators, so the engine gives their advice itself.
const (
	drainTag = Always - 1 - iota
	pairTag
)

// A subscription passes a change on to a propagator.
type subscription struct {
	propagator, tag int32
	guard           Lit   // While it is false, the propagator need not hear.
	other           int32 // of a pair: the other bound
	amount          int64 // of a pair: its limit. Of a drain: what each step takes from the slack.
}

func (h Handle) subscription(tag int32) subscription {
	return subscription{propagator: h.id, tag: tag, guard: h.guard}
}

func (e *Engine) subscribe(v View, s subscription) {
	if l := Lit(v.index); !v.isLit {
		e.bounds[v.index].subscribers = append(e.bounds[v.index].subscribers, s)
	} else if e.isOpen(l) {
		e.addWatch(l, watch{s.guard.Not(), firstSubscription - int32(len(e.propagators.onLiterals))})
		e.propagators.onLiterals = append(e.propagators.onLiterals, s)
	}
}

// While returns a handle whose watches sleep once a literal is false. That saves a look at the
// propagator, which must have nothing to do then.
func (h Handle) While(guard Lit) Handle {
	h.guard = guard
	return h
}

// MarkBrief says that its lazy reasons are short, and so worth asking for to minimise a clause.
func (h Handle) MarkBrief() { h.e.propagators.all[h.id].isBrief = true }

// Wake has the propagator run at the next propagation.
func (h Handle) Wake() { h.e.propagators.schedule(h.id) }

// WatchLit watches for l to become true.
func (h Handle) WatchLit(l Lit, tag int32) { h.e.subscribe(Indicator(l), h.subscription(tag)) }

// WatchMin watches for the lower bound of v to rise.
func (h Handle) WatchMin(v View, tag int32) { h.e.subscribe(v, h.subscription(tag)) }

// UnwatchMin ends, at the root, all of its watches on the lower bounds of some views.
func (h Handle) UnwatchMin(views []View) {
	e := h.e
	isOwn := func(s subscription) bool { return s.propagator == h.id }
	for _, v := range views {
		if !v.isLit {
			e.bounds[v.index].subscribers = slices.DeleteFunc(e.bounds[v.index].subscribers, isOwn)
			continue
		}
		e.watches[v.index] = slices.DeleteFunc(e.watches[v.index], func(w watch) bool {
			return w.target <= firstSubscription && isOwn(e.propagators.onLiterals[firstSubscription-w.target])
		})
	}
}

// WatchBounds watches both bounds of each view.
func (h Handle) WatchBounds(tag int32, views ...View) {
	for _, v := range views {
		h.WatchMin(v, tag)
		h.WatchMin(v.Neg(), tag)
	}
}

// WatchFixed watches for v to be left with one value.
func (h Handle) WatchFixed(v View, tag int32) { h.e.subscribeFixed(v, h.subscription(tag)) }

func (e *Engine) subscribeFixed(v View, s subscription) {
	if v.isLit {
		e.subscribe(v, s)
		e.subscribe(v.Neg(), s)
		return
	}
	x := &e.integers[v.index>>1]
	x.onFixed = append(x.onFixed, s)
}

// WatchLastOpen watches for all views to be fixed, or all but one while the guard is true.
func (h Handle) WatchLastOpen(views []View) {
	s, a := h.subscription(drainTag), &h.e.propagators.alarms[h.id]
	s.amount, a.slack, a.need = 1, -1, 1 // The slack is one less than are open.
	for _, v := range views {
		if !h.e.IsFixed(v) {
			a.slack++
			h.e.subscribeFixed(v, s)
		}
	}
}

// WatchDomain watches for v to lose any value.
func (h Handle) WatchDomain(v View, tag int32) {
	if v.isLit {
		h.WatchBounds(tag, v)
		return
	}
	x := &h.e.integers[v.index>>1]
	x.onRemoval = append(x.onRemoval, h.subscription(tag))
}

// WatchChoice watches for search to be about to decide on v. If the propagator then wants to
// run, that comes first, and it must narrow v.
func (h Handle) WatchChoice(v View, tag int32) {
	if !v.isLit {
		x := &h.e.integers[v.index>>1]
		x.onChoice = append(x.onChoice, h.subscription(tag))
	}
}

// WatchPair watches for one of two terms to rise so far that their sum would pass a limit: with the
// other at its greatest if the guard is true, and else at its least. It reports false, and watches
// nothing, unless both are integers with steps of 1.
func (h Handle) WatchPair(a, b View, limit int64) bool {
	if a.isLit || b.isLit || a.scale != 1 || b.scale != 1 {
		return false
	}
	s := h.subscription(pairTag)
	s.amount, s.other = limit-a.offset-b.offset, b.index
	h.e.subscribe(a, s)
	s.other = a.index
	h.e.subscribe(b, s)
	return true
}

// Drain has the engine keep the [Engine.Slack] of the propagator: the limit less the minima of the terms.
// It runs when that is below 0, or below what it asked for by [Engine.WakeBelow] while the guard is true.
func (h Handle) Drain(limit int64, terms []View) {
	e, s := h.e, h.subscription(drainTag)
	for _, v := range terms {
		if s.amount = v.scale; v.isLit {
			limit -= e.Min(v)
		} else {
			b := &e.bounds[v.index]
			if !b.isDrained {
				b.isDrained, b.heard = true, e.least[v.index]
			}
			limit -= v.offset + v.scale*b.heard
		}
		e.subscribe(v, s)
	}
	e.propagators.alarms[h.id].slack = limit
}

// Slack returns that of the running propagator. It may lack the latest rises, and is then too great.
func (e *Engine) Slack() int64 { return e.propagators.alarms[e.propagators.running].slack }

// WakeBelow sets the slack below which the running propagator has work, until that is undone.
func (e *Engine) WakeBelow(need int64) {
	if a := &e.propagators.alarms[e.propagators.running]; a.need != need {
		e.Store(&a.need, need)
	}
}
