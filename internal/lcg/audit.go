package lcg

import (
	"fmt"
	"slices"

	"github.com/starfold/starfold/internal/audit"
)

// An auditor checks each step of an engine against a solution, in builds that audit.
type auditor struct {
	*audit.Witness
	integers []int64
	booleans []bool         // by plain Boolean variable
	totals   map[int][]View // the terms of each integer that stands for their sum
	origins  []func() string
	origin   func() string // of the propagators that are being added
	scratch  []Lit
}

// Attribute names the constraint that the next propagators are for.
func (e *Engine) Attribute(origin func() string) { e.audit.origin = origin }

// Follow starts an audit, or ends it for no witness. The twin is e or was built like it, and is at the witness, with each limit at its greatest.
func (e *Engine) Follow(w *audit.Witness, twin *Engine) {
	e.audit.Witness, e.audit.integers, e.audit.booleans = w, nil, nil
	if w == nil {
		return
	}
	for v := range e.atoms {
		e.audit.booleans = append(e.audit.booleans, twin.holds[2*v])
	}
	for index := range twin.integers {
		value := -twin.least[2*index+1]
		if terms, isTotal := e.audit.totals[index]; isTotal {
			value = e.witnessCost(terms)
		}
		e.audit.integers = append(e.audit.integers, value)
	}
}

// auditTotal gives the newest integer its value in the witness.
func (e *Engine) auditTotal(terms []View) {
	if e.audit.totals == nil {
		e.audit.totals = map[int][]View{}
	}
	if e.audit.totals[len(e.integers)-1] = slices.Clone(terms); e.audit.Witness != nil {
		e.audit.integers = append(e.audit.integers, e.witnessCost(terms))
	}
}

func (e *Engine) witnessValue(v View) int64 {
	switch {
	case !v.isLit:
		return v.outer(e.audit.integers[v.index>>1])
	case e.inWitness(Lit(v.index)):
		return v.offset + v.scale
	}
	return v.offset
}

func (e *Engine) inWitness(l Lit) bool {
	a := &e.atoms[l>>1]
	if a.kind == plain {
		return e.audit.booleans[l>>1] != l.isNegated()
	}
	value := e.audit.integers[a.integer]
	return (value == a.value || value < a.value && a.kind == atMost) != l.isNegated()
}

func (e *Engine) allInWitness(literals []Lit) bool {
	return !slices.ContainsFunc(literals, func(l Lit) bool { return !e.inWitness(l) })
}

// auditInference is called before l becomes true. It asks for a lazy reason at once.
func (e *Engine) auditInference(l Lit, why Reason) {
	if !e.audit.IsActive() || why == decided {
		return
	}
	if e.audit.scratch = e.audit.scratch[:0]; !e.AtRoot() {
		e.audit.scratch = e.appendAntecedents(e.audit.scratch, l, why, int32(len(e.literals)))
	}
	e.auditReason("a propagation", l, e.audit.scratch, why, int32(len(e.literals)))
}

func (e *Engine) auditReason(step string, l Lit, reason []Lit, why Reason, position int32) {
	if !e.audit.IsActive() {
		return
	}
	if past := (Past{e, position}); slices.ContainsFunc(reason, func(l Lit) bool { return !past.IsTrue(l) }) {
		e.failAudit(step+" whose reason does not hold", l, reason, why)
	}
	if !e.inWitness(l) && e.allInWitness(reason) {
		e.failAudit(step, l, reason, why)
	}
}

func (e *Engine) auditRootBound(index int32, why Reason) {
	v := View{index: index, scale: 1}
	if e.audit.IsActive() && e.AtRoot() && e.witnessValue(v) < e.Min(v) {
		e.failAudit(fmt.Sprintf("a bound of integer %d at the root", index>>1), False, nil, why)
	}
}

func (e *Engine) auditConflict() {
	if e.AtRoot() {
		e.auditReason("a conflict at the root", False, nil, Given, 0)
	} else {
		e.auditReason("a conflict", False, e.explainFailure(), Given, int32(len(e.literals)))
	}
}

func (e *Engine) auditClause(step string, clause []Lit) {
	if e.audit.IsActive() && !slices.ContainsFunc(clause, e.inWitness) {
		e.audit.Fail(step, "the clause "+e.describe(clause))
	}
}

func (e *Engine) auditCore(conflict []Lit) {
	if e.audit.IsActive() && e.allInWitness(e.core) && !e.allInWitness(conflict) {
		e.audit.Fail("a core", "the assumptions "+e.describe(e.core))
	}
}

func (e *Engine) witnessCost(costs []View) (total int64) {
	for _, cost := range costs {
		total += e.witnessValue(cost)
	}
	return total
}

// AuditHolds reports whether an audit is on, and l is true in its witness.
func (e *Engine) AuditHolds(l Lit) bool { return e.audit.IsActive() && e.inWitness(l) }

// AuditSum checks that some terms are said to add up to a value from least to most.
func (e *Engine) AuditSum(step string, terms []View, least, most int64) {
	if !e.audit.IsActive() {
		return
	}
	if total := e.witnessCost(terms); total < least || total > most {
		e.audit.Fail(step, fmt.Sprintf("the relaxation, where %v is %d and not from %d to %d", terms, total, least, most))
	}
}

// AuditSolution ends the audit once the witness costs no less than a solution.
func (e *Engine) AuditSolution(costs []View, cost int64) {
	if e.audit.IsActive() && cost <= e.witnessCost(costs) {
		e.audit.Retire()
	}
}

// AuditBound checks a value that the costs are said to reach in any better solution.
func (e *Engine) AuditBound(costs []View, bound int64, by string) {
	if e.audit.IsActive() && bound > e.witnessCost(costs) {
		e.audit.Fail(fmt.Sprintf("the bound %d, by the strategy %q", bound, by), "the objective")
	}
}

func (e *Engine) failAudit(step string, l Lit, reason []Lit, why Reason) {
	culprit, id := "a clause, or a loop of constraints", e.propagators.running
	if why.tag <= firstPropagatorTag {
		id = firstPropagatorTag - why.tag
	}
	if id != none && e.audit.origins[id] != nil {
		culprit = fmt.Sprintf("%s (%T)", e.audit.origins[id](), e.propagators.all[id].Propagator)
	}
	e.audit.Fail(fmt.Sprintf("%s, %s ⇒ %s", step, e.describe(reason), e.describe([]Lit{l})), culprit)
}

func (e *Engine) describe(literals []Lit) string {
	var parts []string
	for _, l := range literals {
		switch a := e.atoms[l>>1]; {
		case l <= False:
			parts = append(parts, fmt.Sprint(l == True))
		case a.kind == plain:
			parts = append(parts, fmt.Sprintf("b%d=%d", l>>1, 1-l&1))
		default:
			parts = append(parts, fmt.Sprintf("i%d%s%d", a.integer, [...]string{"≤", ">", "=", "≠"}[2*(a.kind-atMost)+atomKind(l&1)], a.value))
		}
	}
	return fmt.Sprint(parts)
}
