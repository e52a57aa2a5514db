package search

// Probing asks for a cost just above the bound, and reaches further with each refutation.
// That raises the bound, and finds the optimum at once where the bound is tight.
type probing struct {
	run
	reach int64
}

func newProbing(w *worker) strategy {
	if w.board.objective == nil || w.followsHints {
		return nil
	}
	p := &probing{}
	p.run = run{w: w, aim: p.aimLow, decide: w.activeDecision}
	return p
}

func (p *probing) work(ticks int64) outcome {
	if !p.isOn {
		p.reach = 0
	}
	return p.run.work(ticks)
}

func (p *probing) aimLow() (cost int64, isWanted bool) {
	d := &p.w.descent
	if d.stride > 0 {
		return d.aim()
	}
	p.reach = min(2*p.reach+1, (d.ceiling-d.floor+1)/2)
	return d.floor + p.reach - 1, p.reach > 0
}
