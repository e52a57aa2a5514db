// Package restate chooses the substitutions that make a file better for another
// solver.
//
// It starts from every function of one variable that elimination finds. A variable
// goes only if each statement that names it vanishes, can be restated in its own form,
// or becomes a small table. All other statements stay as they were written.
package restate

import (
	"context"
	"slices"

	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/presolve"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// A Statement is one constraint of a file.
type Statement struct {
	// Constraints are what it means. A pinned statement may leave them out.
	Constraints []model.Constraint
	// Slots are the variables that it names.
	Slots []model.Var
	// Pinned keeps all of them.
	Pinned bool
}

// A Source is a file, with what its format can express.
type Source struct {
	// Model has the variables, the constraints of all statements, the hints and the
	// projection.
	Model      *model.Model
	Statements []Statement
	// Sort tells types apart. A variable only stands in for one of its own sort.
	Sort func(model.Var) int
	// CanRestate reports whether a statement can be written with a plan's replacements.
	CanRestate func(statement int, p *Plan) bool
	// CanTabulate reports whether there is a table constraint for these variables, and
	// HasConflicts whether it can list forbidden tuples.
	CanTabulate  func([]model.Var) bool
	HasConflicts bool
}

// A Plan says what to write.
type Plan struct {
	// Refuted means that there is no solution. The other fields are then void.
	Refuted bool
	// Stays marks the statements to restate, and Tables stand for some of the others.
	Stays  []bool
	Tables []model.Table

	// The simplifier's model has the narrowed domains, and its variables have the
	// numbers of the source's.
	*simplify.Simplifier
	source *Source
}

// Domain returns the values that are left to v.
func (p *Plan) Domain(v model.Var) model.Domain { return p.Model.Domain(p.Model.Var(v.Index())) }

// IsKept reports whether v is in the reduced file.
func (p *Plan) IsKept(v model.Var) bool { return p.Replacements[v.Index()] == nil }

// Term returns v if it is kept, and otherwise its value.
func (p *Plan) Term(v model.Var) model.Expr {
	if p.IsKept(v) {
		return p.Model.Var(v.Index())
	}
	return p.Replacements[v.Index()]
}

// A Shape ranks replacements by how hard they are to write.
type Shape uint8

// The shapes.
const (
	Itself Shape = iota
	Constant
	Alias // another variable of its sort
	Affine
	Other
)

// Shape returns that of the replacement of v.
func (p *Plan) Shape(v model.Var) Shape {
	f := p.Replacements[v.Index()]
	if f == nil {
		return Itself
	}
	sum := simplify.AsLinear(f)
	if len(sum.Terms) == 0 {
		return Constant
	}
	switch root, scale, isAffine := sum.Affine(); {
	case !isAffine || p.source.Sort(root) != p.source.Sort(v):
		return Other
	case sum.Constant == 0 && scale == 1:
		return Alias
	}
	return Affine
}

// Hardest returns the greatest shape among some variables.
func (p *Plan) Hardest(vars []model.Var) (hardest Shape) {
	for _, v := range vars {
		hardest = max(hardest, p.Shape(v))
	}
	return hardest
}

type planner struct {
	*Plan
	ctx       context.Context
	tabulator *pairwise.Tabulator
	domains   map[string]*pairwise.Domain
	touches   [][]int32 // the statements of each variable
	queues    [2][]int32
	queued    []bool
	drafts    [][]draft // the tables for each statement
}

// Choose makes the plan for a source.
func Choose(ctx context.Context, s *Source) (*Plan, error) {
	facts, err := presolve.FindFacts(ctx, s.Model, s.anchored())
	if err != nil || facts.Model == nil {
		return &Plan{Refuted: true}, err
	}
	p := &planner{
		Plan: &Plan{Stays: make([]bool, len(s.Statements)), Simplifier: &simplify.Simplifier{Model: facts.Model, Replacements: facts.Functions}, source: s},
		ctx:  ctx, tabulator: pairwise.NewTabulator(facts.Model, tableLimits), domains: map[string]*pairwise.Domain{},
		touches: make([][]int32, s.Model.NumVars()), queued: make([]bool, len(s.Statements)), drafts: make([][]draft, len(s.Statements)),
	}
	for i, statement := range s.Statements {
		for _, v := range statement.Slots {
			p.touches[v.Index()] = append(p.touches[v.Index()], int32(i))
			if statement.Pinned {
				p.Replacements[v.Index()] = nil
			}
		}
		p.enqueue(int32(i))
	}
	p.keepUnsafe()
	p.keepSearchOrder()
	for again := true; again && ctx.Err() == nil; again = p.keepShown() {
		p.settle()
	}
	p.collectTables()
	return p.Plan, ctx.Err()
}

// anchored marks the variables that will probably have to stay.
func (s *Source) anchored() []bool {
	anchored := make([]bool, s.Model.NumVars())
	for _, statement := range s.Statements {
		isFirm := statement.Pinned || slices.ContainsFunc(statement.Constraints, func(c model.Constraint) bool {
			_, isGlobal := c.(model.Global)
			return isGlobal
		})
		for _, v := range statement.Slots {
			anchored[v.Index()] = anchored[v.Index()] || isFirm
		}
	}
	return anchored
}

// enqueue has long statements wait, so that a chain of changes does not try them at
// each link.
func (p *planner) enqueue(i int32) {
	const short = 8
	if q := &p.queues[min(len(p.source.Statements[i].Slots)/short, 1)]; !p.queued[i] {
		p.queued[i], *q = true, append(*q, i)
	}
}

func (p *planner) keep(v model.Var) {
	if !p.IsKept(v) {
		p.Replacements[v.Index()] = nil
		for _, i := range p.touches[v.Index()] {
			p.enqueue(i)
		}
	}
}

// settle gives up the hardest replacements in each statement, until all can be written.
func (p *planner) settle() {
	for len(p.queues[0])+len(p.queues[1]) > 0 && p.ctx.Err() == nil {
		q := &p.queues[0]
		if len(*q) == 0 {
			q = &p.queues[1]
		}
		i := (*q)[0]
		*q, p.queued[i] = (*q)[1:], false
		slots, fits := p.source.Statements[i].Slots, false
		hardest := p.Hardest(slots)
		p.Stays[i], p.drafts[i] = true, nil
		if hardest == Itself || simplify.Guard(func() { fits = p.place(i) }) == nil && fits {
			continue
		}
		for _, v := range slots {
			if p.Shape(v) == hardest {
				p.keep(v)
			}
		}
	}
}

// place finds a way to write a statement, and reports whether there is one.
func (p *planner) place(i int32) bool {
	var parts []model.Constraint
	for _, c := range p.source.Statements[i].Constraints {
		for _, total := range simplify.Total(p.source.Model, c) {
			parts = append(parts, slices.DeleteFunc(p.Constraint(total), p.isEntailed)...)
		}
	}
	if len(parts) > 0 && p.source.CanRestate(int(i), p.Plan) {
		return true
	}
	for _, part := range parts {
		d, ok := p.tabulate(part)
		if !ok {
			return false
		}
		p.drafts[i] = append(p.drafts[i], d)
	}
	p.Stays[i] = false
	return true
}

func (p *planner) isEntailed(c model.Constraint) bool {
	switch scope := simplify.Distinct(c.Scope()); len(scope) {
	case 0:
		return c.Holds(nil)
	case 1:
		allowed, err := p.tabulator.Filter(p.ctx, c, int32(scope[0].Index()), p.Domain(scope[0]))
		return err == nil && allowed.Equal(p.Domain(scope[0]))
	}
	return false
}
