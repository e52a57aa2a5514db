package network

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"slices"
)

// A counter multiplies the counts of the parts that fixed variables separate,
// and remembers those it has counted (Bayardo and Pehoushek's #SAT scheme).
// A nil count is zero, so that dead ends allocate nothing.
type counter struct {
	*search
	visited    []int64 // the last walk that reached each variable
	walk       int64
	queue      []int32
	key        []byte
	cache      map[string]*big.Int
	cacheBytes int
	goOn       func() bool // is asked at each node
	stopped    bool
}

// newCounter takes over a fresh search of a problem that has a solution.
func newCounter(s *search) *counter {
	// A clique that woke up to a failure in another part would spoil the count of this one.
	s.cliquesMaySleep = false
	s.start()
	return &counter{search: s, visited: make([]int64, len(s.problem.Domains)), cache: map[string]*big.Int{}}
}

func (c *counter) variables() []int32 {
	vars := make([]int32, len(c.problem.Domains))
	for x := range vars {
		vars[x] = int32(x)
	}
	return vars
}

// countIn returns the count within a cube. It is void if the counter has stopped.
func (c *counter) countIn(cube []decision) *big.Int {
	c.save()
	defer c.restore()
	if c.stopped = false; !c.assume(cube) {
		return new(big.Int)
	}
	return cmp.Or(c.countParts(c.variables()), new(big.Int))
}

func (c *counter) mayGoOn() bool {
	c.stopped = c.stopped || c.ctx.Err() != nil || !c.goOn()
	return !c.stopped
}

// countParts counts the assignments of vars, which it reorders.
func (c *counter) countParts(vars []int32) *big.Int {
	var factors []*big.Int
	for _, part := range c.split(vars) {
		factor := c.countPart(part)
		if factor == nil {
			return nil
		}
		factors = append(factors, factor)
	}
	return Product(factors)
}

// split moves the unfixed variables to the front, part by part.
func (c *counter) split(vars []int32) (parts [][]int32) {
	open := 0
	for i, x := range vars {
		if c.sizes[x] > 1 {
			vars[i], vars[open] = vars[open], x
			open++
		}
	}
	c.walk++
	reached := c.queue[:0]
	for _, start := range vars[:open] {
		if c.visited[start] == c.walk {
			continue
		}
		first := len(reached)
		c.visited[start], reached = c.walk, append(reached, start)
		for next := first; next < len(reached) && len(reached) < open; next++ {
			for _, a := range c.degrees.arcs[reached[next]] {
				if y := a.neighbour; c.sizes[y] > 1 && c.visited[y] != c.walk {
					c.visited[y], reached = c.walk, append(reached, y)
				}
			}
		}
		parts = append(parts, vars[first:len(reached)])
	}
	if c.queue = reached; len(parts) > 1 {
		copy(vars, reached)
	}
	return parts
}

func (c *counter) countPart(part []int32) *big.Int {
	if len(part) == 1 {
		return big.NewInt(int64(c.sizes[part[0]]))
	}
	if len(c.cache) > 0 {
		if count, known := c.cache[string(c.describe(part))]; known {
			return count
		}
	}
	count := c.branch(c.chooseIn(part), part)
	if count != nil && !c.stopped {
		const entryBytes = 96
		key := string(c.describe(part))
		if c.cacheBytes += entryBytes + len(key) + count.BitLen()/8; int64(c.cacheBytes) > c.thresholds.CountCacheBytes {
			c.cacheBytes = 0
			clear(c.cache)
		}
		c.cache[key] = count
	}
	return count
}

// describe returns the variables and domains of part, which decide its count.
func (c *counter) describe(part []int32) []byte {
	slices.Sort(part)
	c.key = c.key[:0]
	for _, x := range part {
		c.key = binary.AppendUvarint(c.key, uint64(x))
		for _, word := range c.layout.domain(x) {
			c.key = binary.AppendUvarint(c.key, word)
		}
	}
	return c.key
}

// branch adds up the counts of part for each value of x.
func (c *counter) branch(x int32, part []int32) (total *big.Int) {
	c.save()
	defer c.restore()
	for more := true; more && c.mayGoOn(); {
		a := c.value(x)
		more = c.sizes[x] > 1
		c.save()
		if c.layout.assign(x, a); c.propagate() {
			if count := c.countParts(part); count != nil && total == nil {
				total = count
			} else if count != nil {
				total = new(big.Int).Add(total, count)
			}
		}
		c.restore()
		if more {
			c.layout.remove(x, a)
			more = c.propagate()
		}
	}
	return total
}

// chooseIn picks the variable to branch on. In a part as thin as a tree, that
// is a hub near the middle, which cuts it into small pieces.
func (c *counter) chooseIn(part []int32) int32 {
	const thinDegree = 2
	arcs := 0
	for _, x := range part {
		arcs += len(c.degrees.arcs[x])
	}
	score := func(x int32) float32 { return float32(c.degrees.sums[x]) / float32(c.sizes[x]) }
	if arcs <= thinDegree*(len(part)+1) {
		slices.Sort(part)
		score = func(x int32) float32 { return float32(len(c.degrees.arcs[x])) }
	}
	best := part[len(part)/2]
	bestScore := score(best)
	for _, x := range part {
		if s := score(x); s > bestScore {
			best, bestScore = x, s
		}
	}
	return best
}
