package flatzinc_test

import (
	"bufio"
	"fmt"
	"io"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/flatzinc"
	"github.com/starfold/starfold/internal/modeltest"
)

var shapes = []string{
	"int_eq(X,X)", "int_lin_eq([1,N],[X,X],N)", "int_lin_eq([1,-1],[X,X],N)", "int_lin_eq([1,1],[X,X],4)", "int_abs(X,X)", "int_div(X,2,X)", "int_mod(X,3,X)",
	"array_int_element(X,row,X)", "array_int_element(X,[N,N,N],X)", "array_var_int_element(X,some,X)", "array_bool_element(X,[true,false,true],B)",
	"fzn_table_int([X,X],[1,N,2,N,3,N,0,1])", "fzn_table_int([X,X,X],[1,1,N,2,N,2,N,3,3,1,2,3,2,2,2])", "int_times(X,X,X)",
	"int_lin_le([N,N,1],[X,X,X],4)", "int_ne(X,X)", "int_le(X,some[1])", "set_in(X,{0,1,3,4})", "fzn_all_different_int([X,X,X])", "fzn_cumulative(some,[1,2],[1,1],X)",
	"int_eq_reif(X,N,B)", "int_le_reif(X,X,B)", "int_lin_ne_reif([1,2],[X,X],3,B)", "int_le_imp(X,N,B)", "set_in_reif(X,1..2,B)",
	"bool2int(B,X)", "bool_not(B,B)", "bool_eq(B,B)", "bool_clause([B,B],[B])", "bool_lin_le([1,2],[B,B],2)",
	"int_le(X,loose[2])", "int_eq(loose[1],X)", "int_lin_le([1,1],loose,N)", "int_ne(same,X)", "int_le(row[2],X)", "set_in(X,odd)", "bool_eq(yes,B)",
	"array_bool_or([],B)", "int_lin_le([],[],N)", "array_var_bool_element(X,[B,yes,false],B)", "fzn_regular([X,X],2,2,[1,2,2,0],1,{2})",
}

// beyondGecode has the shapes that it lacks, or prints in another way.
var beyondGecode = []string{
	"fzn_circuit_reif([X,X,X],B)", "fzn_all_different_int_imp([X,X,N],B)", "fzn_table_int_reif([X,X],[1,N,2,N],B)", "fzn_value_precede_chain_int([1,2],[X,X])",
	"set_in(X,team)", "set_card(teams[1],X)", "set_subset_reif(team,odd,B)", "float_le_reif(f,1.5,B)", "float_lin_eq([0.5],[f],1.0)", "int_pow(X,X,X)",
}

func randomFile(r modeltest.Random, more ...string) string {
	fill := func(text string) string {
		return regexp.MustCompile(`\b[XBNO]\b`).ReplaceAllStringFunc(text, func(hole string) string {
			return map[string]string{
				"X": fmt.Sprint("x", r.IntN(5)), "B": fmt.Sprint("b", r.IntN(3)), "N": fmt.Sprint(r.Between(-1, 3)),
				"O": modeltest.Pick(r, "", ":: output_var"),
			}[hole]
		})
	}
	text := "array [1..4] of int: row = [2,0,2,1]; set of int: odd = {1,3}; bool: yes = true;\n"
	for i := range 5 {
		text += fmt.Sprintf("var %s: x%d O;\n", modeltest.Pick(r, "1..3", "0..4", "-1..3", "{1,2,4}"), i)
	}
	text += "var bool: b0 O; var bool: b1 O; var bool: b2 O;\narray [1..2] of var int: some " + modeltest.Pick(r, "", ":: output_array([2..3])") + " = [X,X];\n"
	// Declarations can constrain too, and even refute.
	text += fmt.Sprintf("array [1..2] of var 0..1: loose; var %s: same O = X;\n", modeltest.Pick(r, "int", "int", "1..2", "{0,3}"))
	if r.OneIn(8) {
		text += modeltest.Pick(r, "var 1..0: none;", "var 1..2: fixed O = N;", "array [1..2] of var 1..2: both = [N,X];", "array [1..0] of var int: empty :: output_array([1..0]) = [];")
	}
	choices := shapes
	if more != nil && r.OneIn(3) {
		text += "var set of 1..2: team O; array [1..2] of var set of int: teams :: output_array([1..2]) = [team,odd]; var -5.0..2.5: f O; constraint int2float(X,f);\n"
		choices = slices.Concat(shapes, more, more, more)
	}
	for range r.Between(2, 5) {
		text += "constraint " + modeltest.Pick(r, choices...) + ";\n"
	}
	return fill(text + "solve " + modeltest.Pick(r, "", ":: seq_search([int_search([X,X],input_order,indomain_max,complete),bool_search([B],first_fail,indomain_min,complete)])") +
		modeltest.Pick(r, " satisfy;", " satisfy;", " satisfy;", " maximize some[1];"))
}

func reduce(t *testing.T, text string) (reduced, mapping string, removed int) {
	t.Helper()
	var small, back strings.Builder
	before, after, err := flatzinc.Reduce(t.Context(), "test.fzn", strings.NewReader(text), &small, &back)
	if err != nil {
		t.Fatal(err)
	}
	return small.String(), back.String(), before - after
}

func extend(t *testing.T, mapping, output string) (string, error) {
	t.Helper()
	var full strings.Builder
	err := flatzinc.Extend(t.Context(), "map", strings.NewReader(mapping), "out", strings.NewReader(output), &full)
	return full.String(), err
}

// printAll gives every solution, and the optimum if there is one.
func printAll(t *testing.T, text string) (output string, optimum int64) {
	t.Helper()
	result, err := starfold.Solve(t.Context(), read(t, text).Model)
	if err != nil {
		t.Fatal(err)
	}
	in := read(t, regexp.MustCompile("maximize .*").ReplaceAllString(text, "satisfy;"))
	var all []byte
	for _, a := range solutions(t, in.Model) {
		all = in.AppendSolution(all, a)
	}
	return string(all), result.Objective
}

func sortedBlocks(output string) []string {
	return slices.Sorted(strings.SplitSeq(output, "----------\n"))
}

func TestReduceSolveExtendKeepsTheSolutions(t *testing.T) {
	total := 0
	modeltest.Seeds(t, 800, func(t *testing.T, r modeltest.Random) {
		text := randomFile(r, beyondGecode...)
		reduced, mapping, removed := reduce(t, text)
		t.Log(text, "\n", reduced)
		want, wantOptimum := printAll(t, text)
		small, optimum := printAll(t, reduced)
		if got, err := extend(t, mapping, small); err != nil || !slices.Equal(sortedBlocks(got), sortedBlocks(want)) || optimum != wantOptimum {
			t.Fatalf("got %d solutions, the optimum %d and %v; want %d and %d", len(sortedBlocks(got))-1, optimum, err, len(sortedBlocks(want))-1, wantOptimum)
		}
		if strings.Contains(reduced, "fzn_table_int") && !strings.Contains(text, "fzn_table_int") {
			t.Fatal("it has a new predicate")
		}
		if want != "" {
			total += removed
		}
	})
	if total < 400 {
		t.Errorf("only %d variables were removed", total)
	}
}

func TestGecodeSolvesTheReducedFiles(t *testing.T) {
	if _, err := exec.LookPath("fzn-gecode"); err != nil {
		modeltest.Missing(t, "the program fzn-gecode")
	}
	forGecode := strings.NewReplacer("fzn_table_int", "gecode_table_int", "fzn_all_different_int", "all_different_int", "fzn_cumulative", "cumulatives", "fzn_regular", "gecode_regular")
	modeltest.Seeds(t, 120, func(t *testing.T, r modeltest.Random) {
		text := regexp.MustCompile("maximize .*").ReplaceAllString(randomFile(r), "satisfy;")
		want, _ := printAll(t, text)
		reduced, mapping, _ := reduce(t, forGecode.Replace(text))
		gecode := exec.CommandContext(t.Context(), "fzn-gecode", "-a", "-")
		gecode.Stdin = strings.NewReader(reduced)
		output, err := gecode.CombinedOutput()
		got, extendErr := extend(t, mapping, string(output))
		got = strings.NewReplacer("==========\n", "", "=====UNSATISFIABLE=====\n", "").Replace(got)
		// Gecode repeats a solution for each value of a searched variable that it does not print.
		if err != nil || extendErr != nil || !slices.Equal(slices.Compact(sortedBlocks(got)), slices.Compact(sortedBlocks(want))) {
			t.Fatalf("%s\n%s\n%.200s: %v, %v", text, reduced, output, err, extendErr)
		}
	})
}

func TestWhatReduceLeavesAlone(t *testing.T) {
	reduced, _, removed := reduce(t, `predicate other(array [int] of var int: a, float: f, set of int: s);
set of int: odd = {1,3};
var 1..9: x :: output_var; var 1..9: y :: output_var; var 1..9: z :: output_var; var 0..900: big; var 0..300: third; var int: free;
constraint int_eq(x,y); constraint int_lin_eq([1,-1],[x,z],1);
constraint other([y],0.5,odd) :: domain :: defines_var(y);
constraint int_div(big,3,third); constraint int_lin_le([1,1,1],[third,z,x],50); constraint int_lt(x,free);
solve :: int_search([z],first_fail,indomain_min,complete) :: restart_luby(5) minimize third;`)
	for _, want := range []string{
		"predicate other(", "set of int: odd = {1,3};", "constraint other([y],0.5,odd) :: domain;", "int_div(big,3,third)", "var int: free;", "int_lt(x,free)",
		"int_lin_le([1,1,1],[x,y,third],51)", "int_search([y],first_fail,indomain_min,complete) :: restart_luby(5) minimize third;",
	} {
		if !strings.Contains(reduced, want) || removed != 1 {
			t.Errorf("%d were removed, and %s should be in\n%s", removed, want, reduced)
		}
	}
}

func TestExtendRefusesWhatDoesNotFit(t *testing.T) {
	const text = "var 1..3: x :: output_var; var 0..9: y :: output_var; constraint int_times(x,x,y); solve satisfy;"
	reduced, mapping, _ := reduce(t, text)
	_, otherMapping, _ := reduce(t, strings.Replace(text, "0..9", "0..10", 1))
	output, _ := printAll(t, reduced)
	if got, err := extend(t, strings.ReplaceAll(mapping, ",", ",\r\n "), "% hello\n"+output+"==========\n"); err != nil || !strings.HasPrefix(got, "% hello\nx = 1;\ny = 1;\n") || !strings.HasSuffix(got, "y = 9;\n----------\n==========\n") {
		t.Errorf("got %s, %v", got, err)
	}
	for want, c := range map[string][2]string{
		"from another model":        {otherMapping, output},
		"as its checksum shows":     {strings.Replace(mapping, "[1,4,9]", "[1,4,8]", 1), output},
		"damaged or cut off":        {mapping[:len(mapping)/2], output},
		"has version 3":             {strings.Replace(mapping, `"version":1`, `"version":3`, 1), output},
		"not a map":                 {text, output},
		"cut off within a solution": {mapping, strings.TrimSuffix(output, "----------\n")},
		"outside its domain":        {mapping, strings.Replace(output, "[2]", "[7]", 1)},
	} {
		if _, err := extend(t, c[0], c[1]); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestExtendAnswersBeforeTheOutputEnds(t *testing.T) {
	reduced, mapping, _ := reduce(t, "var 1..1: x :: output_var; solve satisfy;")
	output, _ := printAll(t, reduced)
	fromSolver, solver := io.Pipe()
	fromExtend, toTest := io.Pipe()
	go func() {
		toTest.CloseWithError(flatzinc.Extend(t.Context(), "map", strings.NewReader(mapping), "out", fromSolver, toTest))
	}()
	go func() { _, _ = io.WriteString(solver, output) }()
	defer solver.Close()
	if got, err := bufio.NewReader(fromExtend).ReadString('\n'); got != "x = 1;\n" {
		t.Errorf("got %q, %v", got, err)
	}
}
