// Package compile turns a model in the normal form of package simplify into an
// engine: it picks views, clauses, propagators or decompositions.
package compile

import (
	"context"
	"errors"
	"fmt"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

// ErrTooLarge means that a constraint would take too much memory in the engine.
var ErrTooLarge = errors.New("is too large to propagate")

// Short names for the engine's types, which every signature here uses.
type (
	view = lcg.View
	lit  = lcg.Lit
)

// A Program is a compiled model.
type Program struct {
	Engine *lcg.Engine
	Goal   lcg.Goal
	// Variables has the view of each of the model's variables.
	Variables []view
	// Tables can go into further engines for the same model.
	Tables *Tables
}

type compiler struct {
	*simplify.Simplifier
	ctx       context.Context
	e         *lcg.Engine
	variables []view
	// What is compiled already, by the keys of expressions, so that it is shared.
	views     map[string]view
	literals  map[string]lit
	divisions map[division][2]view
	sets      map[string]lit
	rows      map[rowsKey]*propagator.Rows
	encoded   map[view]bool
	work      int
	eager     int64 // literals made for small domains

	selections  []selection
	groups      int            // of terms that all differ
	distinctIn  map[view][]int // the groups of each
	evaluations int64          // for folded terms
	values      model.Assignment
	tables      *Tables
	replay      Tables // what is left of those of an earlier engine
	tabulator   *pairwise.Tabulator
	pairs       []pair
	domains     []*pairwise.Domain
	interned    map[string]*pairwise.Domain
}

// A refusal unwinds the compiler, which would otherwise be mostly error checks.
type refusal struct{ error }

// Model compiles m, and gives the same engine each time. It shares the tables of an earlier
// one, unless those are nil. Its errors name the constraint at fault.
func Model(ctx context.Context, m *model.Model, earlier *Tables) (*Program, error) {
	c := &compiler{
		Simplifier: &simplify.Simplifier{Model: m, Thresholds: threshold.Of(ctx)}, ctx: ctx, e: lcg.New(ctx),
		views: map[string]view{}, literals: map[string]lit{}, sets: map[string]lit{}, encoded: map[view]bool{}, distinctIn: map[view][]int{},
		divisions: map[division][2]view{}, rows: map[rowsKey]*propagator.Rows{}, interned: map[string]*pairwise.Domain{},
		tabulator: pairwise.NewTabulator(m, pairLimits(threshold.Of(ctx))), domains: make([]*pairwise.Domain, m.NumVars()),
	}
	if c.tables = new(Tables); earlier != nil {
		c.replay = *earlier
	}
	c.e.OnCreep(propagator.TraceCreep)
	program := &Program{Engine: c.e, Tables: c.tables}
	for x := range m.NumVars() {
		if err := guard(func() { c.variables = append(c.variables, c.newInt(m.Domain(m.Var(x)))) }); err != nil {
			return nil, fmt.Errorf("the domain of %s %w", m.Name(m.Var(x)), err)
		}
	}
	var rest []model.Constraint
	if err := guard(func() { rest = c.postClusters() }); err != nil {
		return nil, fmt.Errorf("a disjunction %w", err)
	}
	for _, constraint := range rest {
		if audit.Enabled {
			c.e.Attribute(func() string { return m.Format(constraint) })
		}
		if err := guard(func() { c.post(constraint) }); err != nil {
			return nil, fmt.Errorf("%s %w", m.Format(constraint), err)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	c.e.Attribute(func() string { return "a table on few variables, the objective or a hint" })
	if err := guard(c.postPairs); err != nil {
		return nil, fmt.Errorf("a binary constraint %w", err)
	}
	if err := guard(func() { program.Goal = c.goal() }); err != nil {
		return nil, fmt.Errorf("the objective or a hint %w", err)
	}
	if err := guard(c.postImplied); err != nil {
		return nil, fmt.Errorf("an element constraint %w", err)
	}
	program.Variables = c.variables
	if audit.Enabled {
		followWitness(ctx, m, program)
	}
	return program, ctx.Err()
}

func guard(f func()) (err error) {
	defer func() {
		switch caught := recover().(type) {
		case nil:
		case refusal:
			err = caught.error
		default:
			panic(caught)
		}
	}()
	return simplify.Guard(f)
}

// spend counts work, in units of about a clause. Through it, a decomposition that
// is quadratic ends with the context, or before memory does.
func (c *compiler) spend(work int) {
	const mostWork = 1 << 27
	if c.work += work; c.work > mostWork {
		panic(refusal{ErrTooLarge})
	}
	if err := c.ctx.Err(); err != nil {
		panic(refusal{err})
	}
}

func (c *compiler) post(constraint model.Constraint) {
	if c.tabulate(constraint) {
		return
	}
	switch constraint := constraint.(type) {
	case model.Call:
		c.implies(lcg.True, constraint)
	case model.Table:
		c.table(constraint)
	case model.Predicate:
		c.predicate(constraint)
	case model.Global:
		c.global(constraint)
	}
}
