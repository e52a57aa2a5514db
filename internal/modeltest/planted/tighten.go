package planted

import (
	"math"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

// tighten adds constraints until they take away about as many bits as the variables have.
// Few solutions are left then, and no easy way to them (the constrainedness of Gent,
// MacIntyre, Prosser and Walsh).
func (b *builder) tighten(t theme) {
	const mostBits, mostForEachVariable = 2, 12 // A wide domain is only cut in a few places.
	freedom := 0.0
	for _, v := range b.vars {
		freedom += min(math.Log2(float64(b.m.Domain(v).Size())), mostBits)
	}
	freedom *= t.tightness * (0.8 + 0.4*b.Float64())
	for tries := mostForEachVariable * len(b.vars); freedom > 0 && tries > 0; tries-- {
		declared, constraints := len(b.solution), len(b.constraints)
		b.focus = b.IntN(len(b.vars))
		modeltest.Pick(b.Random, t.kinds...)(b)
		if len(b.constraints) == constraints {
			continue
		}
		c := b.plain[len(b.plain)-1]
		scope := c.Scope()
		bits := b.bitsTakenBy(c, scope)
		if givesAway := len(b.solution) == declared && len(scope) < 4 && bits > 0.7; givesAway && !b.OneIn(10) {
			b.constraints, b.plain = b.constraints[:constraints], b.plain[:constraints]
		} else {
			freedom -= bits
		}
	}
}

// bitsTakenBy estimates them from the share of random assignments that satisfy c.
func (b *builder) bitsTakenBy(c model.Constraint, scope []model.Var) float64 {
	const samples = 16
	b.scratch = append(b.scratch, b.solution[len(b.scratch):]...)
	satisfied := 0.5
	for range samples {
		for _, v := range scope {
			d := b.m.Domain(v)
			b.scratch[v.Index()] = d.Min() + b.Int64N(d.Max()-d.Min()+1)
		}
		if c.Holds(b.scratch) {
			satisfied++
		}
	}
	return math.Log2((samples + 0.5) / satisfied)
}
