package main

import (
	"fmt"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/starfold/starfold/internal/modeltest"
)

// derivedVariables gives graphs, sets and optional values that follow from x and y.
const derivedVariables = `
	array[1..3] of var int: v = array1d(x);
	array[1..3] of var bool: ns = [i > 0 | i in x];
	array[1..3] of var bool: es = [i in {0, 2, 3} | i in x];
	array[1..3] of int: from = [1, 2, 3]; array[1..3] of int: to = [2, 3, 1]; array[1..3] of int: w = [1, 1, 2];
	var 1..3: r = y[1] + 1; var 1..3: t = y[2] + 1;
	array[1..3] of var set of 1..2: s; constraint forall(i in 1..3)((1 in s[i]) = ns[i] /\ (2 in s[i]) = es[i]);
	array[1..3] of var opt 0..3: o; constraint forall(i in 1..3)(occurs(o[i]) = (v[i] >= 0) /\ (v[i] >= 0 -> deopt(o[i]) = v[i]));
`

// standardGlobals has a call of each global that is not in libraryGlobals.
var standardGlobals = []string{
	"all_different(s)", "all_different(o)", "alldifferent_except(x, {1,3})", "all_disjoint(s)", "all_equal(x)", "all_equal(s)",
	"alternative(o[1], y[1], [o[2],o[3]], [1,2])", "among(y[1], x, {0,2})", "r = arg_max(v)", "r = arg_min(v)", "r = arg_max(ns)",
	"arg_sort([y[1],y[2]], [v[1],v[2]])", "at_least(2, s, {1})", "at_most(1, s, {2})", "at_most1(s)", "exactly(1, s, {1,2})",
	"bounded_path(3, 3, from, to, w, r, t, ns, es, 1)", "bounded_dpath(3, 3, from, to, w, r, t, ns, es, 1)",
	"connected(from, to, ns, es)", "dconnected(from, to, ns, es)", "dag(from, to, ns, es)", "subgraph(from, to, ns, es)",
	"path(3, 3, from, to, r, t, ns, es)", "path(from, to, r, t, ns, es)", "dpath(3, 3, from, to, r, t, ns, es)", "dpath(from, to, r, t, ns, es)",
	"reachable(3, 3, from, to, r, ns, es)", "reachable(from, to, r, ns, es)", "dreachable(3, 3, from, to, r, ns, es)", "dreachable(from, to, r, ns, es)",
	"tree(3, 3, from, to, r, ns, es)", "tree(from, to, r, ns, es)", "dtree(3, 3, from, to, r, ns, es)", "dtree(from, to, r, ns, es)",
	"steiner(3, 3, from, to, w, ns, es, t)", "dsteiner(3, 3, from, to, w, r, ns, es, t)",
	"weighted_spanning_tree(3, 3, from, to, w, es, t)", "d_weighted_spanning_tree(3, 3, from, to, w, r, es, t)",
	"mdd([v[1],v[2]], 3, [1,2,2], 4, [1,1,2,3], [{0},{1,2},{3},{0,1}], [2,3,0,0])",
	"mdd_nondet([v[1],v[2]], 3, [1,2,2], 4, [1,1,2,3], [{0,1},{1,2},{3},{0,1}], [2,3,0,0])",
	"cost_mdd([v[1],v[2]], 3, [1,2,2], 4, [1,1,2,3], [{0},{1,2},{3},{0,1}], [1,0,2,1], [2,3,0,0], t)",
	"cost_regular(v, 2, 2, [|1,2|1,0|], 1, {1,2}, [|0,1|1,0|], t)", `regular(v, "1* (2|3) 1*")`,
	"regular_nfa(v, 2, 2, [|{1,2},{2}|{},{1}|], 1, {2})", "regular_nfa(v, 2, 0..1, array2d(1..2, 0..1, [{1,2},{2},{},{1}]), 1, {2})",
	"cumulative(o, [2,y[1],1], [1,2,y[2]], 2)", "cumulative(o, [2,1,1], [1,2,1], y[1] - 1)", "disjunctive(o, [2,y[1],1])", "disjunctive_strict(o, [2,y[1],0])",
	"decreasing(x)", "strictly_increasing(x)", "strictly_decreasing(x)", "increasing(ns)",
	"diffn_k([|v[1],v[2]|y[1],y[2]|], [|1,2|2,1|])", "diffn_nonstrict_k([|v[1],v[2]|y[1],y[2]|], [|1,2|2,0|])", "disjoint(s[1], s[2])",
	"distribute(y, [1,2], v)", "element(v[1], y, v[2])", "int_set_channel([r,t], [s[1],s[2],s[3]])", "inverse_in_range(y, v)", "inverse_set([s[1],s[2]], [s[3],{1}])",
	"knapsack([1,2], [2,1], y, v[1], v[2])", "lex2([|v[1],v[2]|y[1],y[2]|])", "strict_lex2([|v[1],v[2]|y[1],y[2]|])",
	"lex_chain_less([|v[1],v[2]|y[1],y[2]|])", "lex_chain_greatereq([|v[1],v[2]|y[1],y[2]|])", "lex_greater(v, y)",
	"link_set_to_booleans(s[1], [ns[2],ns[3]])", "maximum(y[1], x)", "minimum(y[1], x)", "member(x, y[1])", "member(s, {1})",
	"network_flow([|1,2|2,3|1,3|], [2,0,-2], v)", "network_flow_cost([|1,2|2,3|1,3|], [2,0,-2], w, v, t + 1)", "partition_set(s, 1..2)",
	"range([r,t], s[1], s[2])", "roots([r,t], s[1], s[2])", "seq_precede_chain(s)", "sliding_sum(1, 3, 2, v)",
	"sort(y, [v[1],v[2]])", "span(o[1], y[1], [o[2],o[3]], [1,2])", "sum_pred(r, [{1},{1,2},{3}], w, t)", "sum_set([1,2], [2,1], s[1], t)",
	"symmetric_all_different(v)", "table([v[1],v[2],v[3],y[1],y[2],r], [|0,1,2,0,1,1|1,1,1,2,2,3|3,3,3,3,3,3|])", "table(o, [|<>,1,2|0,<>,<>|])",
	"value_precede(1, 2, s)", "value_precede_chain([2,1], s)", "value_precede_chain([3,0,2], x)", "value_precede(1, 2, o)",
	"writes(v, [1], [y[1]], [v[2],v[2],v[3]])", "write(v, r, t, [v[2],v[2],v[3]])",
	"geost(2, [|1,2|2,1|], [|0,0|0,0|], [{1},{2}], [|v[1],v[2]|y[1],y[2]|], [1,2])",
}

// knottedGraphs calls the graph constraints on nodes that count from 0, of which one is always chosen, with
// a loop and with two arcs that make a cycle apart from it.
func knottedGraphs() (calls []string) {
	const (
		arcs   = "[0,1,2,3,2], [1,0,2,2,1], "
		chosen = "array1d(0..3, [ns[1],ns[2],true,ns[3]]), [es[1],es[2],y[2] = 2 /\\ es[1],es[3],y[2] = 1])"
	)
	for _, start := range []string{
		"connected(%s", "dconnected(%s", "dag(%s", "tree(%sr, ", "dtree(%sr, ", "reachable(%sr, ", "dreachable(%sr, ", "path(%sr, t - 1, ", "dpath(%sr, t - 2, ",
	} {
		calls = append(calls, fmt.Sprintf(start, arcs)+chosen)
	}
	return calls
}

// awkwardGlobals are the corners of those that the library defines for speed.
var awkwardGlobals = []string{
	"sliding_sum(0, 2, 1, x)", "sliding_sum(1, 1, 4, v) /\\ y[1] = 1", "sliding_sum(20, 40, 33, [v[i mod 3 + 1] | i in 1..33] ++ y)",
	"mdd([v[1],v[2]], 4, [1,2,2,2], 5, [1,1,1,2,3], [{-1},1..1000,{0},{3},{0,1}], [2,3,4,0,0])",
	"cost_mdd([v[1],v[2]], 3, [1,2,2], 4, [1,1,2,3], [{0},{1,2},{3},{0,1}], [1,-1,2,3], [2,3,0,0], t)",
	"cost_regular(v, 2, 3, [|1,2,0|1,0,2|], 2, {1}, [|-1,1,9|2,9,1|], t)", "regular_nfa(v, 3, 2, [|{1,2},{2,3}|{},{1}|{3},{}|], 1, {1,3})",
	"disjunctive(o, [2,1,1])", "disjunctive([o[1],<>,o[3],1], [2,3,y[1],1])", "disjunctive_strict([o[1],<>,o[3]], [2,3,y[1] + 1])",
	"alternative(o[1], y[1], [o[2],o[3]], [y[2],0])", "all_disjoint([s[1],{2},s[3]])",
	"cumulative([o[1],<>,o[3]], [2,1,y[1]], [1,2,2], 2)",
}

// notForGecode has those that it rounds or lacks, that the standard library cannot compile, or where its order of sets is not MiniZinc's.
var notForGecode = []string{
	"alternative(2, y[1], [o[1],<>,o[3]], [1,1,2])", "span(o[1], y[1], [o[2],<>,o[3]], [1,1,2])",
	"increasing(s)", "lex_less([s[1],s[2]], [s[3],s[1]])", "maximum(y[1] / 2, [v[1] / 4, 0.5])",
	"piecewise_linear(v[1], y[1] / 2, [-1.0, 1.0, 3.0], [1.0, 0.0, 1.0])",
	"0.1 * v[1] + 0.2 * v[2] = 0.25 + 0.05 * y[1]", "if ns[1] then 0.5 else v[2] / 4 endif < y[1] / 2", "max(v[1] / 2, 0.5) * y[1] >= 1.5", "pow(v[1], y[1]) = y[2]",
}

func TestCorpusOfStandardGlobalsInEachContext(t *testing.T) {
	if !*wholeCorpus {
		t.Skip("it takes minutes: give -corpus")
	}
	solver := installed(t)
	for _, call := range slices.Concat(standardGlobals, knottedGraphs(), awkwardGlobals, notForGecode) {
		t.Run(call, func(t *testing.T) {
			t.Parallel()
			holds := requireEachContext(t, solver, derivedVariables, call)
			if len(holds) == 0 {
				t.Error("the case shows nothing")
			} else if !slices.Contains(notForGecode, call) {
				want := listSolutions(t, []string{"--solver", "gecode", "-G", "std"}, derivedVariables+"constraint "+call)
				if !slices.Equal(holds, slices.Compact(want)) {
					t.Errorf("got %d solutions, Gecode has %d", len(holds), len(slices.Compact(want)))
				}
			}
		})
	}
}

func TestCumulativesIsALimitOnEachMachine(t *testing.T) {
	solver := installed(t)
	if exec.Command("minizinc", "-c", "--solver", "gecode", "-G", "std", writeFile(t, "m.mzn", `include "cumulatives.mzn";`)).Run() != nil {
		t.Skip("this MiniZinc is too old to have cumulatives")
	}
	for _, limits := range []string{"[2,1,2]", "[2,y[2],3]", "[2,-1,y[2] - 1]"} {
		call := derivedVariables + "constraint cumulatives(v, [2,y[1],1], [1,2,2], [r,t,1], " + limits + ", true)"
		got, want := listSolutions(t, solver, call), listSolutions(t, []string{"--solver", "gecode", "-G", "std"}, call)
		if len(got) == 0 || !slices.Equal(got, want) {
			t.Errorf("%s: got %d solutions, Gecode has %d", limits, len(got), len(want))
		}
	}
}

func TestSharedMiniZincCases(t *testing.T) {
	solver := installed(t)
	for _, want := range modeltest.Expectations(t, modeltest.Shared(t, "cases/minizinc")) {
		t.Run(want.Name, func(t *testing.T) {
			t.Parallel()
			command := slices.Concat([]string{"minizinc"}, solver, []string{"-s", want.Path})
			if !strings.HasSuffix(want.Path, ".mzn") {
				command = []string{"starfold", "-s", want.Path}
			}
			if want.Solutions != "-" {
				command = append(command, "-a")
			}
			got := mustRun(t, command[0], command[1:]...)
			end := map[string]string{"SAT": "----------\n", "OPT": "==========\n", "UNBOUNDED": "=====UNBOUNDED=====\n"}[want.Status]
			if end == "" || !strings.Contains(got, end) || want.Objective != "-" && !strings.Contains(got, " objective="+want.Objective+"\n") ||
				want.Solutions != "-" && strconv.Itoa(strings.Count(got, "----------\n")) != want.Solutions {
				t.Errorf("got %.2000s, want %+v", got, want)
			}
		})
	}
}
