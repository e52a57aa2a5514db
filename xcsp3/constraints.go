package xcsp3

import "github.com/starfold/starfold/model"

var constraintReaders = map[string]func(*reader, *element){
	"intension": (*reader).intension, "extension": (*reader).extension,
	"instantiation": (*reader).instantiation, "clause": (*reader).clause,
	"regular": (*reader).regular, "mdd": (*reader).mdd,
	"allDifferent": (*reader).allDifferent, "allEqual": (*reader).allEqual,
	"ordered": (*reader).ordered, "lex": (*reader).lex, "precedence": (*reader).precedence,
	"sum": (*reader).sum, "count": (*reader).count, "nValues": (*reader).nValues, "cardinality": (*reader).cardinality,
	"minimum": (*reader).extremum, "maximum": (*reader).extremum,
	"minimumArg": (*reader).extremumArg, "maximumArg": (*reader).extremumArg,
	"element": (*reader).element, "channel": (*reader).channel, "circuit": (*reader).circuit,
	"noOverlap": (*reader).noOverlap, "cumulative": (*reader).cumulative,
	"binPacking": (*reader).binPacking, "knapsack": (*reader).knapsack,
}

// constraint adds the constraint that e describes.
func (r *reader) constraint(e *element) {
	read := constraintReaders[e.name]
	if read == nil {
		refuse(e.line, "the constraint <"+e.name+">")
	}
	r.label(e)
	read(r, e)
	r.record(e)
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
