package network

import (
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/starfold/starfold/internal/threshold"
)

// countConstrained counts alone for a first stretch, and then in cubes on all threads.
func (s *Solver) countConstrained() (*big.Int, error) {
	o, stretch := s.options, threshold.Of(s.ctx).NetworkAlone
	first := s.newCounter(0, func(nodes int64) bool { return o.Threads < 2 || nodes < stretch })
	if total := first.countIn(nil); !first.stopped || s.ctx.Err() != nil {
		return total, s.ctx.Err()
	}
	const cubesPerThread = 256
	cubes := first.divide(cubesPerThread * o.Threads)
	totals := make([]big.Int, o.Threads)
	var taken atomic.Int64
	work := func(number int) {
		c := s.newCounter(number, func(int64) bool { return true })
		for i := taken.Add(1); i <= int64(len(cubes)) && s.ctx.Err() == nil; i = taken.Add(1) {
			totals[number].Add(&totals[number], c.countIn(cubes[i-1]))
		}
	}
	var others sync.WaitGroup
	for number := 1; number < o.Threads; number++ {
		others.Go(func() { work(number) })
	}
	work(0)
	others.Wait()
	for i := range totals[1:] {
		totals[0].Add(&totals[0], &totals[i+1])
	}
	return &totals[0], s.ctx.Err()
}

// newCounter is given the number of its thread, of which 0 is the caller's.
func (s *Solver) newCounter(number int, goOn func(nodes int64) bool) *counter {
	const reportEvery = 256
	c := newCounter(s.fork(number))
	var nodes, reported int64
	c.goOn = func() bool {
		if nodes++; nodes%reportEvery == 0 {
			s.counted.Add(c.failures - reported)
			if reported = c.failures; number == 0 && c.options.Progress != nil {
				c.options.Progress()
			}
		}
		return goOn(nodes)
	}
	return c
}

// divide branches in the largest part, breadth first, until there are enough cubes.
func (c *counter) divide(enough int) (cubes [][]decision) {
	open := [][]decision{nil}
	for ; len(open) > 0 && len(open)+len(cubes) < enough && c.ctx.Err() == nil; open = open[1:] {
		c.save()
		if c.assume(open[0]) {
			largest := slices.MaxFunc(append(c.split(c.variables()), nil), func(a, b []int32) int { return len(a) - len(b) })
			if len(largest) < 2 {
				cubes = append(cubes, open[0])
			} else {
				x := c.chooseIn(largest)
				for a := range c.layout.domain(x).All() {
					open = append(open, append(slices.Clip(open[0]), decision{literal: literal{x, int32(a)}}))
				}
			}
		}
		c.restore()
	}
	return append(cubes, open...)
}
