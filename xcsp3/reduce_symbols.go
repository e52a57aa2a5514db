package xcsp3

import (
	"slices"

	"github.com/starfold/starfold/model"
)

func (in *Instance) symbolCodes() model.Domain {
	return model.Range(firstSymbol, firstSymbol+int64(len(in.symbols))-1)
}

// lostSymbols returns those that no kept variable is declared with.
func (w *writer) lostSymbols(declared []model.Domain) model.Domain {
	var spans []model.Interval
	for x, d := range declared {
		if w.isSymbolic[x] && w.plan.IsKept(w.Model.Var(x)) {
			spans = slices.AppendSeq(spans, d.Intervals())
		}
	}
	return w.symbolCodes().Without(model.Union(spans...))
}

// refuseIntegersAmongSymbols is for a variable whose values could be written as symbols.
func (w *writer) refuseIntegersAmongSymbols() {
	codes := w.symbolCodes()
	for _, d := range w.declarations {
		for _, cell := range d.cells {
			v, isVar := cell.(model.Var)
			if isVar && !w.isSymbolic[v.Index()] && !w.Model.Domain(v).Intersect(codes).IsEmpty() {
				refuse(d.line, "reducing a file with symbolic values and with integers around 2^40, as in "+brief(d.name)+",")
			}
		}
	}
}
