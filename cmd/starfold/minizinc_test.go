package main

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/starfold/starfold/internal/modeltest"
)

var wholeCorpus = flag.Bool("corpus", false, "run the MiniZinc corpus, which takes minutes")

// mustRun runs a program to a successful end.
func mustRun(t *testing.T, program string, args ...string) string {
	t.Helper()
	var complaints strings.Builder
	command := exec.CommandContext(t.Context(), program, args...)
	command.Stderr = &complaints
	text, err := command.Output()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s%s", program, args, err, text, &complaints)
	}
	return string(text)
}

func require(t testing.TB, program string) {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		modeltest.Missing(t, "the program "+program)
	}
}

// installed returns the --solver flag for a fresh installation.
func installed(t *testing.T) []string {
	t.Helper()
	require(t, "minizinc")
	folder := filepath.Join(t.TempDir(), "my solvers")
	mustRun(t, "starfold", "minizinc", "install", "--dir", folder)
	// The driver would prefer the user's own installation, if it had the same id.
	path := filepath.Join(folder, "starfold.msc")
	text, err := os.ReadFile(path)
	if err = cmp.Or(err, os.WriteFile(path, bytes.Replace(text, []byte(`"id": "`), []byte(`"id": "test.`), 1), 0o644)); err != nil {
		t.Fatal(err)
	}
	return []string{"--solver", path}
}

func writeFile(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestDriverFindsTheSolverByName(t *testing.T) {
	require(t, "minizinc")
	t.Setenv("HOME", t.TempDir())
	mustRun(t, "starfold", "minizinc", "install")
	if got := mustRun(t, "minizinc", "--solver", "starfold", "../../examples/queens.mzn"); got != "row = [1, 5, 8, 6, 3, 7, 2, 4];\n----------\n" {
		t.Errorf("got %s", got)
	}
	got := mustRun(t, "minizinc", "--solver", "starfold", "-a", "-f", "-s", "-p", "2", "-r", "3", "-t", "60000", "--no-eliminate", "../../examples/queens.mzn")
	if strings.Count(got, "\n----------") != 92 || !strings.Contains(got, "==========") || !strings.Contains(got, "eliminated=0") {
		t.Errorf("got %s", got)
	}
}

func TestDriverPassesTheGap(t *testing.T) {
	// With no pigeon placed the cost is 101, and to prove that best would take ages.
	model := writeFile(t, "m.mzn", "var 100..101: cost; array[1..30] of var 1..29: x;"+
		"constraint forall(i, j in 1..30 where i < j)(x[i] != x[j] \\/ cost = 101);"+
		"solve :: int_search([cost], input_order, indomain_max) minimize cost;")
	got := mustRun(t, "minizinc", append(installed(t), "--gap", "1%", "-s", "-t", "20000", model)...)
	if !strings.Contains(got, "cost = 101;") || !strings.Contains(got, "objectiveBound=100\n") || strings.Contains(got, "==========") {
		t.Errorf("got %s", got)
	}
}

// MiniZinc 2.10 warns if a predicate and its reified form name their parameters differently.
func TestTheLibraryCompilesWithoutWarnings(t *testing.T) {
	model := writeFile(t, "m.mzn", `include "globals.mzn"; var 1..2: x;`)
	printed, err := exec.CommandContext(t.Context(), "minizinc", append(installed(t), "-c", model)...).CombinedOutput()
	if err != nil || len(printed) > 0 {
		t.Errorf("%v\n%s", err, printed)
	}
}

func TestSetVariables(t *testing.T) {
	model := writeFile(t, "m.mzn", "var set of 1..4: s; constraint card(s) = 2 /\\ 3 in s; solve maximize sum(i in s)(i);")
	if got := mustRun(t, "minizinc", append(installed(t), model)...); got != "s = 3..4;\n----------\n==========\n" {
		t.Errorf("got %s", got)
	}
}

func TestTerminationPrintsTheBestSolution(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows cannot send this signal")
	}
	// With no pigeon placed the cost is 1, and to prove that best would take ages.
	text := "var 0..1: cost :: output_var;"
	for i := range 30 {
		text += fmt.Sprintf("var 1..29: x%d;", i)
		for j := range i {
			text += fmt.Sprintf("var bool: b%d_%d; constraint int_eq_reif(x%d,x%d,b%[1]d_%[2]d); constraint int_le(b%[1]d_%[2]d,cost);", i, j, i, j)
		}
	}
	command := exec.CommandContext(t.Context(), "starfold", "-v", writeFile(t, "m.fzn", text+"solve :: int_search([cost],input_order,indomain_max) minimize cost;"))
	var printed strings.Builder
	command.Stdout = &printed
	log, err := command.StderrPipe()
	if err != nil || command.Start() != nil {
		t.Fatal(err)
	}
	for lines := bufio.NewScanner(log); lines.Scan(); {
		if strings.HasSuffix(lines.Text(), " 1 solutions") {
			break
		}
	}
	if err := errors.Join(command.Process.Signal(syscall.SIGTERM), command.Wait()); err != nil || printed.String() != "cost = 1;\n----------\n" {
		t.Errorf("got %q, %v", printed.String(), err)
	}
}

// eachCorpusModel gives the files of each instance, its status lines, and its optimum if it has one.
func eachCorpusModel(t *testing.T, test func(t *testing.T, files []string, status, optimum string)) {
	if !*wholeCorpus {
		t.Skip("it takes minutes: pass -corpus")
	}
	folder := modeltest.Shared(t, "corpus/minizinc")
	for _, row := range modeltest.Rows(t, folder) {
		t.Run(row[1], func(t *testing.T) {
			t.Parallel()
			files := []string{"--output-mode", "dzn", "--output-objective", filepath.Join(folder, row[0]), filepath.Join(folder, row[1])}
			switch row[2] {
			case "SAT":
				test(t, files, "----------\n", "")
			case "UNSAT":
				test(t, files, "=====UNSATISFIABLE=====\n", "")
			default:
				test(t, files, "----------\n==========\n", row[3])
			}
		})
	}
}

func TestMiniZincCorpus(t *testing.T) {
	eachCorpusModel(t, func(t *testing.T, files []string, status, optimum string) {
		solver := installed(t)
		for _, flags := range [][]string{{"-f"}, {"-f", "--no-eliminate"}} {
			got := mustRun(t, "minizinc", slices.Concat(solver, flags, files)...)
			last := got[max(0, strings.LastIndex(got, "_objective = ")):]
			if !strings.HasSuffix(got, status) || optimum != "" && !strings.HasPrefix(last, "_objective = "+optimum+";\n") {
				t.Errorf("%v: got %s, want %s%s", flags, got, status, optimum)
			}
		}
	})
}

func TestMiniZincCorpusSurvivesReduction(t *testing.T) {
	eachCorpusModel(t, func(t *testing.T, files []string, status, optimum string) {
		flat, small, mapping := writeFile(t, "m.fzn", ""), writeFile(t, "small.fzn", ""), writeFile(t, "m.map", "")
		mustRun(t, "minizinc", slices.Concat(installed(t), []string{"-c", "--fzn", flat, "-O-"}, files)...)
		mustRun(t, "starfold", "reduce", flat, "-o", small, "--map", mapping)
		answer := mustRun(t, "starfold", "solve", "-s", small)
		full := mustRun(t, "starfold", "extend", "--map", mapping, writeFile(t, "small.out", answer))
		if !strings.Contains(full, status) || optimum != "" && !strings.Contains(full, "objective="+optimum+"\n") {
			t.Errorf("got %s, want %s%s", full, status, optimum)
		}
		if !strings.Contains(status, "UNSAT") {
			mustRun(t, "starfold", "check", flat, writeFile(t, "full.out", full))
		}
	})
}
