package flatzinc_test

import (
	"math"
	"testing"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/model"
)

func TestAPowerOnlyOverflowsIfASolutionDoes(t *testing.T) {
	for z, domain := range map[string]model.Domain{"4096": model.Values(4096), "z": model.Range(-1000, 5000)} {
		for _, exponent := range []string{"y", "3", "40"} {
			in := read(t, "var -70..70: x :: output_var; var -3..90: y :: output_var; var -1000..5000: z; constraint int_pow(x,"+exponent+","+z+"); solve satisfy;")
			want := 0
			for x := range model.Range(-70, 70).All() {
				for y := range model.Range(-3, 90).All() {
					power := math.Trunc(math.Pow(float64(x), map[string]float64{"y": float64(y), "3": 3, "40": 40}[exponent]))
					if math.Abs(power) < 1e9 && domain.Contains(int64(power)) {
						want++
					}
				}
			}
			if got := len(solutions(t, in.Model)); got != want {
				t.Errorf("to the %s is %s: got %d solutions, want %d", exponent, z, got, want)
			}
		}
	}
}

func TestAPowerBeyondTheArithmeticProvesNothing(t *testing.T) {
	in := read(t, "var 2..40: x; var 2..16: y; var int: z; constraint int_pow(x,y,z); solve maximize x;")
	if result, err := starfold.Solve(t.Context(), in.Model); err != nil || result.Objective != 40 || !in.IsConclusive(result.Solution) {
		t.Errorf("got %+v, %v", result, err)
	}
	in = read(t, "var 2..40: x; var 2..16: y; var int: z; constraint int_pow(x,y,z); constraint int_lin_le([-1,-1],[x,y],-55); solve satisfy;")
	if result, err := starfold.Solve(t.Context(), in.Model); err != nil || result.Status != starfold.Unsatisfiable || in.IsConclusive(nil) {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestAPowerBoundsItsOperands(t *testing.T) {
	in := read(t, "var int: x :: output_var; var int: y; constraint int_le(2,x); constraint int_le(2,y); constraint int_pow(x,y,1024); solve satisfy;")
	if got := len(solutions(t, in.Model)); got != 3 || len(in.Unbounded) > 0 {
		t.Errorf("got %d solutions, with %d variables cut", got, len(in.Unbounded))
	}
}
