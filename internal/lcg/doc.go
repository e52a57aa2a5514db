// Package lcg is a lazy clause generation solver (Ohrimenko, Stuckey and
// Codish): clause learning over literals that speak about integer variables.
//
// An integer variable is a sorted list of cuts, each with the literal x ≤ v and
// perhaps x = v. Small domains get every cut at once, and large ones get a cut
// when something first needs it. Assigning any such literal assigns at once all
// that it implies about its variable, so bounds and literals always agree, and
// a conflict always shows as a literal that is already false.
//
// A [Propagator] reads and narrows [View]s, and gives a [Reason] for each step.
// A long reason is only a propagator and an integer, and is expanded through a
// [Past] if a conflict needs it.
//
// The engine answers one question, [Engine.Solve], and keeps what it learnt. It knows no strategy:
// its caller restarts, chooses decisions, tightens an objective or lists solutions.
package lcg
