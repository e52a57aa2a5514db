package search

import (
	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/compile"
	"github.com/starfold/starfold/model"
)

// An incumbent is a solution that no longer needs its engine. It never changes.
type incumbent struct {
	cost       int64
	assignment model.Assignment
	values     []int64 // of the unknowns that each engine for the model begins with
}

// capture returns the solution that an engine is at.
func capture(p *compile.Program) *incumbent {
	s := &incumbent{assignment: minima(p.Engine, p.Variables), values: p.Engine.Snapshot()[:p.Unknowns]}
	if o := p.Goal.Objective; o != nil {
		for _, cost := range o.Costs {
			s.cost += p.Engine.Min(cost)
		}
	}
	p.Engine.Spend(int64(len(s.values)))
	return s
}

func minima(e *lcg.Engine, views []view) []int64 {
	values := make([]int64, len(views))
	for i, v := range views {
		values[i] = e.Min(v)
	}
	return values
}

// complete takes an engine to a solution of its model, and returns nil if it has ruled that out.
func complete(p *compile.Program, a model.Assignment) *incumbent {
	e := p.Engine
	e.Backtrack(0)
	var given []lit
	for x, v := range p.Variables {
		given = appendFixing(given, e, v, a[x])
	}
	if e.Solve(lcg.Assumptions{Given: given}, lcg.Unlimited, nil) != lcg.Solved {
		return nil
	}
	return capture(p)
}
