package xcsp3

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/internal/restate"
	"github.com/starfold/starfold/internal/restate/mapfile"
	"github.com/starfold/starfold/model"
)

func (w *writer) write(m *mapfile.Map) {
	kind := "CSP"
	if objective, _ := w.Model.Objective(); objective != nil {
		kind = "COP"
	}
	w.print(`<instance format="XCSP3" type="`, kind, "\">\n<variables>\n")
	declared, needsUnary, _ := w.declaredDomains()
	declared = append(declared, w.spare)
	w.writeArray(m, mapfile.Int, declared)
	w.writeArray(m, mapfile.Symbol, declared)
	w.print("</variables>\n<constraints>\n")
	if m.Inputs[0].Name == "" {
		w.writeSupports(m.Array(mapfile.Int)+"[0]", model.Values(0))
	}
	if !w.spare.IsEmpty() {
		w.writeSupports(w.names[len(w.names)-1], model.Values(w.spare.Min()))
	}
	for x, isNeeded := range needsUnary {
		if isNeeded {
			w.writeSupports(w.names[x], w.plan.Domain(w.Model.Var(x)))
		}
	}
	w.writeConstraints()
	w.print("</constraints>\n")
	for _, section := range [...]string{"objectives", "annotations"} {
		for _, it := range w.script.items {
			if it.name == section {
				w.writePieces(w.onRoots(it))
			}
		}
	}
	w.print("</instance>\n")
}

// declaredDomains leaves those in a global as they were, because solvers rely on their
// shape there. A unary constraint narrows them instead. One also goes on a variable that
// has lost all its constraints, or solvers would not list its values.
func (w *writer) declaredDomains() (domains []model.Domain, needsUnary, isConstrained []bool) {
	n := w.Model.NumVars()
	domains, needsUnary = make([]model.Domain, n), make([]bool, n)
	inGlobal, isConstrained, wasConstrained := make([]bool, n), make([]bool, n), make([]bool, n)
	for i, s := range w.statements {
		name, isRestated := w.script.items[i].name, w.plan.Stays[i] && w.takesAsItIs(i)
		for _, v := range s.Slots {
			if root, hasRoot := simplify.Root(w.plan.Term(v)); hasRoot {
				x := root.Index()
				wasConstrained[x], isConstrained[x] = true, isConstrained[x] || isRestated
				inGlobal[x] = inGlobal[x] || isRestated && name != "intension" && name != "extension" && name != "objectives"
			}
		}
	}
	for _, t := range w.plan.Tables {
		for _, v := range t.Scope() {
			isConstrained[v.Index()] = true
		}
	}
	for x := range domains {
		v := w.Model.Var(x)
		if domains[x] = w.plan.Domain(v); inGlobal[x] {
			domains[x] = w.Model.Domain(v)
		}
		needsUnary[x] = w.plan.IsKept(v) && (wasConstrained[x] && !isConstrained[x] || !domains[x].Equal(w.plan.Domain(v)))
	}
	return domains, needsUnary, isConstrained
}

func (w *writer) writeArray(m *mapfile.Map, kind string, domains []model.Domain) {
	var texts []string
	members, size := map[string][]string{}, 0
	for x, name := range w.names {
		if name != "" && w.typeOf(x) == kind {
			text := w.domainText(domains[x])
			if members[text] == nil {
				texts = append(texts, text)
			}
			members[text], size = append(members[text], name), size+1
		}
	}
	if kind == mapfile.Int && m.Inputs[0].Name == "" {
		texts, size = []string{"0"}, 1
	}
	if size == 0 {
		return
	}
	if fmt.Fprintf(w, `<array id="%s" size="[%d]"`, m.Array(kind), size); kind == mapfile.Symbol {
		w.print(` type="symbolic"`)
	}
	if len(texts) == 1 {
		w.print("> ", texts[0], " </array>\n")
		return
	}
	w.print(">\n")
	for _, text := range texts {
		w.print(`<domain for="`, strings.Join(members[text], " "), `"> `, text, " </domain>\n")
	}
	w.print("</array>\n")
}

func (w *writer) writeSupports(name string, values model.Domain) {
	w.print("<extension> <list> ", name, " </list> <supports> ", w.domainText(values), " </supports> </extension>\n")
}

func (w *writer) domainText(d model.Domain) string {
	if !w.isSymbol(d.Min()) {
		return d.String()
	}
	var names []string
	for value := range d.All() {
		names = append(names, string(w.appendValue(nil, value)))
	}
	return strings.Join(names, " ")
}

func (w *writer) appendValue(text []byte, value int64) []byte {
	switch {
	case value == model.Any:
		return append(text, '*')
	case w.isSymbol(value):
		return append(text, w.symbols[value-firstSymbol]...)
	}
	return strconv.AppendInt(text, value, 10)
}

func (w *writer) writeConstraints() {
	var tables []model.Table
	for i, it := range w.script.items {
		switch {
		case !w.plan.Stays[i] || it.name == "objectives" || it.name == "annotations":
		case !w.takesAsItIs(i):
			c, _ := w.asSum(i)
			w.writeSum(c)
		case it.name != "extension":
			w.writePieces(it.pieces)
		default:
			if t, isTable := w.statements[i].Constraints[0].(model.Table); isTable {
				tables = append(tables, t)
			} else {
				w.writeUnary(w.statements[i])
			}
		}
	}
	w.writeTables(append(tables, w.plan.Tables...))
}

// writeUnary writes a table on one term. On a variable, the domain says it already.
func (w *writer) writeUnary(s restate.Statement) {
	call, _ := s.Constraints[0].(model.Call)
	if root, isUnary := simplify.Root(call); isUnary && len(w.plan.Constraint(call)) == 0 {
		root, _ = simplify.Root(w.plan.Term(root))
		w.writeSupports(w.names[root.Index()], w.plan.Domain(root))
		return
	}
	w.writePieces([]piece{{"<intension> ", call}, {text: " </intension>"}})
}

func (w *writer) writePieces(pieces []piece) {
	for _, p := range pieces {
		w.print(p.text)
		w.writeTerm(p.term)
	}
	w.print("\n")
}

// onRoots puts, into annotations, each root once in place of its star.
func (w *writer) onRoots(it item) (pieces []piece) {
	if it.name != "annotations" {
		return it.pieces
	}
	seen, count := map[model.Var]bool{}, 0
	for _, p := range it.pieces {
		if v, isVar := p.term.(model.Var); isVar {
			root, hasRoot := simplify.Root(w.plan.Term(v))
			if p.term = nil; hasRoot && !seen[root] {
				p.term, seen[root] = root, true
				count++
			}
		} else if p.term == nil {
			clear(seen)
		}
		pieces = append(pieces, p)
	}
	if count == 0 {
		return nil
	}
	return pieces
}

func (w *writer) writeTerm(term model.Expr) {
	switch term := term.(type) {
	case model.Var:
		if w.plan.IsKept(term) {
			w.print(w.names[term.Index()])
		} else {
			w.writeTerm(w.plan.Term(term))
		}
	case model.Const:
		w.print(string(w.appendValue(nil, int64(term))))
	case model.Call:
		w.writeCall(term)
	}
}

func (w *writer) writeCall(c model.Call) {
	name, args, end := c.Op.String(), c.Args, ")"
	switch {
	case len(args) == 1 && operators[name].maxArgs == many && c.Op != model.OpIn && (!c.Op.IsBoolean() || isTruthValue(args[0])):
		w.writeTerm(args[0])
		return
	case c.Op == model.OpIn:
		w.print("in(")
		w.writeTerm(args[0])
		name, args, end = ",set", args[1:], "))"
	}
	w.print(name, "(")
	w.writeTerms(args, ",")
	w.print(end)
}

func isTruthValue(e model.Expr) bool {
	call, isCall := e.(model.Call)
	return isCall && call.Op.IsBoolean()
}

func (w *writer) writeTerms(terms []model.Expr, separator string) {
	for i, term := range terms {
		if i > 0 {
			w.print(separator)
		}
		w.writeTerm(term)
	}
}

func (w *writer) writeSum(c model.Call) {
	sum, _ := simplify.AsComparison(c)
	var vars, weights []model.Expr
	for _, t := range sum.Terms {
		vars, weights = append(vars, t.Atom), append(weights, model.Const(t.Coefficient))
	}
	w.print("<sum> <list> ")
	w.writeTerms(vars, " ")
	w.print(" </list> <coeffs> ")
	w.writeTerms(weights, " ")
	fmt.Fprintf(w, " </coeffs> <condition> (%s,%d) </condition> </sum>\n", c.Op, -sum.Constant)
}

// writeTables makes a group of those that share their tuples.
func (w *writer) writeTables(tables []model.Table) {
	type content struct {
		*model.Tuples
		isForbidden bool
	}
	var contents []content
	users := map[content][][]model.Expr{}
	for _, t := range tables {
		c := content{t.Tuples, t.Forbidden}
		if users[c] == nil {
			contents = append(contents, c)
		}
		users[c] = append(users[c], t.Terms)
	}
	for _, c := range contents {
		if len(users[c]) == 1 {
			w.print("<extension> <list> ")
			w.writeTerms(users[c][0], " ")
			w.writeTuples(c.Tuples, c.isForbidden)
			continue
		}
		w.print("<group> <extension> <list>")
		for i := range c.Arity() {
			w.print(" %", strconv.Itoa(i))
		}
		w.writeTuples(c.Tuples, c.isForbidden)
		for _, terms := range users[c] {
			w.print("<args> ")
			w.writeTerms(terms, " ")
			w.print(" </args>\n")
		}
		w.print("</group>\n")
	}
}

func (w *writer) writeTuples(tuples *model.Tuples, isForbidden bool) {
	tag := "supports> "
	if isForbidden {
		tag = "conflicts> "
	}
	w.print(" </list> <", tag)
	// A unary table is written as bare values, unless it has a star.
	isBare := tuples.Arity() == 1 && !slices.Contains(tuples.Rows(nil, 0, tuples.Len()), model.Any)
	var text []byte
	for row := range tuples.Len() {
		text = append(text[:0], '(')
		for column := range tuples.Arity() {
			text = append(w.appendValue(text, tuples.At(row, column)), ',')
		}
		text[len(text)-1] = ')'
		if isBare {
			text = append(text[1:len(text)-1], ' ')
		}
		_, _ = w.Write(text) // The error stays in the buffer.
	}
	w.print(" </", tag, "</extension>\n")
}
