package lcg

import (
	"unsafe"

	"github.com/starfold/starfold/internal/audit"
)

// The trail records every change since the root, so that it can be undone.
type trail struct {
	literals []Lit
	events   []event
	saved    []savedInt
	stored   []Lit // the reasons made by Because, each after its length
	fleeting []Lit
	levels   []levelStart

	nextLiteral, nextEvent int // the first ones that are not yet propagated
	removals               []int32
}

type levelStart struct{ literals, events, saved, stored, fleeting int }

// An event is one rise of a bound.
type event struct {
	old        int64
	propagator int32 // the one that was running, or none
	bound      int32
	cuts       int32 // how many it passed
	position   int32 // of the literal that caused it
	previous   int32 // the event before it on the same bound, or none
}

type savedInt struct {
	cell *int64
	old  int64
}

const none = -1

func (t *trail) level() int { return len(t.levels) }

// Store sets a cell in a way that backtracking undoes.
func (e *Engine) Store(cell *int64, value int64) {
	if e.level() > 0 {
		e.saved = append(e.saved, savedInt{cell, *cell})
	}
	*cell = value
}

// StoreBits is Store for a word of bits.
func (e *Engine) StoreBits(cell *uint64, value uint64) {
	e.Store((*int64)(unsafe.Pointer(cell)), int64(value))
}

func (e *Engine) push(l Lit, why Reason) {
	if audit.Enabled {
		e.auditInference(l, why)
	}
	e.holds[l] = true
	e.assigned[l>>1] = assignment{why, int32(len(e.levels)), int32(len(e.literals))}
	e.literals = append(e.literals, l)
}

// Decide starts a level in which l, which must not be false, is assumed.
func (e *Engine) Decide(l Lit) {
	e.ticks, e.nodes = e.ticks+1, e.nodes+1
	e.levels = append(e.levels, levelStart{len(e.literals), len(e.events), len(e.saved), len(e.stored), len(e.fleeting)})
	if !e.holds[l] {
		e.assign(l, decided)
	}
}

// Level returns the number of decisions in force.
func (e *Engine) Level() int { return e.level() }

// Changes counts what is on the trail.
func (e *Engine) Changes() int { return len(e.literals) + len(e.events) + len(e.levels) }

// DecisionAt returns the literal that began a level, counting from 0, if it was open then.
func (e *Engine) DecisionAt(level int) Lit { return e.literals[e.levels[level].literals] }

// LevelThatFixed returns the level at which the last of some views was fixed.
func (e *Engine) LevelThatFixed(views []View) int {
	level := int32(0)
	for _, v := range views {
		level = max(level, e.assigned[e.MinLit(v)>>1].level, e.assigned[e.MaxLit(v)>>1].level)
	}
	return int(level)
}

// Backtrack undoes all levels above the given one.
func (e *Engine) Backtrack(level int) {
	if level >= e.level() {
		return
	}
	start := e.levels[level]
	e.ticks += 2 * int64(len(e.literals)-start.literals)
	for _, l := range e.literals[start.literals:] {
		v := l.variable()
		e.holds[l], e.phases[v] = false, l
		if bit := e.atoms[v].bit; bit != 0 {
			e.present[bit>>6] |= 1 << (bit & 63)
		}
		e.order.restore(v)
	}
	for i := len(e.events) - 1; i >= start.events; i-- {
		undone := &e.events[i]
		b, x := &e.bounds[undone.bound], &e.integers[undone.bound>>1]
		e.least[undone.bound], b.lastEvent = undone.old, undone.previous
		if undone.bound&1 == 0 {
			x.low -= undone.cuts
		} else {
			x.high += undone.cuts
		}
	}
	for i := len(e.saved) - 1; i >= start.saved; i-- {
		*e.saved[i].cell = e.saved[i].old
	}
	e.releaseFleeting(start.fleeting)
	e.literals, e.events, e.saved = e.literals[:start.literals], e.events[:start.events], e.saved[:start.saved]
	e.stored, e.levels = e.stored[:start.stored], e.levels[:level]
	e.nextLiteral, e.nextEvent = start.literals, start.events
	for _, x := range e.removals {
		e.integers[x].lostValue = false
	}
	e.removals = e.removals[:0]
	e.propagators.clear()
}

// forgetRootEvents keeps a long propagation at the root from using memory.
func (e *Engine) forgetRootEvents() {
	for _, done := range e.events {
		e.bounds[done.bound].lastEvent = none
	}
	e.events, e.nextEvent, e.stored = e.events[:0], 0, e.stored[:0]
}

// Trail returns the true literals in their order. It is not a copy.
func (e *Engine) Trail() []Lit { return e.literals }
