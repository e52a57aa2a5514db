package planted

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

// A linearBuilder makes a model of blocks, each a small textbook problem.
type linearBuilder struct {
	*builder
	largest int64 // of the weights and prices
	costs   []model.Expr
}

// A block adds about n variables, and takes old ones once the model is full.
type block = func(b *linearBuilder, n int)

var blocks = []block{
	(*linearBuilder).knapsack, (*linearBuilder).knapsack, (*linearBuilder).flow, (*linearBuilder).flow,
	(*linearBuilder).assignment, (*linearBuilder).sets, (*linearBuilder).sets, (*linearBuilder).lookups, (*linearBuilder).tour,
	(*linearBuilder).patterns,
}

// NewLinear is [New] for models that are mostly sums, as in integer programming.
func NewLinear(seed uint64) Instance {
	const fewestInBlock, variablesForEachOther = 6, 8
	r := modeltest.Random{Rand: rand.New(rand.NewPCG(seed, 3))}
	size := int(fewestVariables * math.Pow(mostVariables/fewestVariables, math.Sqrt(r.Float64())))
	b := &linearBuilder{
		builder: &builder{Random: r, m: model.New(), size: size, widths: modeltest.Pick(r, either...), isClustered: r.OneIn(2)},
		largest: modeltest.Pick[int64](r, 3, 10, 10, 100, 100, 1000, 1e6),
	}
	b.newFreeVar()
	for b.hasRoom() {
		room := size - len(b.vars)
		modeltest.Pick(r, blocks...)(b, max(fewestInBlock, modeltest.Pick(r, room, r.Between(1, room))))
	}
	for range modeltest.Pick(r, 0, 1, 3, size/variablesForEachOther) {
		b.focus = b.IntN(len(b.vars))
		modeltest.Pick(r, sum, sum, clause, clause, reified, definition, anyListed, anyGlobal)(b.builder)
	}
	if !r.OneIn(6) {
		b.costObjective()
	}
	if r.OneIn(6) {
		b.hints()
	}
	return b.instance()
}

// amount is a term from 0 to most with this value in the solution.
func (b *linearBuilder) amount(value, most int64) model.Expr {
	if b.hasRoom() {
		return b.newVar(value, 0, most)
	}
	v, found := b.varWhere(func(v model.Var) bool { return b.value(v) == value && b.m.Domain(v).Max() <= most })
	if found {
		return v
	}
	return model.Const(value)
}

func (b *linearBuilder) choice(isTaken bool) model.Expr {
	if isTaken {
		return b.amount(1, 1)
	}
	return b.amount(0, 1)
}

func (b *linearBuilder) prices(n int) []int64 { return b.integers(n, 1, b.largest) }

func (b *linearBuilder) charge(terms []model.Expr, prices []int64) {
	for i, term := range terms {
		b.costs = append(b.costs, model.Mul(model.Const(prices[i]), term))
	}
}

func (b *linearBuilder) atMost(e model.Expr) { b.add(model.Le(e, model.Const(b.value(e)+b.slack()))) }

func (b *linearBuilder) exactly(e model.Expr) { b.add(model.Eq(e, model.Const(b.value(e)))) }

// costObjective is the sum of the costs, or a variable that names it or only bounds it.
func (b *linearBuilder) costObjective() {
	if len(b.costs) == 0 || b.OneIn(10) {
		b.objective()
		return
	}
	var total model.Expr = model.Add(b.costs...)
	optimise, bounds := b.m.Minimize, model.Ge
	if b.OneIn(2) {
		total, optimise, bounds = model.Neg(total), b.m.Maximize, model.Le
	}
	if reach, err := b.m.Bounds(total); err == nil && len(b.vars) < mostVariables && b.OneIn(2) {
		value := b.value(total)
		name := b.newVar(value, modeltest.Pick(b.Random, reach.Min, reach.Min, value-b.slack()), modeltest.Pick(b.Random, reach.Max, value+b.slack()))
		b.add(modeltest.Pick(b.Random, model.Eq, bounds)(name, total))
		total = name
	}
	optimise(total)
}

// knapsack has one dimension or several, of which some may have to be filled exactly.
func (b *linearBuilder) knapsack(n int) {
	most := modeltest.Pick(b.Random, 1, 1, 1, 3, b.width())
	items := make([]model.Expr, n)
	for i := range items {
		items[i] = b.amount(b.Int64N(most+1), most)
	}
	var weights []int64
	for range modeltest.Pick(b.Random, 1, 1, 2, 3, 5) {
		weights = b.prices(n)
		modeltest.Pick(b.Random, b.atMost, b.atMost, b.atMost, b.exactly)(model.WeightedSum(items, weights))
	}
	profits, followsWeight := b.prices(n), b.OneIn(2)
	for i, profit := range profits {
		if followsWeight { // These are the hard ones.
			profit = weights[i] + profit/10
		}
		profits[i] = -profit
	}
	b.charge(items, profits)
}

// flow has arcs with capacities, and in some networks a fixed charge for using one.
func (b *linearBuilder) flow(n int) {
	const arcsForEachNode = 3
	hasCharges, width := b.OneIn(2), b.width()
	if hasCharges {
		n /= 2
	}
	balances := make([][]model.Expr, max(3, n/arcsForEachNode))
	for range n {
		capacity := 1 + b.Int64N(width)
		value := modeltest.Pick(b.Random, 0, capacity, b.Int64N(capacity+1))
		x, ends := b.amount(value, capacity), b.Perm(len(balances))
		balances[ends[0]], balances[ends[1]] = append(balances[ends[0]], x), append(balances[ends[1]], model.Neg(x))
		b.charge([]model.Expr{x}, b.prices(1))
		if hasCharges {
			isOpen, big := b.choice(value > 0 || b.OneIn(4)), modeltest.Pick(b.Random, capacity, max(value, 1), 10*width)
			b.add(model.Le(x, model.Mul(model.Const(big), isOpen)))
			b.charge([]model.Expr{isOpen}, []int64{b.prices(1)[0] * (1 + capacity/2)})
		}
	}
	for _, arcs := range balances {
		if len(arcs) > 0 {
			modeltest.Pick(b.Random, b.exactly, b.exactly, b.exactly, b.atMost)(model.Add(arcs...))
		}
	}
}

// assignment gives each job one agent, who takes one job, or as many as fit.
func (b *linearBuilder) assignment(n int) {
	jobs := int(math.Sqrt(float64(n)))
	agentOf, isGeneralised := b.Perm(jobs), b.OneIn(2)
	loads := make([][]model.Expr, jobs)
	for _, own := range agentOf {
		if isGeneralised {
			own = b.IntN(jobs)
		}
		row := make([]model.Expr, jobs)
		for agent := range row {
			row[agent] = b.choice(agent == own)
			loads[agent] = append(loads[agent], row[agent])
		}
		b.exactly(model.Add(row...))
		b.charge(row, b.prices(jobs))
	}
	for _, load := range loads {
		if isGeneralised {
			b.atMost(model.WeightedSum(load, b.prices(jobs)))
		} else {
			b.add(modeltest.Pick(b.Random, model.Eq, model.Le)(model.Add(load...), model.Const(1)))
		}
	}
}

// sets is a covering, a packing or a partitioning.
func (b *linearBuilder) sets(n int) {
	const covering, packing, partitioning, longestRow = 0, 1, 2, 7
	sets := make([]model.Expr, n)
	for i := range sets {
		sets[i] = b.choice(i == 0 || i > 1 && b.OneIn(3))
	}
	taken := slices.DeleteFunc(slices.Clone(sets), func(set model.Expr) bool { return b.value(set) == 0 })
	problem, prices := b.IntN(partitioning+1), b.prices(n)
	for range b.Between(n/3, modeltest.Pick(b.Random, n/2, 2*n)) {
		row := []model.Expr{modeltest.Pick(b.Random, taken...)}
		for _, i := range b.Perm(n)[:b.Between(2, min(n, longestRow))] {
			if b.value(sets[i]) == 0 || problem == covering {
				row = append(row, sets[i])
			}
		}
		switch problem {
		case covering:
			b.add(model.Ge(model.Add(row...), model.Const(modeltest.Pick(b.Random, 1, 1, b.value(model.Add(row...))))))
		case packing:
			b.add(model.Le(model.Add(row...), model.Const(1)))
		default:
			b.exactly(model.Add(row...))
		}
	}
	if problem == packing {
		prices = b.integers(n, -b.largest, -1)
	}
	b.charge(sets, prices)
}

// lookup is a price for each value of index, as an expression or by a variable of its own.
func (b *linearBuilder) lookup(index model.Expr, values int) model.Expr {
	price := model.Element(index, model.Consts(b.prices(values)...)...)
	if !b.hasRoom() || b.OneIn(2) {
		return price
	}
	name := b.newVar(b.value(price), 0, b.largest)
	b.add(model.Eq(name, price))
	return name
}

// lookups picks an option for each item, which has a cost and takes from a budget.
func (b *linearBuilder) lookups(n int) {
	const mostOptions = 12
	options := b.Between(2, mostOptions)
	var picks, uses []model.Expr
	for _, option := range b.Perm(max(n/2, options))[:n/2] {
		pick := b.amount(int64(option%options), int64(options-1))
		picks, uses, b.costs = append(picks, pick), append(uses, b.lookup(pick, options)), append(b.costs, b.lookup(pick, options))
	}
	b.atMost(model.Add(uses...))
	if len(picks) <= options {
		b.add(model.AllDifferent(picks))
	}
}

// tour is a circuit with a cost on each arc.
func (b *linearBuilder) tour(n int) {
	const mostNodes = 16
	order := b.permutation(min(n/2, mostNodes))
	next := make([]model.Expr, len(order))
	for i, node := range order {
		next[node] = b.amount(order[(i+1)%len(order)], int64(len(order)-1))
		b.costs = append(b.costs, b.lookup(next[node], len(order)))
	}
	if b.add(model.Circuit(next)); b.OneIn(2) {
		b.arrivals(next)
	}
}

// arrivals has a time for each node, which most nodes compare with that of their successor.
func (b *linearBuilder) arrivals(next []model.Expr) {
	times, latest := make([]model.Expr, len(next)), b.width()
	for i := range times {
		times[i] = b.amount(b.Int64N(latest+1), latest)
	}
	mirrored, rarity := slices.Clone(times), modeltest.Pick(b.Random, 3, 100)
	slices.Reverse(mirrored)
	for i, successor := range next {
		arrival := model.Element(successor, times...)
		if b.OneIn(4) {
			arrival = model.Element(model.Sub(model.Const(len(next)-1), successor), mirrored...)
		}
		if !b.OneIn(rarity) {
			modeltest.Pick(b.Random, b.atMost, b.exactly)(model.Sub(times[i], arrival))
		}
	}
	b.costs = append(b.costs, modeltest.Pick(b.Random, times...))
}

// patterns cuts stock: each has room for some pieces, and is repeated until the demands are met.
func (b *linearBuilder) patterns(n int) {
	const most, longest = 6, 4
	amount := func() model.Expr {
		shifted := model.Add(b.amount(b.Int64N(most+1), most), model.Const(modeltest.Pick[int64](b.Random, 0, 0, 1, -3)))
		return modeltest.Pick[model.Expr](b.Random, shifted, shifted, model.Mul(model.Const(-2), shifted), b.choice(b.OneIn(2)))
	}
	sizes := b.prices(b.Between(2, longest))
	supplies := make([][]model.Expr, len(sizes))
	for range 1 + n/(3*len(sizes)) {
		copies, pieces := amount(), make([]model.Expr, len(sizes))
		for i := range pieces {
			pieces[i] = amount()
			supplies[i] = append(supplies[i], model.Mul(pieces[i], copies))
		}
		modeltest.Pick(b.Random, b.atMost, b.exactly)(model.WeightedSum(pieces, sizes))
		b.costs = append(b.costs, copies)
	}
	for _, supply := range supplies {
		b.atMost(model.Neg(model.Add(supply...)))
	}
}
