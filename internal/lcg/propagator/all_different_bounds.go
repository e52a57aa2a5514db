package propagator

import (
	"cmp"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
)

// AllDifferentBounds posts that the terms differ, by Hall intervals: k terms
// within k values leave no room there for another.
func AllDifferentBounds(e *lcg.Engine, terms []view, priority lcg.Priority) {
	p := &differentBounds{}
	for side, views := range [2][]view{terms, negated(terms)} {
		for _, v := range views {
			p.sides[side] = append(p.sides[side], window{view: v})
		}
	}
	e.Add(p, priority).WatchBounds(lcg.Always, terms...)
}

type differentBounds struct {
	sides  [2][]window // by increasing max
	reason []lit
}

// A window is a view with its bounds at the start of a run.
type window struct {
	view
	min, max int64
}

func (p *differentBounds) Propagate(e *lcg.Engine) bool {
	for _, windows := range p.sides {
		for i := range windows {
			windows[i].min, windows[i].max = e.Min(windows[i].view), e.Max(windows[i].view)
		}
		e.Spend(int64(len(windows)) / 2)
		resort(windows, func(w *window) int64 { return w.max })
		for i, w := range windows {
			if (i == 0 || w.min != windows[i-1].min) && !p.scanFrom(e, windows, w.min) {
				return false
			}
		}
	}
	return true
}

// scanFrom looks at the intervals that begin at low.
func (p *differentBounds) scanFrom(e *lcg.Engine, windows []window, low int64) bool {
	inside, filling := int64(0), 0 // So many windows fill the longest interval yet.
	for i, w := range windows {
		if w.min < low {
			continue
		}
		if filling > 0 && w.min <= windows[filling-1].max && e.Min(w.view) <= windows[filling-1].max && !p.push(e, w.view, windows[:filling], low, windows[filling-1].max) {
			return false
		}
		inside++
		if room := w.max - low + 1; room <= inside {
			filling = i + 1
		} else if filling == 0 && room-inside >= int64(len(windows)-i) {
			break
		}
	}
	return true
}

// push moves v above the interval, which some of the windows fill.
func (p *differentBounds) push(e *lcg.Engine, v view, windows []window, low, high int64) bool {
	p.reason = append(p.reason[:0], e.AtLeast(v, low))
	for _, w := range windows {
		if w.min >= low {
			p.reason = append(p.reason, e.AtLeast(w.view, low), e.AtMost(w.view, high))
		}
	}
	return e.SetMin(v, high+1, e.Because(p.reason...))
}

// Outline says that the terms add up to at least what the lowest distinct values do.
func (p *differentBounds) Outline(e *lcg.Engine, rows lcg.Rows) {
	for _, windows := range p.sides {
		var views []view
		for _, w := range windows {
			views = append(views, w.view)
		}
		if !areSmall(e, views...) {
			return
		}
		slices.SortFunc(views, func(a, b view) int { return cmp.Compare(e.Min(a), e.Min(b)) })
		total, next := int64(0), int64(-lcg.Limit)
		for _, v := range views {
			next = max(next, e.Min(v))
			total, next = total+next, next+1
		}
		rows.AtMost(lcg.True, negated(views), -total)
	}
}
