package main

import (
	"math/rand/v2"
	"strconv"

	"github.com/starfold/starfold/internal/modeltest/planted"
	"github.com/starfold/starfold/model"
)

const (
	// variantPeriod is how many seeds there are to each variant.
	variantPeriod = 3
	// mostMoved is how many variables a variant may take off their planted values. With more,
	// propagation alone refutes nearly every variant.
	mostMoved = 3
)

// A problem is a planted model, or a variant of one, which has no Solution.
type problem struct {
	name string
	planted.Instance
}

func problems(seed uint64) []problem {
	p := problem{strconv.FormatUint(seed, 10), planted.New(seed)}
	if seed%variantPeriod != 0 {
		return []problem{p}
	}
	return []problem{p, p.variant(rand.New(rand.NewPCG(seed, 0)))}
}

// variant forbids the planted values of a few variables, and pins a random share of the others
// to theirs. Otherwise no problem would be unsatisfiable, and no true UNSAT ever compared.
func (p problem) variant(r *rand.Rand) problem {
	v := problem{p.name + "-variant", planted.Instance{Model: p.Model.Clone(), Plain: p.Plain.Clone()}}
	toMove, pinned := 1+r.IntN(mostMoved), r.Float64()*r.Float64()
	for _, i := range r.Perm(p.Model.NumVars()) {
		relation := model.Eq
		switch {
		case toMove > 0 && p.Model.Domain(p.Model.Var(i)).Size() > 1:
			relation = model.Ne
			toMove--
		case r.Float64() >= pinned:
			continue
		}
		for _, m := range []*model.Model{v.Model, v.Plain} {
			m.Add(relation(m.Var(i), model.Const(p.Solution[i])))
		}
	}
	return v
}
