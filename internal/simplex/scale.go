package simplex

import "math"

const (
	// scalingPasses trades time for coefficients that are closer to 1.
	scalingPasses = 2
	// The scale of a column is kept between these. Tolerances apply to scaled
	// numbers, so a wider range gives a better matrix but blurs values and costs.
	leastColumnScale, greatestColumnScale = 1.0 / (1 << 16), 1 << 8
	// maxExponent keeps a scale and its inverse finite, whatever the input.
	maxExponent = 200
)

// scaling is what is known of the scales beyond those of the variables. All are
// powers of two, so that scaling rounds nothing.
type scaling struct {
	cost float64 // our costs are this times the caller's
	size int     // of the problem when it was last scaled
}

// A spread is the range of the sizes of some nonzero numbers.
type spread struct {
	least, greatest float64
}

func (s *spread) include(value float64) {
	size := math.Abs(value)
	if size > s.greatest {
		s.greatest = size
	}
	if size > 0 && (size < s.least || s.least == 0) {
		s.least = size
	}
}

// middle returns a power of two near the geometric mean of the two ends.
func (s *spread) middle() float64 {
	if s.greatest == 0 || (s.least == 1 && s.greatest == 1) {
		return 1
	}
	_, low := math.Frexp(s.least)
	_, high := math.Frexp(s.greatest)
	return math.Ldexp(1, min(max((low+high)/2-1, -maxExponent), maxExponent))
}

// rescaleIfGrown does geometric scaling each time the problem has doubled. In
// between, new rows are scaled on their own and new columns not at all.
func (s *Solver) rescaleIfGrown() bool {
	size := 1 + s.nonzeros + len(s.ofColumn)
	if size < 2*s.scaling.size {
		return false
	}
	s.scaling.size = size
	change := make([]float64, len(s.variables)) // to each variable's scale
	for j := range change {
		change[j] = 1
	}
	for range scalingPasses {
		s.balanceColumns(change)
		s.balanceRows(change)
	}
	s.applyScales(change)
	s.scaleCosts()
	s.meter.charge((4*scalingPasses + 4) * (s.nonzeros + 2*len(s.variables)))
	return true
}

func (s *Solver) balanceColumns(change []float64) {
	for _, j := range s.ofColumn {
		var sizes spread
		for _, t := range s.columns[j] {
			sizes.include(t.value / change[s.slackOf[t.index]])
		}
		scale := s.variables[j].scale
		change[j] = min(max(scale/sizes.middle(), leastColumnScale), greatestColumnScale) / scale
	}
}

// balanceRows scales through the slacks: to divide a row is to enlarge the unit
// of its slack.
func (s *Solver) balanceRows(change []float64) {
	for i, slack := range s.slackOf {
		var sizes spread
		for _, t := range s.rows[i] {
			if t.index != slack {
				sizes.include(t.value * change[t.index])
			}
		}
		change[slack] = sizes.middle()
	}
}

func (s *Solver) applyScales(change []float64) {
	for i, row := range s.rows {
		for k, t := range row {
			row[k].value *= change[t.index] / change[s.slackOf[i]]
		}
	}
	for j, by := range change {
		for k, t := range s.columns[j] {
			s.columns[j][k].value *= by / change[s.slackOf[t.index]]
		}
		v := &s.variables[j]
		v.lower, v.upper, v.value = v.lower/by, v.upper/by, v.value/by
		v.cost, v.shift, v.scale = v.cost*by, v.shift*by, v.scale*by
	}
}

func (s *Solver) scaleCosts() {
	var sizes spread
	for j := range s.variables {
		sizes.include(s.variables[j].cost)
	}
	by := 1 / sizes.middle()
	for j := range s.variables {
		s.variables[j].cost *= by
		s.variables[j].shift *= by
	}
	s.scaling.cost *= by
}
