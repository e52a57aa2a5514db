package propagator

import "github.com/starfold/starfold/internal/lcg"

// Orders says that a guard implies some precedences, which change between calls of the engine.
// What was learnt under the guard must be forgotten when they do.
type Orders struct {
	guard     lit
	variables []view
	handle    lcg.Handle
	orders    []Order
	links     [][]int32 // the orders of each variable
	isWatched []bool
	moved     []int32
}

// An Order says that one variable is at least a gap above another.
type Order struct {
	Before, After int
	Gap           int64
}

// NewOrders posts it, without any yet.
func NewOrders(e *lcg.Engine, guard lit, variables []view) *Orders {
	p := &Orders{guard: guard, variables: variables}
	p.handle = e.Add(p, lcg.Cheap)
	p.handle.WatchLit(guard, wholly)
	return p
}

// wholly is the tag of the guard, after which each order is looked at.
const wholly = 1<<31 - 1

// Replace is for the root.
func (p *Orders) Replace(orders []Order) {
	for _, o := range p.orders {
		p.links[o.Before], p.links[o.After] = p.links[o.Before][:0], p.links[o.After][:0]
	}
	if p.orders, p.moved = orders, p.moved[:0]; p.links == nil && len(orders) > 0 {
		p.links, p.isWatched = make([][]int32, len(p.variables)), make([]bool, len(p.variables))
	}
	for i, o := range orders {
		for _, x := range [2]int{o.Before, o.After} {
			if p.links[x] = append(p.links[x], int32(i)); !p.isWatched[x] {
				p.isWatched[x] = true
				p.handle.WatchBounds(int32(x), p.variables[x])
			}
		}
	}
}

// Advise notes what has moved.
func (p *Orders) Advise(e *lcg.Engine, x int32) bool {
	matters := e.IsTrue(p.guard) && (x == wholly || len(p.links[x]) > 0)
	if matters {
		p.moved = append(p.moved, x)
	}
	return matters
}

// Propagate enforces the orders of what has moved.
func (p *Orders) Propagate(e *lcg.Engine) bool {
	moved := p.moved
	if p.moved = p.moved[:0]; !e.IsTrue(p.guard) {
		return true
	}
	for _, x := range moved {
		if x == wholly {
			return p.sweep(e)
		}
		e.Spend(2 * int64(len(p.links[x])))
		for _, i := range p.links[x] {
			if !p.push(e, p.orders[i]) || !p.pull(e, p.orders[i]) {
				return false
			}
		}
	}
	return true
}

func (p *Orders) sweep(e *lcg.Engine) bool {
	for i, o := range p.orders {
		if !p.push(e, o) || !p.pull(e, p.orders[len(p.orders)-1-i]) {
			return false
		}
	}
	return true
}

func (p *Orders) push(e *lcg.Engine, o Order) bool {
	return p.separate(e, p.variables[o.Before], p.variables[o.After], o.Gap)
}

func (p *Orders) pull(e *lcg.Engine, o Order) bool {
	return p.separate(e, p.variables[o.After].Neg(), p.variables[o.Before].Neg(), o.Gap)
}

func (p *Orders) separate(e *lcg.Engine, low, high view, gap int64) bool {
	least := e.Min(low) + gap
	return least <= e.Min(high) || e.SetMin(high, least, lcg.Both(e.MinLit(low), p.guard))
}
