package local

import (
	"context"
	"math"

	"github.com/starfold/starfold/model"
)

const (
	// burstLength is how many moves of one kind are tried, before the weights and the temperature change.
	burstLength = 16
	// After a burst the cost gains costGrowth of its weight, if all rows hold. If not, it loses
	// costShrinking, and each violated row gains rowGrowth. So the walk keeps close to the solutions.
	costGrowth, costShrinking, rowGrowth = 0.01, 0.003, 0.02
	// greatestWeight is where all are scaled down again.
	greatestWeight = 1e30
)

// A walk is simulated annealing on the cost plus the weighted violation. It scores each move once and
// takes it or leaves it, so it can afford moves of many variables, which keep a permutation whole.
type walk struct {
	*state
	groups groups
	kinds  []moveKind
	heat   thermostat
	limit  float64 // the most that the current move may worsen

	toBeat  int64
	home    model.Assignment // the best solution that it knows
	hasCost bool             // The cost counts once there is a solution.
}

// ByWalking is the [Starter] of simulated annealing.
func ByWalking(ctx context.Context, m *model.Model, seed uint64) Searcher {
	s := newState(ctx, m, seed)
	if s == nil || len(s.free) == 0 {
		return nil
	}
	w := &walk{state: s, groups: s.findGroups(), heat: newThermostat(), toBeat: infinity}
	w.kinds, s.nodes[s.cost].weight = w.moveKinds(), 1
	return w
}

func (w *walk) Beat(cost int64, solution model.Assignment) {
	if w.toBeat = cost; solution != nil {
		w.noteBest(solution)
	}
	if !w.hasCost {
		w.addCost()
	}
}

// noteBest only stays there during the first cycle. Later ones are worth more if they are seen through.
func (w *walk) noteBest(solution model.Assignment) {
	here := w.values()
	w.home = solution
	w.moveTo(solution)
	if w.noteHome(); w.hasCost && w.heat.cycles > 0 {
		w.moveTo(here)
	}
}

// addCost makes the cost a row that always asks for less. At first no step of it is worth a violation.
func (w *walk) addCost() {
	const samples, margin = 20, 2
	cost, total, count := &w.nodes[w.cost], 1.0, 1.0
	for range samples {
		before, old := w.mark(), cost.value
		if w.apply(w.randomChange(w.anyFree())); cost.value != old {
			total, count = total+math.Abs(float64(cost.value)-float64(old)), count+1
		}
		w.undo(before)
	}
	for _, row := range w.rows {
		w.nodes[row].weight = margin * w.shapes[row].unit * total / count
	}
	w.hasCost, cost.hi, cost.weight = true, max(w.bounds[w.cost].Min, -infinity/2), 1
	w.heat.rescale(total / count)
	w.classify(w.cost)
}

func (w *walk) Work(ticks int64) (solution model.Assignment, spent int64) {
	asked := w.toBeat
	w.clock, w.ticks = w.clock+w.ticks, 0
	for w.noteSolution(); w.ticks < ticks && (w.hasCost || !w.isAway); {
		w.burst()
		w.reweigh()
		w.compareWithHome()
		if w.heat.cool(&w.random) && w.home != nil && !w.isAway && w.random.below(2) == 0 {
			w.moveTo(w.home)
			w.ticks += w.checkEffort()
		}
	}
	if w.isAway {
		w.isAway, w.toBeat = false, asked
		w.goBack()
		solution = w.checked()
	}
	if solution != nil {
		w.home = solution
	}
	return solution, w.ticks
}

// noteSolution starts the way back from here, if this is the best so far.
func (w *walk) noteSolution() {
	if cost := w.nodes[w.cost].value; cost < w.toBeat && w.isFeasible() {
		w.toBeat, w.isAway, w.wayBack = cost, true, w.wayBack[:0]
	}
}

// temperature is in the unit of the weighted violation.
func (w *walk) temperature() float64 { return w.nodes[w.cost].weight * w.heat.temperature() }

func (w *walk) burst() {
	const rounding, lesserGain = 0.01, 0.1
	kind, began := w.drawKind(), w.ticks
	w.stepEnd = began + stepTicks
	for tries := 0; tries < burstLength && w.ticks < w.stepEnd; tries++ {
		w.ticks, w.moves, kind.tries = w.ticks+4, w.moves[:0], kind.tries+1
		if w.limit = -w.temperature() * math.Log(w.random.fraction()); !kind.try() {
			continue
		}
		if w.lastWorse < -rounding*w.limit {
			kind.gains++
		} else {
			kind.gains += lesserGain
		}
		if w.lastWorse > rounding*w.limit {
			w.heat.noteClimb()
		}
		w.noteSolution()
	}
	kind.ticks += float64(w.ticks - began)
}

func (w *walk) reweigh() {
	cost := &w.nodes[w.cost]
	switch {
	case w.hasCost && w.isFeasible():
		cost.weight *= 1 + costGrowth
	case w.hasCost:
		cost.weight = max(cost.weight*(1-costShrinking), 1/greatestWeight)
	}
	greatest, offset := cost.weight, w.random.below(len(w.violated))
	for i := range min(bumpedRows, len(w.violated)) {
		if row := w.violated[(offset+i)%len(w.violated)]; row != w.cost {
			// One that has long held may have next to no weight left.
			n := &w.nodes[row]
			n.weight = max(n.weight*(1+rowGrowth), w.temperature()*w.shapes[row].unit/2)
			greatest = max(greatest, n.weight)
		}
	}
	if greatest > greatestWeight {
		for _, row := range w.rows {
			w.nodes[row].weight = max(w.nodes[row].weight/greatest, 1/greatestWeight)
		}
		w.ticks += int64(len(w.rows))
	}
}
