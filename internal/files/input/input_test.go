package input

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var clean = strings.Repeat("<a note=\"café\">\n 1 2\n</a>\n", 500)

func readAll(t *testing.T, data []byte, limit int64) (string, error) {
	t.Helper()
	r, err := open(t.Context(), iotest.OneByteReader(bytes.NewReader(data)), limit)
	if err != nil {
		return "", err
	}
	text, err := io.ReadAll(r)
	return string(text), err
}

func TestTextComesOutClean(t *testing.T) {
	encodings := []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.ISO8859_1,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	}
	for _, e := range encodings {
		for _, change := range [][]string{{}, {"\n", "\r\n"}, {"\n", "\r"}, {" ", "\u00a0"}} {
			data, err := e.NewEncoder().String(strings.NewReplacer(change...).Replace(clean))
			if err != nil {
				t.Fatal(err)
			}
			if got, err := readAll(t, []byte(data), MaxBytes); got != clean || err != nil {
				t.Errorf("%v with %q: got %.40q, %v", e, change, got, err)
			}
		}
	}
}

func TestArchives(t *testing.T) {
	for format, pack := range map[string]func(io.Writer) (io.WriteCloser, error){
		"gzip": func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriter(w), nil },
		"xz":   func(w io.Writer) (io.WriteCloser, error) { return xz.NewWriter(w) },
		"lzma": func(w io.Writer) (io.WriteCloser, error) { return lzma.NewWriter(w) },
	} {
		var packed bytes.Buffer
		w, err := pack(&packed)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := io.WriteString(w, clean); err != nil || w.Close() != nil {
			t.Fatal(err)
		}
		if got, err := readAll(t, packed.Bytes(), MaxBytes); got != clean || err != nil {
			t.Errorf("%s: got %.40q, %v", format, got, err)
		}
		if _, err := readAll(t, packed.Bytes()[:packed.Len()/2], MaxBytes); err == nil || !strings.Contains(err.Error(), format+" data is damaged") {
			t.Errorf("cut-off %s: got %v", format, err)
		}
		if _, err := readAll(t, packed.Bytes(), 1000); !errors.Is(err, ErrTooLarge) {
			t.Errorf("large %s: got %v", format, err)
		}
	}
}

func TestBzip2(t *testing.T) {
	const packed = "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\xfe\xef\xb7\x0c\x00\x00\x01\x59\x00\x00\x10\x00\x00\x80\x05\x20\x00\x20\x00\x21\x86\x81\x9a\x03\x53\x71\x77\x24\x53\x85\x09\x0f\xee\xfb\x70\xc0"
	if got, err := readAll(t, []byte(packed), MaxBytes); got != "<a/>\n" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}
