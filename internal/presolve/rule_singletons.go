package presolve

import "slices"

// closeSingletons turns an inequality into an equation if it is all that holds back a
// variable of the objective, for then it is tight at each optimum. It drops solutions.
func closeSingletons(s *sums) {
	_, costs := s.costs()
	columns := slices.Collect(s.costColumns(costs, false))
	moves := make([]move, len(columns))
	for i, c := range columns {
		moves[i] = move{c.variable, c.value}
	}
	s.auditMoves("in closing a column singleton", moves)
	for _, c := range columns {
		s.focus(s.entries[c.entry])
		s.makeEquation(c.row)
	}
}
