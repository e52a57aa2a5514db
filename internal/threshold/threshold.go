// Package threshold has the sizes and counts at which the solver changes its ways.
//
// None affects an answer, at any value from 1 up. Tests force them low, so that code which
// otherwise needs a large model or a long run is reached by a small, short one.
package threshold

import "context"

// A Set has a value for each threshold.
type Set struct {
	// Presolve lists a function of one variable with up to ListedValues, and one of two
	// with up to ListedPairs. Lists propagate completely, and cost memory.
	ListedValues, ListedPairs int64
	// JoinedRows is the largest table that is joined into others.
	JoinedRows int64
	// PresolveEffort is the work allowed for each occurrence of a variable, on top of
	// LeastPresolveEffort. It keeps a long cascade from taking quadratic time.
	PresolveEffort, LeastPresolveEffort int64

	// A domain gets all its literals at once if it is tiny, its bounds if small, and its
	// equalities on request if encodable. Eager literals learn better, and lazy ones are free
	// until used. Beyond EagerLiterals in all, only constraints that need them get them.
	TinyDomain, SmallDomain, EncodableDomain, EagerLiterals int64
	// SmallValues is the most in all small domains of a model for which they get their bounds at
	// once. With more, a step that moves many bounds would set a literal for each value in between.
	SmallValues int64
	// ExplainLiterals takes the place of EagerLiterals in the engine of an explanation.
	ExplainLiterals int64
	// MatrixPairs is the largest binary constraint that becomes a matrix. One on up to
	// SupportValues, with few pairs, becomes clauses.
	MatrixPairs, SupportValues int64
	// EncodedPairs is the most pairs of a term and a value that get a literal, for terms that all differ
	// or for the states of automata. It limits the pairs of boxes too.
	EncodedPairs int64
	// ArcsForState is the most that an automaton may have on average, to become clauses.
	ArcsForState int64
	// TableBits is the most for the rows of all values in one column of a table, unless its domain is small.
	TableBits int64
	// ElementClauses is the most values in all choices of an element that get clauses.
	ElementClauses int64
	// OrderedTasks is the most tasks for which each pair gets a literal for its order.
	OrderedTasks int64
	// An at-most-one of up to PairwiseLiterals is clauses.
	PairwiseLiterals int64
	// LongObjective is the most costs that are added up at once.
	LongObjective int64
	// PredicateValues is the most that are all tried on a predicate's last open term.
	PredicateValues int64
	// OptionalPatience is how many idle runs of a redundant propagator earn it one of sleep.
	OptionalPatience int64

	// A bound creeps if it has moved CreepSteps times and still has CreepRoom values to go.
	CreepSteps, CreepRoom int64
	// WideDomain is the size from which a maximum, quotient or remainder is also stated as
	// sums. That costs literals, and lets loops through it be refuted.
	WideDomain int64
	// RootEvents is how many changes the root remembers, and LongQueue how many finished
	// entries a queue keeps.
	RootEvents, LongQueue int64
	// RecentEvents is how many changes of a bound a reason undoes, before it bisects.
	RecentEvents int64

	// Learnt clauses are halved at FirstLearnt, a limit that grows by LearntStep, or at
	// LearntLiterals. Where learning is futile, FrugalLearnt are kept.
	FirstLearnt, LearntStep, LearntLiterals, FrugalLearnt int64
	// SpareLiterals is how many new lazy literals start a recycling.
	SpareLiterals int64
	// SliceTicks is how long a strategy works before its worker looks up.
	SliceTicks int64
	// A session starts afresh once SessionGarbage more of it is retracted than is in force. A
	// store gives its engine SessionFailures for a question, and asks for up to SessionValues
	// one by one.
	SessionGarbage, SessionFailures, SessionValues int64
	// RestartUnit is the conflicts in the shortest run.
	RestartUnit int64
	// RephaseFailures is the fewest between two resets of the saved signs, until there is a solution.
	RephaseFailures int64
	// Learning is futile if, over about FutileWindow conflicts, clauses have FutilePercent of
	// the levels, and fewer than one in JumpRarity jumps back. A dive lasts DiveTicks or more.
	FutileWindow, FutilePercent, JumpRarity, DiveTicks int64
	// StrideStreak is how many solutions in one run make branch and bound take strides.
	StrideStreak int64
	// A hinted term with over WideHint values is halved once HintPatience decisions on it
	// have failed, and passed over once LastHintPatience more have.
	WideHint, HintPatience, LastHintPatience int64
	// A value rule looks for a gap among LongestWalk values, and excludes single values from
	// up to MostExclusions.
	LongestWalk, MostExclusions int64

	// Unless a model is mostly sums, the relaxation waits for TicksBeforeRelaxing for each part of the engine, so that an easy
	// search is over before its rows are gathered. It gathers up to RelaxedEntries, and drops
	// a row that is slack in SlackSolves.
	TicksBeforeRelaxing, RelaxedEntries, SlackSolves int64
	// RelaxedTuples is the most tuples of all tables that get a column there.
	RelaxedTuples int64
	// Cores, neighbourhoods, local search and symmetries wait for YouthTicks, and for YouthForExtent
	// for each part of the engine.
	YouthTicks, YouthForExtent int64
	// FailuresBeforeBreaking is how many show that a proof is hard enough to look for symmetries.
	FailuresBeforeBreaking int64
	// IslandVariables is the fewest open ones in an independent part that is solved apart.
	IslandVariables int64
	// Stalls is how many neighbourhoods may fail before their solution is left for a worse one.
	Stalls int64
	// TurnTicks is the shortest turn of a strategy that does not count failures.
	TurnTicks int64
	// FirstTurnTicks ends a turn while some strategy has had none.
	FirstTurnTicks int64

	// Further threads start after LearningAlone failures, or NetworkAlone on a network. They
	// divide the tree after LongRace failures, or at a run of LongNetworkRun.
	LearningAlone, NetworkAlone, LongRace, LongNetworkRun int64
	// SharedClauses is how many are kept for a thread that has not yet taken them.
	SharedClauses int64

	// A network's first run has NetworkRun failures. After WeightEvidence of them, the
	// spread of the weights is trusted. They are halved after WeightsBeforeDecay.
	NetworkRun, WeightEvidence, WeightsBeforeDecay int64
	// A network's domains of over RowValues, and rows beyond RowBytes, get wide arcs, with
	// residues up to ResidueBytes.
	RowValues, RowBytes, ResidueBytes int64
	// CountCacheBytes is the memory for the counts of parts.
	CountCacheBytes int64
}

// Usual returns the values that users get.
func Usual() *Set { return &usual }

var usual = Set{
	ListedValues: 1024, ListedPairs: 4096, JoinedRows: 1 << 14, PresolveEffort: 24, LeastPresolveEffort: 1 << 16,

	TinyDomain: 16, SmallDomain: 64, EncodableDomain: 2048, EagerLiterals: 1 << 20, SmallValues: 1 << 16,
	ExplainLiterals: 1 << 14, MatrixPairs: 1 << 16, SupportValues: 128, EncodedPairs: 1 << 18, ArcsForState: 3, ElementClauses: 64, OrderedTasks: 200, PairwiseLiterals: 8,
	TableBits: 1 << 22, LongObjective: 1000, PredicateValues: 1 << 12, OptionalPatience: 16,

	CreepSteps: 64, CreepRoom: 1 << 10, WideDomain: 1 << 16, RootEvents: 1 << 16, LongQueue: 1 << 16, RecentEvents: 8,

	FirstLearnt: 4000, LearntStep: 500, LearntLiterals: 3 << 20, FrugalLearnt: 1000, SpareLiterals: 20_000,
	SliceTicks: 1 << 13, SessionGarbage: 1 << 10, SessionFailures: 2000, SessionValues: 64,
	RestartUnit: 100, RephaseFailures: 1500, FutileWindow: 1000, FutilePercent: 95, JumpRarity: 10, DiveTicks: 1 << 21, StrideStreak: 4,
	WideHint: 1 << 12, HintPatience: 256, LastHintPatience: 1 << 12, LongestWalk: 1 << 12, MostExclusions: 256,

	TicksBeforeRelaxing: 1500, RelaxedEntries: 1 << 21, RelaxedTuples: 1 << 16, SlackSolves: 100, FirstTurnTicks: 1 << 19,
	YouthTicks: 1 << 23, YouthForExtent: 150, TurnTicks: 1 << 18, Stalls: 100, FailuresBeforeBreaking: 2000, IslandVariables: 16,

	LearningAlone: 1000, NetworkAlone: 20_000, LongRace: 30_000, LongNetworkRun: 10_000, SharedClauses: 1 << 16,

	NetworkRun: 10, WeightEvidence: 1000, WeightsBeforeDecay: 20_000, RowValues: 512, RowBytes: 256 << 20, ResidueBytes: 128 << 20,
	CountCacheBytes: 128 << 20,
}

type key struct{}

// With returns a context in which the solver uses other thresholds.
func With(ctx context.Context, s *Set) context.Context { return context.WithValue(ctx, key{}, s) }

// Of returns the thresholds of a context.
func Of(ctx context.Context) *Set {
	if s, isSet := ctx.Value(key{}).(*Set); isSet {
		return s
	}
	return &usual
}
