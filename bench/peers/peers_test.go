package main

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/internal/modeltest/flat"
	"github.com/starfold/starfold/internal/modeltest/planted"
	"github.com/starfold/starfold/model"
)

func withEachPeer(t *testing.T, test func(t *testing.T, p peer)) {
	t.Helper()
	for _, p := range []peer{newGecode(), newCPSAT()} {
		t.Run(p.name, func(t *testing.T) {
			_, err := exec.LookPath(p.program)
			switch {
			case err != nil && p.name == cpSATName:
				t.Skip(err)
			case err != nil:
				modeltest.Missing(t, p.program)
			}
			p.limit = time.Second / 5
			test(t, p)
		})
	}
}

func TestPlantedModelsAgree(t *testing.T) {
	withEachPeer(t, func(t *testing.T, p peer) {
		var out strings.Builder
		total, err := run(t.Context(), &settings{models: 12, jobs: 2, limit: p.limit, peers: []peer{p}}, &out)
		if err != nil || len(total.faults[starfoldName]) > 0 || len(total.agreed) == 0 {
			t.Errorf("%v\n%s", err, &out)
		}
	})
}

// This is what shows that the native globals of a dialect mean what the model's do.
func TestPeersListTheSolutionsOfSmallModels(t *testing.T) {
	withEachPeer(t, func(t *testing.T, p peer) {
		p.flags, p.limit = []string{"-a"}, time.Minute
		modeltest.Seeds(t, 25, func(t *testing.T, r modeltest.Random) {
			m := model.New()
			vars := make([]model.Var, 4)
			for i := range vars {
				vars[i] = m.NewVar("v", r.Domain(r.Between(2, 4)))
			}
			for m.NumConstraints() == 0 {
				if g, isGlobal := r.Constraint(m, vars).(model.Global); isGlobal {
					m.Add(g)
				}
			}
			text, err := flat.Text(m, p.dialect)
			if err != nil {
				t.Fatal(err)
			}
			said, err := p.run(t.Context(), text)
			printed, readErr := flat.ReadOutput(m, said.Output)
			if err != nil || readErr != nil || !printed.Exhausted {
				t.Fatalf("%v, %v, %+v for\n%s", err, readErr, said, text)
			}
			modeltest.RequireSame(t, printed.Solutions, modeltest.Solutions(m))
		})
	})
}

// oddMaximum has the solutions 1, 3 and 5, of which 3 is planted.
func oddMaximum() problem {
	m := model.New()
	x := m.NewVar("x", model.Range(0, 6))
	m.Add(model.Eq(model.Mod(x, model.Const(2)), model.Const(1)))
	m.Maximize(x)
	return problem{"7", planted.Instance{Model: m, Solution: model.Assignment{3}, Plain: m}}
}

func TestOnlyCheckedSolutionsRefute(t *testing.T) {
	const found, closed, unsat = "----------\n", "----------\n==========\n", "=====UNSATISFIABLE=====\n"
	for _, c := range []struct {
		name, ours, theirs string
		wrong              []string
		agreed, behind     int
	}{
		{"agreement", "x0 = 5;\n" + closed, "x0 = 1;\n" + found + "x0 = 5;\n" + closed, nil, 1, 0},
		{"open", "x0 = 1;\n" + found + "x0 = 6", "x0 = 5;\n" + closed, nil, 0, 1},
		{"both deny the planted solution", unsat, unsat, []string{starfoldName, cpSATName}, 0, 0},
		{"optimum below the planted one", "x0 = 1;\n" + closed, "", []string{starfoldName}, 0, 0},
		{"optimum below a peer's solution", "x0 = 3;\n" + closed, "x0 = 5;\n" + found, []string{starfoldName}, 0, 0},
		{"a peer's false solution", "x0 = 5;\n" + closed, "x0 = 6;\n" + closed, []string{cpSATName}, 0, 0},
	} {
		p := oddMaximum()
		answers := []answer{
			peer{name: starfoldName}.interpret(p.Model, transcript{Output: c.ours}),
			newCPSAT().interpret(p.Model, transcript{Output: c.theirs}),
		}
		judge(p, answers)
		total := newSummary()
		total.add(&trial{p, answers})
		wrong := slices.DeleteFunc([]string{starfoldName, cpSATName}, func(name string) bool { return total.faults[name] == nil })
		if !slices.Equal(wrong, c.wrong) || total.agreed[starfold.Optimal] != c.agreed || len(total.behind) != c.behind {
			t.Errorf("%s: got %+v", c.name, total)
		}
	}
}

func TestVariantsExcludeThePlantedSolution(t *testing.T) {
	both := problems(variantPeriod)
	solution := both[0].Solution
	for _, m := range []*model.Model{both[1].Model, both[1].Plain} {
		if _, isViolated := errors.AsType[*model.Violation](m.Check(solution)); !isViolated {
			t.Errorf("got %v, want a violation", m.Check(solution))
		}
	}
	if err := both[0].Model.Check(solution); err != nil {
		t.Errorf("the original changed: %v", err)
	}
}

func TestKeptFilesHaveTheVerdict(t *testing.T) {
	folder := t.TempDir()
	refuted := &trial{oddMaximum(), []answer{{solver: starfoldName, status: starfold.Unsatisfiable}}}
	judge(refuted.problem, refuted.answers)
	if err := refuted.keep(folder, []peer{newGecode()}); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{"7.txt": "Starfold is WRONG", "7.starfold.fzn": "maximize", "7.gecode.fzn": "int_search"} {
		if got, err := os.ReadFile(filepath.Join(folder, name)); !strings.Contains(string(got), want) {
			t.Errorf("%s has %q and %v, want %q", name, got, err, want)
		}
	}
}

func TestCacheKeepsFinishedRunsOnly(t *testing.T) {
	saved := cache(t.TempDir())
	for _, c := range []struct {
		key, output, want string
		err               error
	}{
		{"a", "cut short", "cut short", context.Canceled},
		{"a", "first", "first", nil},
		{"a", "second", "first", nil},
		{"b", "third", "third", nil},
	} {
		got, err := saved.recall(c.key, func() (transcript, error) { return transcript{Output: c.output}, c.err })
		if got.Output != c.want || !errors.Is(err, c.err) {
			t.Errorf("got %q and %v, want %q and %v", got.Output, err, c.want, c.err)
		}
	}
}

func TestStarfoldPanicLeavesTheModelOpen(t *testing.T) {
	m := model.New()
	m.Add(model.Satisfies(m.NewVars("x", 2, model.Range(0, 3)), func([]int64) bool { panic("broken") }))
	if a := runStarfold(t.Context(), m, time.Minute); a.closes(m) || !strings.Contains(a.trouble, "broken") {
		t.Errorf("got %+v", a)
	}
}
