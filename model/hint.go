package model

import (
	"fmt"
	"slices"
)

// A Hint suggests how to search: on which terms, and in what order. It never
// changes the solutions. On a term with thousands of values, decisions that keep
// failing turn to halves of its domain, and at last leave it for the others to fix.
type Hint struct {
	Terms    []Expr
	Variable VariableOrder
	Value    ValueOrder
	// Start, if set, makes the hint a warm start. It has a value for each term, which
	// is tried until there is a first solution. The two orders are then unused.
	Start []int64
	// KeepPercent, from 1 to 100, makes the hint a neighbourhood: search tries again and again to
	// improve the best solution, with each term kept at its value with that chance. The other
	// fields are then unused.
	KeepPercent int
}

// A VariableOrder picks the next term of a [Hint] to decide on. Ties go to the
// earlier term.
type VariableOrder uint8

// The variable orders.
const (
	AnyVariable     VariableOrder = iota // the solver's choice
	InputOrder                           // the first
	SmallestDomain                       // the one with the fewest values
	LargestDomain                        // the one with the most
	SmallestMin                          // the one with the least value
	LargestMax                           // the one with the greatest
	LargestDegree                        // the one in the most constraints
	MostConstrained                      // SmallestDomain, and then LargestDegree
	LargestRegret                        // the widest gap above the least value
)

// A ValueOrder picks the part of a term's domain to try first.
type ValueOrder uint8

// The value orders. From a domain of over 256 values, the AllBut orders exclude half.
const (
	AnyValue      ValueOrder = iota // the solver's choice
	MinValue                        // the least value
	MaxValue                        // the greatest
	LowerHalf                       // up to the mean of the bounds
	UpperHalf                       // above it
	RandomHalf                      // one of those two
	MiddleValue                     // the nearest to the mean of the bounds
	MedianValue                     // the one with as many above as below
	RandomValue                     // any one
	FirstInterval                   // up to the first gap, or else LowerHalf
	AllButMin                       // all but MinValue
	AllButMax                       // all but MaxValue
	AllButMedian                    // all but MedianValue
	AllButRandom                    // all but RandomValue
)

// AddHint appends a hint, which applies once the terms of earlier ones are fixed.
func (m *Model) AddHint(h Hint) {
	switch err := m.validateTerms(h.Terms); {
	case h.Variable > LargestRegret || h.Value > AllButRandom:
		m.fail(fmt.Errorf("%w: a hint has an unknown order", ErrMalformed))
	case h.Start != nil && len(h.Start) != len(h.Terms):
		m.fail(fmt.Errorf("%w: a hint has %d values for %d terms", ErrLength, len(h.Start), len(h.Terms)))
	case h.KeepPercent < 0 || h.KeepPercent > 100:
		m.fail(fmt.Errorf("%w: a hint keeps %d percent", ErrMalformed, h.KeepPercent))
	case err != nil:
		m.fail(err)
	default:
		m.hints = append(m.hints, h.clone())
	}
}

// Hints returns a copy of the search hints, in order.
func (m *Model) Hints() []Hint {
	hints := slices.Clone(m.hints)
	for i, h := range hints {
		hints[i] = h.clone()
	}
	return hints
}

func (h Hint) clone() Hint {
	h.Terms, h.Start = slices.Clone(h.Terms), slices.Clone(h.Start)
	return h
}

// Restarts say after how many failures a search that follows the hints starts again.
// Run i, counting from 1, takes Scale times a number that depends on the Sequence.
type Restarts struct {
	Sequence Sequence
	Scale    int64
	Base     float64 // for GeometricRestarts
}

// A Sequence gives the relative lengths of runs.
type Sequence uint8

// The sequences.
const (
	NoRestarts        Sequence = iota
	ConstantRestarts           // 1
	LinearRestarts             // i
	GeometricRestarts          // Base to the power i-1
	LubyRestarts               // 1, 1, 2, 1, 1, 2, 4...
)

// SetRestarts replaces the restarts that go with the hints. At first there are none.
func (m *Model) SetRestarts(r Restarts) {
	if r.Sequence > LubyRestarts || r.Sequence != NoRestarts && r.Scale < 1 || r.Sequence == GeometricRestarts && !(r.Base >= 1) {
		m.fail(fmt.Errorf("%w: restarts need a known sequence, and a scale and base of at least 1", ErrMalformed))
		return
	}
	m.restarts = r
}

// Restarts returns what [Model.SetRestarts] was last given.
func (m *Model) Restarts() Restarts { return m.restarts }
