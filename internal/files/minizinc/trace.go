package minizinc

import (
	"context"
	"path/filepath"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"strings"
	"unicode/utf8"
)

var (
	pathNote = regexp.MustCompile(`mzn_path\(("(?:[^"\\]|\\.)*")\)`)
	// A frame of a path has a file, the line and column of each end, and what is there.
	pathFrame     = regexp.MustCompile(`([^|]*)\|(\d+)\|(\d+)\|\d+\|\d+\|([^;]*);`)
	loopIndex     = regexp.MustCompile(`^[A-Za-z]\w*=-?\d+$`)
	inconsistency = regexp.MustCompile(`inconsistency detected.*\s+(.+\.mzn):(\d+)[.\d-]*:?\s*\n((?:\s+(?:in|with) .*\n)*)`)
	warnedIndex   = regexp.MustCompile(`with (\w+) = (\S+)`)
)

// Trace returns where a line of [Model.CompileTraced] comes from. That is a member, or else
// a declaration, which only has a place. The place has no line if neither is known.
func (m *Model) Trace(flatLine string) (member Member, place Place, isMember bool) {
	frames := framesOf(flatLine)
	if len(frames) == 0 || m.sourceAt(frames[0][1]) == nil {
		return member, place, false
	}
	s := m.sourceAt(frames[0][1])
	line, _ := strconv.Atoi(frames[0][2])
	column, _ := strconv.Atoi(frames[0][3])
	it := s.itemAt(line, column)
	if it == nil {
		return member, s.place(line, "declaration", s.lineText(line)), false
	}
	member = Member{it, it.indicesIn(frames)}
	return member, member.Place(), true
}

func framesOf(flatLine string) [][]string {
	note := pathNote.FindStringSubmatch(flatLine)
	if note == nil {
		return nil
	}
	return pathFrame.FindAllStringSubmatch(unquoted(note[1]), -1)
}

func (m *Model) sourceAt(path string) *source {
	if i := slices.IndexFunc(m.sources, func(s *source) bool { return s.path == filepath.Clean(path) }); i >= 0 {
		return m.sources[i]
	}
	return nil
}

// lineStart returns the offset of a line.
func (s *source) lineStart(line int) int {
	if s.lineStarts == nil {
		for at := 0; at < len(s.text); at = after(s.text, at, "\n") {
			s.lineStarts = append(s.lineStarts, at)
		}
	}
	if line < 1 || line > len(s.lineStarts) {
		return len(s.text)
	}
	return s.lineStarts[line-1]
}

func (s *source) lineText(line int) string { return s.text[s.lineStart(line):s.lineStart(line+1)] }

func (s *source) itemAt(line, column int) *item {
	at := s.lineStart(line)
	for range column - 1 {
		_, size := utf8.DecodeRuneInString(s.text[at:])
		at += size
	}
	i := sort.Search(len(s.items), func(i int) bool { return s.items[i].end > at })
	if i == len(s.items) || s.items[i].start > at {
		return nil
	}
	return s.items[i]
}

// indicesIn returns the integer indices of the item's own loops.
func (it *item) indicesIn(frames [][]string) string {
	var indices []string
	loops := 0
	for _, frame := range frames {
		switch what := frame[4]; {
		case what == "ac" && loops < it.loops:
			loops++
		case loops > 0 && loopIndex.MatchString(what):
			indices = append(indices, what)
		case loops == it.loops && (what == "ac" || strings.Contains(what, "|")):
			return strings.Join(indices, ", ")
		}
	}
	return strings.Join(indices, ", ")
}

// Inconsistency returns the place at which the compiler saw that there is no solution, if it did.
func (m *Model) Inconsistency(flat Flat) (Place, bool) {
	warning := inconsistency.FindStringSubmatch(strings.ReplaceAll(flat.warnings, "\r", ""))
	if warning == nil || m.sourceAt(warning[1]) == nil {
		return Place{}, false
	}
	s := m.sourceAt(warning[1])
	line, _ := strconv.Atoi(warning[2])
	name := []string{"inconsistency"}
	for _, index := range warnedIndex.FindAllStringSubmatch(warning[3], -1) {
		name = append(name, index[1]+"="+index[2])
	}
	return s.place(line, strings.Join(name, " with "), s.lineText(line)), true
}

// Passes lists the members that a whole item's loops make, even those of which the compiler
// would leave no trace. It gives none if there are no such loops, or on any failure.
func (m *Model) Passes(ctx context.Context, whole Member) (members []Member) {
	it := whole.item
	if it.loops == 0 || whole.indices != "" {
		return nil
	}
	// A variable of its own keeps each call from being taken for the last.
	const marker = "starfold_pass"
	flat, err := m.compileCopies(ctx, func(s *source) string {
		text := s.withOnly(map[*item][]string{it: {""}}, func(string, []string) string {
			return "let { var 0..1: starfold_fresh } in " + marker + "(starfold_fresh)"
		})
		if s == it.source {
			text = "predicate " + marker + "(var int: x);" + strings.TrimPrefix(text, "\ufeff")
		}
		return text
	}, "--keep-paths", "--no-optimize")
	if err != nil {
		return nil
	}
	isListed := map[Member]bool{whole: true}
	for line := range strings.Lines(string(flat.Text)) {
		if member := (Member{it, it.indicesIn(framesOf(line))}); strings.HasPrefix(line, "constraint "+marker) && !isListed[member] {
			members, isListed[member] = append(members, member), true
		}
	}
	return members
}
