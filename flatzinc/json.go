package flatzinc

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/starfold/starfold/internal/files/input"
)

// FromJSON writes FlatZinc in its JSON form as the text that means the same.
func FromJSON(ctx context.Context, name string, r io.Reader, w io.Writer) (err error) {
	defer input.Catch(name, &err)
	_, err = io.WriteString(w, convertJSON(ctx, newScanner(readText(ctx, r), 1)).text)
	return err
}

// A converter turns JSON into text, for the one reader. JSON's tokens are among FlatZinc's.
type converter struct {
	scanner
	ctx                          context.Context
	variables, arrays, relations []jsonItem
	solve                        jsonItem
	types                        map[string]string // of the variables
	isOutput                     map[string]bool
	outputs                      []jsonItem
	hasFloats                    bool
	expanded                     int // bytes, of sets written value by value
}

// A jsonItem is kept until the end, as the members of an object come in any order.
type jsonItem struct {
	line                    int
	name, kind, body, notes string
	elements                []string // of an array
}

// convertJSON returns a scanner of the text, which has an item a line, with the lines of the JSON.
func convertJSON(ctx context.Context, s scanner) scanner {
	c := &converter{scanner: s, ctx: ctx, types: map[string]string{}, isOutput: map[string]bool{}, hasFloats: strings.Contains(s.text, "float")}
	c.fields(map[string]func(){
		"variables":   func() { c.members(c.variable) },
		"arrays":      func() { c.members(c.array) },
		"constraints": func() { c.list(func() { c.relations = append(c.relations, c.application(0)) }) },
		"output":      func() { c.list(c.output) },
		"solve":       c.solveItem,
		"version":     func() { c.string() },
	}, "solve")
	if c.kind != endToken {
		c.unexpected("nothing after the JSON object")
	}
	return c.write()
}

func (c *converter) write() scanner {
	var text strings.Builder
	var lines []int
	put := func(line int, parts ...string) {
		lines = append(lines, line)
		for _, part := range append(parts, ";\n") {
			text.WriteString(part)
		}
	}
	declare := func(it jsonItem, kind, outputNote string) {
		if c.isOutput[it.name] {
			it.notes += outputNote
		}
		delete(c.isOutput, it.name)
		put(it.line, kind, ": ", it.name, it.notes, it.body)
	}
	// An alias may stand before its variable.
	slices.SortStableFunc(c.variables, func(a, b jsonItem) int { return cmp.Compare(min(len(a.body), 1), min(len(b.body), 1)) })
	for _, v := range c.variables {
		declare(v, "var "+v.kind, " :: output_var")
	}
	for _, a := range c.arrays {
		indices := fmt.Sprintf("[1..%d]", len(a.elements))
		declare(a, "array "+indices+" of "+c.elementType(a), " :: output_array("+indices+")")
	}
	for _, o := range c.outputs {
		if c.isOutput[o.name] {
			input.Fail(o.line, "%.40s is not declared", o.name)
		}
	}
	for _, it := range c.relations {
		put(it.line, "constraint ", it.name, it.body, it.notes)
	}
	put(c.solve.line, "solve", c.solve.notes, " ", c.solve.kind, " ", c.solve.body)
	s := scanner{text: text.String(), line: lines[0], laterLines: append(lines[1:], c.line)}
	s.advance()
	return s
}

// elementType is left out of JSON.
func (c *converter) elementType(array jsonItem) string {
	kind, isVar := "int", c.isOutput[array.name]
	for _, element := range array.elements {
		declared, isDeclared := c.types[element]
		switch isVar = isVar || isDeclared; {
		case kind != "int":
		case isDeclared:
			kind = declared
		case element == "true" || element == "false":
			kind = "bool"
		case element[0] == '{' || strings.Contains(element, ".."):
			kind = "set of int"
		case newScanner(element, 1).kind == floatToken:
			kind = "float"
		}
	}
	if isVar {
		return "var " + kind
	}
	return kind
}

func (c *converter) variable(line int, key string) {
	v, domain := jsonItem{line: line, name: c.identifier(key)}, [][2]string(nil)
	hasDomain := false
	c.fields(c.withNotes(&v, 0, map[string]func(){
		"type":   func() { v.kind = c.string() },
		"domain": func() { domain, hasDomain = c.ranges(), true },
		"rhs":    func() { v.body = " = " + c.expression(0) },
	}), "type")
	switch c.types[v.name] = v.kind; {
	case !slices.Contains([]string{"bool", "int", "float", "set of int"}, v.kind):
		input.Fail(line, "%.40q is not a type", v.kind)
	case !hasDomain:
	case v.kind == "bool":
		input.Fail(line, "a Boolean has no domain")
	case v.kind == "set of int":
		v.kind = "set of " + c.set(domain, false)
	default:
		v.kind = c.set(domain, v.kind == "float")
	}
	c.variables = append(c.variables, v)
}

func (c *converter) array(line int, key string) {
	a := jsonItem{line: line, name: c.identifier(key)}
	c.fields(c.withNotes(&a, 0, map[string]func(){"a": func() { a.elements = c.expressions(0) }}), "a")
	a.body = " = [" + strings.Join(a.elements, ",") + "]"
	c.arrays = append(c.arrays, a)
}

func (c *converter) output() {
	o := jsonItem{line: c.line, name: c.identifier(c.string())}
	c.outputs, c.isOutput[o.name] = append(c.outputs, o), true
}

func (c *converter) solveItem() {
	c.solve.line = c.line
	c.fields(c.withNotes(&c.solve, 0, map[string]func(){
		"method":    func() { c.solve.kind = c.string() },
		"objective": func() { c.solve.body = c.expression(0) },
	}), "method")
	if kind := c.solve.kind; kind != "satisfy" && kind != "minimize" && kind != "maximize" || kind == "satisfy" != (c.solve.body == "") {
		input.Fail(c.solve.line, `"solve" needs the method satisfy, or else minimize or maximize with an objective`)
	}
}

// application reads a constraint or an annotation.
func (c *converter) application(depth int) jsonItem {
	it := jsonItem{line: c.line}
	c.fields(c.withNotes(&it, depth, map[string]func(){
		"id":   func() { it.name = c.identifier(c.string()) },
		"args": func() { it.body = "(" + strings.Join(c.expressions(depth), ",") + ")" },
	}), "id", "args")
	return it
}

// withNotes adds the fields that become annotations.
func (c *converter) withNotes(it *jsonItem, depth int, fields map[string]func()) map[string]func() {
	flag := func(note string) func() {
		return func() {
			if c.take("true") {
				it.notes += " :: " + note
			} else if !c.take("false") {
				c.unexpected("true or false")
			}
		}
	}
	fields["introduced"], fields["defined"] = flag("var_is_introduced"), flag("is_defined_var")
	fields["defines"] = func() { c.expression(depth + 1) }
	fields["ann"] = func() { it.notes += strings.Join(append([]string{""}, c.expressions(depth)...), " :: ") }
	return fields
}
