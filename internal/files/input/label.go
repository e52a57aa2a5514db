package input

import (
	"fmt"
	"strings"
)

// ExcerptBytes is about two lines of a terminal: most constraints, but not a long table.
const ExcerptBytes = 200

// Excerpt puts text from a file on one line, and cuts it short.
func Excerpt(text string) string {
	var excerpt []byte
	for word := range strings.FieldsSeq(text) {
		if len(excerpt) > 0 {
			excerpt = append(excerpt, ' ')
		}
		excerpt = append(excerpt, word[:min(len(word), ExcerptBytes+1)]...)
		if len(excerpt) > ExcerptBytes {
			return strings.ToValidUTF8(string(excerpt[:ExcerptBytes]), "") + "..."
		}
	}
	return string(excerpt)
}

// Namesakes tells apart the items of one line whose names and excerpts are the same, as
// an explanation would take them for one.
type Namesakes struct {
	line int
	seen map[[2]string]int
}

// Distinct returns the name, with a number if it is such a repeat.
func (n *Namesakes) Distinct(line int, name, excerpt string) string {
	if n.seen == nil || line != n.line {
		n.line, n.seen = line, map[[2]string]int{}
	}
	key := [2]string{name, excerpt}
	n.seen[key]++
	if n.seen[key] > 1 {
		return fmt.Sprintf("%s #%d", name, n.seen[key])
	}
	return name
}
