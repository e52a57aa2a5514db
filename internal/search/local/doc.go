// Package local is local search on violations. It finds first solutions, repairs warm starts
// and improves solutions, and it proves nothing.
//
// The model becomes a graph of integer nodes. Its leaves are the free variables: one that
// others define is computed instead, and so is a penalty that sums hold up. A row is a node
// that must lie in a range, and its violation is the distance from there. A move is scored by
// passing it up the graph, and then taken back along a trail. There are two ways to choose moves.
//
// [ByWeights] picks a violated row, and passes the value that it lacks down the graph, which gives
// a sample of moves. It takes the one that most lowers the weighted violation. Failing that,
// it follows a few of them with repairs of what they break. Failing that too, violated rows gain
// weight. The sources are Luteberget and Sartor's Feasibility Jump, and Davies, Didier and
// Perron's ViolationLS.
//
// [ByWalking] is simulated annealing (Kirkpatrick and others). Its random moves include swaps,
// rotations and reversals among the variables that one constraint counts, so it suits sequences.
package local
