package team

// checkIn is for a worker that looks up from its search.
func (t *Team[W]) checkIn(m *member[W]) {
	m.effort.store(m.worker.Effort(), false)
	if resumed := t.suspended.Load(); resumed != nil {
		<-*resumed
	}
}

func (t *Team[W]) race(number int, m *member[W]) {
	divides := func() bool { return number == 0 && !t.Optimises && m.worker.WantsToDivide() }
	for {
		found, paused, err := m.worker.Run(func() bool {
			t.checkIn(m)
			return t.halting.Load() || divides()
		})
		if !found {
			t.send(event{goesOn: paused, err: err})
			return
		}
		if t.send(event{solution: m.worker.Solution(), from: number}); !t.Optimises {
			return
		}
	}
}

func (t *Team[W]) divide(number int, m *member[W]) {
	for hasWork := number == 0; hasWork || t.await(m); hasWork = false {
		if err := t.finishWork(m); t.halting.Load() {
			return
		} else if err != nil || t.busy.Add(-1) == 0 {
			t.send(event{err: err})
			return
		}
	}
}

// await reports whether work came before the stage ended.
func (t *Team[W]) await(m *member[W]) bool {
	t.idle <- m
	t.hungry.Add(1)
	select {
	case <-m.wake:
		return true
	case <-t.halted:
		return false
	}
}

func (t *Team[W]) finishWork(m *member[W]) error {
	// A worker takes a few steps between offers, or work could go round without progress.
	const leastSteps = 32
	steps, counted := 0, int64(0)
	pause := func() bool {
		if steps++; steps%leastSteps != 0 {
			return false
		}
		t.checkIn(m)
		return t.halting.Load() || t.hungry.Load() > 0
	}
	for !t.halting.Load() {
		switch found, paused, err := m.worker.Run(pause); {
		case paused:
			t.offer(m)
		case found && t.counts:
			counted++
		case found:
			t.send(event{solution: m.worker.Solution()})
		default:
			t.tally.Add(counted)
			return err
		}
	}
	return nil
}

func (t *Team[W]) offer(from *member[W]) {
	select {
	case to := <-t.idle:
		if !from.worker.Donate(to.worker) {
			t.idle <- to
			return
		}
		t.hungry.Add(-1)
		t.busy.Add(1)
		to.wake <- struct{}{}
	default:
	}
}
