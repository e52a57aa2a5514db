package xcsp3

import (
	"bufio"
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/internal/restate"
	"github.com/starfold/starfold/internal/restate/mapfile"
	"github.com/starfold/starfold/model"
)

// Reduce reads an instance, and writes a smaller one for any XCSP3 solver, with the map
// that [Extend] needs. It returns the numbers of variables before and after.
func Reduce(ctx context.Context, name string, r io.Reader, reduced, mapping io.Writer) (before, after int, err error) {
	defer input.Catch(name, &err)
	digest := sha256.New()
	w := &writer{reader: newReader(ctx, newInstance(name), io.TeeReader(open(ctx, r), digest)), Writer: bufio.NewWriter(reduced)}
	w.script = &script{}
	w.instance()
	w.refuseIntegersAmongSymbols()
	if w.plan, err = restate.Choose(ctx, w.source()); err != nil {
		return 0, 0, fmt.Errorf("%s: %w", name, err)
	}
	m := &mapfile.Map{Language: mapfile.XCSP3, Source: fmt.Sprintf("%x", digest.Sum(nil))}
	if w.plan.Refuted {
		m.Seal()
		w.print(refutedInstance)
	} else {
		after = w.fillMap(m)
		w.write(m)
	}
	return w.Model.NumVars(), after, cmp.Or(w.Flush(), m.Write(mapping))
}

// refutedInstance is arc consistent, because solvers take an empty domain for a mistake.
const refutedInstance = `<instance format="XCSP3" type="CSP">
<variables> <array id="refuted" size="[3]"> 0 1 </array> </variables>
<constraints>
<intension> ne(refuted[0],refuted[1]) </intension>
<intension> ne(refuted[1],refuted[2]) </intension>
<intension> ne(refuted[0],refuted[2]) </intension>
</constraints>
</instance>
`

type writer struct {
	*reader
	*bufio.Writer
	plan       *restate.Plan
	statements []restate.Statement
	names      []string // in the reduced file, of the variables that are kept
	// spare has the symbols that are left in no domain. Constraints may still name them,
	// so one more variable declares them, and is fixed to the first.
	spare model.Domain
}

// print leaves its error in the buffer, for Flush.
func (w *writer) print(texts ...string) {
	for _, text := range texts {
		_, _ = w.WriteString(text)
	}
}

func (w *writer) source() *restate.Source {
	var constraints []model.Constraint
	for _, c := range w.Model.Constraints() {
		constraints = append(constraints, c)
	}
	for _, it := range w.script.items {
		s := restate.Statement{Constraints: constraints[it.first:it.end], Slots: it.slots, Pinned: it.name == "objectives"}
		switch it.name {
		case "extension":
			s.Slots = s.Constraints[0].Scope()
		case "annotations":
			s.Slots = nil // The hints speak for them.
		}
		w.statements = append(w.statements, s)
	}
	isSymbolic := func(v model.Var) bool { return w.isSymbolic[v.Index()] }
	return &restate.Source{
		Model: w.Model, Statements: w.statements, HasConflicts: true,
		Sort: func(v model.Var) int { return len(w.typeOf(v.Index())) },
		CanRestate: func(i int, p *restate.Plan) bool {
			w.plan = p
			_, isSum := w.asSum(i)
			return w.takesAsItIs(i) || isSum
		},
		CanTabulate: func(scope []model.Var) bool {
			return !slices.ContainsFunc(scope, func(v model.Var) bool { return isSymbolic(v) != isSymbolic(scope[0]) })
		},
	}
}

func (w *writer) typeOf(x int) string {
	if x == len(w.isSymbolic) || w.isSymbolic[x] { // The spare variable comes last.
		return mapfile.Symbol
	}
	return mapfile.Int
}

// takesAsItIs reports whether the replacements can stand in an item's own text. Solvers
// expect distinct variables in every constraint but an intension.
func (w *writer) takesAsItIs(i int) bool {
	slots := w.statements[i].Slots
	if w.plan.Hardest(slots) == restate.Itself {
		return true
	}
	if w.script.items[i].name == "intension" {
		return !slices.ContainsFunc(slots, func(v model.Var) bool {
			// A truth value cannot be arithmetic, nor a symbol anything but a variable.
			d := w.Model.Domain(v)
			isInteger := !w.isSymbolic[v.Index()] && (d.Min() < 0 || d.Max() > 1)
			shape := w.plan.Shape(v)
			return shape == restate.Other || !isInteger && shape != restate.Itself && shape != restate.Alias
		})
	}
	owners := map[model.Expr]model.Var{}
	for _, v := range slots {
		if shape := w.plan.Shape(v); shape != restate.Itself && shape != restate.Alias {
			return false
		}
		if owner, taken := owners[w.plan.Term(v)]; taken && owner != v {
			return false
		}
		owners[w.plan.Term(v)] = v
	}
	return true
}

// asSum restates a sum, or an intension, that is linear in the roots.
func (w *writer) asSum(i int) (c model.Call, ok bool) {
	const widest = math.MaxInt32
	if name := w.script.items[i].name; name != "sum" && name != "intension" || len(w.statements[i].Constraints) != 1 {
		return c, false
	}
	parts := w.plan.Constraint(simplify.Total(w.Model, w.statements[i].Constraints[0])[0])
	if len(parts) != 1 {
		return c, false
	}
	c, _ = parts[0].(model.Call)
	sum, compares := simplify.AsComparison(c)
	return c, compares && len(sum.Terms) > 1 && sum.IsPlain(widest) && max(sum.Constant, -sum.Constant) <= widest &&
		!slices.ContainsFunc(c.Scope(), func(v model.Var) bool { return w.isSymbolic[v.Index()] })
}

// fillMap also names the variables that are kept, and returns how many there are.
func (w *writer) fillMap(m *mapfile.Map) (kept int) {
	inputs := make([]int, w.Model.NumVars())
	for x := range inputs {
		if v := w.Model.Var(x); w.plan.IsKept(v) {
			inputs[x] = m.AddInput(w.Model.Name(v), w.typeOf(x), w.plan.Domain(v))
		}
	}
	kept = len(m.Inputs)
	if kept == 0 { // An instance needs a variable.
		m.AddInput("", mapfile.Int, model.Values(0))
	}
	declared, needsUnary, isConstrained := w.declaredDomains()
	w.spare = w.lostSymbols(declared)
	if !w.spare.IsEmpty() {
		m.AddInput("", mapfile.Symbol, model.Values(w.spare.Min()))
	}
	for x, number := range inputs {
		if w.plan.IsKept(w.Model.Var(x)) {
			m.Inputs[number].IsFree = !isConstrained[x] && !needsUnary[x]
		}
	}
	m.Symbols = w.symbols
	if m.Symbols != nil {
		m.FirstSymbol = firstSymbol
	}
	for _, d := range w.declarations {
		out := mapfile.Output{Name: d.name, Type: mapfile.Int, Values: make([]*mapfile.Term, len(d.cells))}
		for _, size := range d.sizes {
			out.IndexSets = append(out.IndexSets, [2]int64{0, int64(size - 1)})
		}
		for i, cell := range d.cells {
			if v, isVar := cell.(model.Var); isVar {
				out.Values[i], out.Type = mapfile.NewTerm(w.plan.Term(v), inputs), w.typeOf(v.Index())
			}
		}
		m.Outputs = append(m.Outputs, out)
	}
	m.Seal()
	w.names = make([]string, len(inputs))
	sizes := map[string]int{}
	for x := range inputs {
		if kind := w.typeOf(x); w.plan.IsKept(w.Model.Var(x)) {
			w.names[x] = fmt.Sprintf("%s[%d]", m.Array(kind), sizes[kind])
			sizes[kind]++
		}
	}
	if !w.spare.IsEmpty() {
		w.names = append(w.names, fmt.Sprintf("%s[%d]", m.Array(mapfile.Symbol), sizes[mapfile.Symbol]))
	}
	return kept
}
