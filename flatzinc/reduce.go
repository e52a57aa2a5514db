package flatzinc

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/internal/restate"
	"github.com/starfold/starfold/internal/restate/mapfile"
	"github.com/starfold/starfold/model"
)

// Reduce reads an instance, and writes a smaller one for any FlatZinc solver, with the
// map that [Extend] needs. It returns the numbers of variables before and after.
//
// The result has only standard built-ins, and predicates that the input has. Those that
// this package lacks pass through.
func Reduce(ctx context.Context, name string, r io.Reader, reduced, mapping io.Writer) (before, after int, err error) {
	defer input.Catch(name, &err)
	w := &writer{reader: newReader(ctx, name, r), written: map[string]bool{}}
	w.script = &script{predicates: map[string]string{}, declarations: map[string]declaration{}, unbounded: map[model.Var]bool{}}
	w.instance()
	if w.plan, err = restate.Choose(ctx, w.source()); err != nil {
		return 0, 0, fmt.Errorf("%s: %w", name, err)
	}
	m := &mapfile.Map{Language: mapfile.FlatZinc, Source: fmt.Sprintf("%x", sha256.Sum256([]byte(w.text)))}
	if w.plan.Refuted {
		m.Seal()
		_, err = io.WriteString(reduced, "constraint bool_eq(false,true);\nsolve satisfy;\n")
	} else {
		after, err = w.write(reduced, m)
	}
	return w.Model.NumVars(), after, cmp.Or(err, m.Write(mapping))
}

type writer struct {
	*reader
	plan *restate.Plan
	// The sections of the file. Declarations are written once something names them.
	predicates, parameters, arrays, constraints bytes.Buffer
	written                                     map[string]bool
}

func (w *writer) source() *restate.Source {
	s := &restate.Source{
		Model: w.Model,
		Sort:  func(v model.Var) int { return int(truth(w.isBool[v.Index()])) },
		CanRestate: func(i int, p *restate.Plan) bool {
			w.plan = p
			return w.takesAsItIs(&w.script.items[i]) || w.restate(&w.script.items[i]) != ""
		},
		CanTabulate: func(scope []model.Var) bool {
			return w.script.table != "" && !slices.ContainsFunc(scope, func(v model.Var) bool { return w.isBool[v.Index()] })
		},
	}
	for _, it := range w.script.items {
		statement := restate.Statement{Slots: it.slots, Pinned: it.isPinned}
		for _, part := range w.statements[it.first:it.end] {
			if part.Constraint != nil {
				statement.Constraints = append(statement.Constraints, part.Constraint)
			}
		}
		s.Statements = append(s.Statements, statement)
	}
	needed := appendVariables(w.script.foreign, []value{{term: w.script.objective}})
	s.Statements = append(s.Statements, restate.Statement{Slots: slices.AppendSeq(needed, maps.Keys(w.script.unbounded)), Pinned: true})
	return s
}

func (w *writer) write(out io.Writer, m *mapfile.Map) (variables int, err error) {
	w.declareVerbatim()
	for i := range w.script.items {
		if it := &w.script.items[i]; w.plan.Stays[i] && w.takesAsItIs(it) {
			w.constraint(it.name, w.transcribe(it.text)+it.notes)
		} else if w.plan.Stays[i] {
			w.constraint("", w.restate(it)+it.notes)
		}
	}
	w.writeTables(m.Source[:8])
	solve := w.transcribe(w.script.solve)
	w.writeOutputs(m)
	for x := range w.Model.NumVars() {
		if v := w.Model.Var(x); w.plan.IsKept(v) {
			variables++
			w.declareVariable(v)
		}
	}
	_, err = io.Copy(out, io.MultiReader(&w.predicates, &w.parameters, &w.arrays, &w.constraints, strings.NewReader(solve+";\n")))
	return variables, err
}

func (w *writer) constraint(predicate, text string) {
	if declared := w.script.predicates[predicate]; declared != "" {
		fmt.Fprintf(&w.predicates, "%s;\n", declared)
		delete(w.script.predicates, predicate)
	}
	fmt.Fprintf(&w.constraints, "constraint %s;\n", text)
}

func (w *writer) writeTables(tag string) {
	names := map[*model.Tuples]string{}
	for _, t := range w.plan.Tables {
		if names[t.Tuples] == "" {
			cells := t.Tuples.Rows(nil, 0, t.Tuples.Len())
			names[t.Tuples] = fmt.Sprintf("table_%s_%d", tag, len(names))
			fmt.Fprintf(&w.parameters, "array [1..%d] of int: %s = %s;\n", len(cells), names[t.Tuples], integerList(cells))
		}
		w.constraint(w.script.table, fmt.Sprintf("%s(%s,%s)", w.script.table, w.list(t.Terms, false), names[t.Tuples]))
	}
}

// declareVariable writes after all parameters.
func (w *writer) declareVariable(v model.Var) {
	domain, note := w.plan.Domain(v), ""
	kind := setText(domain)
	if w.script.introduced[v.Index()] {
		note = " :: var_is_introduced"
	}
	switch name := w.nameOf(v); {
	case w.isBool[v.Index()]:
		if kind = "bool"; domain.Size() == 1 {
			w.constraint("", fmt.Sprintf("bool_eq(%s,%t)", name, domain.Min() == 1))
		}
	case w.script.unbounded[v]:
		kind = "int"
	case kind == "": // too many values to list
		kind = fmt.Sprintf("%d..%d", domain.Min(), domain.Max())
		w.excludeGaps(name, domain)
	}
	fmt.Fprintf(&w.parameters, "var %s: %s%s;\n", kind, w.nameOf(v), note)
}

func (w *writer) excludeGaps(name string, domain model.Domain) {
	for gap := range model.Range(domain.Min(), domain.Max()).Without(domain).Intervals() {
		w.constraint("", fmt.Sprintf("set_in_reif(%s,%d..%d,false)", name, gap.Min, gap.Max))
	}
}

// setText returns "" for a set with gaps that has far more values than gaps.
func setText(set model.Domain) string {
	const longestList = 1 << 12
	spans := slices.Collect(set.Intervals())
	switch {
	case len(spans) == 1:
		return fmt.Sprintf("%d..%d", set.Min(), set.Max())
	case set.Size() > uint64(longestList+16*len(spans)):
		return ""
	}
	return "{" + strings.Trim(integerList(slices.Collect(set.All())), "[]") + "}"
}

func integerList(values []int64) string {
	text := []byte{'['}
	for _, value := range values {
		text = append(strconv.AppendInt(text, value, 10), ',')
	}
	return strings.TrimSuffix(string(text), ",") + "]"
}

// writeOutputs fills the map in, and declares the arrays that the solver will print.
func (w *writer) writeOutputs(m *mapfile.Map) {
	inputs, printed := make([]int, w.Model.NumVars()), map[string][]model.Expr{}
	for x, isShown := range w.plan.Shown() {
		if v, kind := w.Model.Var(x), typeName(w.isBool[x]); isShown {
			inputs[x], printed[kind] = m.AddInput(w.Model.Name(v), kind, w.plan.Domain(v)), append(printed[kind], v)
		}
	}
	for _, o := range w.Outputs {
		out := mapfile.Output{Name: o.Name, Type: typeName(o.IsBool)}
		for _, set := range o.IndexSets {
			out.IndexSets = append(out.IndexSets, [2]int64{set.Min, set.Max})
		}
		for _, term := range o.Terms {
			out.Values = append(out.Values, mapfile.NewTerm(w.replaced(term), inputs))
		}
		m.Outputs = append(m.Outputs, out)
	}
	for _, shown := range w.shownItems {
		m.Outputs[shown.output].Type = mapfile.Verbatim
	}
	if len(printed) == 0 { // Some name has to tie the solver's output to the map.
		m.AddInput("", mapfile.Int, model.Values(0))
		printed[mapfile.Int] = []model.Expr{falseTerm}
	}
	m.Seal()
	for _, kind := range slices.Sorted(maps.Keys(printed)) {
		fmt.Fprintf(&w.arrays, "array [1..%d] of var %s: %s :: output_array([1..%[1]d]) = %[4]s;\n",
			len(printed[kind]), kind, m.Array(kind), w.list(printed[kind], kind == mapfile.Bool))
	}
}

func typeName(isBool bool) string {
	if isBool {
		return mapfile.Bool
	}
	return mapfile.Int
}
