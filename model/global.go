package model

import (
	"fmt"
	"slices"
)

// A Global is a constraint on whole lists. Build one with the function of its
// Kind, which also says what the lists are. It fails where a term is undefined.
type Global struct {
	Kind      Kind
	Lists     [][]Expr
	Automaton *Automaton // for KindRegular
}

// A Kind tells global constraints apart.
type Kind uint8

// The kinds, with their lists.
const (
	KindAllDifferent    Kind = iota + 1 // terms, exempt constants
	KindCircuit                         // successors
	KindSubcircuit                      // successors
	KindInverse                         // x, y
	KindLexLess                         // x, y
	KindLexLessOrEqual                  // x, y
	KindPrecedence                      // terms, constants
	KindRegular                         // terms
	KindCardinality                     // terms, values, least counts, greatest counts
	KindBinPacking                      // bins, sizes, least loads, greatest loads
	KindCumulative                      // starts, lengths, heights, the capacity
	KindNoOverlap                       // for each dimension: starts, lengths
	KindNoOverlapStrict                 // the same
	KindRoutes                          // successors, first stops
)

var kindNames = [...]string{
	"", "allDifferent", "circuit", "subcircuit", "inverse", "lexLess", "lexLessOrEqual", "precedence",
	"regular", "cardinality", "binPacking", "cumulative", "noOverlap", "noOverlapStrict", "routes",
}

// String returns a name such as "allDifferent".
func (k Kind) String() string {
	if k == 0 || int(k) >= len(kindNames) {
		return fmt.Sprintf("kind%d", uint8(k))
	}
	return kindNames[k]
}

// Scope lists the variables of all terms.
func (g Global) Scope() (vars []Var) {
	for _, list := range g.Lists {
		vars = appendVars(vars, list)
	}
	return vars
}

func global(kind Kind, lists ...[]Expr) Global { return Global{Kind: kind, Lists: lists} }

// AllDifferent says that no two terms have the same value, unless it is exempt.
func AllDifferent[T Expr](terms []T, exempt ...int64) Global {
	return global(KindAllDifferent, Exprs(terms), Consts(exempt...))
}

// Circuit says that following successors from node 0 visits every node once and
// returns. Nodes are positions in the list.
func Circuit[T Expr](successors []T) Global { return global(KindCircuit, Exprs(successors)) }

// Subcircuit is like [Circuit], but leaves out each node that is its own successor.
func Subcircuit[T Expr](successors []T) Global { return global(KindSubcircuit, Exprs(successors)) }

// Routes says that vehicles leave a depot, visit each stop once between them, and return.
// The depot is 0, and the stops are 1 to len(successors): stop s is followed by successors[s-1].
// Vehicle v begins with firsts[v], which is 0 if it stays in the depot.
func Routes[T Expr](successors, firsts []T) Global {
	return global(KindRoutes, Exprs(successors), Exprs(firsts))
}

// Inverse says that each x[i] is a position in y, and that y[x[i]] = i. The list y
// may be the longer one.
func Inverse[T Expr](x, y []T) Global { return global(KindInverse, Exprs(x), Exprs(y)) }

// LexLess says that x comes before y, which is as long, in dictionary order.
func LexLess[T Expr](x, y []T) Global { return global(KindLexLess, Exprs(x), Exprs(y)) }

// LexLessOrEqual is like [LexLess], but allows equal lists.
func LexLessOrEqual[T Expr](x, y []T) Global { return global(KindLexLessOrEqual, Exprs(x), Exprs(y)) }

// Precedence says that each of the values only occurs among the terms after the
// value before it has.
func Precedence[T Expr](terms []T, values ...int64) Global {
	return global(KindPrecedence, Exprs(terms), Consts(values...))
}

// An Automaton accepts the words that can lead from Start to a Final state. It
// need not be deterministic, and a decision diagram is one too.
type Automaton struct {
	Start       int
	Final       []int
	Transitions []Transition
}

// A Transition leads from one state to another on reading a value.
type Transition struct {
	From  int
	Value int64
	To    int
}

// Regular says that the automaton accepts the values of the terms. It copies the
// automaton. To share a large one among many constraints, put it into each [Global].
func Regular[T Expr](terms []T, a *Automaton) Global {
	if a != nil {
		a = &Automaton{a.Start, slices.Clone(a.Final), slices.Clone(a.Transitions)}
	}
	return Global{Kind: KindRegular, Lists: [][]Expr{Exprs(terms)}, Automaton: a}
}

// Cardinality says that each values[i] occurs among the terms from least[i] to
// most[i] times. Pass one list twice for exact counts.
func Cardinality[T Expr](terms []T, values, least, most []Expr) Global {
	return global(KindCardinality, Exprs(terms), slices.Clone(values), slices.Clone(least), slices.Clone(most))
}

// BinPacking puts item i, of sizes[i], into the bin numbered bins[i]. The load of
// bin b lies from least[b] to most[b].
func BinPacking[T Expr](bins []T, sizes []int64, least, most []Expr) Global {
	return global(KindBinPacking, Exprs(bins), Consts(sizes...), slices.Clone(least), slices.Clone(most))
}

// Cumulative says that at every time, the heights of the tasks that are running
// add up to at most the capacity. A task runs from its start, for its length.
func Cumulative[T Expr](starts []T, lengths, heights []Expr, capacity Expr) Global {
	return global(KindCumulative, Exprs(starts), slices.Clone(lengths), slices.Clone(heights), []Expr{capacity})
}

// An Extent places some boxes along one dimension.
type Extent struct{ Starts, Lengths []Expr }

// Add places one more box.
func (e *Extent) Add(start, length Expr) {
	e.Starts, e.Lengths = append(e.Starts, start), append(e.Lengths, length)
}

// NoOverlap says that any two boxes lie apart in some dimension: one ends at or
// before the start of the other. A box with a length of zero is exempt. With one
// extent, the boxes are tasks on a machine.
func NoOverlap(extents ...Extent) Global {
	g := Global{Kind: KindNoOverlap}
	for _, e := range extents {
		g.Lists = append(g.Lists, slices.Clone(e.Starts), slices.Clone(e.Lengths))
	}
	return g
}

// NoOverlapStrict is like [NoOverlap], but exempts no box.
func NoOverlapStrict(extents ...Extent) Global {
	return global(KindNoOverlapStrict, NoOverlap(extents...).Lists...)
}

// hasShape reports whether the lists are as many and as long as the kind needs.
func (g Global) hasShape() bool {
	lists := g.Lists
	sameLength := func(lists ...[]Expr) bool {
		return !slices.ContainsFunc(lists, func(list []Expr) bool { return len(list) != len(lists[0]) })
	}
	switch g.Kind {
	case KindCircuit, KindSubcircuit, KindRegular:
		return len(lists) == 1
	case KindAllDifferent, KindPrecedence, KindRoutes:
		return len(lists) == 2
	case KindInverse:
		return len(lists) == 2 && len(lists[0]) <= len(lists[1])
	case KindLexLess, KindLexLessOrEqual:
		return len(lists) == 2 && sameLength(lists...)
	case KindCardinality:
		return len(lists) == 4 && sameLength(lists[1:]...)
	case KindBinPacking:
		return len(lists) == 4 && sameLength(lists[:2]...) && sameLength(lists[2:]...)
	case KindCumulative:
		return len(lists) == 4 && sameLength(lists[:3]...) && len(lists[3]) == 1
	default:
		return len(lists) > 0 && len(lists)%2 == 0 && sameLength(lists...)
	}
}
