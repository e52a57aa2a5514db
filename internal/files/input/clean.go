package input

import (
	"encoding/binary"
	"unicode/utf8"

	"golang.org/x/text/transform"
)

// A cleaner drops byte-order marks, turns CR and CRLF into LF and no-break
// spaces into plain ones, and reads each byte that is not UTF-8 as Latin-1.
// Syntax is ASCII in every format, so a wrong guess cannot change an answer.
type cleaner struct{ transform.NopResetter }

func (cleaner) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for {
		n := copy(dst[written:], src[read:read+plainPrefix(src[read:])])
		written, read = written+n, read+n
		rest := src[read:]
		switch {
		case len(rest) == 0:
			return written, read, nil
		case len(dst)-written < utf8.UTFMax:
			return written, read, transform.ErrShortDst
		case !atEOF && (!utf8.FullRune(rest) || len(rest) == 1):
			return written, read, transform.ErrShortSrc
		}
		r, size := utf8.DecodeRune(rest)
		if r == utf8.RuneError && size == 1 {
			r = rune(rest[0])
		}
		read += size
		switch {
		case r == '\ufeff', r == '\r' && len(rest) > 1 && rest[1] == '\n':
			continue
		case r == '\r':
			r = '\n'
		case r == '\u00a0':
			r = ' '
		}
		written += utf8.EncodeRune(dst[written:], r)
	}
}

// plainPrefix returns how many bytes at the start of text are ASCII but not CR.
func plainPrefix(text []byte) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	rest := text
	for len(rest) >= 8 {
		word := binary.LittleEndian.Uint64(rest)
		if (word|((word^('\r'*ones))-ones))&highs != 0 {
			break
		}
		rest = rest[8:]
	}
	for len(rest) > 0 && rest[0] < utf8.RuneSelf && rest[0] != '\r' {
		rest = rest[1:]
	}
	return len(text) - len(rest)
}
