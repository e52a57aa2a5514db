package compile

import (
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/model"
)

// A flow is an unrolled automaton as clauses, with a literal for each state and arc that is true on
// the path of the word (Abío, Gange, Mayer-Eichberger and Stuckey's Tseitin encoding). That prunes as much
// as a table for each layer, and is several times as fast where states have few arcs.
type flow struct{ junctions []junction }

// A junction says that one of some arcs is taken if a state or a letter is, and else none.
type junction struct {
	whole lit
	arcs  []lit
}

// suitsClauses holds for layers with few arcs, of which a word takes only one.
func (c *encoder) suitsClauses(terms []view, layers []*layer) bool {
	var states, arcs int64
	for i, term := range terms {
		if !layers[i].isDeterministic || !c.canEncode(term) {
			return false
		}
		states, arcs = states+int64(layers[i].count), arcs+int64(layers[i].tuples.Len())
	}
	return arcs <= c.thresholds.ArcsForState*states
}

func (c *encoder) postFlow(terms []view, layers []*layer) {
	f, states := new(flow), []lit{lcg.True}
	for i, term := range terms {
		states = f.addLayer(c.e, states, c.domain(term), layers[i].tuples, layers[i+1].count)
		c.spend(layers[i].tuples.Len())
	}
	for _, j := range f.junctions {
		c.spend(len(j.arcs))
		c.defineOr(j.whole, j.arcs)
	}
	c.e.Note(f)
}

// addLayer returns the literals of the states after it. A state with one arc shares the literal of that.
func (f *flow) addLayer(e *lcg.Engine, before []lit, letters lcg.Domain, arcs *model.Tuples, count int) (after []lit) {
	exits := make([]int, len(before))
	for row := range arcs.Len() {
		exits[arcs.At(row, fromColumn)]++
	}
	leaving, reading, entering := make([][]lit, len(before)), make([][]lit, len(letters.Values)), make([][]lit, count)
	for row := range arcs.Len() {
		from, letter, to := arcs.At(row, fromColumn), letters.Position(arcs.At(row, letterColumn)), arcs.At(row, toColumn)
		arc := before[from]
		if exits[from] > 1 {
			arc = e.NewBool()
		}
		if letter < 0 { // The term has lost it since the automaton was unrolled.
			e.AddClause(arc.Not())
		} else {
			reading[letter] = append(reading[letter], arc)
		}
		leaving[from], entering[to] = append(leaving[from], arc), append(entering[to], arc)
	}
	after = make([]lit, count)
	for to, arcs := range entering {
		switch {
		case count == 1:
			after[to] = lcg.True
		case len(arcs) == 1:
			after[to] = arcs[0]
		default:
			after[to] = e.NewBool()
		}
	}
	f.join(before, leaving)
	f.join(letters.Literals, reading)
	f.join(after, entering)
	return after
}

func (f *flow) join(wholes []lit, arcs [][]lit) {
	for i, whole := range wholes {
		if !slices.Equal(arcs[i], wholes[i:i+1]) {
			f.junctions = append(f.junctions, junction{whole, arcs[i]})
		}
	}
}

func (f *flow) Outline(_ *lcg.Engine, rows lcg.Rows) {
	for _, j := range f.junctions {
		rows.Junction(j.whole, j.arcs)
	}
}
