package input

import (
	"bufio"
	"io"
)

// FirstByte looks past the space at the start of a text from [Open]. It returns what
// follows, or 0 if nothing does, and the whole text again.
func FirstByte(text io.Reader) (byte, io.Reader) {
	buffered := bufio.NewReader(text)
	var lines int64
	for {
		b, err := buffered.ReadByte()
		switch {
		case err != nil:
			return 0, cleanText{io.MultiReader(io.LimitReader(lineEnds{}, lines), failing{err})}
		case b == '\n':
			lines++
		case b != ' ' && b != '\t':
			_ = buffered.UnreadByte() // It cannot fail after ReadByte.
			return b, cleanText{io.MultiReader(io.LimitReader(lineEnds{}, lines), buffered)}
		}
	}
}

type lineEnds struct{}

func (lineEnds) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = '\n'
	}
	return len(p), nil
}

type failing struct{ err error }

func (f failing) Read([]byte) (int, error) { return 0, f.err }
