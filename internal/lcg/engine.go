package lcg

import (
	"context"
	"slices"

	"github.com/starfold/starfold/internal/threshold"
)

// A Lit is a Boolean variable or its negation.
type Lit int32

// The constant literals.
const (
	True Lit = iota
	False
)

// Not returns the negation of l.
func (l Lit) Not() Lit { return l ^ 1 }

func (l Lit) variable() int32 { return int32(l >> 1) }

func (l Lit) isNegated() bool { return l&1 != 0 }

// An Engine holds variables, constraints and the current partial assignment.
type Engine struct {
	ctx        context.Context
	thresholds *threshold.Set

	holds    []bool    // by literal
	watches  [][]watch // by literal, to visit when it becomes true
	atoms    []atom    // by Boolean variable
	assigned []assignment
	phases   []Lit // the last assignment of each Boolean variable
	order    activityOrder

	integers      []integer
	least         []int64  // 2x is the lower bound of x, and 2x+1 that of -x
	bounds        []bound  // what else there is to know of those
	present       []uint64 // the domains of the variables with eager equalities
	unknowns      []View   // all that a solution has to fix
	fixedUnknowns int64    // how many of the first are fixed
	hasTarget     bool     // decisions aim at a solution
	lazy          lazyLiterals

	trail
	clauses      clauseStore
	spareWatches []watch
	propagators  scheduler
	analysis     analysis
	creep        creepWatch
	audit        auditor
	notes        []Outliner
	futility     futility
	onLearn      func(clause []Lit, glue int)

	assumed Assumptions
	core    []Lit
	failure failure
	refuted bool  // there is a conflict at the root
	err     error // why propagation was abandoned

	ticks, failures, nodes, solutions int64
	steps                             uint
}

// A failure is a conflict that is not yet explained: a reason against literals that are true.
type failure struct {
	why     Reason
	against [2]Lit
}

// An atom says what a Boolean variable means for an integer one.
type atom struct {
	integer int32
	kind    atomKind
	isLazy  bool // it may be recycled once no clause has it
	// isFleeting holds for one that propagation made, and that goes again when it is undone.
	isFleeting bool
	bit        int32 // for an eager equality, its place in Engine.present
	value      int64 // for a plain one: its literal in the best solution, or 0
}

type atomKind uint8

const (
	plain atomKind = iota
	atMost
	equal
)

type assignment struct {
	reason          Reason
	level, position int32
}

// New returns an empty engine, which stops working when the context ends.
func New(ctx context.Context) *Engine {
	// The first word of present is spare, so that 0 can stand for no place in it.
	e := &Engine{ctx: ctx, thresholds: threshold.Of(ctx), present: make([]uint64, 1)}
	e.order.increment, e.propagators.running, e.futility.jump = 1, none, 2
	e.push(e.newLit(atom{}), decided)
	return e
}

// NewBool returns a fresh literal.
func (e *Engine) NewBool() Lit {
	l := e.newLit(atom{})
	e.unknowns = append(e.unknowns, Indicator(l))
	return l
}

func (e *Engine) newLit(a atom) Lit {
	if last := len(e.lazy.free) - 1; a.isLazy && last >= 0 {
		l := e.lazy.free[last]
		e.lazy.free, e.atoms[l.variable()] = e.lazy.free[:last], a
		return l
	}
	if len(e.atoms) == cap(e.atoms) {
		e.reserve(max(len(e.atoms), 1<<10))
	}
	l := Lit(len(e.holds))
	e.holds, e.watches = append(e.holds, false, false), append(e.watches, nil, nil)
	e.atoms, e.assigned = append(e.atoms, a), append(e.assigned, assignment{})
	e.phases = append(e.phases, l.Not())
	e.order.grow()
	e.analysis.marks = append(e.analysis.marks, unmarked)
	return l
}

// reserve makes room for more Boolean variables. Append would grow large arrays by a
// quarter, and so copy each five times over.
func (e *Engine) reserve(n int) {
	e.holds, e.watches, e.atoms = slices.Grow(e.holds, 2*n), slices.Grow(e.watches, 2*n), slices.Grow(e.atoms, n)
	e.assigned, e.phases, e.analysis.marks = slices.Grow(e.assigned, n), slices.Grow(e.phases, n), slices.Grow(e.analysis.marks, n)
	e.order.activity, e.order.place = slices.Grow(e.order.activity, n), slices.Grow(e.order.place, n)
}

// Resume gives the engine a new context, and lets it work again if the last had ended.
func (e *Engine) Resume(ctx context.Context) {
	e.Backtrack(0)
	e.ctx, e.err = ctx, nil
}

// Ticks counts the work so far, roughly in proportion to its time.
func (e *Engine) Ticks() int64 { return e.ticks }

// Spend adds the ticks of work that the engine does not see.
func (e *Engine) Spend(ticks int64) { e.ticks += ticks }

// Failures counts the conflicts so far.
func (e *Engine) Failures() int64 { return e.failures }

// Nodes counts the decisions so far.
func (e *Engine) Nodes() int64 { return e.nodes }

// Thresholds returns those of the context.
func (e *Engine) Thresholds() *threshold.Set { return e.thresholds }

// AtRoot reports whether no decision is in force.
func (e *Engine) AtRoot() bool { return len(e.levels) == 0 }

// IsRefuted reports whether a conflict was found at the root.
func (e *Engine) IsRefuted() bool { return e.refuted }

// IsTrue reports whether l is assigned true.
func (e *Engine) IsTrue(l Lit) bool { return e.holds[l] }

// IsFalse reports whether l is assigned false.
func (e *Engine) IsFalse(l Lit) bool { return e.holds[l^1] }

func (e *Engine) isOpen(l Lit) bool { return e.holds[l] == e.holds[l^1] }

// Set makes l true. Like every method that narrows, it returns false on a
// conflict, after which a propagator must return false too.
func (e *Engine) Set(l Lit, why Reason) bool {
	switch {
	case e.holds[l]:
	case e.holds[l^1]:
		return e.clash(l.Not(), why)
	default:
		e.assign(l, why)
	}
	return true
}

// Fail reports that the reason cannot hold. It returns false.
func (e *Engine) Fail(why Reason) bool { return e.clash(True, why) }

// clash records that the reason rules out l, which is true.
func (e *Engine) clash(l Lit, why Reason) bool {
	e.failure = failure{why, [2]Lit{l, True}}
	e.refuted = e.refuted || e.level() == 0
	return false
}

// explainFailure returns true literals that cannot all hold.
func (e *Engine) explainFailure() []Lit {
	f, a := &e.failure, &e.analysis
	a.conflict = e.appendAntecedents(append(a.conflict[:0], f.against[:]...), f.against[0].Not(), f.why, int32(len(e.literals)))
	return a.conflict
}

// assign makes the open literal l true, with all that follows for its integer.
func (e *Engine) assign(l Lit, why Reason) {
	e.push(l, why)
	if a := &e.atoms[l>>1]; a.kind != plain {
		e.channel(l, a)
	}
}

// Booleans counts the Boolean variables. The literals of the i-th are 2i and 2i+1.
func (e *Engine) Booleans() int { return len(e.atoms) }
