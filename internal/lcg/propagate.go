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

type registered struct {
	Propagator
	explainer   Explainer
	advisor     Advisor
	idle, sleep int32 // for an optional one: runs without effect, and runs to skip
	isBrief     bool  // See [Handle.MarkBrief].
}

// An alarm has what decides whether to queue a propagator. It is apart, so that many fit the cache.
type alarm struct {
	slack, need int64 // See [Handle.Drain].
	priority    Priority
	queued      bool
}

type scheduler struct {
	all        []registered
	alarms     []alarm
	onLiterals []subscription
	queues     [Optional + 1]struct {
		ids  []int32
		next int
	}
	running int32 // or none
}

// Add registers a propagator at the root, and schedules its first run.
func (e *Engine) Add(p Propagator, priority Priority) Handle {
	r := registered{Propagator: p}
	r.explainer, _ = p.(Explainer)
	r.advisor, _ = p.(Advisor)
	h := Handle{e: e, id: int32(len(e.propagators.all))}
	e.propagators.all, e.propagators.alarms = append(e.propagators.all, r), append(e.propagators.alarms, alarm{priority: priority})
	if audit.Enabled {
		e.audit.origins = append(e.audit.origins, e.audit.origin)
	}
	e.propagators.schedule(h.id)
	return h
}

func (s *scheduler) schedule(id int32) {
	if r := &s.alarms[id]; !r.queued {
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
			s.alarms[id].queued = false
			return id
		}
	}
	return none
}

func (s *scheduler) clear() {
	for priority := range s.queues {
		q := &s.queues[priority]
		for _, id := range q.ids[q.next:] {
			s.alarms[id].queued = false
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
		e.ticks += 4 << e.propagators.alarms[id].priority
		if !e.run(id) {
			break
		}
		e.propagators.running = none
		e.steps++
		if (e.steps%pollEvery == 0 || e.propagators.alarms[id].priority >= Costly) && e.err == nil {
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

func (e *Engine) run(id int32) bool {
	const longestSleep = 200
	r, patience := &e.propagators.all[id], int32(e.thresholds.OptionalPatience)
	e.propagators.running = id
	if e.propagators.alarms[id].priority != Optional || len(e.levels) == 0 {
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
