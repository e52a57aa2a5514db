package local

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

var operatorKinds = map[model.Op]kind{
	model.OpAbs: kindAbs, model.OpMul: kindMul, model.OpDiv: kindDiv, model.OpMod: kindMod,
	model.OpMax: kindMax, model.OpMin: kindMin, model.OpElement: kindElement,
}

func (b *builder) linear(l simplify.Linear) form {
	f := form{constant: l.Constant, terms: make([]term, 0, len(l.Terms))}
	if slices.ContainsFunc(l.Terms, func(t simplify.Term) bool { return !simplify.IsVar(t.Atom) }) {
		l.Terms = b.joinPairs(&f, l.Terms)
	}
	for _, t := range l.Terms {
		if v, isVar := t.Atom.(model.Var); isVar {
			f.terms = append(f.terms, term{b.variable(v), t.Coefficient})
		} else {
			f.add(t.Coefficient, b.atom(t.Atom))
		}
	}
	return f
}

func (b *builder) expr(e model.Expr) id { return b.nodeOf(b.linear(simplify.AsLinear(e))) }

func (b *builder) exprs(lists ...[]model.Expr) (nodes []id) {
	for _, list := range lists {
		for _, e := range list {
			nodes = append(nodes, b.expr(e))
		}
	}
	return nodes
}

func (b *builder) atom(e model.Expr) form {
	c, isCall := e.(model.Call)
	if isCall && c.Op.IsBoolean() {
		return b.indicator(c)
	}
	bounds := b.boundsOf(e)
	if l, isLookup := e.(model.Lookup); isLookup {
		return formOf(b.shared(kindLookup, shape{operands: []id{b.expr(l.Of)}, keys: l.Keys, weights: l.Values, bounds: bounds}))
	}
	switch k, isKnown := operatorKinds[c.Op]; {
	case !isCall || c.Op == model.OpAdd:
		return b.linear(simplify.AsLinear(e))
	case c.Op == model.OpNValues:
		return form{terms: []term{{b.repeats(b.exprs(c.Args), nil), -1}}, constant: int64(len(c.Args))}
	case isKnown && (k != kindMul || len(c.Args) == 2):
		return formOf(b.shared(k, shape{operands: b.exprs(c.Args), bounds: bounds}))
	}
	return formOf(b.anyCall(c, bounds))
}

func (b *builder) boundsOf(e model.Expr) model.Interval {
	bounds, err := b.model.Bounds(e)
	if err != nil {
		return model.Interval{Min: -infinity, Max: infinity}
	}
	return bounds
}

// anyCall leaves an operator outside the normal form to the model's own evaluator.
func (b *builder) anyCall(c model.Call, bounds model.Interval) id {
	call := model.Call{Op: c.Op, Args: model.Exprs(model.New().NewVars("", len(c.Args), model.Range(0, 0)))}
	at := b.function(b.exprs(c.Args), len(c.Args), func(x []int64) int64 {
		value, _ := call.Eval(x)
		return value
	})
	b.shapes[at].bounds = bounds
	return at
}

func (b *builder) function(operands []id, effort int, f func(x []int64) int64) id {
	return b.newNode(kindFunction, shape{operands: operands, function: f, effort: int64(2 + effort), bounds: degrees})
}

func (b *builder) gap(at id, s set) id {
	return b.shared(kindGap, shape{operands: []id{at}, set: s, bounds: degrees})
}

// member returns whether f is in s.
func (b *builder) member(f form, s set) form {
	r := b.bounds(f)
	first, last := s.nearest(r.Min), s.nearest(r.Max)
	if width(r) <= 1 {
		atMin := truth(first == r.Min)
		slope := truth(last == r.Max) - atMin
		result := form{constant: atMin - slope*r.Min}
		result.add(slope, f)
		return result
	}
	at := b.nodeOf(f)
	switch {
	case len(s) == 1 && s[0].Min == s[0].Max:
		return formOf(b.equals(at, s[0].Min))
	case s.excludesOne():
		return formOf(b.equals(at, s[0].Max+1)).negation()
	}
	return formOf(b.shared(kindTest, shape{operands: []id{at}, set: s, bounds: truths}))
}

func (s set) excludesOne() bool {
	return len(s) == 2 && s[0].Min == -infinity && s[1].Max == infinity && s[0].Max+2 == s[1].Min
}

// equals returns whether a node has a value, as a load of one operand.
func (b *builder) equals(at id, value int64) id {
	operands, weights := []id{at}, []int64{1}
	if b.testRouters[at] == 0 {
		b.testRouters[at] = b.newRouter(operands, weights)
	}
	loads := b.routers[b.testRouters[at]].loads
	if loads[value] == 0 {
		loads[value] = b.place(kindLoad, shape{operands: operands, weights: weights, constant: value, bounds: truths}, b.levelAbove(operands))
	}
	return loads[value]
}
