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
	Goal   Goal
	// Variables has the view of each of the model's variables.
	Variables []view
	// Unknowns counts those of the engine that the model and its goal gave it.
	Unknowns int
	// Tables can go into further engines for the same model.
	Tables *Tables

	compiler *compiler
	posted   int // of the model's constraints
}

// A scope has the view of each variable of the model.
type scope struct {
	*encoder
	model     *model.Model
	variables []view
}

// A compiler takes expressions and constraints apart, and hands the pieces to its parts.
type compiler struct {
	*scope
	tables  *tabler
	pairs   *pairer
	lister  *lister
	implied *implier
	// What is compiled already, by the keys of expressions, so that it is shared.
	views    map[string]view
	literals map[string]lit
	domains  map[view]lcg.Domain
	shadows  map[shape]view
	automata map[*model.Automaton]*automaton

	branches      []selection // that wait for the end of the batch
	hasManyStates bool        // in all automata together
}

// A refusal unwinds the compiler, which would otherwise be mostly error checks.
type refusal struct{ error }

// Model compiles m, and gives the same engine each time. It shares the tables of an earlier
// one, unless those are nil. Its errors name the constraint at fault.
func Model(ctx context.Context, m *model.Model, earlier *Tables) (*Program, error) {
	s := &scope{encoder: newEncoder(ctx), model: m}
	tables := &tabler{encoder: s.encoder, rows: map[rowsKey]*propagator.Rows{}}
	if earlier != nil {
		tables.replay = *earlier
	}
	p := &Program{Engine: s.e, Tables: &tables.made, compiler: &compiler{
		scope: s, tables: tables, lister: &lister{scope: s}, implied: &implier{encoder: s.encoder, readings: map[view][]reading{}, distinctIn: map[view][]int{}},
		pairs: &pairer{
			scope: s, tables: tables, tabulator: pairwise.NewTabulator(m, pairLimits(s.thresholds)),
			domains: map[int32]*pairwise.Domain{}, interned: map[string]*pairwise.Domain{},
		},
		views: map[string]view{}, literals: map[string]lit{}, domains: map[view]lcg.Domain{}, shadows: map[shape]view{},
		automata: map[*model.Automaton]*automaton{},
	}}
	var batch []model.Constraint
	for _, c := range m.Constraints() {
		batch = append(batch, c)
	}
	if err := p.Extend(ctx, batch); err != nil {
		return nil, err
	}
	if audit.Enabled {
		followWitness(ctx, m, p)
	}
	return p, nil
}

// Extend compiles the variables that the model has gained, the constraints that it has gained,
// which are the batch, and its present goal. After an error the program is of no use.
func (p *Program) Extend(ctx context.Context, batch []model.Constraint) (err error) {
	c, m := p.compiler, p.compiler.model
	describe := func() string { return "the domain of " + m.Name(m.Var(len(c.variables))) }
	step := func(what string, f func()) {
		describe = func() string { return what }
		c.e.Attribute(describe)
		c.spend(0)
		f()
	}
	c.e.Build(func() {
		err = guard(func() {
			c.addVariables()
			var rest []int
			step("a disjunction", func() { rest = c.postClusters(batch) })
			step("an automaton", func() { c.weighAutomata(batch) })
			for _, i := range rest {
				number := p.posted + i
				describe = func() string { return named(m.Origin(number), m.Format(batch[i])) }
				c.e.Attribute(describe)
				c.spend(0)
				c.post(ctx, batch[i])
			}
			step("a binary constraint", c.pairs.postPairs)
			step("disjunctions of tasks", func() { c.postMachines(batch) })
			step("the objective or a hint", func() { p.Goal = c.goal() })
			step("an if-then-else", c.postBranches)
			step("comparisons of one sum", c.implied.postParallels)
			step("comparisons of three variables", c.postTransitivity)
			step("an element constraint", c.implied.postImplied)
			step("elements of one list", c.implied.postShuffles)
		})
	})
	p.Variables, p.Unknowns, p.posted = c.variables, len(c.e.Unknowns()), p.posted+len(batch)
	if err != nil && ctx.Err() == nil {
		return fmt.Errorf("%s %w", describe(), err)
	}
	return ctx.Err()
}

// addVariables catches up with the model.
func (c *scope) addVariables() {
	m, t, values := c.model, c.thresholds, uint64(0)
	for x := len(c.variables); x < m.NumVars(); x++ {
		if size := m.Domain(m.Var(x)).Size(); size > uint64(t.TinyDomain) && size <= uint64(t.SmallDomain) {
			values += size
		}
	}
	largest := t.SmallDomain
	if values > uint64(t.SmallValues) {
		largest = t.TinyDomain
	}
	for x := len(c.variables); x < m.NumVars(); x++ {
		c.spend(0)
		c.variables = append(c.variables, c.newEagerUpTo(largest, m.Domain(m.Var(x))))
	}
}

// Strengthen adds constraints on the same variables, and leaves the goal as it is. They must be
// ones that the search can do without, for those that are too large are left out.
func (p *Program) Strengthen(ctx context.Context, batch []model.Constraint) {
	c := p.compiler
	c.e.Follow(nil, nil)
	c.e.Attribute(func() string { return "a constraint that breaks a symmetry" })
	c.e.Build(func() {
		for _, constraint := range batch {
			_ = guard(func() { c.post(ctx, constraint) })
		}
		_ = guard(c.pairs.postPairs)
		_ = guard(c.postBranches)
	})
	if audit.Enabled {
		p.Follow(ctx)
	}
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

func (c *compiler) post(ctx context.Context, constraint model.Constraint) {
	if c.pairs.tabulate(ctx, constraint) {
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

func named(o model.Origin, text string) string {
	if o.Name != "" {
		text = fmt.Sprintf("%s: %s", o.Name, text)
	}
	if o.Line > 0 {
		text = fmt.Sprintf("line %d: %s", o.Line, text)
	}
	return text
}
