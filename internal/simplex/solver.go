package simplex

import "math/rand/v2"

// slackCoefficient is the entry of a slack in its row: Ax - s = 0. With this
// sign a slack has its row's sides as bounds, and its row's dual as reduced cost.
const slackCoefficient = -1

// A Solver holds a linear program and a basis of it. It is not safe for
// concurrent use. The slices that it returns are valid until its next call.
type Solver struct {
	// The problem, scaled. Columns and slacks are numbered together, as variables.
	variables []variable
	columns   [][]term // by variable; indexed by row
	rows      [][]term // indexed by variable, with the slack
	ofColumn  []int32  // the variable of each column
	slackOf   []int32  // the variable of each row
	spare     []int32  // the variables of removed rows
	nonzeros  int
	crossed   int // how many variables have lower > upper
	scaling   scaling

	// The basis, and its solution.
	basic     []int32   // the variable at each position
	states    []state   // by variable
	reduced   []float64 // costs, by variable
	objective float64   // with the shifted costs
	shifted   bool      // whether some cost is shifted by more than the tolerance
	moves     vector    // A times the moves that the basic variables have yet to follow
	reshaped  bool      // whether rows have changed since the basis was factorised
	factor    factor
	drift     drift

	// The parts of an iteration.
	pricing      pricing
	pivotRow     pivotRow
	ratioTest    ratioTest
	inverseRow   vector // the leaving row of B⁻¹
	pivotColumn  vector // B⁻¹ times the entering column
	scratch      vector
	eliminator   eliminator
	basisColumns [][]term
	oldBasic     []int32

	attempt    attempt
	random     rand.PCG
	meter      meter
	iterations int64

	// What is handed out, unscaled.
	values       []float64
	entries, ray []Entry
}

// A variable is a column or a slack. What the inner loops read of all variables,
// the state and the reduced cost, is kept apart to be dense in the cache.
type variable struct {
	lower, upper float64
	value        float64
	weight       float64 // if basic: the squared norm of its row of B⁻¹
	cost, shift  float64 // the method works with their sum
	scale        float64 // the caller's value is scale times ours
	position     int32   // if basic
	column       int32   // none for a slack
}

// A state says where a variable is.
type state int8

const (
	atLower state = iota
	atUpper
	fixed // on both bounds, so that any reduced cost will do
	inBasis
)

// direction is the way that a resting variable can move: +1, -1, or 0 for none.
func (s state) direction() float64 { return directions[s&3] }

var directions = [4]float64{atLower: 1, atUpper: -1}

// New returns a solver with no rows and no columns.
func New() *Solver {
	s := &Solver{scaling: scaling{cost: 1}, reshaped: true}
	s.factor = newFactor(&s.meter)
	s.random.Seed(1, 2)
	return s
}

// Ticks returns the work done so far, by all methods. A tick is about 5 ns.
func (s *Solver) Ticks() int64 { return s.meter.ticks() }

// Iterations returns the number of pivots so far.
func (s *Solver) Iterations() int64 { return s.iterations }

// IsBasic says whether a column is in the basis.
func (s *Solver) IsBasic(column int) bool { return s.states[s.ofColumn[column]] == inBasis }

// IsSlack says whether the slack of a row is in the basis.
func (s *Solver) IsSlack(row int) bool { return s.states[s.slackOf[row]] == inBasis }

// jitter returns a number in [1, 2), from a sequence that is the same in each run.
func (s *Solver) jitter() float64 { return 1 + float64(s.random.Uint64()>>11)/(1<<53) }
