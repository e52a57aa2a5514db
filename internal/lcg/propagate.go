package lcg

import (
	"math"

	"github.com/starfold/starfold/internal/audit"
)

// A Propagator narrows views to enforce a constraint. It must detect a violation
// once they are all fixed, and it is run again after its own changes.
type Propagator interface {
	// Propagate returns false on a conflict.
	Propagate(e *Engine) bool
}

// An Advisor is a propagator that follows single changes.
type Advisor interface {
	// Advise hears of a change to what was watched under the tag, and reports
	// whether the propagator should run. It must not narrow anything.
	Advise(e *Engine, tag int32) bool
}

// A Priority orders propagators by their cost.
type Priority uint8

// The priorities, from the first to run.
const (
	Cheap Priority = iota
	Moderate
	Costly
	// Optional is for a costly propagator that others make redundant. The less
	// it prunes, the less often it runs.
	Optional
)

// A Handle stands for a propagator that was added to an engine.
type Handle struct {
	e     *Engine
	id    int32
	guard Lit
}

type registered struct {
	Propagator
	explainer   Explainer
	advisor     Advisor
	priority    Priority
	queued      bool
	idle, sleep int32 // for an optional one: runs without effect, and runs to skip
}

// A subscription with a negative tag needs no advice.
type subscription struct {
	propagator, tag int32
	guard           Lit // While it is false, the propagator need not hear.
}

type scheduler struct {
	all        []registered
	onLiterals []subscription
	queues     [Optional + 1]struct {
		ids  []int32
		next int
	}
	running int32 // or none
}

// Add registers a propagator at the root, and schedules its first run.
func (e *Engine) Add(p Propagator, priority Priority) Handle {
	r := registered{Propagator: p, priority: priority}
	r.explainer, _ = p.(Explainer)
	r.advisor, _ = p.(Advisor)
	h := Handle{e: e, id: int32(len(e.propagators.all))}
	e.propagators.all = append(e.propagators.all, r)
	if audit.Enabled {
		e.audit.origins = append(e.audit.origins, e.audit.origin)
	}
	e.propagators.schedule(h.id)
	return h
}

// While returns a handle whose watches sleep once a literal is false. That saves a look at the
// propagator, which must have nothing to do then.
func (h Handle) While(guard Lit) Handle {
	h.guard = guard
	return h
}

// Wake has the propagator run at the next propagation.
func (h Handle) Wake() { h.e.propagators.schedule(h.id) }

// Always is the tag for a watch that runs the propagator without advice.
const Always = -1

// WatchLit watches for l to become true.
func (h Handle) WatchLit(l Lit, tag int32) {
	if s := &h.e.propagators; h.e.isOpen(l) {
		h.e.addWatch(l, watch{False, firstSubscription - int32(len(s.onLiterals))})
		s.onLiterals = append(s.onLiterals, subscription{h.id, tag, h.guard})
	}
}

// WatchMin watches for the lower bound of v to rise.
func (h Handle) WatchMin(v View, tag int32) {
	if v.isLit {
		h.WatchLit(Lit(v.index), tag)
		return
	}
	b := &h.e.bounds[v.index]
	b.subscribers = append(b.subscribers, subscription{h.id, tag, h.guard})
}

// WatchBounds watches both bounds of each view.
func (h Handle) WatchBounds(tag int32, views ...View) {
	for _, v := range views {
		h.WatchMin(v, tag)
		h.WatchMin(v.Neg(), tag)
	}
}

// WatchFixed watches for v to be left with one value.
func (h Handle) WatchFixed(v View, tag int32) {
	if v.isLit {
		h.WatchBounds(tag, v)
		return
	}
	x := &h.e.integers[v.index>>1]
	x.onFixed = append(x.onFixed, subscription{h.id, tag, h.guard})
}

// WatchDomain watches for v to lose any value.
func (h Handle) WatchDomain(v View, tag int32) {
	if v.isLit {
		h.WatchBounds(tag, v)
		return
	}
	x := &h.e.integers[v.index>>1]
	x.onRemoval = append(x.onRemoval, subscription{h.id, tag, h.guard})
}

// WatchChoice watches for search to be about to decide on v. If the propagator then wants to
// run, that comes first, and it must narrow v.
func (h Handle) WatchChoice(v View, tag int32) {
	if !v.isLit {
		x := &h.e.integers[v.index>>1]
		x.onChoice = append(x.onChoice, subscription{h.id, tag, h.guard})
	}
}

// defers reports whether some propagator has to run before a decision.
func (e *Engine) defers(decision Lit) (defers bool) {
	if a := &e.atoms[decision>>1]; a.kind != plain {
		for _, s := range e.integers[a.integer].onChoice {
			e.notify(s)
			defers = defers || e.propagators.all[s.propagator].queued
		}
	}
	return defers
}

func (e *Engine) notify(s subscription) {
	if !e.holds[s.guard^1] {
		e.advise(s)
	}
}

func (e *Engine) advise(s subscription) {
	if s.tag < 0 || e.propagators.all[s.propagator].advisor.Advise(e, s.tag) {
		e.propagators.schedule(s.propagator)
	}
}

func (s *scheduler) schedule(id int32) {
	if r := &s.all[id]; !r.queued {
		r.queued = true
		q := &s.queues[r.priority&Optional]
		q.ids = append(q.ids, id)
	}
}

func (s *scheduler) pop(longQueue int) int32 {
	for priority := range s.queues {
		if q := &s.queues[priority]; q.next < len(q.ids) {
			id := q.ids[q.next]
			if q.next++; q.next == len(q.ids) || q.next > longQueue+len(s.all) {
				q.ids, q.next = append(q.ids[:0], q.ids[q.next:]...), 0
			}
			s.all[id].queued = false
			return id
		}
	}
	return none
}

func (s *scheduler) clear() {
	for priority := range s.queues {
		q := &s.queues[priority]
		for _, id := range q.ids[q.next:] {
			s.all[id].queued = false
		}
		q.ids, q.next = q.ids[:0], 0
	}
}

// Propagate runs clauses and propagators to a fixed point. It returns false on a
// conflict, and also when it is abandoned, which [Engine.Err] then explains.
func (e *Engine) Propagate() bool { return e.propagate(math.MaxInt32) }

// PropagateProblem is Propagate without the long learnt clauses, for a search that learns none.
// Their watches are right again once it is back at the root.
func (e *Engine) PropagateProblem() bool {
	if e.AtRoot() {
		return e.Propagate()
	}
	return e.propagate(e.clauses.firstLearnt)
}

func (e *Engine) propagate(ignoredClauses int32) bool {
	e.creep.round, e.creep.due = e.creep.round+1, none
	ok := e.reachFixedPoint(ignoredClauses)
	if !ok && e.err == nil {
		e.failures++
		if audit.Enabled {
			e.auditConflict()
		}
	}
	e.propagators.running = none
	return ok
}

func (e *Engine) reachFixedPoint(ignoredClauses int32) bool {
	const pollEvery = 4
	for !e.refuted && e.err == nil && e.notifyAll(ignoredClauses) {
		if e.creep.due != none {
			if !e.traceCreep() {
				break
			}
			continue
		}
		id := e.propagators.pop(int(e.thresholds.LongQueue))
		if len(e.levels) == 0 && (id == none || int64(len(e.events)) > e.thresholds.RootEvents) {
			e.forgetRootEvents()
		}
		if id == none {
			return true
		}
		e.ticks += 4 << e.propagators.all[id].priority
		if !e.run(id) {
			break
		}
		e.propagators.running = none
		e.steps++
		if (e.steps%pollEvery == 0 || e.propagators.all[id].priority >= Costly) && e.err == nil {
			e.err = e.ctx.Err()
		}
	}
	return false
}

// Err returns why the engine has stopped working, or nil.
func (e *Engine) Err() error {
	if e.err == nil {
		e.err = e.ctx.Err()
	}
	return e.err
}

func (e *Engine) notifyAll(ignoredClauses int32) bool {
	for ; e.nextLiteral < len(e.literals); e.nextLiteral++ {
		if l := e.literals[e.nextLiteral]; len(e.watches[l]) > 0 && !e.visitWatches(l, ignoredClauses) {
			return false
		}
	}
	for ; e.nextEvent < len(e.events); e.nextEvent++ {
		index := e.events[e.nextEvent].bound
		b, other := &e.bounds[index], &e.bounds[index^1]
		if int(b.lastEvent) != e.nextEvent || e.isCreeping(index) {
			continue
		}
		for _, s := range b.subscribers {
			e.notify(s)
		}
		if b.value == -other.value && b.lastEvent > other.lastEvent {
			e.notifyFixed(index)
		}
	}
	for _, index := range e.removals {
		x := &e.integers[index]
		x.lostValue = false
		for _, s := range x.onRemoval {
			e.notify(s)
		}
	}
	e.removals = e.removals[:0]
	return true
}

// notifyFixed is given the bound that moved last.
func (e *Engine) notifyFixed(index int32) {
	x := &e.integers[index>>1]
	for _, s := range x.onFixed {
		e.notify(s)
	}
	if x.wasPaused {
		for _, s := range e.bounds[index^1].subscribers {
			e.notify(s)
		}
	}
}

func (e *Engine) run(id int32) bool {
	const longestSleep = 200
	r, patience := &e.propagators.all[id], int32(e.thresholds.OptionalPatience)
	e.propagators.running = id
	if r.priority != Optional || len(e.levels) == 0 {
		return r.Propagate(e)
	}
	if r.sleep > 0 {
		r.sleep--
		return true
	}
	before := len(e.literals)
	ok := r.Propagate(e)
	switch {
	case !ok:
		r.idle /= 2
	case len(e.literals) > before:
		r.idle -= min(r.idle, 1+r.idle/16)
	default:
		r.idle = min(r.idle+1, patience*longestSleep)
	}
	r.sleep = r.idle / patience
	return ok
}
