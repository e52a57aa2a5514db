package lcg

import "testing"

// A crawl raises a bound a step at a time, up to an end.
type crawl struct {
	view View
	end  int64
}

func (p crawl) Propagate(e *Engine) bool {
	return e.SetMin(p.view, min(e.Min(p.view)+1, p.end), Given)
}

func TestASumHasHeardOfEachBoundAtASolution(t *testing.T) {
	const end = 5000
	wide := Range{0, 1e6}
	for name, newView := range map[string]func(*Engine) View{
		"variable": func(e *Engine) View { return e.NewInt(wide) },
		"limit":    func(e *Engine) View { return e.NewLimit(wide) },
	} {
		e, log := New(t.Context()), new(slackLog)
		v := newView(e)
		e.Add(crawl{v, end}, Cheap).WatchMin(v, Always)
		e.Add(log, Cheap).Drain(end, []View{v})
		if result := e.Solve(Assumptions{}, Unlimited, nil); result != Solved || e.Min(v) != end || log.slacks[len(log.slacks)-1] != 0 {
			t.Errorf("%s: outcome %d at %d, with the slacks %v", name, result, e.Min(v), log.slacks)
		}
	}
}
