package lcg

import "sort"

// A Reason stands for true literals that together imply an inference.
type Reason struct {
	tag  int32 // a literal, or one of the tags below
	data int32 // a second literal, or what the tag says
}

const (
	decidedTag = -1 - iota
	clauseTag
	storedTag
	firstPropagatorTag // and downwards
)

var decided = Reason{tag: decidedTag}

// Given is the reason for what holds unconditionally.
var Given = Both(True, True)

// Both returns the reason made of two literals.
func Both(a, b Lit) Reason { return Reason{int32(a), int32(b)} }

// Because returns the reason made of any number of literals, which it copies.
func (e *Engine) Because(literals ...Lit) Reason {
	start := len(e.stored)
	e.stored = append(append(e.stored, Lit(len(literals))), literals...)
	return Reason{storedTag, int32(start)}
}

// Later returns the reason that the running propagator, an [Explainer], will
// give for data if it is asked.
func (e *Engine) Later(data int32) Reason {
	return Reason{firstPropagatorTag - e.propagators.running, data}
}

// An Explainer is a propagator that gives reasons on demand.
type Explainer interface {
	// Explain appends literals that were true in the past, and that imply the
	// inference for which it called Later(data).
	Explain(past Past, data int32, reason []Lit) []Lit
}

// appendAntecedents expands the reason for l, which was inferred at a position.
func (e *Engine) appendAntecedents(literals []Lit, l Lit, why Reason, position int32) []Lit {
	switch {
	case why.tag >= 0:
		return append(literals, Lit(why.tag), Lit(why.data))
	case why.tag == clauseTag:
		for _, other := range e.clauses.literals(why.data) {
			if other != l {
				literals = append(literals, other.Not())
			}
		}
		return literals
	case why.tag == storedTag:
		return append(literals, e.stored[why.data+1:][:e.stored[why.data]]...)
	}
	return e.propagators.all[firstPropagatorTag-why.tag].explainer.Explain(Past{e, position}, why.data, literals)
}

// isCheapToExpand is false for a decision, and for most lazy reasons.
func (e *Engine) isCheapToExpand(why Reason) bool {
	if why.tag <= firstPropagatorTag {
		return e.propagators.all[firstPropagatorTag-why.tag].isBrief
	}
	return why.tag != decidedTag
}

// A Past is the state of the engine just before an inference.
type Past struct {
	e        *Engine
	position int32
}

// Now returns the present state, for code that serves both.
func (e *Engine) Now() Past { return Past{e, int32(len(e.literals))} }

// Scratch returns n integers for use within one explanation.
func (p Past) Scratch(n int) []int64 {
	p.e.ticks += int64(n) / 2 // It is a fair measure of the explanation's work.
	if a := &p.e.analysis; len(a.scratch) < n {
		a.scratch = make([]int64, n)
	}
	return p.e.analysis.scratch[:n]
}

// IsTrue reports whether l was true.
func (p Past) IsTrue(l Lit) bool { return p.e.holds[l] && p.e.assigned[l>>1].position < p.position }

// Position returns the length that the trail had.
func (p Past) Position() int32 { return p.position }

// TrueSince returns the position of l on the trail, or else at least p.Position().
func (p Past) TrueSince(l Lit) int32 {
	if !p.e.holds[l] {
		return p.position
	}
	return p.e.assigned[l>>1].position
}

// IsFact reports whether l is true at the root, and so free in any reason.
func (p Past) IsFact(l Lit) bool { return p.e.holds[l] && p.e.assigned[l>>1].level == 0 }

// Min returns the least value that v had.
func (p Past) Min(v View) int64 {
	if v.isLit {
		if p.IsTrue(Lit(v.index)) {
			return v.offset + v.scale
		}
		return v.offset
	}
	value, steps := p.e.least[v.index], p.e.thresholds.RecentEvents
	for i := p.e.bounds[v.index].lastEvent; i != none && p.e.events[i].position >= p.position; i = p.e.events[i].previous {
		if steps--; steps < 0 {
			return v.offset + v.scale*p.findBound(v.index)
		}
		value = p.e.events[i].old
	}
	return v.offset + v.scale*value
}

// findBound bisects the cuts that a bound has passed, where it has moved too often to retrace that.
func (p Past) findBound(index int32) int64 {
	x := &p.e.integers[index>>1]
	if index&1 == 0 {
		passed := x.cuts[1:x.low]
		return x.cuts[sort.Search(len(passed), func(i int) bool { return !p.IsTrue(passed[i].atMost.Not()) })].next
	}
	passed := x.cuts[x.high:]
	return -passed[sort.Search(len(passed)-1, func(i int) bool { return p.IsTrue(passed[i].atMost) })].value
}

// Max returns the greatest value that v had.
func (p Past) Max(v View) int64 { return -p.Min(v.Neg()) }

// AtLeast is [Engine.AtLeast], for a value of at most p.Min(v).
func (p Past) AtLeast(v View, value int64) Lit { return p.e.AtLeast(v, value) }

// AtMost is [Engine.AtMost], for a value of at least p.Max(v).
func (p Past) AtMost(v View, value int64) Lit { return p.e.AtMost(v, value) }

// RootMin returns a bound that v has at the root.
func (p Past) RootMin(v View) int64 {
	if v.isLit {
		if p.IsFact(Lit(v.index)) {
			return v.offset + v.scale
		}
		return v.offset
	}
	return v.offset + v.scale*p.e.bounds[v.index].root
}
