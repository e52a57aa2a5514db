package flatzinc_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/flatzinc"
	"github.com/starfold/starfold/model"
)

const sample = `% Every kind of item.
predicate unused(array [int,int] of var int: a, set of int: s);
int: two = 0x2;
float: ratio = 1.5e0;
set of int: odd = {1,3};
array [1..2] of int: weights = [1,-1];
array [1..2] of set of int: sets = [1..2,{}];
var odd: x :: output_var :: note("a \"b\" % c", [1..2, f(g)]);
var 0..9: y :: var_is_introduced;
var 2..3: alias :: output_var = y;
var bool: b :: output_var = true;
array [1..4] of var int: grid :: output_array([0..1,-1..0]) = [x,y,two,7];
array [1..0] of var bool: none :: output_array([1..0]) = [];
constraint int_lin_eq(weights,[grid[1],y],-1) :: domain; /* x + 1
= y */
solve :: restart_geometric(ratio,10) :: seq_search([int_search(grid,first_fail,indomain_max,complete), other(1)])
      :: warm_start([x],[3]) maximize x;
`

const printed = `x = 1;
alias = 2;
b = true;
grid = array2d(0..1, -1..0, [1, 2, 2, 7]);
none = array1d(1..0, []);
----------
`

func TestSampleAsPeopleSaveIt(t *testing.T) {
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(sample)
	for _, text := range []string{sample, "\ufeff" + sample, strings.ReplaceAll(sample, "\n", "\r\n"), strings.ReplaceAll(sample, "\n", "\r"), "% caf\xe9\t" + sample, wide} {
		in := read(t, text)
		if got := string(in.AppendSolution(nil, solutions(t, in.Model)[0])); got != printed {
			t.Errorf("got %s", got)
		}
		hints := in.Model.Hints()
		if len(hints) != 2 || hints[0].Start[0] != 3 || hints[1].Variable != model.SmallestDomain || hints[1].Value != model.MaxValue ||
			in.Model.Restarts() != (model.Restarts{Sequence: model.GeometricRestarts, Scale: 10, Base: 1.5}) || len(in.Warnings) != 1 || in.Warnings[0].Line != 16 {
			t.Errorf("got %v, %v and %v", hints, in.Model.Restarts(), in.Warnings)
		}
	}
}

func TestEmptyDomainsHaveNoSolution(t *testing.T) {
	for _, text := range []string{"var 1..0: x;", "var {}: x;", "var 1..2: x = 3;", "var 1..2: x; array [1..1] of var 3..4: a = [x];"} {
		if got := solutions(t, read(t, text+"solve satisfy;").Model); len(got) > 0 {
			t.Errorf("%s: got %v", text, got)
		}
	}
}

var faults = map[string]string{
	"":                                     "2: expected a solve item, but the file ends",
	"var 1..3: y\nsolve satisfy;":          `3: expected ";", found "solve"`,
	"var 1..3: x;":                         "3: x is declared twice",
	"constraint int_le(x,\nw);":            "4: w is not declared",
	"constraint foo_bar(x);":               "3: foo_bar: this predicate is not supported",
	"constraint int_le(x);":                "3: int_le: expected 2 arguments, found 1",
	"constraint int_le(x,[1]);":            "3: int_le: argument 2 should be a single value, but is an array",
	"constraint bool_clause([x],[]);":      "3: bool_clause: argument 1 should be Boolean",
	"constraint int_lin_le([x],[x],1);":    "3: int_lin_le: argument 1 should be constant",
	"constraint int_lin_le([1],[x,x],1);":  "3: int_lin_le: its arrays have 1 and 2 elements",
	"constraint fzn_table_int([x,x],[1]);": "3: fzn_table_int: 1 values do not make rows of 2",
	"var 0.0..1.0: f;solve satisfy;":       "3: f is a continuous variable, and those are not supported",
	"var float: f;\nvar float: g; constraint float_eq(f,g);solve satisfy;":                                  "3: f is a continuous variable",
	"var float: f; var float: g; constraint int2float(x,f); constraint float_sqrt(f,g);\nsolve minimize g;": "4: the objective: a float that is no whole number",
	"constraint float_le(1e999,1.0);solve satisfy;":                                                         "3: float_le: 1e999 is not a finite float",
	"var set of int: s;":                                        "3: s is a set of too many possible values",
	"array [1..2] of int: a = [1];":                             "3: a has 1 elements, but its type says 2",
	"int: n = x;":                                               "3: the value of n does not have its type",
	"int: n = 9223372036854775808;":                             "3: 9223372036854775808 could overflow",
	"include \"globals.mzn\";":                                  "3: expected a declaration, a constraint or a solve item of FlatZinc",
	"solve satisfy; solve satisfy;":                             "3: expected nothing after the solve item",
	"/* open":                                                   "3: a comment is not closed",
	"array [1..9999999999] of var 1..2: a;":                     "3: over the limit",
	"solve :: " + strings.Repeat("[", 2000):                     "3: over the limit of 1000 on nesting",
	"array [1..1] of var int: a :: output_array([1..2]) = [x];": "3: output_array needs ranges that hold the 1 elements of a",
	"constraint int_lin_le([4000000000000000000],[x],1);solve satisfy;": "3: mul(4000000000000000000,x) could overflow",
}

func TestFaultsNameTheirLineAndCause(t *testing.T) {
	for text, want := range faults {
		if testing.Short() && strings.Contains(want, "over the limit") {
			continue
		}
		_, err := flatzinc.Read(t.Context(), "f.fzn", strings.NewReader("\nvar 1..3: x;\n"+text))
		if _, located := errors.AsType[*flatzinc.Error](err); !located || !strings.HasPrefix(err.Error(), "f.fzn:"+want) {
			t.Errorf("%.60s: got %v, want %s", text, err, want)
		}
	}
}

func TestPrintedSolutionsReadBack(t *testing.T) {
	in, count := read(t, sample), 0
	for got, err := range in.Solutions(t.Context(), "out", strings.NewReader("% a comment\n"+printed+printed+"==========\n")) {
		if err != nil || fmt.Sprint(got) != fmt.Sprintf("{%d [[1] [2] [1] [1 2 2 7] []]}", 2+6*count) {
			t.Errorf("got %v, %v", got, err)
		}
		count++
	}
	if count != 2 {
		t.Errorf("got %d solutions", count)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sample)
	f.Add("var int: x; var int: y; constraint int_times(x,x,y); constraint fzn_regular([x],1,1,[1],1,{1}); constraint fzn_cumulative([x],[y],[1],2); solve minimize y;")
	for text, want := range faults {
		if !strings.Contains(want, "over the limit") {
			f.Add("var 1..3: x;" + text)
		}
	}
	f.Add("var 1..3: x; var 0.5..9.0: f; var float: g :: output_var; var set of 1..3: s :: output_var; constraint int2float(x,f); constraint float_div(1.5,f,g); constraint set_card(s,x); constraint fzn_circuit_reif([x,1],true); solve satisfy;")
	f.Fuzz(requireAnswerOrLine)
}

func requireAnswerOrLine(t *testing.T, text string) {
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	_, _, _ = flatzinc.Reduce(ctx, "f", strings.NewReader(text), io.Discard, io.Discard) // It must not panic.
	in, err := flatzinc.Read(ctx, "f", strings.NewReader(text))
	if _, located := errors.AsType[*flatzinc.Error](err); err != nil && !located {
		t.Fatalf("%v has no line", err)
	}
	if err != nil {
		return
	}
	result, err := starfold.Solve(ctx, in.Model, starfold.WithSearch(starfold.ModelSearch))
	if errors.Is(err, starfold.ErrInternal) {
		t.Fatal(err)
	}
	if result.Solution != nil {
		for _, err := range in.Solutions(t.Context(), "out", bytes.NewReader(in.AppendSolution(nil, result.Solution))) {
			if err != nil {
				t.Fatal(err)
			}
		}
	}
}
