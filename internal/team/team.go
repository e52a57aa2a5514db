// Package team runs one search on several threads.
//
// The lead works alone for a first stretch, so that easy problems stay quick and
// reproducible. Then the workers race, each on the whole problem in its own way. Once
// there is a solution to go on listing from, or the lead asks for it, they divide the
// search tree instead: an idle worker gets the largest open branch of a busy one.
package team

import (
	"sync"
	"sync/atomic"
	"time"

	"github.com/starfold/starfold/model"
)

// A Worker searches on its own copy of the state. W is its type.
type Worker[W any] interface {
	// Run goes on to the next solution, to the end of its work, or until pause says so.
	Run(pause func() bool) (found, paused bool, err error)
	Solution() model.Assignment
	Effort() Effort
	// WantsToDivide reports that a race has gone on for long enough.
	WantsToDivide() bool
	// Donate moves some of a paused worker's work to an idle one, if it can.
	Donate(to W) bool
}

// Options configure a team.
type Options struct {
	Threads int
	// Stretch is the number of failures and solutions that the lead has to itself.
	Stretch int64
	// Optimises makes the race last to the end. Its solutions need not improve in order.
	Optimises bool
	// Progress, if set, is called now and then, from the caller's goroutine.
	Progress func()
}

// A Team gives the solutions of its workers, each once.
type Team[W Worker[W]] struct {
	Options
	members []*member[W] // the lead first
	spawn   func(number int) (W, error)
	stage   stage
	found   int64
	began   time.Time

	events  chan event
	running sync.WaitGroup
	halted  chan struct{} // closed to end a stage
	halting atomic.Bool
	hungry  atomic.Int32
	idle    chan *member[W]
	busy    atomic.Int32
	// suspended is set between turns. Workers wait for it to be closed.
	suspended atomic.Pointer[chan struct{}]
	// If counts is set, solutions go into the tally.
	counts bool
	tally  atomic.Int64
}

type member[W Worker[W]] struct {
	worker  W
	isReady bool
	wake    chan struct{}
	effort  sharedEffort
	_       [64]byte // Each worker writes its own cache line.
}

type stage uint8

const (
	alone stage = iota
	racing
	raceWon
	dividing
	finished
)

// An event without a solution ends the stage.
type event struct {
	solution model.Assignment
	from     int
	goesOn   bool // to divide
	err      error
	panicked func() // raises a worker's panic again, where the caller can recover it
}

// New returns a team. Spawn makes a further worker, while the lead is running.
func New[W Worker[W]](lead W, spawn func(number int) (W, error), o Options) *Team[W] {
	return &Team[W]{Options: o, members: []*member[W]{{worker: lead, isReady: true}}, spawn: spawn, began: time.Now()}
}

// Lead returns the first worker.
func (t *Team[W]) Lead() W { return t.members[0].worker }

// Next returns another solution, or nil at the end.
func (t *Team[W]) Next() (model.Assignment, error) {
	for t.stage != finished {
		if solution, err := t.step(func() bool { return false }); solution != nil || err != nil {
			return solution, err
		}
	}
	return nil, nil
}

// step may return with no solution yet. The lead also stops at isOver, while it works alone.
func (t *Team[W]) step(isOver func() bool) (model.Assignment, error) {
	switch t.stage {
	case alone:
		solution, paused, err := t.runAlone(isOver)
		if paused && !isOver() {
			t.start(t.Optimises || t.found == 0 && !t.members[0].worker.WantsToDivide())
		}
		return solution, err
	case raceWon:
		t.start(false)
		return nil, nil
	default:
		return t.receive()
	}
}

// Count returns the number of solutions that Next would still give.
func (t *Team[W]) Count() (int64, error) {
	if t.events == nil || t.stage == raceWon { // Workers that are running keep sending.
		t.halt()
		t.counts = true
	}
	for {
		if solution, err := t.Next(); solution == nil {
			return t.tally.Load(), err
		}
		t.tally.Add(1)
	}
}

// Close stops the workers, and waits for them.
func (t *Team[W]) Close() {
	t.halt()
	t.stage = finished
}

func (t *Team[W]) runAlone(isOver func() bool) (_ model.Assignment, paused bool, err error) {
	const reportEvery, longestStretch = 64, time.Second
	lead, polls := t.members[0].worker, 0
	found, paused, err := lead.Run(func() bool {
		if polls++; polls%reportEvery == 0 && t.Progress != nil {
			t.Progress()
		}
		return isOver() || t.Threads > 1 && (lead.Effort().Failures+t.found >= t.Stretch || polls%reportEvery == 0 && time.Since(t.began) > longestStretch)
	})
	switch {
	case found && t.counts:
		t.found++
		return model.Assignment{}, false, nil
	case found:
		t.found++
		return lead.Solution(), false, nil
	case !paused:
		t.stage = finished
	}
	return nil, paused, err
}

func (t *Team[W]) receive() (model.Assignment, error) {
	const reportEvery = 50 * time.Millisecond
	var e event
	select {
	case e = <-t.events:
	default:
		select {
		case e = <-t.events:
		case <-time.After(reportEvery):
			if t.Progress != nil {
				t.Progress()
			}
			return nil, nil
		}
	}
	switch {
	case e.panicked != nil:
		e.panicked()
	case e.goesOn:
		t.start(false)
	case e.solution == nil:
		t.stage = finished
	case t.stage == racing && !t.Optimises:
		// The winner can list the other solutions, and the rest have to forget theirs.
		t.halting.Store(true)
		t.members[0], t.members[e.from], t.stage = t.members[e.from], t.members[0], raceWon
	}
	return e.solution, e.err
}

func (t *Team[W]) halt() {
	if t.events != nil {
		t.halting.Store(true)
		close(t.halted)
		t.resume()
		t.running.Wait()
		t.events = nil
	}
}

func (t *Team[W]) start(races bool) {
	const buffered = 256
	t.halt()
	for len(t.members) < t.Threads {
		t.members = append(t.members, &member[W]{})
	}
	t.events, t.halted, t.idle = make(chan event, buffered), make(chan struct{}), make(chan *member[W], t.Threads)
	t.halting.Store(false)
	t.busy.Store(1)
	work := t.divide
	if t.stage = dividing; races {
		work, t.stage = t.race, racing
	}
	for number, m := range t.members {
		m.wake = make(chan struct{}, 1)
		t.running.Go(func() {
			defer func() {
				if caught := recover(); caught != nil {
					t.send(event{panicked: func() { panic(caught) }})
				}
			}()
			if !m.isReady {
				var err error
				if m.worker, err = t.spawn(number); err != nil {
					return // The others can do without it.
				}
				m.isReady = true
			}
			work(number, m)
		})
	}
}

func (t *Team[W]) send(e event) {
	select {
	case t.events <- e:
	case <-t.halted:
	}
}
