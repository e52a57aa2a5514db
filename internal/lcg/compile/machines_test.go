package compile

import (
	"testing"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

// keptApart returns a model with a start for each domain, and a disjunction for each pair.
func keptApart(domains []model.Domain, gap func(i, j int) int64) *model.Model {
	m := model.New()
	for _, d := range domains {
		m.NewVar("start", d)
	}
	isBefore := func(i, j int) model.Expr {
		return model.Le(model.Add(m.Var(i), model.Mul(model.Const(-1), m.Var(j))), model.Const(-gap(i, j)))
	}
	for i := range domains {
		for j := range i {
			m.Add(model.Or(isBefore(i, j), isBefore(j, i)))
		}
	}
	return m
}

func TestDisjunctionsOfEachPairAreAMachine(t *testing.T) {
	for lastStart, fits := range map[int64]bool{3999: false, 4000: true} {
		window := model.Range(0, lastStart)
		m := keptApart([]model.Domain{window, window, window, window, window}, func(int, int) int64 { return 1000 })
		if got := compiled(t, m).Engine.Propagate(); got != fits {
			t.Errorf("five tasks that start by %d: propagation holds is %v", lastStart, got)
		}
	}
}

func TestAMachineKeepsASolutionWhateverItsGaps(t *testing.T) {
	modeltest.Seeds(t, 200, func(t *testing.T, r modeltest.Random) {
		var starts []int64
		var domains []model.Domain
		for _, place := range r.Perm(r.Between(4, 7)) {
			start := int64(1000*place + r.IntN(900))
			starts, domains = append(starts, start), append(domains, model.Range(start-int64(r.IntN(2000)), start+int64(r.IntN(2000))))
		}
		p := compiled(t, keptApart(domains, func(i, j int) int64 {
			if room := starts[j] - starts[i]; room > 0 {
				return room - int64(r.IntN(2))
			}
			return int64(r.Between(-100, 3000))
		}))
		for i, v := range p.Variables {
			if !p.Engine.Propagate() || !p.Engine.Contains(v, starts[i]) {
				t.Fatalf("task %d of %v has lost its start", i, starts)
			}
			p.Engine.Decide(p.Engine.Equal(v, starts[i]))
		}
	})
}
