package simplex

// touchesPerTick makes a tick last about 5 ns. The benchmarks report ns/tick.
const touchesPerTick = 3

// A meter counts work, in touches: a touch is one pass of a tight loop over
// nonzeros. Loops that branch or miss the cache charge several for a pass.
type meter struct {
	touches int64
}

func (m *meter) charge(touches int) { m.touches += int64(touches) }

func (m *meter) ticks() int64 { return m.touches / touchesPerTick }
