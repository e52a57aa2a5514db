package flatzinc

import (
	"github.com/starfold/starfold/model"
)

// A sharedArray identifies a declared array, cut into rows of some width. The
// constraints that name it share one copy.
type sharedArray struct {
	first *model.Expr
	width int
}

type automatonKey struct {
	sharedArray
	start           int64
	alphabet, final string
}

func table(c *call) {
	terms, cells := c.terms(0), c.argument(1, termsKind).terms
	switch {
	case len(terms) == 0 && len(cells) == 0:
		return
	case len(terms) == 0 || len(cells)%len(terms) != 0:
		c.fail("%d values do not make rows of %d", len(cells), len(terms))
	case len(cells) == 0:
		c.require(model.Or())
		return
	}
	name := sharedArray{&cells[0], len(terms)}
	if c.tuples[name] == nil {
		c.tuples[name] = model.NewTuples(len(terms))
		c.tuples[name].AppendRows(c.requireConstants(1, cells...))
	}
	c.require(model.Table{Terms: terms, Tuples: c.tuples[name]})
}

// regular takes the word, the number of states, the alphabet or its size, the
// transitions with 0 for none, the first state and the final ones.
func regular(c *call) {
	states, cells, final := c.constant(1), c.argument(3, termsKind).terms, c.set(5)
	var alphabet model.Domain
	if c.args[2].kind == setKind {
		alphabet = c.set(2)
	} else {
		alphabet = model.Range(1, c.constant(2))
	}
	if len(cells) == 0 || float64(states)*float64(alphabet.Size()) != float64(len(cells)) {
		c.fail("it has %d transitions for %d states and %d values", len(cells), states, alphabet.Size())
	}
	name := automatonKey{sharedArray{&cells[0], int(alphabet.Size())}, c.constant(4), alphabet.String(), final.String()}
	if name.start < 1 || name.start > states {
		c.fail("there is no state %d", name.start)
	}
	if c.automata[name] == nil {
		a, values := &model.Automaton{Start: int(name.start)}, c.members(alphabet)
		for i, to := range c.constants(3) {
			if to < 0 || to > states {
				c.fail("there is no state %d", to)
			} else if to > 0 {
				a.Transitions = append(a.Transitions, model.Transition{From: 1 + i/len(values), Value: values[i%len(values)], To: int(to)})
			}
		}
		for state := range final.Intersect(model.Range(1, states)).All() {
			a.Final = append(a.Final, int(state))
		}
		c.automata[name] = a
	}
	word := c.terms(0)
	for _, term := range word {
		c.confine(term, alphabet)
	}
	// The builder would copy the automaton for each call that shares it.
	c.require(model.Global{Kind: model.KindRegular, Lists: [][]model.Expr{word}, Automaton: c.automata[name]})
}
