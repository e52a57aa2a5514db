package starfold_test

import (
	"context"
	"errors"
	"flag"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/flatzinc"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
	"github.com/starfold/starfold/xcsp3"
)

func readModel(t testing.TB, path string) *model.Model {
	t.Helper()
	if strings.HasSuffix(path, ".fzn") {
		return must[*flatzinc.Instance](t)(flatzinc.ReadFile(t.Context(), path)).Model
	}
	return must[*xcsp3.Instance](t)(xcsp3.ReadFile(t.Context(), path)).Model
}

func must[T any](t testing.TB) func(T, error) T {
	return func(result T, err error) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return result
	}
}

func requireExpected(t *testing.T, want modeltest.Expectation) {
	t.Helper()
	m := readModel(t, want.Path)
	for _, e := range eliminations {
		got, err := starfold.Solve(t.Context(), m, starfold.WithElimination(e))
		if err != nil || got.Status.String() != want.Status || got.Status == starfold.Optimal && strconv.FormatInt(got.Objective, 10) != want.Objective {
			t.Errorf("elimination %d: got %v, %d and %v; want %+v", e, got.Status, got.Objective, err, want)
		}
		if want.Solutions == "-" {
			continue
		}
		if got, err = starfold.Count(t.Context(), m, starfold.WithElimination(e)); err != nil || got.Count.String() != want.Solutions {
			t.Errorf("elimination %d: got %v solutions and %v; want %+v", e, got.Count, err, want)
		}
	}
}

func TestCases(t *testing.T) {
	for _, want := range modeltest.Expectations(t, "testdata/cases") {
		t.Run(want.Name, func(t *testing.T) { requireExpected(t, want) })
	}
}

func TestSharedXCSP3Cases(t *testing.T) {
	for _, want := range modeltest.Expectations(t, modeltest.Shared(t, "cases/xcsp3")) {
		t.Run(want.Name, func(t *testing.T) { requireExpected(t, want) })
	}
}

func TestCorpus(t *testing.T) {
	if testing.Short() {
		t.Skip("the corpus takes a while")
	}
	for _, want := range modeltest.Expectations(t, modeltest.Shared(t, "corpus/xcsp3")) {
		t.Run(want.Name, func(t *testing.T) {
			t.Parallel()
			requireExpected(t, want)
		})
	}
}

var profiled = flag.String("files", "", "a pattern for the instances of BenchmarkFiles")

// BenchmarkFiles is for profiles. It spends up to half a second on each instance.
func BenchmarkFiles(b *testing.B) {
	paths, _ := filepath.Glob(*profiled)
	if len(paths) == 0 {
		b.Skip("give some instances with -files")
	}
	for b.Loop() {
		for _, path := range paths {
			ctx, cancel := context.WithTimeout(b.Context(), time.Second/2)
			_, err := starfold.Solve(ctx, readModel(b, path))
			if cancel(); err != nil && !errors.Is(err, context.DeadlineExceeded) {
				b.Fatal(err)
			}
		}
	}
}
