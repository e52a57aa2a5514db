package split

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/internal/files/output"
	"github.com/starfold/starfold/internal/unbounded"
	"github.com/starfold/starfold/model"
)

const (
	manifestName = "split.json"
	scriptName   = "job.sh"
	magic        = "starfold-split"
	version      = 1
)

// A Manifest describes a folder of parts. Its format is in docs/parallel.md.
type Manifest struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	// Extension is that of the instance files: "xml" or "fzn".
	Extension string `json:"extension"`
	Selector  string `json:"selector"`
	// Countable says that no solution is counted in two parts.
	Countable bool `json:"countable"`
	Count     int  `json:"count"`
	// Whole and Parts are the checksums of the original and of each part.
	Whole string   `json:"whole"`
	Parts []string `json:"parts"`

	folder string
}

// WholePath returns that of the folder's copy of the original.
func (m *Manifest) WholePath() string { return filepath.Join(m.folder, "whole."+m.Extension) }

// PartPath returns that of a part's file with some extension. Parts count from 1.
func (m *Manifest) PartPath(number int, extension string) string {
	return filepath.Join(m.folder, fmt.Sprintf("part-%d.%s", number, extension))
}

// Write makes a folder of parts, where there is none or an empty one. It returns the
// number of subproblems.
func Write(ctx context.Context, o *Original, parts int, folder, executable string) (subproblems int, err error) {
	if entries, err := os.ReadDir(folder); len(entries) > 0 || err != nil && !errors.Is(err, fs.ErrNotExist) {
		return 0, fmt.Errorf("%s is there already: name a new or empty folder", folder)
	}
	m := &Manifest{Format: magic, Version: version, Extension: "xml", Count: parts, Whole: input.Checksum(o.Text)}
	if m.Selector = "part_" + m.Whole; o.FlatZinc != nil {
		m.Extension = "fzn"
	}
	whole, candidates, isCountable := o.candidates(ctx)
	plan, err := Divide(ctx, whole, candidates, parts)
	if err != nil {
		return 0, err
	}
	t, err := o.template()
	absolute, errPath := filepath.Abs(folder)
	if err := cmp.Or(err, errPath); err != nil {
		return 0, err
	}
	m.Countable = isCountable
	for _, boxes := range plan.Parts {
		subproblems += len(boxes)
	}
	if err := os.MkdirAll(filepath.Dir(absolute), 0o777); err != nil {
		return 0, err
	}
	return subproblems, output.ReplaceFolder(absolute, func(fresh string) error {
		m.folder = fresh
		var text bytes.Buffer
		for i, boxes := range plan.Parts {
			text.Reset()
			err := o.write(&text, t, part{m.Selector, plan.Variables, boxes}, fmt.Sprintf("Part %d of %d, from starfold split.", i+1, parts))
			if err := cmp.Or(err, ctx.Err(), os.WriteFile(m.PartPath(i+1, m.Extension), text.Bytes(), 0o666)); err != nil {
				return err
			}
			m.Parts = append(m.Parts, input.Checksum(text.Bytes()))
		}
		manifest, _ := json.MarshalIndent(m, "", "  ") // Its types always encode.
		return errors.Join(
			os.WriteFile(m.WholePath(), o.Text, 0o666),
			os.WriteFile(filepath.Join(fresh, scriptName), []byte(m.script(executable)), 0o777),
			os.WriteFile(filepath.Join(fresh, manifestName), append(manifest, '\n'), 0o666),
		)
	})
}

// candidates are the outputs of FlatZinc, so that counts add up. But an objective is often
// the only one, and is seldom counted.
func (o *Original) candidates(ctx context.Context) (m *model.Model, vars []model.Var, isCountable bool) {
	if o.FlatZinc == nil {
		m = o.XCSP3.Model
	} else {
		m = o.FlatZinc.Model
	}
	if o.FlatZinc != nil && len(o.FlatZinc.Unbounded) > 0 {
		// Propagation on invented bounds would drop subproblems that have solutions.
		variables, constraints := o.FlatZinc.Declared()
		m = unbounded.New(ctx, variables, constraints).FirstBox().Certain()
	}
	terms, projects := m.Projection()
	isShown := make([]bool, m.NumVars())
	for _, v := range model.Add(terms...).Scope() {
		isShown[v.Index()] = true
	}
	const fewOutputs = 3
	objective, _ := m.Objective()
	isCountable = !projects || objective == nil || len(terms) >= fewOutputs
	for x, shown := range isShown {
		if (shown || !projects || !isCountable) && (o.FlatZinc == nil || !slices.Contains(o.FlatZinc.Unbounded, m.Var(x)) && isDeclared(m.Name(m.Var(x)))) {
			vars = append(vars, m.Var(x))
		}
	}
	return m, vars, isCountable
}

// isDeclared is false for the variables that stand for a set or a float, which no part can name.
func isDeclared(name string) bool {
	return !strings.Contains(name, " ") || name[0] == '\'' && strings.Count(name, "'") == 2 && strings.HasSuffix(name, "'")
}

// Open reads the manifest of a folder.
func Open(folder string) (*Manifest, error) {
	path := filepath.Join(folder, manifestName)
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("%s is not a folder from starfold split: %w", folder, err)
	}
	m := &Manifest{folder: folder}
	switch err := json.Unmarshal(bytes.TrimPrefix(text, []byte("\ufeff")), m); {
	case m.Format == magic && m.Version > version:
		return nil, &input.Error{File: path, Line: 1, Err: fmt.Errorf("the folder has version %d, and this Starfold reads up to %d: use a newer one", m.Version, version)}
	case err != nil || m.Format != magic || m.Version < 1 || len(m.Parts) != m.Count || m.Count == 0 || m.Extension != "xml" && m.Extension != "fzn":
		return nil, &input.Error{File: path, Line: 1, Err: errors.New("the file is damaged: run starfold split again, which gives the same parts")}
	}
	return m, nil
}
