package presolve

import (
	"slices"

	"github.com/starfold/starfold/model"
)

// joins removes variables on which a non-binary constraint is functional
// (Definition 8), by joining it into their other tables (Definition 9).
type joins struct {
	*problem
	scratch model.Assignment
}

func (r *joins) apply() {
	const mostOthers = 3 // Each of them gets a copy of the definer's columns.
	lists, pinned := r.occurrences()
	for x, entries := range lists {
		isTable := func(i int) bool {
			t, ok := r.entries[i].constraint.(model.Table)
			return ok && !t.Forbidden && int64(t.Tuples.Len()) <= r.vars.Thresholds.JoinedRows
		}
		if pinned[x] || len(entries) > 1+mostOthers || r.entries.anyLocked(entries) || !slices.ContainsFunc(entries, isTable) {
			continue
		}
		if r.effort.left > 0 && !r.stopped() {
			r.tryJoin(r.vars.Model.Var(x), entries)
		}
	}
}

func (r *joins) tryJoin(z model.Var, entries []int) {
	const cellsPerEffort = 16 // A cell costs far less than rewriting an occurrence does.
	r.current = r.entries[entries[0]]
	listings, budget := make([]listing, len(entries)), 0
	if !all(entries, func(i int) bool { return r.isListable(r.entries[i]) }) {
		return
	}
	for k, i := range entries {
		listings[k] = r.list(r.entries[i])
		budget += listings[k].cells()
	}
	r.effort.left -= budget / cellsPerEffort
	for k, definer := range listings {
		column := slices.Index(definer.scope, z)
		arguments, kept := definer.without(column)
		images := map[string]int64{}
		for _, row := range definer.rows {
			images[key(row, kept)] = row[column]
		}
		if len(images) < len(definer.rows) || len(kept) < 2 {
			continue
		}
		if results, ok := joinEach(definer, z, slices.Delete(slices.Clone(listings), k, k+1), budget); ok {
			if len(results) == 0 {
				results = []listing{arguments}
			}
			r.replaceEntries(entries, results)
			r.define(definition{variable: z, rule: Join, arguments: arguments.scope, image: func(a model.Assignment) int64 {
				return images[key(a.Values(definer.scope), kept)]
			}})
			return
		}
	}
}

func (r *joins) replaceEntries(entries []int, results []listing) {
	r.consumeAll(entries)
	for _, l := range results {
		r.current.origin = l.origin
		r.addLater(model.Allowed(l.scope, l.rows))
	}
}

// joinEach composes the definer with each of the others on z, within a budget of cells.
func joinEach(definer listing, z model.Var, others []listing, budget int) (results []listing, ok bool) {
	for _, other := range others {
		joined := listing{scope: slices.Clone(definer.scope), origin: other.origin}
		var shared, sharedInOther, added []int
		for i, v := range other.scope {
			if column := slices.Index(definer.scope, v); column >= 0 {
				shared, sharedInOther = append(shared, column), append(sharedInOther, i)
			} else {
				joined.scope, added = append(joined.scope, v), append(added, i)
			}
		}
		matches := map[string][][]int64{}
		for _, row := range other.rows {
			matches[key(row, sharedInOther)] = append(matches[key(row, sharedInOther)], row)
		}
		for _, row := range definer.rows {
			for _, match := range matches[key(row, shared)] {
				budget -= len(joined.scope) - 1
				if budget < 0 {
					return nil, false
				}
				whole := slices.Clone(row)
				for _, i := range added {
					whole = append(whole, match[i])
				}
				joined.rows = append(joined.rows, whole)
			}
		}
		result, _ := joined.without(slices.Index(joined.scope, z))
		results = append(results, result)
	}
	return results, true
}
