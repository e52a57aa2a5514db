package simplify

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/starfold/starfold/model"
)

// A Linear is a constant plus multiples of atoms.
type Linear struct {
	Terms    []Term
	Constant int64
}

// A Term is a multiple of an expression that is not itself a sum.
type Term struct {
	Coefficient int64
	Atom        model.Expr
}

// AsLinear reads an expression in normal form as a sum.
func AsLinear(e model.Expr) Linear {
	var l Linear
	l.read(1, e)
	return l
}

// AsComparison reads a condition in normal form as "sum op 0", if it compares.
func AsComparison(c model.Call) (sum Linear, ok bool) {
	if c.Op != model.OpLe && c.Op != model.OpEq && c.Op != model.OpNe {
		return sum, false
	}
	sum.read(1, c.Args[0])
	sum.read(-1, c.Args[1])
	return sum, true
}

// A Precedence says that Before + Gap ≤ After.
type Precedence struct {
	Before, After model.Var
	Gap           int64
}

// AsPrecedence reads a condition in normal form, if it is one.
func AsPrecedence(e model.Expr) (_ Precedence, ok bool) {
	call, _ := e.(model.Call)
	if call.Op != model.OpLe {
		return Precedence{}, false
	}
	sum, _ := AsComparison(call)
	if len(sum.Terms) != 2 {
		return Precedence{}, false
	}
	first, second := sum.Terms[0], sum.Terms[1]
	if first.Coefficient < 0 {
		first, second = second, first
	}
	before, isVar := first.Atom.(model.Var)
	after, isOtherVar := second.Atom.(model.Var)
	return Precedence{before, after, sum.Constant}, isVar && isOtherVar && first.Coefficient == 1 && second.Coefficient == -1
}

func (l *Linear) read(sign int64, e model.Expr) {
	switch e := e.(type) {
	case model.Const:
		l.Constant += sign * int64(e)
		return
	case model.Call:
		if e.Op == model.OpAdd {
			l.Terms = slices.Grow(l.Terms, len(e.Args))
			for _, arg := range e.Args {
				l.read(sign, arg)
			}
			return
		}
		if e.Op == model.OpMul {
			if k, isConst := e.Args[0].(model.Const); isConst {
				l.Terms = append(l.Terms, Term{sign * int64(k), e.Args[1]})
				return
			}
		}
	}
	l.Terms = append(l.Terms, Term{sign, e})
}

// Expr writes l as an expression.
func (l Linear) Expr() model.Expr {
	switch {
	case len(l.Terms) == 0:
		return model.Const(l.Constant)
	case len(l.Terms) == 1 && l.Constant == 0:
		return l.Terms[0].Expr()
	}
	args := make([]model.Expr, len(l.Terms), len(l.Terms)+1)
	for i, t := range l.Terms {
		args[i] = t.Expr()
	}
	if l.Constant != 0 {
		args = append(args, model.Const(l.Constant))
	}
	return model.Add(args...)
}

// Expr writes t as an expression.
func (t Term) Expr() model.Expr {
	if t.Coefficient == 1 {
		return t.Atom
	}
	return model.Mul(model.Const(t.Coefficient), t.Atom)
}

// Affine reads l as scale·v plus its constant.
func (l Linear) Affine() (v model.Var, scale int64, ok bool) {
	if len(l.Terms) != 1 || !IsVar(l.Terms[0].Atom) {
		return v, 0, false
	}
	v, ok = l.Terms[0].Atom.(model.Var)
	return v, l.Terms[0].Coefficient, ok
}

// IsPlain reports whether each atom is a variable, with a coefficient of at most some magnitude.
func (l Linear) IsPlain(largest int64) bool {
	return !slices.ContainsFunc(l.Terms, func(t Term) bool { return !IsVar(t.Atom) || max(t.Coefficient, -t.Coefficient) > largest })
}

// Times returns k·l.
func (l Linear) Times(k int64) Linear {
	scaled := Linear{Terms: make([]Term, 0, len(l.Terms))}
	scaled.add(k, l)
	return scaled
}

func (l *Linear) add(k int64, other Linear) {
	l.Constant = add(l.Constant, mul(k, other.Constant))
	for _, t := range other.Terms {
		if k != 0 {
			l.Terms = append(l.Terms, Term{mul(k, t.Coefficient), t.Atom})
		}
	}
}

func add(a, b int64) int64 {
	sum := a + b
	if (sum > a) != (b > 0) || sum == math.MinInt64 {
		panic(overflow{})
	}
	return sum
}

func mul(a, b int64) int64 {
	if high, low := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b))); high != 0 || low > math.MaxInt64 {
		panic(overflow{})
	}
	return a * b
}

func (s *Simplifier) bounds(l Linear) model.Interval {
	total := model.Interval{Min: l.Constant, Max: l.Constant}
	for _, t := range l.Terms {
		atom := s.Bounds(t.Atom)
		a, b := mul(t.Coefficient, atom.Min), mul(t.Coefficient, atom.Max)
		total = model.Interval{Min: add(total.Min, min(a, b)), Max: add(total.Max, max(a, b))}
	}
	return total
}

// linear returns the normal form of e.
func (s *Simplifier) linear(e model.Expr) Linear {
	var l Linear
	s.accumulate(&l, 1, e)
	return s.merge(l)
}

// accumulate adds a multiple of the operand to l.
func (s *Simplifier) accumulate(l *Linear, k int64, operand model.Expr) {
	switch e := operand.(type) {
	case model.Const:
		l.Constant = add(l.Constant, mul(k, int64(e)))
	case model.Var:
		s.accumulateVar(l, k, e, operand)
	case model.Lookup:
		e.Of = s.Expr(e.Of)
		l.add(k, s.atom(e))
	case model.Call:
		switch e.Op {
		case model.OpNeg:
			s.accumulate(l, -k, e.Args[0])
		case model.OpSub:
			s.accumulate(l, k, e.Args[0])
			s.accumulate(l, -k, e.Args[1])
		case model.OpAdd:
			l.Terms = slices.Grow(l.Terms, len(e.Args))
			for _, arg := range e.Args {
				s.accumulate(l, k, arg)
			}
		default:
			if factor, isScaled := s.scaleOfVar(e); isScaled {
				s.accumulate(l, mul(k, factor), e.Args[1])
			} else {
				l.add(k, s.arithmetic(e))
			}
		}
	}
}

// scaleOfVar reads c as a multiple of a variable that stays, which most terms of most sums are.
func (s *Simplifier) scaleOfVar(c model.Call) (factor int64, ok bool) {
	if c.Op != model.OpMul || len(c.Args) != 2 {
		return 0, false
	}
	k, isConst := c.Args[0].(model.Const)
	v, isVar := c.Args[1].(model.Var)
	return int64(k), isConst && isVar && k != 0 && s.replacementOf(v) == nil
}

func (s *Simplifier) replacementOf(v model.Var) model.Expr {
	if s.replacing || v.Index() >= len(s.Replacements) {
		return nil
	}
	return s.Replacements[v.Index()]
}

// accumulateVar is also given v as the expression that it came in, which saves making that again.
func (s *Simplifier) accumulateVar(l *Linear, k int64, v model.Var, atom model.Expr) {
	if value := s.replacementOf(v); value != nil {
		s.replacing = true
		s.accumulate(l, k, value)
		s.replacing = false
		return
	}
	own := s.Model.Var(v.Index())
	if d := s.Model.Domain(own); d.Min() == d.Max() {
		l.Constant = add(l.Constant, mul(k, d.Min()))
		return
	}
	if own != v {
		atom = own
	}
	l.Terms = append(l.Terms, Term{k, atom})
}

// merge sorts the terms by their root, and makes one of those that share a root:
// 2·f(x) + g(x) becomes h(x).
func (s *Simplifier) merge(l Linear) Linear {
	if isMerged(l.Terms) {
		return l
	}
	type rooted struct {
		Term
		root int // MaxInt if it has several
	}
	var few [4]rooted
	terms := slices.Grow(few[:0], len(l.Terms))
	for _, t := range l.Terms {
		terms = append(terms, rooted{t, math.MaxInt})
		if root, ok := Root(t.Atom); ok {
			terms[len(terms)-1].root = root.Index()
		}
	}
	slices.SortStableFunc(terms, func(a, b rooted) int { return cmp.Compare(a.root, b.root) })
	for i, t := range terms {
		l.Terms[i] = t.Term
	}
	merged := Linear{Terms: make([]Term, 0, len(terms)), Constant: l.Constant}
	for first, end := 0, 1; first < len(terms); first, end = end, end+1 {
		for end < len(terms) && terms[end].root == terms[first].root && terms[end].root != math.MaxInt {
			end++
		}
		if end == first+1 {
			merged.Terms = append(merged.Terms, l.Terms[first])
		} else {
			merged.add(1, s.mergeRoot(s.Model.Var(terms[first].root), l.Terms[first:end]))
		}
	}
	return merged
}

// isMerged reports whether the roots increase, with any terms on several variables last.
func isMerged(terms []Term) bool {
	last := -1
	for i := 0; i < len(terms) && len(terms) > 1; i++ {
		switch root, ok := Root(terms[i].Atom); {
		case !ok:
			last = math.MaxInt
		case root.Index() <= last:
			return false
		default:
			last = root.Index()
		}
	}
	return true
}

func (s *Simplifier) mergeRoot(root model.Var, terms []Term) Linear {
	var others Linear
	coefficient := int64(0)
	for _, t := range terms {
		if IsVar(t.Atom) {
			coefficient = add(coefficient, t.Coefficient)
		} else {
			others.Terms = append(others.Terms, t)
		}
	}
	if len(others.Terms) > 0 && s.IsSmall(root) {
		return s.list(Linear{Terms: terms}.Expr(), root)
	}
	others.add(coefficient, Linear{Terms: []Term{{1, root}}})
	return others
}
