package starfold_test

import (
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

// A machine runs random calls on a store, beside the plain list of what it should hold.
type machine struct {
	*testing.T
	modeltest.Random
	store starfold.Store
	now   contents
	marks []starfold.Mark
	saved []contents
}

type contents struct {
	vars        []model.Var
	domains     []model.Domain
	constraints []model.Constraint
}

// holds wraps a constraint for a model with the same variables in the same order.
type holds struct {
	model.Constraint
	in *model.Model
}

func (h holds) Scope() (vars []model.Var) {
	for _, v := range h.Constraint.Scope() {
		vars = append(vars, h.in.Var(v.Index()))
	}
	return vars
}

func (c contents) solutions(extra ...model.Constraint) []model.Assignment {
	m := model.New()
	for _, d := range c.domains {
		m.NewVar("x", d)
	}
	for _, constraint := range slices.Concat(c.constraints, extra) {
		m.Add(holds{constraint, m})
	}
	return modeltest.Solutions(m)
}

func (m *machine) values() (all []string) {
	for _, v := range m.now.vars {
		all = append(all, must[model.Domain](m.T)(m.store.Values(v)).String())
	}
	return all
}

func (m *machine) newVar() {
	d := m.Domain(m.Between(2, 4))
	if len(m.now.vars) == 1 && m.OneIn(6) {
		d = model.Range(-520, 520)
	}
	m.now.vars = append(slices.Clip(m.now.vars), must[model.Var](m.T)(m.store.NewVar("x", d)))
	m.now.domains = append(slices.Clip(m.now.domains), d)
}

func (m *machine) add() {
	x, y := modeltest.Pick(m.Random, m.now.vars...), modeltest.Pick(m.Random, m.now.vars...)
	c := m.Constraint(m.store.Model(), m.now.vars)
	if m.OneIn(2) && x != y {
		c = modeltest.Pick[model.Constraint](m.Random, m.Function(m.store.Model(), x, y), model.Eq(x, model.Add(model.Mul(y, model.Const(m.Between(-2, 2))), model.Const(1))))
	}
	before, ctx := m.values(), m.Context()
	if m.OneIn(5) {
		ctx = modeltest.StopAfter(ctx, m.IntN(12))
	}
	switch err := m.store.Add(ctx, c); {
	case err == nil:
		m.now.constraints = append(slices.Clip(m.now.constraints), c)
	case !slices.Equal(m.values(), before):
		m.Fatalf("%v changed the store from %v to %v", err, before, m.values())
	case errors.Is(err, starfold.ErrInconsistent) && len(m.now.solutions(c)) > 0:
		m.Fatalf("%s was refused", m.store.Model().Format(c))
	}
}

func (m *machine) ask() {
	want, v := m.now.solutions(), modeltest.Pick(m.Random, m.now.vars...)
	for _, v := range m.now.vars {
		values := must[model.Domain](m.T)(m.store.Values(v))
		if slices.ContainsFunc(want, func(a model.Assignment) bool { return !values.Contains(a.Value(v)) }) {
			m.Fatalf("%v lacks a value of variable %d", values, v.Index())
		}
	}
	exact := model.Values(slices.Concat(valuesOf([]model.Expr{v}, want)...)...)
	ctx := m.LowThresholds(m.Context())
	if m.OneIn(4) {
		stopped, _ := m.store.Solve(modeltest.StopAfter(ctx, m.IntN(60))) // The error is that it was stopped.
		if stopped.Status == starfold.Unsatisfiable && len(want) > 0 {
			m.Fatalf("a stopped call denies %d solutions", len(want))
		}
	}
	if got := must[model.Domain](m.T)(m.store.Feasible(ctx, v)); !got.Equal(exact) {
		m.Fatalf("got %v, want %v", got, exact)
	}
	best, count := must[starfold.Result](m.T)(m.store.Maximize(ctx, v)), must[starfold.Result](m.T)(m.store.Count(m.Context())).Count
	if best.Objective != exact.Max() || count.Int64() != int64(len(want)) || must[bool](m.T)(m.store.Consistent(ctx)) != (len(want) > 0) {
		m.Fatalf("got %+v and %v solutions, want %d", best, count, len(want))
	}
}

func TestStoreAgainstSolvingFromScratch(t *testing.T) {
	modeltest.Seeds(t, *seeds/10, func(t *testing.T, r modeltest.Random) {
		m := &machine{T: t, Random: r}
		var valuesAtMarks [][]string
		for range 30 {
			switch step := r.IntN(12); {
			case len(m.now.vars) < 3, step == 0 && len(m.now.vars) < 5:
				m.newVar()
			case step < 3:
				m.marks, m.saved, valuesAtMarks = append(m.marks, m.store.Mark()), append(m.saved, m.now), append(valuesAtMarks, m.values())
			case step < 5 && len(m.marks) > 0:
				i := r.IntN(len(m.marks))
				m.marks, m.saved, valuesAtMarks, m.now = m.marks[:i+1], m.saved[:i+1], valuesAtMarks[:i+1], m.saved[i]
				if err := m.store.Rollback(m.marks[i]); err != nil || !slices.Equal(m.values(), valuesAtMarks[i]) {
					t.Fatalf("got %v and %v, want %v", m.values(), err, valuesAtMarks[i])
				}
			case step == 11 && len(m.marks) > 0:
				i := r.IntN(len(m.marks))
				if err := m.store.Release(m.marks[i]); err != nil {
					t.Fatal(err)
				}
				m.marks, m.saved, valuesAtMarks = m.marks[:i], m.saved[:i], valuesAtMarks[:i]
			case step < 7:
				m.ask()
			default:
				m.add()
			}
		}
	})
}

func newVars(t testing.TB, s *starfold.Store, n int, d model.Domain) []model.Var {
	t.Helper()
	vars := make([]model.Var, n)
	for i := range vars {
		var err error
		if vars[i], err = s.NewVar("x", d); err != nil {
			t.Fatal(err)
		}
	}
	return vars
}

// Within one star, propagation alone is exact.
func TestStoreDecidesFunctionsAsTheyArrive(t *testing.T) {
	modeltest.Seeds(t, 300, func(t *testing.T, r modeltest.Random) {
		var s starfold.Store
		x := newVars(t, &s, 6, r.Domain(5))
		for i := 1; i < len(x)+3; i++ {
			// First a tree that grows at its leaves or its root, and then cycles.
			from, to := r.IntN(min(i, len(x))), min(i, len(x)-1)
			if i < len(x) && r.OneIn(3) {
				x[0], x[i], from = x[i], x[0], 0
			}
			m := s.Model()
			c := r.Function(m, x[from], x[to])
			m.Add(c)
			want := modeltest.Solutions(m)
			if err := s.Add(t.Context(), c); (err != nil) != (len(want) == 0) {
				t.Fatalf("got %v with %d solutions", err, len(want))
			} else if err != nil {
				return
			}
			for _, v := range x {
				if got, exact := must[model.Domain](t)(s.Values(v)), model.Values(slices.Concat(valuesOf([]model.Expr{v}, want)...)...); !got.Equal(exact) {
					t.Fatalf("got %v, want %v", got, exact)
				}
			}
		}
	})
}

func TestStoreSeesOddTrianglesAtOnce(t *testing.T) {
	for name, c := range map[string]struct {
		domain model.Domain
		link   func(x, y model.Expr) model.Call
	}{
		"two colours":   {model.Range(1, 2), model.Ne},
		"large domains": {model.Range(0, 1e15), func(x, y model.Expr) model.Call { return model.Eq(x, model.Add(y, model.Const(1))) }},
	} {
		var s starfold.Store
		x := newVars(t, &s, 3, c.domain)
		if err := s.Add(t.Context(), c.link(x[0], x[1]), c.link(x[1], x[2])); err != nil || !errors.Is(s.Add(t.Context(), c.link(x[2], x[0])), starfold.ErrInconsistent) {
			t.Errorf("%s: got %v, and no contradiction", name, err)
		}
	}
}

func TestStoreOnLargeDomainsKeepsEverySolution(t *testing.T) {
	modeltest.Seeds(t, 300, func(t *testing.T, r modeltest.Random) {
		var s starfold.Store
		x := append(newVars(t, &s, 3, model.Range(-1e12, 1e12)), newVars(t, &s, 3, model.Range(-9, 9))...)
		var planted model.Assignment
		for range x {
			planted = append(planted, int64(r.Between(-9, 9)))
		}
		for range 8 {
			sum := model.WeightedSum([]model.Var{modeltest.Pick(r, x...), modeltest.Pick(r, x...)}, []int64{int64(r.Between(-3, 3)), modeltest.Pick[int64](r, 1, -1, 2)})
			value, _ := sum.Eval(planted)
			err := s.Add(t.Context(), modeltest.Pick(r, model.Eq, model.Eq, model.Le, model.Ge)(sum, model.Const(value)))
			if err != nil || slices.ContainsFunc(x, func(v model.Var) bool { return !must[model.Domain](t)(s.Values(v)).Contains(planted.Value(v)) }) {
				t.Fatalf("%v is lost: %v", planted, err)
			}
		}
	})
}

// A chain is a store of variables that are affine functions of each other, with offsets
// and scales that overflow when they are composed. Two solutions are planted in it.
type chain struct {
	store   starfold.Store
	vars    []model.Var
	planted [2]model.Assignment
}

// grow declares a variable around two values, and reports whether they were small enough.
func (c *chain) grow(t *testing.T, r modeltest.Random, a, b float64, exact [2]int64) bool {
	t.Helper()
	if max(a, -a, b, -b) > 1<<57 {
		return false
	}
	room := modeltest.Pick[int64](r, 3, 2000, 1<<20, 1<<57)
	c.vars = append(c.vars, newVars(t, &c.store, 1, model.Range(min(exact[0], exact[1])-room, max(exact[0], exact[1])+room))...)
	c.planted = [2]model.Assignment{append(c.planted[0], exact[0]), append(c.planted[1], exact[1])}
	return true
}

// links grows the chain, and returns the equations that are to hold it together.
func (c *chain) links(t *testing.T, r modeltest.Random) (links []model.Constraint) {
	t.Helper()
	huge := func() int64 {
		return modeltest.Pick[int64](r, 0, 1<<32, 1<<40, -1<<56, r.Int64N(1<<56), -r.Int64N(1e12))
	}
	first := huge()
	c.grow(t, r, 0, 0, [2]int64{first, first + int64(r.IntN(3))})
	for range 6 {
		from := modeltest.Pick(r, c.vars[len(c.vars)-1], modeltest.Pick(r, c.vars...))
		scale, image := modeltest.Pick[int64](r, 1, -1, 2, -3, 1<<16, 1<<32, -1<<32, 1e9), modeltest.Pick(r, 0, 0, huge())
		origin := c.planted[0].Value(from)
		step := c.planted[1].Value(from) - origin
		if c.grow(t, r, float64(image), float64(image)+float64(scale)*float64(step), [2]int64{image, image + scale*step}) {
			value := model.Add(model.Mul(model.Const(scale), model.Sub(from, model.Const(origin))), model.Const(image))
			links = append(links, model.Eq(c.vars[len(c.vars)-1], value))
		}
	}
	return links
}

// probe returns a constraint that both planted solutions satisfy.
func (c *chain) probe(r modeltest.Random) model.Constraint {
	x, y := modeltest.Pick(r, c.vars...), modeltest.Pick(r, c.vars...)
	a, b := c.planted[0], c.planted[1]
	switch r.IntN(5) {
	case 0:
		return model.Allowed([]model.Var{x}, [][]int64{{a.Value(x)}, {b.Value(x)}})
	case 1:
		return model.Allowed([]model.Var{x, y}, [][]int64{{a.Value(x), model.Any}, {b.Value(x), b.Value(y)}})
	case 2:
		return model.AllDifferent([]model.Expr{x, model.Const(max(a.Value(x), b.Value(x)) + 1)})
	case 3:
		return model.Ge(x, model.Const(min(a.Value(x), b.Value(x))))
	}
	return model.Le(model.Sub(x, y), model.Const(max(a.Value(x)-a.Value(y), b.Value(x)-b.Value(y))))
}

func TestStoreKeepsSolutionsUnderHugeOffsetsAndScales(t *testing.T) {
	modeltest.Seeds(t, 3000, func(t *testing.T, r modeltest.Random) {
		var c chain
		constraints := c.links(t, r)
		if r.OneIn(2) {
			r.Shuffle(len(constraints), reflect.Swapper(constraints))
		} else {
			slices.Reverse(constraints)
		}
		for range 6 {
			constraints = append(constraints, c.probe(r))
		}
		for _, constraint := range constraints {
			if err := c.store.Add(t.Context(), constraint); err != nil && !errors.Is(err, model.ErrOverflow) {
				t.Fatalf("%s is refused: %v", c.store.Model().Format(constraint), err)
			}
			for _, v := range c.vars {
				if values := must[model.Domain](t)(c.store.Values(v)); !values.Contains(c.planted[0].Value(v)) || !values.Contains(c.planted[1].Value(v)) {
					t.Fatalf("variable %d is left with %v, which loses one of %v", v.Index(), values, c.planted)
				}
			}
		}
	})
}

func TestStoreComposesLargeOffsets(t *testing.T) {
	const base, scale = 1_000_000_000_000, 1_000_000_000
	for name, onZ := range map[string]func(z model.Var) model.Constraint{
		"table": func(z model.Var) model.Constraint {
			return model.Allowed([]model.Var{z}, [][]int64{{4 * scale}, {6 * scale}})
		},
		"bounds": func(z model.Var) model.Constraint {
			return model.And(model.Ge(z, model.Const(3*scale)), model.Le(z, model.Const(6*scale)))
		},
	} {
		var s starfold.Store
		x, y := newVars(t, &s, 1, model.Range(base, base+50_000))[0], newVars(t, &s, 1, model.Range(0, 100_000))[0]
		z := newVars(t, &s, 1, model.Range(0, 100_000*scale))[0]
		err := s.Add(t.Context(), model.Eq(z, model.Mul(model.Const(scale), y)), model.Eq(y, model.Sub(model.Add(x, x), model.Const(2*base))), onZ(z))
		if values := must[model.Domain](t)(s.Values(x)); err != nil || !values.Equal(model.Range(base+2, base+3)) {
			t.Errorf("%s: got %v and %v", name, values, err)
		}
	}
}

type brokenScope struct{ model.Call }

func (brokenScope) Scope() []model.Var { panic("broken") }

func TestStoreIsUnchangedByAPanic(t *testing.T) {
	var s starfold.Store
	x := newVars(t, &s, 3, model.Range(0, 1e6))
	small := newVars(t, &s, 1, model.Range(0, 3))
	if err := s.Add(t.Context(), model.Lt(x[0], x[1])); err != nil {
		t.Fatal(err)
	}
	predicate := model.Satisfies(small, func([]int64) bool { panic("broken") })
	late := model.Satisfies(x[2:], func([]int64) bool { panic("broken") })
	for name, constraints := range map[string][]model.Constraint{
		"predicate": {model.Ge(x[0], model.Const(7)), predicate},
		"scope":     {model.Ge(x[0], model.Const(7)), brokenScope{}},
		// The first bound wakes the predicate, and the second queues Lt behind it.
		"queue": {late, model.And(model.Le(x[2], model.Const(9)), model.Le(x[1], model.Const(99)))},
	} {
		func() {
			defer func() {
				if caught := recover(); caught != "broken" {
					t.Errorf("%s: the panic is %v", name, caught)
				}
			}()
			t.Errorf("%s: Add returned %v", name, s.Add(t.Context(), constraints...))
		}()
		mark := s.Mark()
		err := s.Add(t.Context(), model.Le(x[1], model.Const(5)))
		if values := must[model.Domain](t)(s.Values(x[0])); err != nil || !values.Equal(model.Range(0, 4)) || s.Model().NumConstraints() != 2 {
			t.Errorf("%s: got %v and %v, with %d constraints", name, values, err, s.Model().NumConstraints())
		}
		if err := errors.Join(s.Rollback(mark), s.Release(mark)); err != nil {
			t.Fatal(err)
		}
	}
}

func TestStoreMisuse(t *testing.T) {
	var s, other starfold.Store
	first := s.Mark()
	gone, later := newVars(t, &s, 1, model.Range(0, 1))[0], s.Mark()
	if err := s.Rollback(first); err != nil {
		t.Fatal(err)
	}
	x := newVars(t, &s, 1, model.Range(0, 1<<62))[0]
	s.Mark()
	_, emptyErr := s.NewVar("y", model.Range(1, 0))
	_, goneErr := s.Values(gone)
	for i, pair := range [][2]error{
		{emptyErr, model.ErrEmptyDomain},
		{goneErr, model.ErrForeignVar},
		{s.Add(t.Context(), model.Le(x, model.Const(3)), model.Eq(x, gone)), model.ErrForeignVar},
		{s.Add(t.Context(), model.Eq(x, model.Add(x, x))), model.ErrOverflow},
		{s.Add(t.Context(), model.Allowed([]model.Var{x}, [][]int64{{1, 2}})), model.ErrLength},
		{s.Add(t.Context(), nil), model.ErrMalformed},
		{s.Rollback(later), starfold.ErrMark},
		{s.Rollback(other.Mark()), starfold.ErrMark},
		{s.Rollback(starfold.Mark{}), starfold.ErrMark},
		{s.Release(first), nil},
		{s.Rollback(first), starfold.ErrMark},
	} {
		if !errors.Is(pair[0], pair[1]) {
			t.Errorf("case %d: got %v, want %v", i, pair[0], pair[1])
		}
	}
	if m := s.Model(); m.NumVars() != 1 || m.NumConstraints() != 0 || m.Err() != nil {
		t.Errorf("the store has changed: %v", m.Err())
	}
}
