// Package planted draws models of middle size, each built around a known solution. They are
// too large for brute force, and wide enough for the code that only runs after many steps.
package planted

import (
	"math/rand/v2"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

// An Instance is a model with one of its solutions.
type Instance struct {
	Model    *model.Model
	Solution model.Assignment
	// Plain is Model with each predicate as the expression that it computes, for other solvers.
	Plain *model.Model
}

// New returns the same instance for the same seed.
func New(seed uint64) Instance {
	for r := (modeltest.Random{Rand: rand.New(rand.NewPCG(seed, 1))}); ; {
		m := r.Binary()
		if solutions := modeltest.Solutions(m); len(solutions) > 0 {
			return Instance{m, solutions[0], m}
		}
	}
}
