package xcsp3

import (
	"bytes"
	"html"
	"slices"
	"strings"

	"github.com/starfold/starfold/model"
)

// A script is what it takes to write a file again.
type script struct {
	items       []item
	constraints int // how many the model had after the last item
}

// An item is a constraint, the objective or the annotations, with templates applied and
// compact lists spelt out.
type item struct {
	name       string
	pieces     []piece
	slots      []model.Var
	first, end int // its constraints in the model
}

// A piece is text, and then perhaps a term.
type piece struct {
	text string
	term model.Expr
}

func (r *reader) record(e *element) {
	if r.script == nil {
		return
	}
	it := item{name: e.name, first: r.script.constraints, end: r.Model.NumConstraints()}
	if isHybrid := slices.ContainsFunc(e.children, func(child *element) bool { return child.table != nil && child.table.hybrid != nil }); isHybrid || e.isReified() {
		it.name = "compound" // Nothing is known of its form.
	}
	if it.name != "extension" { // The model has all of that.
		it.pieces = r.transcribe(nil, e)
	}
	for _, p := range it.pieces {
		if p.term != nil {
			it.slots = append(it.slots, model.Add(p.term).Scope()...)
		}
	}
	r.charge(r.line, elementBytes+2*termBytes*len(it.pieces))
	r.script.items, r.script.constraints = append(r.script.items, it), it.end
}

func (r *reader) transcribe(pieces []piece, e *element) []piece {
	pieces = append(pieces, piece{text: "<" + e.name})
	for _, a := range e.attributes {
		if slices.Contains(reifiers[:], a.name) {
			pieces = slices.Concat(pieces, []piece{{text: " " + a.name + `="`}}, r.transcribeText(e.attributeAsElement(a.name)), []piece{{text: `"`}})
		} else if !isRemark(a.name) {
			pieces = append(pieces, piece{text: " " + a.name + `="` + html.EscapeString(a.value) + `"`})
		}
	}
	pieces = append(pieces, piece{text: "> "})
	for _, child := range e.children {
		pieces = r.transcribe(pieces, child)
	}
	text := e.pieces
	if text == nil {
		text = r.transcribeText(e)
	}
	if !strings.Contains(e.text, "%") {
		e.pieces = text
	}
	return append(append(pieces, text...), piece{text: " </" + e.name + "> "})
}

// namesStates are the elements in which a name is never a variable.
var namesStates = map[string]bool{"transitions": true, "start": true, "final": true, "operator": true}

func (r *reader) transcribeText(e *element) (pieces []piece) {
	if e.table != nil {
		var text strings.Builder
		r.spellTable(&text, e.table, many)
		return []piece{{text: text.String()}}
	}
	if namesStates[e.name] {
		return []piece{{text: html.EscapeString(strings.Join(strings.Fields(r.filledIn(e.text, r.spellArgument)), " "))}}
	}
	c := r.textOf(e)
	var text []byte
	add := func(terms []model.Expr) {
		for i, term := range terms {
			if i > 0 {
				text = append(text, " ,"[min(c.depth, 1)])
			}
			pieces, text = append(pieces, piece{string(text), term}), text[:0]
		}
	}
	for last := byte('('); c.more(); {
		if b := c.peek(); c.depth == 0 && last != '(' && b != '(' && b != '.' && last != '.' {
			text = append(text, ' ')
		}
		isOperator := last == '(' && c.depth == 1 && strings.HasPrefix(e.name, "condition")
		switch last = c.peek(); {
		case last == '%' && c.template == nil: // The template is inside what is transcribed.
			c.rest, text = c.rest[1:], append(text, '%')
			if c.accept("...") {
				text = append(text, "..."...)
			} else {
				text = append(text, c.token()...)
			}
		case last != '%' && (isOperator || !c.atVariable()):
			text = append(text, html.EscapeString(c.token())...)
		case last != '%' && e.isMatrix && c.depth == 0:
			for _, row := range c.arrayRows() {
				text, c.depth = append(text, '('), 1
				add(row)
				text, c.depth = append(text, ')'), 0
			}
		default:
			terms := c.appendTerms(nil)
			if len(terms) == 0 && c.depth > 0 && !c.accept(",") { // An empty list takes a comma with it.
				text = bytes.TrimSuffix(text, []byte{','})
			}
			add(terms)
		}
	}
	return append(pieces, piece{text: string(text)})
}

func (c cursor) atVariable() bool {
	if !isLetter(c.peek()) {
		return false
	}
	name := c.name()
	return c.declared[name] != nil && (operators[name].op == 0 && name != "set" || !c.accept("("))
}

// token reads a word, a number or a mark, and counts the brackets.
func (c *cursor) token() string {
	end := 1
	switch b := c.peek(); {
	case b == '(' || b == '{':
		c.depth++
	case b == ')' || b == '}':
		c.depth--
	case isLetter(b):
		return c.name()
	case startsInteger(b) || b == '*':
		for end < len(c.rest) && (isLetter(c.rest[end]) || isDigit(c.rest[end])) {
			end++
		}
	}
	token := c.rest[:end]
	c.rest = c.rest[end:]
	return token
}
