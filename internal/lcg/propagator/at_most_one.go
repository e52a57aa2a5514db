package propagator

import "github.com/starfold/starfold/internal/lcg"

// AtMostOne posts that no two of the literals are true.
func AtMostOne(e *lcg.Engine, literals []lit) {
	if len(literals) > 2 {
		e.Note(exclusive(literals))
	}
	if int64(len(literals)) <= e.Thresholds().PairwiseLiterals {
		for i, a := range literals {
			for _, b := range literals[:i] {
				e.AddClause(a.Not(), b.Not())
			}
		}
		return
	}
	p := &atMostOne{literals: literals}
	h := e.Add(p, lcg.Cheap)
	for i, l := range literals {
		if h.WatchLit(l, int32(i)); e.IsTrue(l) {
			p.chosen = int32(i)
		}
	}
}

type exclusive []lit

func (x exclusive) Outline(_ *lcg.Engine, rows lcg.Rows) { rows.AtMostOne(x) }

type atMostOne struct {
	literals []lit
	chosen   int32 // the last one to become true
}

func (p *atMostOne) Advise(_ *lcg.Engine, i int32) bool {
	p.chosen = i
	return true
}

func (p *atMostOne) Propagate(e *lcg.Engine) bool {
	chosen := p.literals[p.chosen]
	if !e.IsTrue(chosen) {
		return true
	}
	for i, l := range p.literals {
		if i != int(p.chosen) && !e.Set(l.Not(), lcg.Both(chosen, lcg.True)) {
			return false
		}
	}
	return true
}
