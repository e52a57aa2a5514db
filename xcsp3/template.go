package xcsp3

import (
	"strconv"
	"strings"

	"github.com/starfold/starfold/model"
)

// block reads the constraints inside <constraints> or <block>.
func (r *reader) block(e *element) {
	for child := range r.children(e) {
		r.line, r.enclosing = child.line, append(r.enclosing, child)
		switch child.name {
		case "block":
			r.block(child)
		case "group":
			r.group(child)
		case "slide":
			r.slide(r.load(child))
			child.finish()
		default:
			r.constraint(r.load(child))
			child.finish()
		}
		r.enclosing = r.enclosing[:len(r.enclosing)-1]
	}
}

// A template is a constraint with parameters: %0, %1 and so on, and %... for
// the arguments after the last of those.
type template struct {
	*element
	parameters int
	hasRest    bool
}

func newTemplate(e *element) *template {
	t := &template{element: e}
	t.findParameters(e)
	return t
}

func (t *template) findParameters(e *element) {
	_, text, found := strings.Cut(e.text, "%")
	for ; found; _, text, found = strings.Cut(text, "%") {
		isRest := strings.HasPrefix(text, "...")
		if isRest && t.hasRest {
			refuse(e.line, "a template with %... twice, which does not say how to divide the arguments,")
		}
		t.hasRest = t.hasRest || isRest
		if n, err := strconv.ParseInt(text[:leadingDigits(text)], 10, 30); err == nil {
			t.parameters = max(t.parameters, int(n)+1)
		}
	}
	for _, child := range e.children {
		t.findParameters(child)
	}
}

func leadingDigits(text string) int { return len(text) - len(strings.TrimLeft(text, "0123456789")) }

func (r *reader) apply(t *template, arguments []model.Expr) {
	if len(arguments) < t.parameters || len(arguments) > t.parameters && !t.hasRest {
		fail(r.line, "%d arguments for a template with %d parameters", len(arguments), t.parameters)
	}
	r.template, r.arguments = t, arguments
	r.constraint(t.element)
	r.template, r.arguments = nil, nil
}

// appendArguments reads a parameter, and appends what it stands for.
func (c *cursor) appendArguments(terms []model.Expr) []model.Expr {
	if c.template == nil {
		fail(c.line, "the parameter %s is outside any <group> or <slide>", c.upcoming())
	}
	c.expect("%")
	var arguments []model.Expr
	if rest, isRest := strings.CutPrefix(c.rest, "..."); isRest {
		c.rest, arguments = rest, c.arguments[c.template.parameters:]
	} else {
		if leadingDigits(c.rest) == 0 {
			c.expected("a number or '...' straight after '%'")
		}
		n := c.integer()
		if n >= int64(len(c.arguments)) {
			fail(c.line, "there is no argument for %%%d", n)
		}
		arguments = c.arguments[n : n+1]
	}
	for _, argument := range arguments {
		c.charge(c.line, expandedBytes(argument))
	}
	return append(terms, arguments...)
}

func (r *reader) group(e *element) {
	var t *template
	applied := false
	for child := range r.children(e) {
		switch {
		case t == nil && child.name != "args":
			t = newTemplate(r.load(child))
		case t == nil || child.name != "args":
			fail(child.line, "<group> takes one constraint and then <args>, but here is <%s>", child.name)
		default:
			r.line = child.line
			spent := r.spent
			arguments := r.textOf(r.load(child)).terms()
			r.spent = spent + int64(r.loaded) // They are charged where they are used.
			r.apply(t, arguments)
			if child.finish(); !applied {
				t.finish()
			}
			applied = true
		}
	}
	if !applied {
		fail(e.line, "<group> has no <args>")
	}
}

// A window is the part of one list that a slide passes to its template.
type window struct {
	terms           []model.Expr
	offset, collect int
}

func (r *reader) slide(e *element) {
	lists := e.all("list")
	if len(lists) == 0 || len(e.children) != len(lists)+1 || e.children[len(lists)].name == "list" {
		fail(e.line, "<slide> takes one or more <list> and then one constraint")
	}
	t := newTemplate(e.children[len(lists)])
	t.used = true
	collect, circular := 1, e.flag("circular", false)
	if len(lists) == 1 {
		collect = max(t.parameters, 1)
	}
	windows := make([]window, len(lists))
	for i, list := range lists {
		windows[i] = window{r.textOf(list).terms(), list.number("offset", 1, 1), list.number("collect", collect, 1)}
		if t.hasRest && list.attribute("collect", "") == "" {
			fail(list.line, "<list> needs the attribute collect, to say how many items %%... stands for")
		}
		if w := windows[i]; len(w.terms) == 0 || w.collect > len(w.terms) && !circular {
			fail(list.line, "<list> has %d items, too few to collect %d", len(w.terms), w.collect)
		}
	}
	first := windows[0]
	for step := 0; step*first.offset < len(first.terms); step++ {
		if !circular && step*first.offset+first.collect > len(first.terms) {
			break
		}
		var arguments []model.Expr
		for i, w := range windows {
			if !circular && step*w.offset+w.collect > len(w.terms) {
				fail(lists[i].line, "<list> ends before the first one of its <slide>")
			}
			r.charge(e.line, w.collect*termBytes)
			for j := range w.collect {
				arguments = append(arguments, w.terms[(step*w.offset+j)%len(w.terms)])
			}
		}
		r.apply(t, arguments)
	}
}
