package inspect

import (
	"fmt"
	"slices"
	"strings"
)

// A group is the variables that share a rule, or a reason for being kept.
type group struct {
	Title string
	Count int
	Lines []string // for the first ones
}

func (g group) Omitted() int { return g.Count - len(g.Lines) }

func (r *Report) groups(mostLines int) (groups []group) {
	titles := map[string]int{}
	order := make([]int, len(r.Variables))
	for x := range order {
		order[x] = x
	}
	rank := func(x int) int { return 8*int(r.Variables[x].fate.Rule-1) + int(r.Variables[x].fate.Why) }
	slices.SortStableFunc(order, func(a, b int) int { return rank(a) - rank(b) })
	leaves := r.leaves()
	for _, x := range order {
		v := &r.Variables[x]
		title, line := "Eliminated by the rule "+v.Rule, v.Name+" = "+v.Formula
		if v.root == x {
			title, line = "Kept: "+v.Reason, v.Name
			if v.Of != nil {
				line += " = f(" + brief(v.Of) + ")"
			}
			if len(leaves[x]) > 0 {
				line += fmt.Sprintf(", the centre of a star of %d", len(leaves[x])+1)
			}
		} else if v.Root != "" && v.Root != v.Of[0] {
			line += ", and so a function of " + v.Root
		}
		if _, known := titles[title]; !known {
			titles[title], groups = len(groups), append(groups, group{Title: title})
		}
		g := &groups[titles[title]]
		g.Count++
		if len(g.Lines) < mostLines {
			g.Lines = append(g.Lines, line)
		}
	}
	return groups
}

// leaves lists the other members of each kept variable's star.
func (r *Report) leaves() [][]int {
	leaves := make([][]int, len(r.Variables))
	for x, v := range r.Variables {
		if v.root >= 0 && v.root != x {
			leaves[v.root] = append(leaves[v.root], x)
		}
	}
	return leaves
}

// Text returns the report for a terminal, with at most some lines in each list.
func (r *Report) Text(mostLines int) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%-12s %12s %12s\n", "", "before", "after")
	fmt.Fprintf(&text, "%-12s %12d %12d\n", "variables", r.Before.Variables, r.After.Variables)
	fmt.Fprintf(&text, "%-12s %12d %12d\n", "constraints", r.Before.Constraints, r.After.Constraints)
	power := func(s Size) string { return fmt.Sprintf("10^%.1f", s.SearchSpace) }
	fmt.Fprintf(&text, "%-12s %12s %12s\n", "search space", power(r.Before), power(r.After))
	if r.Refuted {
		text.WriteString("\nElimination alone shows that there is no solution.\n")
	}
	for _, g := range r.groups(mostLines) {
		fmt.Fprintf(&text, "\n%s (%d)\n  %s\n", g.Title, g.Count, strings.Join(g.Lines, "\n  "))
		if g.Omitted() > 0 {
			fmt.Fprintf(&text, "  ... and %d more, which --all lists\n", g.Omitted())
		}
	}
	return text.String()
}
