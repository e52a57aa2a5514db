package search

import (
	"context"
	"errors"
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/internal/modeltest/planted"
	"github.com/starfold/starfold/internal/presolve"
	"github.com/starfold/starfold/internal/search/local"
	"github.com/starfold/starfold/model"
)

var plantedCount = flag.Uint64("planted", 20, "how many planted models to try with each strategy")

// A forced run gives one strategy nearly all of the time that it can use.
type forced struct {
	*learning
	reduction *presolve.Reduction
	solutions []model.Assignment
	credited  int // of those, to the strategy
	isClosed  bool
}

func force(ctx context.Context, t *testing.T, m *model.Model, name string, o Options) *forced {
	t.Helper()
	f := new(forced)
	reduction, err := presolve.Model(ctx, m, presolve.Options{KeepVariables: o.KeepVariables})
	if err == nil {
		o.Threads, f.reduction = 1, reduction
		f.learning, err = newLearning(reduction.Follow(modeltest.Eager(ctx)), reduction.Model, o)
	}
	if isBeyondLimits(err) && !o.KeepVariables { // A plan falls back on that too.
		o.KeepVariables = true
		return force(ctx, t, m, name, o)
	}
	if err == nil {
		lead := f.team.Lead()
		lead.scheduler = newScheduler(lead, favouring(name))
		err = f.run(t, m, name)
	}
	if err != nil && !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	return f
}

func favouring(name string) (plans []plan) {
	for _, p := range portfolio() {
		if share := p.share; p.name == name {
			p.fade, p.lull, p.goesEarly = 0, 0, true
			p.share = func(w *worker) float64 { return min(1e9*share(w), 100) }
		}
		if p.name == name || p.name == "literals" || (name == "annealing" || name == "choices") && p.name == "neighbourhoods" {
			plans = append(plans, p)
		}
	}
	return plans
}

func (f *forced) run(t *testing.T, m *model.Model, name string) error {
	for objective, _ := m.Objective(); objective != nil || len(f.solutions) == 0; {
		reduced, found, err := f.Next()
		if !found {
			f.isClosed = err == nil
			return err
		}
		f.solutions = append(f.solutions, f.reduction.Extend(reduced))
		if err := m.Check(f.last()); err != nil {
			t.Fatal(err)
		}
		if by, _ := f.Credit(); by == name {
			f.credited++
		}
	}
	return nil
}

func (f *forced) last() model.Assignment { return f.solutions[len(f.solutions)-1] }

func TestPlantedModelsWithEachStrategyForcedOn(t *testing.T) {
	const polls = 8000
	for _, p := range portfolio() {
		t.Run(p.name, func(t *testing.T) {
			t.Parallel()
			for seed := range *plantedCount {
				in, r := planted.New(seed), modeltest.Random{Rand: rand.New(rand.NewPCG(seed, 3))}
				if seed%2 == 1 {
					in = planted.NewLinear(seed)
				}
				f := force(r.LowThresholds(audit.With(modeltest.StopAfter(t.Context(), polls), in.Solution)), t, in.Model, p.name, Options{Seed: seed})
				if f.isClosed && f.solutions == nil {
					t.Fatalf("seed %d: no solution", seed)
				}
				if objective, maximize := in.Model.Objective(); objective != nil && f.learning != nil {
					known, _ := objective.Eval(in.Solution)
					if bound, isKnown := f.Bound(); isKnown && bound != known && (known > bound) == maximize {
						t.Fatalf("seed %d: the bound is %d, but a solution has %d", seed, bound, known)
					}
				}
			}
		})
	}
}

// triangles needs two corners of each. Clause learning alone takes exponential time to see that.
func triangles(n int) *model.Model {
	m := model.New()
	x := m.NewVars("x", 3*n, model.Range(0, 1))
	for i := range x {
		m.Add(model.Or(x[i], x[i/3*3+(i+1)%3]))
	}
	m.Minimize(model.Sum(x))
	return m
}

func TestCoresProveASumOfSeparateParts(t *testing.T) {
	f := force(modeltest.StopAfter(t.Context(), 1e6), t, triangles(60), "cores", Options{})
	if bound, _ := f.Bound(); !f.isClosed || bound != 120 || f.Effort().Failures > 5000 {
		t.Errorf("the bound is %d after %d failures", bound, f.Effort().Failures)
	}
}

// One flow alone never balances. Search that starts from no flow sees that only at its last decision.
func TestTrialsRefuteEachCostAlone(t *testing.T) {
	const flows = 300
	m := model.New()
	x, used := m.NewVars("x", flows, model.Range(0, 1000)), make([]model.Expr, flows)
	for i, v := range x {
		used[i] = model.Le(model.Const(1), v)
		m.Add(model.Le(v, model.Add(x[(i+1)%flows], x[(i+flows-1)%flows], x[(i+7)%flows])))
	}
	m.Add(model.Le(model.Const(1), model.Add(used...)))
	m.Minimize(model.Add(used...))
	f := force(modeltest.StopAfter(t.Context(), 1e6), t, m, "trials", Options{})
	if bound, _ := f.Bound(); !f.isClosed || bound != 2 || f.Effort().Nodes > 10*flows {
		t.Errorf("the bound is %d after %d nodes", bound, f.Effort().Nodes)
	}
}

// A strategy may be far behind its share when another one's solution refutes the root.
func TestEachStrategyEndsOnARefutedRoot(t *testing.T) {
	reduction, _ := presolve.Model(t.Context(), triangles(3), presolve.Options{KeepVariables: true})
	for _, name := range []string{"relaxation", "sums", "trials", "cores", "local search", "walk"} {
		l, err := newLearning(modeltest.Eager(t.Context()), reduction.Model, Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		w, steps := l.team.Lead(), 0
		w.isLinear = false
		w.scheduler = newScheduler(w, favouring(name))
		w.scheduler.current = w.scheduler.seats[1]
		w.scheduler.seats[0].charged = 1e18
		w.Spend(1 << 20)
		w.AddClause()
		if found, paused, err := w.Run(func() bool { steps++; return steps > 1000 }); found || paused || err != nil {
			t.Errorf("%s: found is %v and paused %v, with the error %v", name, found, paused, err)
		}
	}
}

func TestVariablesGainWhereTheirClausesSpanFewerLevels(t *testing.T) {
	f := force(modeltest.StopAfter(t.Context(), 1e5), t, triangles(60), "variables", Options{})
	w := f.team.Lead()
	if all, l, v := w.Learnt(), w.byLiterals, w.byVariables; l.Clauses == 0 || v.Clauses < 100 || l.Clauses+v.Clauses != all.Clauses || l.Glue+v.Glue != all.Glue {
		t.Fatalf("literals learnt %v and variables %v, of %v", l, v, all)
	}
	for ratio, want := range map[int64]float64{1: 1, 2: 1, 9: 12} {
		w.byLiterals.Clauses, w.byLiterals.Glue = w.byVariables.Clauses, ratio*w.byVariables.Glue
		if share := variablesShare(w); share != want {
			t.Errorf("at %d times the levels the share is %v, and not %v", ratio, share, want)
		}
	}
}

// tour has cities on a line, in a shuffled order.
func tour(n int) *model.Model {
	m, places := model.New(), rand.New(rand.NewPCG(1, 1)).Perm(n)
	next, legs := m.NewVars("next", n, model.Range(0, int64(n-1))), make([]model.Expr, n)
	for i := range legs {
		distances := make([]int64, n)
		for j := range distances {
			distances[j] = int64(max(places[i]-places[j], places[j]-places[i]))
		}
		legs[i] = model.Element(next[i], model.Consts(distances...)...)
	}
	m.Add(model.Circuit(next))
	m.Minimize(model.Add(legs...))
	return m
}

// The cities are on a line, and the last node is the first again. No bound on a single time shows how long the way is.
func TestTheRelaxationAddsUpTheLegsOfATimedRoute(t *testing.T) {
	const cities = 14
	m, places := model.New(), rand.New(rand.NewPCG(1, 1)).Perm(cities)
	next, times := m.NewVars("next", cities+1, model.Range(0, cities)), m.NewVars("time", cities+1, model.Range(0, 10_000))
	var arrivals []model.Expr
	for _, time := range times {
		arrivals = append(arrivals, time)
	}
	for i, from := range places {
		distances := make([]int64, cities+1)
		for j := range distances {
			distances[j] = int64(max(from-places[j%cities], places[j%cities]-from))
		}
		m.Add(model.Le(model.Add(times[i], model.Element(next[i], model.Consts(distances...)...)), model.Element(next[i], arrivals...)))
	}
	m.Add(model.Circuit(next), model.Eq(next[cities], model.Const(0)))
	m.Minimize(model.Sub(times[cities], times[0]))
	f := force(modeltest.StopAfter(t.Context(), 1e6), t, m, "relaxation", Options{})
	if bound, _ := f.Bound(); !f.isClosed || bound != 2*(cities-1) || f.Effort().Failures > 5000 {
		t.Errorf("the bound is %d after %d failures", bound, f.Effort().Failures)
	}
}

func TestNeighbourhoodsFindTheBestTourAndRepeatExactly(t *testing.T) {
	const cities = 24
	m := tour(cities)
	run := func() *forced {
		return force(modeltest.StopAfter(t.Context(), 300_000), t, m, "neighbourhoods", Options{})
	}
	f := run()
	objective, _ := m.Objective()
	if length, _ := objective.Eval(f.last()); length != 2*(cities-1) || f.credited == 0 {
		t.Errorf("the tour is %d long, and %d came from neighbourhoods", length, f.credited)
	}
	if !slices.EqualFunc(f.solutions, run().solutions, slices.Equal) {
		t.Error("a second run differs")
	}
}

func TestFollowedHintsOnlyGetTheNeighbourhoodsTheyAskFor(t *testing.T) {
	for _, percent := range []int{0, 80} {
		m := tour(24)
		var next []model.Expr
		for x := range m.NumVars() {
			next = append(next, m.Var(x))
		}
		m.AddHint(model.Hint{Terms: next, Variable: model.InputOrder, Value: model.MaxValue})
		m.AddHint(model.Hint{Terms: next, KeepPercent: percent})
		m.SetRestarts(model.Restarts{Sequence: model.ConstantRestarts, Scale: 10})
		s, _, err := New(modeltest.Eager(modeltest.StopAfter(t.Context(), 200_000)), m, Options{FollowsHints: true})
		wasUsed := false
		for found := err == nil; found; {
			_, found, _ = s.Next()
			by, _ := s.Credit()
			wasUsed = wasUsed || by == "neighbourhoods"
		}
		if wasUsed != (percent > 0) {
			t.Errorf("with %d percent: %v, %v", percent, wasUsed, err)
		}
	}
}

func TestSymmetryBreakingRefutesPigeons(t *testing.T) {
	const holes = 14
	m := model.New()
	x := m.NewVars("x", holes+1, model.Range(1, holes))
	for i := range x {
		for j := range i {
			m.Add(model.Ne(x[i], x[j]))
		}
	}
	if f := force(modeltest.StopAfter(t.Context(), 1e6), t, m, "symmetry", Options{}); !f.isClosed || f.solutions != nil || f.Effort().Failures > 1000 {
		t.Errorf("closed %v, after %d failures", f.isClosed, f.Effort().Failures)
	}
}

func TestLocalSearchRepairsAWarmStart(t *testing.T) {
	const n, colours = 400, 4
	m, r := model.New(), rand.New(rand.NewPCG(1, 1))
	x, start := m.NewVars("x", n, model.Range(0, colours-1)), make([]int64, n)
	for range 5 * n {
		if i, j := r.IntN(n), r.IntN(n); i%colours != j%colours {
			m.Add(model.Ne(x[i], x[j]))
		}
	}
	for i := range start {
		start[i] = int64(i % colours)
	}
	for i := range 10 {
		start[i] = (start[i] + 1) % colours
	}
	m.AddHint(model.Hint{Terms: model.Exprs(x), Start: start})
	l, err := newLearning(modeltest.Eager(t.Context()), m, Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	lead := l.team.Lead()
	lead.scheduler = newScheduler(lead, []plan{{name: "local search", build: newByViolations(local.ByWeights), share: always(1)}})
	solution, _, err := l.Next()
	moved := 0
	for i, value := range solution {
		if value != start[i] {
			moved++
		}
	}
	if err != nil || m.Check(solution) != nil || moved > n/5 {
		t.Errorf("%d moved: %v, %v", moved, err, m.Check(solution))
	}
}

func TestACutoffIsTheBoundOfASearchThatCannotBeatIt(t *testing.T) {
	for cutoff, want := range map[int64]struct{ bound, solutions int64 }{7: {7, 0}, 8: {8, 0}, 9: {8, 1}, -1 << 63: {-4 << 60, 0}} {
		f := force(t.Context(), t, triangles(4), "literals", Options{Cutoff: func() (int64, bool) { return cutoff, true }})
		if bound, _ := f.Bound(); bound != want.bound || int64(len(f.solutions)) != want.solutions {
			t.Errorf("under %d: the bound %d, with %d solutions", cutoff, bound, len(f.solutions))
		}
	}
}

// cheapest picks the cheapest third of some items, whose logic is easy but no sum.
func cheapest(n int) (m *model.Model, optimum int64) {
	m = model.New()
	picks, colours, costs := m.NewVars("pick", n, model.Range(0, 1)), m.NewVars("colour", n, model.Range(0, 2)), make([]model.Expr, n)
	for i, rank := range rand.New(rand.NewPCG(1, 1)).Perm(n) {
		costs[i] = model.Mul(model.Const(1000+rank), picks[i])
		m.Add(model.Implies(picks[i], model.Ne(colours[i], colours[(i+1)%n])))
		if rank < n/3 {
			optimum += int64(1000 + rank)
		}
	}
	m.Add(model.Eq(model.Sum(picks), model.Const(n/3)))
	m.Minimize(model.Add(costs...))
	return m, optimum
}

func TestSumsAreSeenTogetherInAModelOfLogic(t *testing.T) {
	m, optimum := cheapest(90)
	f := force(modeltest.StopAfter(t.Context(), 1e6), t, m, "sums", Options{})
	if bound, _ := f.Bound(); !f.isClosed || bound != optimum || f.Effort().Failures > 2000 {
		t.Errorf("the bound is %d and not %d, after %d failures", bound, optimum, f.Effort().Failures)
	}
	if alone := force(modeltest.StopAfter(t.Context(), 100_000), t, m, "literals", Options{}); alone.isClosed {
		t.Error("clause learning closes it alone, so it shows nothing")
	}
}

// shipments sends each load over two neighbouring lanes of its choice, of which none takes it all.
func shipments(loads, lanes int) (m *model.Model, optimum int64) {
	const load, room = 1000, 700
	m = model.New()
	random, costs := rand.New(rand.NewPCG(1, 1)), []model.Expr(nil)
	for range loads {
		first, amounts := m.NewVar("first", model.Range(0, int64(lanes-2))), m.NewVars("amount", lanes, model.Range(0, room))
		prices, least := random.Perm(lanes), int64(math.MaxInt64)
		for lane, price := range prices {
			m.Add(model.Or(model.In(first, model.Const(lane-1), model.Const(lane)), model.Eq(amounts[lane], model.Const(0))))
			if costs = append(costs, model.Mul(model.Const(price), amounts[lane])); lane > 0 {
				least = min(least, int64(room*min(price, prices[lane-1])+(load-room)*max(price, prices[lane-1])))
			}
		}
		m.Add(model.Eq(model.Sum(amounts), model.Const(load)))
		optimum += least
	}
	m.Minimize(model.Add(costs...))
	return m, optimum
}

func TestChoicesAreTriedWithTheirBestAmounts(t *testing.T) {
	m, optimum := shipments(6, 8)
	reduction, _ := presolve.Model(t.Context(), m, presolve.Options{KeepVariables: true})
	l, err := newLearning(t.Context(), reduction.Model, Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	// Each load takes its first two lanes, and the most on the first.
	start, w := make(model.Assignment, m.NumVars()), l.team.Lead()
	for first := 0; first < len(start); first += 9 {
		start[first+1], start[first+2] = 700, 300
	}
	w.board.offer(complete(w.program, start))
	w.catchUp()
	w.reportBound()
	w.wandering.begin()
	for range 1500 {
		w.scheduler.startClock(w)
		if w.choosing.work(0) == solved {
			w.board.offer(w.handed)
			w.catchUp()
		}
	}
	if cost := w.board.objectiveFor(w.board.best.Load().cost); cost != optimum || w.choosing.polishes.successes != 1 {
		t.Errorf("the cost is %d and not %d, after the polishes %v", cost, optimum, w.choosing.polishes)
	}
}

func TestHintsGainWhereClausesAreBluntUntilThereIsASolution(t *testing.T) {
	m := model.New()
	x, random := m.NewBools("x", 400), rand.New(rand.NewPCG(1, 1))
	literal := func() model.Expr { return model.Eq(x[random.IntN(len(x))], model.Const(random.Int64N(2))) }
	for range 5 * len(x) {
		m.Add(model.Or(literal(), literal(), literal()))
	}
	w := force(modeltest.StopAfter(t.Context(), 40_000), t, m, "literals", Options{}).team.Lead()
	if share := hintsShare(w); w.SharpShare() >= hopeful || share <= 1 {
		t.Errorf("the share is %v, where %v of the clauses are sharp", share, w.SharpShare())
	}
	if w.board.offer(&incumbent{}); hintsShare(w) != 1 {
		t.Errorf("with a solution, the share is %v", hintsShare(w))
	}
}
