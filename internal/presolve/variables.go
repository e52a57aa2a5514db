package presolve

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/basis"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// variables has the domains, which are those of the simplifier's model, and the substitutions.
type variables struct {
	*simplify.Simplifier
	states  []variable
	pending []model.Var // eliminated since the last rewrite of all entries
	clock   int         // counts the changes
}

type variable struct {
	changedAt  int
	basis      *basis.Set // of its domain and its replacement
	origin     int        // of its replacement
	eliminated bool
	isSwitch   bool // of a compound, and so not one that the model declares
	isArgument bool // of a pending replacement that is not affine
}

func (s *variables) add(name string, d model.Domain, state variable) model.Var {
	s.states, s.Replacements = append(s.states, state), append(s.Replacements, nil)
	return s.Model.NewVar(name, d)
}

func (s *variables) at(v model.Var) *variable { return &s.states[v.Index()] }

func (s *variables) domain(v model.Var) model.Domain { return s.Model.Domain(v) }

func (s *variables) touch(v model.Var, by *basis.Set) {
	s.clock++
	s.at(v).changedAt, s.at(v).basis = s.clock, s.at(v).basis.With(by)
}

func (s *variables) anyEliminated(scope ...model.Var) bool {
	return slices.ContainsFunc(scope, func(v model.Var) bool { return s.at(v).eliminated })
}

func (s *variables) changedSince(time int, scope []model.Var) bool {
	return slices.ContainsFunc(scope, func(v model.Var) bool { return s.at(v).changedAt > time || s.at(v).eliminated })
}

// basisOf covers all that the simplifier reads for a scope.
func (s *variables) basisOf(scope []model.Var) (b *basis.Set) {
	for _, v := range scope {
		b = b.With(s.at(v).basis)
		if value := s.Replacements[v.Index()]; value != nil {
			for _, argument := range model.Add(value).Scope() {
				b = b.With(s.at(argument).basis)
			}
		}
	}
	return b
}

// marks tells, for each variable, whether it occurs in the terms.
func (s *variables) marks(terms []model.Expr) []bool {
	occurs := make([]bool, len(s.states))
	for _, v := range model.Add(terms...).Scope() {
		occurs[v.Index()] = true
	}
	return occurs
}

// combinations returns the number of assignments of a scope, or else mostCombinations.
func (s *variables) combinations(scope ...model.Var) uint64 {
	const mostCombinations = 1 << 30
	count := uint64(1)
	for _, v := range scope {
		count = min(count*min(s.domain(v).Size(), mostCombinations), mostCombinations)
	}
	return count
}
