// Package relax reasons about all sums of a model together, by a linear relaxation.
//
// Floats only ever suggest. The simplex proposes a multiplier for each row. Those are rounded
// to integers and the rows are added up exactly, which gives a sum that holds whatever the
// multipliers were. That sum is propagated and explained like any other. So a numerical slip
// costs strength, and never truth. Cuts are derived in integers too, by package cut.
//
// A [Relaxation] is a propagator without watches. It only runs when a strategy asks, and so
// costs nothing while none does.
package relax
