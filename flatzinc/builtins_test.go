package flatzinc_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/flatzinc"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

func read(t *testing.T, text string) *flatzinc.Instance {
	t.Helper()
	in, err := flatzinc.Read(t.Context(), "test.fzn", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func solutions(t *testing.T, m *model.Model) (all []model.Assignment) {
	t.Helper()
	for solution, err := range starfold.Solutions(t.Context(), m) {
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, solution)
	}
	return all
}

const declarations = `var -2..3: x :: output_var; var -2..3: y :: output_var; var -2..3: z :: output_var;
var bool: p :: output_var; var bool: q :: output_var; var bool: r :: output_var;`

// A meaning takes the variables of declarations.
type meaning func(x, y, z int64, p, q, r bool) bool

func requireMeaning(t *testing.T, constraint string, holds meaning) {
	t.Helper()
	t.Run(constraint, func(t *testing.T) {
		want := slices.DeleteFunc(modeltest.Solutions(read(t, declarations+"solve satisfy;").Model), func(a model.Assignment) bool {
			return !holds(a[0], a[1], a[2], a[3] == 1, a[4] == 1, a[5] == 1)
		})
		modeltest.RequireSame(t, solutions(t, read(t, declarations+"constraint "+constraint+"; solve satisfy;").Model), want)
	})
}

func one(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

func TestBuiltinsWithTheirReifiedForms(t *testing.T) {
	type n = int64
	for call, holds := range map[string]func(x, y, z n, p, q bool) bool{
		"int_eq(x,y":                      func(x, y, _ n, _, _ bool) bool { return x == y },
		"int_ne(x,1":                      func(x, _, _ n, _, _ bool) bool { return x != 1 },
		"int_le(x,y":                      func(x, y, _ n, _, _ bool) bool { return x <= y },
		"int_lt(x,y":                      func(x, y, _ n, _, _ bool) bool { return x < y },
		"int_lin_eq([2,-1,1],[x,y,z],1":   func(x, y, z n, _, _ bool) bool { return 2*x-y+z == 1 },
		"int_lin_ne([2,3],[x,y],1":        func(x, y, _ n, _, _ bool) bool { return 2*x+3*y != 1 },
		"int_lin_le([2,-3,0],[x,y,z],-1":  func(x, y, _ n, _, _ bool) bool { return 2*x-3*y <= -1 },
		"bool_lin_eq([2,-1],[p,q],x":      func(x, _, _ n, p, q bool) bool { return 2*one(p)-one(q) == x },
		"bool_lin_le([2,1],[p,q],1":       func(_, _, _ n, p, _ bool) bool { return !p },
		"int_plus(x,y,z":                  func(x, y, z n, _, _ bool) bool { return x+y == z },
		"int_times(x,y,z":                 func(x, y, z n, _, _ bool) bool { return x*y == z },
		"int_div(x,y,z":                   func(x, y, z n, _, _ bool) bool { return y != 0 && x/y == z },
		"int_mod(x,y,z":                   func(x, y, z n, _, _ bool) bool { return y != 0 && x%y == z },
		"int_min(x,y,z":                   func(x, y, z n, _, _ bool) bool { return min(x, y) == z },
		"int_max(x,1,z":                   func(x, _, z n, _, _ bool) bool { return max(x, 1) == z },
		"int_abs(x,y":                     func(x, y, _ n, _, _ bool) bool { return max(x, -x) == y },
		"int_pow(x,y,z":                   func(x, y, z n, _, _ bool) bool { return math.Trunc(math.Pow(float64(x), float64(y))) == float64(z) },
		"int_pow_fixed(x,2,z":             func(x, _, z n, _, _ bool) bool { return x*x == z },
		"array_int_maximum(x,[y,z,0]":     func(x, y, z n, _, _ bool) bool { return x == max(y, z, 0) },
		"array_int_minimum(x,[y,z]":       func(x, y, z n, _, _ bool) bool { return x == min(y, z) },
		"array_int_element(x,[3,-1],y":    func(x, y, _ n, _, _ bool) bool { return x == 1 && y == 3 || x == 2 && y == -1 },
		"array_var_int_element(x,[z,0],y": func(x, y, z n, _, _ bool) bool { return x == 1 && y == z || x == 2 && y == 0 },
		"array_var_int_element(x,[],y":    func(_, _, _ n, _, _ bool) bool { return false },
		"array_bool_element(x,[true],p":   func(x, _, _ n, p, _ bool) bool { return x == 1 && p },
		"array_var_bool_element(x,[q],p":  func(x, _, _ n, p, q bool) bool { return x == 1 && p == q },
		"set_in(x,{-2,0,1,2}":             func(x, _, _ n, _, _ bool) bool { return x != -1 && x != 3 },
		"set_in(x,1..0":                   func(_, _, _ n, _, _ bool) bool { return false },
		"bool2int(p,x":                    func(x, _, _ n, p, _ bool) bool { return x == one(p) },
		"bool_eq(p,q":                     func(_, _, _ n, p, q bool) bool { return p == q },
		"bool_not(p,q":                    func(_, _, _ n, p, q bool) bool { return p != q },
		"bool_le(p,q":                     func(_, _, _ n, p, q bool) bool { return !p || q },
		"bool_lt(p,q":                     func(_, _, _ n, p, q bool) bool { return !p && q },
		"bool_and(p,q":                    func(_, _, _ n, p, q bool) bool { return p && q },
		"bool_or(p,q":                     func(_, _, _ n, p, q bool) bool { return p || q },
		"bool_xor(p,q":                    func(_, _, _ n, p, q bool) bool { return p != q },
		"array_bool_and([p,q,true]":       func(_, _, _ n, p, q bool) bool { return p && q },
		"array_bool_or([p,q]":             func(_, _, _ n, p, q bool) bool { return p || q },
		"array_bool_xor([p,q,true]":       func(_, _, _ n, p, q bool) bool { return p == q },
		"bool_clause([p],[q]":             func(_, _, _ n, p, q bool) bool { return p || !q },
		"fzn_count_eq([x,y,1],y,z":        func(x, y, z n, _, _ bool) bool { return z == one(x == y)+1+one(y == 1) },
		"fzn_count_lt([x,y],2,z":          func(x, y, z n, _, _ bool) bool { return z < one(x == 2)+one(y == 2) },
		"fzn_nvalue(z,[x,y]":              func(x, y, z n, _, _ bool) bool { return z == 1+one(x != y) },
	} {
		name, args, _ := strings.Cut(call, "(")
		requireMeaning(t, call+")", func(x, y, z n, p, q, _ bool) bool { return holds(x, y, z, p, q) })
		requireMeaning(t, name+"_reif("+args+",r)", func(x, y, z n, p, q, r bool) bool { return r == holds(x, y, z, p, q) })
		requireMeaning(t, name+"_reif("+args+",false)", func(x, y, z n, p, q, _ bool) bool { return !holds(x, y, z, p, q) })
		requireMeaning(t, name+"_imp("+args+",r)", func(x, y, z n, p, q, r bool) bool { return !r || holds(x, y, z, p, q) })
	}
}

func TestConnectivesAndGlobals(t *testing.T) {
	type n = int64
	for call, holds := range map[string]meaning{
		"bool_and(p,q,r)":                          func(_, _, _ n, p, q, r bool) bool { return r == (p && q) },
		"bool_xor(p,q,r)":                          func(_, _, _ n, p, q, r bool) bool { return r == (p != q) },
		"array_bool_or([p,q],r)":                   func(_, _, _ n, p, q, r bool) bool { return r == (p || q) },
		"fzn_all_different_int([x,y,1])":           func(x, y, _ n, _, _, _ bool) bool { return x != y && x != 1 && y != 1 },
		"fzn_table_int([x,y],[1,2,0,0])":           func(x, y, _ n, _, _, _ bool) bool { return x == 1 && y == 2 || x == 0 && y == 0 },
		"fzn_table_int([x,y],[])":                  func(_, _, _ n, _, _, _ bool) bool { return false },
		"fzn_regular([x,y],2,2,[1,2,0,1],1,{1})":   func(x, y, _ n, _, _, _ bool) bool { return x == y && (x == 1 || x == 2) },
		"starfold_circuit([x,y,z],-1)":             func(x, y, z n, _, _, _ bool) bool { return x == 0 && y == 1 && z == -1 || x == 1 && y == -1 && z == 0 },
		"fzn_circuit([x])":                         func(_, _, _ n, _, _, _ bool) bool { return false },
		"starfold_inverse([x],[y],2,-1)":           func(x, y, _ n, _, _, _ bool) bool { return x == -1 && y == 2 },
		"fzn_disjunctive([x,y],[z,1])":             func(x, y, z n, _, _, _ bool) bool { return z == 0 || z > 0 && (x+z <= y || y < x) },
		"fzn_lex_less_int([x],[y,z])":              func(x, y, _ n, _, _, _ bool) bool { return x <= y },
		"fzn_lex_lesseq_int([x,z],[y])":            func(x, y, _ n, _, _, _ bool) bool { return x < y },
		"fzn_value_precede_chain_int([2,0],[x,y])": func(x, y, _ n, _, _, _ bool) bool { return x != 0 && (y != 0 || x == 2) },
		"fzn_seq_precede_chain_int([x,y])":         func(x, y, _ n, _, _, _ bool) bool { return x <= 1 && y <= 1+max(x, 0) },
		"fzn_bin_packing(3,[x,y,z],[2,2,1])":       func(x, y, _ n, _, _, _ bool) bool { return x != y },
	} {
		requireMeaning(t, call, holds)
		if name, args, _ := strings.Cut(strings.TrimSuffix(call, ")"), "("); !strings.Contains(name, "bool") {
			requireMeaning(t, name+"_reif("+args+",r)", func(x, y, z n, p, q, r bool) bool { return r == holds(x, y, z, p, q, r) })
			requireMeaning(t, name+"_imp("+args+",r)", func(x, y, z n, p, q, r bool) bool { return !r || holds(x, y, z, p, q, r) })
		}
	}
}
