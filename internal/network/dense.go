package network

import (
	"math/bits"
	"slices"
	"unsafe"

	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/internal/network/kernel"
)

// dense is the layout for small networks. The domains come first, so that they
// are aligned for vector loads.
type dense struct {
	state    kernel.DenseState
	saved    [2*kernel.DenseLimit + 2]denseLevel // counting saves twice for each variable
	network  kernel.DenseNetwork
	fixpoint func(*kernel.DenseState, *kernel.DenseNetwork, uint64) (wiped, batch uint64)
	depth    int

	pending      uint64 // variables that changed since the last propagate
	reported     uint64 // variables already returned as fixed
	wiped, batch uint64 // of the last failure
	fullReach    [kernel.DenseLimit]uint8
	likelyReach  *[kernel.DenseLimit]uint8
	between      [kernel.DenseLimit][kernel.DenseLimit]int16
}

type denseLevel struct {
	domains [kernel.DenseLimit]uint64
	sizes   [kernel.DenseLimit]int32
	fixed   uint64
	_       [7]uint64 // up to a whole cache line
}

func fitsDense(p *pairwise.Problem) bool {
	isLarge := func(d *pairwise.Domain) bool { return d.Len() > kernel.DenseLimit }
	return len(p.Domains) > 0 && len(p.Domains) <= kernel.DenseLimit && !slices.ContainsFunc(p.Domains, isLarge)
}

func newDense(p *pairwise.Problem, t *tables, k kernel.Kernel) *dense {
	d := &dense{fixpoint: k.Fixpoint}
	n := &d.network
	n.Stride = kernel.Pad(len(p.Domains))
	words := 0
	for x, domain := range p.Domains {
		n.Start[x], n.Reach[x] = uint32(words), uint8(t.reach[x])
		words += domain.Len() * n.Stride
		d.domain(int32(x)).Fill(domain.Len())
		d.pending |= 1 << x
	}
	for x := len(p.Domains); x < n.Stride; x++ {
		d.state.Domains[x], d.state.Sizes[x] = 1, 1
		d.reported |= 1 << x
	}
	d.state.Fixed, d.fullReach = d.reported, n.Reach
	for id, c := range p.Constraints {
		d.between[c.X][c.Y], d.between[c.Y][c.X] = int16(id), int16(id)
	}
	if t.denseRows == nil {
		t.denseRows = denseRows(p, n, words)
	}
	n.Rows = t.denseRows
	return d
}

func denseRows(p *pairwise.Problem, n *kernel.DenseNetwork, words int) []uint64 {
	rows := alignedWords(words)
	for i := range rows {
		rows[i] = ^uint64(0)
	}
	for id := range p.Constraints {
		c := &p.Constraints[id]
		for _, x := range [2]int32{c.X, c.Y} {
			y, supports := c.Other(x), c.From(x)
			for a := range supports.Rows() {
				rows[int(n.Start[x])+a*n.Stride+int(y)] = supports.Row(a)[0]
			}
		}
	}
	return rows
}

// skipUnlikelyPruning stops, or resumes, propagating the domains that are so
// large that random constraints would seldom leave a value unsupported. Single
// values are always propagated, so no solution is affected.
func (d *dense) skipUnlikelyPruning(p *pairwise.Problem, skip bool) {
	if d.network.Reach = d.fullReach; !skip {
		return
	}
	if d.likelyReach == nil {
		d.likelyReach = likelyReach(p, d.fullReach)
	}
	d.network.Reach = *d.likelyReach
}

func likelyReach(p *pairwise.Problem, reach [kernel.DenseLimit]uint8) *[kernel.DenseLimit]uint8 {
	const negligible, largestSize = 0.5, 12
	var expected [kernel.DenseLimit][largestSize + 1]float64 // removals, by variable and size
	for i := range p.Constraints {
		c := &p.Constraints[i]
		for _, x := range [2]int32{c.X, c.Y} {
			toX := c.From(c.Other(x))
			for b := range toX.Rows() {
				conflicts, chance := 1-float64(toX.Row(b).Len())/float64(toX.Columns()), 1.0
				for size := 1; size <= largestSize; size++ {
					chance *= conflicts
					expected[x][size] += chance
				}
			}
		}
	}
	for x := range p.Domains {
		if size := slices.IndexFunc(expected[x][2:], func(e float64) bool { return e < negligible }); size >= 0 {
			reach[x] = min(reach[x], uint8(size+1))
		}
	}
	return &reach
}

// alignedWords returns n words that begin on a cache line.
func alignedWords(n int) []uint64 {
	words := make([]uint64, n+kernel.Lanes)
	skip := -uintptr(unsafe.Pointer(&words[0])) / 8 % kernel.Lanes
	return words[skip:][:n]
}

func (d *dense) domain(x int32) relation.Set { return d.state.Domains[x : x+1] }

func (d *dense) sizes() []int32 { return d.state.Sizes[:paddedForBest(d.network.Stride-1)] }

func (d *dense) assign(x, a int32) {
	d.state.Domains[x] = 1 << (a & 63)
	d.pending |= 1 << (x & 63)
}

func (d *dense) remove(x, a int32) {
	d.state.Domains[x] &^= 1 << (a & 63)
	d.pending |= 1 << (x & 63)
}

func (d *dense) propagate(fixed []int32) (_ []int32, ok bool) {
	d.wiped, d.batch = d.fixpoint(&d.state, &d.network, d.pending)
	d.pending = 0
	if d.wiped != 0 {
		return fixed, false
	}
	for fresh := d.state.Fixed &^ d.reported; fresh != 0; fresh &= fresh - 1 {
		fixed = append(fixed, int32(bits.TrailingZeros64(fresh)))
	}
	d.reported = d.state.Fixed
	return fixed, true
}

// blame replays the failed batch on one wiped domain.
func (d *dense) blame() (constraint, wiped int32) {
	y := bits.TrailingZeros64(d.wiped) & 63
	left := d.state.Domains[y]
	for batch := d.batch; ; batch &= batch - 1 {
		x := bits.TrailingZeros64(batch) & 63
		if batch&(batch-1) != 0 {
			var supported uint64
			for values := d.state.Domains[x]; values != 0; values &= values - 1 {
				supported |= d.network.Rows[int(d.network.Start[x])+bits.TrailingZeros64(values)*d.network.Stride+y]
			}
			if left &= supported; left != 0 {
				continue
			}
		}
		return int32(d.between[x][y]), int32(y)
	}
}

func (d *dense) save() {
	level, n := &d.saved[d.depth], d.network.Stride
	copy(level.domains[:n], d.state.Domains[:n])
	copy(level.sizes[:n], d.state.Sizes[:n])
	level.fixed = d.state.Fixed
	d.depth++
}

func (d *dense) restore() {
	d.depth--
	level, n := &d.saved[d.depth], d.network.Stride
	copy(d.state.Domains[:n], level.domains[:n])
	copy(d.state.Sizes[:n], level.sizes[:n])
	d.state.Fixed, d.reported, d.pending = level.fixed, level.fixed, 0
}
