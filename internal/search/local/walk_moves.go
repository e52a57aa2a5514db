package local

// A moveKind makes random moves of one shape. Its record fades.
type moveKind struct {
	try                 func() (isTaken bool)
	gains, ticks, tries float64
}

func (w *walk) moveKinds() []moveKind {
	kinds := []moveKind{
		{try: func() bool { return w.take(w.randomChange(w.anyFree())) }},
		{try: func() bool { return w.swap(w.groups.all) }},
		{try: w.mend},
		{try: func() bool { return w.chain(w.randomChange(w.suspect()), w.limit) }},
	}
	if !w.groups.hasBalanced {
		return kinds
	}
	return append(kinds,
		moveKind{try: func() bool { return w.swap(w.groups.balanced) }},
		moveKind{try: w.rotate},
		moveKind{try: w.reverse},
	)
}

// drawKind gives each kind time by its gains for each tick, and a little besides.
func (w *walk) drawKind() (drawn *moveKind) {
	const memory, doubt, claim, leastTicks = 0.999, 0.01, 0.05, 10
	gains, ticks, total := 1.0, 1.0, 0.0
	for i := range w.kinds {
		k := &w.kinds[i]
		k.gains, k.ticks, k.tries = k.gains*memory, k.ticks*memory, k.tries*memory
		gains, ticks = gains+k.gains, ticks+k.ticks
	}
	for i := range w.kinds {
		k := &w.kinds[i]
		odds := (k.gains/(k.ticks+doubt*ticks) + claim*gains/ticks) * (k.tries + 1) / (k.ticks + leastTicks)
		if total += odds; w.random.fraction()*total <= odds {
			drawn = k
		}
	}
	w.ticks += leastTicks
	return drawn
}

// take makes some changes at once, if they are in the domains and within the limit.
func (w *walk) take(changes ...assignment) bool {
	// The score of a plain variable is cheap, but tells the thermostat nothing.
	const scoredInFull = 16
	if first := changes[0]; len(changes) == 1 && w.nodes[first.node].plain && w.random.below(scoredInFull) > 0 && w.score(first) > w.limit {
		return false
	}
	for _, c := range changes {
		if !w.shapes[c.node].set.has(c.value) {
			return false
		}
	}
	before, cost := w.mark(), &w.nodes[w.cost]
	oldCost := cost.value
	for _, c := range changes {
		if c.value != w.nodes[c.node].value {
			w.settle(c.node, c.value)
		}
	}
	if w.spread(); w.hasCost {
		w.heat.noteRise(float64(cost.value) - float64(oldCost))
	} else {
		w.heat.noteRise(w.worse / cost.weight)
	}
	if w.worse > w.limit || len(w.trail) == 0 {
		w.undo(before)
		return false
	}
	w.keep()
	return true
}

// randomChange goes anywhere in the domain, or half of the time by a stride.
func (w *walk) randomChange(x id) assignment {
	others, value := w.bounds[x], w.nodes[x].value
	others.Max--
	target := w.random.within(others)
	target += truth(target >= value)
	if width(others) > 2 && w.random.below(2) == 0 {
		target = plus(value, w.random.stride(width(others))*int64(1-2*w.random.below(2)))
	}
	below, above := w.shapes[x].set.around(target)
	if target > value {
		return assignment{x, above}
	}
	return assignment{x, below}
}

// suspect returns a free variable, which half of the time is one that a violated row reads.
func (w *walk) suspect() id {
	if w.isFeasible() || w.random.below(2) == 0 {
		return w.anyFree()
	}
	at := w.violated[w.random.below(len(w.violated))]
	for ; len(w.shapes[at].operands) > 0; w.ticks++ {
		sh := &w.shapes[at]
		position := w.random.below(len(sh.operands))
		if sh.advise != nil && w.nodes[at].value > 0 {
			position, _, _ = sh.advise(&w.random)
		}
		at = sh.operands[position]
	}
	if w.nodes[at].kind != kindFree {
		return w.anyFree()
	}
	return at
}

func (w *walk) mend() bool {
	if len(w.violated) > 0 {
		w.sampleRepairs(w.violated[w.random.below(len(w.violated))], 1)
	}
	return len(w.moves) > 0 && w.take(w.moves[0])
}

func (w *walk) swap(groupsOf [][][]id) bool {
	x := w.suspect()
	if len(groupsOf[x]) == 0 {
		return false
	}
	group, value := groupsOf[x][w.random.below(len(groupsOf[x]))], w.nodes[x].value
	y := group[w.find(&w.random, len(group), func(i int) bool { return w.nodes[group[i]].value != value })]
	return w.nodes[y].value != value && w.take(assignment{x, w.nodes[y].value}, assignment{y, value})
}

// rotate moves a block of a sequence past its neighbours.
func (w *walk) rotate() bool {
	part := w.anySegment()
	by := int(w.random.stride(int64(len(part) / 2)))
	if w.random.below(2) == 0 {
		by = len(part) - by
	}
	return w.permute(part, func(i int) int { return (i + by) % len(part) })
}

func (w *walk) reverse() bool {
	part := w.anySegment()
	return w.permute(part, func(i int) int { return len(part) - 1 - i })
}

// anySegment returns at least three neighbours in a balanced group, or none.
func (w *walk) anySegment() []id {
	groups := w.groups.balanced[w.anyFree()]
	if len(groups) == 0 {
		return nil
	}
	group := groups[w.random.below(len(groups))]
	length := 2 + int(w.random.stride(int64(len(group)-2)))
	return group[w.random.below(len(group)-length+1):][:length]
}

func (w *walk) permute(part []id, source func(i int) int) bool {
	for i, x := range part {
		w.moves = append(w.moves, assignment{x, w.nodes[part[source(i)]].value})
	}
	w.ticks += int64(len(part))
	return len(part) > 0 && w.take(w.moves...)
}
