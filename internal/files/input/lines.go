package input

import (
	"bufio"
	"context"
	"io"
	"iter"
	"math"
	"regexp"
	"strings"
)

// Lines ranges over the lines of a stream without their ends, each as soon as it has
// come. It decodes as [Open] does, but the limit on size is for each line.
func Lines(ctx context.Context, r io.Reader) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		text, err := open(ctx, r, math.MaxInt64)
		if err == nil {
			lines := bufio.NewScanner(text)
			lines.Buffer(nil, MaxBytes)
			for lines.Scan() {
				if !yield(lines.Text(), nil) {
					return
				}
			}
			err = lines.Err()
		}
		if err != nil {
			yield("", err)
		}
	}
}

var colours = regexp.MustCompile("\x1b\\[[0-9;]*[A-Za-z]")

// Uncoloured returns a line of a program's output without the codes for a terminal.
func Uncoloured(line string) string {
	if !strings.Contains(line, "\x1b") {
		return line
	}
	return colours.ReplaceAllString(line, "")
}
