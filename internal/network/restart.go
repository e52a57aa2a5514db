package network

import (
	"math"

	"github.com/starfold/starfold/internal/audit"
)

// A schedule decides when a run ends, and how the next one searches.
//
// Learnt weights steer search to the hard core of a problem. A random problem
// has none, and there they are noise that costs half as many failures again.
// So while the weights stay spread out, most failures go to long plain runs:
// dom/deg, with the shortcuts that only suit random constraints.
type schedule struct {
	runs     int
	limit    float64 // on the failures of a weighted run
	deadline int64

	isPlain       bool
	weightedSince int64 // the failures when the last plain run ended
}

const (
	limitGrowth = 1.1

	plainShare   = 16 // plain failures for each weighted one
	randomSpread = 1.0 / 3
)

func (s *schedule) stop() { s.deadline = math.MaxInt64 }

// restart returns to the root and plans the next run. It reports whether the
// root is still consistent.
func (s *search) restart() bool {
	s.unwind()
	s.recordNogoods()
	s.path, s.lastConflict, s.deepest = s.path[:0], none, 0
	consistent := s.probe()
	s.planRun()
	return consistent
}

// recordNogoods keeps what the run refuted: each x ≠ a on the path holds under
// the assignments above it.
func (s *search) recordNogoods() {
	var assigned, nogood []literal
	for _, d := range s.path {
		switch {
		case !d.refuted:
			assigned = append(assigned, d.literal)
		case len(assigned) > 0:
			nogood = append(append(nogood[:0], d.literal), assigned...)
			if audit.Enabled {
				s.auditNogood(nogood)
			}
			s.addNogood(nogood)
		default:
			s.cube = append(s.cube, d)
		}
	}
}

func (s *search) planRun() {
	plan := &s.schedule
	if plan.isPlain {
		s.setPlain(false)
		plan.weightedSince = s.failures
	}
	plan.runs++
	plan.limit *= limitGrowth
	plan.deadline = s.failures + int64(plan.limit)
	weighted := s.failures - plan.weightedSince
	if weighted >= max(s.thresholds.WeightEvidence, s.failures/8) && s.looksRandom() {
		s.setPlain(true)
		plan.deadline = s.failures + plainShare*weighted
	}
}

func (s *search) looksRandom() bool {
	_, isDense := s.layout.(*dense)
	return isDense && len(s.cliques) == 0 && s.degrees.spread() > randomSpread
}

func (s *search) setPlain(plain bool) {
	s.schedule.isPlain, s.learnsWeights = plain, !plain
	if d, isDense := s.layout.(*dense); isDense {
		d.skipUnlikelyPruning(s.problem, plain)
	}
	if plain {
		s.degrees.forget()
	}
}
