package flatzinc

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/model"
)

// members reads an object.
func (c *converter) members(read func(line int, key string)) {
	c.expect("{")
	c.each("}", func() {
		line, key := c.line, c.string()
		c.expect(":")
		read(line, key)
	})
}

// fields reads an object whose keys are known.
func (c *converter) fields(readers map[string]func(), required ...string) {
	if err := c.ctx.Err(); err != nil {
		c.fail("%w", err)
	}
	first := c.line
	c.members(func(line int, key string) {
		read, isKnown := readers[key]
		if !isKnown {
			input.Fail(line, "the key %.40q is %w here", key, ErrUnsupported)
		} else if read == nil {
			input.Fail(line, "the key %q is given twice", key)
		}
		readers[key] = nil
		read()
	})
	for _, key := range required {
		if readers[key] != nil {
			input.Fail(first, "this object lacks the key %q", key)
		}
	}
}

func (c *converter) list(item func()) {
	c.expect("[")
	c.each("]", item)
}

func (c *converter) string() (text string) {
	if c.kind != stringToken {
		c.unexpected("a string")
	}
	if text = c.token[1 : len(c.token)-1]; strings.Contains(text, `\`) && json.Unmarshal([]byte(c.token), &text) != nil {
		c.fail("%.40s is not a string of JSON", c.token)
	}
	c.advance()
	return text
}

var keywords = []string{"array", "bool", "constraint", "false", "float", "infinity", "int", "of", "par", "predicate", "set", "solve", "true", "union", "var"}

// identifier quotes a name that the text could take for something else.
func (c *converter) identifier(name string) string {
	if name != "" && !isDigit(name[0]) && (&scanner{text: name}).skipWhile(0, isNamePart) == len(name) && !slices.Contains(keywords, name) {
		return name
	}
	if len(name) > 2 && name[0] == '\'' && name[len(name)-1] == '\'' {
		name = name[1 : len(name)-1]
	}
	if name == "" || strings.ContainsFunc(name, func(r rune) bool { return r == '\'' || unicode.IsControl(r) }) {
		input.Fail(c.lastLine, "%.40q cannot be a name", name)
	}
	return "'" + name + "'"
}

func (c *converter) expressions(depth int) (texts []string) {
	c.list(func() { texts = append(texts, c.expression(depth+1)) })
	return texts
}

func (c *converter) expression(depth int) string {
	if depth > maxNesting {
		c.fail("%w of %d on nesting", ErrTooLarge, maxNesting)
	}
	switch {
	case c.kind == stringToken:
		return c.identifier(c.string())
	case c.token == "true" || c.token == "false":
		return c.advance()
	case c.token == "[":
		return "[" + strings.Join(c.expressions(depth), ",") + "]"
	case c.token != "{":
		return c.number()
	}
	var text string
	switch ahead := c.scanner; ahead.take("{") {
	case ahead.token == `"set"`:
		c.fields(map[string]func(){"set": func() { text = c.set(c.ranges(), false) }})
	case ahead.token == `"string"`:
		c.fields(map[string]func(){"string": func() { text = strconv.Quote(c.string()) }})
	default:
		note := c.application(depth)
		text = note.name + note.body
	}
	return text
}

func (c *converter) number() string {
	switch c.kind {
	case intToken:
		return strconv.FormatInt(c.integer(), 10)
	case floatToken:
		// JSON has one kind of number, so a tool may write 2.0 for 2.
		if whole, fraction, _ := strings.Cut(c.token, "."); !c.hasFloats && fraction != "" && strings.Trim(fraction, "0") == "" {
			c.advance()
			return whole
		}
	default:
		c.unexpected("a value")
	}
	return c.advance()
}

// ranges reads pairs of ends, and single values.
func (c *converter) ranges() (ends [][2]string) {
	c.list(func() {
		isPair := c.take("[")
		first := c.number()
		if ends = append(ends, [2]string{first, first}); isPair {
			c.expect(",")
			ends[len(ends)-1][1] = c.number()
			c.expect("]")
		}
	})
	return ends
}

// set prefers a list of values to a union, which not all solvers read.
func (c *converter) set(ends [][2]string, isFloat bool) string {
	spans, texts := make([]model.Interval, len(ends)), make([]string, len(ends))
	for i, pair := range ends {
		var errs [2]error
		spans[i].Min, errs[0] = strconv.ParseInt(pair[0], 10, 64)
		spans[i].Max, errs[1] = strconv.ParseInt(pair[1], 10, 64)
		isFloat = isFloat || errs != [2]error{}
		for k := range pair {
			if isFloat && errs[k] == nil {
				pair[k] += ".0"
			}
		}
		texts[i] = pair[0] + ".." + pair[1]
	}
	switch listed := setText(model.Union(spans...)); {
	case isFloat && len(ends) == 0:
		return "1.0..0.0"
	case isFloat || listed == "" || len(ends) == 1:
		return strings.Join(texts, " union ")
	default:
		if c.expanded += len(listed); c.expanded > maxTextBytes {
			c.fail("%w of %d MiB on the size of FlatZinc", ErrTooLarge, maxTextBytes>>20)
		}
		return listed
	}
}
