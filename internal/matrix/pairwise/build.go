package pairwise

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/model"
)

// ErrNotPairwise means that a model has no binary form within the limits.
var ErrNotPairwise = errors.New("no binary form")

// A pending constraint is waiting for the final domains of its two variables.
type pending struct {
	x, y   int32
	source model.Constraint
}

type builder struct {
	sets       []model.Domain
	isConstant []bool
	pending    []pending
	refuted    bool
	*Tabulator
}

// Build returns the binary form of m, with the same variables in the same
// order. Unary constraints go into the domains.
func Build(ctx context.Context, m *model.Model, limits Limits) (*Problem, error) {
	return BuildPart(ctx, m, m.Constraints(), limits)
}

// BuildPart is Build for some constraints on the variables of m.
func BuildPart(ctx context.Context, m *model.Model, constraints iter.Seq2[int, model.Constraint], limits Limits) (*Problem, error) {
	b := &builder{sets: make([]model.Domain, m.NumVars()), Tabulator: NewTabulator(m, limits)}
	b.grow()
	for x := range b.sets {
		b.sets[x] = m.Domain(m.Var(x))
		b.isConstant = append(b.isConstant, b.sets[x].Size() == 1)
	}
	b.pending = make([]pending, 0, m.NumConstraints())
	for _, c := range constraints {
		if err := b.classify(ctx, c); err != nil {
			return nil, err
		}
	}
	p, err := b.problem(ctx)
	if audit.Enabled && err == nil {
		p.Audit(ctx, "listing the pairs of values")
	}
	return p, err
}

func (b *builder) problem(ctx context.Context) (*Problem, error) {
	if b.refuted {
		return &Problem{Refuted: true}, nil
	}
	if err := b.checkTotalValues(); err != nil {
		return nil, err
	}
	p := &Problem{Domains: intern(b.sets), Constraints: make([]Constraint, len(b.pending))}
	for i, c := range b.pending {
		allowed, err := b.Matrix(ctx, c.source, c.x, c.y, p.Domains[c.x], p.Domains[c.y])
		if err != nil {
			return nil, err
		}
		p.Constraints[i] = Constraint{X: c.x, Y: c.y, Parts: 1, Allowed: allowed}
	}
	return p, b.mergeParallel(ctx, p)
}

// checkTotalValues bounds what search will spend on domains, which sharing
// matrices does not reduce.
func (b *builder) checkTotalValues() error {
	const maxTotal = 1 << 28
	counted, total := make([]bool, len(b.sets)), uint64(0)
	for _, c := range b.pending {
		for _, x := range [2]int32{c.x, c.y} {
			if !counted[x] {
				counted[x] = true
				total += min(b.sets[x].Size(), b.limits.Values)
			}
		}
	}
	if total > maxTotal {
		return fmt.Errorf("%w: the constrained variables have over %d values in all", ErrNotPairwise, maxTotal)
	}
	return nil
}

// classify applies c if it has fewer than two variables, and queues it if it
// has two. A variable that is declared with one value counts as a constant.
func (b *builder) classify(ctx context.Context, c model.Constraint) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	open := make([]int32, 0, 3)
	for _, v := range c.Scope() {
		if x := int32(v.Index()); !b.isConstant[x] && len(open) < 3 && !slices.Contains(open, x) {
			open = append(open, x)
		}
	}
	switch len(open) {
	case 0:
		b.refuted = b.refuted || !c.Holds(b.values)
	case 1:
		set, err := b.Filter(ctx, c, open[0], b.sets[open[0]])
		if err != nil {
			return err
		}
		b.sets[open[0]] = set
		b.refuted = b.refuted || set.IsEmpty()
	case 2:
		b.pending = append(b.pending, pending{open[0], open[1], c})
	default:
		return b.split(ctx, c)
	}
	return nil
}

// split classifies each part of a conjunction.
func (b *builder) split(ctx context.Context, c model.Constraint) error {
	call, ok := c.(model.Call)
	if g, isGlobal := c.(model.Global); isGlobal {
		call, ok = b.inequalities(g)
	}
	if !ok || call.Op != model.OpAnd {
		return fmt.Errorf("%w: %s has more than two variables", ErrNotPairwise, b.model.Format(c))
	}
	for _, arg := range call.Args {
		part, ok := arg.(model.Call)
		if !ok {
			part = model.Ne(arg, model.Const(0))
		}
		if err := b.classify(ctx, part); err != nil {
			return err
		}
	}
	return nil
}

// inequalities spells out an allDifferent on variables with few values. The
// search finds the clique again, and filters it as a whole.
func (b *builder) inequalities(g model.Global) (_ model.Call, ok bool) {
	const mostValues = 64
	if g.Kind != model.KindAllDifferent || len(g.Lists[1]) > 0 || len(g.Lists[0]) > mostValues {
		return model.Call{}, false
	}
	var pairs []model.Expr
	var values []model.Interval
	for i, term := range g.Lists[0] {
		v, isVar := term.(model.Var)
		if _, isConst := term.(model.Const); !isVar && !isConst {
			return model.Call{}, false
		}
		values = slices.AppendSeq(values, b.model.Domain(v).Intervals())
		for _, earlier := range g.Lists[0][:i] {
			pairs = append(pairs, model.Ne(earlier, term))
		}
	}
	return model.And(pairs...), model.Union(values...).Size() <= mostValues
}

// mergeParallel intersects the constraints on each pair into the first one.
func (t *Tabulator) mergeParallel(ctx context.Context, p *Problem) error {
	first := make([]*Constraint, len(p.Domains)) // by the far end, from x
	intersections := map[[2]*relation.Matrix]*relation.Matrix{}
	for x, incident := range p.Incidence() {
		for _, i := range incident {
			c := &p.Constraints[i]
			y := c.Other(int32(x))
			if y < int32(x) {
				continue
			}
			kept := first[y]
			if kept == nil || kept.Other(y) != int32(x) {
				first[y] = c
				continue
			}
			operands := [2]*relation.Matrix{kept.Allowed, c.From(kept.X)}
			if intersections[operands] == nil {
				if err := t.reserve(ctx, p.Domains[c.X], p.Domains[c.Y]); err != nil {
					return err
				}
				intersections[operands] = operands[0].Intersect(operands[1])
			}
			kept.Allowed, c.Allowed = intersections[operands], nil
			kept.Parts += c.Parts
		}
	}
	p.Constraints = slices.DeleteFunc(p.Constraints, func(c Constraint) bool { return c.Allowed == nil })
	return nil
}
