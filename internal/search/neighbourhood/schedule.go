package neighbourhood

import (
	"cmp"
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// A schedule has what orders the times of a model. To keep the order of tasks, and not their
// times, lets all of them move up when a gap opens (Godard, Laborie and Nuijten).
type schedule struct {
	resources [][]task
	choices   []Order // the differences that disjunctions choose among
	times     []int
}

// A task starts at a variable plus an offset.
type task struct {
	start          int
	offset         int64
	length, height model.Expr
}

// largestGap keeps the arithmetic on orders far from overflow.
const largestGap = 1 << 40

func newSchedule(m *model.Model) *schedule {
	s := new(schedule)
	for _, c := range m.Constraints() {
		switch c := c.(type) {
		case model.Global:
			if c.Kind == model.KindCumulative {
				s.addResource(c.Lists[0], c.Lists[1], c.Lists[2])
			} else if (c.Kind == model.KindNoOverlap || c.Kind == model.KindNoOverlapStrict) && len(c.Lists) == 2 {
				s.addResource(c.Lists[0], c.Lists[1], slices.Repeat(model.Consts(1), len(c.Lists[0])))
			}
		case model.Call:
			if c.Op != model.OpLe {
				s.addChoices(m, c)
			}
		}
	}
	slices.Sort(s.times)
	s.times = slices.Compact(s.times)
	return s
}

func (s *schedule) addResource(starts, lengths, heights []model.Expr) {
	var tasks []task
	for i, start := range starts {
		sum := simplify.AsLinear(start)
		if v, scale, isAffine := sum.Affine(); isAffine && scale == 1 && max(sum.Constant, -sum.Constant) < largestGap {
			tasks, s.times = append(tasks, task{v.Index(), sum.Constant, lengths[i], heights[i]}), append(s.times, v.Index())
		}
	}
	s.resources = append(s.resources, tasks)
}

// addChoices finds each x + gap ≤ y on wide domains within a logical constraint.
func (s *schedule) addChoices(m *model.Model, c model.Call) {
	const leastHorizon = 16
	if c.Op != model.OpLe {
		for _, arg := range c.Args {
			if operand, isCall := arg.(model.Call); isCall {
				s.addChoices(m, operand)
			}
		}
		return
	}
	p, isPrecedence := simplify.AsPrecedence(c)
	if isPrecedence && max(p.Gap, -p.Gap) < largestGap && min(m.Domain(p.Before).Size(), m.Domain(p.After).Size()) >= leastHorizon {
		x, y := p.Before.Index(), p.After.Index()
		s.choices, s.times = append(s.choices, Order{x, y, p.Gap}), append(s.times, x, y)
	}
}

func (s *schedule) kinds(g *graph) (kinds []Kind) {
	const fewestTimes = 4
	if len(s.times) < fewestTimes {
		return nil
	}
	add := func(name string, w way) {
		kinds = append(kinds, Kind{Name: "orders " + name, Movers: "times", Draw: func(r Request) Neighbourhood { return s.keepOrders(r, w) }})
	}
	add("window", window)
	add("random", atRandom)
	add("walk", g.walk)
	return kinds
}

func (s *schedule) keepOrders(r Request, w way) Neighbourhood {
	parts := freeing(r, s.times, w)
	n, isKept := Neighbourhood{Freed: parts.Freed}, make([]bool, len(r.Base))
	for _, x := range parts.Kept {
		isKept[x] = true
	}
	for _, o := range s.choices {
		if isKept[o.Before] && isKept[o.After] && r.Base[o.Before]+o.Gap <= r.Base[o.After] {
			n.Orders = append(n.Orders, o)
		}
	}
	for _, tasks := range s.resources {
		n.Orders = appendChains(n.Orders, r.Base, tasks, isKept)
	}
	// In this order, one pass each way settles most bounds.
	slices.SortStableFunc(n.Orders, func(a, b Order) int { return cmp.Compare(r.Base[a.Before], r.Base[b.Before]) })
	return n
}

// appendChains hands the units of a resource on from task to task, as the base does (Policella
// and others). The tasks then fit at any times that keep these orders.
func appendChains(orders []Order, base model.Assignment, tasks []task, isKept []bool) []Order {
	type holder struct {
		task
		end, units int64
	}
	tasks = slices.DeleteFunc(slices.Clone(tasks), func(t task) bool { return !isKept[t.start] })
	slices.SortStableFunc(tasks, func(a, b task) int { return cmp.Compare(base[a.start]+a.offset, base[b.start]+b.offset) })
	var holders []holder
	for _, t := range tasks {
		length, _ := t.length.Eval(base)
		height, _ := t.height.Eval(base)
		if length <= 0 || height <= 0 || length >= largestGap {
			continue
		}
		start, needed := base[t.start]+t.offset, height
		for i := 0; i < len(holders) && needed > 0; i++ {
			if h := &holders[i]; h.end <= start {
				taken := min(needed, h.units)
				needed, h.units = needed-taken, h.units-taken
				orders = append(orders, Order{h.start, t.start, h.end - base[h.start] - t.offset})
			}
		}
		holders = append(slices.DeleteFunc(holders, func(h holder) bool { return h.units == 0 }), holder{t, start + length, height})
	}
	return orders
}
