package search

import (
	"math"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/relax"
)

// byRelaxation is branch and cut. It runs the linear relaxation at every node, and branches on
// a fractional value. Some turns begin with a dive that rounds, for early solutions.
type byRelaxation struct {
	run
	*relax.Relaxation // nil until the first turn, and if there are no rows
	isBuilt           bool
	pseudoCosts       pseudoCosts
	root              rootCuts
	worth             worth
	climb             climb

	// atRoot has the value of each variable of the model, or NaN, once the root is solved.
	atRoot   []float64
	solvedAt moment
	// following is the next column to set to its value, while all values are integers.
	following, followedSince int64
	isRounding, hadSlowRoot  bool
	turns                    int64
}

// A moment tells states of the engine apart.
type moment struct {
	failures int64
	changes  int
}

var never = moment{failures: -1}

// moveOn makes it the present one, and reports whether that is another.
func (m *moment) moveOn(w *worker) bool {
	before := *m
	*m = moment{w.Failures(), w.Changes()}
	return *m != before
}

// rootCuts goes on with rounds of cuts while they raise the relaxation.
type rootCuts struct {
	roundsLeft, stalls int
	cost               float64
	beganAt, endedAt   int64 // in ticks
}

const (
	firstCutRounds, laterCutRounds, mostCutStalls = 30, 2, 3
	// nodeTicks is the simplex's budget for a node. One that needs more is not worth its time.
	nodeTicks = 1 << 21
	// mostImpliedTicks is for one round of implied rows. Later rounds have fresher values.
	mostImpliedTicks = 4 * nodeTicks
	// rootPatience is how many turns an unfinished root may take, while it raises the bound.
	rootPatience = 16
	// slowRootYouths makes a slow root one that takes the budgets of 16 nodes.
	slowRootYouths = 4
	// simplexSpeed is how much less time its ticks take than others.
	simplexSpeed = 4
	notFollowing = -1
)

func newByRelaxation(w *worker) strategy {
	if w.followsHints || len(w.given) > 0 {
		return nil
	}
	if w.relaxed == nil {
		w.relaxed = &byRelaxation{following: notFollowing}
		w.relaxed.run = run{w: w, decide: w.relaxed.decision, isLong: true}
	}
	w.relaxed.isOn = false
	return w.relaxed
}

func (s *byRelaxation) promise() float64 {
	if s.Relaxation == nil {
		return 0
	}
	// While there is no solution, the root may yet show that none exists.
	if s.atRoot == nil && s.w.descent.ceiling == noBetter {
		return simplexSpeed * s.climb.share(s.w)
	}
	// Where it sets amounts better than other strategies do, it also proves more about them.
	if c := s.w.choosing; c != nil && c.polishes.successes > 0 {
		return s.climb.share(s.w) + simplexSpeed*choicesShare(s.w)*s.worth.benefitOfDoubt()
	}
	return s.climb.share(s.w)
}

func relaxationShare(w *worker) float64 {
	switch s := w.relaxed; {
	case s.isBuilt && s.Relaxation == nil:
		return 0
	case s.isRootRising() && !w.trying.isFirstPassNear():
		return max(s.worth.share(w), s.risingShare())
	case s.isBuilt:
		return s.worth.share(w)
	case !w.isLinear && w.Ticks() < w.Thresholds().TicksBeforeRelaxing*w.extent:
		return 0
	}
	return firstRelaxedShare
}

// isRootRising holds while the root is unsolved, but has shown that it raises the bound.
func (s *byRelaxation) isRootRising() bool {
	return s != nil && s.Relaxation != nil && s.atRoot == nil && s.w.descent.ceiling != noBetter && s.worth.closed(s.w) > leastClosed && s.w.maturity() > 0
}

// risingShare sees a root through that takes a second or two, as part of one tells little.
func (s *byRelaxation) risingShare() float64 {
	const first, youthsOfPatience = 32, 16
	fresh := 1 / (1 + float64(s.Ticks)/float64(youthsOfPatience*s.w.Thresholds().YouthTicks))
	return first * fresh * fresh
}

func (s *byRelaxation) work(ticks int64) outcome {
	w := s.w
	if !s.isOn && !s.begin() {
		return rested
	}
	bound := s.RootBound
	result := s.run.work(ticks)
	if result == solved {
		s.worth.noteSolution()
		s.following = notFollowing
	}
	s.worth.measure(w, &s.Stats)
	w.board.publish(w.number, s.Stats)
	// The root has a budget of its own, and values that are all integers are seen through.
	isRising := s.RootBound > bound || w.board.objective == nil
	if w.AtRoot() && s.IsPaused() && isRising && s.worth.isPromising(w) && w.Ticks()-s.root.beganAt < rootPatience*s.worth.turnLength(w) {
		s.root.endedAt = w.Ticks()
	}
	isSeeingThrough := s.following != notFollowing && w.Failures()+w.found == s.events
	if result == busy && !isSeeingThrough && w.Ticks()-s.root.endedAt > s.worth.turnLength(w) {
		result = s.rest()
	}
	if result == rested && s.HasRootBound {
		s.noteBound()
	}
	return result
}

func (s *byRelaxation) noteBound() {
	w := s.w
	s.climb.momentum.spend(w.Ticks() - w.scheduler.began)
	s.climb.momentum.note(s.RootBound)
	// Where the root was slow, so are the nodes, and other strategies make more of its bound.
	if s.hadSlowRoot && s.worth.hasBoundToShare(w) {
		s.worth.isBoundShared, s.worth.sharedAt = s.PostRootProof(), s.worth.closed(w)
	}
}

// begin reports whether there is a relaxation to search with.
func (s *byRelaxation) begin() bool {
	w := s.w
	w.Backtrack(0)
	s.root = rootCuts{roundsLeft: laterCutRounds, cost: math.Inf(-1), beganAt: w.Ticks(), endedAt: w.Ticks()}
	if !s.isBuilt {
		if !w.Propagate() {
			return false
		}
		w.reportBound()
		s.Relaxation = w.newRelaxation(relax.Whole)
		s.isBuilt, s.root.roundsLeft, s.root.endedAt = true, firstCutRounds, w.Ticks()
		s.worth.firstFloor, s.worth.rootBound = w.descent.floor, w.descent.floor
	}
	if s.Relaxation == nil {
		return false
	}
	s.turns++
	s.solvedAt, s.following, s.isRounding = never, notFollowing, s.turns&(s.turns-1) == 0
	s.worth.begin(w, &s.Stats)
	return true
}

func (w *worker) newRelaxation(extent relax.Extent) *relax.Relaxation {
	if o := w.board.objective; o != nil {
		return relax.New(w.Engine, o.Costs, o.Limit, extent)
	}
	return relax.New(w.Engine, nil, view{}, extent)
}

func (s *byRelaxation) decision() lit {
	w := s.w
	if s.following != notFollowing && s.followedSince == w.Failures() {
		if l, isPossible := s.follow(); isPossible {
			return l
		}
	}
	s.following = notFollowing
	if s.solvedAt.moveOn(w) || w.AtRoot() && s.IsPaused() {
		s.Ask(relax.Request{Ticks: nodeTicks})
		return lcg.Again
	}
	columns, values, cost, exists := s.Solution()
	if !exists {
		return w.activeDecision()
	}
	if w.AtRoot() {
		s.hadSlowRoot = s.hadSlowRoot || s.atRoot == nil && s.Ticks > slowRootYouths*w.Thresholds().YouthTicks
		s.noteRoot(columns, values)
	}
	s.pseudoCosts.learn(w, cost)
	column := s.pseudoCosts.choose(w, columns, values, s.isRounding)
	switch {
	case column < 0:
		s.climb.isOver = s.climb.isOver || w.AtRoot() && s.climb.isOn(w)
		s.following, s.followedSince = 0, w.Failures()
		if l, isPossible := s.follow(); isPossible {
			return l
		}
		return w.activeDecision()
	case w.AtRoot() && s.climb.isOn(w) && s.climb.goesOn(w, cost):
		w.reportBound()
		isImplied := s.AddImplied(min(mostImpliedTicks, s.worth.turnLength(w)))
		s.Ask(relax.Request{Ticks: nodeTicks, Cuts: !isImplied || s.climb.stalls > 0})
		return lcg.Again
	case w.AtRoot() && s.wantsCuts(cost):
		w.reportBound()
		s.Ask(relax.Request{Ticks: nodeTicks, Cuts: true})
		return lcg.Again
	}
	return s.pseudoCosts.branch(w, column, columns[column], values[column], cost, s.isRounding)
}

func (s *byRelaxation) wantsCuts(cost float64) bool {
	const leastGain = 2e-4
	w, c := s.w, &s.root
	if c.roundsLeft < 0 || s.turns&(s.turns-1) != 0 {
		return false
	}
	if cost-c.cost <= leastGain*math.Abs(cost) {
		c.stalls++
	}
	s.worth.measure(w, &s.Stats)
	c.cost, c.roundsLeft, c.endedAt = cost, c.roundsLeft-1, w.Ticks()
	if c.stalls == mostCutStalls || !s.worth.isPromising(w) || c.endedAt-c.beganAt > s.worth.turnLength(w)*2/s.turns {
		c.roundsLeft = -1
	}
	return c.roundsLeft >= 0
}

// follow sets the columns to their values, which are integers. That needs no more solving.
func (s *byRelaxation) follow() (_ lit, isPossible bool) {
	w := s.w
	columns, values, _, _ := s.Solution()
	for ; s.following < int64(len(columns)); s.following++ {
		switch v, value := columns[s.following], int64(math.Round(values[s.following])); {
		case value < w.Min(v) || value > w.Max(v):
			return lcg.NoDecision, false
		case value > w.Min(v):
			return w.GreaterOrEqual(v, value), true
		case value < w.Max(v):
			return w.LessOrEqual(v, value), true
		}
	}
	return w.activeDecision(), true
}

func (s *byRelaxation) noteRoot(columns []view, values []float64) {
	byBase := make(map[view]float64, len(columns))
	for i, column := range columns {
		base, scale, offset := column.Split()
		byBase[base] = (values[i] - float64(offset)) / float64(scale)
	}
	s.atRoot = s.atRoot[:0]
	for _, v := range s.w.program.Variables {
		base, scale, offset := v.Split()
		value, isColumn := byBase[base]
		if !isColumn {
			value = math.NaN()
		}
		s.atRoot = append(s.atRoot, float64(scale)*value+float64(offset))
	}
}

// rootValues is nil unless the relaxation says something of the model.
func (s *byRelaxation) rootValues() []float64 {
	const tellingPart = 0.3 // of the gap
	if s == nil || s.Relaxation == nil || s.worth.closed(s.w) < tellingPart {
		return nil
	}
	return s.atRoot
}
