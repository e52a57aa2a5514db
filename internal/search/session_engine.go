package search

import (
	"context"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/compile"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/internal/team"
	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

// A sessionEngine has the posts of a session so far, compiled.
type sessionEngine struct {
	*compile.Program
	// work has a variable for each that the source has had, and for each guard. Its constraints
	// are in normal form.
	work *model.Model
	// sources are the variables of the source, and renamed those of work for them.
	sources       []model.Var
	renamed       []model.Var
	lostVariables int
	switches      map[Guard]model.Var
	unfolder      simplify.Unfolder
	truths        []truth
	posted        int
}

// A truth is a variable that is 1 just where a part of a compound holds.
type truth struct {
	model.Var
	meaning model.Constraint
}

func (e *sessionEngine) newTruth(meaning model.Constraint) model.Var {
	v := e.work.NewBool("a switch")
	e.truths = append(e.truths, truth{v, meaning})
	return v
}

// update brings an engine, which may be nil, up to date for a question.
func (e *sessionEngine) update(ctx context.Context, s *Session, q Question) (_ *sessionEngine, err error) {
	if e == nil {
		e = &sessionEngine{work: model.New(), switches: map[Guard]model.Var{}}
		e.unfolder.NewSwitch = e.newTruth
		if e.Program, err = compile.Model(audit.With(ctx, nil), e.work, nil); err != nil {
			return nil, err
		}
	}
	e.Engine.Resume(ctx)
	e.Engine.Follow(nil, nil)
	e.updateVariables(s.source)
	var batch []model.Constraint
	err = simplify.Guard(func() {
		normal := &simplify.Simplifier{Model: e.work, Thresholds: threshold.Of(ctx)}
		for _, p := range s.posts[e.posted:] {
			if p.guard == Always || !p.guard.isRetracted {
				batch = append(batch, e.normalise(normal, p)...)
			}
		}
		e.work.Truncate(e.work.NumVars(), 0)
		if q.Objective != nil {
			sum, _ := simplify.Substitute(model.Add(q.Objective), e.rename).(model.Call)
			objective, _ := simplify.TotalTerms(e.work, sum.Args)
			if e.work.Minimize(normal.Expr(objective[0])); q.Maximize {
				e.work.Maximize(normal.Expr(objective[0]))
			}
		}
	})
	e.posted = len(s.posts)
	if err != nil {
		return nil, err
	}
	return e, e.Extend(ctx, batch)
}

func (e *sessionEngine) rename(v model.Var) model.Expr { return e.renamed[v.Index()] }

func (e *sessionEngine) updateVariables(source *model.Model) {
	kept := min(len(e.sources), source.NumVars())
	for kept > 0 && e.sources[kept-1] != source.Var(kept-1) {
		kept--
	}
	e.lostVariables += len(e.sources) - kept
	e.sources, e.renamed = e.sources[:kept], e.renamed[:kept]
	for x := kept; x < source.NumVars(); x++ {
		v := source.Var(x)
		e.sources, e.renamed = append(e.sources, v), append(e.renamed, e.work.NewVar(source.Name(v), source.Domain(v)))
	}
}

func (e *sessionEngine) normalise(normal *simplify.Simplifier, p post) (parts []model.Constraint) {
	c := simplify.Substitute(p.constraint, e.rename)
	if p.guard != Always && !p.guard.isCommitted {
		on, exists := e.switches[p.guard]
		if !exists {
			on = e.work.NewVar("a guard", model.Range(0, 1))
			e.switches[p.guard] = on
		}
		c = e.unfolder.Under(on, c)
	}
	var totals []model.Constraint
	for _, part := range e.unfolder.Unfold(c) {
		totals = append(totals, simplify.Total(e.work, part)...)
	}
	for _, total := range totals {
		for _, part := range normal.Constraint(total) {
			if len(part.Scope()) > 0 {
				parts = append(parts, part)
			} else if !part.Holds(nil) {
				parts = append(parts, model.Or())
			}
		}
	}
	return parts
}

// literal is True for a guard that has nothing in the engine.
func (e *sessionEngine) literal(g Guard) lit {
	on, exists := e.switches[g]
	if !exists {
		return lcg.True
	}
	l, _ := e.Variables[on.Index()].Literal()
	return l
}

// settle fixes a guard that is retracted or committed.
func (e *sessionEngine) settle(g Guard) {
	if e == nil || e.literal(g) == lcg.True {
		return
	}
	l := e.literal(g)
	if g.isRetracted {
		l = l.Not()
	}
	delete(e.switches, g)
	e.Engine.Follow(nil, nil)
	e.Engine.Backtrack(0)
	e.Engine.AddClause(l)
}

func (e *sessionEngine) answer(q Question, given []lit) (a Answer, err error) {
	b := newBoard(e.Goal.Objective, q.Gap)
	w := newWorker(e.Program, b, brief{seed: q.Seed, given: given})
	before := w.Effort()
	pause := func() bool {
		if q.Progress != nil {
			q.Progress()
		}
		return q.Failures > 0 && w.Failures()-before.Failures >= q.Failures
	}
	for more := true; more; {
		var found, paused bool
		if found, paused, err = w.Run(pause); found {
			a.Solution, a.Solutions = make(model.Assignment, len(e.renamed)), a.Solutions+1
			values := w.Solution()
			for x, v := range e.renamed {
				a.Solution[x] = values.Value(v)
			}
			w.AimAt(w.Snapshot())
		}
		more, a.IsFinal = found && q.Objective != nil, err == nil && !paused
	}
	a.Effort = w.Effort().Plus(team.Effort{Failures: -before.Failures, Nodes: -before.Nodes})
	a.Bound, a.HasBound = b.provedBound()
	return a, err
}

// follow audits a question whose guards the witness satisfies.
func (e *sessionEngine) follow(ctx context.Context, guards []Guard) {
	w := audit.Of(ctx)
	if w == nil {
		return
	}
	values := make([]int64, e.work.NumVars())
	for x := range values {
		values[x] = e.work.Domain(e.work.Var(x)).Min()
		if v := e.Variables[x]; e.Engine.IsFixed(v) {
			values[x] = e.Engine.Min(v)
		}
	}
	for x, v := range e.renamed {
		values[v.Index()] = w.Values[x]
	}
	for _, g := range guards {
		if on, exists := e.switches[g]; exists {
			values[on.Index()] = 1
		}
	}
	for _, t := range e.truths {
		if values[t.Index()] = 0; t.meaning.Holds(values) {
			values[t.Index()] = 1
		}
	}
	e.Follow(audit.With(ctx, values))
}
