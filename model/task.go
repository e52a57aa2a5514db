package model

import "slices"

// A Task runs from its Start for its Length. If Present is set, it only runs where that is true.
type Task struct{ Start, Length, Present Expr }

// ifPresent returns a size that is 0 for a task that does not run.
func (t Task) ifPresent(size Expr) Expr {
	if t.Present == nil {
		return size
	}
	return If(t.Present, size, Const(0))
}

// NoOverlapTasks says that the tasks that are present run one at a time. As with
// [NoOverlap], one with a length of zero is exempt.
func NoOverlapTasks(tasks ...Task) Global {
	var machine Extent
	for _, t := range tasks {
		machine.Add(t.Start, t.ifPresent(t.Length))
	}
	return NoOverlap(machine)
}

// CumulativeTasks is [Cumulative] for the tasks that are present.
func CumulativeTasks(tasks []Task, heights []Expr, capacity Expr) Global {
	starts, lengths, heights := make([]Expr, len(tasks)), make([]Expr, len(tasks)), slices.Clone(heights)
	for i, t := range tasks {
		if starts[i], lengths[i] = t.Start, t.Length; i < len(heights) {
			heights[i] = t.ifPresent(heights[i])
		}
	}
	return Cumulative(starts, lengths, heights, capacity)
}
