package widen

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/flatzinc"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/internal/unbounded"
)

// read takes constraints on x, y, z and w, and on the Booleans p and q.
func read(t *testing.T, constraints []string, goal string) *unbounded.Problem {
	t.Helper()
	text := "var int: x :: output_var; var int: y :: output_var; var int: z; var int: w; var bool: p; var bool: q;\n"
	for _, c := range constraints {
		text += "constraint " + c + ";\n"
	}
	text += "solve " + goal + ";"
	t.Log(text)
	in, err := flatzinc.Read(t.Context(), "test.fzn", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	variables, declared := in.Declared()
	return unbounded.New(t.Context(), variables, declared)
}

func TestAnswers(t *testing.T) {
	for _, c := range []struct{ constraints, goal, want string }{
		{"int_lt(x,y) int_lt(y,x)", "satisfy", "UNSAT"},
		{"int_lin_eq([2,-2],[x,y],1)", "satisfy", "UNSAT"},
		{"int_times(x,y,z) int_lt(w,z) int_lt(z,w)", "satisfy", "UNSAT"},
		{"int_times(x,y,z) bool_xor(p,q) bool_eq(p,q)", "satisfy", "UNSAT"},
		{"int_times(x,x,y)", "minimize y", "OPT 0"},
		{"int_times(x,x,y) int_lin_eq([1,-10,-1],[y,x,z],0)", "minimize z", "OPT -25"},
		{"int_times(x,y,z) int_le(z,w) int_le_reif(300000000,w,p)", "maximize p", "OPT 1"},
		{"int_times(x,y,z) int_ne(z,0) int_abs(x,w) int_le(300000000,w)", "satisfy", "SAT"},
		{"int_times(x,y,z) int_ne(z,0) int_abs(x,w) int_le(3000000000000000,w)", "satisfy", "SAT"},
		{"int_le(0,x) int_le(0,y) fzn_disjunctive([x,y],[3,4]) int_lin_le([1,-1],[x,z],-3) int_lin_le([1,-1],[y,z],-4)", "minimize z", "OPT 7"},
		{"int_le(0,y) int_le(y,x) int_lin_eq([1,-5,2],[z,y,x],0)", "maximize z", "UNBOUNDED"},
		{"int_times(x,y,z) int_le(1,x) int_le(1,y)", "maximize z", "UNBOUNDED"},
		{"int_le(10000000000,x) int_times(x,x,y)", "satisfy", "UNKNOWN"},
		{"int_times(x,x,z) int_times(z,y,3600)", "count", "24"},
		{"int_lin_eq([1,1],[x,y],10) int_lin_eq([1,-1],[x,y],2)", "count", "1"},
		{"int_lt(x,y)", "count", "<nil>"},
	} {
		t.Run(c.constraints, func(t *testing.T) {
			solve := Solve
			if c.goal == "count" {
				solve = Count
			}
			a, err := solve(t.Context(), read(t, strings.Fields(c.constraints), strings.Replace(c.goal, "count", "satisfy", 1)), Settings{})
			got := a.Status.String()
			switch {
			case c.goal == "count":
				got = a.Count.String()
			case a.Unbounded:
				got = "UNBOUNDED"
			case a.Status == starfold.Optimal:
				got += fmt.Sprint(" ", a.Objective)
			}
			if err != nil || got != c.want || (a.Reason != "") != (got == "UNKNOWN" || got == "<nil>") {
				t.Errorf("got %s, %q, %v; want %s", got, a.Reason, err, c.want)
			}
		})
	}
}

// plant returns constraints, and the values of x, y, z and w in one of their solutions.
func plant(r modeltest.Random) (constraints []string, values []*big.Int) {
	names := []string{"x", "y", "z", "w"}
	number := func(bits int) int64 { return 1 + r.Int64N(1<<r.Between(1, bits)) }
	add := func(format string, args ...any) { constraints = append(constraints, fmt.Sprintf(format, args...)) }
	far := number(58)
	values = append(values, big.NewInt(far*modeltest.Pick[int64](r, 1, -1)))
	add("int_le_reif(%d,x,p)", far)
	add("int_le_reif(x,%d,q)", -far)
	add("bool_or(p,q)")
	for _, name := range names[1:] {
		i, j, k, value := r.IntN(len(values)), r.IntN(len(values)), number(30), new(big.Int)
		switch r.IntN(6) {
		case 0:
			add("int_times(%s,%s,%s)", names[i], names[j], name)
			value.Mul(values[i], values[j])
		case 1:
			add("int_div(%s,%d,%s)", name, k, names[i])
			value.Mul(values[i], big.NewInt(k))
		case 2:
			add("int_abs(%s,%s)", names[i], name)
			value.Abs(values[i])
		case 3:
			add("int_max(%s,%s,%s)", names[i], names[j], name)
			if value.Set(values[i]); values[j].Cmp(value) > 0 {
				value.Set(values[j])
			}
		default:
			add("int_lin_eq([%d,1,-1],[%s,%s,%s],0)", k, names[i], names[j], name)
			value.Add(value.Mul(values[i], big.NewInt(k)), values[j])
		}
		if values = append(values, value); value.CmpAbs(big.NewInt(1<<58)) < 0 && r.OneIn(2) {
			add(modeltest.Pick(r, "int_le(%s,%d)", "int_ge(%s,%d)"), name, value)
		}
	}
	return constraints, values
}

func TestNoClaimContradictsAFarSolution(t *testing.T) {
	modeltest.Seeds(t, 200, func(t *testing.T, r modeltest.Random) {
		constraints, values := plant(r)
		// A search that creeps claims nothing, and need not be waited for.
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		defer cancel()
		goal, solve := modeltest.Pick(r, "satisfy", "minimize w", "maximize w"), Solve
		if goal == "satisfy" && r.OneIn(2) {
			// The planted x is then the only one, so no count can be zero.
			constraints, solve = append(constraints, fmt.Sprintf("int_eq(x,%d)", values[0])), Count
		}
		a, err := solve(ctx, read(t, constraints, goal), Settings{})
		if err != nil && !errors.Is(err, context.DeadlineExceeded) {
			t.Fatal(err)
		}
		order := values[3].Cmp(big.NewInt(a.Objective))
		isBeaten := goal == "minimize w" && order < 0 || goal == "maximize w" && order > 0
		if a.Status == starfold.Unsatisfiable || a.Count != nil && a.Count.Sign() == 0 || a.Status == starfold.Optimal && isBeaten {
			t.Fatalf("%v with objective %d and count %v, but %v is a solution", a.Status, a.Objective, a.Count, values)
		}
	})
}

func TestLinearModelsKeepTheirProofs(t *testing.T) {
	modeltest.Seeds(t, 200, func(t *testing.T, r modeltest.Random) {
		name := func() string { return modeltest.Pick(r, "x", "y", "z", "w") }
		constraints := []string{"bool_or(p,q)"}
		for range r.Between(2, 7) {
			form := modeltest.Pick(r, "int_lin_le(%s)", "int_lin_le(%s)", "int_lin_ne(%s)", "int_lin_le_reif(%s,p)", "int_lin_le_reif(%s,q)")
			constraints = append(constraints, fmt.Sprintf(form, fmt.Sprintf("[1,-1],[%s,%s],%d", name(), name(), r.Between(-900, 300))))
		}
		if r.OneIn(2) {
			constraints = append(constraints, "int_le(0,x)", "int_le(0,y)", "int_le(0,z)", "int_le(0,w)")
		}
		a, err := Solve(t.Context(), read(t, constraints, "minimize w"), Settings{})
		if err != nil || a.Complete == a.Unbounded {
			t.Fatalf("got %+v, %v", a, err)
		}
	})
}
