package local

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

var (
	truths  = model.Interval{Max: 1}
	degrees = model.Interval{Max: maxDegree}
)

// asTest reads "c is as wanted" as a sum without a constant that lies in a set, which is not empty.
func asTest(c model.Call, wanted bool) (sum simplify.Linear, allowed set, ok bool) {
	sum, ok = simplify.AsComparison(c)
	domain := model.Range(-sum.Constant, -sum.Constant)
	switch c.Op {
	case model.OpIn:
		var members []int64
		members, ok = constantsOf(c.Args[1:])
		sum = simplify.AsLinear(c.Args[0])
		for i := range members {
			members[i] -= sum.Constant
		}
		domain = model.Values(members...)
	case model.OpLe:
		domain = model.Range(-infinity, -sum.Constant)
	}
	if wanted == (c.Op == model.OpNe) {
		domain = model.Range(-infinity, infinity).Without(domain)
	}
	sum.Constant = 0
	return sum, slices.Collect(domain.Intervals()), ok && !domain.IsEmpty()
}

func constantsOf(list []model.Expr) (values []int64, ok bool) {
	for _, e := range list {
		value, isConst := e.(model.Const)
		if !isConst {
			return nil, false
		}
		values = append(values, int64(value))
	}
	return values, true
}

func asCondition(e model.Expr) model.Call {
	if c, isCall := e.(model.Call); isCall && c.Op.IsBoolean() {
		return c
	}
	return model.Ne(e, model.Const(0))
}

// indicator returns 1 where c holds, and 0 elsewhere.
func (b *builder) indicator(c model.Call) form {
	if sum, allowed, isTest := asTest(c, true); isTest {
		return b.member(b.linear(sum), allowed)
	}
	switch c.Op {
	case model.OpNot:
		return b.indicator(asCondition(c.Args[0])).negation()
	case model.OpAnd, model.OpOr, model.OpXor:
	default:
		return formOf(b.anyCall(c, truths))
	}
	var count form
	for _, arg := range c.Args {
		count.add(1, b.indicator(asCondition(arg)))
	}
	switch c.Op {
	case model.OpAnd:
		return b.member(count, set{{Min: int64(len(c.Args)), Max: infinity}})
	case model.OpOr:
		return b.member(count, set{{Min: 1, Max: infinity}})
	}
	return formOf(b.newNode(kindMod, shape{operands: []id{b.nodeOf(count), b.nodeOf(form{constant: 2})}, bounds: truths}))
}

// degree returns 0 where c is as wanted, and elsewhere how far it is from that.
func (b *builder) degree(c model.Call, wanted bool) form {
	if sum, allowed, isTest := asTest(c, wanted); isTest {
		return b.testDegree(sum, allowed)
	}
	switch {
	case c.Op == model.OpNot:
		return b.degree(asCondition(c.Args[0]), !wanted)
	case c.Op != model.OpAnd && c.Op != model.OpOr && wanted:
		return b.indicator(c).negation()
	case c.Op != model.OpAnd && c.Op != model.OpOr:
		return b.indicator(c)
	case (c.Op == model.OpAnd) == wanted:
		var total form
		for _, arg := range c.Args {
			total.add(1, b.degree(asCondition(arg), wanted))
		}
		return total
	}
	met, least := b.alternatives(c.Args, wanted)
	if least != 0 {
		return formOf(least)
	}
	return b.member(met, set{{Min: -infinity, Max: 0}})
}

func (b *builder) testDegree(sum simplify.Linear, allowed set) form {
	if named := b.namedDegree(sum, allowed); named != 0 {
		return formOf(named)
	}
	f := b.linear(sum)
	// The values of a variable that is tested for equality are mostly labels, which have no distance.
	isLabel := len(f.terms) == 1 && allowed[0].Min != -infinity && allowed[len(allowed)-1].Max != infinity
	if isLabel || allowed.excludesOne() || width(b.bounds(f)) <= 1 {
		return b.member(f, allowed).negation()
	}
	return formOf(b.gap(b.nodeOf(f), allowed))
}

// alternatives returns how many are as wanted or, if some are graded, the node of their least degree.
func (b *builder) alternatives(args []model.Expr, wanted bool) (met form, least id) {
	parts, graded := make([]form, len(args)), false
	for i, arg := range args {
		parts[i] = b.degree(asCondition(arg), wanted)
		graded = graded || b.bounds(parts[i]).Max > 1
		met.add(1, parts[i].negation())
	}
	if !graded {
		return met, 0
	}
	operands := make([]id, len(parts))
	for i, part := range parts {
		operands[i] = b.nodeOf(part)
	}
	return form{}, b.newNode(kindMin, shape{operands: operands, bounds: degrees})
}

func (b *builder) postCondition(c model.Call) {
	switch sum, allowed, isTest := asTest(c, true); {
	case isTest && len(allowed) == 1:
		b.require(b.linear(sum), allowed[0].Min, allowed[0].Max)
	case isTest && allowed.excludesOne():
		row := b.newSum(b.linear(sum))
		b.makeRow(row, allowed[0].Max+1, allowed[0].Max+1)
		b.nodes[row].excludes, b.nodes[row].weight, b.shapes[row].unit = true, 1, 1
	case c.Op == model.OpOr:
		if met, least := b.alternatives(c.Args, true); least != 0 {
			b.makeRow(least, 0, 0)
		} else {
			b.require(met, 1, infinity)
		}
	default:
		b.require(b.degree(c, true), -infinity, 0)
	}
}
