package xcsp3

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

const spaces = " \t\n\r"

// A cursor reads the text of an element or attribute token by token. Space is
// allowed between any two tokens.
type cursor struct {
	*reader
	rest  string
	line  int
	depth int
}

func (r *reader) textOf(e *element) *cursor {
	e.textUsed = true
	return &cursor{reader: r, rest: e.text, line: e.textLine}
}

// peek returns the first byte of the next token, or 0 at the end.
func (c *cursor) peek() byte {
	for ; c.rest != ""; c.rest = c.rest[1:] {
		switch b := c.rest[0]; b {
		case '\n':
			c.line++
		case ' ', '\t', '\r':
		case 0:
			fail(c.line, "the text has a zero byte")
		default:
			return b
		}
	}
	return 0
}

func (c *cursor) more() bool { return c.peek() != 0 }

// accept skips token if it comes next. Otherwise it moves nothing, so that an
// error about the previous token names that token's line.
func (c *cursor) accept(token string) bool {
	before := *c
	if c.peek() == token[0] && strings.HasPrefix(c.rest, token) {
		c.rest = c.rest[len(token):]
		return true
	}
	c.rest, c.line = before.rest, before.line
	return false
}

func (c *cursor) expect(token string) {
	if !c.accept(token) {
		c.expected("'" + token + "'")
	}
}

func (c *cursor) expectEnd() {
	if c.more() {
		c.expected("nothing more")
	}
}

func (c *cursor) expected(what string) {
	found, line := "the end of the text", c.line
	if c.more() {
		found, line = c.upcoming(), c.line
	}
	fail(line, "expected %s, found %s", what, found)
}

func (c *cursor) upcoming() string {
	token := c.rest
	if end := strings.IndexAny(token, spaces); end >= 0 {
		token = token[:end]
	}
	return fmt.Sprintf("%q", brief(token))
}

func isDigit(b byte) bool { return b-'0' <= 9 }

func isLetter(b byte) bool { return b|0x20-'a' < 26 || b == '_' || b >= utf8.RuneSelf }

func startsInteger(b byte) bool { return isDigit(b) || b == '-' || b == '+' }

func (c *cursor) name() string {
	if !isLetter(c.peek()) {
		c.expected("a name")
	}
	end := 1
	for end < len(c.rest) && (isLetter(c.rest[end]) || isDigit(c.rest[end]) || c.rest[end] == '-') {
		end++
	}
	name := c.rest[:end]
	c.rest = c.rest[end:]
	return name
}

// repeatedInteger reads an integer, or the form 7x3 for three sevens.
func (c *cursor) repeatedInteger() (value int64, times int) {
	value = c.digits()
	return value, c.repetition()
}

func (c *cursor) repetition() int {
	times := int64(1)
	if strings.HasPrefix(c.rest, "x") {
		c.rest = c.rest[1:]
		if times = c.integer(); times < 1 || times > maxModelBytes/termBytes {
			fail(c.line, "a value cannot be repeated %d times", times)
		}
	}
	c.expectBreak()
	return int(times)
}

func (c *cursor) integer() int64 {
	value := c.digits()
	c.expectBreak()
	return value
}

// expectBreak keeps 1.5 and 3-2 from being read as several tokens.
func (c *cursor) expectBreak() {
	if c.rest != "" && !strings.HasPrefix(c.rest, "..") && strings.IndexByte(spaces+",)]}", c.rest[0]) < 0 {
		fail(c.line, "a number runs into %s", c.upcoming())
	}
}

func (c *cursor) digits() int64 {
	if !startsInteger(c.peek()) {
		c.expected("an integer")
	}
	if strings.HasPrefix(c.rest[1:], "infinity") {
		refuse(c.line, "an infinite bound")
	}
	end := 1
	for end < len(c.rest) && isDigit(c.rest[end]) {
		end++
	}
	value, err := strconv.ParseInt(c.rest[:end], 10, 64)
	switch {
	case errors.Is(err, strconv.ErrRange), value == -1<<63:
		fail(c.line, "the number %s does not fit in 64 bits", brief(c.rest[:end]))
	case err != nil:
		c.expected("an integer")
	case c.isSymbol(value):
		refuse(c.line, fmt.Sprintf("the integer %d, in a file with symbolic values,", value))
	}
	c.rest = c.rest[end:]
	return value
}
