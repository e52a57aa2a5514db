package presolve

import (
	"slices"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/presolve/basis"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// focus makes the steps that follow rest on e, and on what is known of its variables.
func (p *problem) focus(e entry) {
	p.current = e
	if p.Track {
		p.current.basis = e.basis.With(p.vars.basisOf(e.constraint.Scope()))
	}
}

// consume is focus on an entry that the steps will make needless.
func (p *problem) consume(i int) {
	p.focus(p.entries[i])
	p.entries[i].constraint = nil
}

// focusAll makes the steps that follow rest on all of the entries, with the origin of the last.
func (p *problem) focusAll(entries []int) {
	var joint *basis.Set
	for _, i := range entries {
		p.focus(p.entries[i])
		joint = joint.With(p.current.basis)
	}
	p.current.basis = joint
}

func (p *problem) consumeAll(entries []int) {
	p.focusAll(entries)
	for _, i := range entries {
		p.entries[i].constraint, p.entries[i].locked = nil, true
	}
}

// derived returns an entry for a consequence of the current one.
func (p *problem) derived(c model.Constraint, writtenAt int) entry {
	if audit.Enabled {
		p.audit("in rewriting", c.Holds)
	}
	return entry{constraint: c, scope: simplify.Distinct(c.Scope()), writtenAt: writtenAt, origin: p.current.origin, basis: p.current.basis}
}

// add simplifies a constraint, and keeps the parts that no cheap rule uses up.
func (p *problem) add(c model.Constraint) {
	writtenAt := p.vars.clock
	for _, part := range p.vars.Constraint(c) {
		// One that mentions an eliminated variable waits for the next round.
		if e := p.derived(part, writtenAt); p.vars.anyEliminated(e.scope...) || !p.offer(e) {
			p.entries = append(p.entries, e)
		}
	}
}

// offer reports whether a cheap rule used e up.
func (p *problem) offer(e entry) bool {
	return slices.ContainsFunc(p.cheap, func(rule cheapRule) bool { return rule.absorb(e) })
}

// addLater leaves c to the next round, so that no cheap rule acts on stale occurrences.
func (p *problem) addLater(c model.Constraint) {
	e := p.derived(c, unwritten)
	e.locked = true
	p.entries = append(p.entries, e)
}

// restate is addLater for a rule that changes no variable, and so has to ask for that round.
func (p *problem) restate(c model.Constraint) {
	p.addLater(c)
	p.vars.clock++
}

func (p *problem) refute(by *basis.Set) {
	if !p.refuted {
		p.refuted, p.record.refutation = true, by
	}
}

func (p *problem) restrict(v model.Var, values model.Domain) {
	if audit.Enabled {
		p.audit("in narrowing "+p.vars.Model.Name(v), func(a model.Assignment) bool { return values.Contains(a.Value(v)) })
	}
	switch left := p.vars.domain(v).Intersect(values); {
	case left.IsEmpty():
		p.refute(p.current.basis.With(p.vars.at(v).basis))
	case !left.Equal(p.vars.domain(v)):
		p.vars.Model.Restrict(v, values)
		p.vars.touch(v, p.current.basis)
	}
}

// replace eliminates v. The caller sees to it that value is in the domain of v.
func (p *problem) replace(v model.Var, value model.Expr, rule Rule) {
	p.vars.Replacements[v.Index()], p.vars.pending = value, append(p.vars.pending, v)
	p.define(definition{variable: v, rule: rule, value: value})
}

// substitute eliminates z by the entry that defines it. Its domain then binds its value.
func (p *problem) substitute(definer int, z model.Var, value model.Expr, rule Rule) {
	p.consume(definer)
	p.replace(z, value, rule)
	p.addLater(simplify.Within(value, p.vars.domain(z)))
}

func (p *problem) define(d definition) {
	if audit.Enabled {
		p.auditDefinition(d)
	}
	state := p.vars.at(d.variable)
	state.eliminated, state.origin = true, p.current.origin
	p.vars.touch(d.variable, p.current.basis)
	p.record.definitions = append(p.record.definitions, d)
	if !state.isSwitch {
		p.record.Counts[d.rule]++
	}
}
