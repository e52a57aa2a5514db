package propagator

import "github.com/starfold/starfold/internal/lcg"

// A Task runs from Start for Length, and uses Height of a resource meanwhile.
type Task struct{ Start, Length, Height lcg.View }

// A core is the least that a task will be, as of the start of a run: its minimum
// length and height, somewhere between its earliest and latest start.
type core struct {
	*Task
	start            view // in the direction of time that is being looked at
	earliest, latest int64
	length, height   int64
}

func newCores(tasks []Task) []core {
	cores := make([]core, len(tasks))
	for i := range tasks {
		cores[i].Task = &tasks[i]
	}
	return cores
}

// refresh reads the bounds. Backwards, time is negated, and ends become starts.
func (c *core) refresh(e *lcg.Engine, backwards bool) {
	c.start, c.length, c.height = c.Start, e.Min(c.Length), e.Min(c.Height)
	if backwards {
		c.start = c.Start.Plus(c.length).Neg()
	}
	c.earliest, c.latest = e.Min(c.start), e.Max(c.start)
}

func (c *core) isEmpty() bool { return c.length <= 0 || c.height <= 0 }

// appendSize explains the length and height.
func (c *core) appendSize(e *lcg.Engine, reason []lit) []lit {
	return append(reason, e.AtLeast(c.Length, c.length), e.AtLeast(c.Height, c.height))
}

// appendStartsWithin explains the size, and that the start is from low to high.
func (c *core) appendStartsWithin(e *lcg.Engine, reason []lit, low, high int64) []lit {
	return append(c.appendSize(e, reason), e.AtLeast(c.start, low), e.AtMost(c.start, high))
}

func watchTasks(h lcg.Handle, tasks []Task) {
	for _, t := range tasks {
		h.WatchBounds(lcg.Always, t.Start)
		h.WatchMin(t.Length, lcg.Always)
		h.WatchMin(t.Height, lcg.Always)
	}
}
