package local

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// mostLoadTerms limits the sums for the loads of one constraint. Beyond it they would outgrow the model.
const mostLoadTerms = 1 << 16

// defineLoads computes the counts of a cardinality constraint, or the loads of bins, where those are
// variables. It returns the constraint with nothing left to say about them.
func (b *builder) defineLoads(g model.Global) model.Global {
	if g.Kind != model.KindCardinality && g.Kind != model.KindBinPacking || len(g.Lists[0])*len(g.Lists[2]) > mostLoadTerms {
		return g
	}
	items, sizes, values := loadsOf(g)
	weights, areFixed := constantsOf(sizes)
	least, most := slices.Clone(g.Lists[2]), slices.Clone(g.Lists[3])
	for i, value := range values {
		v, isVar := least[i].(model.Var)
		if same, _ := most[i].(model.Var); !areFixed || isOpen(value) || !isVar || same != v || b.definitions[v.Index()].value != nil {
			continue
		}
		sum := new(simplify.Linear)
		for k, item := range items {
			sum.Terms = append(sum.Terms, simplify.Term{Coefficient: weights[k], Atom: model.Eq(item, value)})
		}
		b.definitions[v.Index()].value, least[i], most[i] = sum, nil, nil
	}
	g.Lists = [][]model.Expr{g.Lists[0], g.Lists[1], least, most}
	return g
}

// loadsOf reads counts and bins alike: for each value, the sizes of the items that take it are added up.
func loadsOf(g model.Global) (items, sizes, values []model.Expr) {
	if g.Kind == model.KindCardinality {
		return g.Lists[0], slices.Repeat(model.Consts(1), len(g.Lists[0])), g.Lists[1]
	}
	for i := range g.Lists[2] {
		values = append(values, model.Const(i))
	}
	return g.Lists[0], g.Lists[1], values
}
