package lcg

import "github.com/starfold/starfold/internal/audit"

// A Portable literal means the same in every engine that was built alike. One about an
// integer may have another number there, and goes by its meaning.
type Portable struct {
	literal Lit
	meaning atom
}

// Portable returns l for another engine.
func (e *Engine) Portable(l Lit) Portable { return Portable{l, e.atoms[l>>1]} }

// IsPortable reports whether l speaks of what the engine had when it was of some shape.
func (e *Engine) IsPortable(l Lit, s Shape) bool {
	if a := &e.atoms[l>>1]; a.kind != plain {
		return int(a.integer) < s.integers
	}
	return int(l.variable()) < s.atoms
}

// Own returns the literal for one of another engine. It is for the root.
func (e *Engine) Own(p Portable) Lit {
	v, sign := View{index: 2 * p.meaning.integer, scale: 1}, p.literal&1
	switch p.meaning.kind {
	case plain:
		return p.literal
	case atMost:
		return e.LessOrEqual(v, p.meaning.value) ^ sign
	default:
		return e.Equal(v, p.meaning.value) ^ sign
	}
}

// OnLearn sets a function to hear of each learnt clause, which it must not keep.
func (e *Engine) OnLearn(hear func(clause []Lit, glue int)) { e.onLearn = hear }

// AddLearnt is [Engine.AddClause] for one that is implied, and so may be forgotten.
func (e *Engine) AddLearnt(clause []Lit, glue int) {
	if audit.Enabled {
		e.auditClause("a shared clause", clause)
	}
	e.addClause(clause, Lit(glue))
}

// A Shape is equal for engines that were built alike, until they search.
type Shape struct{ atoms, integers, unknowns, propagators int }

// Shape returns the present one.
func (e *Engine) Shape() Shape {
	return Shape{len(e.atoms), len(e.integers), len(e.unknowns), len(e.propagators.all)}
}

// Bytes estimates the memory of an engine.
func (e *Engine) Bytes() int64 {
	const perAtom, perPropagator, forLearning = 256, 512, 32 << 20
	return forLearning + perAtom*int64(len(e.atoms)) + perPropagator*int64(len(e.propagators.all)) + 8*int64(len(e.clauses.arena))
}
