package flatzinc

import (
	"math"
	"strconv"
	"strings"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/model"
)

// An Output is a variable or array that each solution prints.
type Output struct {
	Name string
	// Terms has a variable or constant for each integer or Boolean. For a set it has a Boolean
	// for each value that may be in it, and for a float the integers from which it follows.
	Terms []model.Expr
	// IndexSets has a range for each dimension of an array, and is nil otherwise.
	IndexSets []model.Interval
	IsBool    bool

	cells []cell // for sets and floats
}

// A cell is a set or a float.
type cell struct {
	set   setTerm
	float *quantity
}

// shownItems are those of an output of sets or floats, which have yet to get their terms.
type shownItems struct {
	output, line int
	items        []value
}

func (r *reader) noteOutput(line int, o Output, v *value, notes []value) {
	items := v.items
	for i := range notes {
		switch note := &notes[i]; {
		case note.kind != annotationKind || note.text != "output_var" && note.text != "output_array":
			continue
		case note.text == "output_var" && v.kind == termKind:
			o.Terms = []model.Expr{v.term}
		case note.text == "output_var" && !v.isArray():
			items = []value{*v}
		case note.text == "output_array" && v.isArray() && len(note.items) == 1:
			o.Terms, o.IndexSets = v.terms, indexSets(line, o.Name, note.items[0].items, len(v.terms)+len(items))
		default:
			input.Fail(line, "%s does not suit %.40s", note.text, o.Name)
		}
		if r.charge(termBytes * len(o.Terms)); len(items) > 0 {
			r.shownItems = append(r.shownItems, shownItems{len(r.Outputs), line, items})
		}
		r.Outputs = append(r.Outputs, o)
		return
	}
}

func indexSets(line int, name string, sets []value, length int) (ranges []model.Interval) {
	cells := 1.0
	for _, s := range sets {
		if cells *= float64(s.set.Size()); s.kind != setKind || !s.set.Equal(model.Union(s.written)) {
			cells = math.NaN()
		}
		ranges = append(ranges, s.written)
	}
	if len(sets) == 0 || cells != float64(length) {
		input.Fail(line, "output_array needs ranges that hold the %d elements of %.40s", length, name)
	}
	return ranges
}

func (r *reader) fillCells() {
	for _, shown := range r.shownItems {
		o := &r.Outputs[shown.output]
		c := &call{reader: r, line: shown.line, name: o.Name}
		for _, item := range shown.items {
			var next cell
			if item.kind == setKind || item.kind == setVariableKind {
				next.set = c.setTerm(&item)
			} else {
				next.float = new(c.quantity(&item))
			}
			r.charge(constraintBytes + termBytes*len(next.terms()))
			o.cells, o.Terms = append(o.cells, next), append(o.Terms, next.terms()...)
		}
	}
}

func (c cell) terms() []model.Expr {
	if c.float != nil {
		return c.float.terms
	}
	return c.set.holds
}

// AppendValue appends the value of o under a, or a flat list for an array. Unless it has sets,
// that is valid both as FlatZinc and as JSON.
func (o *Output) AppendValue(text []byte, a model.Assignment) []byte {
	return o.appendValue(text, a, "{", "}")
}

// AppendJSON is AppendValue with each set as MiniZinc has it in JSON: {"set": [1, 3]}.
func (o *Output) AppendJSON(text []byte, a model.Assignment) []byte {
	return o.appendValue(text, a, `{"set": [`, "]}")
}

func (o *Output) appendValue(text []byte, a model.Assignment, beforeSet, afterSet string) []byte {
	if o.IndexSets != nil {
		text = append(text, '[')
	}
	for i := range o.length() {
		if i > 0 {
			text = append(text, ", "...)
		}
		if o.cells != nil {
			text = o.cells[i].appendValue(text, a, beforeSet, afterSet)
		} else if value, _ := o.Terms[i].Eval(a); o.IsBool {
			text = strconv.AppendBool(text, value != 0)
		} else {
			text = strconv.AppendInt(text, value, 10)
		}
	}
	if o.IndexSets != nil {
		text = append(text, ']')
	}
	return text
}

func (c cell) appendValue(text []byte, a model.Assignment, beforeSet, afterSet string) []byte {
	values := make([]int64, len(c.terms()))
	for i, term := range c.terms() {
		values[i], _ = term.Eval(a)
	}
	if c.float != nil {
		return append(text, c.float.format(values)...)
	}
	var members []string
	for i, holds := range values {
		if holds == 1 {
			members = append(members, strconv.FormatInt(c.set.values[i], 10))
		}
	}
	return append(text, beforeSet+strings.Join(members, ", ")+afterSet...)
}
