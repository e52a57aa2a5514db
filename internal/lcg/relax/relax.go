package relax

import (
	"math"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/internal/lcg/relax/cut"
	"github.com/starfold/starfold/internal/simplex"
)

// A Relaxation is a linear program over the variables of an engine.
type Relaxation struct {
	Stats
	prover
	program   program
	objective *objective // or nil
	cuts      cutter
	implier   implier
	handle    lcg.Handle

	request     Request
	status      simplex.Status
	isSolved    bool // The values are optimal for the bounds that were last read.
	hasAllRows  bool // A rough solve violated no more of them, and an exact one is under way.
	spent       int64
	explainedAt int64          // the failures when it last gave a reason
	rootProof   propagator.Sum // of the last bound at a root that was solved
	// distort lets tests put garbage between the simplex and its users.
	distort func(multipliers []simplex.Entry, values []float64)
}

// Stats count the work of a relaxation.
type Stats struct {
	Rows, Iterations, Solves int64
	Cuts                     [cut.Kinds]int64
	// Failures counts the conflicts that it found, and Prunings the bounds that it moved.
	Failures, Prunings int64
	// Explained counts the conflicts that it had a part in, and Ticks all of its work.
	Explained, Ticks int64
	// RootBound is what it proved of the costs at the root, if HasRootBound.
	RootBound    int64
	HasRootBound bool
}

// Plus adds up the relaxations of two independent problems.
func (s Stats) Plus(other Stats) Stats {
	for kind, count := range other.Cuts {
		s.Cuts[kind] += count
	}
	return Stats{
		Rows: s.Rows + other.Rows, Iterations: s.Iterations + other.Iterations, Solves: s.Solves + other.Solves, Cuts: s.Cuts,
		Failures: s.Failures + other.Failures, Prunings: s.Prunings + other.Prunings,
		Explained: s.Explained + other.Explained, Ticks: s.Ticks + other.Ticks,
		RootBound: s.RootBound + other.RootBound, HasRootBound: s.HasRootBound || other.HasRootBound,
	}
}

// An objective is the row that the costs, less their limit, add up to at most 0.
type objective struct {
	row
	limit view
}

// boundBy returns what a sum proves of the limit, which is its first term. Other strategies may know more.
func (o *objective) boundBy(e *lcg.Engine, sum *propagator.Sum) int64 {
	room := sum.Limit
	for _, term := range sum.Terms[1:] {
		room -= e.Min(term)
	}
	return min(-lcg.FloorDiv(sum.Terms[0].RoundDown(room), sum.Terms[0].Step()/o.limit.Step()), e.Max(o.limit)+1)
}

// A Request says how hard the next run should try.
type Request struct {
	// Ticks is the most for the simplex. It goes on from there next time.
	Ticks int64
	// Cuts asks for a round of them, which only the root has.
	Cuts bool
}

// An Extent says which rows a relaxation has.
type Extent uint8

// The extents.
const (
	Whole Extent = iota
	// Lean leaves out clauses, and sums under a condition. They are most rows, and the weakest.
	Lean
)

// New gathers the rows of an engine that is at the root. The costs add up to at most the limit,
// and may be none. It returns nil if there are no rows, or if the engine stops meanwhile.
func New(e *lcg.Engine, costs []view, limit view, extent Extent) *Relaxation {
	const ticksPerEntry = 20
	s, r := newSheet(e, extent), &Relaxation{}
	if len(costs) > 0 {
		r.objective, r.RootBound = &objective{limit: limit}, e.Min(limit)
		for _, cost := range costs {
			r.objective.Limit -= s.put(cost)
		}
		for _, t := range s.terms {
			r.objective.Columns, r.objective.Coefficients = append(r.objective.Columns, t.column), append(r.objective.Coefficients, t.coefficient)
		}
		_, step, offset := limit.Split()
		r.objective.size = s.reach(&r.objective.Row) + magnitude(r.objective.Limit) + magnitude(step) + magnitude(offset) + max(magnitude(e.Min(limit)), magnitude(e.Max(limit)))
	}
	s.gather()
	for _, row := range s.rows {
		e.Spend(ticksPerEntry * int64(4+len(row.Columns)))
	}
	if len(s.rows) == 0 || s.isStopped() {
		return nil
	}
	r.program = newProgram(s)
	r.totals, r.handle = make([]int64, s.width()), e.Add(r, lcg.Costly)
	if o := r.objective; o != nil {
		for i, column := range o.Columns {
			r.program.place(column, o.Coefficients[i])
		}
		r.program.activateDefinitions(o.Columns)
		// A lone cost that sat on its own bound would leave all multipliers at zero.
		if len(costs) == 1 && len(o.Columns) == 1 {
			r.program.loose = o.Columns[0]
		}
	}
	return r
}

// Ask has the engine run the relaxation once, at its next propagation.
func (r *Relaxation) Ask(request Request) {
	r.request = request
	r.handle.Wake()
}

// Propagate solves the program, and draws what follows.
func (r *Relaxation) Propagate(e *lcg.Engine) bool {
	request := r.request
	if r.request = (Request{}); request.Ticks == 0 {
		return true
	}
	defer r.account(e, e.Ticks())
	if r.program.readBounds() && r.isSolved && !request.Cuts {
		return true
	}
	r.solve(request.Ticks)
	if request.Cuts && r.isSolved && e.AtRoot() && r.cuts.addRound(r) {
		r.solve(request.Ticks)
	}
	ok := r.infer(e)
	if !ok {
		r.Failures++
	}
	if r.isSolved {
		r.program.age()
	}
	return ok
}

func (r *Relaxation) account(e *lcg.Engine, began int64) {
	total := r.program.lp.Ticks() + r.cuts.Ticks()
	e.Spend(total - r.spent)
	r.Ticks += e.Ticks() - began
	r.spent, r.Rows, r.Iterations = total, int64(len(r.program.active)), r.program.lp.Iterations()
}

// solve adds violated rows until there are none, or the ticks are spent.
func (r *Relaxation) solve(ticks int64) {
	const longestWithoutPoll = 1 << 21
	p, cutoff := &r.program, math.Inf(1)
	if o := r.objective; o != nil {
		// Past the limit by half a unit, the multipliers have room for their rounding.
		cutoff = float64(p.e.Max(o.limit)+o.Limit) + 0.5
	}
	r.Solves++
	now := func() int64 { return p.lp.Ticks() + p.e.Ticks() }
	for end := now() + ticks; ; {
		r.step(min(end-now(), longestWithoutPoll), cutoff)
		if r.status != simplex.Paused || now() >= end || p.e.Err() != nil {
			return
		}
	}
}

// step runs the simplex once. It is paused, too, where there is more to do with further rows or exact costs.
func (r *Relaxation) step(ticks int64, cutoff float64) {
	p := &r.program
	solve := p.lp.SolveRoughly
	if r.hasAllRows {
		solve = p.lp.Solve
	}
	r.status, r.isSolved = solve(ticks, cutoff), false
	if r.status == simplex.Optimal {
		p.readValues()
		if r.distort != nil {
			r.distort(nil, p.values)
		}
		r.hasAllRows = !p.addViolated() && !r.cuts.addSubtours(r)
		r.isSolved = r.hasAllRows && !p.lp.IsRough()
		if !r.isSolved {
			r.status = simplex.Paused
		}
	}
	r.hasAllRows = r.hasAllRows && r.status == simplex.Paused
}

// infer returns false on a conflict.
func (r *Relaxation) infer(e *lcg.Engine) bool {
	var multipliers []simplex.Entry
	o := r.objective
	switch {
	case r.status == simplex.Infeasible:
		o, multipliers = nil, r.program.lp.Ray()
	case r.status == simplex.Failed || o == nil:
		return true
	default:
		multipliers = r.program.lp.Duals()
	}
	if r.distort != nil {
		r.distort(multipliers, nil)
	}
	sum := r.addUp(&r.program, multipliers, o)
	if sum == nil {
		return true
	}
	if o != nil && e.AtRoot() && r.isSolved {
		r.rootProof = propagator.Sum{Terms: append(r.rootProof.Terms[:0], sum.Terms...), Limit: sum.Limit}
	}
	// The limit is the first term. To raise it above the root would take a literal each time.
	firstPruned := 0
	if o != nil && !e.AtRoot() {
		firstPruned = 1
	}
	if o != nil && e.AtRoot() {
		r.RootBound, r.HasRootBound = max(r.RootBound, o.boundBy(e, sum)), true
	}
	pruned, ok := r.propagate(e, sum, firstPruned)
	r.Prunings += int64(pruned)
	return ok
}

// PostRootProof gives the engine the sum behind the bound at the root, if there is one. Any search
// then has that bound, and prunes by the reduced costs there, at the price of one sum.
func (r *Relaxation) PostRootProof() (exists bool) {
	e, proof := r.program.e, r.rootProof
	if exists = proof.Terms != nil; exists {
		e.Build(func() { propagator.Budget(e, proof.Terms[1:], proof.Terms[0].Neg().Plus(proof.Limit)) })
	}
	return exists
}

// IsPaused reports whether the last run was cut short.
func (r *Relaxation) IsPaused() bool { return r.status == simplex.Paused }

// Solution returns the columns and their values in the last run, if that was optimal, and the
// costs there. They only suggest, and are not copies.
func (r *Relaxation) Solution() (columns []lcg.View, values []float64, cost float64, exists bool) {
	if cost = r.program.lp.Objective(); r.objective != nil {
		cost -= float64(r.objective.Limit)
	}
	return r.program.columns, r.program.values[:len(r.program.columns)], cost, r.isSolved
}
