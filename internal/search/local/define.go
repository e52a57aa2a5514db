package local

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// A definition gives a variable as a sum of other things.
type definition struct {
	value   *simplify.Linear // nil for a free variable
	entered bool
	degrees [2]id // of being false and true, if value is one condition
}

// findDefinitions returns the constraints that are still to be posted.
func (b *builder) findDefinitions() (others []model.Constraint) {
	var equations []model.Call
	for _, c := range b.model.Constraints() {
		if g, isGlobal := c.(model.Global); isGlobal {
			c = b.defineLoads(g)
		}
		if call, isCall := c.(model.Call); isCall && call.Op == model.OpEq {
			equations = append(equations, call)
		} else {
			others = append(others, c)
		}
	}
	for _, c := range equations {
		sum, _ := simplify.AsComparison(c)
		at := b.resultOf(sum)
		if at < 0 {
			others = append(others, c)
			continue
		}
		v, _ := sum.Terms[at].Atom.(model.Var)
		sign := -sum.Terms[at].Coefficient
		sum.Terms, sum.Constant = slices.Delete(sum.Terms, at, at+1), sign*sum.Constant
		for i := range sum.Terms {
			sum.Terms[i].Coefficient *= sign
		}
		b.definitions[v.Index()].value = &sum
	}
	for _, c := range others {
		if t, isTable := c.(model.Table); isTable {
			b.defineByTable(t)
		}
	}
	b.defineByIndicators(others)
	return b.defineByBounds(others)
}

// resultOf returns the place of the variable that sum = 0 was written to define, or -1.
// An equation among peers, such as an exactly-one, has none: it would break their symmetry.
func (b *builder) resultOf(sum simplify.Linear) int {
	best, variables, positives := -1, 0, 0
	spans := make([]int64, len(sum.Terms))
	for i, t := range sum.Terms {
		positives += int(truth(t.Coefficient > 0))
		v, isVar := t.Atom.(model.Var)
		if !isVar {
			continue
		}
		variables++
		d := b.model.Domain(v)
		spans[i] = times(plus(d.Max(), -d.Min()), abs(t.Coefficient))
		if abs(t.Coefficient) == 1 && b.definitions[v.Index()].value == nil && (best < 0 || spans[i] >= spans[best]) {
			best = i
		}
	}
	if best < 0 || variables == 1 && len(spans) == 2 {
		return best
	}
	span, allies := spans[best], positives
	if sum.Terms[best].Coefficient < 0 {
		allies = len(spans) - positives
	}
	spans[best] = 0
	if widest := slices.Max(spans); span > 1 && (span > widest || span >= widest/2 && (allies == 1 || len(spans) <= 3)) {
		return best
	}
	return -1
}

// variable returns the node of v. One that is met again within its own definition stays free.
func (b *builder) variable(v model.Var) id {
	at, d := &b.variables[v.Index()], &b.definitions[v.Index()]
	if *at != 0 {
		return *at
	}
	domain := set(slices.Collect(b.model.Domain(v).Intervals()))
	hull := domain.hull()
	switch {
	case d.value == nil && hull.Min == hull.Max:
		*at = b.nodeOf(form{constant: hull.Min})
		return *at
	case d.value == nil || d.entered:
		*at = b.newNode(kindFree, shape{set: domain, bounds: hull, constant: int64(v.Index())})
		return *at
	}
	d.entered = true
	value := b.linear(*d.value)
	if *at != 0 {
		d.value = nil
		value.add(-1, formOf(*at))
		b.require(value, 0, 0)
		return *at
	}
	*at = b.nodeOf(value)
	if r := b.shapes[*at].bounds; len(domain) > 1 || r.Min < hull.Min || r.Max > hull.Max {
		// Its users only ever see values of the domain, so nothing overflows or is undefined.
		b.requireIn(*at, domain)
		*at = b.newNode(kindSnap, shape{operands: []id{*at}, set: domain, bounds: hull})
		d.value = nil
	}
	return *at
}

func (b *builder) requireIn(at id, s set) {
	if len(s) == 1 {
		b.require(formOf(at), s[0].Min, s[0].Max)
		return
	}
	b.makeRow(b.gap(at, s), 0, 0)
}

// namedDegree grades a test of a variable that names a condition by that condition. It returns 0 for other tests.
func (b *builder) namedDegree(sum simplify.Linear, allowed set) id {
	v, scale, isAffine := sum.Affine()
	if !isAffine {
		return 0
	}
	b.variable(v)
	d := &b.definitions[v.Index()]
	if d.value == nil || len(d.value.Terms) != 1 {
		return 0
	}
	condition, isCall := d.value.Terms[0].Atom.(model.Call)
	allows := func(outcome int64) bool {
		value := scale * (d.value.Constant + outcome*d.value.Terms[0].Coefficient)
		return allowed.has(value)
	}
	wanted := allows(1)
	if !isCall || !condition.Op.IsBoolean() || wanted == allows(0) {
		return 0
	}
	if d.degrees[truth(wanted)] == 0 {
		d.degrees[truth(wanted)] = b.nodeOf(b.degree(condition, wanted))
	}
	return d.degrees[truth(wanted)]
}
