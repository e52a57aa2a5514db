package network

import "slices"

// degrees chooses variables by domain size over weighted degree (Boussemart,
// Hemery, Lecoutre and Sais). With weights that never grow, that is dom/deg.
type degrees struct {
	// Halving what was learnt favours recent failures, and rules out overflow.
	beforeDecay int32
	arcs        [][]arc
	weights     []int32 // of each constraint
	initial     []int32 // the weights before any failure
	learnt      int32   // since the last decay
	own         []int32 // of each variable
	// sums adds up, for each variable, its weights towards unfixed neighbours.
	sums    []int32
	isFixed []bool
	best    func(weights, sizes []int32) int

	// Large networks remember the best variable of each block.
	stale                      staleBlocks
	leaders                    []int32
	leaderWeights, leaderSizes []int32
}

const blockShift = 9

// staleBlocks flags the blocks of variables whose leader may have changed.
type staleBlocks []bool

func (s staleBlocks) mark(x int32) { s[x>>blockShift] = true }

const unitWeight = 16

func newDegrees(arcs [][]arc, weights []int32, best func(weights, sizes []int32) int, beforeDecay int64) *degrees {
	padded := paddedForBest(len(arcs))
	blocks := (padded-1)>>blockShift + 1
	d := &degrees{
		beforeDecay: int32(beforeDecay) * unitWeight, arcs: arcs, weights: slices.Clone(weights), initial: weights, best: best,
		sums: make([]int32, padded), own: make([]int32, len(arcs)), isFixed: make([]bool, len(arcs)),
		stale: make(staleBlocks, blocks), leaders: make([]int32, blocks),
		leaderWeights: make([]int32, paddedForBest(blocks)), leaderSizes: make([]int32, paddedForBest(blocks)),
	}
	d.recount()
	return d
}

func (d *degrees) recount() {
	for x, arcs := range d.arcs {
		d.sums[x] = d.own[x]
		d.stale.mark(int32(x))
		for _, a := range arcs {
			if !d.isFixed[a.neighbour] {
				d.sums[x] += d.weights[a.constraint]
			}
		}
	}
}

// setFixed records that x was left with one value, or has more again.
func (d *degrees) setFixed(x int32, fixed bool) {
	d.isFixed[x] = fixed
	sums, weights, sign := d.sums, d.weights, int32(1)
	if fixed {
		sign = -1
	}
	for _, a := range d.arcs[x] {
		sums[a.neighbour] += sign * weights[a.constraint]
	}
	if len(d.stale) > 1 {
		for _, a := range d.arcs[x] {
			d.stale.mark(a.neighbour)
		}
	}
}

// bump adds weight to the constraint between x and y.
func (d *degrees) bump(constraint, x, y, amount int32) {
	d.weights[constraint] += amount
	if !d.isFixed[x] {
		d.sums[y] += amount
	}
	if !d.isFixed[y] {
		d.sums[x] += amount
	}
	d.stale.mark(x)
	d.stale.mark(y)
	d.age(amount)
}

// bumpVariable adds a little weight to x alone.
func (d *degrees) bumpVariable(x int32) {
	const amount = unitWeight / 4
	d.own[x] += amount
	d.sums[x] += amount
	d.stale.mark(x)
	d.age(amount)
}

func (d *degrees) age(amount int32) {
	// The second test keeps the cost of decay in step with the failures.
	if d.learnt += amount; d.learnt < d.beforeDecay || int(d.learnt) < len(d.weights) {
		return
	}
	d.learnt = 0
	for i, initial := range d.initial {
		d.weights[i] = initial + (d.weights[i]-initial)/2
	}
	for x := range d.own {
		d.own[x] /= 2
	}
	d.recount()
}

// forget returns to the initial weights.
func (d *degrees) forget() {
	copy(d.weights, d.initial)
	clear(d.own)
	d.recount()
}

// spread is, in effect, the share of the constraints that hold the learnt
// weight: 1 if all have the same, and near 0 if a few have it all.
func (d *degrees) spread() float64 {
	var sum, squares int64
	for i, initial := range d.initial {
		learnt := int64(d.weights[i] - initial)
		sum, squares = sum+learnt, squares+learnt*learnt
	}
	return float64(sum*sum) / float64(max(squares, 1)) / float64(len(d.initial))
}

// choose returns the best unfixed variable, or none.
func (d *degrees) choose(sizes []int32) int32 {
	if len(d.stale) == 1 {
		return int32(d.best(d.sums, sizes))
	}
	for block, stale := range d.stale {
		if !stale {
			continue
		}
		start := block << blockShift
		end := min(start+1<<blockShift, len(sizes))
		d.stale[block], d.leaderSizes[block] = false, 0
		if i := d.best(d.sums[start:end], sizes[start:end]); i >= 0 {
			d.leaders[block], d.leaderWeights[block], d.leaderSizes[block] = int32(start+i), d.sums[start+i], sizes[start+i]
		}
	}
	if block := d.best(d.leaderWeights, d.leaderSizes); block >= 0 {
		return d.leaders[block]
	}
	return none
}
