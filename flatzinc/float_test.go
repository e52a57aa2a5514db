package flatzinc_test

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/flatzinc"
	"github.com/starfold/starfold/internal/files/decimal"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

// A fractional is a float of a random file, with its exact value, or nil where it has none.
type fractional struct {
	name  string
	value func(x, y int64) *big.Rat
}

func literal(r modeltest.Random) fractional {
	text := modeltest.Pick(r, "0.1", "0.25", "-1.5", "2.0", "0.0", "1e-2", "0.30000000000000004", "0.3333333333333333")
	exact, _ := new(big.Rat).SetString(strings.NewReplacer("0.30000000000000004", "0.3", "0.3333333333333333", "1/3").Replace(text))
	return fractional{text, func(_, _ int64) *big.Rat { return new(big.Rat).Set(exact) }}
}

func greater(a, b *big.Rat) *big.Rat { return slices.MaxFunc([]*big.Rat{a, b}, (*big.Rat).Cmp) }

func randomDefinition(r modeltest.Random, name string, known []fractional) (constraint string, f fractional) {
	a, b, k := modeltest.Pick(r, known...), modeltest.Pick(r, append(known, literal(r))...), literal(r)
	type function = func(p, q, k *big.Rat, x int64) *big.Rat
	forms := map[string]function{
		"float_plus(A,B,F)":                     func(p, q, _ *big.Rat, _ int64) *big.Rat { return p.Add(p, q) },
		"float_plus(F,A,B)":                     func(p, q, _ *big.Rat, _ int64) *big.Rat { return q.Sub(q, p) },
		"float_times(A,B,F)":                    func(p, q, _ *big.Rat, _ int64) *big.Rat { return p.Mul(p, q) },
		"float_max(A,B,F)":                      func(p, q, _ *big.Rat, _ int64) *big.Rat { return greater(p, q) },
		"float_abs(A,F)":                        func(p, _, _ *big.Rat, _ int64) *big.Rat { return p.Abs(p) },
		"float_pow(A,2.0,F)":                    func(p, _, _ *big.Rat, _ int64) *big.Rat { return p.Mul(p, p) },
		"float_lin_eq([K,-0.5,-0.5],[A,F,F],K)": func(p, _, k *big.Rat, _ int64) *big.Rat { return p.Sub(p.Mul(p, k), k) },
		"array_var_float_element(x,[A,B,K],F)":  func(p, q, k *big.Rat, x int64) *big.Rat { return map[int64]*big.Rat{1: p, 2: q, 3: k}[x] },
		"float_div(A,B,F)": func(p, q, _ *big.Rat, _ int64) *big.Rat {
			if q.Sign() == 0 {
				return nil
			}
			return p.Quo(p, q)
		},
	}
	form := modeltest.Pick(r, slices.Sorted(maps.Keys(forms))...)
	return strings.NewReplacer("A", a.name, "B", b.name, "K", k.name, "F", name).Replace(form), fractional{name, func(x, y int64) *big.Rat {
		if p, q := a.value(x, y), b.value(x, y); p != nil && q != nil {
			return forms[form](p, q, k.value(x, y), x)
		}
		return nil
	}}
}

func TestFloatsAreExactInAnyOrder(t *testing.T) {
	modeltest.Seeds(t, 1500, func(t *testing.T, r modeltest.Random) {
		text := "var -2..3: x :: output_var; var -1..4: y :: output_var; var bool: b :: output_var; var float: f0; var -0.5..3.5: f1;\n"
		floats := []fractional{{"f0", func(x, _ int64) *big.Rat { return big.NewRat(x, 1) }}, {"f1", func(_, y int64) *big.Rat { return big.NewRat(y, 1) }}}
		constraints := []string{"int2float(x,f0)", "int2float(y,f1)"}
		for range r.Between(1, 3) {
			constraint, f := randomDefinition(r, fmt.Sprint("f", len(floats)), floats)
			text += "var float: " + f.name + " :: output_var;\n"
			constraints, floats = append(constraints, constraint), append(floats, f)
		}
		last, other, relation := floats[len(floats)-1], modeltest.Pick(r, append(floats, literal(r))...), modeltest.Pick(r, "eq", "ne", "le", "lt")
		constraints = append(constraints, fmt.Sprintf("float_%s_reif(%s,%s,b)", relation, last.name, other.name))
		r.Shuffle(len(constraints), func(i, j int) { constraints[i], constraints[j] = constraints[j], constraints[i] })
		text += "constraint " + strings.Join(constraints, ";\nconstraint ") + ";\nsolve satisfy;"
		t.Log(text)
		var want []string
		for x := int64(-2); x <= 3; x++ {
			for y := range int64(4) {
				if slices.ContainsFunc(floats, func(f fractional) bool { return f.value(x, y) == nil }) {
					continue
				}
				order := last.value(x, y).Cmp(other.value(x, y))
				block := fmt.Sprintf("x = %d;\ny = %d;\nb = %t;\n", x, y, map[string]bool{"eq": order == 0, "ne": order != 0, "le": order <= 0, "lt": order < 0}[relation])
				for _, f := range floats[2:] {
					block += f.name + " = " + decimal.Format(f.value(x, y)) + ";\n"
				}
				want = append(want, block)
			}
		}
		output, _ := printAll(t, text)
		if slices.Sort(want); !slices.Equal(sortedBlocks(output)[1:], want) {
			t.Fatalf("got %v, want %v", sortedBlocks(output)[1:], want)
		}
		requireReadBack(t, text, output)
	})
}

// requireReadBack checks that each printed solution matches itself and no other.
func requireReadBack(t *testing.T, text, output string) {
	t.Helper()
	in := read(t, text)
	all := solutions(t, in.Model)
	for printed, err := range in.Solutions(t.Context(), "out", strings.NewReader(output)) {
		matching, errMatching := in.Matching(printed.Values)
		if matches := slices.DeleteFunc(slices.Clone(all), func(a model.Assignment) bool { return !model.AllOf(matching...).Holds(a) }); len(matches) != 1 {
			t.Fatalf("%v matches %d solutions: %v, %v", printed, len(matches), err, errMatching)
		}
	}
}

func TestAComputedBoundKeepsTheExtremeValue(t *testing.T) {
	for domain, want := range map[string]int{
		"5.551115123125783e-17..0.29999999999999993": 4, "0.0..0.299999999999": 3, "0.0..0.2999999999999": 3, "{0.1,0.25,0.3}": 2, "0.0..0.1 union 0.3..1e308": 3,
	} {
		in := read(t, "var 0..3: x :: output_var; var float: f; var "+domain+": g; constraint int2float(x,f); constraint float_times(f,0.1,g); solve satisfy;")
		if got := len(solutions(t, in.Model)); got != want {
			t.Errorf("%s: got %d solutions, want %d", domain, got, want)
		}
	}
}

func TestRoundingIsNeverSilent(t *testing.T) {
	const text = "var -3..20: x; var float: f;\nvar float: root :: output_var; constraint float_le(root,1.5);\nconstraint float_sqrt(f,root); constraint int2float(x,f); solve satisfy;"
	in := read(t, text)
	output, _ := printAll(t, text)
	if len(in.Warnings) != 1 || !errors.Is(in.Warnings[0], flatzinc.ErrRounded) || in.Warnings[0].Line != 3 ||
		!slices.Equal(sortedBlocks(output), []string{"", "root = 0.0;\n", "root = 1.0;\n", "root = 1.4142135623730951;\n"}) {
		t.Errorf("got %s with %v", output, in.Warnings)
	}
	requireReadBack(t, text, output)
}

func TestAFloatObjectiveIsCountedInUnits(t *testing.T) {
	in := read(t, "var 1..5: x; var float: f; var float: g; constraint int2float(x,f); constraint float_lin_eq([-1.25,-1.0],[f,g],-0.5); solve maximize g;")
	result, err := starfold.Solve(t.Context(), in.Model)
	if got := decimal.Times(result.Objective, in.ObjectiveUnit); err != nil || got.RatString() != "-3/4" {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestAQuotientByASmallVariableCanBeTheObjective(t *testing.T) {
	in := read(t, `var 1..7: x; var -9..9: y; var float: f; var float: g; var float: q; constraint int_lin_le([-1,-1],[x,y],-13);
		constraint int2float(x,f); constraint int2float(y,g); constraint float_div(f,g,q); solve maximize q;`)
	result, err := starfold.Solve(t.Context(), in.Model)
	if got := decimal.Times(result.Objective, in.ObjectiveUnit); err != nil || got.RatString() != "7/6" {
		t.Errorf("got %v, %v", got, err)
	}
}
