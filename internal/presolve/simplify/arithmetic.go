package simplify

import (
	"slices"

	"github.com/starfold/starfold/model"
)

// arithmetic returns the normal form of a call that does not just add.
func (s *Simplifier) arithmetic(c model.Call) Linear {
	switch c.Op {
	case model.OpAbs:
		return s.absolute(s.linear(c.Args[0]))
	case model.OpDist:
		return s.absolute(s.linear(model.Sub(c.Args[0], c.Args[1])))
	case model.OpMul:
		return s.product(c.Args)
	case model.OpMax:
		return s.maximum(c.Args, 1)
	case model.OpMin:
		return s.maximum(c.Args, -1).Times(-1)
	case model.OpIf:
		return s.element(s.linear(model.Ne(c.Args[0], model.Const(0))), []model.Expr{c.Args[2], c.Args[1]})
	case model.OpElement:
		return s.element(s.linear(c.Args[0]), c.Args[1:])
	case model.OpDiv, model.OpMod, model.OpNValues:
		return s.atom(model.Call{Op: c.Op, Args: s.Exprs(c.Args)})
	default:
		return s.indicator(s.condition(c, true))
	}
}

// indicator uses a condition as a number. A plain test of a variable stays as it
// is, since it is a literal already.
func (s *Simplifier) indicator(c model.Call) Linear {
	if root, isUnary := Root(c); isUnary && s.Model.Domain(root).Size() > 2 {
		return Linear{Terms: []Term{{1, c}}}
	}
	return s.atom(c)
}

func (s *Simplifier) absolute(x Linear) Linear {
	switch bounds := s.bounds(x); {
	case bounds.Min >= 0:
		return x
	case bounds.Max <= 0:
		return x.Times(-1)
	case x.Terms[0].Coefficient < 0:
		x = x.Times(-1)
	}
	return s.atom(model.Abs(x.Expr()))
}

func (s *Simplifier) product(factors []model.Expr) Linear {
	result := Linear{Constant: 1}
	for _, e := range factors {
		switch factor := s.linear(e); {
		case len(factor.Terms) == 0:
			result = result.Times(factor.Constant)
		case len(result.Terms) == 0:
			result = factor.Times(result.Constant)
		default:
			result = s.atom(model.Mul(result.Expr(), factor.Expr()))
		}
	}
	return result
}

// maximum returns the greatest of the terms, each times sign.
func (s *Simplifier) maximum(args []model.Expr, sign int64) Linear {
	terms, bounds := make([]Linear, len(args)), make([]model.Interval, len(args))
	surest := 0
	for i, arg := range args {
		terms[i] = s.linear(arg).Times(sign)
		bounds[i] = s.bounds(terms[i])
		if bounds[i].Min > bounds[surest].Min || bounds[i].Min == bounds[surest].Min && bounds[i].Max > bounds[surest].Max {
			surest = i
		}
	}
	var contenders []model.Expr
	for i, term := range terms {
		if i == surest || bounds[i].Max > bounds[surest].Min {
			contenders = append(contenders, term.Expr())
		}
	}
	if len(contenders) == 1 {
		return terms[surest]
	}
	return s.atom(model.Max(contenders...))
}

func (s *Simplifier) element(index Linear, list []model.Expr) Linear {
	bounds := s.bounds(index)
	first, last := max(bounds.Min, 0), min(bounds.Max, int64(len(list)-1))
	switch {
	case first > last:
		return Linear{}
	case first == last:
		return s.linear(list[first])
	}
	index.Constant = add(index.Constant, -first)
	entries := s.Exprs(list[first : last+1])
	if slices.ContainsFunc(entries, hasVariables) {
		return s.atom(model.Element(index.Expr(), entries...))
	}
	lookup := model.Lookup{Of: index.Expr(), Keys: make([]int64, len(entries)), Values: make([]int64, len(entries))}
	for i, entry := range entries {
		lookup.Keys[i] = int64(i)
		lookup.Values[i], _ = entry.Eval(nil)
	}
	return s.atom(lookup)
}
