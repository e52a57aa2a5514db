// Package mapfile reads and writes the map from a reduced file's solutions to those of
// the original. The format is described in docs/reduce.md.
package mapfile

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/model"
)

const (
	magic   = "starfold-map"
	version = 2 // added Verbatim
)

// The languages of the model.
const (
	FlatZinc = "flatzinc"
	XCSP3    = "xcsp3"
)

// The types of an output.
const (
	Int    = "int"
	Bool   = "bool"
	Symbol = "symbol"
	// Verbatim is for sets and floats, which the solver prints under their own names.
	Verbatim = "verbatim"
)

// A Map is the content of a file.
type Map struct {
	Format   string `json:"format"`
	Version  int    `json:"version"`
	Checksum string `json:"checksum"`
	Language string `json:"language"`
	// Source is the SHA-256 of the original's text.
	Source string `json:"source"`
	// Symbols names the values from FirstSymbol on.
	Symbols     []string `json:"symbols,omitempty"`
	FirstSymbol int64    `json:"first_symbol,omitempty"`
	Inputs      []Input  `json:"inputs"`
	Outputs     []Output `json:"outputs"`
}

// An Input is a variable that the solver prints.
type Input struct {
	Name   string     `json:"name"` // in the original
	Type   string     `json:"type"`
	Domain [][2]int64 `json:"domain"`
	// IsFree says that it is in no constraint, so a solver may leave it out.
	IsFree bool `json:"free,omitempty"`
}

// An Output is a variable or an array of the original.
type Output struct {
	Name      string     `json:"name"`
	Type      string     `json:"type"`
	IndexSets [][2]int64 `json:"index_sets,omitempty"`
	// Values has nil where an array has no variable.
	Values []*Term `json:"values"`
}

// AddInput appends an input, and returns its number.
func (m *Map) AddInput(name, kind string, d model.Domain) int {
	in := Input{Name: name, Type: kind}
	for span := range d.Intervals() {
		in.Domain = append(in.Domain, [2]int64{span.Min, span.Max})
	}
	m.Inputs = append(m.Inputs, in)
	return len(m.Inputs) - 1
}

// Seal finishes a map, after which it has its Array.
func (m *Map) Seal() {
	// A map that needs no more still opens in older programs.
	if m.Format, m.Version = magic, 1; slices.ContainsFunc(m.Outputs, func(o Output) bool { return o.Type == Verbatim }) {
		m.Version = version
	}
	m.Checksum = m.sum()
}

func (m Map) sum() string {
	m.Checksum = ""
	text, _ := json.Marshal(m) // Its types always encode.
	return fmt.Sprintf("%x", sha256.Sum256(text))
}

// Array names the array in which the solver prints the inputs of a type. The checksum
// in it ties the solver's output to this map.
func (m *Map) Array(kind string) string { return kind[:1] + "_" + m.Checksum[:8] }

// Write writes a sealed map.
func (m *Map) Write(w io.Writer) error { return json.NewEncoder(w).Encode(m) }

// Read reads and verifies a map for one of some languages.
// Its errors are of type [*input.Error].
func Read(ctx context.Context, name string, r io.Reader, languages ...string) (_ *Map, err error) {
	defer input.Catch(name, &err)
	decoded, err := input.Open(ctx, r)
	var text []byte
	if err == nil {
		text, err = io.ReadAll(decoded)
	}
	if err != nil {
		input.Fail(1, "%w", err)
	}
	// A newer map may have other types in its fields, so its version is read alone.
	var head struct {
		Format  string `json:"format"`
		Version int    `json:"version"`
	}
	const remedy = "run starfold reduce again"
	err = json.Unmarshal(text, &head)
	switch syntax, isSyntax := errors.AsType[*json.SyntaxError](err); {
	case !bytes.Contains(text, []byte(magic)) || err == nil && head.Format != magic:
		input.Fail(1, "this is not a map, or it is damaged: %s, with --map", remedy)
	case isSyntax:
		input.Fail(1+bytes.Count(text[:syntax.Offset], []byte{'\n'}), "the map is damaged or cut off (%w): %s", err, remedy)
	case head.Version > version:
		input.Fail(1, "the map has version %d, and this Starfold reads up to %d: use a newer one", head.Version, version)
	}
	m, decoder := &Map{}, json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	if decoder.Decode(m) != nil || m.Checksum != m.sum() {
		input.Fail(1, "the map is damaged, as its checksum shows: %s", remedy)
	}
	if !slices.Contains(languages, m.Language) {
		input.Fail(1, "the map is for %.40q, not for %s", m.Language, strings.Join(languages, " or "))
	}
	if _, _, err := m.Decode(); err != nil {
		input.Fail(1, "the map is damaged (%w): %s", err, remedy)
	}
	return m, nil
}

// Decode returns a model of the inputs, and the values of each output on it.
func (m *Map) Decode() (*model.Model, [][]model.Expr, error) {
	inputs := model.New()
	for _, in := range m.Inputs {
		if in.Type != Int && in.Type != Bool && in.Type != Symbol {
			return nil, nil, fmt.Errorf("%.40q is not a type", in.Type)
		}
		inputs.NewVar(in.Name, model.Union(Intervals(in.Domain)...))
	}
	outputs := make([][]model.Expr, len(m.Outputs))
	for i, o := range m.Outputs {
		outputs[i] = make([]model.Expr, len(o.Values))
		for k, term := range o.Values {
			if term == nil && m.Language == XCSP3 {
				continue
			}
			outputs[i][k] = term.expr(inputs)
			if _, err := inputs.Bounds(outputs[i][k]); err != nil {
				return nil, nil, err
			}
		}
	}
	return inputs, outputs, inputs.Err()
}

// Intervals converts pairs of ends.
func Intervals(pairs [][2]int64) (spans []model.Interval) {
	for _, ends := range pairs {
		spans = append(spans, model.Interval{Min: ends[0], Max: ends[1]})
	}
	return spans
}

// Mismatch is the error for a name that the reduced file of this map does not have.
func Mismatch(name string) error {
	return fmt.Errorf("the map knows no %.40s: it is from another model, or the solver was not run on the reduced file", name)
}
