package compile

import (
	"slices"

	"github.com/starfold/starfold/internal/lcg"
)

// A form is a short sum without its constant. Its terms are in the order of their variables, the
// first has a positive coefficient, and unused ones are zero.
type form [3]view

// A claim is what a condition implies of a form.
type claim struct {
	form      form
	condition lit
	sense     sense
	value     int64
}

type sense uint8

const (
	atMost sense = iota
	atLeast
	differs
)

// noteClaim passes over a sum that is too short or too long to be a form.
func (c *encoder) noteClaim(condition lit, terms []view, r sense, value int64) {
	noted := claim{condition: condition, sense: r, value: value}
	if len(terms) < 2 || len(terms) > len(noted.form) {
		return
	}
	terms = noted.form[:copy(noted.form[:], terms)]
	slices.SortFunc(terms, lcg.CompareBases)
	if _, coefficient, _ := terms[0].Split(); coefficient < 0 {
		copy(terms, negated(terms))
		noted.sense, noted.value = [...]sense{atLeast, atMost, differs}[r], -value
	}
	c.claims = append(c.claims, noted)
}

// postParallels ties the conditions of the claims on each form. Their propagators only meet in
// the bounds, so search would learn again for each value that x < y rules out y < x.
func (c *implier) postParallels() {
	const mostClaims = 24 // on one form, as each pair of them may give a clause
	claims := c.claims
	c.claims = nil
	if !slices.ContainsFunc(claims, func(one claim) bool { return one.condition != lcg.True }) {
		return
	}
	var forms []form
	byForm := map[form][]claim{}
	for _, one := range claims {
		c.spend(0)
		if byForm[one.form] = append(byForm[one.form], one); len(byForm[one.form]) == 2 {
			forms = append(forms, one.form)
		}
	}
	for _, f := range forms {
		c.spend(0)
		parallel := byForm[f]
		if f[2] == (view{}) && c.areDistinct(f[0], f[1].Neg()) {
			parallel = append(parallel, claim{f, lcg.True, differs, 0})
		}
		if len(parallel) <= mostClaims {
			c.excludeClashes(parallel)
		}
	}
}

func (c *encoder) excludeClashes(claims []claim) {
	for _, upper := range claims {
		for _, lower := range claims {
			switch {
			case upper.sense != atMost || lower.sense != atLeast:
			case upper.value < lower.value:
				c.e.AddClause(upper.condition.Not(), lower.condition.Not())
			case upper.value == lower.value:
				for _, other := range claims {
					if other.sense == differs && other.value == upper.value {
						c.e.AddClause(upper.condition.Not(), lower.condition.Not(), other.condition.Not())
					}
				}
			}
		}
	}
}
