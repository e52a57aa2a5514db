package search

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/starfold/starfold/internal/lcg/relax"
	"github.com/starfold/starfold/internal/team"
	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

// An archipelago solves the islands of a model in turns, each with engines of its own. The effort
// of their proofs then adds up, where in one search it would multiply. It gives one solution, or better ones.
type archipelago struct {
	options    Options
	islands    []*island
	open       []*island // in the order of their next turns
	constant   int64     // of the objective
	optimises  bool
	roundTicks int64
	solution   model.Assignment
	err        error // It waits, if a better solution came before it.

	solutionBy, boundBy string
}

// turnsInRound keeps turns long enough for most small islands to be solved in one, which frees their memory.
const turnsInRound = 8

// newArchipelago returns nil for a model that is all of a piece.
func newArchipelago(ctx context.Context, m *model.Model, o Options) (*archipelago, error) {
	islands, constant, err := newIslands(ctx, m, o)
	if islands == nil {
		return nil, err
	}
	objective, _ := m.Objective()
	return &archipelago{
		options: o, islands: islands, open: slices.Clone(islands), constant: constant, optimises: objective != nil,
		roundTicks: 2 * turnsInRound * threshold.Of(ctx).TurnTicks, solution: make(model.Assignment, m.NumVars()),
	}, nil
}

func (a *archipelago) Next() (_ model.Assignment, found bool, err error) {
	const variablesForRound = 4000 // The caller checks a whole solution, which takes far longer than a small gain.
	hasImproved, isFirst := false, !a.isComplete()
	for rounds := 0; a.err == nil && len(a.open) > 0 && !a.isCloseEnough(); rounds++ {
		if hasImproved && a.isComplete() && (isFirst || rounds > len(a.solution)/variablesForRound) {
			break
		}
		isBetter, err := a.playRound()
		hasImproved, a.err = hasImproved || isBetter, err
	}
	if hasImproved && a.isComplete() {
		return slices.Clone(a.solution), true, nil
	}
	return nil, false, a.err
}

func lacksSolution(s *island) bool { return !s.hasSolution }

func (a *archipelago) isComplete() bool { return !slices.ContainsFunc(a.islands, lacksSolution) }

// nextPlayers sends them to the back. Until all islands have a solution, only those without play.
func (a *archipelago) nextPlayers() (players []*island) {
	isComplete := a.isComplete()
	a.open = slices.DeleteFunc(a.open, func(s *island) bool {
		plays := len(players) < turnsInRound && (isComplete || !s.hasSolution)
		if plays {
			players = append(players, s)
		}
		return plays
	})
	a.open = append(a.open, players...)
	return players
}

// playRound shares half of its ticks evenly, and half by size.
func (a *archipelago) playRound() (hasImproved bool, err error) {
	players, total := a.nextPlayers(), int64(1)
	for _, s := range players {
		total += s.size
	}
	defer func() { a.open = slices.DeleteFunc(a.open, func(s *island) bool { return s.learning == nil }) }()
	for _, s := range players {
		before := s.bound
		isBetter, isSolved, err := s.takeTurn(1+a.roundTicks/int64(2*len(players))+a.roundTicks*s.size/(2*total), a.solution)
		solutionBy, boundBy := s.Credit()
		if isBetter && (s.team.Optimises || !a.optimises) {
			a.solutionBy = solutionBy
		}
		if s.bound != before {
			a.boundBy = boundBy
		}
		hasImproved = hasImproved || isBetter
		switch {
		case err != nil:
			return hasImproved, err
		case isSolved && !s.hasSolution:
			a.Close()
			return false, nil
		case isSolved:
			s.retire()
		}
	}
	if a.options.Progress != nil {
		a.options.Progress()
	}
	return hasImproved, nil
}

func (a *archipelago) isCloseEnough() bool {
	if !a.optimises || !a.isComplete() {
		return false
	}
	value := a.constant
	for _, s := range a.islands {
		value += s.value
	}
	bound, _ := a.Bound()
	return a.options.Gap.allows(max(value-bound, bound-value), value)
}

func (a *archipelago) Bound() (_ int64, isKnown bool) {
	bound := a.constant
	for _, s := range a.islands {
		bound += s.bound
	}
	return bound, a.optimises
}

func (a *archipelago) Count() (*big.Int, error) {
	return nil, errors.New("a search for one solution cannot count")
}

func (a *archipelago) Credit() (solution, bound string) { return a.solutionBy, a.boundBy }

func (a *archipelago) Effort() (all team.Effort) {
	for _, s := range a.islands {
		all = all.Plus(s.effort)
	}
	return all
}

func (a *archipelago) Relaxation() relax.Stats {
	all := relax.Stats{RootBound: a.constant}
	for _, s := range a.islands {
		all = all.Plus(s.relaxation)
	}
	return all
}

func (a *archipelago) Close() {
	for _, s := range a.open {
		s.retire()
	}
}
