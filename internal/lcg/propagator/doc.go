// Package propagator has the engine's constraints, one to a file. Each exported
// function posts one at the root. Any of its views may be of the same variable.
//
// Many rules come in mirrored pairs. They are written once, for lower bounds, and
// run again on negated views.
package propagator
