package lcg

import "iter"

// Rows takes what constraints imply about sums, for a linear relaxation. It copies what it keeps.
type Rows interface {
	// AtMost says that the condition implies that the terms add up to at most the limit.
	AtMost(condition Lit, terms []View, limit int64)
	// Shadow says that y is the image of the value of x, which is one of the keys. The clauses
	// between the two are then not needed.
	Shadow(y, x View, keys, images []int64)
	// Table says that the terms have the values of one of so many tuples, which have positions in
	// their domains. If those are not worth a column each, summarise is called to write other rows.
	Table(terms []Domain, count int, tuples iter.Seq[[]int32], summarise func())
	// Junction says that one of the arcs of a flow is true if the whole is, and else none. No clause
	// on an arc is then needed.
	Junction(whole Lit, arcs []Lit)
	// Product says that z = x·y. Its bounds are for other rows to give.
	Product(x, y, z View)
	// AtMostOne says that no two of the literals are true.
	AtMostOne(literals []Lit)
	// Circuit says that the true edges, by the nodes that they leave and enter, form one cycle
	// through all nodes that have no edge to themselves.
	Circuit(edges [][]Lit)
}

// An Outliner is a propagator, or any other part of a model, that can be put as rows. It is asked
// at the root, and makes no literals.
type Outliner interface {
	Outline(e *Engine, rows Rows)
}

// Note adds an outliner for what clauses enforce, but do not show as well.
func (e *Engine) Note(o Outliner) { e.notes = append(e.notes, o) }

// Outliners ranges over the notes, and the propagators that are outliners.
func (e *Engine) Outliners() iter.Seq[Outliner] {
	return func(yield func(Outliner) bool) {
		for _, p := range e.propagators.all {
			if o, isOutliner := p.Propagator.(Outliner); isOutliner && !yield(o) {
				return
			}
		}
		for _, o := range e.notes {
			if !yield(o) {
				return
			}
		}
	}
}

// Clauses ranges over those of the problem, and all of two literals. Their slices are reused.
func (e *Engine) Clauses() iter.Seq[[]Lit] {
	return func(yield func([]Lit) bool) {
		s := &e.clauses
		for clause := int32(0); clause < s.firstLearnt; clause = s.next(clause) {
			if s.arena[clause+glueField] == 0 && !yield(s.literals(clause)) {
				return
			}
		}
		pair := make([]Lit, 2)
		for l, watches := range e.watches {
			for _, w := range watches {
				if pair[0], pair[1] = Lit(l).Not(), w.blocker; w.target == binary && pair[0] < pair[1] && !yield(pair) {
					return
				}
			}
		}
	}
}

// A Test is what a literal says about an integer variable.
type Test struct {
	Of View
	// IsEquality tells Of = Value from Of ≤ Value.
	IsEquality bool
	Value      int64
	// IsLasting is false for a literal that search made, and that may be recycled.
	IsLasting bool
}

// Test returns what the variable of l says when it is true, unless that is a plain Boolean.
func (e *Engine) Test(l Lit) (_ Test, exists bool) {
	a := &e.atoms[l>>1]
	return Test{View{index: 2 * a.integer, scale: 1}, a.kind == equal, a.value, !a.isLazy}, a.kind != plain
}

// HasEqualities reports whether each value of v has its literal, so that [Engine.Domain] makes none.
func (e *Engine) HasEqualities(v View) bool { return v.isLit || e.integers[v.index>>1].firstWord != 0 }

// Extent counts the literals, clauses and propagators, in about the ticks that it takes to read them.
func (e *Engine) Extent() int64 {
	return int64(len(e.atoms)+len(e.integers)+len(e.propagators.all)) + int64(e.clauses.firstLearnt)/4
}
