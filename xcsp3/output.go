package xcsp3

import "io"

// solutionLines blanks all of a solver's output except what follows the "v" of
// its v lines, and so keeps line numbers. Text that begins with a tag is left
// as it is.
type solutionLines struct {
	text       io.Reader
	state      outputState
	isInColour bool // an escape sequence, up to its final letter
}

type outputState int

const (
	beforeText outputState = iota
	bareXML
	lineStart
	afterV
	inSolutionLine
	inOtherLine
)

func (s *solutionLines) Read(p []byte) (int, error) {
	n, err := s.text.Read(p)
	for i, b := range p[:n] {
		isSpace := b == ' ' || b == '\t' || b == '\n'
		switch {
		case b == '\x1b' || s.isInColour && b != '\n':
			s.isInColour, p[i] = b|0x20-'a' >= 26, ' '
		case s.state == bareXML, s.state == beforeText && isSpace:
		case s.state == beforeText && b == '<':
			s.state = bareXML
		case b == '\n':
			s.state = lineStart
		case s.state == inSolutionLine, s.state == lineStart && isSpace:
		case s.state == afterV && isSpace:
			s.state = inSolutionLine
		case (s.state == beforeText || s.state == lineStart) && b == 'v':
			s.state, p[i] = afterV, ' '
		default:
			s.state, p[i] = inOtherLine, ' '
		}
	}
	return n, err
}
