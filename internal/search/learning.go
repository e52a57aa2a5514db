package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/compile"
	"github.com/starfold/starfold/internal/lcg/relax"
	"github.com/starfold/starfold/internal/team"
	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

// learning is a team of workers, on a model in normal form.
type learning struct {
	ctx     context.Context
	options Options
	model   *model.Model
	board   *board
	team    *team.Team[*worker]
	best    *int64 // of the objective, times its sign

	// While counting, the solver of the current part and the effort of past ones.
	part       Solver
	partEffort team.Effort
}

func newLearning(ctx context.Context, m *model.Model, o Options) (*learning, error) {
	const memoryForThreads = 4 << 30
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	var mirrors *symmetries
	if o.mayDropSolutions(m) {
		mirrors = new(symmetries)
	}
	ctx = mirrors.follow(ctx, m)
	first, err := compile.Model(ctx, m, nil)
	if err != nil {
		return nil, asUnsupported(err)
	}
	b := newBoard(first.Goal.Objective, o.Gap)
	if o.Counts {
		b.objective = nil
	}
	b.cutoff = o.Cutoff
	threads := min(o.Threads, 1+int(memoryForThreads/first.Engine.Bytes()))
	if threads > 1 {
		b.clauses = new(clausePool)
	}
	// Warm starts alone say nothing about search after the first failures.
	followsHints := o.FollowsHints && slices.ContainsFunc(m.Hints(), func(h model.Hint) bool { return h.Start == nil && h.KeepPercent == 0 })
	isLinear := isMostlyLinear(m)
	start := func(p *compile.Program, number int) *worker {
		return newWorker(p, b, brief{ctx: ctx, model: m, keepsVariables: o.KeepVariables, symmetries: mirrors, number: number, seed: o.Seed + uint64(number)<<32, followsHints: number == 0 && followsHints, isLinear: isLinear, lists: o.Lists || o.Counts})
	}
	shape := first.Engine.Shape()
	spawn := func(number int) (*worker, error) {
		p, err := compile.Model(ctx, m, first.Tables)
		if err != nil || p.Engine.Shape() != shape {
			return nil, cmp.Or(err, errors.New("a second engine came out different"))
		}
		return start(p, number), nil
	}
	options := team.Options{
		Threads: threads, Stretch: threshold.Of(ctx).LearningAlone,
		Optimises: b.objective != nil, Progress: o.Progress,
	}
	return &learning{ctx: ctx, options: o, model: m, board: b, team: team.New(start(first, 0), spawn, options)}, nil
}

func (l *learning) Bound() (_ int64, isKnown bool) { return l.board.provedBound() }

func (l *learning) Credit() (solution, bound string) {
	return l.board.solutionBy.name(), l.board.boundBy.name()
}

func (l *learning) Relaxation() relax.Stats {
	s := *cmp.Or(l.board.relaxation.Load(), new(relax.Stats))
	if s.HasRootBound {
		s.RootBound = l.board.objectiveFor(s.RootBound)
	}
	return s
}

func asUnsupported(err error) error {
	if errors.Is(err, compile.ErrTooLarge) || errors.Is(err, lcg.ErrTooManyLiterals) {
		return fmt.Errorf("%w: %s", ErrUnsupported, err.Error())
	}
	return err
}

func (l *learning) Next() (_ model.Assignment, found bool, err error) {
	for {
		solution, err := l.team.Next()
		if solution == nil || !l.team.Optimises || l.improves(solution) {
			return solution, solution != nil, asUnsupported(err)
		}
	}
}

// improves passes over a solution that another thread has beaten in the meantime.
func (l *learning) improves(solution model.Assignment) bool {
	objective, maximize := l.model.Objective()
	cost, _ := objective.Eval(solution)
	if maximize {
		cost = -cost
	}
	if l.best != nil && cost >= *l.best {
		return false
	}
	l.best = &cost
	return true
}

func (l *learning) Effort() team.Effort {
	effort := l.team.Effort().Plus(l.partEffort)
	if l.part != nil {
		effort = effort.Plus(l.part.Effort())
	}
	return effort
}

func (l *learning) Close() {
	l.team.Close()
	if l.part != nil {
		l.part.Close()
	}
}
