package main

import "github.com/starfold/starfold"

// A figure has a name in the style of JSON, and one in that of MiniZinc.
type figure struct {
	snake, camel string
	value        int64
}

// relaxationFigures has none unless the relaxation has run.
func relaxationFigures(s starfold.RelaxationStats) []figure {
	if s == (starfold.RelaxationStats{}) {
		return nil
	}
	figures := []figure{
		{"rows", "lpRows", s.Rows}, {"iterations", "lpIterations", s.Iterations},
		{"gomory_cuts", "gomoryCuts", s.Gomory}, {"rounding_cuts", "roundingCuts", s.Rounding}, {"cover_cuts", "coverCuts", s.Cover},
		{"clique_cuts", "cliqueCuts", s.Clique}, {"zero_half_cuts", "zeroHalfCuts", s.ZeroHalf}, {"subtour_cuts", "subtourCuts", s.Subtour},
	}
	if s.HasRootBound {
		figures = append(figures, figure{"root_bound", "rootBound", s.RootBound})
	}
	return figures
}
