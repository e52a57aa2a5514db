// Package search takes a model through presolve to an engine, and runs strategies on it.
//
// A binary problem goes to package network. Any other is compiled for package lcg, once for
// each thread. There a worker has one engine, and its strategies take turns on it:
//
//   - a strategy works for some ticks, by asking the engine questions;
//   - the scheduler deals the ticks out, by what each strategy has gained lately;
//   - the board has all that they share: the best solution, the bound and short clauses.
//
// The file portfolio.go lists the strategies. That of neighbourhoods has a second engine, the
// scout, from which only solutions come back.
//
// Ticks count work and not time, so a run on one thread repeats exactly.
//
// A [Session] keeps one engine for a model that changes between questions.
package search
