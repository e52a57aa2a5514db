package xcsp3

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/starfold/starfold/model"
)

// An element is one XML element. It remembers which of its parts were asked
// for, so that finish can refuse the others and nothing is skipped.
type element struct {
	name                     string
	line, textLine           int
	attributes               []attribute
	children                 []*element
	text                     string
	automaton                *model.Automaton // of a template, once it is read
	terms                    []model.Expr     // the text as a list, once it is read
	table                    *table           // in place of text, for <supports> and <conflicts>
	pieces                   []piece          // its transcription, if that has no parameters
	used, textUsed, isMatrix bool
	isFinished               bool // of a template
}

type attribute struct {
	name, value string
	used        bool
}

func (e *element) addAttribute(name, value string) {
	const maxAttributes = 64
	if e.has(name) {
		fail(e.line, "<%s> has the attribute %s twice", e.name, name)
	}
	if len(e.attributes) == maxAttributes {
		fail(e.line, "%w of %d attributes on one element", ErrTooLarge, maxAttributes)
	}
	e.attributes = append(e.attributes, attribute{name, strings.TrimSpace(value), isRemark(name)})
}

func isRemark(name string) bool { return name == "id" || name == "class" || name == "note" }

// attribute returns the value of an attribute, or fallback.
func (e *element) attribute(name, fallback string) string {
	for i := range e.attributes {
		if a := &e.attributes[i]; a.name == name {
			a.used = true
			return a.value
		}
	}
	return fallback
}

func (e *element) has(name string) bool {
	return slices.ContainsFunc(e.attributes, func(a attribute) bool { return a.name == name })
}

// attributeAsElement lets an attribute be read like the text of an element.
func (e *element) attributeAsElement(name string) *element {
	return &element{name: name, line: e.line, textLine: e.line, text: e.attribute(name, "")}
}

func (e *element) flag(name string, fallback bool) bool {
	value := e.attribute(name, strconv.FormatBool(fallback))
	if value != "true" && value != "false" {
		fail(e.line, "%s=%q should be true or false", name, brief(value))
	}
	return value == "true"
}

// number returns an attribute that is an integer of at least the given size.
func (e *element) number(name string, fallback, least int) int {
	value := e.attribute(name, strconv.Itoa(fallback))
	n, err := strconv.ParseInt(value, 10, 32)
	if err != nil || int(n) < least {
		fail(e.line, "%s=%q should be a 32-bit integer, at least %d", name, brief(value), least)
	}
	return int(n)
}

// all returns the children with the given name.
func (e *element) all(name string) []*element {
	var found []*element
	for _, child := range e.children {
		if child.name == name {
			child.used = true
			found = append(found, child)
		}
	}
	return found
}

// optional returns the child with the given name, or nil.
func (e *element) optional(name string) *element {
	var found *element
	for _, child := range e.children {
		if child.name == name {
			if found != nil {
				fail(child.line, "<%s> has a second <%s>", e.name, name)
			}
			found, child.used = child, true
		}
	}
	return found
}

func (e *element) child(name string) *element {
	child := e.optional(name)
	if child == nil {
		fail(e.line, "<%s> lacks its <%s>", e.name, name)
	}
	return child
}

// childOrSelf is for the short forms, which leave out their only inner tag.
func (e *element) childOrSelf(name string) *element {
	if child := e.optional(name); child != nil {
		return child
	}
	return e
}

// finish refuses whatever part of e was not asked for.
func (e *element) finish() {
	if e.isFinished {
		return
	}
	for _, a := range e.attributes {
		if !a.used {
			refuse(e.line, fmt.Sprintf("the attribute %s=%q of <%s>", a.name, brief(a.value), e.name))
		}
	}
	if !e.textUsed {
		e.refuseText([]byte(e.text), e.textLine)
	}
	for _, child := range e.children {
		if !child.used {
			refuse(child.line, fmt.Sprintf("<%s> inside <%s>", child.name, e.name))
		}
		child.finish()
	}
}

func (e *element) refuseText(text []byte, line int) {
	if stray := bytes.TrimLeft(text, spaces); len(stray) > 0 {
		line += bytes.Count(text[:len(text)-len(stray)], []byte{'\n'})
		fail(line, "unexpected text %q in <%s>", brief(string(bytes.TrimSpace(stray))), e.name)
	}
}

// brief cuts text from a file down to a length that suits a message.
func brief(text string) string {
	const longest = 40
	if len(text) > longest {
		return strings.ToValidUTF8(text[:longest], "") + "..."
	}
	return text
}
