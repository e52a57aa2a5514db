package presolve

import (
	"iter"
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// A linearRule works on the sums, in time near linear in their size. Most are from Achterberg,
// Bixby, Gu, Rothberg and Weninger, "Presolve reductions in mixed integer programming".
type linearRule func(*sums)

// linear applies its rules to one reading of the sums.
type linear struct {
	*problem
	rules  []linearRule
	passes int
}

func (r *linear) apply() {
	const mostPasses = 6 // Each can set off all the other rules again, and the later ones find little.
	if r.passes == mostPasses {
		return
	}
	r.passes++
	s := readSums(r.problem)
	for _, rule := range r.rules {
		if !r.stopped() {
			rule(s)
		}
	}
	r.entries = slices.DeleteFunc(r.entries, func(e entry) bool { return e.constraint == nil })
}

// sums is a problem with its rows. A sum that is too large for exact arithmetic is not among
// them, so that no rule can overflow.
type sums struct {
	*problem
	rows   []row
	bounds []model.Interval // of each variable
}

func readSums(p *problem) *sums {
	s := &sums{problem: p, bounds: make([]model.Interval, len(p.vars.states))}
	for x := range s.bounds {
		s.readBounds(p.vars.Model.Var(x))
	}
	for i, e := range p.entries {
		if p.stopped() {
			break
		}
		c, _ := e.constraint.(model.Call)
		if c.Op != model.OpLe && c.Op != model.OpEq || isNaming(c) {
			continue
		}
		sum, _ := simplify.AsComparison(c)
		if w, fits := s.readRow(sum); fits && len(w.terms) > 1 {
			w.entry, w.isEquation = i, c.Op == model.OpEq
			s.rows = append(s.rows, w)
		}
	}
	return s
}

// isNaming holds for z = f(…), of which flattened models are full, and which is no sum to speak of.
func isNaming(c model.Call) bool {
	sum, _ := c.Args[0].(model.Call)
	return c.Op == model.OpEq && sum.Op == model.OpAdd && len(sum.Args) == 2 && slices.ContainsFunc(sum.Args, func(term model.Expr) bool {
		atom, _ := unscaled(term)
		return !simplify.IsVar(atom)
	})
}

// unscaled splits a term in normal form into its atom and its coefficient.
func unscaled(term model.Expr) (atom model.Expr, coefficient int64) {
	if c, _ := term.(model.Call); c.Op == model.OpMul && len(c.Args) == 2 {
		if factor, isConst := c.Args[0].(model.Const); isConst {
			return c.Args[1], int64(factor)
		}
	}
	return term, 1
}

func (s *sums) readBounds(v model.Var) {
	d := s.vars.domain(v)
	s.bounds[v.Index()] = model.Interval{Min: d.Min(), Max: d.Max()}
}

// readRow reads sum ≤ 0.
func (s *sums) readRow(sum simplify.Linear) (w row, fits bool) {
	w = row{terms: make([]rowTerm, len(sum.Terms)), limit: -sum.Constant, isPlain: true}
	w.magnitude, fits = addProduct(0, abs(w.limit), 1)
	for i := 0; i < len(w.terms) && fits; i++ {
		t := rowTerm{Term: sum.Terms[i], variable: -1}
		if v, isVar := t.Atom.(model.Var); isVar {
			t.variable, t.bounds = v.Index(), &s.bounds[v.Index()]
		} else {
			bounds, err := s.vars.Model.Bounds(t.Atom)
			if err != nil {
				return w, false
			}
			t.bounds, w.isPlain = &bounds, false
		}
		w.terms[i] = t
		w.magnitude, fits = addProduct(w.magnitude, abs(t.Coefficient), max(t.bounds.Max, -t.bounds.Min, 1))
	}
	return w, fits
}

// live yields the rows that no rule has removed.
func (s *sums) live() iter.Seq[*row] {
	return func(yield func(*row) bool) {
		for i := range s.rows {
			if w := &s.rows[i]; s.isLive(w) && (s.refuted || !yield(w)) {
				return
			}
		}
	}
}

func (s *sums) isLive(w *row) bool { return s.entries[w.entry].constraint != nil }

// drop removes a row that the others imply. That needs no basis.
func (s *sums) drop(w *row) { s.entries[w.entry].constraint = nil }

func (s *sums) narrow(v model.Var, low, high int64) {
	s.restrict(v, model.Range(low, high))
	s.readBounds(v)
}

// makeEquation replaces the row in focus.
func (s *sums) makeEquation(w *row) {
	s.drop(w)
	s.restate(model.Eq(w.sum().Expr(), model.Const(w.limit)))
}
