package presolve

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/basis"
	"github.com/starfold/starfold/model"
)

// A Rule is a way to remove a variable.
type Rule uint8

// The rules.
const (
	Kept     Rule = iota
	Constant      // left with one value
	Affine        // a·x + b
	Function      // any other function of one variable
	Helper        // only there to state a relation between others
	Gauss         // solved for in a linear equation
	Join          // a functional column of a table
)

func (r Rule) String() string {
	return [...]string{"kept", "constant", "affine", "function", "helper", "gauss", "join"}[r]
}

// Counts say how many variables each rule removed.
type Counts [Join + 1]int

// A Reduction is a smaller model, with the way back from its solutions.
type Reduction struct {
	// Model is in the normal form of package simplify, or nil if there is no
	// solution. Variables keep their numbers: an eliminated one stays as a constant
	// that nothing uses, and new ones come last.
	Model  *model.Model
	Counts Counts

	originals   int
	definitions []definition
	witness     model.Assignment // of an audit, with the new variables
	bases       []*basis.Set     // of each constraint of Model and the domains in it, if tracked
	refutation  *basis.Set
}

// A definition gives an eliminated variable from those that outlived it.
type definition struct {
	variable model.Var
	rule     Rule
	value    model.Expr
	// A join has these instead of a value.
	arguments []model.Var
	image     func(model.Assignment) int64
}

func (d *definition) eval(a model.Assignment) int64 {
	if d.value == nil {
		return d.image(a)
	}
	value, _ := d.value.Eval(a)
	return value
}

// Extend returns the solution of the original model for one of the reduced. This
// is one to one, and reaches all unless [Options.MayDropSolutions] is set.
func (r *Reduction) Extend(reduced model.Assignment) model.Assignment {
	full := slices.Clone(reduced)
	r.complete(full)
	return full[:r.originals]
}

// complete gives the eliminated variables their values.
func (r *Reduction) complete(a model.Assignment) {
	for _, d := range slices.Backward(r.definitions) {
		a[d.variable.Index()] = d.eval(a)
	}
}

// Conflict returns constraints of the original model that have no solution, given some of the
// reduced model that have none, or given none if that is nil. It needs [Options.Track].
func (r *Reduction) Conflict(reduced []int) []int {
	conflict := r.refutation
	for _, i := range reduced {
		conflict = conflict.With(r.bases[i])
	}
	return conflict.Constraints()
}
