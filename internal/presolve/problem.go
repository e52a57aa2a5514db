package presolve

import (
	"context"
	"fmt"
	"slices"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/presolve/basis"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

// A problem is a model on its way to being smaller. Rules change it by the steps in steps.go.
type problem struct {
	Options
	ctx      context.Context
	source   *model.Model
	declared *model.Model // the source, with the switches of its compounds
	vars     variables
	entries  entries
	goals    goals
	record   *Reduction
	cheap    []cheapRule
	current  entry // what is being worked on
	effort   effort
	refuted  bool
}

// effort keeps a long cascade from taking quadratic time.
type effort struct {
	left        int
	isLastRound bool
}

func newProblem(ctx context.Context, m *model.Model, o Options) *problem {
	p := &problem{Options: o, ctx: ctx, source: m, declared: m, record: &Reduction{originals: m.NumVars()}, current: unsourced(model.And())}
	p.vars.Simplifier = &simplify.Simplifier{Model: model.New(), Thresholds: threshold.Of(ctx)}
	p.vars.states, p.vars.Replacements, p.entries = make([]variable, 0, m.NumVars()), make([]model.Expr, 0, m.NumVars()), make(entries, 0, m.NumConstraints())
	if w := audit.Of(ctx); w != nil {
		p.record.witness = w.Values
	}
	return p
}

func (p *problem) stopped() bool { return p.refuted || p.ctx.Err() != nil }

func (p *problem) run() error {
	var costly []costlyRule
	p.cheap, costly = rulesFor(p)
	err := simplify.Guard(func() {
		p.load()
		p.settle(costly)
	})
	if err != nil {
		return fmt.Errorf("%s %w", p.describeCurrent(), err)
	}
	if audit.Of(p.ctx) != nil && p.ctx.Err() == nil {
		p.auditOutcome()
	}
	return p.ctx.Err()
}

func (p *problem) describeCurrent() string {
	c, origin := p.current.constraint, p.source.Origin(p.current.origin)
	text := p.vars.Model.Format(c)
	if scope := c.Scope(); len(scope) > 0 && p.source.Name(scope[0]) != "" {
		text = p.source.Format(c)
	}
	if origin.Name != "" {
		text = origin.Name + ": " + text
	}
	if origin.Line != 0 {
		text = fmt.Sprintf("line %d: %s", origin.Line, text)
	}
	return text
}

func (p *problem) load() {
	for i := range p.source.NumVars() {
		if p.stopped() {
			return
		}
		x := p.source.Var(i)
		p.vars.add(p.source.Name(x), p.source.Domain(x), variable{})
	}
	p.effort.left = int(p.vars.Thresholds.LeastPresolveEffort)
	unfolder := simplify.Unfolder{NewSwitch: p.newSwitch}
	for i, c := range p.source.Constraints() {
		e := entry{constraint: c, scope: c.Scope(), origin: i}
		if p.Track {
			e.basis = basis.Of(i)
		}
		p.focus(e)
		p.effort.left += int(p.vars.Thresholds.PresolveEffort) * len(e.scope)
		for _, part := range unfolder.Unfold(c) {
			for _, total := range simplify.Total(p.declared, part) {
				p.add(total)
			}
		}
		if p.stopped() {
			return
		}
	}
	for _, o := range p.source.Objectives() {
		p.focus(unsourced(model.Add(o.Term)))
		terms, isDefined := simplify.TotalTerms(p.source, []model.Expr{o.Term})
		p.add(isDefined)
		p.goals.addObjective(p.vars.Expr(terms[0]))
	}
	p.goals.loadSearched(p.source, p.Options)
}

// newSwitch declares a variable for the truth of a constraint.
func (p *problem) newSwitch(meaning model.Constraint) model.Var {
	if audit.Enabled {
		p.auditSwitch(meaning)
	}
	if p.declared == p.source {
		p.declared = p.source.Clone()
	}
	x := p.vars.add("a switch", model.Range(0, 1), variable{isSwitch: true}).Index()
	p.declared.NewBools("", x+1-p.declared.NumVars())
	return p.declared.Var(x)
}

// settle applies the cheap rules as it rewrites, and the others at a fixed point of those.
func (p *problem) settle(costly []costlyRule) {
	for before := -1; p.vars.clock > before && !p.stopped() && !p.effort.isLastRound; {
		before, p.effort.isLastRound = p.vars.clock, p.effort.left < 0
		p.rewrite()
		for _, rule := range costly {
			if p.vars.clock == before && !p.stopped() && !p.effort.isLastRound {
				rule.apply()
			}
		}
	}
}

// rewrite simplifies again each constraint whose variables have changed.
func (p *problem) rewrite() {
	// In this order, what a replacement mentions is already up to date.
	for _, v := range slices.Backward(p.vars.pending) {
		if p.stopped() {
			return
		}
		value, state := &p.vars.Replacements[v.Index()], p.vars.at(v)
		p.focus(entry{constraint: model.Eq(v, *value), origin: state.origin})
		*value, state.basis = p.vars.Expr(*value), p.current.basis
	}
	p.vars.pending = p.vars.pending[:0]
	p.current = unsourced(model.Add(p.goals.objective...))
	p.goals.rewrite(p.vars.Simplifier)
	old := p.entries
	p.entries = make(entries, 0, len(old))
	for _, e := range old {
		p.effort.left -= len(e.scope)
		switch {
		case e.constraint == nil || p.stopped():
		case e.writtenAt == unwritten || p.vars.changedSince(e.writtenAt, e.scope):
			p.focus(e)
			p.add(e.constraint)
		default:
			e.locked = false
			p.entries = append(p.entries, e)
		}
	}
}

// finish makes the reduced model.
func (p *problem) finish() error {
	m := p.vars.Model
	for x, v := range p.vars.states {
		if d := m.Domain(m.Var(x)); v.eliminated {
			m.Restrict(m.Var(x), model.Values(d.Min()))
		} else if d.Size() == 1 && !p.KeepVariables && !v.isSwitch {
			p.record.Counts[Constant]++
		}
	}
	for _, e := range p.entries {
		if err := p.ctx.Err(); err != nil {
			return err
		}
		m.AddFrom(p.source.Origin(e.origin), e.constraint)
		if p.Track {
			p.record.bases = append(p.record.bases, e.basis.With(p.vars.basisOf(e.scope)))
		}
	}
	p.goals.addTo(m, p.source)
	p.record.Model = m
	return m.Err()
}
