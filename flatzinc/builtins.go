package flatzinc

import (
	"slices"

	"github.com/starfold/starfold/model"
)

// A builtin is a predicate that also has the forms _reif and _imp.
type builtin struct {
	arity        int
	meaning      func(c *call) model.Call
	isConnective bool // it is reified without _reif in its name
}

type relation = func(x, y model.Expr) model.Call

var builtins = map[string]builtin{
	"int_eq": comparison(model.Eq),
	"int_ne": comparison(model.Ne),
	"int_le": comparison(model.Le),
	"int_lt": comparison(model.Lt),
	"int_ge": comparison(model.Ge),
	"int_gt": comparison(model.Gt),

	"int_lin_eq":  linear(model.Eq),
	"int_lin_ne":  linear(model.Ne),
	"int_lin_le":  linear(model.Le),
	"int_lin_lt":  linear(model.Lt),
	"int_lin_ge":  linear(model.Ge),
	"int_lin_gt":  linear(model.Gt),
	"bool_lin_eq": linear(model.Eq),
	"bool_lin_ne": linear(model.Ne),
	"bool_lin_le": linear(model.Le),
	"bool_lin_lt": linear(model.Lt),

	"int_plus":      function(binary(model.Add)),
	"int_minus":     function(model.Sub),
	"int_times":     function(binary(model.Mul)),
	"int_div":       function(model.Div),
	"int_mod":       function(model.Mod),
	"int_min":       function(binary(model.Min)),
	"int_max":       function(binary(model.Max)),
	"int_pow":       function(power),
	"int_pow_fixed": function(power),
	"int_abs":       comparison(func(x, y model.Expr) model.Call { return model.Eq(y, model.Abs(x)) }),
	"int_negate":    comparison(func(x, y model.Expr) model.Call { return model.Eq(y, model.Neg(x)) }),

	"array_int_maximum":      extremum(model.Max),
	"array_int_minimum":      extremum(model.Min),
	"array_int_element":      {arity: 3, meaning: element},
	"array_bool_element":     {arity: 3, meaning: element},
	"array_var_int_element":  {arity: 3, meaning: element},
	"array_var_bool_element": {arity: 3, meaning: element},

	"set_in":                {arity: 2, meaning: setIn},
	"set_card":              {arity: 2, meaning: setCard},
	"set_eq":                setRelation(model.Eq),
	"set_ne":                negated(setRelation(model.Eq)),
	"set_subset":            setRelation(model.Implies),
	"set_superset":          setRelation(func(p, q model.Expr) model.Call { return model.Implies(q, p) }),
	"set_le":                setOrder(true),
	"set_lt":                setOrder(false),
	"set_union":             setFunction(binary(model.Or)),
	"set_intersect":         setFunction(binary(model.And)),
	"set_diff":              setFunction(func(p, q model.Expr) model.Call { return model.And(p, model.Not(q)) }),
	"set_symdiff":           setFunction(model.Ne),
	"array_set_element":     {arity: 3, meaning: setElement},
	"array_var_set_element": {arity: 3, meaning: setElement},

	"bool2int": {arity: 2, meaning: func(c *call) model.Call { return model.Eq(c.boolean(0), c.term(1)) }},

	"bool_eq":        logic(model.Eq),
	"bool_ne":        logic(model.Ne),
	"bool_not":       logic(model.Ne),
	"bool_le":        logic(model.Implies),
	"bool_lt":        logic(func(p, q model.Expr) model.Call { return model.And(model.Not(p), q) }),
	"bool_and":       connective(logic(binary(model.And))),
	"bool_or":        connective(logic(binary(model.Or))),
	"bool_xor":       connective(logic(model.Ne)),
	"array_bool_and": junction(model.And),
	"array_bool_or":  junction(model.Or),
	"array_bool_xor": junction(model.Xor),
	"bool_clause":    {arity: 2, meaning: clause},

	// The bound comes last, but stands on the left.
	"fzn_count_eq":  count(model.Eq),
	"fzn_count_neq": count(model.Ne),
	"fzn_count_leq": count(model.Le),
	"fzn_count_lt":  count(model.Lt),
	"fzn_count_geq": count(model.Ge),
	"fzn_count_gt":  count(model.Gt),
	"fzn_nvalue":    {arity: 2, meaning: func(c *call) model.Call { return model.Eq(c.term(0), model.NValues(c.terms(1)...)) }},
}

func binary(f func(...model.Expr) model.Call) relation {
	return func(x, y model.Expr) model.Call { return f(x, y) }
}

func comparison(compare relation) builtin {
	return builtin{arity: 2, meaning: func(c *call) model.Call { return compare(c.term(0), c.term(1)) }}
}

func linear(compare relation) builtin {
	return builtin{arity: 3, meaning: func(c *call) model.Call {
		weights, terms := c.constants(0), c.terms(1)
		c.requireLength(len(weights), terms)
		products := slices.Clone(terms)
		for i, weight := range weights {
			if weight != 1 {
				products[i] = model.Mul(c.args[0].terms[i], terms[i])
			}
		}
		return compare(model.Add(products...), c.term(2))
	}}
}

func function(f relation) builtin {
	return builtin{arity: 3, meaning: func(c *call) model.Call { return model.Eq(c.term(2), f(c.term(0), c.term(1))) }}
}

// power takes a negative exponent to mean 1 div the power, as MiniZinc does.
func power(x, y model.Expr) model.Call {
	if k, isConst := y.(model.Const); isConst && k >= 0 {
		return model.Pow(x, y)
	}
	return model.If(model.And(model.Lt(y, model.Const(0)), model.Gt(model.Abs(x), model.Const(1))), model.Const(0), model.Pow(x, y))
}

func extremum(f func(...model.Expr) model.Call) builtin {
	return builtin{arity: 2, meaning: func(c *call) model.Call {
		if terms := c.terms(1); len(terms) > 0 {
			return model.Eq(c.term(0), f(terms...))
		}
		return model.Or()
	}}
}

func element(c *call) model.Call { return model.Eq(c.term(2), c.elementAt(c.term(0), c.terms(1))) }

// elementAt counts from 1.
func (c *call) elementAt(index model.Expr, list []model.Expr) model.Expr {
	if len(list) == 0 || slices.ContainsFunc(list, func(term model.Expr) bool { _, isConst := term.(model.Const); return !isConst }) {
		return model.Element(model.Sub(index, model.Const(1)), list...)
	}
	for len(c.positions) < len(list) {
		c.positions = append(c.positions, int64(len(c.positions)+1))
	}
	return model.Lookup{Of: index, Keys: c.positions[:len(list):len(list)], Values: c.requireConstants(1, list...)}
}

func isVariable(term model.Expr) bool {
	_, isVar := term.(model.Var)
	return isVar
}

func logic(connect relation) builtin {
	return builtin{arity: 2, meaning: func(c *call) model.Call { return connect(c.boolean(0), c.boolean(1)) }}
}

func connective(b builtin) builtin {
	b.isConnective = true
	return b
}

func junction(connect func(...model.Expr) model.Call) builtin {
	return connective(builtin{arity: 1, meaning: func(c *call) model.Call { return connect(c.booleans(0)...) }})
}

func clause(c *call) model.Call {
	cases := slices.Clip(c.booleans(0))
	for _, b := range c.booleans(1) {
		cases = append(cases, model.Not(b))
	}
	return model.Or(cases...)
}

func count(compare relation) builtin {
	return builtin{arity: 3, meaning: func(c *call) model.Call { return compare(c.term(2), model.Count(c.terms(0), c.term(1))) }}
}
