// Package simplex solves linear programs with a sparse dual simplex on floats:
//
//	minimise cᵀx  subject to  rowLower ≤ Ax ≤ rowUpper,  lower ≤ x ≤ upper.
//
// It is made to be solved again and again, after a few bounds or rows have
// changed. Its answers are only as good as floats are: a caller that needs the
// truth checks the certificates, [Solver.Duals] and [Solver.Ray], exactly.
//
// # The method
//
// Each row gets a slack variable that carries its sides, so the system is
// Ax - s = 0. A basis is one variable for each row. The others rest on a bound,
// and the basic ones take whatever values the system then gives them.
//
// A basis is dual feasible if every resting variable is on the bound that its
// reduced cost prefers. Its objective is then a lower bound on the optimum.
// Columns have finite bounds, so the basis of all slacks can always be made dual
// feasible, and a change of bounds or a new row keeps it so. There is no phase 1.
//
// An iteration (dual.go) picks a basic variable that is out of bounds
// (pricing.go), writes it in terms of the resting ones (pivotrow.go), finds which
// of those can replace it and keep dual feasibility (ratio.go), and exchanges the
// two (basis.go). When none is out of bounds the basis is optimal. When none can
// replace it, its row proves that there is no solution.
//
// The linear systems are solved by a sparse LU factorisation, computed in
// eliminate.go and nucleus.go, and used and updated in factor.go and triangle.go.
// Vectors list their nonzeros (vector.go), so an iteration costs what it touches
// and not the size of the problem.
//
// # Living with floats
//
// Rows, columns and costs are scaled by powers of two (scale.go). Costs are
// shifted a little to break ties and to absorb rounding errors (shift.go); before
// an optimum is announced the shifts are removed, and a primal simplex takes the
// last few steps (polish.go). What is updated step by step is computed afresh
// from time to time, and whenever it looks wrong (refresh.go). A singular basis is
// repaired with slacks. If all that fails, Solve says so and starts over.
//
// Work is counted in ticks and never by the clock, so runs repeat exactly.
//
// # Sources
//
// The design follows Koberstein, "The dual simplex method, techniques for a fast
// and stable implementation" (thesis, Paderborn, 2005). Each file names the
// origin of its own ideas.
package simplex
