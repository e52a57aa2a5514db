// Package inspect tells a modeller what elimination does to a model.
package inspect

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/starfold/starfold/internal/presolve"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// A Report describes one reduction. Its JSON form is that of `starfold inspect --json`.
type Report struct {
	Before Size `json:"before"`
	After  Size `json:"after"`
	// Refuted says that elimination alone shows there is no solution. Nothing is left then.
	Refuted   bool           `json:"refuted"`
	ByRule    map[string]int `json:"eliminated_by"`
	Variables []Variable     `json:"variables"`

	original, reduced *model.Model
}

// A Size measures a model.
type Size struct {
	Variables   int `json:"variables"`
	Constraints int `json:"constraints"`
	// SearchSpace is the common logarithm of the number of assignments.
	SearchSpace float64 `json:"search_space_log10"`
}

// A Variable is the fate of one.
type Variable struct {
	Name string `json:"name"`
	// Rule is "kept", or the rule that removed it.
	Rule string `json:"rule"`
	// Of names the variables that it is a function of, and Formula shows how.
	Of      []string `json:"function_of,omitempty"`
	Formula string   `json:"formula,omitempty"`
	// Root is the kept variable at the centre of its star, if it has one.
	Root   string `json:"root,omitempty"`
	Reason string `json:"reason,omitempty"`

	fate presolve.Fate
	root int // itself if it is kept, and -1 if it has none
}

var reasons = [...]string{
	presolve.NoFunction:    "it is not a function of others, as far as any one constraint or pair shows",
	presolve.Unconstrained: "no constraint is left on it, so any of its values will do",
	presolve.Pinned:        "it is a function of several others, but the objective or the search needs it",
	presolve.WouldGrow:     "it is a function of others, but substituting it would make constraints larger",
	presolve.TooManyValues: "it has too many values for its binary constraints to be searched for functions",
}

// Model reduces m, whose variables have the given names. Symbol names a value, if it can.
func Model(ctx context.Context, m *model.Model, names []string, symbol func(model.Var, int64) (string, bool)) (*Report, error) {
	reduction, err := presolve.Model(ctx, m, presolve.Options{Thorough: true, FreeSearch: true})
	if err != nil {
		return nil, err
	}
	r := &Report{Before: measure(m, 1), Refuted: reduction.Model == nil, ByRule: map[string]int{}, Variables: []Variable{}, original: m, reduced: reduction.Model}
	if r.Refuted {
		return r, nil
	}
	r.After = measure(r.reduced, 2)
	for rule := presolve.Constant; rule <= presolve.Join; rule++ {
		r.ByRule[rule.String()] = reduction.Counts[rule]
	}
	for x, fate := range reduction.Fates() {
		v := Variable{Name: r.reduced.Name(r.reduced.Var(x)), Rule: fate.Rule.String(), fate: fate, root: unknown}
		if x < len(names) {
			v.Name = names[x]
		}
		r.Variables = append(r.Variables, v)
	}
	for x := range r.Variables {
		v := &r.Variables[x]
		for _, argument := range v.fate.Of {
			v.Of = append(v.Of, r.Variables[argument].Name)
		}
		if root := r.findRoot(x); root == x {
			v.Reason = reasons[v.fate.Why]
		} else if v.Formula = r.formula(v); root >= 0 {
			v.Root = r.Variables[root].Name
		}
		if k, isConst := v.fate.Value.(model.Const); isConst {
			if name, isSymbolic := symbol(m.Var(x), int64(k)); isSymbolic {
				v.Formula = name
			}
		}
	}
	return r, nil
}

// measure counts the variables with at least some number of values.
func measure(m *model.Model, leastValues uint64) Size {
	s := Size{Constraints: m.NumConstraints()}
	for x := range m.NumVars() {
		if values := m.Domain(m.Var(x)).Size(); values >= leastValues {
			s.Variables, s.SearchSpace = s.Variables+1, s.SearchSpace+math.Log10(float64(values))
		}
	}
	s.SearchSpace = math.Round(s.SearchSpace*100) / 100
	return s
}

const unknown = -2

// findRoot follows a chain of functions of one variable, without recursion.
func (r *Report) findRoot(x int) int {
	var chain []int
	for r.Variables[x].root == unknown {
		switch v := &r.Variables[x]; {
		case v.fate.Rule == presolve.Kept:
			v.root = x
		case len(v.fate.Of) != 1:
			v.root = -1
		default:
			chain, x = append(chain, x), v.fate.Of[0]
		}
	}
	for _, link := range chain {
		r.Variables[link].root = r.Variables[x].root
	}
	return r.Variables[x].root
}

// formula spells out a sum of variables, and shows only the arguments of anything else.
func (r *Report) formula(v *Variable) string {
	opaque := "f(" + brief(v.Of) + ")"
	if v.fate.Value == nil || len(v.Of) > mostListed {
		return opaque
	}
	sum := simplify.AsLinear(v.fate.Value)
	var text strings.Builder
	for _, t := range sum.Terms {
		x, isVar := t.Atom.(model.Var)
		if !isVar {
			return opaque
		}
		writeSigned(&text, t.Coefficient, r.Variables[x.Index()].Name)
	}
	if sum.Constant != 0 || len(sum.Terms) == 0 {
		writeSigned(&text, sum.Constant, "")
	}
	return text.String()
}

func writeSigned(text *strings.Builder, k int64, name string) {
	switch {
	case text.Len() == 0 && k < 0:
		text.WriteString("-")
	case k < 0:
		text.WriteString(" - ")
	case text.Len() > 0:
		text.WriteString(" + ")
	}
	switch k = max(k, -k); {
	case name == "":
		fmt.Fprint(text, k)
	case k == 1:
		text.WriteString(name)
	default:
		fmt.Fprint(text, k, "*", name)
	}
}

const mostListed = 8

func brief(names []string) string {
	if len(names) > mostListed {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:mostListed], ", "), len(names)-mostListed)
	}
	return strings.Join(names, ", ")
}
