package starfold_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/model"
)

// easyGlobals need almost no search at any size n.
var easyGlobals = map[string]func(m *model.Model, n int) model.Constraint{
	"all different":       func(m *model.Model, n int) model.Constraint { return model.AllDifferent(positions(m, n)) },
	"all different, wide": func(m *model.Model, n int) model.Constraint { return model.AllDifferent(wide(m, n)) },
	"all different but 0": func(m *model.Model, n int) model.Constraint {
		x := positions(m, n)
		return model.AllOf(model.AllDifferent(x, 0), model.Ge(model.Sum(x), model.Const(n)))
	},
	"inverse":    func(m *model.Model, n int) model.Constraint { return model.Inverse(positions(m, n), positions(m, n)) },
	"circuit":    func(m *model.Model, n int) model.Constraint { return model.Circuit(positions(m, n)) },
	"subcircuit": func(m *model.Model, n int) model.Constraint { return model.Subcircuit(positions(m, n)) },
	"routes": func(m *model.Model, n int) model.Constraint {
		return model.Routes(m.NewVars("next", n, model.Range(0, int64(n))), m.NewVars("first", 3, model.Range(0, int64(n))))
	},
	"lex":               func(m *model.Model, n int) model.Constraint { return model.LexLess(wide(m, n), wide(m, n)) },
	"precedence":        func(m *model.Model, n int) model.Constraint { return model.Precedence(wide(m, n), 1000, 250_000, 7) },
	"precedence of all": func(m *model.Model, n int) model.Constraint { return model.Precedence(positions(m, n), upTo(n)...) },
	"regular": func(m *model.Model, n int) model.Constraint {
		const states, letters = 600, 20
		a := &model.Automaton{Final: []int{7}}
		for i := range states * letters {
			a.Transitions = append(a.Transitions, model.Transition{From: i / letters, Value: int64(i % letters), To: (i/letters + i%letters + 1) % states})
		}
		return model.Regular(m.NewVars(fresh(m), n, model.Range(0, letters-1)), a)
	},
	"cardinality": func(m *model.Model, n int) model.Constraint {
		return model.Cardinality(positions(m, n), model.Consts(upTo(n)...), each(n, 0), each(n, 2))
	},
	"bin packing": func(m *model.Model, n int) model.Constraint {
		return model.BinPacking(positions(m, n), slices.Repeat([]int64{3}, n), each(n, 0), each(n, 7))
	},
	"cumulative": func(m *model.Model, n int) model.Constraint {
		return model.Cumulative(wide(m, n), each(n, 5), each(n, 2), model.Const(7))
	},
	"cumulative, optional": func(m *model.Model, n int) model.Constraint {
		return model.CumulativeTasks(optionalTasks(m, n), each(n, 2), model.Const(7))
	},
	"no overlap":           func(m *model.Model, n int) model.Constraint { return model.NoOverlap(extent(m, n)) },
	"no overlap, optional": func(m *model.Model, n int) model.Constraint { return model.NoOverlapTasks(optionalTasks(m, n)...) },
	"no overlap, boxes":    func(m *model.Model, n int) model.Constraint { return model.NoOverlap(extent(m, n), extent(m, n)) },
	"element": func(m *model.Model, n int) model.Constraint {
		return model.Gt(model.Element(m.NewVar("i", model.Range(0, int64(n-1))), model.Exprs(wide(m, n))...), wide(m, 1)[0])
	},
	"maximum": func(m *model.Model, n int) model.Constraint {
		return model.Eq(model.Max(model.Exprs(wide(m, n))...), wide(m, 1)[0])
	},
	"count": func(m *model.Model, n int) model.Constraint {
		return model.Eq(model.Count(wide(m, n), model.Const(5)), model.Const(n/2))
	},
	"n values": func(m *model.Model, n int) model.Constraint {
		return model.Eq(model.NValues(model.Exprs(positions(m, n))...), model.Const(n/2))
	},
	"table": func(m *model.Model, n int) model.Constraint {
		return model.Allowed(wide(m, n), [][]int64{upTo(n), make([]int64, n), slices.Repeat([]int64{9}, n)})
	},
	"all different, negated": func(m *model.Model, n int) model.Constraint {
		return model.Negation(model.AllDifferent(positions(m, n)))
	},
	"circuit, negated": func(m *model.Model, n int) model.Constraint { return model.Negation(model.Circuit(positions(m, n))) },
}

func fresh(m *model.Model) string { return fmt.Sprint("x", m.NumVars()) }

func positions(m *model.Model, n int) []model.Var {
	return m.NewVars(fresh(m), n, model.Range(0, int64(max(n, 4)-1)))
}

func wide(m *model.Model, n int) []model.Var { return m.NewVars(fresh(m), n, model.Range(0, 1e8)) }

func each(n int, value model.Const) []model.Expr { return slices.Repeat([]model.Expr{value}, n) }

func upTo(n int) (values []int64) { return slices.Collect(model.Range(0, int64(n-1)).All()) }

func extent(m *model.Model, n int) model.Extent {
	return model.Extent{Starts: model.Exprs(wide(m, n)), Lengths: each(n, 5)}
}

func optionalTasks(m *model.Model, n int) (tasks []model.Task) {
	present := m.NewBools(fresh(m), n)
	m.Add(model.Ge(model.Sum(present), model.Const(n/2)))
	for i, start := range wide(m, n) {
		tasks = append(tasks, model.Task{Start: start, Length: model.Const(5), Present: present[i]})
	}
	return tasks
}

// BenchmarkGlobals shows a quadratic step as a hundredfold in time or bytes between two sizes.
func BenchmarkGlobals(b *testing.B) {
	for _, name := range slices.Sorted(maps.Keys(easyGlobals)) {
		for _, n := range [...]int{100, 1000} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					m := model.New()
					m.Add(easyGlobals[name](m, n))
					ctx, cancel := context.WithTimeout(b.Context(), 10*time.Second)
					result, err := starfold.Solve(ctx, m, starfold.WithThreads(1))
					if cancel(); errors.Is(err, context.DeadlineExceeded) {
						b.ReportMetric(1, "unfinished")
					} else if result.Status != starfold.Satisfiable {
						b.Fatal(result.Status, err)
					}
				}
			})
		}
	}
}
