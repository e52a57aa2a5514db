package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/modeltest"
)

// A knapsack has an equation, so that some have no solution.
type knapsack struct {
	weights, values []int
	total           int
	maximize        bool
}

const knapsackItems, knapsackCopies = 5, 4

func randomKnapsack(r modeltest.Random) knapsack {
	k := knapsack{total: r.Between(8, 40), maximize: r.OneIn(2)}
	for range knapsackItems {
		k.weights, k.values = append(k.weights, r.Between(1, 7)), append(k.values, r.Between(-9, 9))
	}
	return k
}

func (k knapsack) write(t *testing.T, r modeltest.Random) string {
	list := func(numbers []int, separator string) string {
		return strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", separator)
	}
	goal := map[bool]string{false: "minimize", true: "maximize"}[k.maximize]
	if r.OneIn(2) {
		return writeFile(t, "m.xml", fmt.Sprintf(`<instance format="XCSP3" type="COP"> <variables> <array id="x" size="[5]"> 0..3 </array> </variables>
<constraints> <sum> <list> x[] </list> <coeffs> %s </coeffs> <condition> (eq,%d) </condition> </sum> </constraints>
<objectives> <%s type="sum"> <list> x[] </list> <coeffs> %s </coeffs> </%[3]s> </objectives> </instance>`, list(k.weights, " "), k.total, goal, list(k.values, " ")))
	}
	var variables strings.Builder
	for i := range knapsackItems {
		fmt.Fprintf(&variables, "var 0..3: x%d :: output_var; ", i)
	}
	return writeFile(t, "m.fzn", fmt.Sprintf(`%s var %s: cost; constraint int_lin_eq([%s],[x0,x1,x2,x3,x4],%d);
constraint int_lin_eq([%s,-1],[x0,x1,x2,x3,x4,cost],0); solve %s cost;`,
		&variables, modeltest.Pick(r, "int", "-200..200", "-200..200"), list(k.weights, ","), k.total, list(k.values, ","), goal))
}

func (k knapsack) beats(a, b int64) bool { return a != b && (a > b) == k.maximize }

// optimum tries all assignments, and returns nil if none is a solution.
func (k knapsack) optimum() (best *int64) {
	var try func(item, weight int, value int64)
	try = func(item, weight int, value int64) {
		if item < knapsackItems {
			for copies := range knapsackCopies {
				try(item+1, weight+copies*k.weights[item], value+int64(copies*k.values[item]))
			}
		} else if weight == k.total && (best == nil || k.beats(value, *best)) {
			best = &value
		}
	}
	try(0, 0, 0)
	return best
}

// requireTrueMerge fails on any false claim, and returns the parts to run again.
func (k knapsack) requireTrueMerge(t *testing.T, folder string) []int {
	t.Helper()
	var got struct {
		answerJSON
		Bound *int64
	}
	text := mustRun(t, "starfold", "merge", folder, "--json")
	must(t, json.Unmarshal([]byte(text), &got))
	isFinal := got.Status == "OPT" || got.Status == "UNSAT"
	switch want := k.optimum(); {
	case isFinal != (len(got.Rerun) == 0), want == nil && got.Objective != nil:
		t.Fatalf("got %s", text)
	case want == nil:
	case got.Status == "UNSAT", got.Status == "OPT" && *got.Objective != *want, got.Bound != nil && k.beats(*want, *got.Bound):
		t.Fatalf("got %s, but the optimum is %d", text, *want)
	}
	return got.Rerun
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// runPart leaves no result if the part is killed, but all that it has shared.
func runPart(t *testing.T, folder string, number int, isKilled bool, args ...string) {
	t.Helper()
	name := filepath.Join(folder, fmt.Sprint("part-", number))
	instances, _ := filepath.Glob(name + ".[xf][mz][ln]")
	result := mustRun(t, "starfold", append([]string{"solve", instances[0], "--json", "--share"}, args...)...)
	if !isKilled {
		must(t, os.WriteFile(name+".result", []byte(result), 0o666))
	}
}

// spoil deletes or damages something that parts have written, or brings in a file of another split.
func spoil(t *testing.T, r modeltest.Random, folder, foreign string) {
	shared, _ := filepath.Glob(filepath.Join(folder, "*", "*.json"))
	results, _ := filepath.Glob(filepath.Join(folder, "*.result"))
	strangers, _ := filepath.Glob(filepath.Join(foreign, "*", "*.json"))
	switch kind := r.IntN(5); {
	case kind == 0:
		must(t, os.RemoveAll(filepath.Join(folder, modeltest.Pick(r, "solutions", "bounds"))))
	case kind == 1 && len(results) > 0:
		must(t, os.Remove(modeltest.Pick(r, results...)))
	case len(shared) == 0:
	case kind == 2:
		must(t, os.Rename(modeltest.Pick(r, shared...), modeltest.Pick(r, shared...)))
	case kind == 3 && len(strangers) > 0:
		stranger := modeltest.Pick(r, strangers...)
		place := folder + strings.TrimPrefix(stranger, foreign)
		must(t, errors.Join(os.MkdirAll(filepath.Dir(place), 0o777), os.Rename(stranger, place)))
	default:
		path := modeltest.Pick(r, shared...)
		text, err := os.ReadFile(path)
		must(t, err)
		text[strings.IndexAny(string(text), "0123456789")] = byte('0' + r.IntN(10))
		must(t, os.WriteFile(path, text, 0o666))
	}
}

func TestSharingSurvivesKillsAndDamage(t *testing.T) {
	seeds := 24
	if testing.Short() {
		seeds = 3
	}
	modeltest.Seeds(t, seeds, func(t *testing.T, r modeltest.Random) {
		t.Parallel()
		k, parts := randomKnapsack(r), r.Between(2, 4)
		folder, foreign := filepath.Join(t.TempDir(), "parts"), filepath.Join(t.TempDir(), "foreign")
		mustRun(t, "starfold", "split", k.write(t, r), "--parts", fmt.Sprint(parts), "-o", folder)
		mustRun(t, "starfold", "split", randomKnapsack(r).write(t, r), "--parts", fmt.Sprint(parts), "-o", foreign)
		runPart(t, foreign, 1, false)
		for range 2 * parts {
			// A gap leaves the folder as a run does that ends half way.
			runPart(t, folder, r.Between(1, parts), r.OneIn(3), "--gap", modeltest.Pick(r, "0", "0", "10", "500"))
			if r.OneIn(2) {
				spoil(t, r, folder, foreign)
			}
			k.requireTrueMerge(t, folder)
		}
		// A rerun can overwrite the last copy of a solution, which takes a second round.
		for range 2 {
			for _, number := range k.requireTrueMerge(t, folder) {
				runPart(t, folder, number, false)
			}
		}
		if rerun := k.requireTrueMerge(t, folder); len(rerun) > 0 {
			t.Errorf("parts %v are never settled", rerun)
		}
	})
}

func TestRunningPartsHearOfEachOther(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "parts")
	mustRun(t, "starfold", "split", writeFile(t, "m.fzn", "var 1..2: x :: output_var; solve minimize x;"), "--parts", "2", "-o", folder)
	type running struct {
		*sharer
		ctx    context.Context
		result starfold.Result
	}
	var parts []running
	for _, name := range []string{"part-1.fzn", "part-2.fzn"} {
		path := filepath.Join(folder, name)
		in, err := readInstance(t.Context(), path)
		must(t, err)
		ctx, stop := context.WithCancelCause(t.Context())
		s, err := newSharer(path, in, gap{}, stop)
		must(t, err)
		result, err := starfold.Solve(ctx, in.Model)
		must(t, err)
		s.note(&answer{bound: &result.Bound})
		s.exchange()
		parts = append(parts, running{s, ctx, result})
	}
	slices.SortFunc(parts, func(a, b running) int { return int(a.result.Objective - b.result.Objective) })
	winner, loser := parts[0], parts[1]
	winner.note(&answer{Result: winner.result})
	winner.exchange()
	loser.exchange()
	winner.exchange()
	if winner.ctx.Err() != nil || !errors.Is(context.Cause(loser.ctx), errCannotWin) {
		t.Errorf("the winner ends with %v, and the loser with %v", context.Cause(winner.ctx), context.Cause(loser.ctx))
	}
	if got := ask(t, "merge", folder); got.String() != "OPT 1" {
		t.Errorf("got %v from parts that never finished", got)
	}
}
