package presolve

import (
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// twins finds two packings, or two counts, of the same terms. They define the same totals, so
// equations take the place of the second, and what depends on those totals then merges too.
type twins struct{ *problem }

func (r twins) apply() {
	type arguments struct {
		kind   model.Kind
		totals int
		key    string
	}
	firsts := map[arguments]int{}
	for i := range len(r.entries) {
		g, _ := r.entries[i].constraint.(model.Global)
		if g.Kind != model.KindBinPacking && g.Kind != model.KindCardinality || keyOfList(g.Lists[2]) != keyOfList(g.Lists[3]) {
			continue
		}
		name := arguments{g.Kind, len(g.Lists[2]), keyOfList(g.Lists[0]) + keyOfList(g.Lists[1])}
		first, isKnown := firsts[name]
		if !isKnown {
			firsts[name] = i
			continue
		}
		twin, _ := r.entries[first].constraint.(model.Global)
		r.focusAll([]int{first, i})
		r.entries[i].constraint = nil
		for k, total := range g.Lists[2] {
			r.restate(model.Eq(total, twin.Lists[2][k]))
		}
	}
}

func keyOfList(list []model.Expr) string {
	return simplify.Key(model.Call{Op: model.OpAdd, Args: list})
}
