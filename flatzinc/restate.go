package flatzinc

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/internal/restate"
	"github.com/starfold/starfold/model"
)

// nameOf differs from the model's name for the elements of an array without a value.
func (w *writer) nameOf(v model.Var) string {
	name := w.Model.Name(w.Model.Var(v.Index()))
	if strings.HasSuffix(name, "]") {
		for name = fmt.Sprint("element_", v.Index()); w.scalars[name] != nil || w.others[name] != nil; {
			name += "_"
		}
	}
	return name
}

func (w *writer) replaced(term model.Expr) model.Expr {
	if v, isVar := term.(model.Var); isVar {
		return w.plan.Term(v)
	}
	return term
}

// termText is for a term that is replaced by no more than an alias.
func (w *writer) termText(term model.Expr, isBool bool) string {
	term = w.replaced(term)
	if root, hasRoot := simplify.Root(term); hasRoot {
		return w.nameOf(root)
	}
	if value, _ := term.Eval(nil); !isBool {
		return strconv.FormatInt(value, 10)
	}
	return strconv.FormatBool(term == trueTerm)
}

func (w *writer) list(terms []model.Expr, isBool bool) string {
	texts := make([]string, len(terms))
	for i, term := range terms {
		texts[i] = w.termText(term, isBool)
	}
	return "[" + strings.Join(texts, ",") + "]"
}

// transcribe copies text with each variable replaced, and declares the arrays in it.
func (w *writer) transcribe(text string) string {
	var out strings.Builder
	for s := newScanner(text, 1); s.kind != endToken; {
		token := s.advance()
		d, isDeclared := w.script.declarations[token]
		switch array := w.others[token]; {
		case (token == "int_search" || token == "bool_search") && s.take("("):
			token += "(" + w.searchList(&s)
		case !isDeclared || s.token == "(":
		case array == nil:
			token = w.termText(w.scalars[token], d.isBool)
		case array.kind == termsKind && s.take("["):
			token = w.termText(array.terms[s.integer()-1], d.isBool)
			s.advance()
		default:
			w.declare(token, d)
		}
		out.WriteString(token)
		if s.kind == nameToken && !strings.ContainsAny(token, "([,") || s.token == "::" || token == "minimize" || token == "maximize" {
			out.WriteByte(' ')
		}
	}
	return out.String()
}

// searchList reads the variables of a search, and returns their roots, each once. Some
// solvers reject a constant there.
func (w *writer) searchList(s *scanner) string {
	r := *w.reader
	r.scanner = *s
	var roots []model.Expr
	seen := map[model.Var]bool{}
	for _, term := range r.value(0).terms {
		if root, hasRoot := simplify.Root(w.replaced(term)); hasRoot && !seen[root] {
			seen[root], roots = true, append(roots, root)
		}
	}
	*s = r.scanner
	return w.list(roots, false)
}

func (w *writer) declare(name string, d declaration) {
	if w.written[name] || d.isVerbatim() {
		return
	}
	w.written[name] = true
	if array := w.others[name]; d.isVar && array.kind == termsKind {
		fmt.Fprintf(&w.arrays, "array [1..%d] of var %s: %s = %s;\n", d.length, typeName(d.isBool), name, w.list(array.terms, d.isBool))
	} else {
		value := w.transcribe(d.valueText)
		fmt.Fprintf(&w.parameters, "%s: %s = %s;\n", strings.Replace(d.typeText, "var ", "", 1), name, value)
	}
}

// declareVerbatim writes the variables of other types than integer and Boolean.
func (w *writer) declareVerbatim() {
	notes := map[string]string{}
	for _, shown := range w.shownItems {
		o, ranges := w.Outputs[shown.output], []string(nil)
		for _, set := range o.IndexSets {
			ranges = append(ranges, fmt.Sprintf("%d..%d", set.Min, set.Max))
		}
		if notes[o.Name] = " :: output_var"; ranges != nil {
			notes[o.Name] = " :: output_array([" + strings.Join(ranges, ",") + "])"
		}
		if d := w.script.declarations[o.Name]; !d.isVar {
			input.Fail(shown.line, "%.40s is no variable, so other solvers do not print it", o.Name)
		}
	}
	for _, name := range w.script.verbatim {
		d, value := w.script.declarations[name], ""
		if d.isIntroduced {
			notes[name] += " :: var_is_introduced"
		}
		if d.valueText != "" {
			value = " = " + w.transcribe(d.valueText)
		}
		fmt.Fprintf(&w.arrays, "%s: %s%s%s;\n", d.typeText, name, notes[name], value)
	}
}

func (w *writer) takesAsItIs(it *item) bool { return w.plan.Hardest(it.slots) <= restate.Alias }

// restate returns a built-in that says the same on the roots, or "" if there is none.
func (w *writer) restate(it *item) string {
	base, form := splitForm(it.name)
	b, isBuiltin := builtins[base]
	isPlain := func(args ...value) bool { return w.plan.Hardest(appendVariables(nil, args)) <= restate.Alias }
	switch {
	case !isBuiltin || strings.HasPrefix(base, "int_pow") || !isPlain(it.args[b.arity:]...):
	case strings.HasSuffix(base, "_element") && form == "" && isPlain(it.args[1:]...):
		return w.restateElement(it)
	case strings.HasPrefix(base, "int_") || base == "set_in":
		end := ")"
		if form != "" {
			end = "," + w.termText(it.args[b.arity].term, true) + ")"
		}
		spent := w.spent
		meaning := simplify.Total(w.Model, b.meaning(&it.call))[0]
		w.spent = spent
		if parts := w.plan.Constraint(meaning); len(parts) == 1 {
			condition, _ := parts[0].(model.Call)
			return w.restateCondition(condition, form, end)
		}
	}
	return ""
}

var comparisonNames = map[model.Op]string{model.OpEq: "eq", model.OpNe: "ne", model.OpLe: "le"}

func (w *writer) restateCondition(c model.Call, form, end string) string {
	const longestSet = 64
	sum, compares := simplify.AsComparison(c)
	if form == "_imp" {
		return "" // It is not a standard built-in.
	}
	if root, isUnary := simplify.Root(c); isUnary && !compares && !w.isBool[root.Index()] && w.plan.Domain(root).Size() <= longestSet {
		holds := w.plan.Values(c, root)
		members := slices.DeleteFunc(slices.Clone(w.plan.Keys(root)), func(key int64) bool { return holds[slices.Index(w.plan.Keys(root), key)] == 0 })
		return fmt.Sprintf("set_in%s(%s,%s%s", form, w.nameOf(root), setText(model.Values(members...)), end)
	}
	var weights []int64
	var vars []model.Expr
	for _, t := range sum.Terms {
		weights, vars = append(weights, t.Coefficient), append(vars, t.Atom)
	}
	switch {
	case !compares || !sum.IsPlain(widestForOthers) || max(sum.Constant, -sum.Constant) > widestForOthers,
		slices.ContainsFunc(c.Scope(), func(v model.Var) bool { return w.isBool[v.Index()] }):
		return ""
	case len(vars) == 1 && weights[0] == 1:
		return fmt.Sprintf("int_%s%s(%s,%d%s", comparisonNames[c.Op], form, w.termText(vars[0], false), -sum.Constant, end)
	}
	return fmt.Sprintf("int_lin_%s%s(%s,%s,%d%s", comparisonNames[c.Op], form, integerList(weights), w.list(vars, false), -sum.Constant, end)
}

// restateElement composes the array with the function that gives its index.
func (w *writer) restateElement(it *item) string {
	index, list, isBool := w.replaced(it.args[0].term), it.args[1].terms, strings.Contains(it.name, "bool")
	root, hasRoot := simplify.Root(index)
	if d := w.plan.Domain(root); !hasRoot || len(list) == 0 || w.isBool[root.Index()] || d.Min() < 1 || d.Max() > int64(min(2*len(list), simplify.SmallDomain)) {
		return ""
	}
	composed := repeated(list[0], int(w.plan.Domain(root).Max()))
	for i, position := range w.plan.Values(index, root) {
		if position < 1 || position > int64(len(list)) {
			return ""
		}
		composed[w.plan.Keys(root)[i]-1] = list[position-1]
	}
	return fmt.Sprintf("%s(%s,%s,%s)", it.name, w.nameOf(root), w.list(composed, isBool), w.termText(it.args[2].term, isBool))
}
