// Package neighbourhood draws the parts of a solution that a large neighbourhood search (Shaw)
// gives up, to find them again better. It knows the model, and nothing of the engines.
//
// A [Kind] is a set of variables that move, with a way to choose among them. The other variables
// are never fixed: they follow from those, and would only hold them in place.
package neighbourhood
