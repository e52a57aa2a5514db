package simplify

import (
	"cmp"
	"slices"

	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

// IsSmall reports whether the functions of v are listed.
func (s *Simplifier) IsSmall(v model.Var) bool {
	return s.Model.Domain(v).Size() <= uint64(cmp.Or(s.Thresholds, threshold.Usual()).ListedValues)
}

// Keys returns the values of a small variable. The caller must not change them.
func (s *Simplifier) Keys(v model.Var) []int64 {
	if d := s.Model.Domain(v); uint64(len(s.keys[v])) != d.Size() {
		if s.keys == nil {
			s.keys = map[model.Var][]int64{}
		}
		s.keys[v] = slices.AppendSeq(make([]int64, 0, d.Size()), d.All())
	}
	return s.keys[v]
}

// Values returns the value of e for each of the Keys of its only variable. Where
// it is undefined, another constraint rules the key out, and any value will do.
func (s *Simplifier) Values(e model.Expr, root model.Var) []int64 {
	s.Bounds(e) // Evaluation would not notice an overflow.
	s.values = append(s.values, make([]int64, s.Model.NumVars()-len(s.values))...)
	return s.tabulate(e, root, s.Keys(root))
}

// tabulate goes column by column through the forms that long lists of values come in.
func (s *Simplifier) tabulate(e model.Expr, root model.Var, keys []int64) (values []int64) {
	lookup, _ := e.(model.Lookup)
	constant, isConstant := e.(model.Const)
	switch c, _ := e.(model.Call); {
	case IsVar(lookup.Of) && slices.Equal(lookup.Keys, keys):
		return slices.Clone(lookup.Values)
	case IsVar(e):
		return slices.Clone(keys)
	case isConstant:
		return slices.Repeat([]int64{int64(constant)}, len(keys))
	case c.Op == model.OpNot:
		return s.tabulate(model.Eq(c.Args[0], model.Const(0)), root, keys)
	case len(c.Args) >= 2 && (c.Op == model.OpAdd || c.Op == model.OpMul),
		len(c.Args) == 2 && (c.Op == model.OpEq || c.Op == model.OpNe || c.Op == model.OpLe):
		values = s.tabulate(c.Args[0], root, keys)
		for _, arg := range c.Args[1:] {
			s.combine(c.Op, values, arg, root, keys)
		}
		return values
	case c.Op == model.OpIn && IsVar(c.Args[0]) && !slices.ContainsFunc(c.Args[1:], hasVariables):
		values = make([]int64, len(keys))
		for _, member := range c.Args[1:] {
			value, isDefined := member.Eval(nil)
			if i, isKey := slices.BinarySearch(keys, value); isKey && isDefined {
				values[i] = 1
			}
		}
		return values
	}
	values = make([]int64, len(keys))
	for i, key := range keys {
		s.values[root.Index()] = key
		values[i], _ = e.Eval(s.values)
	}
	return values
}

// combine applies an operator to the values and to those of e. It makes no list for the simplest e.
func (s *Simplifier) combine(op model.Op, values []int64, e model.Expr, root model.Var, keys []int64) {
	if constant, isConstant := e.(model.Const); isConstant {
		for i, a := range values {
			values[i] = apply(op, a, int64(constant))
		}
		return
	}
	if op == model.OpAdd && addSpike(values, e, keys) {
		return
	}
	operands := keys
	if !IsVar(e) {
		operands = s.tabulate(e, root, keys)
	}
	for i, b := range operands {
		values[i] = apply(op, values[i], b)
	}
}

// addSpike reports whether e is weight·[x = key], and then adds it. Booleans that are one for each value of x make long sums of those.
func addSpike(values []int64, e model.Expr, keys []int64) bool {
	c, _ := e.(model.Call)
	weight, isConst := model.Const(1), true
	if c.Op == model.OpMul && len(c.Args) == 2 {
		weight, isConst = c.Args[0].(model.Const)
		c, _ = c.Args[1].(model.Call)
	}
	if !isConst || c.Op != model.OpEq || len(c.Args) != 2 || !IsVar(c.Args[0]) {
		return false
	}
	key, isConst := c.Args[1].(model.Const)
	if i, isKey := slices.BinarySearch(keys, int64(key)); isConst && isKey {
		values[i] += int64(weight)
	}
	return isConst
}

func apply(op model.Op, a, b int64) int64 {
	switch {
	case op == model.OpAdd:
		return a + b
	case op == model.OpMul:
		return a * b
	case op == model.OpEq && a == b, op == model.OpNe && a != b, op == model.OpLe && a <= b:
		return 1
	}
	return 0
}

// atom finishes an expression that is not a sum, and whose operands are normal.
func (s *Simplifier) atom(e model.Expr) Linear {
	root, isUnary := Root(e)
	lookup, isLookup := e.(model.Lookup)
	switch {
	case isLookup && IsVar(lookup.Of) && s.IsSmall(root) && slices.Equal(lookup.Keys, s.Keys(root)):
		return function(root, lookup.Keys, lookup.Values)
	case isUnary && s.IsSmall(root):
		return s.list(e, root)
	case !isUnary && !hasVariables(e):
		s.Bounds(e)
		value, _ := e.Eval(nil)
		return Linear{Constant: value}
	}
	if bounds := s.Bounds(e); bounds.Min == bounds.Max {
		return Linear{Constant: bounds.Min}
	}
	return Linear{Terms: []Term{{1, e}}}
}

func hasVariables(e model.Expr) bool {
	switch e := e.(type) {
	case model.Lookup:
		return hasVariables(e.Of)
	case model.Call:
		return slices.ContainsFunc(e.Args, hasVariables)
	case model.Var:
		return true
	}
	return false
}

func (s *Simplifier) list(e model.Expr, root model.Var) Linear {
	return function(root, s.Keys(root), s.Values(e, root))
}

// function returns a Lookup, or a line through its points if there is one.
func function(root model.Var, keys, values []int64) Linear {
	const safe = 1 << 30 // Below this, nothing here can overflow.
	isLarge := func(v int64) bool { return v < -safe || v > safe }
	if slices.Min(values) == slices.Max(values) {
		return Linear{Constant: values[0]}
	}
	lookup := Linear{Terms: []Term{{1, model.Lookup{Of: root, Keys: keys, Values: values}}}}
	if isLarge(keys[0]) || isLarge(keys[len(keys)-1]) || slices.ContainsFunc(values, isLarge) {
		return lookup
	}
	slope := (values[1] - values[0]) / (keys[1] - keys[0])
	// A steep line far from zero has a vast offset, which a sum might then not hold.
	if isLarge(slope * keys[0]) {
		return lookup
	}
	for i, key := range keys {
		if values[i] != values[0]+slope*(key-keys[0]) {
			return lookup
		}
	}
	return Linear{Terms: []Term{{slope, root}}, Constant: values[0] - slope*keys[0]}
}

// IsVar reports whether e is a variable.
func IsVar(e model.Expr) bool {
	_, ok := e.(model.Var)
	return ok
}
