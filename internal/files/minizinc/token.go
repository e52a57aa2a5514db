package minizinc

import "strings"

// A token is a word, a string, a mark, or a pair of brackets with the tokens between them.
// That is enough to find items and loops in a model that the compiler has accepted.
type token struct {
	text       string // the opening one, for brackets
	start, end int
	inner      []token
}

// tokenize reads from an offset to the first closing bracket without a partner, and returns
// the offset after it.
func tokenize(text string, at int) (tokens []token, end int) {
	for at < len(text) {
		t := token{text: text[at : at+1], start: at, end: at + 1}
		switch b := text[at]; {
		case b <= ' ':
			at++
			continue
		case strings.HasPrefix(text[at:], "\ufeff"):
			at += len("\ufeff")
			continue
		case b == '%':
			at = after(text, at, "\n")
			continue
		case strings.HasPrefix(text[at:], "/*"):
			at = after(text, at+len("/*"), "*/")
			continue
		case b == ')' || b == ']' || b == '}':
			return tokens, t.end
		case b == '(' || b == '[' || b == '{':
			t.inner, t.end = tokenize(text, t.end)
		default:
			t.end = wordEnd(text, at)
			t.text = text[at:t.end]
		}
		tokens, at = append(tokens, t), t.end
	}
	return tokens, len(text)
}

func after(text string, at int, mark string) int {
	if i := strings.Index(text[at:], mark); i >= 0 {
		return at + i + len(mark)
	}
	return len(text)
}

func wordEnd(text string, at int) int {
	isWordPart := func(b byte) bool { return b-'0' <= 9 || (b|0x20)-'a' <= 'z'-'a' || b == '_' }
	end := at + 1
	switch {
	case text[at] == '"':
		return stringEnd(text, end)
	case text[at] == '\'':
		return after(text, end, "'")
	case strings.HasPrefix(text[at:], "::"):
		return end + 1
	}
	for isWordPart(text[at]) && end < len(text) && isWordPart(text[end]) {
		end++
	}
	return end
}

func stringEnd(text string, at int) int {
	for at < len(text) && text[at] != '"' {
		switch {
		case strings.HasPrefix(text[at:], `\(`):
			_, at = tokenize(text, at+len(`\(`))
		case text[at] == '\\':
			at += 2
		default:
			at++
		}
	}
	return min(at+1, len(text))
}
