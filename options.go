package starfold

import (
	"github.com/starfold/starfold/internal/search"
	"github.com/starfold/starfold/internal/threshold"
)

// An Option changes how a model is solved. None changes the set of solutions.
type Option func(*config)

type config struct {
	search      Search
	elimination Elimination
	seed        uint64
	threads     int
	thresholds  *threshold.Set // for tests
	gap         search.Gap
	progress    func(Stats)
}

// A Search is a way of exploring the problem that elimination leaves.
type Search int

const (
	// AutoSearch is the default, and the fastest that Starfold knows.
	AutoSearch Search = iota
	// ModelSearch follows the model's search hints, where it has any.
	ModelSearch
	// PaperSearch is the solver of Zhang and Yap's experiments, for binary
	// problems: arc consistency, dom/deg, least value first and no restarts.
	PaperSearch
)

// An Elimination is an algorithm for removing functional variables.
type Elimination int

const (
	// LinearElimination is the default: Figure 4 of Zhang and Yap.
	LinearElimination Elimination = iota
	// VariableElimination is their Figure 2, which is simpler and slower.
	VariableElimination
	// NoElimination keeps every variable.
	NoElimination
)

// WithSearch selects the search.
func WithSearch(s Search) Option { return func(c *config) { c.search = s } }

// WithElimination selects the elimination algorithm.
func WithElimination(e Elimination) Option { return func(c *config) { c.elimination = e } }

// WithThreads lets search use up to n threads, and not just one. The others start once
// the problem has proved not to be easy. From then on, solutions come in no fixed order,
// and only one thread follows the model's hints.
func WithThreads(n int) Option { return func(c *config) { c.threads = n } }

// WithSeed varies the choices that the search is free to make. On one thread, the same
// model, options and seed give the same solutions in the same order.
func WithSeed(seed uint64) Option { return func(c *config) { c.seed = seed } }

// WithGap ends the search for an optimum once the best solution is close enough to the proved
// bound: within absolute of it, or within relative times the solution's own magnitude. The
// status is then Satisfiable, unless the two are equal.
func WithGap(relative float64, absolute int64) Option {
	return func(c *config) { c.gap = search.Gap{Relative: relative, Absolute: absolute} }
}

// WithProgress has report called after elimination, about ten times a second
// during search, and at the end. The solver waits for it to return.
func WithProgress(report func(Stats)) Option { return func(c *config) { c.progress = report } }
