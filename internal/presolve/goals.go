package presolve

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// goals are the terms of a model that are not in constraints.
type goals struct {
	objective   []model.Expr // none or one
	tieBreakers []model.Expr // the objectives after the first
	projection  []model.Expr // nil if there is none
	hints       []model.Hint
}

func (g *goals) addObjective(term model.Expr) {
	if len(g.objective) == 0 {
		g.objective = []model.Expr{term}
	} else {
		g.tieBreakers = append(g.tieBreakers, term)
	}
}

func (g *goals) loadSearched(m *model.Model, o Options) {
	if terms, projects := m.Projection(); projects && o.Project {
		g.projection, _ = simplify.TotalTerms(m, terms)
	}
	objective, _ := m.Objective()
	for _, h := range m.Hints() {
		if simplify.IsVar(objective) && o.FreeSearch && h.Start == nil {
			h.Terms = slices.DeleteFunc(slices.Clone(h.Terms), func(term model.Expr) bool { return term == objective })
		}
		h.Terms, _ = simplify.TotalTerms(m, h.Terms)
		g.hints = append(g.hints, h)
	}
}

// searched returns the terms of the projection, the later objectives and the hints.
func (g *goals) searched() []model.Expr {
	terms := slices.Concat(g.projection, g.tieBreakers)
	for _, h := range g.hints {
		terms = append(terms, h.Terms...)
	}
	return terms
}

func (g *goals) rewrite(s *simplify.Simplifier) {
	g.objective, g.tieBreakers = s.Exprs(g.objective), s.Exprs(g.tieBreakers)
	if g.projection != nil {
		g.projection = s.Exprs(g.projection)
	}
	for i := range g.hints {
		g.hints[i].Terms = s.Exprs(g.hints[i].Terms)
	}
}

func (g *goals) addTo(m, source *model.Model) {
	objectives := source.Objectives()
	for i, term := range slices.Concat(g.objective, g.tieBreakers) {
		objectives[i].Term = term
	}
	m.Optimize(objectives...)
	for _, h := range g.hints {
		m.AddHint(h)
	}
	m.SetRestarts(source.Restarts())
	if g.projection != nil && !g.projectionKeepsAll(m) {
		m.Project(g.projection...)
	}
}

// projectionKeepsAll reports whether each open variable can be read off the projection.
func (g *goals) projectionKeepsAll(m *model.Model) bool {
	shown := make([]bool, m.NumVars())
	for _, term := range g.projection {
		if v, _, isAffine := simplify.AsLinear(term).Affine(); isAffine {
			shown[v.Index()] = true
		}
	}
	for x := range shown {
		if !shown[x] && m.Domain(m.Var(x)).Size() > 1 {
			return false
		}
	}
	return true
}
