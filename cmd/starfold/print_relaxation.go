package main

import (
	"encoding/json"
	"strconv"

	"github.com/starfold/starfold"
)

// A figure has a name in the style of JSON, and one in that of MiniZinc.
type figure struct {
	snake, camel string
	value        json.Number
}

// relaxationFigures has none unless the relaxation has run.
func relaxationFigures(in *instance, s starfold.RelaxationStats) []figure {
	if s == (starfold.RelaxationStats{}) {
		return nil
	}
	count := func(snake, camel string, n int64) figure {
		return figure{snake, camel, json.Number(strconv.FormatInt(n, 10))}
	}
	figures := []figure{
		count("rows", "lpRows", s.Rows), count("iterations", "lpIterations", s.Iterations),
		count("gomory_cuts", "gomoryCuts", s.Gomory), count("rounding_cuts", "roundingCuts", s.Rounding), count("cover_cuts", "coverCuts", s.Cover),
		count("clique_cuts", "cliqueCuts", s.Clique), count("zero_half_cuts", "zeroHalfCuts", s.ZeroHalf), count("subtour_cuts", "subtourCuts", s.Subtour),
	}
	if s.HasRootBound {
		figures = append(figures, figure{"root_bound", "rootBound", in.formatObjective(&s.RootBound)})
	}
	return figures
}
