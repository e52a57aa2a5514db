package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/starfold/starfold"
)

// A summary adds up trials. Its maps are by solver, and its lists name problems.
type summary struct {
	planted, variants int
	// agreed counts, by status, the problems that Starfold and a peer both close unrefuted.
	agreed             map[starfold.Status]int
	closed, outOfRange map[string]int
	faults, troubles   map[string][]string
	behind             []string
}

func newSummary() *summary {
	return &summary{
		agreed: map[starfold.Status]int{},
		closed: map[string]int{}, outOfRange: map[string]int{},
		faults: map[string][]string{}, troubles: map[string][]string{},
	}
}

func (s *summary) add(t *trial) {
	if t.Solution != nil {
		s.planted++
	} else {
		s.variants++
	}
	for _, a := range t.answers {
		switch {
		case a.isOutOfRange:
			s.outOfRange[a.solver]++
		case a.fault != "":
			s.faults[a.solver] = append(s.faults[a.solver], t.name)
		case a.closes(t.Model):
			s.closed[a.solver]++
		case a.trouble != "":
			s.troubles[a.solver] = append(s.troubles[a.solver], t.name)
		}
	}
	ours := t.answers[0]
	if ours.closes(t.Model) && slices.ContainsFunc(t.answers[1:], func(a answer) bool { return a.closes(t.Model) }) {
		s.agreed[ours.status]++
	}
	if t.isBehindCPSAT() {
		s.behind = append(s.behind, t.name)
	}
}

func (s *summary) write(out io.Writer, peers []peer) {
	sat, opt, unsat := s.agreed[starfold.Satisfiable], s.agreed[starfold.Optimal], s.agreed[starfold.Unsatisfiable]
	fmt.Fprintf(out, "%d models: %d planted and %d variants\n", s.planted+s.variants, s.planted, s.variants)
	fmt.Fprintf(out, "%d closed by Starfold and a peer that agrees: %d SAT, %d OPT, %d UNSAT\n", sat+opt+unsat, sat, opt, unsat)
	for _, p := range append([]peer{{name: starfoldName}}, peers...) {
		fmt.Fprintf(out, "%s: closed %d, not applicable %d, wrong %s, failed %s\n",
			p.name, s.closed[p.name], s.outOfRange[p.name], tally(s.faults[p.name]), tally(s.troubles[p.name]))
	}
	if closed := s.closed[cpSATName]; closed > 0 {
		fmt.Fprintf(out, "Of the %d that CP-SAT closes, Starfold leaves %.1f%% open: %s\n",
			closed, 100*float64(len(s.behind))/float64(closed), tally(s.behind))
	}
}

func tally(names []string) string {
	if len(names) == 0 {
		return "0"
	}
	return fmt.Sprintf("%d (%s)", len(names), strings.Join(names, " "))
}
