package presolve

// expandObjective replaces a variable of the objective by the sum that defines it, so that
// search sees the costs themselves. Unlike [defined], it also takes one that is in a hint.
func expandObjective(s *sums) {
	objective, costs := s.costs()
	for c := range s.costColumns(costs, true) {
		// A truth value is better left in its row, which may be an exactly-one.
		magnitude, fits := addProduct(objective.magnitude, abs(c.cost), c.magnitude)
		if fits && s.vars.domain(c.variable).Size() > 2 {
			objective.magnitude = magnitude
			s.substitute(c.entry, c.variable, c.value, Gauss)
		}
	}
}
