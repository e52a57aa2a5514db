package lcg

// notifyAll does unit propagation, and queues the propagators that the latest changes concern.
func (e *Engine) notifyAll(ignoredClauses int32) bool {
	for ; e.nextLiteral < len(e.literals); e.nextLiteral++ {
		if l := e.literals[e.nextLiteral]; len(e.watches[l]) > 0 && !e.visitWatches(l, ignoredClauses) {
			return false
		}
	}
	for ; e.nextEvent < len(e.events); e.nextEvent++ {
		index := e.events[e.nextEvent].bound
		b := &e.bounds[index]
		if int(b.lastEvent) != e.nextEvent || e.isCreeping(index) {
			continue
		}
		e.notifyRise(index)
		if e.least[index] == -e.least[index^1] && b.lastEvent > e.bounds[index^1].lastEvent {
			e.notifyFixed(index)
		}
	}
	for _, index := range e.removals {
		x := &e.integers[index]
		x.lostValue = false
		e.notifyEach(x.onRemoval)
	}
	e.removals = e.removals[:0]
	return true
}

func (e *Engine) notifyRise(index int32) {
	b, holds, least := &e.bounds[index], e.holds, e.least
	value := least[index]
	rise := value - b.heard
	if b.isDrained {
		e.Store(&b.heard, value)
	}
	e.ticks += int64(len(b.subscribers)) / 4
	for i := range b.subscribers {
		switch s := &b.subscribers[i]; {
		case holds[s.guard^1]:
		case s.tag != pairTag:
			e.advise(s, rise)
		case value+least[s.other] > s.amount || holds[s.guard] && value-least[s.other^1] > s.amount:
			e.propagators.schedule(s.propagator)
		}
	}
}

// notifyFixed is given the bound that moved last.
func (e *Engine) notifyFixed(index int32) {
	x := &e.integers[index>>1]
	e.notifyEach(x.onFixed)
	if x.wasPaused {
		e.notifyRise(index ^ 1)
	}
}

func (e *Engine) notifyEach(subscriptions []subscription) {
	for i := range subscriptions {
		e.notify(&subscriptions[i])
	}
}

// notify is for a change that has no size, such as a literal that became true.
func (e *Engine) notify(s *subscription) {
	if !e.holds[s.guard^1] {
		e.advise(s, 1)
	}
}

func (e *Engine) advise(s *subscription, rise int64) {
	switch s.tag {
	case Always:
	case drainTag:
		a := &e.propagators.alarms[s.propagator]
		e.Store(&a.slack, a.slack-s.amount*rise)
		if a.slack >= 0 && (a.slack >= a.need || !e.holds[s.guard]) {
			return
		}
	default:
		if !e.propagators.all[s.propagator].advisor.Advise(e, s.tag) {
			return
		}
	}
	e.propagators.schedule(s.propagator)
}

// defers reports whether some propagator has to run before a decision.
func (e *Engine) defers(decision Lit) (defers bool) {
	if a := &e.atoms[decision>>1]; a.kind != plain {
		for _, s := range e.integers[a.integer].onChoice {
			e.notify(&s)
			defers = defers || e.propagators.alarms[s.propagator].queued
		}
	}
	return defers
}
