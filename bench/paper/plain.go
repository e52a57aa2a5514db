package main

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/starfold/starfold/model"
)

// A reading is one way to take the paper's few words on its search: dom/deg, least value first,
// and arc consistency after each assignment.
type reading struct {
	hasStaticDegree bool
	// refutes propagates the loss of a value that has failed, and then chooses a variable afresh.
	refutes bool
}

// values has a bit for each of up to 128.
type values [2]uint64

func (v values) size() int { return bits.OnesCount64(v[0]) + bits.OnesCount64(v[1]) }

func (v values) least() int {
	if v[0] != 0 {
		return bits.TrailingZeros64(v[0])
	}
	return 64 + bits.TrailingZeros64(v[1])
}

func (v values) rest() values {
	if v[0] != 0 {
		return values{v[0] & (v[0] - 1), v[1]}
	}
	return values{0, v[1] & (v[1] - 1)}
}

func (v *values) add(value int64) { v[value/64] |= 1 << (value % 64) }

type arc struct {
	to       int
	supports []values // of each value at the other end
}

// A plainSearch shares no code with Starfold's solvers.
type plainSearch struct {
	reading
	*network
	// failures counts wiped-out domains, and backtracks the steps back to an earlier choice.
	failures, backtracks, mostFailures int
}

// A network is a binary model as bits.
type network struct {
	domains   []values
	arcs      [][]arc
	isRefuted bool
}

func newNetwork(m *model.Model) *network {
	n := &network{domains: make([]values, m.NumVars()), arcs: make([][]arc, m.NumVars())}
	for x := range n.domains {
		for value := range m.Domain(m.Var(x)).All() {
			n.domains[x].add(value)
		}
	}
	for _, c := range m.Constraints() {
		n.isRefuted = n.isRefuted || !n.add(m, c)
	}
	return n
}

// solve reports whether there is a solution, unless it is cut off.
func (s *plainSearch) solve() bool {
	domains, all := slices.Clone(s.domains), make([]int, len(s.domains))
	for x := range all {
		all[x] = x
	}
	return !s.isRefuted && s.propagate(domains, all) && s.search(domains, 0)
}

func (s *plainSearch) isCutOff() bool { return s.failures >= s.mostFailures }

func (n *network) add(m *model.Model, c model.Constraint) (isPossible bool) {
	scope := c.Scope()
	if len(scope) == 0 {
		return c.Holds(nil)
	}
	x, y := scope[0], scope[max(slices.IndexFunc(scope, func(v model.Var) bool { return v != scope[0] }), 0)]
	forth, back := make([]values, 128), make([]values, 128)
	for a, b := range pairs(m, c, x, y) {
		forth[a].add(b)
		back[b].add(a)
	}
	n.join(x.Index(), y.Index(), forth)
	n.join(y.Index(), x.Index(), back)
	return true
}

// join intersects the constraints on one pair, as elimination does.
func (n *network) join(x, y int, supports []values) {
	i := slices.IndexFunc(n.arcs[x], func(a arc) bool { return a.to == y })
	if i < 0 {
		n.arcs[x] = append(n.arcs[x], arc{y, supports})
		return
	}
	for value, old := range n.arcs[x][i].supports {
		n.arcs[x][i].supports[value] = values{old[0] & supports[value][0], old[1] & supports[value][1]}
	}
}

func pairs(m *model.Model, c model.Constraint, x, y model.Var) iter.Seq2[int64, int64] {
	return func(yield func(int64, int64) bool) {
		a := make(model.Assignment, m.NumVars())
		// A table is too slow to test pair by pair.
		t, isTable := c.(model.Table)
		listed := new([128][128]bool)
		for row := 0; isTable && row < t.Tuples.Len(); row++ {
			listed[t.Tuples.At(row, 0)][t.Tuples.At(row, 1)] = true
		}
		holds := func() bool {
			if !isTable {
				return c.Holds(a)
			}
			first, _ := t.Terms[0].Eval(a)
			second, _ := t.Terms[1].Eval(a)
			return listed[first][second] != t.Forbidden
		}
		for first := range m.Domain(x).All() {
			for second := range m.Domain(y).All() {
				if a[x.Index()], a[y.Index()] = first, second; (x != y || first == second) && holds() && !yield(first, second) {
					return
				}
			}
		}
	}
}

func (s *plainSearch) propagate(domains []values, queue []int) bool {
	for ; len(queue) > 0; queue = queue[1:] {
		for _, a := range s.arcs[queue[0]] {
			lost := domains[a.to]
			for left := domains[queue[0]]; left != (values{}) && lost != (values{}); left = left.rest() {
				supports := a.supports[left.least()]
				lost = values{lost[0] &^ supports[0], lost[1] &^ supports[1]}
			}
			if lost == domains[a.to] {
				return false
			}
			if lost != (values{}) {
				if domains[a.to] = (values{domains[a.to][0] ^ lost[0], domains[a.to][1] ^ lost[1]}); !slices.Contains(queue[1:], a.to) {
					queue = append(queue, a.to)
				}
			}
		}
	}
	return true
}

func (s *plainSearch) choose(domains []values) (best int) {
	best, bestSize, bestDegree := -1, 1, -1
	for x, d := range domains {
		if d.size() < 2 {
			continue
		}
		degree := 0
		for _, a := range s.arcs[x] {
			if s.hasStaticDegree || domains[a.to].size() > 1 {
				degree++
			}
		}
		if d.size()*bestDegree < bestSize*degree {
			best, bestSize, bestDegree = x, d.size(), degree
		}
	}
	return best
}

func (s *plainSearch) search(domains []values, depth int) bool {
	x := s.choose(domains)
	for left := domains[max(x, 0)]; x >= 0 && left != (values{}) && !s.isCutOff(); left = left.rest() {
		trial := slices.Clone(domains)
		trial[x] = values{}
		if trial[x].add(int64(left.least())); !s.propagate(trial, []int{x}) {
			s.failures++
		} else if s.search(trial, depth+1) {
			return true
		}
		if s.refutes {
			if domains[x] = left.rest(); s.propagate(domains, []int{x}) {
				return s.search(domains, depth)
			}
			s.failures++
			break
		}
	}
	if x >= 0 && depth > 0 {
		s.backtracks++
	}
	return x < 0
}
