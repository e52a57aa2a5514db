package minizinc

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/starfold/starfold/internal/files/input"
)

// A source is one of the user's own model files.
type source struct {
	name, path, text string // as the user calls it, and as the compiler does
	number           int
	items            []*item
	lineStarts       []int  // once they are needed
	includes         []edit // that name the copies of other sources
}

// An item is a constraint at the top level of a source.
type item struct {
	*source
	start, end int
	line       int
	name       string
	// loops counts the foralls that make up all of it, one inside the other, around body.
	loops int
	body  []token
}

type edit struct {
	start, end int
	text       string
}

func (s *source) copyName() string { return fmt.Sprintf("starfold_source_%d.mzn", s.number) }

// load reads a file and those that it includes, unless they are a library's.
func (m *Model) load(name string) (*source, error) {
	text, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	path, err := filepath.Abs(name)
	if err == nil {
		path, err = filepath.EvalSymlinks(path)
	}
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(m.sources, func(s *source) bool { return s.path == path }); i >= 0 {
		return m.sources[i], nil
	}
	s := &source{name: name, path: path, text: string(text), number: len(m.sources)}
	m.sources = append(m.sources, s)
	tokens, _ := tokenize(s.text, 0)
	for line, counted := 1, 0; len(tokens) > 0; {
		var words []token
		words, tokens = cut(tokens, ";")
		switch {
		case len(words) < 2:
		case words[0].text == "constraint":
			line, counted = line+strings.Count(s.text[counted:words[0].start], "\n"), words[0].start
			s.items = append(s.items, s.newItem(words, line))
		case words[0].text == "include":
			m.include(s, words[1])
		}
	}
	return s, nil
}

func (m *Model) include(s *source, quoted token) {
	name := unquoted(quoted.text)
	if !filepath.IsAbs(name) {
		name = filepath.Join(filepath.Dir(s.name), name)
	}
	// The compiler looks for the others in its library, and reports what it cannot read.
	if included, err := m.load(name); err == nil {
		s.includes = append(s.includes, edit{quoted.start, quoted.end, strconv.Quote(included.copyName())})
	}
}

func unquoted(text string) string {
	if plain, err := strconv.Unquote(text); err == nil {
		return plain
	}
	return strings.Trim(text, `"`)
}

func cut(tokens []token, mark string) (before, after []token) {
	if i := slices.IndexFunc(tokens, func(t token) bool { return t.text == mark }); i >= 0 {
		return tokens[:i], tokens[i+1:]
	}
	return tokens, nil
}

func (s *source) newItem(words []token, line int) *item {
	it := &item{source: s, start: words[0].start, end: words[len(words)-1].end, line: line, body: words[1:]}
	isName := func(t []token) bool { return len(t) >= 2 && t[0].text == "::" && t[1].text[0] == '"' }
	if isName(it.body) {
		it.name, it.body = unquoted(it.body[1].text), it.body[2:]
	}
	for {
		if last := len(it.body) - 2; last > 0 && isName(it.body[last:]) {
			it.name, it.body = cmp.Or(it.name, unquoted(it.body[last+1].text)), it.body[:last]
		}
		body := loopBody(it.body)
		if len(body) == 0 {
			return it
		}
		it.loops, it.body = it.loops+1, body
	}
}

// loopBody returns B if the tokens are forall(...)(B) or forall([B | ...]).
func loopBody(t []token) []token {
	switch {
	case len(t) == 1 && t[0].text == "(":
		return loopBody(t[0].inner)
	case len(t) < 2 || t[0].text != "forall":
	case len(t) == 3 && t[2].text == "(":
		return t[2].inner
	case len(t) == 2 && len(t[1].inner) == 1 && t[1].inner[0].text == "[":
		if body, generators := cut(t[1].inner[0].inner, "|"); generators != nil {
			return body
		}
	}
	return nil
}

// A Member is a constraint item, or one pass through the loops that it consists of.
type Member struct {
	item    *item
	indices string // such as "i=1, j=2"
}

// Items lists the constraint items, each whole.
func (m *Model) Items() (members []Member) {
	for _, s := range m.sources {
		for _, it := range s.items {
			members = append(members, Member{item: it})
		}
	}
	return members
}

// Compare orders members by their places in the files, and takes those of one item as equal.
func (a Member) Compare(b Member) int {
	return cmp.Or(cmp.Compare(a.item.number, b.item.number), cmp.Compare(a.item.start, b.item.start))
}

// A Place is what the user knows a part of a model by.
type Place struct {
	File       string // or nothing, for the main one
	Line       int
	Name, Text string
}

// Place has the member's loop indices in its name.
func (a Member) Place() Place {
	it := a.item
	name := cmp.Or(input.Excerpt(it.name), "constraint")
	if a.indices != "" {
		name += " (" + a.indices + ")"
	}
	return it.place(it.line, name, it.text[it.start:it.end])
}

func (s *source) place(line int, name, text string) Place {
	p := Place{Line: line, Name: name, Text: input.Excerpt(text)}
	if s.number > 0 {
		p.File = s.name
	}
	return p
}

// guarded returns a loop's body for just the passes with these indices. The compiler decides
// the test, so those are compiled as they would have been.
func guarded(body string, indices []string) string {
	if slices.Contains(indices, "") {
		return body
	}
	test := strings.NewReplacer(",", ` /\`, "=", " = ").Replace(strings.Join(indices, ` \/ `))
	return "if " + test + " then " + body + " else true endif"
}

// withOnly returns the text with just the items that have indices, and their bodies rewritten.
func (s *source) withOnly(indices map[*item][]string, rewrite func(body string, indices []string) string) string {
	edits := slices.Clone(s.includes)
	for _, it := range s.items {
		if chosen := indices[it]; chosen == nil {
			edits = append(edits, edit{it.start, it.end, "constraint true"})
		} else if len(it.body) > 0 {
			start, end := it.body[0].start, it.body[len(it.body)-1].end
			edits = append(edits, edit{start, end, rewrite(s.text[start:end], chosen)})
		}
	}
	slices.SortFunc(edits, func(a, b edit) int { return cmp.Compare(a.start, b.start) })
	var text strings.Builder
	at := 0
	for _, e := range edits {
		text.WriteString(s.text[at:e.start] + e.text)
		at = e.end
	}
	return text.String() + s.text[at:]
}
