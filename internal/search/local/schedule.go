package local

import (
	"cmp"
	"slices"
)

// An overlap adds up how far each two boxes would have to move apart.
type overlap struct {
	x            []int64 // starts and lengths, by turns for each dimension
	boxes        int
	zeroIsExempt bool
	graph        *graph
}

func (o *overlap) depth(i, j int) int64 {
	depth := int64(maxDegree)
	for d := 0; d < len(o.x) && depth > 0; d += 2 * o.boxes {
		starts, lengths := o.x[d:], o.x[d+o.boxes:]
		if o.zeroIsExempt && (lengths[i] == 0 || lengths[j] == 0) {
			return 0
		}
		depth = min(depth, distance(starts[i]+lengths[i], -infinity, starts[j]), distance(starts[j]+lengths[j], -infinity, starts[i]))
	}
	return depth
}

// against adds up the depths of a box with the others below some number.
func (o *overlap) against(box, others int) (total int64) {
	o.graph.ticks += int64(others / 2)
	for other := range others {
		if other != box {
			total += o.depth(box, other)
		}
	}
	return total
}

func (o *overlap) reset(x []int64) (degree int64) {
	o.x = x
	for box := range o.boxes {
		degree += o.against(box, box)
	}
	return degree
}

func (o *overlap) change(position int, value int64) int64 {
	before := o.against(position%o.boxes, o.boxes)
	o.x[position] = value
	return o.against(position%o.boxes, o.boxes) - before
}

func (o *overlap) revert(position int, value int64) { o.x[position] = value }

func (o *overlap) advise(r *random) (position int, value int64, hasValue bool) {
	box := o.graph.find(r, o.boxes, func(i int) bool { return o.against(i, o.boxes) > 0 })
	d := 2 * o.boxes * r.below(len(o.x)/(2*o.boxes))
	return adviseTask(r, o.x, d, box, o.boxes)
}

// adviseTask puts a task next to another, or now and then changes its length. The starts
// are in x from an offset on, and then come the lengths.
func adviseTask(r *random, x []int64, offset, task, tasks int) (position int, value int64, hasValue bool) {
	starts, lengths, other := x[offset:], x[offset+tasks:], r.below(tasks)
	switch r.below(6) {
	case 0:
		return offset + tasks + task, 0, false
	case 1:
		return offset + task, 0, false
	case 2, 3:
		return offset + task, plus(starts[other], -lengths[task]), true
	}
	return offset + task, starts[other] + lengths[other], true
}

// An overload is the work of some tasks that lies above a capacity.
type overload struct {
	x       []int64 // starts, lengths, heights and the capacity
	tasks   int
	mayFill bool // the degree may saturate, so that its parts do not add up
	events  []event
	graph   *graph
}

type event struct{ time, height int64 }

func (b *builder) postCumulative(operands []id, n int) {
	var length, height int64
	for i := range n {
		r := b.shapes[operands[2*n+i]].bounds
		length, height = plus(length, max(b.shapes[operands[n+i]].bounds.Max, 0)), plus(height, max(r.Max, 0))
	}
	o := &overload{tasks: n, mayFill: times(length, height) == infinity, graph: b.graph}
	b.require(formOf(operands[3*n]), 0, infinity)
	b.makeRow(b.newNode(kindTracked, shape{operands: operands, tracker: o, advise: o.advise, bounds: degrees}), 0, 0)
}

// between returns the overload in a span of time.
func (o *overload) between(from, to int64) (work int64) {
	n, events := o.tasks, o.events[:0]
	capacity, total := max(o.x[3*n], 0), int64(0)
	for i, start := range o.x[:n] {
		if begin, end := max(start, from), min(start+o.x[n+i], to); begin < end {
			events = append(events, event{begin, o.x[2*n+i]}, event{end, -o.x[2*n+i]})
			total = plus(total, max(o.x[2*n+i], 0))
		}
	}
	o.events = events
	o.graph.ticks += int64(1 + n/3)
	if total <= capacity {
		return 0
	}
	o.graph.ticks += int64(3 * len(events))
	slices.SortFunc(events, func(a, b event) int { return cmp.Compare(a.time, b.time) })
	load := int64(0)
	for i, e := range events {
		if load > capacity {
			work = plus(work, times(load-capacity, plus(e.time, -events[i-1].time)))
		}
		load += e.height
	}
	return work
}

func (o *overload) during(task int) int64 { return o.between(o.x[task], o.x[task]+o.x[o.tasks+task]) }

func (o *overload) reset(x []int64) int64 {
	o.x = x
	return o.between(-infinity, infinity)
}

func (o *overload) change(position int, value int64) int64 {
	if o.mayFill || position == 3*o.tasks {
		before := o.reset(o.x)
		o.x[position] = value
		return o.reset(o.x) - before
	}
	task := position % o.tasks
	before := o.share(task)
	o.x[position] = value
	return o.share(task) - before
}

// share returns what a task adds to the overload of the others.
func (o *overload) share(task int) int64 {
	with, height := o.during(task), o.x[2*o.tasks+task]
	if with == 0 && height >= 0 {
		return 0
	}
	o.x[2*o.tasks+task] = 0
	without := o.during(task)
	o.x[2*o.tasks+task] = height
	return with - without
}

func (o *overload) revert(position int, value int64) { o.x[position] = value }

func (o *overload) advise(r *random) (position int, value int64, hasValue bool) {
	task := o.graph.find(r, o.tasks, func(i int) bool { return o.during(i) > 0 })
	switch r.below(10) {
	case 0:
		return 3 * o.tasks, plus(o.x[3*o.tasks], 1), true
	case 1, 2:
		return 2*o.tasks + task, 0, false
	}
	return adviseTask(r, o.x, 0, task, o.tasks)
}
