package xcsp3

import (
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

var constraintReaders = map[string]func(*reader, *element){
	"intension": (*reader).intension, "extension": (*reader).extension,
	"instantiation": (*reader).instantiation, "refutation": (*reader).refutation, "clause": (*reader).clause,
	"regular": (*reader).regular, "mdd": (*reader).mdd, "stretch": (*reader).stretch,
	"allDifferent": (*reader).allDifferent, "allEqual": (*reader).allEqual,
	"ordered": (*reader).ordered, "lex": (*reader).lex, "precedence": (*reader).precedence,
	"sum": (*reader).sum, "count": (*reader).count, "nValues": (*reader).nValues, "cardinality": (*reader).cardinality,
	"minimum": (*reader).extremum, "maximum": (*reader).extremum,
	"minimumArg": (*reader).extremumArg, "maximumArg": (*reader).extremumArg,
	"element": (*reader).element, "channel": (*reader).channel, "circuit": (*reader).circuit,
	"noOverlap": (*reader).noOverlap, "cumulative": (*reader).cumulative,
	"binPacking": (*reader).binPacking, "knapsack": (*reader).knapsack, "flow": (*reader).flow,
}

// constraint adds the constraint that e describes.
func (r *reader) constraint(e *element) {
	if r.gathered != nil {
		r.reified(e) // It is part of another.
		return
	}
	r.label(e)
	r.reified(e)
	r.record(e)
}

// bare adds a constraint without regard to its reification.
func (r *reader) bare(e *element) {
	switch read := constraintReaders[e.name]; {
	case read != nil:
		read(r, e)
	case connectives[e.name].op != 0:
		r.connective(e)
	case e.name == "block" || e.name == "group" || e.name == "slide":
		r.loadedStructure(e)
	default:
		refuse(e.line, "the constraint <"+e.name+">")
	}
}

func (r *reader) clause(e *element) { r.add(model.Or(r.integers(e.childOrSelf("list"))...)) }

func (r *reader) intension(e *element) {
	r.add(asConstraint(r.integerTerm(e.childOrSelf("function"))))
}

func (r *reader) instantiation(e *element) {
	vars, list := r.variables(e.child("list")), e.child("values")
	values := r.textOf(list).valuesOrStars()
	r.sameLength(list, len(values), len(vars))
	for i, v := range vars {
		if values[i] != nil {
			r.add(model.Eq(v, values[i]))
		}
	}
}

func (r *reader) refutation(e *element) {
	r.add(simplify.Connect(model.OpNot, r.gather(func() { r.instantiation(e) })))
}

// valuesOrStars reads a list in which * stands for any value, and gives nil.
func (c *cursor) valuesOrStars() []model.Expr {
	var values []model.Expr
	for c.more() {
		if c.accept("*") {
			values = c.repeat(values, nil, c.repetition())
		} else {
			values = c.appendTerms(values)
		}
	}
	return values
}
