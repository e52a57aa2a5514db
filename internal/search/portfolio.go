package search

import "github.com/starfold/starfold/internal/search/local"

// A plan says how to make a strategy, and how much time it gets.
type plan struct {
	name string
	// build returns nil for a problem that the strategy does not suit.
	build func(*worker) strategy
	// share is its part of the effort for now, beside those of the others. At 0 it waits.
	share func(*worker) float64
	// fade is how fast that shrinks, with each turn that gains nothing.
	fade float64
	// lull, if set, is the least part of its share that it keeps, as its last gain recedes.
	lull float64
	// lastResort is added to its share, as far as a proof is out of reach.
	lastResort float64
	// onlyFinds is for one that proves nothing.
	onlyFinds bool
	// goesEarly gives it the next turn as soon as it first has a share.
	goesEarly bool
}

// portfolio has the strategies, of which the first that suits begins. Each is far better than
// the others on some problems. Over many public models, literals prove most, and neighbourhoods
// find the most.
func portfolio() []plan {
	return []plan{
		{name: "hints", build: newByHints, share: hintsShare},
		{name: "literals", build: newByLiterals, share: literalsShare},
		{name: "variables", build: newByVariables, share: variablesShare},
		{name: "deepest", build: newByDeepest, share: deepestShare},
		{name: "probing", build: newProbing, share: onceSolved(2), fade: 4.0 / 3},
		{name: "guesses", build: newByGuesses, share: guessesShare},
		{name: "dive", build: newDive, share: diveShare},
		{name: "relaxation", build: newByRelaxation, share: relaxationShare, goesEarly: true},
		{name: "sums", build: newBySums, share: sumsShare},
		{name: "neighbourhoods", build: newByNeighbourhoods, share: neighbourhoodShare, lastResort: 4, onlyFinds: true},
		{name: "annealing", build: newByAnnealing, share: annealingShare, lull: 0.05, lastResort: 5, onlyFinds: true},
		{name: "choices", build: newByChoices, share: choicesShare, lull: 0.1, onlyFinds: true},
		{name: "trials", build: newByTrials, share: trialsShare},
		{name: "cores", build: newByCores, share: onceMature(3), lull: 0.04},
		{name: "local search", build: newByViolations(local.ByWeights), share: onceMature(2), lull: 0.03, lastResort: 5, onlyFinds: true},
		{name: "walk", build: newByViolations(local.ByWalking), share: onceMature(2), lull: 0.1, lastResort: 4, onlyFinds: true},
		{name: "symmetry", build: newBreaking, share: breakingShare, goesEarly: true},
	}
}

// favourites has those of the second thread, the third, and so on.
var favourites = [][]string{
	{"deepest"},
	{"literals"},
	{"relaxation", "hints"},
	{"annealing", "local search", "walk"},
	{"cores", "variables"},
	{"probing", "dive"},
}

func always(share float64) func(*worker) float64 { return func(*worker) float64 { return share } }

func onceSolved(share float64) func(*worker) float64 {
	return func(w *worker) float64 {
		if w.board.best.Load() == nil {
			return 0
		}
		return share
	}
}

// maturity grows from 0 to 1 over the first seconds. Most problems are over sooner, by clause
// learning alone. It is 0 until a strategy's set-up costs little beside the search so far.
func (w *worker) maturity() float64 {
	const youthsToGrow = 5
	t := w.Thresholds()
	if w.Ticks() < max(t.YouthTicks, t.YouthForExtent*w.extent) {
		return 0
	}
	grown := float64(w.Ticks()) / (float64(w.Ticks()) + youthsToGrow*float64(t.YouthTicks))
	return grown * grown
}

// On public models, those that end within seconds have over a third of their learnt clauses on few levels.
const hopeful, hopeless = 0.38, 0.2

// despair is 1 where no proof of a solution's optimality is in sight, and 0 where one is.
func (w *worker) despair() float64 {
	if w.board.best.Load() == nil {
		return 0
	}
	return w.maturity() * w.bluntness(hopeful, hopeless) * w.freshness()
}

// freshness stays near 1 for some seconds after a better solution. It falls as that recedes, since
// the solution is then more likely to be optimal.
func (w *worker) freshness() float64 {
	const youthsOfPatience, least = 100, 0.1
	patience := youthsOfPatience * w.Thresholds().YouthTicks
	idle := float64(w.Ticks()-w.improvedAt) / float64(w.improvedAt+patience)
	return max(1/(1+idle*idle), least)
}

// bluntness rises from 0 to 1, as the share of learnt clauses on few levels falls from one mark to another.
func (w *worker) bluntness(from, to float64) float64 {
	return min(max((from-w.SharpShare())/(from-to), 0), 1)
}

func onceMature(share float64) func(*worker) float64 {
	return func(w *worker) float64 { return share * w.maturity() }
}
