package store

import (
	"maps"
	"math"
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// A sum is a constant plus multiples of distinct variables, each as near its root as an
// affine function can take it.
type sum struct {
	terms    []term
	constant int64
	// magnitude bounds every intermediate result, so that none can overflow.
	magnitude float64
}

type term struct {
	coefficient int64
	atom
	values model.Domain
}

type atom struct {
	x int32
	// images is set if the atom is not x, but a function of that root.
	images *map[int64]int64
}

// safe bounds the magnitude of a sum, and leaves room to add a few such numbers.
const safe = 1 << 60

func abs(n int64) float64 { return math.Abs(float64(n)) }

// read adds k·e, and reports whether that is linear.
func (s *Store) read(l *sum, k int64, e model.Expr) bool {
	switch e := e.(type) {
	case model.Const:
		l.constant, l.magnitude = l.constant+k*int64(e), l.magnitude+abs(k)*abs(int64(e))
		return true
	case model.Var:
		s.readVariable(l, k, int32(e.Index()))
		return true
	}
	switch c, _ := e.(model.Call); c.Op {
	case model.OpAdd:
		return !slices.ContainsFunc(c.Args, func(arg model.Expr) bool { return !s.read(l, k, arg) })
	case model.OpSub:
		return s.read(l, k, c.Args[0]) && s.read(l, -k, c.Args[1])
	case model.OpNeg:
		return s.read(l, -k, c.Args[0])
	case model.OpMul:
		for i, arg := range c.Args {
			if factor, isConst := arg.(model.Const); isConst && len(c.Args) == 2 && abs(k)*abs(int64(factor)) < safe {
				return s.read(l, k*int64(factor), c.Args[1-i])
			}
		}
	default:
	}
	return s.readFunction(l, k, e)
}

// readFunction takes any expression on at most one open root, if that is small.
func (s *Store) readFunction(l *sum, k int64, e model.Expr) bool {
	isDefined := model.Eq(e, e)
	scope := isDefined.Scope()
	open, _ := s.openRoots(scope)
	if len(open) > 1 || len(open) == 1 && !s.isSmall(open[0]) {
		return false
	}
	images := map[int64]int64{}
	t := term{coefficient: k, atom: atom{images: &images}}
	var values []int64
	s.enumerate(isDefined, scope, open, func() {
		value, _ := e.Eval(s.values)
		values = append(values, value)
		if len(open) == 1 {
			t.x, images[s.values[open[0]]] = open[0], value
		}
	})
	t.values = model.Values(values...)
	if len(values) == 0 || len(open) == 1 && uint64(len(values)) < s.nodes[open[0]].live.Size() {
		return false
	}
	l.add(t)
	return true
}

func (l *sum) add(t term) {
	l.magnitude += abs(t.coefficient) * (1 + max(abs(t.values.Min()), abs(t.values.Max())))
	if t.values.Size() == 1 {
		l.constant += t.coefficient * t.values.Min()
	} else {
		l.terms = append(l.terms, t)
	}
}

// confine keeps coefficient·t + constant within a set.
func (s *Store) confine(t term, coefficient, constant int64, set model.Domain) {
	set = simplify.Preimage(set, coefficient, constant)
	if t.images != nil {
		set = model.Values(slices.DeleteFunc(slices.Collect(maps.Keys(*t.images)), func(key int64) bool { return !set.Contains((*t.images)[key]) })...)
	}
	s.restrict(t.x, set)
}

func (s *Store) readVariable(l *sum, k int64, x int32) {
	root := s.root(x)
	f, live := s.fromRoot(x), s.nodes[root].live
	// A function whose terms are this small has not wrapped, or not so that it shows.
	isSafe := abs(k)*(abs(f.scale)*(1+max(abs(live.Min()), abs(live.Max())))+abs(f.offset)) < safe
	if f.table == nil && isSafe {
		l.magnitude += abs(k) * abs(f.offset)
		l.constant, k, x = l.constant+k*f.offset, k*f.scale, root
	}
	l.add(term{coefficient: k, atom: atom{x: x}, values: s.Values(x)})
}

// examineLinear reasons on bounds, if c compares sums. It reports whether that was all
// there is to do.
func (s *Store) examineLinear(id int32, c model.Call) bool {
	var l sum
	if c.Op < model.OpEq || c.Op > model.OpLe || !s.read(&l, 1, c.Args[0]) || !s.read(&l, -1, c.Args[1]) || l.magnitude > safe {
		return false
	}
	l.terms = simplify.Combine(l.terms, func(t *term) (atom, *int64) { return t.atom, &t.coefficient })
	if c.Op == model.OpLt {
		l.constant++
	}
	if len(l.terms) < 2 {
		s.retire(id)
		s.applyUnary(c.Op, l)
		return true
	}
	if c.Op == model.OpEq && len(l.terms) == 2 && s.joinAffine(id, l) {
		return true
	}
	if c.Op != model.OpNe {
		s.narrowBounds(l, 1)
	}
	if c.Op == model.OpEq {
		s.narrowBounds(l, -1)
	}
	return s.failed
}

func (s *Store) applyUnary(op model.Op, l sum) {
	allowed := model.Range(-2*safe, 0)
	switch op {
	case model.OpEq:
		allowed = model.Values(0)
	case model.OpNe:
		allowed = model.Range(-2*safe, 2*safe).Without(model.Values(0))
	default:
	}
	if len(l.terms) == 0 {
		s.failed = s.failed || !allowed.Contains(l.constant)
	} else {
		s.confine(l.terms[0], l.terms[0].coefficient, l.constant, allowed)
	}
}

// narrowBounds enforces sign·l ≤ 0.
func (s *Store) narrowBounds(l sum, sign int64) {
	least := func(t term) int64 { return min(sign*t.coefficient*t.values.Min(), sign*t.coefficient*t.values.Max()) }
	slack := -sign * l.constant
	for _, t := range l.terms {
		slack -= least(t)
	}
	for _, t := range l.terms {
		if k := sign * t.coefficient; max(k, -k)*(t.values.Max()-t.values.Min()) > slack {
			s.confine(t, k, 0, model.Range(-2*safe, least(t)+slack))
		}
	}
}

// joinAffine eliminates one of two large roots by an equation, and reports whether it did.
// Small ones are left to the matrices, and none becomes a function of a large one.
func (s *Store) joinAffine(id int32, l sum) bool {
	isPossible := func(i, j term) bool {
		return i.images == nil && s.root(i.x) == i.x && s.root(j.x) == j.x && !s.isSmall(j.x) && i.coefficient%j.coefficient == 0 && l.constant%j.coefficient == 0
	}
	i, j := l.terms[0], l.terms[1]
	if !isPossible(i, j) || isPossible(j, i) && s.isLighter(i.x, j.x) {
		i, j = j, i
	}
	if !isPossible(i, j) {
		return false
	}
	f := function{scale: -i.coefficient / j.coefficient, offset: -l.constant / j.coefficient}
	s.retire(id)
	s.restrict(i.x, simplify.Preimage(j.values, f.scale, f.offset))
	if !s.failed {
		s.eliminate(i.x, j.x, f)
	}
	return true
}
