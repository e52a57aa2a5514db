package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/internal/files/output"
)

// An instance is a row of a table, whose columns are name, model, data, kind, known and best.
type instance struct {
	name        string
	files       []string
	sense       int64 // 1 to maximise, -1 to minimise, and 0 for any solution
	known, best string
}

func (in instance) isMiniZinc() bool { return filepath.Ext(in.files[0]) == ".mzn" }

func readTable(path string) (instances []instance, err error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	for i, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		cells := strings.Split(strings.TrimSpace(line), "\t")
		if len(cells) != 6 {
			return nil, fmt.Errorf("%s:%d: expected 6 columns", path, i+2)
		}
		in := instance{name: cells[0], sense: map[string]int64{"MAX": 1, "MIN": -1}[cells[3]], known: cells[4], best: cells[5]}
		for _, file := range cells[1:3] {
			if file != "-" {
				in.files = append(in.files, filepath.Join(filepath.Dir(path), file))
			}
		}
		instances = append(instances, in)
	}
	if len(instances) == 0 {
		return nil, fmt.Errorf("%s has no instances", path)
	}
	return instances, nil
}

// prepare returns the file that a solver reads: unpacked, or flattened with its own library.
func (in instance) prepare(cache, solver string) (path string, err error) {
	path = filepath.Join(cache, strings.ReplaceAll(in.name, "/", "-")+"."+solver+map[bool]string{true: ".fzn", false: ".xml"}[in.isMiniZinc()])
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	var text []byte
	if in.isMiniZinc() {
		text, err = exec.Command("minizinc", append([]string{"-c", "--solver", solver, "-O-", "--output-fzn-to-stdout"}, in.files...)...).Output()
		text = showingObjective(text)
	} else {
		text, err = unpack(in.files[0])
	}
	if err != nil {
		return "", fmt.Errorf("%s for %s: %w", in.name, solver, err)
	}
	return path, output.WriteFiles(output.Bytes(path, text))
}

func unpack(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	text, err := input.Open(context.Background(), file)
	if err != nil {
		return nil, err
	}
	return io.ReadAll(text)
}

var goal = regexp.MustCompile(`imize\s+(\w+)\s*;\s*$`)

func objectiveName(flatZinc []byte) string {
	if match := goal.FindSubmatch(flatZinc[max(len(flatZinc)-300, 0):]); match != nil {
		return string(match[1])
	}
	return ""
}

func showingObjective(flatZinc []byte) []byte {
	name := objectiveName(flatZinc)
	if name == "" {
		return flatZinc
	}
	at := regexp.MustCompile(`(?m)^(var [^:\n]*: ` + name + `)\b.*`).FindSubmatchIndex(flatZinc)
	if at == nil || bytes.Contains(flatZinc[at[0]:at[1]], []byte("output_var")) {
		return flatZinc
	}
	return slices.Insert(flatZinc, at[3], []byte(" :: output_var")...)
}
