// Package symmetry finds symmetries of a model in normal form, and breaks them.
//
// The model becomes a coloured graph with a vertex for each distinct expression. Its leaves are
// the variables, and the values of those that are only ever tested for equality. An automorphism
// of the graph permutes the leaves, and so takes each solution to one with the same objective.
//
// The search for automorphisms refines and individualises two partitions side by side, and stops
// as soon as the vertices on which they differ can be paired off, as in Darga, Sakallah and Markov,
// "Faster symmetry discovery using sparsity of symmetries". Hashes only guide it: each generator is
// checked edge by edge. It may miss some.
//
// Each breaker says that a solution comes no later than its image in one dictionary order, which
// is the same for all. So the first solution of each orbit satisfies them all.
package symmetry
