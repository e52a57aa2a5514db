package restate

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// keepUnsafe keeps each variable whose domain would still have to bind its function.
func (p *planner) keepUnsafe() {
	m := p.source.Model
	for x, f := range p.Replacements {
		isSafe := func() {
			parts := p.Constraint(simplify.Within(f, m.Domain(m.Var(x))))
			if len(slices.DeleteFunc(parts, p.isEntailed)) > 0 {
				p.keep(m.Var(x))
			}
		}
		if f != nil && simplify.Guard(isSafe) != nil {
			p.keep(m.Var(x))
		}
	}
}

// keepSearchOrder keeps the variables of hints, unless deciding on the root in their
// place comes to the same.
func (p *planner) keepSearchOrder() {
	decided := make([]bool, len(p.Replacements))
	for _, h := range p.source.Model.Hints() {
		for _, term := range h.Terms {
			for _, v := range model.Add(term).Scope() {
				root, _ := simplify.Root(p.Term(v))
				switch {
				case p.Shape(v) <= Alias:
				case !simplify.IsVar(term) || h.Start != nil || p.source.Sort(root) != p.source.Sort(v):
					p.keep(v)
				case h.Value != model.AnyValue && !decided[root.Index()] && !p.isIncreasing(p.Term(v), root):
					p.keep(v)
				}
				if root, hasRoot := simplify.Root(p.Term(v)); hasRoot {
					decided[root.Index()] = true
				}
			}
		}
	}
}

// Images lists f at the values of its root, or returns nil if those are many.
func (p *Plan) Images(f model.Expr, root model.Var) []int64 {
	if p.Domain(root).Size() > simplify.SmallDomain {
		return nil
	}
	return p.Values(f, root)
}

func slope(f model.Expr) int64 {
	_, scale, _ := simplify.AsLinear(f).Affine()
	return scale
}

func (p *Plan) isIncreasing(f model.Expr, root model.Var) bool {
	if slope(f) != 0 {
		return slope(f) > 0
	}
	return slices.IsSorted(p.Images(f, root)) && p.isOneToOne(f, root)
}

func (p *Plan) isOneToOne(f model.Expr, root model.Var) bool {
	return slope(f) != 0 || model.Values(p.Images(f, root)...).Size() == p.Domain(root).Size()
}

// Shown marks the kept variables that a solver has to print. They and the source's
// projection determine each other.
func (p *Plan) Shown() []bool {
	shown := make([]bool, len(p.Replacements))
	terms, projects := p.source.Model.Projection()
	for x, f := range p.Replacements {
		shown[x] = !projects && f == nil
	}
	for _, v := range model.Add(terms...).Scope() {
		if root, hasRoot := simplify.Root(p.Term(v)); hasRoot && !shown[root.Index()] {
			shown[root.Index()] = p.isOneToOne(p.Term(v), root)
		}
	}
	return shown
}

// keepShown keeps the outputs whose root is not printed, and reports whether there were any.
func (p *planner) keepShown() (changed bool) {
	terms, _ := p.source.Model.Projection()
	shown := p.Shown()
	for _, v := range model.Add(terms...).Scope() {
		if root, hasRoot := simplify.Root(p.Term(v)); hasRoot && !shown[root.Index()] && !p.IsKept(v) {
			p.keep(v)
			changed = true
		}
	}
	return changed
}
