package flatzinc

import (
	"context"
	"io"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/internal/unbounded"
	"github.com/starfold/starfold/model"
)

type reader struct {
	scanner
	*Instance
	ctx   context.Context
	spent int64

	scalars      map[string]model.Expr
	others       map[string]*value
	inAnnotation bool
	notes        []value
	arguments    []value
	tuples       map[sharedArray]*model.Tuples
	automata     map[automatonKey]*model.Automaton
	positions    []int64 // 1, 2, 3...

	floats     floats
	shownItems []shownItems
	// Constraints wait here, because they may yet have to bound their variables.
	statements []statement
	// script is set if the file is to be written again.
	script *script
	// labels is set if conflicts are to be explained.
	labels *labels
}

type statement struct {
	line int
	model.Constraint
}

func newReader(ctx context.Context, name string, r io.Reader) *reader {
	s := newScanner(readText(ctx, r), 1)
	if s.token == "{" {
		s = convertJSON(ctx, s)
	}
	return &reader{
		scanner: s, Instance: &Instance{Model: model.New(), file: name}, ctx: ctx,
		scalars: map[string]model.Expr{"false": falseTerm, "true": trueTerm}, others: map[string]*value{},
		tuples: map[sharedArray]*model.Tuples{}, automata: map[automatonKey]*model.Automaton{},
	}
}

func (r *reader) charge(bytes int) {
	if r.spent += int64(bytes); r.spent > maxModelBytes {
		r.fail("%w of %d MiB on the size of the model", ErrTooLarge, maxModelBytes>>20)
	}
}

func (r *reader) stopIfCancelled() {
	if err := r.ctx.Err(); err != nil {
		r.fail("%w", err)
	}
}

func (r *reader) instance() *Instance {
	for r.token != "solve" {
		switch r.stopIfCancelled(); {
		case r.take("constraint"):
			r.constraint()
		case r.token == "predicate":
			r.predicate()
		case r.kind == endToken:
			r.unexpected("a solve item")
		default:
			r.declaration()
		}
		r.expect(";")
	}
	if r.eliminateFloats(); r.script == nil {
		r.fillCells()
	}
	line, start := r.line, r.start()
	objective, maximize := r.solveItem()
	if r.script != nil {
		r.script.solve, r.script.objective = r.since(start), objective
	}
	if r.expect(";"); r.kind != endToken {
		r.unexpected("nothing after the solve item")
	}
	r.setGoal(r.Model, objective, maximize)
	r.requireValid(line)
	isEmpty := false
	if r.script != nil {
		r.setAsideUnbounded()
	} else {
		isEmpty = r.boundVariables()
	}
	for i, s := range r.statements {
		if r.stopIfCancelled(); s.Constraint == nil {
			continue
		}
		if isEmpty { // It could overflow, but its origin has to keep its place.
			s.Constraint = model.Or()
		}
		r.Model.AddFrom(r.origin(i), unbounded.WithSafePower(r.Model, s.Constraint))
		r.requireValid(s.line)
	}
	if isEmpty && len(r.statements) == 0 {
		r.Model.Add(model.Or())
	}
	return r.Instance
}

func (in *Instance) setGoal(m *model.Model, objective model.Expr, maximize bool) {
	if objective != nil && maximize {
		m.Maximize(objective)
	} else if objective != nil {
		m.Minimize(objective)
	}
	var shown []model.Expr
	for _, o := range in.Outputs {
		shown = append(shown, o.Terms...)
	}
	m.Project(shown...)
}

func (r *reader) requireValid(line int) {
	if err := r.Model.Err(); err != nil {
		input.Fail(line, "%w", err)
	}
}

// predicate passes a declaration. Only a call needs the predicate to be known.
func (r *reader) predicate() {
	start := r.start()
	r.advance()
	name := r.name()
	r.expect("(")
	for !r.take(")") {
		if r.kind == endToken || r.token == ";" {
			r.unexpected(`")"`)
		}
		r.advance()
	}
	if r.script != nil {
		r.script.predicates[name] = r.since(start)
	}
}

func (r *reader) constraint() {
	start := r.start()
	c := &call{reader: r, line: r.line, name: r.name(), args: r.arguments[:0]}
	r.expect("(")
	r.each(")", func() {
		r.charge(termBytes)
		c.args = append(c.args, r.value(0))
	})
	r.arguments = c.args
	text, notes := r.since(start), r.annotations()
	if r.script != nil {
		r.record(c, text, notes)
		return
	}
	if base, _ := splitForm(c.name); floatBuiltins[base].arity > 0 {
		r.postpone(&floatCall{call: *c, label: c.nameIn(notes), text: text, settle: settleBuiltin})
		return
	}
	c.translate()
	if r.labels != nil {
		r.label(c.line, c.nameIn(notes), text)
	}
}

func (r *reader) post(line int, c model.Constraint) {
	r.charge(constraintBytes)
	r.statements = append(r.statements, statement{line, c})
}

// restrict requires a variable or constant to lie in a set.
func (r *reader) restrict(line int, term model.Expr, set model.Domain) {
	if v, isVar := term.(model.Var); isVar && !r.Model.Domain(v).Intersect(set).IsEmpty() {
		r.Model.Restrict(v, set)
	} else if k, isConst := term.(model.Const); !isConst || !set.Contains(int64(k)) {
		r.post(line, model.Or())
	}
}

func (r *reader) solveItem() (objective model.Expr, maximize bool) {
	line := r.line
	r.expect("solve")
	r.searchAnnotations(line, r.annotations())
	if r.take("satisfy") {
		return nil, false
	}
	if maximize = r.take("maximize"); !maximize && !r.take("minimize") {
		r.unexpected("satisfy, minimize or maximize")
	}
	c := &call{reader: r, line: r.line, name: "the objective", args: []value{r.value(0)}}
	switch {
	case c.args[0].kind != floatKind:
		return c.term(0), maximize
	case r.script != nil:
		return nil, false
	}
	return c.floatObjective(), maximize
}
