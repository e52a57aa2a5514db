package relax

import (
	"cmp"
	"slices"

	"github.com/starfold/starfold/internal/audit"
)

// An implier finds rows that propagation knows, and that no constraint writes. If each option of a
// choice raises y by some amount, then y is at least its bound plus each amount times its option
// (implied bounds: Savelsbergh). That holds through any chain of propagators.
type implier struct {
	*program
	choices []choice
	next    int
	root    []int64   // by side
	gains   []float64 // by side: what the options add at the present values. It is zero between uses.
}

// A side is twice a column for its lower bound, and one more for that of its negative.
type side int32

func (s side) column() int32 { return int32(s / 2) }
func (s side) sign() int64   { return 1 - 2*int64(s%2) }

// A rise is how far an option moves a side.
type rise struct {
	side   side
	amount int64
}

// An effect is what propagation makes of an option.
type effect struct {
	isTried, fails bool
	rises          []rise // in the order of their sides
}

func (f *effect) on(s side) int64 {
	i, exists := slices.BinarySearchFunc(f.rises, s, func(r rise, s side) int { return cmp.Compare(r.side, s) })
	if !exists {
		return 0
	}
	return f.rises[i].amount
}

// AddImplied adds such rows as the last values violate, for about so many ticks, and reports whether
// there were any. The engine must be at a fixed point of the root. The next call goes on from there.
func (r *Relaxation) AddImplied(ticks int64) (added bool) {
	m, p := &r.implier, &r.program
	began, rows := p.e.Ticks(), len(p.rows)
	if m.program == nil {
		*m = implier{program: p, choices: p.listChoices(), root: make([]int64, 2*len(p.columns)), gains: make([]float64, 2*len(p.columns))}
	}
	for s := range side(len(m.root)) {
		m.root[s] = m.least(s)
	}
	for left := len(m.choices); left > 0 && p.e.Ticks()-began < ticks && !p.isFull() && p.e.Err() == nil; left-- {
		m.separate(m.choices[m.next])
		m.next = (m.next + 1) % len(m.choices)
	}
	added = len(p.rows) > rows
	r.Ticks, r.isSolved = r.Ticks+p.e.Ticks()-began, r.isSolved && !added
	return added
}

func (m *implier) least(s side) int64 {
	if s.sign() < 0 {
		return -m.e.Max(m.columns[s.column()])
	}
	return m.e.Min(m.columns[s.column()])
}

// separate first tries the options that the values use, which is enough to tell the violated rows.
// The other options then make those stronger.
func (m *implier) separate(c choice) {
	if m.e.Spend(int64(len(c))); !m.isUndecided(c) {
		return
	}
	effects := make([]effect, len(c))
	for i, o := range c {
		if m.truth(o) > tolerance {
			effects[i] = m.try(o, m.allRises)
		}
	}
	sides := m.mostViolated(c, effects)
	for i, o := range c {
		if len(sides) > 0 && !effects[i].isTried {
			effects[i] = m.try(o, func() []rise { return m.risesOf(sides) })
		}
	}
	m.ruleOut(c, effects)
	for _, s := range sides {
		m.bound(s, c, effects)
	}
}

func (m *implier) try(o option, read func() []rise) effect {
	f := effect{isTried: true}
	f.fails = m.e.Refutes(m.literals(o), func() { f.rises = read() })
	return f
}

func (m *implier) allRises() (rises []rise) {
	m.e.Spend(int64(len(m.columns)) / 2)
	for s := range side(len(m.root)) {
		if amount := m.least(s) - m.root[s]; amount > 0 {
			rises = append(rises, rise{s, amount})
		}
	}
	return rises
}

func (m *implier) risesOf(sides []side) []rise {
	rises := make([]rise, len(sides))
	for i, s := range sides {
		rises[i] = rise{s, m.least(s) - m.root[s]}
	}
	return rises
}

// mostViolated returns a few sides in their order, by how much of their width is missing.
func (m *implier) mostViolated(c choice, effects []effect) (sides []side) {
	const mostRows, leastMissing, leastPart = 8, 0.01, 0.05
	for i, f := range effects {
		for _, r := range f.rises {
			if m.gains[r.side] == 0 {
				sides = append(sides, r.side)
			}
			m.gains[r.side] += m.truth(c[i]) * float64(r.amount)
		}
	}
	missing := map[side]float64{}
	sides = slices.DeleteFunc(sides, func(s side) bool {
		asked, given := m.gains[s], float64(s.sign())*m.values[s.column()]-float64(m.root[s])
		m.gains[s] = 0
		isViolated := asked-given > max(leastMissing, leastPart*asked)
		if isViolated {
			missing[s] = (asked - given) / float64(-m.root[s]-m.root[s^1])
		}
		return !isViolated
	})
	slices.SortStableFunc(sides, func(a, b side) int { return cmp.Compare(missing[b], missing[a]) })
	sides = sides[:min(len(sides), mostRows)]
	slices.Sort(sides)
	return sides
}

// ruleOut says that none of the options that fail holds, if the values use any.
func (m *implier) ruleOut(c choice, effects []effect) {
	const leastTruth = 0.001
	m.terms = m.terms[:0]
	limit, truth := int64(0), 0.0
	for i, o := range c {
		if effects[i].fails {
			m.terms, limit, truth = append(m.terms, term{o.column, o.sign}), limit-o.offset, truth+m.truth(o)
		}
	}
	if truth > leastTruth {
		m.finish(limit)
	}
}

// bound writes the row for one side.
func (m *implier) bound(s side, c choice, effects []effect) {
	const widthsForOption = 4 // Its amount counts in a term and in the limit, and is at most twice the reach.
	reach := max(magnitude(m.root[s]), magnitude(m.root[s^1]))
	if reach*float64(2+widthsForOption*len(c)) > largestRow {
		return
	}
	m.terms = append(m.terms[:0], term{s.column(), -s.sign()})
	limit := -m.root[s]
	for i, o := range c {
		if amount := effects[i].on(s); amount > 0 {
			m.terms, limit = append(m.terms, term{o.column, o.sign * amount}), limit-o.offset*amount
		}
	}
	m.finish(limit)
}

// finish makes a new row even of terms that one has already, as that one may be in the simplex.
func (m *implier) finish(limit int64) {
	m.byTerms = map[string]*row{}
	if r := m.finishRow(limit); r != nil && audit.Enabled {
		m.audit(r, "an implied bound")
	}
}
