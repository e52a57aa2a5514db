package eliminate

import (
	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/matrix/relation"
)

// bytesPerImage is what a relation.Function takes for each argument.
const bytesPerImage = 4

// eliminate removes j using c_ij, which must be functional on j (Definition
// 4), unless the matrices would grow too much. It appends to reached each k
// for which c_jk was functional on k.
func (g *graph) eliminate(i, j int32, reached []int32) []int32 {
	ij := g.edgeBetween(i, j)
	if ij == none || !g.affordable(i, j) {
		return reached
	}
	liveI, cij := g.nodes[i].live, g.from(i, ij)
	if cij.Revise(liveI, g.nodes[j].live) {
		g.noteShrunk(i, ij)
	}
	g.nodes[j].basis = g.basisOf(ij)
	function := cij.Function(liveI, g.nodes[j].live)
	g.remove(ij)
	for _, jk := range g.edgesOf(j) {
		if g.stopped() {
			break
		}
		if k := g.edges[jk].Other(j); g.edges[jk].functionalOn(k) {
			reached = append(reached, k)
		}
		g.substitute(i, j, function, jk)
	}
	g.nodes[j].eliminated, g.nodes[j].incident = true, nil
	leaves := int64(g.nodes[j].leaves)
	g.budget -= bytesPerImage * ((leaves+1)*int64(g.nodes[i].values) - leaves*int64(g.nodes[j].values))
	g.nodes[i].leaves += g.nodes[j].leaves + 1
	g.steps = append(g.steps, step{variable: j, parent: i, function: function})
	return reached
}

// substitute replaces c_jk by c_ik ∩ (c_jk ∘ c_ij), as in Definition 3, and
// revises the domain of i against the result.
func (g *graph) substitute(i, j int32, cij relation.Function, jk int32) {
	k := g.edges[jk].Other(j)
	cik := pairwise.Constraint{X: i, Y: k, Parts: g.edges[jk].Parts, Allowed: cij.ThenInto(g.takeSpare(), g.from(j, jk))}
	ik, composed := g.edgeBetween(i, k), g.edges[jk].basis.With(g.nodes[j].basis)
	if ik != none {
		cik.Allowed.Keep(g.from(i, ik))
		cik.Parts += g.edges[ik].Parts
		composed = composed.With(g.edges[ik].basis)
		g.remove(jk)
	} else {
		ik = jk
		g.nodes[i].incident = append(g.nodes[i].incident, jk)
		g.nodes[k].toIndexed = jk
	}
	g.replace(ik, cik)
	g.edges[ik].basis = composed
	if cik.Allowed.Revise(g.nodes[i].live, g.nodes[k].live) {
		g.noteShrunk(i, ik)
	}
	if audit.Enabled {
		g.audit("in a substitution", i, k)
	}
}

// affordable is the size guard. A composed matrix has a row for each value of
// i, so substitution inflates the problem where i has far more values than j.
func (g *graph) affordable(i, j int32) bool {
	const maxFactor, negligibleBytes = 4, 1 << 20
	leaves := int64(g.nodes[j].leaves)
	before := bytesPerImage * leaves * int64(g.nodes[j].values)
	after := bytesPerImage * (leaves + 1) * int64(g.nodes[i].values)
	for _, id := range g.edgesOf(j) {
		if k := g.edges[id].Other(j); k != i {
			before += relation.Bytes(int(g.nodes[j].values), int(g.nodes[k].values))
			after += relation.Bytes(int(g.nodes[i].values), int(g.nodes[k].values))
		}
	}
	return after <= g.budget && after <= maxFactor*before+negligibleBytes
}
