package xcsp3

import (
	"slices"
	"strconv"
	"strings"

	"github.com/starfold/starfold/model"
)

// The arguments of a template are mostly terms. The others are words: a range, a set, a
// condition, an operator or a state. Those take the place of their parameters as text.
type arguments struct {
	terms []model.Expr   // nil for a word
	words map[int]string // by position
}

func (c *cursor) argumentList() (a arguments) {
	a.terms = make([]model.Expr, 0, 2)
	for c.more() {
		word := c.word()
		if word == "" {
			a.terms = c.appendTerms(a.terms)
			continue
		}
		if a.words == nil {
			a.words = map[int]string{}
		}
		a.words[len(a.terms)], a.terms = word, append(a.terms, nil)
	}
	return a
}

// word reads an argument that is no term, if one comes next.
func (c *cursor) word() string {
	b, ahead := c.peek(), *c
	switch {
	case startsInteger(b):
		if ahead.digits(); !ahead.accept("..") {
			return ""
		}
		ahead.integer()
	case b == '{', b == '(', strings.HasPrefix(c.rest, "set("):
		for ahead.token(); ahead.depth > 0 || b == 's'; b = 0 {
			if !ahead.more() {
				ahead.expected("a closing bracket")
			}
			ahead.token()
		}
	case isLetter(b):
		name := ahead.name()
		if _, isSymbol := c.symbolValues[name]; c.declared[name] != nil || isSymbol || name == "true" || name == "false" || ahead.accept("(") || ahead.accept("[") {
			return ""
		}
	case !ahead.accept("*"):
		return ""
	}
	word := c.rest[:len(c.rest)-len(ahead.rest)]
	*c = ahead
	return word
}

// withWords returns a copy of a template's element, in which the words stand for their parameters.
func (r *reader) withWords(e *element) *element {
	copied := *e
	copied.attributes, copied.children = slices.Clone(e.attributes), slices.Clone(e.children)
	for i, child := range e.children {
		copied.children[i] = r.withWords(child)
	}
	if strings.Contains(e.text, "%") {
		copied.textLine = r.line
		copied.text = r.filledIn(strings.Join(strings.Fields(e.text), " "), func(position int) string {
			if word, isWord := r.arguments.words[position]; isWord {
				r.charge(r.line, len(word))
				return word
			}
			return "%" + strconv.Itoa(position)
		})
	}
	return &copied
}

// filledIn replaces the parameters. It leaves a wrong one for the reader to refuse.
func (r *reader) filledIn(text string, argument func(position int) string) string {
	var filled strings.Builder
	depth := 0
	for r.template != nil && strings.Contains(text, "%") {
		before, after, _ := strings.Cut(text, "%")
		filled.WriteString(before)
		depth += strings.Count(before, "(") - strings.Count(before, ")")
		digits := leadingDigits(after)
		switch n, err := strconv.Atoi(after[:digits]); {
		case strings.HasPrefix(after, "..."):
			for i := r.template.parameters; i < len(r.arguments.terms); i++ {
				if i > r.template.parameters {
					filled.WriteByte(" ,"[min(max(depth, 0), 1)])
				}
				filled.WriteString(argument(i))
			}
			text = after[len("..."):]
		case err == nil && n < len(r.arguments.terms):
			filled.WriteString(argument(n))
			text = after[digits:]
		default:
			filled.WriteByte('%')
			text = after
		}
	}
	return filled.String() + text
}

// spellArgument writes one as it stood in the file.
func (r *reader) spellArgument(position int) string {
	switch term := r.arguments.terms[position].(type) {
	case model.Var:
		return r.Model.Name(term)
	case model.Const:
		return r.spellValue(int64(term))
	case model.Call:
		return r.Model.Format(term)
	}
	return r.arguments.words[position]
}
