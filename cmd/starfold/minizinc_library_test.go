package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The domains reach beyond the alphabets and index sets of the globals.
const (
	libraryVariables   = `include "globals.mzn"; array[0..2] of var -1..3: x; array[1..2] of var 0..2: y; `
	libraryAssignments = 5 * 5 * 5 * 3 * 3
)

// libraryGlobals pairs a call of each global with the predicate that it must become.
var libraryGlobals = [][2]string{
	{"all_different(x)", "fzn_all_different_int"},
	{"alldifferent_except_0(x)", "fzn_alldifferent_except"},
	{"table(y, [|0,1|2,2|1,5|])", "starfold_table"},
	{"table([x[0]>0, y[1]>y[2]], [|true,false|false,true|])", "starfold_table"},
	{"regular(x, 2, 3, [|1,2,0|2,0,1|], 1, {2})", "starfold_regular"},
	{"regular(x, 2, 0..1, array2d(1..2,0..1,[2,1,0,1]), 1, {1})", "starfold_regular"},
	{"inverse(array1d(2..3,y), array1d(0..1,[x[0],x[1]]))", "starfold_inverse"},
	{"circuit(x)", "starfold_circuit"},
	{"subcircuit(x)", "starfold_subcircuit"},
	{"cumulative(array1d(x), [2,y[1],1], [1,2,y[2]], 2)", "fzn_cumulative"},
	{"disjunctive(array1d(x), [2,y[1],y[2]-1])", "fzn_disjunctive"},
	{"disjunctive_strict(array1d(x), [2,y[1],0])", "fzn_disjunctive_strict"},
	{"diffn(y, [x[0],x[1]], [1,x[2]], [2,1])", "fzn_diffn"},
	{"diffn_nonstrict(y, [x[0],x[1]], [2,x[2]], [2,1])", "fzn_diffn_nonstrict"},
	{"global_cardinality(x, [0,2], y)", "fzn_global_cardinality"},
	{"global_cardinality_closed(x, [1,2], y)", "fzn_global_cardinality_closed"},
	{"global_cardinality(x, [0,2], [1,0], [2,1])", "fzn_global_cardinality_low_up"},
	{"count(x, y[1], y[2])", "fzn_count_eq"},
	{"count_geq(x, y[1], y[2])", "fzn_count_geq"},
	{"lex_less(y, x)", "fzn_lex_less_int"},
	{"lex_lesseq([i > 0 | i in x], [i > 0 | i in y])", "fzn_lex_lesseq_bool"},
	{"bin_packing(3, array1d(x), [2,2,1])", "fzn_bin_packing"},
	{"bin_packing_capa(array1d(0..1,[3,2]), array1d(x), [2,2,1])", "starfold_bin_packing_capa"},
	{"bin_packing_load(y, array1d(x), [1,1,1])", "starfold_bin_packing_load"},
	{"y[1] = max(x) /\\ y[2] = min(x)", "array_int_maximum"},
	{"nvalue(y[1], x)", "fzn_nvalue"},
	{"value_precede_chain([1,2,3], x)", "fzn_value_precede_chain_int"},
	{"seq_precede_chain(x)", "fzn_seq_precede_chain_int"},
	{"value_precede(2, 0, x)", "fzn_value_precede_int"},
	{"regular(y, 2, 1, [|2|1|], 1, {1})", "starfold_regular"},
	{"regular(x, 2, 1..2, [|1,2|1,0|], 1, {1,2})", "starfold_regular"},
	{"global_cardinality_closed(x, [0,2], [1,0], [2,2])", "fzn_global_cardinality_low_up_closed"},
	{"count_gt(x, y[1], y[2])", "fzn_count_gt"},
	{"count_leq(x, y[1], y[2])", "fzn_count_leq"},
	{"count_lt(x, y[1], y[2])", "fzn_count_lt"},
	{"count_neq(x, y[1], y[2])", "fzn_count_neq"},
	{"lex_lesseq(x, y)", "fzn_lex_lesseq_int"},
	{"lex_less([i > 0 | i in x], [i > 0 | i in y])", "fzn_lex_less_bool"},
}

// listSolutions gives the values of x and y in each solution, in order.
func listSolutions(t *testing.T, flags []string, items string) []string {
	t.Helper()
	model := writeFile(t, "m.mzn", libraryVariables+items+`; output ["\([i | i in x]) \(y)\n"];`)
	text := mustRun(t, "minizinc", slices.Concat(flags, []string{"-a", model})...)
	return slices.DeleteFunc(slices.Sorted(strings.Lines(text)), func(line string) bool { return line[0] != '[' })
}

func TestLibraryAgreesWithTheStandardDefinitions(t *testing.T) {
	solver := installed(t)
	for _, c := range libraryGlobals {
		t.Run(c[0], func(t *testing.T) {
			t.Parallel()
			model := writeFile(t, "m.mzn", libraryVariables+"constraint "+c[0]+";")
			flat := filepath.Join(t.TempDir(), "m.fzn")
			mustRun(t, "minizinc", slices.Concat(solver, []string{"-c", "--fzn", flat, "-O-", model})...)
			if text, _ := os.ReadFile(flat); !strings.Contains(string(text), "constraint "+c[1]+"(") {
				t.Errorf("it is not kept whole:\n%s", text)
			}
			got := listSolutions(t, solver, "constraint "+c[0])
			want := listSolutions(t, slices.Concat(solver, []string{"-G", "std"}), "constraint "+c[0])
			if !slices.Equal(got, want) || len(want) < 2 {
				t.Errorf("got %d solutions, want %d", len(got), len(want))
			}
		})
	}
}

// requireEachContext negates and reifies a call, and returns the assignments for which it holds.
func requireEachContext(t *testing.T, solver []string, declarations, call string) (holds []string) {
	t.Helper()
	list := func(items string) []string { return slices.Compact(listSolutions(t, solver, declarations+items)) }
	holds = list("constraint " + call)
	fails := list("constraint not (" + call + ")")
	if all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(holds, fails)))); len(all) != libraryAssignments || len(holds)+len(fails) != len(all) {
		t.Errorf("it holds %d times and fails %d times, in %d of %d assignments", len(holds), len(fails), len(all), libraryAssignments)
	}
	// The compiler cannot tell the truth value from these, so it has to reify.
	const undecided = "var bool: b; var 0..1: z; constraint b <-> z * z = z; constraint "
	for context, want := range map[string][]string{"b <-> ": holds, "b xor ": fails, "b -> ": holds} {
		if got := list(undecided + context + "(" + call + ")"); !slices.Equal(got, want) {
			t.Errorf("%s...: got %d solutions, want %d", context, len(got), len(want))
		}
	}
	return holds
}

func TestNegatedAndReifiedGlobalsLoseNoAssignment(t *testing.T) {
	solver := installed(t)
	for _, c := range libraryGlobals {
		t.Run(c[0], func(t *testing.T) {
			t.Parallel()
			requireEachContext(t, solver, "", c[0])
		})
	}
}

func TestReifiedRegularKeepsValuesOutsideItsAlphabet(t *testing.T) {
	const regular = "regular(x, 2, 2, [|1,2|1,0|], 1, {1,2})"
	solver := installed(t)
	negated := writeFile(t, "m.mzn", `include "regular.mzn"; array[1..4] of var 0..2: x; constraint not `+regular+";")
	if got := strings.Count(mustRun(t, "minizinc", slices.Concat(solver, []string{"-a", negated})...), "----------"); got != 73 {
		t.Errorf("got %d rejected words, want 73", got)
	}
	reified := writeFile(t, "m.mzn", `include "regular.mzn"; array[1..6] of var 1..3: x; solve maximize 3 * sum(d in x)(d - 1) + 5 * `+regular+";")
	if got := mustRun(t, "minizinc", slices.Concat(solver, []string{"--output-mode", "dzn", "--output-objective", reified})...); !strings.HasSuffix(got, "_objective = 36;\n----------\n==========\n") {
		t.Errorf("got %s", got)
	}
}
