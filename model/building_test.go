package model_test

import (
	"errors"
	"math"
	"reflect"
	"testing"

	"github.com/starfold/starfold/model"
)

// buffers are what a caller passes to a builder, and then reuses.
type buffers struct {
	terms     []model.Expr
	values    []int64
	automaton model.Automaton
}

func newBuffers() *buffers {
	return &buffers{model.Consts(1, 2), []int64{1, 2}, model.Automaton{Final: []int{1}, Transitions: []model.Transition{{To: 1}}}}
}

func (b *buffers) overwrite() {
	clear(b.terms)
	clear(b.values)
	clear(b.automaton.Final)
	clear(b.automaton.Transitions)
	b.automaton.Start++
}

func (b *buffers) buildEverything() []model.Constraint {
	x, n := b.terms, b.values
	extent := model.Extent{Starts: x, Lengths: x}
	return []model.Constraint{
		model.Add(x...), model.Mul(x...), model.Min(x...), model.Max(x...), model.NValues(x...),
		model.And(x...), model.Or(x...), model.Xor(x...), model.Element(k(0), x...), model.In(k(0), x...),
		model.Sum(x), model.WeightedSum(x, n), model.Count(x, x...), model.Ordered(x, model.Lt),
		model.Allowed(x, [][]int64{n}), model.Forbidden(x, [][]int64{n}), model.Satisfies(x, nil),
		model.AllDifferent(x, n...), model.Circuit(x), model.Subcircuit(x), model.Inverse(x, x),
		model.LexLess(x, x), model.LexLessOrEqual(x, x), model.Precedence(x, n...), model.Regular(x, &b.automaton),
		model.Cardinality(x, x, x, x), model.BinPacking(x, n, x, x), model.Cumulative(x, x, x, k(1)),
		model.NoOverlap(extent), model.NoOverlapStrict(extent),
	}
}

func TestBuildersCopyTheirOperands(t *testing.T) {
	reused := newBuffers()
	got := reused.buildEverything()
	reused.overwrite()
	for i, want := range newBuffers().buildEverything() {
		if !reflect.DeepEqual(got[i], want) {
			t.Errorf("%s keeps a slice of the caller's", model.New().Format(want))
		}
	}
}

func TestModelSharesNoHintOrProjection(t *testing.T) {
	m, reused, want := model.New(), newBuffers(), newBuffers()
	m.AddHint(model.Hint{Terms: reused.terms, Start: reused.values})
	m.Project(reused.terms...)
	reused.overwrite()
	for range 2 {
		hint := m.Hints()[0]
		projection, _ := m.Projection()
		if !reflect.DeepEqual(hint, model.Hint{Terms: want.terms, Start: want.values}) || !reflect.DeepEqual(projection, want.terms) {
			t.Fatalf("got %v and %v", hint, projection)
		}
		clear(hint.Terms)
		clear(hint.Start)
		clear(projection)
	}
}

type (
	ownStruct   struct{ model.Call }
	ownFunction func() model.Call
)

func (f ownFunction) Scope() []model.Var            { return f().Scope() }
func (f ownFunction) Holds(a model.Assignment) bool { return f().Holds(a) }

func TestNilIsAMistakeAndNoPanic(t *testing.T) {
	one, none := model.Consts(1), []model.Expr{nil}
	for i, c := range []model.Constraint{
		nil, (*model.Call)(nil), (*ownStruct)(nil), ownFunction(nil),
		model.Ordered(one, nil), model.Not(model.Ordered(model.Consts(1, 2), nil)), model.Ordered(append(none, nil), model.Lt),
		model.Sum([]*model.Var{nil}), model.WeightedSum(none, []int64{1}), model.Count(one, nil), model.Abs(model.Lookup{Keys: []int64{1}, Values: []int64{1}}),
		model.Satisfies(one, nil), model.Allowed(none, nil), model.Regular(one, nil), model.AllDifferent(none),
		model.Cumulative(one, one, one, nil), model.Cumulative(one, none, none, k(1)), model.NoOverlap(model.Extent{Starts: one, Lengths: none}),
		model.Cardinality(one, none, one, one), model.BinPacking(one, []int64{1}, none, one),
	} {
		m := model.New()
		m.Add(c)
		if !errors.Is(m.Err(), model.ErrMalformed) {
			t.Errorf("case %d, %s: got %v", i, m.Format(c), m.Err())
		}
	}
}

func TestMistakesOutsideConstraints(t *testing.T) {
	for name, test := range map[string]struct {
		build func(m *model.Model)
		want  error
	}{
		"objective":      {func(m *model.Model) { m.Minimize(nil) }, model.ErrMalformed},
		"projection":     {func(m *model.Model) { m.Project(nil) }, model.ErrMalformed},
		"hint":           {func(m *model.Model) { m.AddHint(model.Hint{Terms: []model.Expr{(*model.Var)(nil)}}) }, model.ErrMalformed},
		"negative count": {func(m *model.Model) { m.NewVars("x", -1, model.Range(0, 1)) }, model.ErrLength},
		"huge count":     {func(m *model.Model) { m.NewVar("x", model.Values(0)); m.NewVars("y", math.MaxInt, model.Values(0)) }, model.ErrLength},
		"negative arity": {func(m *model.Model) {
			tuples := model.NewTuples(-1)
			tuples.Append()
			tuples.AppendRows(nil)
			m.Add(model.Table{Tuples: tuples})
		}, model.ErrLength},
	} {
		m := model.New()
		test.build(m)
		if !errors.Is(m.Err(), test.want) {
			t.Errorf("%s: got %v, want %v", name, m.Err(), test.want)
		}
	}
}

func TestSizeDoesNotWrap(t *testing.T) {
	for _, least := range []int64{math.MinInt64, math.MinInt64 + 1} {
		if got := model.Range(least, math.MaxInt64).Size(); got != math.MaxUint64 {
			t.Errorf("got %d from %d up", got, least)
		}
	}
}
