package search

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/compile"
	"github.com/starfold/starfold/internal/presolve/symmetry"
	"github.com/starfold/starfold/internal/team"
	"github.com/starfold/starfold/model"
)

// Short names for the engine's types, which every signature here uses.
type (
	view = lcg.View
	lit  = lcg.Lit
)

// A brief is what a worker is asked to do.
type brief struct {
	ctx context.Context
	// model is what the engine was compiled from. Without it, the strategies that read it stay out.
	model      *model.Model
	symmetries *symmetries // nil if all solutions are to be kept

	number         int
	seed           uint64
	followsHints   bool
	keepsVariables bool // Nothing is to be eliminated.
	isLinear       bool // The model is mostly sums.
	lists          bool // More than one solution may be asked for.
	// given are the assumptions of a question. With any, nothing that only holds for this
	// question may reach the root.
	given []lit
}

// A worker runs strategies on one engine, and gives one solution after another.
type worker struct {
	*lcg.Engine
	brief
	*guide
	program   *compile.Program
	board     *board
	scheduler *scheduler
	// tree has the part of the search that is this worker's, once that is divided or listed.
	tree    *tree
	descent descent
	// handed is the latest solution of an optimisation, until the board has it.
	handed *incumbent

	// What some strategies leave for others, or for their shares, to use.
	relaxed   *byRelaxation // These two outlive a change of scheduler, as they are part of the engine.
	sums      *bySums
	wandering *byNeighbourhoods
	choosing  *byChoices
	diving    *dive
	trying    *byTrials
	broken    *symmetry.Group

	byLiterals, byVariables lcg.Learnt // in the turns of each

	shape                   lcg.Shape // of the engine, before search
	extent                  int64     // the same
	runs                    int64
	improvedAt              int64 // in ticks
	rephaseAfter            int64 // in failures
	imported                int   // the position in the pool of clauses
	atSolution, isExhausted bool
}

func newWorker(p *compile.Program, b *board, job brief) *worker {
	w := &worker{Engine: p.Engine, brief: job, program: p, board: b, shape: p.Engine.Shape(), extent: p.Engine.Extent()}
	w.guide = newGuide(p, rand.New(rand.NewPCG(job.seed, 0)))
	w.tree, w.descent = new(tree), descent{floor: -noBetter, ceiling: noBetter}
	w.scheduler = newScheduler(w, portfolio())
	if job.seed != 0 {
		for _, v := range p.Goal.Decisions {
			w.SetActivity(v, w.random.Float64())
		}
	}
	if b.clauses != nil {
		w.OnLearn(w.export)
	}
	return w
}

// Run moves to the next solution, and reports whether there is one. Without an objective
// it gives each assignment of the decisions once. It returns early if pause says so.
func (w *worker) Run(pause func() bool) (found, paused bool, err error) {
	w.leaveSolution()
	for !w.isExhausted && w.Err() == nil && !w.board.isCloseEnough() {
		if pause() {
			return false, true, nil
		}
		if w.catchUp(); w.descent.floor > w.descent.ceiling {
			w.isExhausted = true
			break
		}
		switch w.scheduler.current.work(w.Thresholds().SliceTicks) {
		case busy:
		case retired:
			w.scheduler.current.share = always(0)
			fallthrough
		case rested:
			// One that gave up on a refuted root has spent nothing, and could be next for ever.
			w.isExhausted = w.IsRefuted()
			w.reportBound()
			w.scheduler.endTurn(w)
			w.importClauses()
			w.rephase()
		case solved:
			w.reportBound()
			w.atSolution, w.scheduler.gained, w.scheduler.prize.hasFound = true, true, true
			w.found++
			w.claimSolution()
			return true, false, nil
		case exhausted:
			w.isExhausted = true
		}
	}
	if w.isExhausted && w.board.objective != nil {
		w.raiseBound(noBetter)
	}
	if w.isExhausted || w.board.isCloseEnough() {
		return false, false, nil
	}
	return false, false, w.Err()
}

// rephase keeps a search without a solution from going back to the same assignment at every
// restart (as in Biere and Fleury's solvers). It does so ever more seldom.
func (w *worker) rephase() {
	const slowing = 8
	if w.found > 0 || w.model == nil || w.followsHints || w.Failures() <= w.rephaseAfter+w.Thresholds().RephaseFailures || w.board.best.Load() != nil {
		return
	}
	w.Backtrack(0)
	w.ResetPhases()
	w.rephaseAfter = w.Failures() + w.Failures()/slowing
}

// Effort counts each run after the first as a restart.
func (w *worker) Effort() team.Effort {
	return team.Effort{Failures: w.Failures(), Nodes: w.Nodes(), Restarts: max(w.runs-1, 0)}
}

// Solution returns the one that Run has found.
func (w *worker) Solution() model.Assignment {
	if w.handed != nil {
		return slices.Clone(w.handed.assignment)
	}
	return minima(w.Engine, w.program.Variables)
}

// claimSolution takes the one that a strategy has left the engine at, unless it has handed one in.
func (w *worker) claimSolution() {
	if w.board.objective == nil {
		if w.found == 1 {
			w.board.solutionBy.claim(0, w.scheduler.current.name)
		}
		return
	}
	if w.handed == nil {
		w.handed = capture(w.program)
		w.descent.noteSolution(w)
	}
	w.board.solutionBy.claim(-w.handed.cost, w.scheduler.current.name)
}

// leaveSolution runs once the caller has the solution. If it reached the board sooner, another
// worker could end the search before that.
func (w *worker) leaveSolution() {
	if !w.atSolution {
		return
	}
	w.atSolution = false
	o := w.board.objective
	if o == nil {
		w.listOn()
		return
	}
	solution := w.handed
	w.handed = nil
	if audit.Enabled {
		w.AuditSolution(o.Costs, solution.cost)
	}
	w.board.offer(solution)
}

// catchUp aims at the best solution, and rules out all that are no better.
func (w *worker) catchUp() {
	toBeat := w.board.toBeat()
	if toBeat == noBetter || toBeat > w.descent.ceiling {
		return
	}
	w.aimAtBest()
	w.Backtrack(0)
	w.improvedAt = w.Ticks()
	w.descent.ceiling, w.descent.target = toBeat-1, nil
	if limit := w.board.objective.Limit; len(w.given) == 0 {
		w.SetMax(limit, w.descent.ceiling, lcg.Given)
	} else {
		w.given[0] = w.LessOrEqual(limit, w.descent.ceiling)
	}
}

func (w *worker) reportBound() {
	if o := w.board.objective; o != nil {
		total := int64(0)
		for _, cost := range o.Costs {
			total += w.Now().RootMin(cost)
		}
		w.raiseBound(max(total, w.Now().RootMin(o.Limit)))
	}
}

func (w *worker) raiseBound(bound int64) {
	if audit.Enabled {
		w.AuditBound(w.board.objective.Costs, bound, w.scheduler.current.name)
	}
	w.descent.floor = max(w.descent.floor, bound)
	w.board.raise(bound, w.scheduler.current.name)
}

// turnLength is the ticks of a turn for a strategy that does not count failures.
func (w *worker) turnLength() int64 { return max(w.Thresholds().TurnTicks, w.Ticks()/64) }
