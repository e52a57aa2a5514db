package propagator

import "github.com/starfold/starfold/internal/lcg"

func (p *cumulative) Outline(e *lcg.Engine, rows lcg.Rows) {
	outlineEnergy(e, rows, p.cores, p.capacity)
}

func (p *disjunctive) Outline(e *lcg.Engine, rows lcg.Rows) {
	unit := make([]core, len(p.sides[0]))
	for i, c := range p.sides[0] {
		unit[i].Task = &Task{c.Start, c.Length, lcg.Constant(min(e.Min(c.Height), 1))}
	}
	outlineEnergy(e, rows, unit, lcg.Constant(1))
}

// outlineEnergy says that the work of all tasks fits between their first start and last end.
// Its centre of mass is also no earlier than if it were packed to the front (Queyranne).
func outlineEnergy(e *lcg.Engine, rows lcg.Rows, cores []core, capacity view) {
	const mostWork = 1 << 26
	first, last, work := int64(lcg.Limit), int64(-lcg.Limit), int64(0)
	var areas, middles []view
	for _, c := range cores {
		length, height := e.Min(c.Length), e.Min(c.Height)
		if !areSmall(e, c.Start, c.Length, c.Height, capacity) || length*height > mostWork-work {
			return
		}
		if length < 0 || height < 0 {
			continue
		}
		first, last, work = min(first, e.Min(c.Start)), max(last, e.Max(c.Start)+e.Max(c.Length)), work+length*height
		area := c.Length.Times(height)
		if e.IsFixed(c.Length) {
			area = c.Height.Times(length)
		}
		areas, middles = append(areas, area), append(middles, c.Start.Times(2).Plus(length).Times(-length*height))
	}
	if len(areas) == 0 || e.Max(capacity) <= 0 {
		return
	}
	rows.AtMost(lcg.True, append(areas, capacity.Times(first-last)), 0)
	rows.AtMost(lcg.True, middles, -2*first*work-work*work/e.Max(capacity))
}
