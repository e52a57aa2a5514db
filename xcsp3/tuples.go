package xcsp3

import (
	"bytes"
	"math"
	"strings"
	"unsafe"

	"github.com/starfold/starfold/model"
)

// A tupleScanner reads the text of one table as it arrives, so that the text
// of a large one is never in memory whole.
type tupleScanner struct {
	table   *table
	arity   int // 0 until it is known
	line    int
	pending []byte  // text that may end inside a tuple
	cells   []int64 // whole tuples that are not yet in the table
	isWide  bool    // some value needs more than 16 bits
	charged int
}

func (r *reader) loadTable(e, parent *element) {
	const batchBytes = 64 << 10
	s := &r.tuples
	e.table = &table{}
	*s = tupleScanner{table: e.table, arity: r.arityOf(parent), line: e.textLine, pending: s.pending[:0], cells: s.cells[:0]}
	child := r.markup.next(func(text []byte) {
		s.pending = append(s.pending, text...)
		if end := bytes.LastIndexByte(text, ')'); end >= 0 && len(s.pending) >= batchBytes {
			end += len(s.pending) - len(text) + 1
			r.scanTuples(s.pending[:end])
			s.pending = s.pending[:copy(s.pending, s.pending[end:])]
		} else if len(s.pending) > maxTextBytes {
			fail(r.markup.line, "%w of %d MiB on the text between two tuples", ErrTooLarge, maxTextBytes>>20)
		}
	})
	if child != nil {
		refuse(child.line, "<"+child.name+"> inside <"+e.name+">")
	}
	r.scanTuples(s.pending)
}

// arityOf returns the length of the <list> before a table, or 0 if that is not
// known yet. With it, an error can name the right tuple even if it is the first.
func (r *reader) arityOf(extension *element) int {
	if extension == nil || extension.name != "extension" {
		return 0
	}
	if kind := extension.attribute("type", ""); kind != "" && !strings.HasPrefix(kind, "hybrid") && kind != "smart" {
		refuse(extension.line, "a table of type "+brief(kind))
	}
	list := extension.optional("list")
	if list == nil {
		return 0
	}
	if !strings.Contains(list.text, "%") {
		return len(r.terms(list))
	}
	items := strings.Fields(list.text)
	for _, item := range items {
		if item[0] != '%' || leadingDigits(item[1:]) != len(item)-1 {
			return 0
		}
	}
	return len(items)
}

func (r *reader) scanTuples(text []byte) {
	s := &r.tuples
	// No string outlives this call, so the text need not be copied.
	c := cursor{reader: r, rest: unsafe.String(unsafe.SliceData(text), len(text)), line: s.line}
	for c.more() {
		if c.peek() != '(' {
			s.table.values = append(s.table.values, c.unaryValues())
			continue
		}
		if s.table.firstLine == 0 {
			s.table.firstLine = c.line
		}
		var plain int
		if s.cells, plain = appendPlainTuples(s.cells, c.rest, s.arity); plain > 0 {
			c.rest = c.rest[plain:]
		} else {
			c.tuple()
		}
	}
	s.line = c.line
	if len(s.cells) > 0 {
		r.storeTuples()
	}
}

func (r *reader) storeTuples() {
	s := &r.tuples
	if s.table.tuples == nil {
		s.table.tuples = model.NewTuples(s.arity)
	}
	size := cellBytes * (s.table.tuples.Len()*s.arity + len(s.cells))
	if s.isWide {
		size *= 4
	}
	r.charge(s.line, size-s.charged)
	s.table.tuples.AppendRows(s.cells)
	s.cells, s.charged = s.cells[:0], size
}

func (c *cursor) unaryValues() model.Interval {
	c.charge(c.line, termBytes)
	if isLetter(c.peek()) {
		value := c.namedValue(c.name())
		return model.Interval{Min: value, Max: value}
	}
	if c.accept("*") {
		return model.Interval{Min: -math.MaxInt64, Max: math.MaxInt64}
	}
	return c.interval()
}

// tuple reads one tuple of any form.
func (c *cursor) tuple() {
	s := &c.tuples
	start, begin := len(s.cells), *c
	c.expect("(")
	isPlain := true
	for more := true; more && isPlain; more = c.accept(",") {
		var value int64
		value, isPlain = c.plainCell()
		s.isWide = s.isWide || value != model.Any && max(value, -value) > math.MaxInt16
		s.cells = append(s.cells, value)
	}
	length := len(s.cells) - start
	if !isPlain {
		*c, s.cells = begin, s.cells[:start]
		length = c.hybridTuple()
	}
	c.expect(")")
	if s.arity == 0 {
		s.arity = length
	}
	if length != s.arity {
		fail(begin.line, "a tuple has %d values, but this table needs %d", length, s.arity)
	}
}

// plainCell reads a value or a star, unless it is the beginning of more.
func (c *cursor) plainCell() (value int64, isPlain bool) {
	switch b := c.peek(); {
	case c.accept("*"):
		value = model.Any
	case startsInteger(b):
		value = c.digits()
	case isLetter(b):
		value, isPlain = c.symbolValues[c.name()]
		if !isPlain {
			return 0, false
		}
	default:
		return 0, false
	}
	ahead := *c
	return value, ahead.peek() == ',' || ahead.peek() == ')'
}

// hybridTuple returns the length of the tuple that it adds.
func (c *cursor) hybridTuple() int {
	var row []restriction
	for c.expect("("); row == nil || c.accept(","); {
		c.charge(c.line, elementBytes)
		row = append(row, c.restriction())
	}
	c.tuples.table.hybrid = append(c.tuples.table.hybrid, row)
	return len(row)
}

// appendPlainTuples is the fast path: tuples of the right length, without space,
// whose values have up to four digits. It returns how many bytes it read.
func appendPlainTuples(cells []int64, text string, arity int) (_ []int64, read int) {
	const longestValue = 4
	for read+2+arity*(longestValue+1) <= len(text) && text[read] == '(' && arity > 0 {
		whole, at, separator := len(cells), read+1, byte(',')
		for column := 1; column <= arity; column++ {
			if column == arity {
				separator = ')'
			}
			value, start := int64(0), at
			for ; at-start < longestValue && isDigit(text[at]); at++ {
				value = 10*value + int64(text[at]-'0')
			}
			if at == start || text[at] != separator {
				return cells[:whole], read
			}
			cells = append(cells, value)
			at++
		}
		read = at
	}
	return cells, read
}
