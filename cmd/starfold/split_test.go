package main

import (
	"encoding/json"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/starfold/starfold/internal/modeltest"
)

type answerJSON struct {
	Status    string
	Objective *int64
	Count     *big.Int
	Rerun     []int
}

func (a answerJSON) String() string {
	if a.Status == "OPT" {
		return fmt.Sprint("OPT ", *a.Objective)
	}
	return fmt.Sprint(a.Status, " ", a.Count, a.Rerun)
}

func ask(t *testing.T, args ...string) (a answerJSON) {
	t.Helper()
	if err := json.Unmarshal([]byte(mustRun(t, "starfold", append(args, "--json")...)), &a); err != nil {
		t.Fatal(err)
	}
	return a
}

func randomInstance(r modeltest.Random) (name, text string, optimises bool) {
	pair := func(format string) (constraints string) {
		for range r.Between(1, 5) {
			constraints += fmt.Sprintf(format, r.IntN(4), r.Between(-2, 2), r.IntN(4))
		}
		return constraints
	}
	optimises = r.OneIn(3)
	goal := map[bool]int{true: 1}[optimises]
	if r.OneIn(2) {
		return "m.fzn", fmt.Sprintf(`%% constraint solve;
var 0..%d: x0 :: output_var :: note("; solve"); var {1,3,4}: x1 :: output_var; var 0..5: x2; var -2..3: x3 :: output_var; var bool: b :: output_var;
%s constraint int_le_reif(x0,x3,b); %s solve %s;`, modeltest.Pick(r, 4, 300),
			pair("constraint int_lin_ne([1,%[2]d],[x%[1]d,x%[3]d],2);\n"), pair("constraint int_lin_le([%[2]d,1],[x%[1]d,x%[3]d],4);\n"), []string{"satisfy", "maximize x2"}[goal]), optimises
	}
	constraints := "<constraints>" + pair("<intension> ne(add(x[%d],%d),x[%d]) </intension>") + "<intension> imp(eq(s,a),lt(y,x[0])) </intension></constraints>"
	return "m.xml", fmt.Sprintf(`<?xml version="1.0"?><instance format="XCSP3"> <!-- </variables> --> <variables> <array id="x" size="[4]"> 0..%d </array>
<var id="s" type="symbolic"> a b c </var> <var id="y"> 0..%d </var> </variables> %s %s </instance>`, r.Between(1, 3), modeltest.Pick(r, 2, 3000),
		modeltest.Pick(r, constraints, constraints, constraints, "", "<constraints/>"), []string{"", "<objectives> <minimize> sub(x[1],y) </minimize> </objectives>"}[goal]), optimises
}

// runTask does what a scheduler would.
func runTask(t *testing.T, folder string, task int, args ...string) {
	t.Helper()
	mustRun(t, "env", append([]string{fmt.Sprint("SLURM_ARRAY_TASK_ID=", task), "sh", filepath.Join(folder, "job.sh")}, args...)...)
}

func TestAnyNumberOfPartsGivesTheSameAnswer(t *testing.T) {
	require(t, "sh")
	seeds := 40
	if testing.Short() {
		seeds = 3
	}
	modeltest.Seeds(t, seeds, func(t *testing.T, r modeltest.Random) {
		t.Parallel()
		name, text, optimises := randomInstance(r)
		file, folder, parts := writeFile(t, name, text), filepath.Join(t.TempDir(), "it's $HOME"), modeltest.Pick(r, 1, 2, 3, 7)
		var args []string
		if !optimises {
			args = []string{"--count"}
		}
		mustRun(t, "starfold", "split", file, "--parts", fmt.Sprint(parts), "-o", folder)
		for task := 1; task <= parts; task++ {
			if got := ask(t, "merge", folder); got.Status == "UNSAT" || got.Status == "OPT" || got.Count != nil || got.Rerun[0] != task {
				t.Errorf("got %v before part %d", got, task)
			}
			runTask(t, folder, task, args...)
		}
		if got, want := ask(t, "merge", folder), ask(t, append([]string{"solve", file}, args...)...); got.String() != want.String() {
			t.Errorf("got %v, want %v for\n%s", got, want, text)
		}
	})
}

// splitAndCopy makes a split of one part and a copy of it, and moves into the original.
func splitAndCopy(t *testing.T) (original, duplicate string) {
	t.Helper()
	require(t, "sh")
	original, duplicate = filepath.Join(t.TempDir(), "parts"), filepath.Join(t.TempDir(), "it's a $copy")
	mustRun(t, "starfold", "split", writeFile(t, "m.fzn", "var 1..3: x :: output_var; solve satisfy;"), "--parts", "1", "-o", original)
	if err := os.CopyFS(duplicate, os.DirFS(original)); err != nil {
		t.Fatal(err)
	}
	t.Chdir(original)
	return original, duplicate
}

func isSolved(t *testing.T, folder string) bool {
	t.Helper()
	return len(ask(t, "merge", folder).Rerun) == 0
}

func TestCopiedFolderKeepsToItself(t *testing.T) {
	original, duplicate := splitAndCopy(t)
	runTask(t, duplicate, 1)
	if isSolved(t, original) || !isSolved(t, duplicate) {
		t.Error("the result is not in the copy alone")
	}
}

func TestStrayScriptNeedsItsFolderNamed(t *testing.T) {
	original, duplicate := splitAndCopy(t)
	stray := writeFile(t, "job.sh", mustRun(t, "cat", "job.sh"))
	t.Setenv("SLURM_ARRAY_TASK_ID", "1")
	t.Setenv("SLURM_SUBMIT_DIR", original)
	if text, err := exec.CommandContext(t.Context(), "sh", stray).CombinedOutput(); err == nil || !strings.Contains(string(text), "STARFOLD_PARTS") {
		t.Errorf("got %s, %v", text, err)
	}
	t.Setenv("STARFOLD_PARTS", duplicate)
	mustRun(t, "sh", stray)
	if isSolved(t, original) || !isSolved(t, duplicate) {
		t.Error("the result is not in the named folder alone")
	}
}

func TestPrintedCommandsSurviveAShell(t *testing.T) {
	require(t, "sh")
	file := writeFile(t, "m.fzn", "var 1..3: x :: output_var; solve satisfy;")
	t.Chdir(t.TempDir())
	for _, folder := range []string{"parts", "it's $HOME; *", "./-p"} {
		for _, args := range [][]string{{"split", file, "--parts", "1", "-o", folder}, {"merge", folder}} {
			text, _ := exec.CommandContext(t.Context(), "starfold", args...).CombinedOutput()
			_, words, _ := strings.Cut(string(text), "sbatch ")
			words, _, _ = strings.Cut(strings.TrimPrefix(words, "--array=1 "), "\n")
			if got := mustRun(t, "sh", "-c", "printf '<%s>' "+words); got != "<"+folder+"/job.sh>" {
				t.Errorf("the shell reads %s in %s", got, text)
			}
		}
	}
}

// The script of CI starts a cluster of one machine, and names its configuration.
func requireSlurm(t *testing.T) {
	t.Helper()
	if os.Getenv("STARFOLD_TEST_SLURM") == "" {
		modeltest.Missing(t, "a Slurm cluster for tests (STARFOLD_TEST_SLURM)")
	}
	t.Setenv("SLURM_CONF", os.Getenv("STARFOLD_TEST_SLURM"))
}

func TestSlurmKeepsACopiedFolderToItself(t *testing.T) {
	requireSlurm(t)
	original, duplicate := splitAndCopy(t)
	relative, _ := filepath.Rel(original, duplicate)
	mustRun(t, "sbatch", "--wait", filepath.Join(relative, "job.sh"), "--count", "--time-limit", "1m")
	if isSolved(t, original) || !isSolved(t, duplicate) {
		t.Error("the result is not in the copy alone")
	}
}

func TestSlurmRunsOnlyWhatIsMissing(t *testing.T) {
	requireSlurm(t)
	file, folder := writeFile(t, "m.xml", mustRun(t, "starfold", "generate", "14", "6", "40", "2", "0.75")), filepath.Join(t.TempDir(), "my parts")
	mustRun(t, "starfold", "split", file, "--parts", "4", "-o", folder)
	script := filepath.Join(folder, "job.sh")
	job := strings.TrimSpace(mustRun(t, "sbatch", "--parsable", "--hold", script, "--count"))
	mustRun(t, "scancel", job+"_3")
	mustRun(t, "scontrol", "release", job+"_[1,2,4]")
	for mustRun(t, "squeue", "--noheader") != "" {
		time.Sleep(200 * time.Millisecond)
	}
	if got := ask(t, "merge", folder); got.Count != nil || !slices.Equal(got.Rerun, []int{3}) {
		t.Fatalf("got %v", got)
	}
	before, _ := os.Stat(filepath.Join(folder, "part-1.result"))
	mustRun(t, "sbatch", "--wait", script, "--count")
	after, _ := os.Stat(filepath.Join(folder, "part-1.result"))
	if got, want := ask(t, "merge", folder), ask(t, "solve", file, "--count"); got.String() != want.String() || want.Count.Sign() == 0 || !before.ModTime().Equal(after.ModTime()) {
		t.Errorf("got %v, want %v, with part 1 left alone", got, want)
	}
}
