package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/starfold/starfold/bench/markdown"
	"github.com/starfold/starfold/internal/files/input"
)

// compare runs each solver on each file, and fails if two answers differ. Its table has a
// row for each instance, for each family, or for none.
func compare(ctx context.Context, solvers []solver, files []string, limit time.Duration, detail, scratch string) (string, error) {
	var solverNames, instances []string
	for _, s := range solvers {
		solverNames = append(solverNames, s.name)
	}
	rows := [][]string{append([]string{"Instance", "Answer"}, solverNames...)}
	results := make([][]measurement, len(solvers))
	for _, file := range files {
		stem, plain := names(file, scratch)
		if err := unpack(ctx, file, plain); err != nil {
			return "", err
		}
		row := []string{filepath.Base(stem), ""}
		for i, s := range solvers {
			m, err := s.measure(ctx, plain, stem, limit)
			if err != nil {
				return "", err
			}
			if row[1] = cmp.Or(row[1], m.answer); m.answer != "" && m.answer != row[1] {
				return "", fmt.Errorf("%s: %s says %s, but another solver says %s", file, s.name, m.answer, row[1])
			}
			row, results[i] = append(row, m.cell()), append(results[i], m)
		}
		log.Println(row)
		rows, instances = append(rows, row), append(instances, row[0])
	}
	totals := summary(results)
	switch detail {
	case "families":
		rows = append([][]string{slices.Concat([]string{"Family", "Instances"}, solverNames, []string{"Ratio"})}, byFamily(instances, results)...)
		for i := range totals {
			totals[i] = append(totals[i], "")
		}
	case "none":
		rows = [][]string{append([]string{fmt.Sprint(len(files), " instances"), ""}, solverNames...)}
	}
	return markdown.Table(append(rows, totals...)), nil
}

// names returns the path of a file without its extensions, and a place to unpack it.
func names(file, scratch string) (stem, plain string) {
	extension := ".xml"
	if strings.Contains(file, ".fzn") {
		extension = ".fzn"
	}
	stem, _, _ = strings.Cut(file, extension)
	return stem, filepath.Join(scratch, "instance"+extension)
}

func summary(results [][]measurement) [][]string {
	rows := [][]string{
		{"**Finished**", ""}, {"**Shifted geometric mean, s**", ""}, {"**Ratio to Starfold**", ""}, {"**Peak memory, MB**", ""},
	}
	for _, runs := range results {
		finished, peak := 0, int64(0)
		for _, m := range runs {
			if peak = max(peak, m.megabytes); m.answer != "" {
				finished++
			}
		}
		mean := shiftedMean(runs)
		for i, cell := range []string{fmt.Sprint(finished), seconds(mean), ratio(mean, shiftedMean(results[0])), fmt.Sprint(peak)} {
			rows[i] = append(rows[i], cell)
		}
	}
	return rows
}

var shift = 0.1

func shiftedMean(runs []measurement) float64 {
	sum := 0.0
	for _, m := range runs {
		sum += math.Log(m.seconds + shift)
	}
	return math.Exp(sum/float64(len(runs))) - shift
}

func ratio(a, b float64) string {
	if a < 10*b {
		return fmt.Sprintf("%.2f", a/b)
	}
	return fmt.Sprintf("%.0f", a/b)
}

func seconds(s float64) string {
	if s < 1 {
		return fmt.Sprintf("%.3f", s)
	}
	return fmt.Sprintf("%.1f", s)
}

// unpack gives every solver the same plain file.
func unpack(ctx context.Context, from, to string) error {
	packed, err := os.Open(from)
	if err != nil {
		return err
	}
	defer packed.Close()
	text, err := input.Open(ctx, packed)
	if err != nil {
		return err
	}
	plain, err := os.Create(to)
	if err != nil {
		return err
	}
	_, err = io.Copy(plain, text)
	return errors.Join(err, plain.Close())
}
