package lcg

// An activityOrder ranks Boolean variables by their part in recent conflicts
// (VSIDS). Only those that had a part are in its heap: most literals of integer
// variables never do, and would only slow backtracking down.
type activityOrder struct {
	activity  []float64
	place     []int32 // in the heap, or one of the two values below
	heap      []int32
	increment float64
}

const (
	inactive = -1
	popped   = -2

	activityGrowth = 1 / 0.95
	rescale        = 1e-100
)

func (o *activityOrder) grow() {
	o.activity, o.place = append(o.activity, 0), append(o.place, inactive)
}

func (o *activityOrder) decay() { o.increment *= activityGrowth }

// bump reports whether it had to rescale all activities.
func (o *activityOrder) bump(v int32) (rescaled bool) {
	o.activity[v] += o.increment
	if o.place[v] >= 0 {
		o.siftUp(v)
	} else {
		o.place[v] = popped
	}
	if o.increment < 1/rescale {
		return false
	}
	for i := range o.activity {
		o.activity[i] *= rescale
	}
	o.increment *= rescale
	return true
}

// restore makes a variable available again.
func (o *activityOrder) restore(v int32) {
	if o.place[v] == popped {
		o.insert(v)
	}
}

func (o *activityOrder) insert(v int32) {
	o.place[v], o.heap = int32(len(o.heap)), append(o.heap, v)
	o.siftUp(v)
}

func (o *activityOrder) forget(v int32) {
	if o.place[v] >= 0 {
		o.activity[v] = 2*o.activity[o.heap[0]] + 1
		o.siftUp(v)
		o.pop()
	}
	o.activity[v], o.place[v] = 0, inactive
}

func (o *activityOrder) siftUp(v int32) {
	i := o.place[v]
	for i > 0 && o.activity[o.heap[(i-1)/2]] < o.activity[v] {
		parent := o.heap[(i-1)/2]
		o.heap[i], o.place[parent], i = parent, i, (i-1)/2
	}
	o.heap[i], o.place[v] = v, i
}

// pop removes the most active variable.
func (o *activityOrder) pop() {
	top, last := o.heap[0], o.heap[len(o.heap)-1]
	o.heap = o.heap[:len(o.heap)-1]
	if o.place[top] = popped; last == top {
		return
	}
	i := int32(0)
	for child := int32(1); int(child) < len(o.heap); child = 2*i + 1 {
		if int(child)+1 < len(o.heap) && o.activity[o.heap[child+1]] > o.activity[o.heap[child]] {
			child++
		}
		if o.activity[o.heap[child]] <= o.activity[last] {
			break
		}
		o.heap[i], o.place[o.heap[child]], i = o.heap[child], i, child
	}
	o.heap[i], o.place[last] = last, i
}
