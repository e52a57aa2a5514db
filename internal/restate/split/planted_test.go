package split_test

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"path/filepath"
	"testing"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/flatzinc"
	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/internal/modeltest/flat"
	"github.com/starfold/starfold/internal/modeltest/planted"
	"github.com/starfold/starfold/internal/restate/split"
	"github.com/starfold/starfold/model"
)

var plantedCount = flag.Int("planted", 10, "how many planted models to split")

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// completed returns a solution of a file that prints the planted one, or nil.
func completed(t *testing.T, in *flatzinc.Instance, solution model.Assignment) model.Assignment {
	t.Helper()
	m := in.Model.Clone()
	for x, value := range solution {
		m.Add(model.Eq(in.Outputs[x].Terms[0], model.Const(value)))
	}
	return must(starfold.Solve(t.Context(), m)).Solution
}

// The planted solution lies in exactly one part, and survives the search of that part.
func TestPartsOfPlantedModels(t *testing.T) {
	const parts, polls = 3, 10_000
	modeltest.Seeds(t, *plantedCount, func(t *testing.T, r modeltest.Random) {
		in := planted.New(r.Uint64())
		text := []byte(must(flat.Text(in.Plain, flat.Starfold)))
		whole, folder := must(flatzinc.Read(t.Context(), "whole.fzn", bytes.NewReader(text))), filepath.Join(t.TempDir(), "parts")
		must(split.Write(t.Context(), &split.Original{Text: text, FlatZinc: whole}, parts, folder, "starfold"))
		holders := 0
		for number := 1; number <= parts; number++ {
			part := must(flatzinc.ReadFile(t.Context(), must(split.Open(folder)).PartPath(number, "fzn")))
			witness := completed(t, part, in.Solution)
			if witness == nil {
				continue
			}
			holders++
			result, err := starfold.Solve(r.LowThresholds(audit.With(modeltest.StopAfter(t.Context(), polls), witness)), part.Model)
			if result.Status == starfold.Unsatisfiable || err != nil && !errors.Is(err, context.Canceled) {
				t.Fatalf("part %d gives %v, %v", number, result.Status, err)
			}
		}
		if holders != 1 {
			t.Fatalf("the solution is in %d parts", holders)
		}
	})
}
