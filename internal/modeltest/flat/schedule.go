package flat

import "slices"

func allAtLeast(terms []term, least int64) bool {
	return !slices.ContainsFunc(terms, func(x term) bool { return x.Min < least })
}

func (w *writer) cumulative(starts, lengths, heights []term, capacity term) {
	w.enforceAtMost(sum{}, single(capacity))
	if w.dialect.cumulative != "" && len(starts) > 1 && allAtLeast(heights, 0) {
		w.nativeCumulative(starts, lengths, heights, capacity)
		return
	}
	// The load only rises where a task starts, or where one of negative height ends.
	times := slices.Clone(starts)
	for i, height := range heights {
		if height.Min < 0 {
			times = append(times, w.total(w.add(starts[i], lengths[i])))
		}
	}
	for _, time := range times {
		var load sum
		for i, start := range starts {
			isRunning := w.and(w.atMost(single(start), time), w.not(w.atMost(w.add(start, lengths[i]), time)))
			load = w.plus(load, 1, w.product([]sum{single(heights[i]), single(w.indicator(isRunning))}))
		}
		w.enforceAtMost(load, single(capacity))
	}
}

// nativeCumulative gives a task that never runs a length of 1 and no height, because solvers
// differ on what a length of zero means.
func (w *writer) nativeCumulative(starts, lengths, heights []term, capacity term) {
	lengths, heights = slices.Clone(lengths), slices.Clone(heights)
	for i, length := range lengths {
		heights[i] = w.choose(w.less(constant(0), length), heights[i], constant(0))
		lengths[i] = w.greatest(length, constant(1))
	}
	w.requireEndsFit(starts, lengths)
	w.post(w.dialect.cumulative, w.list(starts), w.list(lengths), w.list(heights), w.text(w.greatest(capacity, constant(0))))
}

// requireEndsFit checks the range of the ends, for which a solver makes variables of its own.
func (w *writer) requireEndsFit(starts, lengths []term) {
	for i, start := range starts {
		w.number(w.sumBounds(w.add(start, lengths[i])).Max)
	}
}

// noOverlap takes starts and lengths by turns.
func (w *writer) noOverlap(x [][]term, zeroIsExempt bool) {
	const line, plane = 2, 4 // numbers of lists
	switch {
	case len(x[0]) <= 1:
	case w.dialect.cumulative != "" && len(x) == line && (allAtLeast(x[1], 1) || zeroIsExempt && allAtLeast(x[1], 0)):
		w.nativeCumulative(x[0], x[1], slices.Repeat([]term{constant(1)}, len(x[0])), constant(1))
	case w.dialect.rectangles != "" && len(x) == plane && allAtLeast(x[1], 1) && allAtLeast(x[3], 1):
		w.requireEndsFit(x[0], x[1])
		w.requireEndsFit(x[2], x[3])
		w.post(w.dialect.rectangles, w.list(x[0]), w.list(x[2]), w.list(x[1]), w.list(x[3]))
	default:
		for i := range x[0] {
			for j := range i {
				w.require(append(w.clears(x, i, j, zeroIsExempt), w.clears(x, j, i, zeroIsExempt)...)...)
			}
		}
	}
}

// clears lists the ways in which box i can keep out of the way of box j.
func (w *writer) clears(x [][]term, i, j int, zeroIsExempt bool) (ways []literal) {
	for d := 0; d < len(x); d += 2 {
		starts, lengths := x[d], x[d+1]
		ways = append(ways, w.atMost(w.add(starts[i], lengths[i]), starts[j]))
		if zeroIsExempt {
			ways = append(ways, w.equal(lengths[i], constant(0)))
		}
	}
	return ways
}
