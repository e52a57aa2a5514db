// Package input turns a file, as people really save it, into clean UTF-8.
package input

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// MaxBytes is the limit on the size of a file once it is unpacked.
const MaxBytes = 1 << 30

// ErrTooLarge means that a file passes one of the documented limits.
var ErrTooLarge = errors.New("over the limit")

const bufferSize = 64 << 10

// Open returns the text of r. It unpacks gzip, bzip2, xz and lzma; decodes
// UTF-16, UTF-32 and Latin-1; and ends every line with "\n". Reading fails once
// the context has ended or [MaxBytes] are passed.
func Open(ctx context.Context, r io.Reader) (io.Reader, error) {
	if _, isOpen := r.(cleanText); isOpen {
		return r, nil
	}
	return open(ctx, r, MaxBytes)
}

// cleanText marks what Open returns, so that opening it again costs nothing.
type cleanText struct{ io.Reader }

func open(ctx context.Context, r io.Reader, limit int64) (io.Reader, error) {
	unpacked, err := unpack(bufio.NewReader(r))
	if err != nil {
		return nil, err
	}
	guarded := bufio.NewReaderSize(&guard{ctx: ctx, r: unpacked, limit: limit}, bufferSize)
	var text io.Reader = guarded
	if wide := wideEncoding(guarded); wide != nil {
		text = wide.NewDecoder().Reader(guarded)
	}
	return cleanText{transform.NewReader(text, cleaner{})}, nil
}

func unpack(r *bufio.Reader) (io.Reader, error) {
	const longestMagic = 6
	head, _ := r.Peek(longestMagic) // A read error shows again later.
	var (
		format   string
		unpacked io.Reader
		err      error
	)
	switch {
	case bytes.HasPrefix(head, []byte("\x1f\x8b")):
		format = "gzip"
		unpacked, err = gzip.NewReader(r)
	case bytes.HasPrefix(head, []byte("BZh")):
		format, unpacked = "bzip2", bzip2.NewReader(r)
	case bytes.HasPrefix(head, []byte("\xfd7zXZ\x00")):
		format = "xz"
		unpacked, err = xz.NewReader(r)
	case bytes.HasPrefix(head, []byte("\x5d\x00\x00")):
		format = "lzma"
		unpacked, err = lzma.ReaderConfig{DictCap: MaxBytes}.NewReader(r)
	case bytes.HasPrefix(head, []byte("PK\x03\x04")), bytes.HasPrefix(head, []byte("\x28\xb5\x2f\xfd")):
		return nil, errors.New("zip and zstd files cannot be read: unpack it first, or use gzip, bzip2, xz or lzma")
	default:
		return r, nil
	}
	if err != nil {
		return nil, damaged(format, err)
	}
	return archive{format, unpacked}, nil
}

// An archive names its format in its errors.
type archive struct {
	format string
	r      io.Reader
}

func (a archive) Read(p []byte) (int, error) {
	n, err := a.r.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = damaged(a.format, err)
	}
	return n, err
}

func damaged(format string, err error) error {
	return fmt.Errorf("the %s data is damaged or cut off (%s)", format, err.Error())
}

// A guard enforces the context and the size limit. Its first error stays.
type guard struct {
	ctx         context.Context
	r           io.Reader
	read, limit int64
	err         error
}

func (g *guard) Read(p []byte) (n int, err error) {
	if g.err == nil {
		g.err = g.ctx.Err()
	}
	if g.err == nil {
		n, g.err = g.r.Read(p)
	}
	if g.read += int64(n); g.read > g.limit {
		g.err = fmt.Errorf("%w of %d MiB on the unpacked size of a file", ErrTooLarge, g.limit>>20)
	}
	return n, g.err
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, or else by
// the zero bytes of a first character that is ASCII.
func wideEncoding(r *bufio.Reader) encoding.Encoding {
	head, _ := r.Peek(4)
	if len(head) < 4 {
		return nil
	}
	switch {
	case head[0] == 0 && head[1] == 0:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case head[2] == 0 && head[3] == 0:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case head[0] == 0, head[0] == 0xfe && head[1] == 0xff:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case head[1] == 0, head[0] == 0xff && head[1] == 0xfe:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	}
	return nil
}
