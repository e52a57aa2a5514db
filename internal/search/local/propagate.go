package local

// An assignment gives a node a value. That of a free variable is a move.
type assignment struct {
	node  id
	value int64
}

type trackedChange struct {
	node     id
	position int32
	old      int64
}

// A mark is a state to go back to.
type mark struct {
	trail, tracked int
	worse          float64
}

func (g *graph) mark() mark { return mark{len(g.trail), len(g.tracked), g.worse} }

func (g *graph) undo(to mark) {
	for i := len(g.trail) - 1; i >= to.trail; i-- {
		g.nodes[g.trail[i].node].value = g.trail[i].value
	}
	for i := len(g.tracked) - 1; i >= to.tracked; i-- {
		c := g.tracked[i]
		g.shapes[c.node].tracker.revert(int(c.position), c.old)
	}
	g.trail, g.tracked, g.worse = g.trail[:to.trail], g.tracked[:to.tracked], to.worse
}

func (g *graph) edgesOf(n id) []edge { return g.edges[g.nodes[n].firstEdge:g.nodes[n].lastEdge] }

// score returns what a move would add to the weighted violation.
func (g *graph) score(move assignment) (worse float64) {
	if n := &g.nodes[move.node]; n.plain {
		step, edges := move.value-n.value, g.edgesOf(move.node)
		for _, e := range edges {
			row := &g.nodes[e.to]
			if value := row.value + e.label*step; row.excludes || min(value, row.value) < row.lo || max(value, row.value) > row.hi {
				worse += row.worsening(value)
			}
		}
		g.ticks += int64(2 + len(edges)*2/3)
		return worse
	}
	before := g.mark()
	g.worse = 0
	g.apply(move)
	worse = g.worse
	g.undo(before)
	return worse
}

func (g *graph) apply(move assignment) {
	g.settle(move.node, move.value)
	g.spread()
}

// spread passes what has settled up the graph by levels, so that each used node changes once.
func (g *graph) spread() {
	for level := 1; g.waiting > 0; level++ {
		queue := g.queues[level]
		for _, next := range queue {
			n := &g.nodes[next]
			value := n.value + n.pending
			if n.kind > kindTracked {
				value = g.evaluate(next)
			}
			n.pending, n.queued = 0, false
			if value != n.value {
				g.settle(next, value)
			}
		}
		g.ticks += int64(len(queue) + level&1)
		g.waiting -= len(queue)
		g.queues[level] = queue[:0]
	}
}

func (g *graph) store(at id, value int64) {
	n := &g.nodes[at]
	g.trail = append(g.trail, assignment{at, n.value})
	if n.weight != 0 {
		g.worse += n.worsening(value)
	}
	n.value = value
}

// settle gives a node its value, and tells its users. Sums may wrap on the way, and still end right.
func (g *graph) settle(at id, value int64) {
	old, edges := g.nodes[at].value, g.edgesOf(at)
	g.store(at, value)
	g.ticks += int64(2 + len(edges)*3/2)
	for _, e := range edges {
		if e.router != 0 {
			r := &g.routers[e.router]
			g.add(r.find(old), -e.label)
			g.add(r.find(value), e.label)
			continue
		}
		switch user := &g.nodes[e.to]; {
		case user.kind == kindSum:
			g.add(e.to, e.label*(value-old))
		case user.kind == kindTracked:
			g.tracked = append(g.tracked, trackedChange{e.to, int32(e.label), old})
			g.add(e.to, g.shapes[e.to].tracker.change(int(e.label), value))
			g.ticks += 2
		case user.kind.isUnary():
			// Nothing else can change it, so it need not wait for its level.
			if result := g.evaluate(e.to); result != user.value {
				g.settle(e.to, result)
			}
		case user.kind == kindElement && e.label > 0 && e.label-1 != g.nodes[user.index].value:
		case user.kind == kindMax && max(old, value) < user.value:
		case user.kind == kindMin && min(old, value) > user.value:
		default:
			g.enqueue(e.to)
		}
	}
}

func (g *graph) add(to id, amount int64) {
	switch n := &g.nodes[to]; {
	case to == 0 || amount == 0:
	case n.isUnused():
		g.store(to, n.value+amount)
	default:
		n.pending += amount
		g.enqueue(to)
	}
}

func (g *graph) enqueue(at id) {
	if n := &g.nodes[at]; !n.queued {
		n.queued = true
		g.queues[n.level] = append(g.queues[n.level], at)
		g.waiting++
	}
}

// refresh computes all nodes from the free variables.
func (g *graph) refresh() {
	for at := range id(len(g.nodes)) {
		n, s := &g.nodes[at], &g.shapes[at]
		switch n.kind {
		case kindFree:
		case kindSum:
			n.value = s.constant
			for i, operand := range s.operands {
				n.value += s.weights[i] * g.nodes[operand].value
			}
		case kindLoad:
			n.value, n.pending = n.pending, 0
		case kindTracked:
			n.value = s.tracker.reset(g.operandValues(at, nil))
		default:
			n.value = g.evaluate(at)
		}
		for _, e := range g.edgesOf(at) {
			if load := g.routers[e.router].find(n.value); load != 0 {
				g.nodes[load].pending += e.label
			}
		}
	}
}
