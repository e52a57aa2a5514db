package propagator

import (
	"testing"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/modeltest"
)

// looseTasks returns some of length 10 and height 2, which have no part that they are sure to cover.
func looseTasks(e *lcg.Engine, n int, starts lcg.Range) (tasks []Task) {
	for range n {
		tasks = append(tasks, Task{e.NewInt(starts), lcg.Constant(10), lcg.Constant(2)})
	}
	return tasks
}

func TestWorkHasToFitAtTheRoot(t *testing.T) {
	for n, fits := range map[int]bool{6: true, 7: false} {
		e := lcg.New(t.Context())
		Cumulative(e, looseTasks(e, n, lcg.Range{Min: 0, Max: 20}), lcg.Constant(4), lcg.Costly)
		if got := e.Propagate(); got != fits {
			t.Errorf("%d tasks: propagation holds is %v", n, got)
		}
	}
}

func TestAFullWindowKeepsOtherTasksOut(t *testing.T) {
	e := lcg.New(t.Context())
	later, earlier := looseTasks(e, 1, lcg.Range{Min: 0, Max: 90})[0], looseTasks(e, 1, lcg.Range{Min: -90, Max: 20})[0]
	Cumulative(e, append(looseTasks(e, 6, lcg.Range{Min: 0, Max: 20}), later, earlier), lcg.Constant(4), lcg.Costly)
	if !e.Propagate() || e.Min(later.Start) != 30 || e.Max(earlier.Start) != -10 {
		t.Errorf("they start from %d, and by %d", e.Min(later.Start), e.Max(earlier.Start))
	}
}

func TestWorkloadKeepsAScheduleWithNoRoomToSpare(t *testing.T) {
	modeltest.Seeds(t, 500, func(t *testing.T, r modeltest.Random) {
		e, capacity := lcg.New(t.Context()), int64(0)
		var tasks []Task
		var starts []int64
		for range r.Between(1, 3) {
			height := int64(r.Between(1, 3))
			capacity += height
			for start := int64(0); start < 12; {
				length := min(int64(r.Between(1, 6)), 12-start)
				window := lcg.Range{Min: start - int64(r.IntN(4)), Max: start + int64(r.IntN(4))}
				tasks, starts = append(tasks, Task{e.NewInt(window), lcg.Constant(length), lcg.Constant(height)}), append(starts, start)
				start += length
			}
		}
		Cumulative(e, tasks, lcg.Constant(capacity), lcg.Costly)
		for i, task := range tasks {
			if !e.Propagate() || !e.Contains(task.Start, starts[i]) {
				t.Fatalf("task %d of %v has lost its start", i, starts)
			}
			e.SetMin(task.Start, starts[i], lcg.Given)
		}
	})
}
