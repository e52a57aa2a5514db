package flatzinc_test

import (
	"strings"
	"testing"

	"github.com/starfold/starfold/flatzinc"
)

// jsonSample has its parts in an order that text would not allow.
const jsonSample = `{ "solve": { "objective": "x", "method": "maximize",
    "ann": [{ "args": [["x", "var"], "first_fail", "indomain_max", "complete"], "id": "int_search" }] },
  "constraints": [
    { "args": ["weights", ["x", "var"], -1], "id": "int_lin_eq", "defines": "x",
      "ann": ["domain", { "id": "mzn_constraint_name", "args": [{ "string": "caf\u00e9 \"one\"" }] }] },
    { "id": "int2float", "args": ["x", "f"] },
    { "id": "float_lin_le", "args": ["halves", ["f", "f"], 5] },
    { "id": "set_eq", "args": ["s", { "set": [[1, 1], [3, 4]] }] } ],
  "output": ["x", "alias", "mixed", "s", "f", "flags"],
  "arrays": { "weights": { "a": [1, -1] }, "halves": { "a": [1, 0.5] }, "flags": { "a": [true, "b"] },
    "mixed": { "a": [7, "var"], "ann": [{ "id": "output_array", "args": [[{ "set": [[0, 1]] }]] }] } },
  "variables": {
    "alias": { "type": "int", "rhs": "var" },
    "x": { "type": "int", "domain": [[1, 1], [3, 1000000], [2000000, 3000000]], "defined": true },
    "var": { "domain": [[3, 9]], "type": "int", "introduced": false },
    "b": { "type": "bool", "rhs": false },
    "f": { "type": "float", "domain": [[0, 7.5]] },
    "s": { "type": "set of int", "domain": [[1, 4]] } },
  "version": "1.0" }
`

func TestJSONAsPeopleSaveIt(t *testing.T) {
	const want = "x = 3;\nf = 3.0;\ns = {1, 3, 4};\nalias = 4;\nflags = array1d(1..2, [true, false]);\nmixed = array1d(0..1, [7, 4]);\n----------\n"
	var converted strings.Builder
	if err := flatzinc.FromJSON(t.Context(), "f", strings.NewReader(jsonSample), &converted); err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{jsonSample, "\ufeff\n" + jsonSample, strings.ReplaceAll(jsonSample, "\n", "\r\n"), strings.ReplaceAll(jsonSample, "\n", ""), converted.String()} {
		in := read(t, text)
		if got := string(in.AppendSolution(nil, solutions(t, in.Model)[0])); got != want || len(in.Model.Hints()) != 1 {
			t.Errorf("got %s with %v", got, in.Model.Hints())
		}
	}
	in, err := flatzinc.ReadLabelled(t.Context(), "f", strings.NewReader(jsonSample))
	if origin := in.Model.Origin(0); err != nil || origin.Name != `café "one"` || origin.Line != 4 {
		t.Errorf("got %+v, %v", origin, err)
	}
}

func TestFaultsInJSONNameTheirLineAndCause(t *testing.T) {
	for want, change := range map[string][2]string{
		"6: int2float: expected 2 arguments":         {`["x", "f"]`, `["x", "f", 1]`},
		"6: g is not declared":                       {`["x", "f"]`, `["x", "g"]`},
		"9: t is not declared":                       {`"mixed", "s"`, `"mixed", "t"`},
		`6: this object lacks the key "args"`:        {`, "args": ["x", "f"]`, ``},
		`6: the key "weight" is not supported`:       {`"id": "int2float"`, `"weight": 1, "id": "int2float"`},
		`6: the key "id" is given twice`:             {`"id": "int2float"`, `"id": "int_eq", "id": "int2float"`},
		`6: "a';b" cannot be a name`:                 {`"int2float"`, `"a';b"`},
		`6: expected a value, found "null"`:          {`["x", "f"]`, `["x", null]`},
		"6: over the limit of 1000 on nesting":       {`["x", "f"]`, strings.Repeat("[", 2000)},
		"8: over the limit of 1000 on nesting":       {`{ "set": [[1, 1]`, strings.Repeat(`{"ann": [`, 2000)},
		`16: "boolean" is not a type`:                {`"bool"`, `"boolean"`},
		"17: f is a continuous variable":             {`"int2float", "args": ["x"`, `"float_le", "args": [0.5`},
		"17: x is declared twice":                    {`"f": {`, `"x": {"type": "int"}, "f": {`},
		`1: "solve" needs the method`:                {`"objective": "x", `, ``},
		`19: expected "," or "}", but the file ends`: {`"1.0" }`, `"1.0"`},
	} {
		_, err := flatzinc.Read(t.Context(), "f", strings.NewReader(strings.Replace(jsonSample, change[0], change[1], 1)))
		if err == nil || !strings.HasPrefix(err.Error(), "f:"+want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzReadJSON(f *testing.F) {
	f.Add(jsonSample)
	f.Add(`{"variables":{"x":{"type":"int"},"f":{"type":"float"}},"constraints":[{"id":"int2float","args":["x","f"]}],"solve":{"method":"minimize","objective":"f"}}`)
	f.Fuzz(requireAnswerOrLine)
}

func TestWholeNumbersMayHaveAPoint(t *testing.T) {
	in := read(t, `{"variables": {"x": {"type": "int", "domain": [[1.0, 9.0]]}}, "output": ["x"], "solve": {"method": "satisfy"},
		"constraints": [{"id": "int_lin_le", "args": [[2.0], ["x"], 7.00]}]}`)
	if got := len(solutions(t, in.Model)); got != 3 {
		t.Errorf("got %d solutions", got)
	}
}
