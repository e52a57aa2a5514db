package propagator

import (
	"slices"
	"testing"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/internal/threshold"
)

type definition = func(valuation) bool

func sum(values []int64) (total int64) {
	for _, value := range values {
		total += value
	}
	return total
}

func distinct(values []int64) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(values)))) == len(values)
}

var constraints = map[string]func(t *trial) definition{
	"linear": func(t *trial) definition {
		condition, terms, limit := t.condition(), t.views(t.Between(1, 7), -1, 2), int64(t.Between(-3, 4))
		Linear(t.e, condition, terms, limit)
		return func(a valuation) bool { return !a.holds(condition) || sum(a.all(terms)) <= limit }
	},
	"orders": func(t *trial) definition {
		guard, terms := t.condition(), t.views(3, -1, 3)
		orders := []Order{{0, 1, int64(t.Between(-1, 2))}, {t.IntN(2), 2, int64(t.Between(-1, 2))}}
		NewOrders(t.e, guard, terms).Replace(orders)
		return func(a valuation) bool {
			return !a.holds(guard) || !slices.ContainsFunc(orders, func(o Order) bool { return a.of(terms[o.Before])+o.Gap > a.of(terms[o.After]) })
		}
	},
	"not equal": func(t *trial) definition {
		condition, terms, value := t.condition(), t.views(t.Between(1, 3), -1, 2), int64(t.Between(-1, 3))
		NotEqual(t.e, condition, terms, value)
		return func(a valuation) bool { return !a.holds(condition) || sum(a.all(terms)) != value }
	},
	"at most one": func(t *trial) definition {
		var literals []lit
		for _, v := range t.views(t.Between(2, 3), 0, 6) {
			for range t.Between(2, 5) {
				literals = append(literals, t.e.Equal(v, t.Int64N(7)))
			}
		}
		AtMostOne(t.e, literals)
		return func(a valuation) bool {
			return len(slices.DeleteFunc(slices.Clone(literals), func(l lit) bool { return !a.holds(l) })) <= 1
		}
	},
	"different values": func(t *trial) definition {
		terms, exempt := t.views(t.Between(2, 4), -1, 2), []int64{0, 2}[:t.IntN(3)]
		modeltest.Pick(t.Random, AllDifferentValues, AllDifferentLazily)(t.e, terms, exempt)
		return func(a valuation) bool {
			return distinct(slices.DeleteFunc(a.all(terms), func(v int64) bool { return slices.Contains(exempt, v) }))
		}
	},
	"different bounds": func(t *trial) definition {
		terms := t.views(t.Between(2, 5), -1, 3)
		AllDifferentBounds(t.e, terms, lcg.Costly)
		return func(a valuation) bool { return distinct(a.all(terms)) }
	},
	"different domains": func(t *trial) definition {
		terms := t.views(t.Between(3, 5), -1, 3)
		AllDifferentValues(t.e, terms, nil)
		AllDifferentDomain(t.e, t.encoded(terms), lcg.Costly)
		return func(a valuation) bool { return distinct(a.all(terms)) }
	},
	"element": func(t *trial) definition {
		index := t.e.Domain(t.view(0, 3))
		choices, result := t.views(len(index.Values), -1, 2), t.view(-1, 3)
		Element(t.e, index.View, index.Literals, choices, result, lcg.Moderate)
		return func(a valuation) bool { return a.of(choices[index.Position(a.of(index.View))]) == a.of(result) }
	},
	"element by values": func(t *trial) definition {
		index := t.e.Domain(t.view(0, 3))
		choices, result := t.views(len(index.Values), -1, 2), t.view(-1, 3)
		var domains []lcg.Domain
		for _, choice := range choices {
			domains = append(domains, t.e.Domain(choice))
		}
		ElementValues(t.e, index.View, index.Literals, domains, t.e.Domain(result))
		return func(a valuation) bool { return a.of(choices[index.Position(a.of(index.View))]) == a.of(result) }
	},
	"maximum": func(t *trial) definition {
		terms, result := t.views(t.Between(1, 4), -2, 2), t.view(-2, 2)
		Maximum(t.e, terms, result)
		return func(a valuation) bool { return slices.Max(a.all(terms)) == a.of(result) }
	},
	"minimum": func(t *trial) definition {
		terms, result := t.views(t.Between(1, 3), -2, 2), t.view(-2, 2)
		Minimum(t.e, terms, result)
		return func(a valuation) bool { return slices.Min(a.all(terms)) == a.of(result) }
	},
	"absolute": func(t *trial) definition {
		v := t.views(2, -5, 5)
		Absolute(t.e, v[0], v[1])
		return func(a valuation) bool { return max(a.of(v[0]), -a.of(v[0])) == a.of(v[1]) }
	},
	"times": func(t *trial) definition {
		v := append(t.views(2, -3, 4), t.view(-8, 9))
		Times(t.e, v[0], v[1], v[2])
		return func(a valuation) bool { return a.of(v[0])*a.of(v[1]) == a.of(v[2]) }
	},
	"divide": func(t *trial) definition {
		x, v := t.view(-8, 9), t.views(2, -3, 4)
		Divide(t.e, x, v[0], v[1])
		return func(a valuation) bool { return a.of(v[0]) != 0 && a.of(x)/a.of(v[0]) == a.of(v[1]) }
	},
	"modulo": func(t *trial) definition {
		x, m, r := t.view(-9, 9), t.view(0, 5), t.view(-3, 4)
		Modulo(t.e, x, m, r)
		return func(a valuation) bool { return a.of(m) > 0 && a.of(x)%a.of(m) == a.of(r) }
	},
	"predicate": func(t *trial) definition {
		terms, allows := t.views(3, -2, 2), func(v []int64) bool { return (v[0]*v[1]+v[2])%3 == 0 }
		Predicate(t.e, terms, allows)
		return func(a valuation) bool { return allows(a.all(terms)) }
	},
	"table":       postTable,
	"neighbours":  postNeighbours,
	"cumulative":  postCumulative,
	"disjunctive": postDisjunctive,
	"circuit":     postCircuit,
	"boxes":       postBoxes,
	"word":        postWord,
	"paths":       postPaths,
	"follows": func(t *trial) definition {
		var x, y []view
		t.e.Build(func() { x, y = []view{t.variable(0, 2), t.variable(0, 2)}, t.views(3, -1, 2) })
		Follows(t.e, x, y)
		return func(a valuation) bool { return a.all(y)[a.all(x)[0]] == 0 && a.all(y)[a.all(x)[1]] == 1 }
	},
}

func TestAgainstBruteForce(t *testing.T) {
	for name, post := range constraints {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			check(t, post)
		})
	}
}

func postTable(t *trial) definition {
	domains := t.encoded(t.views(t.Between(1, 4), -1, 3))
	var sizes []int
	for _, d := range domains {
		sizes = append(sizes, len(d.Values))
	}
	cells, starEvery := make([]int32, len(sizes)*modeltest.Pick(t.Random, 0, 3, 10, 30, 140)), modeltest.Pick(t.Random, 8, 10000)
	for i := range cells {
		if cells[i] = int32(t.IntN(sizes[i%len(sizes)])); t.OneIn(starEvery) {
			cells[i] = Star
		}
	}
	someSparse := threshold.Set{SmallDomain: int64(t.Between(0, 5))}
	Table(t.e, domains, NewRows(cells, sizes, &someSparse))
	return func(a valuation) bool {
		return slices.ContainsFunc(slices.Collect(slices.Chunk(cells, len(sizes))), func(row []int32) bool {
			return slices.EqualFunc(row, domains, func(cell int32, d lcg.Domain) bool { return cell == Star || d.Values[cell] == a.of(d.View) })
		})
	}
}

func postNeighbours(t *trial) definition {
	d := t.encoded(append(t.views(2, -2, 2), t.view(0, modeltest.Pick(t.Random, 4, 4, 90))))
	t.Shuffle(len(d), func(i, j int) { d[i], d[j] = d[j], d[i] })
	var arcs []Arc
	for i := range d[1:] {
		allowed := relation.New(len(d[0].Values), len(d[i+1].Values))
		for range allowed.Rows() * allowed.Columns() * 2 / 3 {
			allowed.Add(t.IntN(allowed.Rows()), t.IntN(allowed.Columns()))
		}
		arcs = append(arcs, Arc{&d[i+1], allowed})
	}
	Neighbours(t.e, &d[0], arcs)
	return func(a valuation) bool {
		return !slices.ContainsFunc(arcs, func(arc Arc) bool {
			return !arc.Allowed.Has(d[0].Position(a.of(d[0].View)), arc.To.Position(a.of(arc.To.View)))
		})
	}
}

// size returns a constant or, less often, a variable that is not negative.
func (t *trial) size(most int) view {
	if len(t.bases) < 5 && t.OneIn(4) {
		return t.variable(0, most)
	}
	return lcg.Constant(int64(t.Between(1, most)))
}

func (t *trial) tasks(mostHeight int) []Task {
	tasks := make([]Task, t.Between(2, 4))
	for i := range tasks {
		tasks[i] = Task{t.view(-1, 4), t.size(3), t.size(mostHeight)}
	}
	return tasks
}

func peakLoad(a valuation, tasks []Task) (peak int64) {
	for _, at := range tasks {
		load, now := int64(0), a.of(at.Start)
		for _, task := range tasks {
			if a.of(task.Start) <= now && now < a.of(task.Start)+a.of(task.Length) {
				load += a.of(task.Height)
			}
		}
		peak = max(peak, load)
	}
	return peak
}

func postCumulative(t *trial) definition {
	tasks := t.tasks(3)
	capacity := t.size(3).Plus(1)
	Cumulative(t.e, tasks, capacity, lcg.Costly)
	return func(a valuation) bool { return peakLoad(a, tasks) <= a.of(capacity) }
}

func postDisjunctive(t *trial) definition {
	tasks := t.tasks(1)
	Disjunctive(t.e, tasks, lcg.Costly)
	return func(a valuation) bool { return peakLoad(a, tasks) <= 1 }
}

func postBoxes(t *trial) definition {
	all := make([][]view, t.Between(2, 3))
	for i := range all {
		all[i] = []view{t.variable(0, 3), lcg.Constant(int64(t.Between(1, 3))), t.variable(0, 1), lcg.Constant(int64(t.Between(1, 2)))}
	}
	all[0][1] = t.variable(1, 2)
	Boxes(t.e, all)
	return func(a valuation) bool {
		for i := range all {
			for j := range i {
				if p, q := a.all(all[i]), a.all(all[j]); p[0] < q[0]+q[1] && q[0] < p[0]+p[1] && p[2] < q[2]+q[3] && q[2] < p[2]+p[3] {
					return false
				}
			}
		}
		return true
	}
}

func postWord(t *trial) definition {
	const states, alphabet = 4, 3
	terms, outgoing := make([]view, t.Between(1, 7)), make([][]Step, states)
	for from := range outgoing {
		for range t.Between(1, 5) {
			outgoing[from] = append(outgoing[from], Step{t.IntN(alphabet), t.IntN(states)})
		}
	}
	letters, layers := make([][]lit, len(terms)), make([]relation.Set, len(terms)+1)
	for i := range layers {
		layers[i] = relation.FullSet(states)
		for range 2 - min(i, len(terms)-i, 2) {
			layers[i].Remove(t.IntN(states))
		}
	}
	for i := range terms {
		terms[i] = t.variable(0, alphabet-1)
		for letter := range int64(alphabet) {
			letters[i] = append(letters[i], t.e.Equal(terms[i], letter))
		}
	}
	Word(t.e, letters, outgoing, layers)
	return func(a valuation) bool {
		reached := layers[0]
		for i, letter := range a.all(terms) {
			next := relation.NewSet(states)
			for from := range reached.All() {
				for _, s := range outgoing[from] {
					if int64(s.Letter) == letter && layers[i+1].Has(s.To) {
						next.Add(s.To)
					}
				}
			}
			reached = next
		}
		return reached.Len() > 0
	}
}

func postPaths(t *trial) definition {
	n, closing, least := t.Between(1, 5), Closing(t.IntN(3)), 0
	if closing == Never {
		least = -1
	}
	successors := make([]view, n)
	for i := range successors {
		successors[i] = t.variable(least, n-1)
	}
	AllDifferentLazily(t.e, successors, []int64{-1})
	Paths(t.e, successors, closing)
	return func(a valuation) bool {
		next, onCycles, longest := a.all(successors), 0, 0
		for start := range int64(n) {
			length, node := 1, next[start]
			for ; length <= n && node >= 0 && node != start; length++ {
				node = next[node]
			}
			if node == start && (length > 1 || closing != ThroughSome) {
				onCycles, longest = onCycles+1, max(longest, length)
			}
		}
		areDistinct := distinct(slices.DeleteFunc(next, func(node int64) bool { return node < 0 }))
		return areDistinct && longest == [...]int{Never: 0, ThroughAll: n, ThroughSome: onCycles}[closing]
	}
}

func postCircuit(t *trial) definition {
	n := t.Between(2, 5)
	successors := make([]view, n)
	for i := range successors {
		if successors[i] = t.variable(0, n-1); t.OneIn(4) {
			successors[i] = successors[i].Neg().Plus(int64(n - 1))
		}
	}
	AllDifferentValues(t.e, successors, nil)
	Circuit(t.e, t.encoded(successors))
	return func(a valuation) bool {
		next, cycles := a.all(successors), 0
		if !distinct(next) {
			return false
		}
		for start := range next {
			if next[start] != int64(start) {
				cycles++
			}
			for node := int64(start); next[node] != node; {
				next[node], node = node, next[node]
			}
		}
		return cycles <= 1
	}
}

func TestCycleOfSumsFailsAtOnce(t *testing.T) {
	for _, atRoot := range []bool{true, false} {
		e := lcg.New(t.Context())
		e.OnCreep(TraceCreep)
		condition := e.NewBool()
		var x [3]view
		for i := range x {
			x[i] = e.NewInt(lcg.Range{Max: 1e15})
		}
		for i := range x {
			Linear(e, condition, []view{x[i], x[(i+1)%3].Neg()}, -1)
		}
		if atRoot {
			e.AddClause(condition)
		} else if e.Propagate() {
			e.Decide(condition)
		}
		if e.Propagate() || e.Err() != nil {
			t.Errorf("no conflict: %v", e.Err())
		}
	}
}
