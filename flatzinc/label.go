package flatzinc

import (
	"cmp"
	"context"
	"io"
	"strconv"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// ReadLabelled is [Read] for a model whose conflicts are to be explained. Each origin has
// a name and a text, and no constraint is folded into a domain. A declaration that
// contradicts itself becomes a constraint that is false.
//
// Where the file has domains too wide for the solver, those of Model still follow from all
// the constraints. Reason about a subset with [Instance.Declared].
func ReadLabelled(ctx context.Context, name string, r io.Reader) (instance *Instance, err error) {
	defer input.Catch(name, &err)
	reader := newReader(ctx, name, r)
	reader.labels = &labels{}
	return reader.instance(), nil
}

// labels has an origin for each statement of the items read so far.
type labels struct {
	input.Namesakes
	origins []model.Origin
}

// label gives the statements of the item just read their origin.
func (r *reader) label(line int, name, text string) {
	if r.labels == nil || len(r.labels.origins) == len(r.statements) {
		return
	}
	text = input.Excerpt(text)
	origin := model.Origin{Name: r.labels.Distinct(line, input.Excerpt(name), text), Line: line, Text: text}
	r.charge(constraintBytes + len(origin.Name) + len(text))
	for len(r.labels.origins) < len(r.statements) {
		r.labels.origins = append(r.labels.origins, origin)
	}
}

func (r *reader) origin(statement int) model.Origin {
	if r.labels != nil {
		return r.labels.origins[statement]
	}
	return model.Origin{Line: r.statements[statement].line}
}

// nameIn returns what the annotations call the constraint, or else its predicate.
func (c *call) nameIn(notes []value) string {
	return cmp.Or(noteText(notes, "mzn_constraint_name"), noteText(notes, "mzn_expression_name"), c.name)
}

func noteText(notes []value, name string) string {
	for _, note := range notes {
		if note.text == name && len(note.items) == 1 && note.items[0].kind == stringKind {
			quoted := note.items[0].text
			if text, err := strconv.Unquote(quoted); err == nil {
				return text
			}
			return quoted[1 : len(quoted)-1]
		}
	}
	return ""
}

// confine requires an argument to lie in a set. Only an explanation or a condition needs that as a
// constraint, rather than in the domain.
func (c *call) confine(term model.Expr, set model.Domain) {
	v, isVar := term.(model.Var)
	switch {
	case c.gathered != nil && !isVar:
		value, _ := term.Eval(nil)
		c.require(model.And(model.Const(truth(set.Contains(value)))))
		return
	case c.gathered == nil && (c.labels == nil || !isVar):
		c.restrict(c.line, term, set)
		return
	}
	declared := c.Model.Domain(v)
	// An end of the set may be infinite, which no constraint can hold.
	switch kept := declared.Intersect(set); {
	case kept.Equal(declared):
	case kept.IsEmpty():
		c.require(model.Or())
	case kept.Equal(declared.Intersect(model.Range(kept.Min(), declared.Max()))):
		c.require(model.Ge(v, model.Const(kept.Min())))
	case kept.Equal(declared.Intersect(model.Range(declared.Min(), kept.Max()))):
		c.require(model.Le(v, model.Const(kept.Max())))
	default:
		c.require(simplify.Within(v, kept))
	}
}
