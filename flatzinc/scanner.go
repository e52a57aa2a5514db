package flatzinc

import (
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/model"
)

// A scanner splits text into tokens, and always holds the next one.
type scanner struct {
	text              string
	end               int // of the token
	line              int
	kind              tokenKind
	token             string
	lastEnd, lastLine int // of the token before
	// laterLines, if set, numbers the lines to come, for text that was made from JSON.
	laterLines []int
}

type tokenKind uint8

const (
	endToken tokenKind = iota
	nameToken
	intToken
	floatToken
	stringToken
	markToken
)

func newScanner(text string, line int) scanner {
	s := scanner{text: text, line: line}
	s.advance()
	return s
}

func (s *scanner) start() int { return s.end - len(s.token) }

// since returns the text from a start up to the token.
func (s *scanner) since(start int) string { return s.text[start:s.lastEnd] }

func (s *scanner) fail(format string, args ...any) { input.Fail(s.line, format, args...) }

func isDigit(b byte) bool { return b-'0' <= 9 }

func isNamePart(b byte) bool { return isDigit(b) || (b|0x20)-'a' <= 'z'-'a' || b == '_' }

func (s *scanner) at(i int) byte {
	if i < len(s.text) {
		return s.text[i]
	}
	return 0
}

func (s *scanner) skipWhile(i int, holds func(byte) bool) int {
	for i < len(s.text) && holds(s.text[i]) {
		i++
	}
	return i
}

// advance returns the current token, and moves to the next.
func (s *scanner) advance() string {
	passed := s.token
	s.lastEnd, s.lastLine = s.end, s.line
	start := s.skipSpace()
	switch first := s.at(start); {
	case start == len(s.text):
		s.kind, s.end, s.line = endToken, start, s.lastLine
	case isDigit(first), (first == '-' || first == '+') && isDigit(s.at(start+1)):
		s.scanNumber(start)
	case isNamePart(first):
		s.kind, s.end = nameToken, s.skipWhile(start, isNamePart)
	case first == '"' || first == '\'':
		s.scanQuoted(start)
	case (first == '.' || first == ':') && s.at(start+1) == first:
		s.kind, s.end = markToken, start+2
	default:
		_, size := utf8.DecodeRuneInString(s.text[start:])
		s.kind, s.end = markToken, start+size
	}
	s.token = s.text[start:s.end]
	return passed
}

func (s *scanner) skipSpace() int {
	for i := s.end; ; i++ {
		switch b := s.at(i); {
		case b == '\n' && len(s.laterLines) > 0:
			s.line, s.laterLines = s.laterLines[0], s.laterLines[1:]
		case b == '\n':
			s.line++
		case b == ' ' || b == '\t' || b == '\f' || b == '\v':
		case b == '\x1a' && i == len(s.text)-1: // DOS ends files with it.
		case b == '%':
			i = s.skipWhile(i, func(b byte) bool { return b != '\n' }) - 1
		case b == '/' && s.at(i+1) == '*':
			comment, _, closed := strings.Cut(s.text[i+2:], "*/")
			if !closed {
				s.fail("a comment is not closed")
			}
			i, s.line = i+len(comment)+3, s.line+strings.Count(comment, "\n")
		default:
			return i
		}
	}
}

func (s *scanner) scanNumber(start int) {
	s.kind, s.end = intToken, s.skipWhile(start+1, isDigit)
	if s.at(s.end) == '.' && isDigit(s.at(s.end+1)) {
		s.kind, s.end = floatToken, s.skipWhile(s.end+1, isDigit)
	}
	if sign := s.at(s.end + 1); s.at(s.end)|0x20 == 'e' && (isDigit(sign) || sign == '-' || sign == '+') {
		s.kind, s.end = floatToken, s.end+2
	}
	s.end = s.skipWhile(s.end, isNamePart) // for other bases, and for mistakes
}

func (s *scanner) scanQuoted(start int) {
	quote, i := s.text[start], start+1
	for ; s.at(i) != quote; i++ {
		if s.at(i) == '\\' && quote == '"' {
			i++
		}
		if i >= len(s.text) || s.text[i] == '\n' {
			s.fail("a quote is not closed on its line")
		}
	}
	if s.kind, s.end = stringToken, i+1; quote == '\'' {
		s.kind = nameToken
	}
}

// take moves past the token if it is the given one.
func (s *scanner) take(token string) bool {
	if s.token != token {
		return false
	}
	s.advance()
	return true
}

func (s *scanner) expect(tokens ...string) {
	for _, token := range tokens {
		if token == ";" && s.token != token {
			s.line = s.lastLine
		}
		if !s.take(token) {
			s.unexpected(strconv.Quote(token))
		}
	}
}

func (s *scanner) unexpected(wanted string) {
	if s.kind == endToken {
		s.fail("expected %s, but the file ends", wanted)
	}
	s.fail("expected %s, found %.40q", wanted, s.token)
}

func (s *scanner) name() string {
	if s.kind != nameToken {
		s.unexpected("a name")
	}
	return s.advance()
}

func (s *scanner) integer() int64 {
	if s.kind != intToken {
		s.unexpected("an integer")
	}
	base := 10
	if digits := strings.TrimLeft(s.token, "+-"); len(digits) > 2 && (digits[:2] == "0x" || digits[:2] == "0o") {
		base = 0
	}
	n, err := strconv.ParseInt(s.token, base, 64)
	switch {
	case errors.Is(err, strconv.ErrRange), n == model.Any:
		s.fail("%.40s %w", s.token, model.ErrOverflow)
	case err != nil:
		s.unexpected("an integer")
	}
	s.advance()
	return n
}

// each calls item for the members of a list, up to its closing mark.
func (s *scanner) each(closing string, item func()) {
	for !s.take(closing) {
		if item(); s.token != closing && !s.take(",") {
			s.unexpected(`"," or ` + strconv.Quote(closing))
		}
	}
}
