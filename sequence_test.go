package starfold_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

// A caller makes random calls on a model that grows between them, beside its solutions by
// brute force. Any call may be cancelled at any point, and any loop left early.
type caller struct {
	*testing.T
	modeltest.Random
	m       *model.Model
	want    []model.Assignment
	ctx     context.Context
	options []starfold.Option
}

func (c *caller) finished(err error) bool {
	if err != nil && !errors.Is(err, context.Canceled) {
		c.Fatal(err)
	}
	return err == nil
}

func (c *caller) requireClaim(r starfold.Result) {
	isKnown := slices.ContainsFunc(c.want, func(a model.Assignment) bool { return slices.Equal(a, r.Solution) })
	if (r.Solution != nil) != isKnown || r.Status == starfold.Unsatisfiable && len(c.want) > 0 || r.Count != nil && r.Count.Int64() != int64(len(c.want)) {
		c.Fatalf("got %+v with %d solutions", r, len(c.want))
	}
}

func (c *caller) list() {
	var got []model.Assignment
	for solution, err := range starfold.Solutions(c.ctx, c.m, c.options...) {
		if !c.finished(err) || c.OneIn(50) {
			return
		}
		got = append(got, solution)
	}
	modeltest.RequireSame(c, got, c.want)
}

func (c *caller) reduce() {
	reduction, err := starfold.Reduce(c.ctx, c.m, c.options...)
	if !c.finished(err) {
		return
	}
	got := allSolutions(c.T, reduction.Model)
	for i := range got {
		got[i] = must[model.Assignment](c.T)(reduction.Extend(got[i]))
	}
	modeltest.RequireSame(c, got, c.want)
}

func (c *caller) grow() {
	if c.m.NumVars() >= 3 {
		larger := c.m.Clone()
		if larger.Add(c.Constraint(c.m, []model.Var{c.m.Var(0), c.m.Var(1), c.m.Var(2)})); larger.Err() == nil {
			c.m, c.want = larger, slices.DeleteFunc(c.want, func(a model.Assignment) bool { return larger.Check(a) != nil })
		}
	}
}

func TestRandomCallsOnTheSolver(t *testing.T) {
	modeltest.Seeds(t, *seeds/5, func(t *testing.T, r modeltest.Random) {
		c := &caller{T: t, Random: r, m: modeltest.Pick(r, r.Binary, r.General)()}
		c.want = modeltest.Solutions(c.m)
		for range 8 {
			if c.ctx = r.LowThresholds(t.Context()); r.OneIn(3) {
				c.ctx = modeltest.StopAfter(c.ctx, r.IntN(200))
			}
			c.options = []starfold.Option{starfold.WithThreads(modeltest.Pick(r, 1, 1, 3)), starfold.WithElimination(modeltest.Pick(r, eliminations...)), starfold.WithSeed(r.Uint64N(2))}
			modeltest.Pick(r, c.list, c.reduce, c.grow, func() {
				result, err := modeltest.Pick(r, starfold.Solve, starfold.Count)(c.ctx, c.m, c.options...)
				if c.requireClaim(result); c.finished(err) && result.Status == starfold.Unknown {
					t.Fatal("a call that finished knows nothing")
				}
			})()
		}
	})
}
