package main

import (
	"cmp"
	"context"
	"fmt"
	"log"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/modeltest/family"
)

var readings = []reading{{refutes: true}, {}, {hasStaticDegree: true, refutes: true}, {hasStaticDegree: true}}

func (r reading) String() string {
	return map[bool]string{false: "Dynamic", true: "Static"}[r.hasStaticDegree] + map[bool]string{false: ", d-way", true: ", two-way"}[r.refutes]
}

// A tally adds up the plain searches of one row.
type tally struct{ failures, backtracks, runs, cutOff int }

func (t tally) mean(total int) string {
	if t.cutOff > 0 {
		return fmt.Sprintf("> %s (%d)", number(float64(total)/float64(t.runs)), t.cutOff)
	}
	return number(float64(total) / float64(t.runs))
}

// tallyReadings has one for each reading. It fails if an answer is not Starfold's.
func tallyReadings(ctx context.Context, p family.Parameters, s settings, eliminates bool) ([]tally, error) {
	log.Printf("Readings: %+v", p)
	tallies := make([]tally, len(readings))
	for seed := range uint64(s.instances) {
		p.Seed = seed + 1
		m := p.Model()
		want, err := starfold.Solve(ctx, m)
		if err != nil {
			return nil, err
		}
		if eliminates {
			reduction, err := starfold.Reduce(ctx, m)
			if err != nil {
				return nil, err
			}
			m = reduction.Model
		}
		n := newNetwork(m)
		for i, r := range readings {
			search := &plainSearch{reading: r, network: n, mostFailures: s.plainFailures}
			isSolved := search.solve()
			t := &tallies[i]
			if t.failures, t.backtracks, t.runs = t.failures+search.failures, t.backtracks+search.backtracks, t.runs+1; search.isCutOff() {
				t.cutOff++
			} else if isSolved != (want.Status == starfold.Satisfiable) {
				return nil, fmt.Errorf("the plain search of %+v differs", p)
			}
		}
	}
	return tallies, nil
}

// readTable1 has a row for each kind of function, reading and way to count.
func readTable1(ctx context.Context, s settings) ([][]string, error) {
	cells := [][]string{{"Functions", "Degree, branching"}, {"The paper", ""}}
	for _, kind := range []family.Kind{family.Arbitrary, family.Permutation} {
		for _, r := range readings {
			cells = append(cells, []string{string(kind), r.String()})
		}
		for _, row := range table1().rows[1:6] {
			if row.Kind = kind; kind == family.Arbitrary {
				cells[0], cells[1] = append(cells[0], fmt.Sprint("t = ", row.Tightness)), append(cells[1], number(row.backtracks[1]))
			}
			tallies, err := tallyReadings(ctx, row.Parameters, s, false)
			if err != nil {
				return nil, err
			}
			for i, t := range tallies {
				line := &cells[len(cells)-len(readings)+i]
				*line = append(*line, t.mean(t.backtracks)+" / "+t.mean(t.failures))
			}
		}
	}
	return cells, nil
}

func readTable3(ctx context.Context, s settings) ([][]string, error) {
	cells := [][]string{{"e, nf, t", "Paper"}}
	for _, r := range readings {
		cells[0] = append(cells[0], r.String())
	}
	for _, row := range table3().rows {
		without, err := tallyReadings(ctx, row.Parameters, s, false)
		with, errWith := tallyReadings(ctx, row.Parameters, s, true)
		if err = cmp.Or(err, errWith); err != nil {
			return nil, err
		}
		line := []string{row.label(), number(row.backtracks[1]) + " → " + number(row.backtracks[0])}
		for i := range readings {
			line = append(line, without[i].mean(without[i].backtracks)+" → "+with[i].mean(with[i].backtracks))
		}
		cells = append(cells, line)
	}
	return cells, nil
}
