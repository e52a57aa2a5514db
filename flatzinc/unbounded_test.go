package flatzinc_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/flatzinc"
	"github.com/starfold/starfold/internal/modeltest"
)

// Whatever solves the constraints within a small box must survive the inferred bounds.
func TestInferredBoundsKeepEverySolution(t *testing.T) {
	modeltest.Seeds(t, 1500, func(t *testing.T, r modeltest.Random) {
		term := func() string { return modeltest.Pick(r, "x", "y", "z", "x", "y", "z", fmt.Sprint(r.Between(-6, 6))) }
		var constraints strings.Builder
		for range r.Between(1, 4) {
			fmt.Fprintf(&constraints, "constraint %s;\n", strings.NewReplacer("A", term(), "B", term(), "C", term(), "K", fmt.Sprint(r.Between(-3, 3))).Replace(
				modeltest.Pick(r, "int_times(A,B,C)", "int_div(A,B,C)", "int_mod(A,B,C)", "int_minus(A,B,C)", "int_abs(A,B)", "int_lt(A,B)", "int_eq(A,K)", "int_max(A,B,C)",
					"int_min(A,B,C)", "int_lin_eq([K,2,-1],[A,B,C],3)", "int_lin_le([K,-2],[A,B],1)", "array_int_element(A,[4,K],B)", "array_var_int_element(A,[C,K],B)",
					"int_pow(A,2,B)", "fzn_table_int([A,B],[1,K,5,2])")))
		}
		withDomain := func(domain string) string {
			return strings.ReplaceAll("var D: x; var D: y; var D: z;\n", "D", domain) + constraints.String() + "solve satisfy;"
		}
		free, err := flatzinc.Read(t.Context(), "test.fzn", strings.NewReader(withDomain("int")))
		if err != nil {
			t.Fatal(err, withDomain("int"))
		}
		for _, solution := range modeltest.Solutions(read(t, withDomain("-7..7")).Model) {
			if err := free.Model.Check(solution); err != nil {
				t.Fatal(err, withDomain("int"))
			}
		}
	})
}

func TestUnboundedVariables(t *testing.T) {
	for _, c := range []struct {
		text       string
		status     starfold.Status
		x          int64
		conclusive bool
	}{
		{"constraint int_lin_eq([3],[x],600000000000000); solve satisfy;", starfold.Satisfiable, 200000000000000, true},
		{"constraint int_lt(3000000000,x); constraint int_lt(x,y); solve minimize y;", starfold.Optimal, 3000000001, true},
		{"constraint int_times(x,x,y); solve minimize y;", starfold.Optimal, 0, true},
		{"constraint int_lt(x,y); constraint int_lt(y,x); solve satisfy;", starfold.Unsatisfiable, 0, true},
		{"constraint int_lin_eq([2,-2],[x,y],1); solve satisfy;", starfold.Unsatisfiable, 0, true},
		{"constraint int_eq(y,0); solve maximize x;", starfold.Optimal, 1 << 48, false},
		{"constraint int_pow(x,5,y); constraint int_le(0,x); solve minimize x;", starfold.Optimal, 0, true},
	} {
		in := read(t, "var int: x; var int: y;"+c.text)
		got, err := starfold.Solve(t.Context(), in.Model)
		if err != nil || got.Status != c.status || got.Solution != nil && got.Solution[0] != c.x || in.IsConclusive(got.Solution) != c.conclusive {
			t.Errorf("%s: got %v, %v, %v", c.text, got.Status, got.Solution, err)
		}
	}
}
