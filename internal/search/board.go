package search

// A Gap says how close to the bound a solution must be for the search to end.
type Gap struct {
	Relative float64
	Absolute int64
}
