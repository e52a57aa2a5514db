package presolve

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

// Options configure [Model].
type Options struct {
	Algorithm Algorithm
	// KeepVariables only brings the model into normal form.
	KeepVariables bool
	// Project keeps the projection of the model, which only lists and counts need.
	Project bool
	// FreeSearch lets the objective leave the hints, where it would have to stay a variable.
	FreeSearch bool
	// Thorough looks for functions in inequalities too, as [Pairwise] alone would.
	Thorough bool
}

// A Rule is a way to remove a variable.
type Rule uint8

// The rules.
const (
	Kept     Rule = iota
	Constant      // left with one value
	Affine        // a·x + b
	Function      // any other function of one variable
	Helper        // only there to state a relation between others
	Gauss         // solved for in a linear equation
	Join          // a functional column of a table
)

func (r Rule) String() string {
	return [...]string{"kept", "constant", "affine", "function", "helper", "gauss", "join"}[r]
}

// Counts say how many variables each rule removed.
type Counts [Join + 1]int

// A Reduction is a smaller model, with the way back from its solutions.
type Reduction struct {
	// Model is in the normal form of package simplify, or nil if there is no
	// solution. Variables keep their numbers: an eliminated one stays as a constant
	// that nothing uses, and new ones come last.
	Model  *model.Model
	Counts Counts

	originals   int
	definitions []definition
	witness     model.Assignment // of an audit, with the new variables
}

// A definition gives an eliminated variable from those that outlived it.
type definition struct {
	variable model.Var
	rule     Rule
	value    model.Expr
	// A join has these instead of a value.
	arguments []model.Var
	image     func(model.Assignment) int64
}

func (d *definition) eval(a model.Assignment) int64 {
	if d.value == nil {
		return d.image(a)
	}
	value, _ := d.value.Eval(a)
	return value
}

// Extend returns the solution of the original model for one of the reduced. This
// is one to one.
func (r *Reduction) Extend(reduced model.Assignment) model.Assignment {
	full := slices.Clone(reduced)
	for _, d := range slices.Backward(r.definitions) {
		full[d.variable.Index()] = d.eval(full)
	}
	return full[:r.originals]
}

// A reducer applies the rules of sections 6 and 7.2 of the paper to a model with
// constraints of any kind. Substitution is symbolic: y becomes f(x) wherever it
// stands, which inside a global constraint is the paper's shadow variable.
type reducer struct {
	Reduction
	Options
	*simplify.Simplifier
	ctx          context.Context
	source, work *model.Model
	tabulator    *pairwise.Tabulator

	entries    []entry
	objective  []model.Expr // none or one
	projection []model.Expr // nil if there is none
	hints      []model.Hint
	variables  []variable
	pending    []model.Var // eliminated since the last rewrite of all entries
	clock      int         // counts the changes to variables
	effort     int         // left for further rounds
	hasInlined bool
	exhausted  bool
	anchored   []bool // if set, only functions of one variable count, and these are best left
	refuted    bool
	current    model.Constraint // for the message about an overflow
	scratch    model.Assignment
	columns    map[column]model.Domain
}

// An entry is a constraint in normal form.
type entry struct {
	constraint model.Constraint // nil once it is removed
	scope      []model.Var      // sorted, without repeats
	writtenAt  int
	tabulated  bool
	locked     bool // a rule has used it since the last rewrite
}

type variable struct {
	changedAt  int
	eliminated bool
	isArgument bool // of a pending replacement that is not affine
}

// Model reduces any model. Its only errors are the end of ctx, and an overflow in the normal
// form of m itself. If it is a substitution that overflows, all variables are kept.
func Model(ctx context.Context, m *model.Model, o Options) (*Reduction, error) {
	reduction, err := tryReducing(ctx, m, o)
	if errors.Is(err, model.ErrOverflow) && !o.KeepVariables {
		o.KeepVariables = true
		return tryReducing(ctx, m, o)
	}
	return reduction, err
}

func tryReducing(ctx context.Context, m *model.Model, o Options) (*Reduction, error) {
	r := &reducer{Options: o, ctx: ctx}
	if err := r.run(m); err != nil || r.refuted {
		return &r.Reduction, err
	}
	_, maximize := m.Objective()
	r.finish(maximize)
	return &r.Reduction, r.work.Err()
}

func (r *reducer) run(m *model.Model) error {
	r.work, r.columns = model.New(), map[column]model.Domain{}
	r.originals, r.Simplifier = m.NumVars(), &simplify.Simplifier{Model: r.work, Thresholds: threshold.Of(r.ctx)}
	if w := audit.Of(r.ctx); w != nil {
		r.witness = w.Values
	}
	r.source, r.current = m, model.And()
	r.tabulator = pairwise.NewTabulator(r.work, pairwise.Limits{Values: 1 << 14})
	for x := range m.NumVars() {
		r.newVar(m.Name(m.Var(x)), m.Domain(m.Var(x)))
	}
	if err := simplify.Guard(func() { r.load(m) }); err != nil {
		return fmt.Errorf("%s %w", r.describeCurrent(), err)
	}
	if err := simplify.Guard(r.reduce); err != nil {
		return fmt.Errorf("%s %w", r.describeCurrent(), err)
	}
	if audit.Of(r.ctx) != nil && r.ctx.Err() == nil {
		r.audit("in finding no solution", func(model.Assignment) bool { return !r.refuted })
		r.auditObjective(m)
	}
	return r.ctx.Err()
}

func (r *reducer) describeCurrent() string {
	if scope := r.current.Scope(); len(scope) > 0 && r.source.Name(scope[0]) != "" {
		return r.source.Format(r.current)
	}
	return r.work.Format(r.current)
}

func (r *reducer) newVar(name string, d model.Domain) model.Var {
	r.variables, r.Replacements = append(r.variables, variable{}), append(r.Replacements, nil)
	return r.work.NewVar(name, d)
}

func (r *reducer) stopped() bool { return r.refuted || r.ctx.Err() != nil }

func (r *reducer) load(m *model.Model) {
	r.effort = int(r.Thresholds.LeastPresolveEffort)
	for _, c := range m.Constraints() {
		r.current, r.effort = c, r.effort+int(r.Thresholds.PresolveEffort)*len(c.Scope())
		for _, total := range simplify.Total(m, c) {
			r.add(total)
		}
		if r.stopped() {
			return
		}
	}
	if objective, _ := m.Objective(); objective != nil {
		r.current = model.Add(objective)
		var defined model.Call
		r.objective, defined = simplify.TotalTerms(m, []model.Expr{objective})
		r.add(defined)
		r.objective = r.Exprs(r.objective)
	}
	if terms, projects := m.Projection(); projects && r.Project {
		r.projection, _ = simplify.TotalTerms(m, terms)
	}
	r.work.SetRestarts(m.Restarts())
	for _, h := range m.Hints() {
		objective, _ := m.Objective()
		if v, isVar := objective.(model.Var); isVar && r.FreeSearch && h.Start == nil {
			h.Terms = slices.DeleteFunc(slices.Clone(h.Terms), func(term model.Expr) bool { return term == model.Expr(v) })
		}
		h.Terms, _ = simplify.TotalTerms(m, h.Terms)
		r.hints = append(r.hints, h)
	}
}

// reduce applies the cheap rules as it rewrites, and the others at a fixed point
// of those. Effort keeps a long cascade from taking quadratic time.
func (r *reducer) reduce() {
	for !r.stopped() {
		before := r.clock
		r.exhausted = r.effort < 0
		if r.rewrite(); r.exhausted {
			return
		}
		if r.clock == before && !r.applyCostlyRule() {
			return
		}
	}
}

func (r *reducer) applyCostlyRule() bool {
	return !r.KeepVariables && (r.eliminateBinary() || r.anchored == nil && (r.inlineConditions() || r.eliminateDefined() || r.inlinePairs() || r.inlineIndices() || r.eliminateColumns()))
}

func (r *reducer) finish(maximize bool) {
	for x, v := range r.variables {
		if d := r.work.Domain(r.work.Var(x)); v.eliminated {
			r.work.Restrict(r.work.Var(x), model.Values(d.Min()))
		} else if d.Size() == 1 && !r.KeepVariables {
			r.Counts[Constant]++
		}
	}
	for _, e := range r.entries {
		r.work.Add(e.constraint)
	}
	if r.objective != nil && maximize {
		r.work.Maximize(r.objective[0])
	} else if r.objective != nil {
		r.work.Minimize(r.objective[0])
	}
	for _, h := range r.hints {
		r.work.AddHint(h)
	}
	if r.projection != nil && !r.projectionKeepsAll() {
		r.work.Project(r.projection...)
	}
	r.Reduction.Model = r.work
}

// projectionKeepsAll reports whether each open variable can be read off the projection.
func (r *reducer) projectionKeepsAll() bool {
	shown := make([]bool, len(r.variables))
	for _, term := range r.projection {
		if sum := simplify.AsLinear(term); len(sum.Terms) == 1 {
			if v, isVar := sum.Terms[0].Atom.(model.Var); isVar {
				shown[v.Index()] = true
			}
		}
	}
	for x := range shown {
		if !shown[x] && r.work.Domain(r.work.Var(x)).Size() > 1 {
			return false
		}
	}
	return true
}
