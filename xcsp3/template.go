package xcsp3

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/starfold/starfold/model"
)

// block reads the constraints inside <constraints> or <block>.
func (r *reader) block(e *element) {
	for child := range r.children(e) {
		r.line, r.enclosing = child.line, append(r.enclosing, child)
		switch isPlain := !child.isReified(); {
		case isPlain && child.name == "block":
			r.block(child)
		case isPlain && child.name == "group":
			r.group(child, r.loadedChildren(child))
		case isPlain && child.name == "slide":
			r.slide(r.load(child))
			child.finish()
		default:
			r.constraint(r.load(child))
			child.finish()
		}
		r.enclosing = r.enclosing[:len(r.enclosing)-1]
	}
}

func (r *reader) loadedChildren(e *element) iter.Seq[*element] {
	return func(yield func(*element) bool) {
		for child := range r.children(e) {
			if !yield(r.load(child)) {
				return
			}
		}
	}
}

// loadedStructure reads a block, a group or a slide that is part of a larger constraint.
func (r *reader) loadedStructure(e *element) {
	for _, child := range e.children {
		child.used = true
	}
	line := r.line
	switch {
	case e.name == "block":
		for _, child := range e.children {
			r.constraint(child)
		}
	case r.template != nil:
		refuse(e.line, "<"+e.name+"> inside a template")
	case e.name == "group":
		r.group(e, slices.Values(e.children))
	default:
		r.slide(e)
	}
	r.line = line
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
	for _, name := range reifiers {
		if e.has(name) {
			t.findParameters(e.attributeAsElement(name))
		}
	}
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

func (r *reader) apply(t *template, a arguments) {
	if len(a.terms) < t.parameters || len(a.terms) > t.parameters && !t.hasRest {
		fail(r.line, "%d arguments for a template with %d parameters", len(a.terms), t.parameters)
	}
	r.template, r.arguments = t, a
	e := t.element
	if a.words != nil {
		e = r.withWords(e)
	}
	if r.constraint(e); !t.isFinished {
		e.finish()
		t.isFinished = true
	}
	r.template, r.arguments = nil, arguments{}
}

// appendArguments reads a parameter, and appends what it stands for.
func (c *cursor) appendArguments(terms []model.Expr) []model.Expr {
	if c.template == nil {
		fail(c.line, "the parameter %s is outside any <group> or <slide>", c.upcoming())
	}
	c.expect("%")
	var arguments []model.Expr
	if rest, isRest := strings.CutPrefix(c.rest, "..."); isRest {
		c.rest, arguments = rest, c.arguments.terms[c.template.parameters:]
	} else {
		if leadingDigits(c.rest) == 0 {
			c.expected("a number or '...' straight after '%'")
		}
		n := c.integer()
		if n >= int64(len(c.arguments.terms)) {
			fail(c.line, "there is no argument for %%%d", n)
		}
		arguments = c.arguments.terms[n : n+1]
	}
	for _, argument := range arguments {
		if argument == nil {
			fail(c.line, "the argument for an attribute is not declared")
		}
		c.charge(c.line, expandedBytes(argument))
	}
	return append(terms, arguments...)
}

func (r *reader) group(e *element, children iter.Seq[*element]) {
	var t *template
	for child := range children {
		switch {
		case t == nil && child.name != "args":
			t = newTemplate(child)
		case t == nil || child.name != "args":
			fail(child.line, "<group> takes one constraint and then <args>, but here is <%s>", child.name)
		default:
			r.line = child.line
			spent := r.spent
			a := r.textOf(child).argumentList()
			r.spent = spent // They are charged where they are used.
			r.apply(t, a)
			child.finish()
		}
	}
	if t == nil || !t.isFinished {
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
		var collected []model.Expr
		for i, w := range windows {
			if !circular && step*w.offset+w.collect > len(w.terms) {
				fail(lists[i].line, "<list> ends before the first one of its <slide>")
			}
			r.charge(e.line, w.collect*termBytes)
			for j := range w.collect {
				collected = append(collected, w.terms[(step*w.offset+j)%len(w.terms)])
			}
		}
		r.apply(t, arguments{terms: collected})
	}
}
