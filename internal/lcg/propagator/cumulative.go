package propagator

import (
	"slices"
	"sort"

	"github.com/starfold/starfold/internal/lcg"
)

// Cumulative posts that tasks, whose heights are not negative, never use more
// than the capacity. It reasons on the time-table of the parts that each task is
// sure to cover (explained as by Schutt, Feydy, Stuckey and Wallace).
func Cumulative(e *lcg.Engine, tasks []Task, capacity view, priority lcg.Priority) {
	e.SetMin(capacity, 0, lcg.Given)
	p := &cumulative{cores: newCores(tasks), capacity: capacity}
	for task := range int32(len(tasks)) {
		p.changes = append(p.changes, change{task: task}, change{task: task, isEnd: true})
	}
	h := e.Add(p, priority)
	h.WatchMin(capacity.Neg(), lcg.Always)
	watchTasks(h, tasks)
}

type cumulative struct {
	cores    []core
	capacity view
	changes  []change // two for each task, in their last order
	movable  []*core
	profile  []segment
	reason   []lit
	// covering has the tasks that cover a time, which often pushes many others.
	covering []*core
	covered  int64
}

// A change of the load is at the start or the end of the part that a task is sure to cover.
type change struct {
	time, load int64
	task       int32
	isEnd      bool
}

// A segment is the times from one up to another, with their certain load.
type segment struct{ from, to, load int64 }

func (c *core) covers(s segment) bool {
	return !c.isEmpty() && c.latest <= s.from && s.to <= c.earliest+c.length
}

func (p *cumulative) Propagate(e *lcg.Engine) bool {
	if e.AtRoot() && !p.checkWorkload(e) {
		return false
	}
	p.movable, p.covering = p.movable[:0], p.covering[:0]
	tallest := int64(0)
	for i := range p.cores {
		c := &p.cores[i]
		c.refresh(e, false)
		// A task that is in place is all in the profile, and only the peak can be against it.
		if height := e.Max(c.Height); c.length > 0 && (c.earliest < c.latest || height > c.height) {
			p.movable, tallest = append(p.movable, c), max(tallest, height)
		}
	}
	e.Spend(int64(len(p.cores)))
	peak := p.buildProfile(e.Max(p.capacity) - tallest)
	if peak.load > e.Min(p.capacity) {
		middle := peak.from + (peak.to-peak.from)/2
		needed := min(peak.load, e.Max(p.capacity)+1)
		if !e.SetMin(p.capacity, needed, e.Because(p.explainLoad(e, segment{middle, middle + 1, needed}, nil)...)) {
			return false
		}
	}
	if !p.fitTasks(e, peak.load) {
		return false
	}
	if len(p.profile) == 0 {
		return true
	}
	slices.Reverse(p.profile)
	for i, s := range p.profile {
		p.profile[i] = segment{-s.to, -s.from, s.load}
	}
	for i := range p.cores {
		c := &p.cores[i]
		c.start, c.earliest, c.latest = c.start.Plus(c.length).Neg(), -c.latest-c.length, -c.earliest-c.length
	}
	return p.fitTasks(e, peak.load)
}

// buildProfile keeps the segments with more than a harmless load, and returns the highest of all.
func (p *cumulative) buildProfile(harmless int64) (peak segment) {
	for i := range p.changes {
		change := &p.changes[i]
		c := &p.cores[change.task]
		switch {
		case c.isEmpty() || c.latest >= c.earliest+c.length:
			change.load = 0 // It keeps its time, and so its place in the order.
		case change.isEnd:
			change.time, change.load = c.earliest+c.length, -c.height
		default:
			change.time, change.load = c.latest, c.height
		}
	}
	resort(p.changes, func(c *change) int64 { return c.time })
	p.profile = p.profile[:0]
	var s segment
	for _, change := range p.changes {
		if change.load == 0 {
			continue
		}
		if s.to = change.time; s.load > 0 && s.to > s.from {
			if s.load > harmless {
				p.profile = append(p.profile, s)
			}
			if s.load > peak.load {
				peak = s
			}
		}
		s.from, s.load = change.time, s.load+change.load
	}
	return peak
}

func (p *cumulative) fitTasks(e *lcg.Engine, peak int64) bool {
	capacity := e.Max(p.capacity)
	p.covering = p.covering[:0]
	e.Spend(int64(len(p.movable)))
	for _, c := range p.movable {
		tallest := e.Max(c.Height)
		if tallest > capacity && !e.SetMax(c.Height, capacity, lcg.Both(e.AtLeast(c.Length, 1), e.AtMost(p.capacity, capacity))) {
			return false
		}
		if tallest+peak > capacity && !p.fit(e, c, capacity) {
			return false
		}
	}
	return true
}

// fit moves a task past the segments that have no room for it, and limits its
// height in those that it is sure to overlap.
func (p *cumulative) fit(e *lcg.Engine, c *core, capacity int64) bool {
	start := e.Min(c.start)
	for _, s := range p.profileAfter(start) {
		if s.from >= start+c.length {
			break
		}
		if c.covers(s) {
			s.load -= c.height
		}
		first, ok := min(s.to, start+c.length)-1, true
		switch room := capacity - s.load; {
		case s.to <= start || e.Max(c.Height) <= room:
		case c.height > room:
			p.reason = append(c.appendSize(e, p.explainLoad(e, segment{first, s.to, capacity - c.height + 1}, c)), e.AtLeast(c.start, first+1-c.length), e.AtMost(p.capacity, capacity))
			ok = e.SetMin(c.start, s.to, e.Because(p.reason...))
			start = e.Min(c.start)
		case c.latest <= first:
			reason := p.explainLoad(e, segment{first, first + 1, s.load}, c)
			p.reason = append(c.appendStartsWithin(e, reason, first+1-c.length, first), e.AtMost(p.capacity, capacity))
			ok = e.SetMax(c.Height, room, e.Because(p.reason...))
		}
		if !ok {
			return false
		}
	}
	return true
}

func (p *cumulative) profileAfter(time int64) []segment {
	return p.profile[sort.Search(len(p.profile), func(i int) bool { return p.profile[i].to > time }):]
}

// explainLoad names enough tasks, but for one, to make up the load of s.
func (p *cumulative) explainLoad(e *lcg.Engine, s segment, except *core) []lit {
	if len(p.covering) == 0 || p.covered != s.to {
		p.covering, p.covered = p.covering[:0], s.to
		for i := range p.cores {
			if c := &p.cores[i]; c.covers(segment{from: s.to - 1, to: s.to}) {
				p.covering = append(p.covering, c)
			}
		}
	}
	p.reason = p.reason[:0]
	e.Spend(int64(len(p.covering)))
	for i := 0; s.load > 0; i++ {
		if c := p.covering[i]; c != except && c.covers(s) {
			p.reason = c.appendStartsWithin(e, p.reason, s.to-c.length, s.from)
			s.load -= c.height
		}
	}
	return p.reason
}
